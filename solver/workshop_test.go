package solver_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// written reads an instance, with any progress and costs beside it.
func written(t *testing.T, text string) (*shop.Instance, solver.Options) {
	t.Helper()
	var spec struct {
		shop.Instance
		Progress  *shop.Progress
		Costs     *shop.Costs
		Objective shop.Objective
	}
	if err := yaml.UnmarshalStrict([]byte(strings.ReplaceAll(text, "\t", "")), &spec); err != nil {
		t.Fatal(err)
	}
	return &spec.Instance, solver.Options{Objective: spec.Objective, Reported: spec.Progress, Costs: spec.Costs, Generations: 20, Threads: 1}
}

const road = "locations: [dock, a, b], loaded: [[0, 4, 4], [4, 0, 2], [4, 2, 0]]"

func TestEachRuleGivesItsWorkedExample(t *testing.T) {
	for name, c := range map[string]struct {
		text string
		want shop.Score
	}{
		"a setter sets up one machine after the other": {`
			machines: [{name: a, setup: 3, setupNeeds: [setter]}, {name: b, setup: 3, setupNeeds: [setter]}]
			resources: [{name: setter}]
			jobs: [{name: x, operations: [{machine: a, duration: 10}]}, {name: z, operations: [{machine: b, duration: 4}]}]`, shop.Score{Makespan: 13}},
		"a machine runs on when its setter has gone": {`
			machines: [{name: a, setup: 3, setupNeeds: [setter]}]
			resources: [{name: setter, downtime: [{start: 3, end: 50}]}]
			jobs: [{name: x, operations: [{machine: a, duration: 10}]}]`, shop.Score{Makespan: 13}},
		"an operator minds three machines, and not four": {`
			machines: [{name: all, unlimited: true, needs: [operator], amounts: {operator: 0.3}}]
			resources: [{name: operator}]
			jobs: [{name: x, quantity: 4, lotSize: 1, operations: [{machine: all, duration: 5}]}]`, shop.Score{Makespan: 10}},
		"an old machine stands in more slowly": {`
			machines: [{name: a, alternatives: [{machine: b, factor: 1.2}]}, {name: b}]
			jobs: [{name: x, quantity: 2, lotSize: 1, operations: [{machine: a, duration: 10}]}]`, shop.Score{Makespan: 12}},
		"an order of lots is late once, and others wait for all": {`
			objective: TotalTardiness
			machines: [{name: a}, {name: b}]
			jobs: [{name: x, quantity: 5, lotSize: 2, due: 1, operations: [{machine: a, perUnit: 2}]}, {name: z, after: [x], operations: [{machine: b, duration: 1}]}]`,
			shop.Score{Makespan: 11, TotalTardiness: 9}},
		"an order that has begun is not cut": {`
			machines: [{name: a}, {name: b, unlimited: true}]
			jobs: [{name: x, quantity: 4, lotSize: 1, operations: [{machine: a, duration: 1}, {machine: b, perUnit: 2}]}]
			progress: {now: 1, jobs: [{name: x, done: 1}]}`, shop.Score{Makespan: 9}},
		"a quicker step ends one share after the slower one that it overlaps": {`
			machines: [{name: a}, {name: b}]
			jobs: [{name: x, quantity: 10, operations: [{machine: a, setup: 5, perUnit: 2, transferSize: 2}, {machine: b, perUnit: 1}]}]`, shop.Score{Makespan: 27}},
		"a step overlaps one that is running": {`
			machines: [{name: a}, {name: b}]
			jobs: [{name: x, quantity: 10, operations: [{machine: a, perUnit: 1, transferSize: 2}, {machine: b, perUnit: 2}]}]
			progress: {jobs: [{name: x, running: {machine: a, remaining: 9}}]}`, shop.Score{Makespan: 21}},
		"a job goes on when all its running steps have ended": {`
			machines: [{name: a}, {name: b}]
			jobs: [{name: x, operations: [{machine: a, duration: 9}, {machine: b, duration: 9}, {machine: b, duration: 1}]}]
			progress: {jobs: [{name: x, running: {machine: a, remaining: 7}, alsoRunning: [{machine: b, remaining: 2}]}]}`, shop.Score{Makespan: 8}},
		"a pallet stays with its job": {`
			machines: [{name: a}, {name: b}]
			resources: [{name: pallet}]
			jobs: [{name: x, quantity: 2, lotSize: 1, holds: [{name: pallet}], operations: [{machine: a, duration: 3}, {machine: b, duration: 3}]}]`, shop.Score{Makespan: 12}},
		"a long load waits for a short operation": {`
			machines: [{name: oven, capacity: 2}]
			jobs: [{name: x, operations: [{machine: oven, duration: 10}]}, {name: z, release: 2, operations: [{machine: oven, duration: 8}]}]`, shop.Score{Makespan: 12}},
		"a load has one family": {`
			machines: [{name: oven, capacity: 2}]
			jobs: [{name: x, operations: [{machine: oven, duration: 10}]}, {name: z, operations: [{machine: oven, duration: 8, family: hot}]}]`, shop.Score{Makespan: 18}},
		"work starts late where inventory has a price": {`
			objective: TotalTardiness
			costs: {inventory: 0.5}
			machines: [{name: a}, {name: b}]
			jobs: [{name: x, due: 100, operations: [{machine: a, duration: 4, maxWait: 0}, {machine: b, duration: 6}]}]`, shop.Score{Makespan: 100, Cost: 5}},
		"a vehicle waits with nothing on board until there is a place": {`
			machines: [{name: a, buffer: {in: 0}}, {name: b}]
			transport: {` + road + `, vehicles: [{name: agv}], source: dock}
			jobs: [{name: x, quantity: 2, lotSize: 1, operations: [{machine: a, duration: 20}]}, {name: z, operations: [{machine: b, duration: 35}]}]`, shop.Score{Makespan: 47}},
		"a vehicle charges for no longer than it has to": {`
			machines: [{name: a}, {name: b}]
			transport: {` + road + `, vehicles: [{name: agv, battery: {runTime: 10, chargeTime: 20}}], chargers: [{location: dock}], source: dock}
			jobs: [{name: x, quantity: 2, lotSize: 1, operations: [{machine: a, duration: 1}]}]`, shop.Score{Makespan: 25}},
		"a heavy vehicle is slower, and a move is one trip with its handling": {`
			machines: [{name: a}, {name: b}]
			transport: {` + road + `, vehicles: [{name: agv}, {name: tug, group: heavy, factor: 1.5, start: b}], handling: [{location: a, load: 1, unload: 9}, {location: dock, unload: 2}]}
			jobs: [{name: pallet, source: a, sink: dock, vehicles: [heavy]}]`, shop.Score{Makespan: 12}},
	} {
		t.Run(name, func(t *testing.T) {
			in, options := written(t, c.text)
			if got := solve(t, in, options); got.Score != c.want || len(got.Schedule.Breaks) > 0 {
				t.Errorf("got %+v, want %+v: %+v", got.Score, c.want, got.Schedule)
			}
		})
	}
}

