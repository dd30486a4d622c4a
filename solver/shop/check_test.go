package shop_test

import (
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/output/plan/plantest"
	"github.com/gamx-dev/gamx/solver/shop"
)

// The entries of plantest.Cell, as messages name them.
const (
	shaftOnMill = `step 1 of job "shaft" (on "mill" from 29 to 36.5)`
	gearOnMill  = `step 2 of job "gear" (on "mill" from 12 to 16)`
	gearOnSaw   = `step 1 of job "gear" (on "saw" from 3 to 9)`
	gearToMill  = `the trip of job "gear" to step 2 (on "agv" from 9 to 12)`
	gearToSaw   = `the trip of job "gear" to step 1 (on "agv" from 1 to 3)`
	shaftToMill = `the trip of job "shaft" to step 1 (on "agv" from 14 to 18)`
)

func TestCheckNamesEveryBrokenRule(t *testing.T) {
	for name, test := range map[string]struct {
		edit func(*shop.Instance, *shop.Schedule)
		want []string
	}{
		"work may touch downtime at both ends": {edit: func(in *shop.Instance, _ *shop.Schedule) {
			in.Machines[0].Downtime = []shop.Window{{Start: 9, End: 10}, {Start: 0, End: 3}}
		}},
		"a step of length 0 needs neither its machine nor a setup": {edit: func(in *shop.Instance, s *shop.Schedule) {
			in.Jobs[1].Operations[0] = step("mill", 0)
			s.Operations[0].Start, s.Operations[0].End = 21, 21
		}},
		"a job starts before its release, and before it arrives": {
			func(in *shop.Instance, s *shop.Schedule) {
				in.Jobs[0].Release, s.Operations[1].Start, s.Operations[1].End = 1.001, 11, 15
			},
			[]string{
				`.trips[1]: ` + gearToSaw + ` starts before the job's release at 1.001`,
				`.operations[1]: step 2 of job "gear" (on "mill" from 11 to 15) starts before the end of ` + gearToMill,
			},
		},
		"lengths are wrong": {
			func(in *shop.Instance, _ *shop.Schedule) {
				in.Jobs[0].Operations[0] = step("saw", 6.001)
				in.Jobs[1].Loaded = shop.Matrix{{0, 2, 5}, {2, 0, 3}, {4, 3, 0}}
			},
			[]string{
				`.operations[2]: ` + gearOnSaw + ` lasts 6, but must last 6.001`,
				`.trips[2]: ` + shaftToMill + ` lasts 4, but must last 5`,
			},
		},
		"a wrong machine is reported without its trips": {
			func(in *shop.Instance, _ *shop.Schedule) { in.Jobs[0].Operations[0] = step("mill", 6) },
			[]string{`.operations[2]: ` + gearOnSaw + ` is on the wrong machine: the step allows ["mill"]`},
		},
		"vehicles and places are wrong": {
			func(in *shop.Instance, s *shop.Schedule) {
				in.Transport.Vehicles = append(in.Transport.Vehicles, shop.Vehicle{Name: "tug"})
				in.Jobs[1].Vehicles, s.Trips[2].To, s.Trips[1].Vehicle = []string{"tug"}, "saw", "AGV"
			},
			[]string{
				`.trips[1]: the trip of job "gear" to step 1 (on "AGV" from 1 to 3) is on an unknown vehicle (did you mean "agv"?)`,
				`.trips[2]: ` + shaftToMill + ` goes from "dock" to "saw", but must go from "dock" to "mill"`,
				`.trips[2]: ` + shaftToMill + ` is on the wrong vehicle: the job allows ["tug"]`,
			},
		},
		"entries are missing": {
			func(in *shop.Instance, s *shop.Schedule) { in.Transport.Sink, s.Operations = "dock", s.Operations[1:] },
			[]string{
				`.trips: the trip of job "gear" to step 3, from "mill" to "dock", is missing`,
				`.operations: step 1 of job "shaft" is missing`,
			},
		},
		"entries are repeated or not asked for": {
			func(in *shop.Instance, s *shop.Schedule) {
				in.Transport.Loaded[1][2] = 0
				s.Operations = append(s.Operations, s.Operations[2],
					shop.ScheduledOperation{Job: "gears", Step: 1, Machine: "saw"},
					shop.ScheduledOperation{Job: "gear", Step: 3, Machine: "saw"})
			},
			[]string{
				`.operations[3]: ` + gearOnSaw + ` is listed twice: see status.schedule.operations[2]`,
				`.operations[4]: step 1 of job "gears" (on "saw" from 0 to 0) belongs to no job of the instance (did you mean "gear"?)`,
				`.operations[5]: step 3 of job "gear" (on "saw" from 0 to 0) is not among the job's steps, which are 1 to 2`,
				`.trips[0]: ` + gearToMill + ` is not needed: the job's route has no travel time there`,
			},
		},
		"two operations overlap": {
			func(in *shop.Instance, s *shop.Schedule) {
				in.Machines[1], in.Jobs[0].Operations[1], s.Operations[1].End = shop.Machine{Name: "mill"}, step("mill", 18), 30
			},
			[]string{`.operations[0]: ` + shaftOnMill + ` overlaps step 2 of job "gear" (on "mill" from 12 to 30)`},
		},
		"setups and empty runs have no room": {
			func(in *shop.Instance, _ *shop.Schedule) {
				in.Machines[1].Downtime, in.Machines[1].Setups[0].Duration = nil, 13.5
				in.Transport.Vehicles[0].Start, in.Transport.Empty[2][0] = "mill", 2.5
			},
			[]string{
				`.operations[0]: ` + shaftOnMill + ` leaves no time for its changeover of 13.5 after ` + gearOnMill,
				`.trips[1]: ` + gearToSaw + ` leaves no time for its empty run of 2.5`,
				`.trips[2]: ` + shaftToMill + ` leaves no time for its empty run of 2.5 after ` + gearToMill,
			},
		},
		"work and its lead-in meet downtime": {
			func(in *shop.Instance, _ *shop.Schedule) {
				in.Machines[0].Downtime = []shop.Window{{Start: 1, End: 2}, {Start: 0, End: 4}}
				in.Machines[1].Downtime[0].End = 24.5
				in.Transport.Vehicles[0].Downtime = []shop.Window{{Start: 12, End: 13}}
			},
			[]string{
				`.operations[2]: ` + gearOnSaw + ` overlaps the downtime from 0 to 4`,
				`.operations[0]: ` + shaftOnMill + ` has its changeover from 24, which overlaps the downtime from 21 to 24.5`,
				`.trips[2]: ` + shaftToMill + ` has its empty run from 12, which overlaps the downtime from 12 to 13`,
			},
		},
		"times are not numbers of the right kind": {
			func(_ *shop.Instance, s *shop.Schedule) {
				s.Operations[0].Start, s.Operations[0].End = 29.0001, shop.Time(math.NaN())
			},
			[]string{`.operations[0].start: 29.0001 has more than three decimals`, `.operations[0].end: is not a number`},
		},
	} {
		t.Run(name, func(t *testing.T) {
			in, schedule := plantest.Cell()
			test.edit(in, schedule)
			for i := range test.want {
				test.want[i] = "status.schedule" + test.want[i]
			}
			_, err := shop.Check(in, schedule)
			wantFaults(t, err, test.want)
		})
	}
}

