package request

import (
	"cmp"
	"crypto/sha256"
	"encoding/base64"
	"encoding/binary"
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/solver/shop"
)

// CountSteps returns pins that name steps by a table's numbers with the steps' counts instead.
func CountSteps(pins []shop.Pin, instance *shop.Instance) ([]shop.Pin, error) {
	if len(pins) == 0 {
		return pins, nil
	}
	pins, routings := slices.Clone(pins), routingsOf(instance)
	for i, pin := range pins {
		var numbers []string
		for _, operation := range routings[pin.Job] {
			numbers = append(numbers, operation.Labels["step"])
		}
		if step, found := draft.StepOf(routings[pin.Job], strconv.Itoa(int(pin.Step))); found {
			pins[i].Step = int32(step)
		} else if len(numbers) > 0 && !slices.Contains(numbers, "") {
			return nil, shop.Refuse(shop.OutOfRange, "spec.pinned", "%d is not among the steps of job %q, which are %s", pin.Step, pin.Job, source.Few(numbers, 20, strings.Clone))
		}
	}
	return pins, nil
}

// NumberSteps is the inverse of [CountSteps].
func NumberSteps(pins []shop.Pin, instance *shop.Instance) []shop.Pin {
	pins, routings := slices.Clone(pins), routingsOf(instance)
	for i, pin := range pins {
		if routing := routings[pin.Job]; int(pin.Step) <= len(routing) {
			if number, err := strconv.ParseInt(draft.StepNumber(routing[pin.Step-1].Labels["step"]), 10, 32); err == nil {
				pins[i].Step = int32(number)
			}
		}
	}
	return pins
}

func routingsOf(instance *shop.Instance) map[string][]shop.Operation {
	return (&draft.Shop{Instance: *cmp.Or(instance, &shop.Instance{})}).Routings()
}

// A schedule counts a job's steps, and the next export may have one more or fewer. So the steps' keys
// are kept beside it: for each a hash of its job and its key, and then its count.
const hashSize, keySize = 6, 8

func hashOf(job, key string) [hashSize]byte {
	sum := sha256.Sum256([]byte(job + "\x00" + key))
	return [hashSize]byte(sum[:])
}

// keysOf yields the hashes of each job that has keys. The last stands for the trip to the sink.
func keysOf(instance *shop.Instance) iter.Seq2[string, [][hashSize]byte] {
	return func(yield func(string, [][hashSize]byte) bool) {
		routings := routingsOf(instance)
		for _, job := range slices.Sorted(maps.Keys(routings)) {
			var hashes [][hashSize]byte
			for _, key := range plan.StepKeys(routings[job]) {
				hashes = append(hashes, hashOf(job, key))
			}
			if hashes != nil && instance.Transport != nil {
				hashes = append(hashes, hashOf(job, ""))
			}
			if hashes != nil && !yield(job, hashes) {
				return
			}
		}
	}
}

func stepKeys(instance *shop.Instance) string {
	var keys []byte
	for _, hashes := range keysOf(instance) {
		for i, hash := range hashes {
			keys = binary.BigEndian.AppendUint16(append(keys, hash[:]...), uint16(i+1))
		}
	}
	return base64.StdEncoding.EncodeToString(keys)
}

// renumbering gives, by job, the count in an instance of each step that a previous plan had. A job
// that it lacks keeps its counts.
type renumbering map[string]map[int32]int32

func (p Past) renumbering(instance *shop.Instance) renumbering {
	keys, _ := base64.StdEncoding.DecodeString(p.StepKeys) // Keys that were edited match no step.
	was, counts := map[[hashSize]byte]int32{}, renumbering{}
	for ; len(keys) >= keySize; keys = keys[keySize:] {
		was[[hashSize]byte(keys)] = int32(binary.BigEndian.Uint16(keys[hashSize:]))
	}
	for job, hashes := range keysOf(instance) {
		for i, hash := range hashes {
			if was[hash] > 0 && counts[job] == nil && hash != hashOf(job, "") {
				counts[job] = map[int32]int32{}
			}
			if was[hash] > 0 && counts[job] != nil {
				counts[job][was[hash]] = int32(i + 1)
			}
		}
	}
	return counts
}

// of is 0 for a step that is gone.
func (r renumbering) of(job string, step int32) int32 {
	if counts, matched := r[job]; matched {
		return counts[step]
	}
	return step
}

// Recount returns the count that a step of that plan has in an instance, or 0 if the step is gone.
func (p Past) Recount(instance *shop.Instance) func(job string, step int32) int32 {
	return p.renumbering(instance).of
}

// For returns the schedule on an instance's clock, and with its steps counted as that counts them.
func (p Previous) For(instance *shop.Instance) *shop.Schedule {
	schedule := p.On(instance.Clock)
	if schedule == nil || p.Past.StepKeys == "" {
		return schedule
	}
	counts, schedule := p.Past.renumbering(instance), schedule.DeepCopy()
	for i, o := range schedule.Operations {
		schedule.Operations[i].Step = counts.of(o.Job, o.Step)
	}
	for i, trip := range schedule.Trips {
		schedule.Trips[i].Step = counts.of(trip.Job, trip.Step)
	}
	schedule.Operations = slices.DeleteFunc(schedule.Operations, func(o shop.ScheduledOperation) bool { return o.Step == 0 })
	schedule.Trips = slices.DeleteFunc(schedule.Trips, func(trip shop.Trip) bool { return trip.Step == 0 })
	return schedule
}
