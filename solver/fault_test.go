package solver_test

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/output/plan/plantest"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

func codes(err error) (found []shop.Code) {
	faults, _ := errors.AsType[shop.Faults](err)
	for _, fault := range faults {
		found = append(found, fault.Code)
	}
	return slices.Compact(found)
}

// cell is [plantest.Cell], to be edited. Its operations are shaft on mill from 29, gear on mill from 12, and gear on saw from 3.
type cell struct {
	*shop.Instance
	*solver.Options
	schedule *shop.Schedule
}

func newCell(edit func(cell)) cell {
	in, schedule := plantest.Cell()
	c := cell{in, &solver.Options{Generations: 1}, schedule}
	edit(c)
	return c
}

func TestEachKindOfBadInputHasItsCode(t *testing.T) {
	for name, test := range map[string]struct {
		want shop.Code
		edit func(cell)
	}{
		"a start that is no date": {shop.Unreadable, func(c cell) { c.Clock = &shop.Clock{Start: "Monday"} }},
		"a job without steps":     {shop.Required, func(c cell) { c.Jobs[0].Operations = nil }},
		"a date without a clock":  {shop.Required, func(c cell) { c.FrozenUntilAt = "2027-03-22" }},
		"a misspelt machine":      {shop.UnknownName, func(c cell) { c.Jobs[0].Operations[0].Machine = "swa" }},
		"two jobs of one name":    {shop.Duplicate, func(c cell) { c.Jobs[1].Name = "gear" }},
		"a negative release":      {shop.OutOfRange, func(c cell) { c.Jobs[0].Release = -1 }},
		"a negative time limit":   {shop.OutOfRange, func(c cell) { c.TimeLimit = -1 }},
		"too many vehicles":       {shop.TooMany, func(c cell) { c.Transport.Vehicles = make([]shop.Vehicle, 101) }},
		"a job after itself":      {shop.Conflict, func(c cell) { c.Jobs[0].After = []string{"gear"} }},
		"a wait under Paper":      {shop.Conflict, func(c cell) { c.Jobs[0].Operations[0].Wait, c.Preset = 1, solver.Paper }},
		"a pin before the trip":   {shop.PinNotKept, func(c cell) { c.Pinned = []shop.Pin{pinAt("gear", 2, 0)} }},
		"prices too large": {shop.TooLarge, func(c cell) {
			c.Jobs[0].Release, c.Costs = 999_999_999.999, &shop.Costs{Setup: 999_999_999.999}
		}},
		"a calendar without shifts": {shop.NoOpenTime, func(c cell) {
			c.Clock, c.Calendars = &shop.Clock{Start: "2027-03-22"}, []shop.Calendar{{Name: "never"}}
		}},
		"downtime in frozen work": {shop.FrozenNotKept, func(c cell) {
			c.Previous, c.FrozenUntil, c.Machines[0].Downtime = c.schedule, 5, []shop.Window{{Start: 6, End: 7}}
		}},
	} {
		c := newCell(test.edit)
		if _, err := solver.Solve(t.Context(), c.Instance, *c.Options); !slices.Equal(codes(err), []shop.Code{test.want}) {
			t.Errorf("%s: got %v, want %s: %v", name, codes(err), test.want, err)
		}
	}
}