func TestOnlyChangesWithinTheHoldHaveAPrice(t *testing.T) {
	in, options := written(t, `
		objective: TotalTardiness
		costs: {change: 100, changeWithin: 15}
		machines: [{name: a}]
		products: [{name: p, operations: [{machine: a, duration: 10}]}]
		jobs: [{name: w, product: p}, {name: x, product: p}, {name: v, product: p}, {name: z, product: p, due: 0}]`)
	options.Previous = &shop.Schedule{}
	for i, job := range in.Jobs {
		options.Previous.Operations = append(options.Previous.Operations, shop.ScheduledOperation{Job: job.Name, Step: 1, Machine: "a", Start: shop.Time(10 * i), End: shop.Time(10*i + 10)})
	}
	if got, want := solve(t, in, options).Score, (shop.Score{Makespan: 40, TotalTardiness: 30, Cost: 30}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestAReportThatTrapsGetsAPlanWithOnlyItsBreaks(t *testing.T) {
	const crossing = `
		jobs: [{name: x, operations: [{machine: a, duration: 5}, {machine: b, duration: 5}]}, {name: z, operations: [{machine: b, duration: 5}, {machine: a, duration: 5}]},
		 {name: bystander, operations: [{machine: a, duration: 1}]}]
		progress: {now: 5, jobs: [{name: x, done: 1}, {name: z, done: 1}], machines: [{name: a, family: old}, {name: b, family: old}]}`
	const changing = "setups: [{from: old, to: new, duration: 3}]"
	renewed := strings.NewReplacer("name: x, op", "name: x, family: new, op", "name: z, op", "name: z, family: new, op").Replace(crossing)
	for name, c := range map[string]struct {
		text string
		// want lists the breaks of which the plan has one.
		want []shop.Break
	}{
		"jobs swap machines": {`machines: [{name: a, buffer: {out: 0}}, {name: b, buffer: {out: 0}}]` + crossing, nil},
		"one waits in an input place": {`
			machines: [{name: a, buffer: {in: 1, out: 0}, ` + changing + `}, {name: b, buffer: {in: 1, out: 0}, ` + changing + `}]
			transport: {` + road + `, vehicles: [{name: agv}]}` + renewed, nil},
		"changeovers rule a swap out": {
			`machines: [{name: a, buffer: {out: 0}, ` + changing + `}, {name: b, buffer: {out: 0}, ` + changing + `}]` + renewed,
			[]shop.Break{{Rule: shop.OutputRule, Job: "x"}, {Rule: shop.OutputRule, Job: "z"}}},
		"each holds what the other needs": {`
			machines: [{name: a}, {name: b}]
			resources: [{name: p}, {name: q}]` + strings.NewReplacer("name: x, op", "name: x, holds: [{name: p}, {name: q, from: 2}], op", "name: z, op", "name: z, holds: [{name: q}, {name: p, from: 2}], op").Replace(crossing),
			[]shop.Break{{Rule: shop.HoldsRule, Job: "x"}, {Rule: shop.HoldsRule, Job: "z"}}},
		"more is held than there is": {`
			machines: [{name: a}, {name: b}]
			resources: [{name: p}]` + strings.NewReplacer("name: x, op", "name: x, holds: [{name: p}], op", "name: z, op", "name: z, holds: [{name: p}], op").Replace(crossing), nil},
		"the only vehicle is flat": {`
			machines: [{name: a}, {name: b}]
			transport: {` + road + `, vehicles: [{name: agv, battery: {runTime: 10, chargeTime: 5}}], chargers: [{location: dock}]}` +
			strings.Replace(crossing, "now: 5,", "now: 5, vehicles: [{name: agv, at: a, charge: 0.1}],", 1), []shop.Break{{Rule: shop.BatteryRule, Vehicle: "agv"}}},
		"another vehicle is not": {`
			machines: [{name: a}, {name: b}]
			transport: {` + road + `, vehicles: [{name: agv, battery: {runTime: 10, chargeTime: 5}}, {name: tug, factor: 9}], chargers: [{location: dock}]}` +
			strings.Replace(crossing, "now: 5,", "now: 5, vehicles: [{name: agv, at: a, charge: 0.1}],", 1), nil},
		"a job is out of every battery's reach": {`
			machines: [{name: a}]
			transport: {locations: [dock, a, yard], loaded: [[0, 1, 9], [1, 0, 9], [9, 9, 0]], vehicles: [{name: agv, battery: {runTime: 10, chargeTime: 5}}], chargers: [{location: dock}], source: dock}
			jobs: [{name: x, operations: [{machine: a, duration: 1}]}, {name: z, release: 40, operations: [{machine: a, duration: 1}]}]
			progress: {jobs: [{name: x, at: yard}]}`, []shop.Break{{Rule: shop.BatteryRule, Job: "x"}}},
	} {
		t.Run(name, func(t *testing.T) {
			in, options := written(t, c.text)
			result := solve(t, in, options)
			breaks := result.Schedule.Breaks
			if len(breaks) != min(1, len(c.want)) || len(breaks) > 0 && !slices.Contains(c.want, breaks[0]) {
				t.Fatalf("got %v, want one of %v", breaks, c.want)
			}
			decoded, err := solver.Decode(in, options, result.Solution)
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(result.Schedule, decoded.Schedule); diff != "" {
				t.Errorf("decoding changes (-found +decoded):\n%s", diff)
			}
			result.Schedule.Breaks = nil
			if _, err := options.Floor().Check(in, result.Schedule); (err == nil) != (len(breaks) == 0) {
				t.Errorf("without its list of %v, the checker says %v", breaks, err)
			}
		})
	}
}

func TestABreakThatNoBatteryCallsForIsRefused(t *testing.T) {
	in, options := written(t, `
		machines: [{name: a}]
		transport: {`+road+`, vehicles: [{name: agv, battery: {runTime: 8, chargeTime: 5}}], chargers: [{location: dock}], source: dock}
		jobs: [{name: x, operations: [{machine: a, duration: 1}]}, {name: z, operations: [{machine: a, duration: 1}]}]
		progress: {jobs: [{name: x}, {name: z}], vehicles: [{name: agv, charge: 1}]}`)
	schedule := solve(t, in, options).Schedule
	schedule.Charges, schedule.Breaks = nil, []shop.Break{{Rule: shop.BatteryRule, Job: "x"}, {Rule: shop.BatteryRule, Job: "z"}, {Rule: shop.BatteryRule, Vehicle: "agv"}}
	if _, err := options.Floor().Check(in, schedule); err == nil || strings.Count(err.Error(), "has trapped") != 3 {
		t.Errorf("got %v", err)
	}
}

func TestAnOrderThatHasBegunNeedsToFitOnlyWhatIsLeft(t *testing.T) {
	const order = `
		machines: [{name: oven, capacity: 50}, {name: a}]
		jobs: [{name: x, quantity: 100, lotSize: 50, operations: [{machine: a, duration: 1}, {machine: oven, duration: 9}, {machine: a, duration: 2}]}]
		progress: `
	in, options := written(t, order+"{jobs: [{name: x, done: 2}]}")
	if got := solve(t, in, options).Makespan; got != 2 {
		t.Errorf("the makespan is %v", got)
	}
	in, options = written(t, order+"{jobs: [{name: x, done: 1}]}")
	if _, err := solver.Solve(t.Context(), in, options); err == nil || !strings.Contains(err.Error(), `as in "x/1"`) {
		t.Errorf("got %v", err)
	}
}

func TestTheBoundLetsStepsWithSettersShareALoad(t *testing.T) {
	in, options := written(t, `
		machines: [{name: oven, capacity: 2}]
		resources: [{name: s, count: 2}]
		jobs: [{name: x, quantity: 2, lotSize: 1, operations: [{machine: oven, setup: 1, duration: 10, setupNeeds: [s]}]}]`)
	if got := solve(t, in, options).LowerBound; got != 11 {
		t.Errorf("the bound is %v, and one load ends at 11", got)
	}
}

func TestAChargeIsWorthItsDetour(t *testing.T) {
	var moves strings.Builder
	for i := range 20 {
		fmt.Fprintf(&moves, "{name: p%d, source: a, sink: b}, ", i)
	}
	in, options := written(t, `
		machines: [{name: a}]
		jobs: [`+moves.String()+`]
		transport: {locations: [a, b, c], loaded: [[0, 5, 10], [5, 0, 10], [10, 10, 0]], chargers: [{location: c}],
		 vehicles: [{name: agv, start: a, battery: {runTime: 100, chargeTime: 50}}]}`)
	if got := solve(t, in, options).Schedule.Charges; len(got) != 2 {
		t.Errorf("two charges are enough, and there are %v", got)
	}
}

func TestAJobThatCannotBeDoneAloneIsRefusedWithItsPlaceAndAWayOut(t *testing.T) {
	const job = "\njobs: [{name: x, quantity: 30, operations: [{machine: a, duration: 1}]}]"
	const battery = "machines: [{name: a}, {name: b}]\ntransport: {" + road + ", source: dock, vehicles: [{name: agv, battery: {runTime: 7, chargeTime: 1}}]"
	for want, text := range map[string]string{
		`jobs[0].operations[0]: step 1 of job "x" cannot be done: its quantity times its size is 30, and the capacity of "a" is 20; give it a lotSize`: "machines: [{name: a, capacity: 20}]" + job,
		`it holds 1.5 of "p", whose count is 1; raise that`:                    "resources: [{name: p}]\nmachines: [{name: a, needs: [p], amounts: {p: 1.5}}]" + job,
		`jobs[0]: the trip of job "x" to step 1, with the runs from a charger`: battery + ", chargers: [{location: dock}]}" + job,
		`vehicles[0].battery: needs spec.instance.transport.chargers`:          battery + "}" + job,
		`machines[0].buffer: "a" is an oven`:                                   "machines: [{name: a, capacity: 50, buffer: {in: 1}}]" + job,
		`machines[0].capacity: is 0, and has to be positive`:                   "machines: [{name: a, capacity: 0}]" + job,
		`jobs[0].operations[0].needs: lacks "p", which has an amount here`:     "resources: [{name: p}]\nmachines: [{name: a}]" + strings.Replace(job, "duration: 1", "duration: 1, amounts: {p: 0.5}", 1),
		`jobs[0].holds[0]: steps 1 to 2 are not among those`:                   "resources: [{name: p}]\nmachines: [{name: a}]" + strings.Replace(job, "quantity: 30", "holds: [{name: p, to: 2}]", 1),
		`holds[0].name: "p" has a calendar or downtime`:                        "resources: [{name: p, downtime: [{end: 1}]}]\nmachines: [{name: a}]" + strings.Replace(job, "quantity: 30", "holds: [{name: p}]", 1),
		`has 30000 jobs once lots are cut`:                                     "machines: [{name: a}]" + strings.Replace(job, "30", "30, lotSize: 0.001", 1),
		`jobs[1].name: "x/2" is also the name of a lot of jobs[0]`:             "machines: [{name: a}]" + strings.NewReplacer("30", "30, lotSize: 20", "]}]", "]}, {name: x/2, operations: [{machine: a, duration: 1}]}]").Replace(job),
		`or a source and a sink that are a trip apart`:                         "machines: [{name: a}]\ntransport: {" + road + ", vehicles: [{name: agv}]}\njobs: [{name: x, source: a, sink: a}]",
		`machines[1].aliases[0]: "a" is already a name`:                        "machines: [{name: a}, {name: b, aliases: [a]}]" + job,
	} {
		in, options := written(t, text)
		if _, err := solver.Check(t.Context(), in, options); len(codes(err)) == 0 || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
