package controllers

import (
	"bytes"
	"cmp"
	"context"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"math"
	"regexp"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/solver/shop"
)

const (
	// largeWork is the memory, in bytes, above which problems are worked on one at a time. It is
	// about 2,000 plain operations.
	largeWork = 8 << 20
	// largeText is the same for a file, or for JSON, that has not been read yet.
	largeText = 128 << 10
	// maxNameBytes bounds an instance's JSON. A workbook stores a name once, however often it occurs.
	maxNameBytes = 32 << 20
	// restOfAStatus is the room for all that does not grow with the instance.
	restOfAStatus = 96 << 10
)

// size is what a spec comes to once its products, lots, groups and alternatives are spelt out. It is counted without
// doing that, in time that follows the spec's own length, and for an invalid spec too.
type size struct {
	jobs, operations, options int
	// cells are those of the tables of setups and travel times.
	cells int
	// windows are the most that the calendars and the lists of downtime can come to.
	windows int
	// hours counts those calendars and lists, and needs the resources that the options need.
	hours, needs int
	// entries are the items of all other lists.
	entries int
	// nameBytes is the length of the names that the instance may repeat without bound.
	nameBytes int
	// labelBytes is the length of the labels, as often as a plan's activities repeat them.
	labelBytes int
	// timed says that a solution may have to give each start, and charged that it may have charges.
	timed, charged bool
}

// solutionBytes is the room for a solution, in base64.
func (s size) solutionBytes() int {
	// An operation and its trip take up to 7 bytes for their job and their choice. A time takes up to 5.
	perStep := 7
	if s.timed {
		perStep += 2 * 5
	}
	if s.charged {
		perStep += 4 + 2*5
	}
	return base64.StdEncoding.EncodedLen(1 + (s.operations+s.jobs)*perStep)
}

func (s size) isLarge() bool {
	const perOperation, perOption, perCell, perEntry = 4 << 10, 128, 16, 256
	const perWindow, perCopiedWindow = 96, 32
	// The solver keeps the windows again for each combination of hours that some work depends on.
	combinations := min(1<<min(s.hours, 20)-1, s.hours+s.needs)
	return s.operations*perOperation+s.options*perOption+s.cells*perCell+s.windows*(perWindow+combinations*perCopiedWindow)+
		s.entries*perEntry+s.nameBytes+s.labelBytes > largeWork
}

func sizeOf(spec *v1alpha1.SchedulingProblemSpec) (s size) {
	if previous := spec.InitialSchedule; previous != nil {
		s.entries += len(previous.Operations) + len(previous.Trips) + len(previous.Charges)
	}
	if progress := spec.Progress; progress != nil {
		s.entries += len(progress.Machines)
		for _, job := range progress.Jobs {
			s.entries += 1 + len(job.Skipped) + len(job.AlsoRunning)
		}
	}
	s.entries += len(spec.Pinned)
	if spec.Instance != nil {
		s.timed = spec.Instance.Coupling() != "" || spec.Costs != nil && spec.Costs.Inventory > 0
		s.addPlant(spec.Instance)
		s.addJobs(spec.Instance)
	}
	return s
}

func (s *size) addPlant(instance *shop.Instance) {
	// Work that finds no open time is followed for a hundred years.
	const weeks = 5218
	for _, calendar := range instance.Calendars {
		for _, shift := range calendar.Shifts {
			s.windows += weeks * len(shift.Days)
		}
		s.hours, s.windows = s.hours+1, s.windows+len(calendar.Overtime)
		s.entries += len(calendar.Shifts) + len(calendar.Holidays) + len(calendar.Overtime)
	}
	for _, machine := range instance.Machines {
		families := map[string]bool{}
		for _, setup := range machine.Setups {
			families[setup.From], families[setup.To] = true, true
			s.nameBytes += len(setup.From) + len(setup.To)
		}
		s.cells += len(families) * len(families)
		s.entries += 1 + len(machine.Setups) + len(machine.Aliases) + len(machine.Alternatives)
		s.timed = s.timed || len(machine.SetupNeeds)+len(machine.Amounts) > 0
		s.addDowntime(machine.Downtime)
	}
	for _, resource := range instance.Resources {
		s.entries += int(ptr.Deref(resource.Count, 1))
		s.addDowntime(resource.Downtime)
	}
	if transport := instance.Transport; transport != nil {
		s.cells += cellsOf(transport.Loaded) + cellsOf(transport.Empty)
		for _, vehicle := range transport.Vehicles {
			s.entries, s.charged = s.entries+1, s.charged || vehicle.Battery != nil
			s.addDowntime(vehicle.Downtime)
		}
	}
}

func (s *size) addDowntime(windows []shop.Window) {
	s.hours += min(1, len(windows))
	s.windows += len(windows)
	s.entries += len(windows)
}