func TestCheckRefusesWhatIsAbsent(t *testing.T) {
	in, schedule := plantest.Cell()
	_, err := shop.Check(in, nil)
	wantFaults(t, err, []string{"status.schedule: is missing"})
	_, err = shop.Check(nil, schedule)
	wantFaults(t, err, []string{"spec.instance: is required"})
}

func TestTheScoreIsExact(t *testing.T) {
	in, schedule := plantest.Cell()
	// In floating point, 0.1*(16-15.9) + 0.3*(36.5-36.3) is 0.07000000000000081.
	in.Jobs[0].Due, in.Jobs[0].Weight = new(shop.Time(15.9)), new(0.1)
	in.Jobs[1].Due, in.Jobs[1].Weight = new(shop.Time(36.3)), new(0.3)
	if got, err := shop.Check(in, schedule); err != nil || got != (shop.Score{Makespan: 36.5, TotalTardiness: 0.07}) {
		t.Errorf("got %+v, %v", got, err)
	}
	want := []shop.LateJob{
		{Job: "shaft", Due: 36.3, Completion: 36.5, Tardiness: 0.2},
		{Job: "gear", Due: 15.9, Completion: 16, Tardiness: 0.1},
	}
	outcome, _ := shop.Floor{}.Outcome(in, schedule)
	if diff := cmp.Diff(want, outcome.LateJobs); diff != "" {
		t.Error(diff)
	}

	in.Jobs[0].Due, in.Jobs[1].Due, in.Jobs[1].Weight = nil, new(shop.Time(0)), new(1e6)
	schedule.Operations[0].Start, schedule.Operations[0].End = 1e12-7.5, 1e12
	if got, err := shop.Check(in, schedule); err != nil || got.TotalTardiness != 1e18 {
		t.Errorf("far past the horizon, got %+v, %v", got, err)
	}
}

