package solver_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// flowLine is a flow shop of three machines, with a job for each list of durations.
func flowLine(durations ...[3]shop.Time) *shop.Instance {
	in := &shop.Instance{Machines: []shop.Machine{{Name: "saw"}, {Name: "mill"}, {Name: "wash"}}}
	for j, lengths := range durations {
		job := shop.Job{Name: fmt.Sprint("job-", j)}
		for i, length := range lengths {
			job.Operations = append(job.Operations, shop.Operation{Machine: in.Machines[i].Name, Duration: &length})
		}
		in.Jobs = append(in.Jobs, job)
	}
	return in
}

func withPlaces(in *shop.Instance, places int32) *shop.Instance {
	for i := range in.Machines {
		in.Machines[i].Buffer = &shop.Buffer{Out: &places}
	}
	return in
}

func withMaxWait(in *shop.Instance, limit shop.Time) *shop.Instance {
	for _, job := range in.Jobs {
		for i := range job.Operations {
			job.Operations[i].MaxWait = &limit
		}
	}
	return in
}

// bestOrder tries each order of a flow line's jobs, by the recurrences of the textbooks.
func bestOrder(left [][3]shop.Time, gone [3]shop.Time, blocking bool) shop.Time {
	best := gone[2]
	for i, p := range left {
		start := max(gone[0], gone[1]-p[0], gone[2]-p[0]-p[1])
		next := [3]shop.Time{start + p[0], start + p[0] + p[1], start + p[0] + p[1] + p[2]}
		if blocking {
			next[0] = max(gone[0]+p[0], gone[1])
			next[1] = max(next[0]+p[1], gone[2])
			next[2] = next[1] + p[2]
		}
		if end := bestOrder(slices.Delete(slices.Clone(left), i, i+1), next, blocking); i == 0 || end < best {
			best = end
		}
	}
	return best
}

func TestFlowLinesThatBlockOrCannotWaitReachTheBestOrder(t *testing.T) {
	eachSeed(t, 20, func(t *testing.T, seed int64) {
		rng, durations := rand.New(rand.NewPCG(uint64(seed), 7)), make([][3]shop.Time, 7)
		for j := range durations {
			for i := range 3 {
				durations[j][i] = shop.Time(1 + rng.IntN(30))
			}
		}
		options := solver.Options{Seed: seed}
		reaches(t, withPlaces(flowLine(durations...), 0), options, shop.Score{Makespan: bestOrder(durations, [3]shop.Time{}, true)})
		reaches(t, withMaxWait(flowLine(durations...), 0), options, shop.Score{Makespan: bestOrder(durations, [3]shop.Time{}, false)})
	})
}

func TestJobsThatBlockEachOtherSwapMachinesAtOneInstant(t *testing.T) {
	in := withPlaces(flowLine([3]shop.Time{4, 3, 0}, [3]shop.Time{3, 2, 0}), 0)
	steps := in.Jobs[1].Operations
	steps[0], steps[1] = steps[1], steps[0]
	reaches(t, in, solver.Options{}, shop.Score{Makespan: 7})
}

func TestAReportThatAPlanImpliesIsNeverRefused(t *testing.T) {
	eachSeed(t, 90, func(t *testing.T, seed int64) {
		in := withPlaces(classicShop(seed, 6+int(seed%10), 4), int32(seed%2))
		if seed%3 == 0 {
			in = withPlaces(shopgen.Plant(seed, shopgen.Size{Jobs: 15, Steps: 4, Machines: 5, Vehicles: 2}), int32(seed%2))
		}
		first := solve(t, in, brief("", seed))
		report := &shop.Progress{Now: shop.Time(int(first.Makespan) * int(2+seed%5) / 10)}
		for _, job := range in.Jobs {
			state := shop.JobProgress{Name: job.Name}
			for _, o := range first.Schedule.Operations {
				if o.Job == job.Name && o.End <= report.Now {
					state.Done, state.At = o.Step, o.Machine
				} else if o.Job == job.Name && o.Start < report.Now {
					// Some overrun.
					state.Running = &shop.Running{Machine: o.Machine, Remaining: shop.Time(int(o.End-report.Now) + 30*int(seed%4/3))}
				}
			}
			if int(state.Done) < len(job.Operations) {
				report.Jobs = append(report.Jobs, state)
			} else {
				report.Jobs = append(report.Jobs, shop.JobProgress{Name: job.Name, Done: state.Done})
			}
		}
		for _, previous := range []*shop.Schedule{nil, first.Schedule} {
			if breaks := solve(t, in, solver.Options{Reported: report, Previous: previous, TimeLimit: 1}).Schedule.Breaks; len(breaks) > 0 && in.Transport == nil {
				t.Errorf("breaks %v", breaks)
			}
		}
	})
}