func (s *size) addJobs(instance *shop.Instance) {
	// A name stands for so many options, each with up to so many needs of a machine's own.
	options, machineNeeds := map[string]int{}, 0
	for _, machine := range instance.Machines {
		options[machine.Name] += 1 + len(machine.Alternatives)
		options[machine.Group]++
		machineNeeds = max(machineNeeds, len(machine.Needs)+len(machine.SetupNeeds))
	}
	delete(options, "")
	type product struct {
		shop.Product
		routing size
	}
	products := map[string]product{}
	for _, p := range instance.Products {
		routing := sizeOfRouting(p.Operations, options, machineNeeds)
		products[p.Name] = product{p, routing}
		s.options, s.needs, s.nameBytes = s.options+routing.options, s.needs+routing.needs, s.nameBytes+routing.nameBytes
	}
	for _, job := range instance.Jobs {
		of := products[job.Product]
		own, shared, lots := sizeOfRouting(job.Operations, options, machineNeeds), of.routing, 1
		if lotSize := ptr.Deref(cmp.Or(job.LotSize, of.LotSize), 0); lotSize > 0 {
			lots = int(max(1, min(math.Ceil(ptr.Deref(job.Quantity, 1)/lotSize), shop.MaxJobs)))
		}
		steps := own.operations + shared.operations
		s.jobs, s.operations = s.jobs+lots, s.operations+lots*steps
		s.options += lots * (own.options + shared.options)
		s.needs, s.timed = s.needs+own.needs, s.timed || own.timed || shared.timed
		s.cells += lots * cellsOf(job.Loaded)
		s.entries += lots * (len(job.After) + len(job.Vehicles) + len(job.Holds) + len(of.Holds))
		s.nameBytes += own.nameBytes + lengthOf(job.After) + lengthOf(job.Vehicles) + len(job.Name) + len(job.Family) + len(job.Product)
		// A step's labels are on its operation and its setup, and the job's on its trip and its empty run too.
		s.labelBytes += lots * (2*(own.labelBytes+shared.labelBytes) + 4*(steps+1)*(lengthOfLabels(job.Labels)+lengthOfLabels(of.Labels)))
	}
}

func sizeOfRouting(operations []shop.Operation, optionsOf map[string]int, machineNeeds int) size {
	s := size{operations: len(operations)}
	add := func(machine string, needs int) {
		options := max(1, optionsOf[machine])
		s.options, s.needs = s.options+options, s.needs+options*(needs+machineNeeds)
	}
	for _, operation := range operations {
		add(operation.Machine, len(operation.Needs)+len(operation.SetupNeeds))
		s.nameBytes += len(operation.Machine) + lengthOf(operation.Needs) + lengthOf(operation.SetupNeeds) + len(operation.Family)
		s.labelBytes += lengthOfLabels(operation.Labels)
		s.timed = s.timed || len(operation.SetupNeeds)+len(operation.Amounts) > 0 || operation.Family != ""
		for _, option := range operation.Options {
			add(option.Machine, max(len(operation.Needs), len(option.Needs))+len(operation.SetupNeeds))
			s.nameBytes += len(option.Machine) + lengthOf(option.Needs)
		}
	}
	return s
}

func lengthOfLabels(labels shop.Labels) (length int) {
	for key, value := range labels {
		length += len(key) + len(value)
	}
	return length
}

func cellsOf(matrix shop.Matrix) (cells int) {
	for _, row := range matrix {
		cells += 1 + len(row)
	}
	return cells
}

func lengthOf(names []string) (length int) {
	for _, name := range names {
		length += len(name)
	}
	return length
}

// choiceOfNeeds finds a table's "Ann or Bob", of which the reader makes every combination. Text with
// a zero byte is not UTF-8, and may hide one.
var choiceOfNeeds = regexp.MustCompile(`(?i)\b(or|oder)\b|\||\x00`)

// hasLargeFiles is so for files that are long, or may unfold while they are read and validated: a
// workbook, YAML with aliases, choices of needs, and orders with a plant or with shifts.
func hasLargeFiles(from *v1alpha1.InstanceSource, configMap *corev1.ConfigMap) bool {
	if storage.IsSnapshot(from) {
		return storage.UnpacksBeyond(entry(configMap, storage.SnapshotKey), largeText)
	}
	length, unfolds := 0, from.PlantKey != "" || from.Shifts != ""
	add := func(file []byte) {
		length += len(file)
		unfolds = unfolds || bytes.Contains(file, []byte("PK\x03\x04")) || bytes.ContainsRune(file, '&') && bytes.ContainsRune(file, '*') ||
			length > largeText || choiceOfNeeds.Match(file)
	}
	for _, text := range configMap.Data {
		add([]byte(text))
	}
	for _, data := range configMap.BinaryData {
		add(data)
	}
	return unfolds
}

// checkRoom refuses a problem whose status could not be stored beside its spec.
func (p *pass) checkRoom(ctx context.Context, spec *v1alpha1.SchedulingProblemSpec) error {
	// The next status also has hashes of the steps.
	needed := sizeOf(spec).solutionBytes() + len(planning.Request(spec).Past().StepKeys)
	room, err := p.roomInStatus(ctx)
	// The published schedule stays in the status beside it, until the run succeeds.
	if room -= jsonSize(p.whole.Status.Schedule); err == nil && needed > room {
		return failed(v1alpha1.ReasonInvalidSpec, fmt.Sprintf(
			"spec: the object is %d KiB too large to hold its status. Move the instance to a ConfigMap, and name it in spec.instanceFrom.",
			(needed-room)/1024+1))
	}
	return err
}

// roomInStatus returns how many bytes a status has for its solution or its schedule.
func (p *pass) roomInStatus(ctx context.Context) (int, error) {
	const etcdLimit = 1536 << 10
	withoutStatus := *p.whole
	withoutStatus.Status = v1alpha1.SchedulingProblemStatus{}
	if size := jsonSize(&withoutStatus); size <= largeText {
		return etcdLimit - restOfAStatus - size, nil
	}
	// Our types drop the zeros and empty lists that were written, and those take room too.
	var stored unstructured.Unstructured
	stored.SetGroupVersionKind(problemKind)
	err := p.takeTurnIf(true)
	if err == nil {
		err = p.readCurrent(ctx, &stored)
	}
	delete(stored.Object, "status")
	return etcdLimit - restOfAStatus - jsonSize(&stored), err
}

func jsonSize[T any](value *T) int {
	text, _ := json.Marshal(value) // Its numbers are finite, so it has a JSON form.
	return len(text)
}