// In these schedules everything starts as early as it can, so the smallest step back breaks a rule.
func TestStartingAnythingEarlierIsCaught(t *testing.T) {
	earlier := func(t shop.Time) shop.Time { return shop.FromMillis(t.Millis() - 1) }
	for seed := range int64(300) {
		in := shopgen.Awkward(seed, shopgen.Size{Jobs: 4, Steps: 3, Machines: 3, Vehicles: 2}, shopgen.All)
		schedule := shopgen.Schedule(seed, in)
		caught := func(start, end *shop.Time) {
			wasStart, wasEnd := *start, *end
			*start, *end = earlier(*start), earlier(*end)
			if _, err := shop.Check(in, schedule); err == nil {
				t.Fatalf("seed %d: the entry at %s may start earlier in %+v", seed, wasStart, schedule)
			}
			*start, *end = wasStart, wasEnd
		}
		for i := range schedule.Operations {
			caught(&schedule.Operations[i].Start, &schedule.Operations[i].End)
		}
		for i := range schedule.Trips {
			caught(&schedule.Trips[i].Start, &schedule.Trips[i].End)
		}
	}
}

func FuzzAnEntryThatNothingAsksForIsRefused(f *testing.F) {
	for i, time := range []float64{0, -1, 12, 1e300, math.NaN(), math.Inf(-1)} {
		f.Add("gear", int32(i-1), "agv", "mill", time, 13.0, i%2 == 0)
		f.Add("", int32(math.MaxInt32), "mill", "nowhere", 1.0, time, i%2 == 0)
	}
	f.Fuzz(func(t *testing.T, job string, step int32, resource, place string, start, end float64, transport bool) {
		in, previous := plantest.Cell()
		if !transport {
			in.Transport = nil
		}
		schedule := &shop.Schedule{
			Operations: slices.Insert(slices.Clone(previous.Operations), 0,
				shop.ScheduledOperation{Job: job, Step: step, Machine: resource, Start: shop.Time(start), End: shop.Time(end)}),
			Trips: slices.Insert(slices.Clone(previous.Trips), 0,
				shop.Trip{Job: job, Step: step, Vehicle: resource, From: place, To: place, Start: shop.Time(start), End: shop.Time(end)}),
		}
		if _, err := shop.Check(in, schedule); err == nil {
			t.Errorf("accepted %+v", schedule)
		}
		if shop.CheckFrozen(in, schedule, 10, nil) == nil {
			t.Errorf("accepted the loss of frozen entries from %+v", schedule)
		}
	})
}

func BenchmarkCheck(b *testing.B) {
	in := shopgen.Plant(1, shopgen.Size{Jobs: 1000, Steps: 20, Machines: 40, Vehicles: 20})
	for i := range in.Machines {
		for day := shop.Time(0); day < 500; day++ {
			in.Machines[i].Downtime = append(in.Machines[i].Downtime, shop.Window{Start: 300 * day, End: 300*day + 10})
		}
	}
	schedule := shopgen.Schedule(1, in)
	for b.Loop() {
		if _, err := shop.Check(in, schedule); err != nil {
			b.Fatal(err)
		}
	}
}
