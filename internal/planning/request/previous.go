package request

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Previous is a schedule that a search starts from, and that changes are counted against.
type Previous struct {
	// Schedule is nil if there is none.
	Schedule *shop.Schedule
	// Clock dates the schedule's times. If it is nil, they count as the new instance's do.
	Clock *shop.Clock
	Past  Past
}

// Last is the schedule that a problem has in its status.
type Last struct {
	Previous
	// Served is the [Digest] that spec.initialSchedule had when the schedule was made, or empty if
	// it had none. It is nil for a status that does not say.
	Served *string
	// ServedPlan is the spec.initialPlan that it had.
	ServedPlan string
}

// The values of spec.start.
const Warm, Cold, Keep = "Warm", "Cold", "Keep"

// AwaitsPlan reports whether the previous schedule is that of spec.initialPlan, which only a cluster has.
func (s Spec) AwaitsPlan(last Last) bool {
	return s.InitialPlan != "" && (s.Start == Cold || last.Schedule == nil || last.ServedPlan != s.InitialPlan)
}

// Choose returns a problem's own previous schedule. A spec.initialSchedule that stays in a manifest
// must not undo every later plan, so the last schedule wins until that field is edited.
func (s Spec) Choose(last Last) (previous Previous, initial bool) {
	if s.Start == Cold {
		last = Last{}
	}
	if s.InitialSchedule == nil || last.Schedule != nil && last.Served != nil && *last.Served == Digest(s.InitialSchedule) {
		return last.Previous, false
	}
	return Previous{Schedule: s.InitialSchedule}, true
}

// Digest identifies a valid value by its JSON.
func Digest(value any) string {
	hash := sha256.New()
	if err := json.NewEncoder(hash).Encode(value); err != nil {
		panic(err) // Only NaN and the infinities have no JSON, and these values came from JSON or passed validation.
	}
	return hex.EncodeToString(hash.Sum(nil)[:12])
}

// Differs reports whether the schedule's times stand for other dates on a clock. Where either
// clock is missing, the numbers are all that there is to go by.
func (p Previous) Differs(clock *shop.Clock) bool {
	was, _ := p.Clock.Dates()
	is, _ := clock.Dates()
	return p.Schedule != nil && was != nil && is != nil && (was.Unit() != is.Unit() || !was.Date(0).Equal(is.Date(0)))
}

// On returns the schedule with the same dates on another clock. Its times may then be negative.
func (p Previous) On(clock *shop.Clock) *shop.Schedule {
	if !p.Differs(clock) {
		return p.Schedule
	}
	was, _ := p.Clock.Dates()
	is, _ := clock.Dates()
	return withTimes(p.Schedule, func(t shop.Time) shop.Time { return is.Time(was.Date(t)) })
}

// FromTimeZero delays a schedule that begins before time 0. Its order is all that a search needs,
// unless the past is frozen.
func FromTimeZero(schedule *shop.Schedule) *shop.Schedule {
	if first := earliestStart(schedule); first < 0 {
		return withTimes(schedule, func(t shop.Time) shop.Time { return shop.FromMillis(t.Millis() - first.Millis()) })
	}
	return schedule
}

// earliestStart is 0 unless something starts before that.
func earliestStart(schedule *shop.Schedule) (first shop.Time) {
	if schedule == nil {
		return 0
	}
	for _, operation := range schedule.Operations {
		first = min(first, operation.Start)
	}
	for _, trip := range schedule.Trips {
		first = min(first, trip.Start)
	}
	for _, charge := range schedule.Charges {
		first = min(first, charge.Start)
	}
	return first
}

func withTimes(schedule *shop.Schedule, convert func(shop.Time) shop.Time) *shop.Schedule {
	converted := schedule.DeepCopy()
	for i := range converted.Operations {
		operation := &converted.Operations[i]
		operation.Start, operation.End = convert(operation.Start), convert(operation.End)
	}
	for i := range converted.Trips {
		trip := &converted.Trips[i]
		trip.Start, trip.End = convert(trip.Start), convert(trip.End)
	}
	for i := range converted.Charges {
		charge := &converted.Charges[i]
		charge.Start, charge.End = convert(charge.Start), convert(charge.End)
	}
	return converted
}