func TestEachBrokenRuleHasItsCode(t *testing.T) {
	for want, edit := range map[shop.Code]func(cell){
		shop.MissingEntry:    func(c cell) { c.schedule.Operations = c.schedule.Operations[1:] },
		shop.SurplusEntry:    func(c cell) { c.Transport.Loaded[1][2] = 0 },
		shop.WrongAssignment: func(c cell) { c.Jobs[0].Operations[0].Machine = "mill" },
		shop.WrongDuration:   func(c cell) { c.schedule.Operations[0].End++ },
		shop.TooEarly:        func(c cell) { c.Jobs[0].Release = 2 },
		shop.OutOfOrder:      func(c cell) { c.Jobs[0].Operations[0].Wait = 1 },
		shop.NoTimeToPrepare: func(c cell) { c.Transport.Empty[2][0] = 2.5 },
		shop.InDowntime:      func(c cell) { c.Machines[0].Downtime = []shop.Window{{Start: 6, End: 7}} },
		shop.PinNotKept:      func(c cell) { c.Pinned = []shop.Pin{pinAt("gear", 1, 4)} },
		shop.FrozenNotKept:   func(c cell) { c.FrozenUntil = 2 },
		shop.Overlap: func(c cell) {
			c.Machines[1], c.Jobs[0].Operations[1].Duration, c.schedule.Operations[1].End = shop.Machine{Name: "mill"}, new(shop.Time(18)), 30
		},
		shop.OverCapacity: func(c cell) {
			fitter := []string{"fitter"}
			c.Machines[1], c.Resources = shop.Machine{Name: "mill", Unlimited: true}, []shop.Resource{{Name: "fitter"}}
			c.Jobs[0].Operations[1] = shop.Operation{Machine: "mill", Duration: new(shop.Time(18)), Needs: fitter}
			c.Jobs[1].Operations[0].Needs = fitter
			c.schedule.Operations[0].Resources, c.schedule.Operations[1].Resources, c.schedule.Operations[1].End = fitter, fitter, 30
		},
		shop.RunningNotKept: func(c cell) {
			c.Transport, c.schedule.Trips = nil, nil
			c.Reported = &shop.Progress{Jobs: []shop.JobProgress{{Name: "gear", Running: &shop.Running{Machine: "saw", Remaining: 6}}}}
		},
	} {
		c := newCell(edit)
		if _, err := c.Floor().Check(c.Instance, c.schedule); !slices.Equal(codes(err), []shop.Code{want}) {
			t.Errorf("got %v, want %s: %v", codes(err), want, err)
		}
	}
}

// leaves returns the texts, numbers and lists in a value.
func leaves(v reflect.Value) (found []reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		return leaves(v.Elem())
	case reflect.Struct:
		for _, field := range v.Fields() {
			found = append(found, leaves(field)...)
		}
	case reflect.Slice:
		for _, item := range v.Seq2() {
			found = append(found, leaves(item)...)
		}
		return append(found, v)
	case reflect.String, reflect.Float64, reflect.Int32:
		return []reflect.Value{v}
	}
	return found
}

func spoil(value any, rng *rand.Rand) {
	all := leaves(reflect.ValueOf(value))
	switch leaf, other := all[rng.IntN(len(all))], all[rng.IntN(len(all))]; {
	case leaf.Type() == other.Type():
		leaf.Set(other)
	case leaf.CanFloat():
		leaf.SetFloat(leaf.Float() + []float64{-1, 1, 50, 0.0001, 1e10}[rng.IntN(5)])
	case leaf.Kind() == reflect.String && rng.IntN(2) == 0:
		leaf.SetString(leaf.String() + "?")
	default:
		leaf.SetZero()
	}
}

func TestNoFaultOfASpoiltProblemLacksACode(t *testing.T) {
	seen := map[shop.Code]bool{}
	for seed := range int64(600) {
		in, floor, schedule := shopgen.Problem(seed, tiny)
		spoil([]any{in, &floor, schedule}[seed%3], rand.New(rand.NewPCG(uint64(seed), 6)))
		_, broken := floor.Check(in, schedule)
		_, refused := solver.Check(t.Context(), in, on(floor, solver.Options{}))
		for _, err := range []error{broken, refused} {
			found := codes(err)
			if err != nil && (len(found) == 0 || slices.Contains(found, "")) {
				t.Errorf("seed %d: the codes are %q: %v", seed, found, err)
			}
			for _, code := range found {
				seen[code] = true
			}
		}
	}
	if len(seen) < 12 {
		t.Errorf("the faults had only the codes %v", seen)
	}
}