func TestTheCheckerNamesAWaitThatIsTooLongAndABlockedMachine(t *testing.T) {
	jobs := [][3]shop.Time{{1, 5, 1}, {1, 1, 1}, {1, 1, 1}}
	schedule := &shop.Schedule{}
	for j, starts := range [][3]shop.Time{{0, 1, 6}, {1, 6, 7}, {2, 7, 8}} {
		for i, machine := range []string{"saw", "mill", "wash"} {
			schedule.Operations = append(schedule.Operations,
				shop.ScheduledOperation{Job: fmt.Sprint("job-", j), Step: int32(i + 1), Machine: machine, Start: starts[i], End: starts[i] + jobs[j][i]})
		}
	}
	for name, c := range map[string]struct {
		in   *shop.Instance
		want []shop.Code
	}{
		"one place":    {withPlaces(flowLine(jobs...), 1), nil},
		"no place":     {withPlaces(flowLine(jobs...), 0), []shop.Code{shop.Blocked}},
		"long enough":  {withMaxWait(flowLine(jobs...), 4), nil},
		"a bit longer": {withMaxWait(flowLine(jobs...), 3.999), []shop.Code{shop.WaitTooLong}},
	} {
		if _, err := shop.Check(c.in, schedule); !slices.Equal(codes(err), c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
}

func TestACouplingThatCannotBeKeptIsRefusedWithItsPlace(t *testing.T) {
	for want, edit := range map[string]func(*shop.Instance, *solver.Options){
		"jobs[0].operations[0].maxWait: is 1, but job \"job-0\" needs at least 2": func(in *shop.Instance, _ *solver.Options) {
			withMaxWait(in, 1).Jobs[0].Operations[0].Wait = 2
		},
		"operations[1].maxWait: is 1, but job \"job-0\" needs at least 3": func(in *shop.Instance, _ *solver.Options) {
			withMaxWait(in, 1).Transport = &shop.Transport{
				Vehicles: []shop.Vehicle{{Name: "agv"}}, Locations: []string{"saw", "mill", "wash"}, Loaded: shop.Matrix{{0, 1, 1}, {1, 0, 3}, {1, 1, 0}},
			}
		},
		"machines[0].buffer: \"saw\" is unlimited": func(in *shop.Instance, _ *solver.Options) { withPlaces(in, 0).Machines[0].Unlimited = true },
		"machines[0].buffer.out: -1 is negative":   func(in *shop.Instance, _ *solver.Options) { withPlaces(in, -1) },
		"spec.frozenUntil: cannot be combined with maxWait": func(in *shop.Instance, o *solver.Options) {
			withMaxWait(in, 1)
			o.FrozenUntil = 1
		},
		"jobs[1]: job \"job-1\" cannot be done even alone": func(in *shop.Instance, _ *solver.Options) {
			withMaxWait(in, 0.5).Jobs[1].Operations[1].Machine = "saw"
			in.Jobs[1].Family, in.Machines[0].Setups = "steel", []shop.Setup{{From: "steel", To: "steel", Duration: 2}}
		},
		"jobs[0]: ": func(in *shop.Instance, _ *solver.Options) {
			shift := func(name, from, to string) shop.Calendar {
				return shop.Calendar{Name: name, Shifts: []shop.Shift{{Days: []string{"Mon"}, From: from, To: to}}}
			}
			in.Jobs = withMaxWait(in, 1).Jobs[:1]
			in.Clock, in.Calendars = &shop.Clock{Start: "2027-03-22T06:00"}, []shop.Calendar{shift("early", "06:00", "08:00"), shift("late", "12:00", "14:00")}
			in.Machines[0].Calendar, in.Machines[1].Needs, in.Resources = "early", []string{"ann"}, []shop.Resource{{Name: "ann", Calendar: "late"}}
		},
	} {
		in, options := flowLine([3]shop.Time{1, 2, 3}, [3]shop.Time{3, 2, 1}), solver.Options{TimeLimit: 1}
		edit(in, &options)
		if _, err := solver.Solve(t.Context(), in, options); len(codes(err)) == 0 || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
