package planning

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/input/manifest"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/solver/shop"
)

var variedShops = flag.Int64("varied-shops", 60, "the number of random shops whose variants are solved")

func fromYAML[T any](t *testing.T, text string) (value T) {
	t.Helper()
	must(t, yaml.UnmarshalStrict([]byte(text), &value))
	return value
}

func problemOf(t *testing.T, spec string) Problem {
	t.Helper()
	p := Problem{SchedulingProblem: manifest.New("plant", nil)}
	p.Spec = fromYAML[v1alpha1.SchedulingProblemSpec](t, spec)
	must(t, Validate(&p.Spec))
	return p
}

func solvedIn(t *testing.T, p Problem, limit time.Duration) Problem {
	t.Helper()
	search, err := p.Prepare(Previous{})
	must(t, err)
	search.Options.TimeLimit, search.Options.Threads = limit, 1
	solved, err := search.Solve(t.Context())
	must(t, err)
	return solved
}

func varied(t *testing.T, p Problem, variant string) Problem {
	t.Helper()
	before := p.DeepCopy()
	edited, err := p.Vary(fromYAML[v1alpha1.Variant](t, variant))
	must(t, err)
	if diff := cmp.Diff(before, p.SchedulingProblem); diff != "" {
		t.Errorf("the problem itself has changed:\n%s", diff)
	}
	return edited
}

const works = `
instance:
  clock: {start: "2027-03-26T06:00"}
  calendars: [{name: days, shifts: [{days: [Mon, Tue, Wed, Thu, Fri], from: "06:00", to: "14:00"}]}]
  machines:
  - {name: saw, calendar: days, pausable: true, alternatives: [{machine: old-saw, factor: 2}]}
  - {name: old-saw, calendar: days, pausable: true, downtime: [{start: 0, end: 5}]}
  - {name: mill-1, group: milling, calendar: days, pausable: true, setup: 5, setupNeeds: [setter], buffer: {in: 3},
     setups: [{from: a, to: b, duration: 3}], downtime: [{start: 0, end: 5}, {start: 50, end: 60}]}
  - {name: mill-2, group: milling, calendar: days, pausable: true}
  resources: [{name: setter, calendar: days}]
  products: [{name: gear, vehicles: [agv-1], operations: [{machine: saw, perUnit: 3}, {machine: milling, duration: 30}]}]
  jobs: [{name: one, product: gear}, {name: two, operations: [{machine: mill-1, duration: 10}, {machine: saw, duration: 10}]}]
  transport:
    vehicles: [{name: agv-1, calendar: days}, {name: agv-2, calendar: days}]
    locations: [saw, old-saw, mill-1, mill-2]
    loaded: [[0, 1, 2, 3], [1, 0, 4, 5], [6, 7, 0, 8], [3, 5, 8, 0]]
    handling: [{location: mill-1, load: 1}]
`

// waysIn lists the machines and lengths of each step.
func waysIn(t *testing.T, p Problem) (ways string) {
	t.Helper()
	resolved, err := p.Spec.Instance.Resolve()
	must(t, err)
	for _, job := range resolved.Jobs {
		for _, step := range job.Operations {
			for _, way := range step.Alternatives() {
				ways += fmt.Sprint(way.Machine, " ", way.Length(), ", ")
			}
			ways = strings.TrimSuffix(ways, ", ") + "; "
		}
	}
	return ways
}

func TestAVariantChangesTheWaysOfTheSteps(t *testing.T) {
	for variant, want := range map[string]string{
		"addMachines: [{name: new, like: mill-1}]":                     "saw 3, old-saw 6; mill-1 35, mill-2 30, new 35; mill-1 15, new 15; saw 10, old-saw 20; ",
		"addMachines: [{name: new, like: old-saw}]":                    "saw 3, old-saw 6, new 6; mill-1 35, mill-2 30; mill-1 15; saw 10, old-saw 20, new 20; ",
		"remove: [saw, mill-2]":                                        "old-saw 6; mill-1 35; mill-1 15; old-saw 20; ",
		"{addMachines: [{name: new, like: mill-1}], remove: [mill-1]}": "saw 3, old-saw 6; mill-2 30, new 35; new 15; saw 10, old-saw 20; ",
		"scale: {durations: 1.1}":                                      "saw 3.3, old-saw 6.6; mill-1 38, mill-2 33; mill-1 16; saw 11, old-saw 22; ",
	} {
		if got := waysIn(t, varied(t, problemOf(t, works), variant)); got != want {
			t.Errorf("%s gives\n%s, want\n%s", variant, got, want)
		}
	}
}

func TestANewMachineHasItsModelsPlaceAndRulesButNotItsRepair(t *testing.T) {
	in := varied(t, problemOf(t, works), "{addMachines: [{name: new, like: mill-1}], addVehicles: [{like: agv-1, count: 2}], scale: {travel: 1.5}}").Spec.Instance
	want := in.Machines[2]
	want.Name, want.Alternatives, want.Downtime = "new", nil, want.Downtime[:1]
	if diff := cmp.Diff(want, in.Machines[4]) + cmp.Diff(shop.Handling{Location: "new", Load: 1}, in.Transport.Handling[1]) +
		cmp.Diff(shop.Matrix{{9, 10.5, 0, 12, 0}, {4.5, 7.5, 12, 0, 12}, {9, 10.5, 0, 12, 0}}, in.Transport.Loaded[2:]) +
		cmp.Diff([]string{"agv-1", "agv-3", "agv-4"}, in.Products[0].Vehicles); diff != "" {
		t.Error(diff)
	}
}

func TestOvertimeOpensOnlyThoseThatItNames(t *testing.T) {
	for name, want := range map[string]string{
		"milling": "mill-1 mill-2", "saw": "saw", "setter": "setter", "agv-2": "agv-2", "days": "saw old-saw mill-1 mill-2 setter agv-1 agv-2",
	} {
		for _, window := range []string{`startAt: "2027-03-27T06:00", endAt: "2027-03-27T14:00"`, "start: 1440, end: 1920"} {
			in, err := varied(t, problemOf(t, works), fmt.Sprintf("overtime: [{for: %s, %s}]", name, window)).Spec.Instance.Resolve()
			must(t, err)
			var open []string
			note := func(name, calendar string) {
				if in.Closed(calendar, 2000)[0] == (shop.Window{Start: 480, End: 1440}) {
					open = append(open, name)
				}
			}
			for _, m := range in.Machines {
				note(m.Name, m.Calendar)
			}
			note(in.Resources[0].Name, in.Resources[0].Calendar)
			for _, v := range in.Transport.Vehicles {
				note(v.Name, v.Calendar)
			}
			if got := strings.Join(open, " "); got != want {
				t.Errorf("overtime for %s opens %s", name, got)
			}
		}
	}
	undated := problemOf(t, "instance: {machines: [{name: saw, downtime: [{start: 8, end: 24}]}], jobs: [{name: a, operations: [{machine: saw, duration: 9}]}]}")
	if diff := cmp.Diff([]shop.Window{{Start: 10, End: 24}}, varied(t, undated, "overtime: [{for: saw, start: 8, end: 10}]").Spec.Instance.Machines[0].Downtime); diff != "" {
		t.Errorf("without a clock: %s", diff)
	}
}

func TestWhatIsRemovedEndsItsRunningStepAndLosesItsPins(t *testing.T) {
	p := problemOf(t, works+`
progress:
  now: 100
  jobs: [{name: one, done: 1, at: saw}, {name: two, running: {machine: mill-1, remaining: 4}}]
  machines: [{name: mill-1, family: a}, {name: saw, ready: 200}]
  vehicles: [{name: agv-2, at: saw}]
pinned: [{job: one, step: 2, machine: mill-1}]`)
	solved := solvedIn(t, varied(t, solvedIn(t, p, 20*time.Millisecond), "remove: [mill-1, saw, agv-2]"), 20*time.Millisecond)
	var got []string
	for _, o := range solved.Status.Schedule.Operations {
		got = append(got, fmt.Sprint(o.Job, o.Step, " ", o.Machine))
	}
	if slices.Sort(got); strings.Join(got, ", ") != "one2 mill-2, two1 mill-1, two2 old-saw" {
		t.Errorf("the steps are %q", got)
	}
}

func TestASaturdayShortensAFrozenStepThatPausesOverIt(t *testing.T) {
	p := solvedIn(t, problemOf(t, `instance:
  clock: {start: "2027-03-26T06:00"}
  calendars: [{name: days, shifts: [{days: [Mon, Fri], from: "06:00", to: "14:00"}]}]
  machines: [{name: saw, calendar: days, pausable: true}]
  jobs: [{name: long, operations: [{machine: saw, duration: 540}]}]`), time.Second)
	p.Spec.FrozenUntil = new(shop.Time(60))
	if end := *solvedIn(t, varied(t, p, "overtime: [{for: saw, start: 1440, end: 1920}]"), time.Second).Status.BestMakespan; end != 1500 {
		t.Errorf("it ends at %s", end)
	}
}

func TestASaturdayThatWouldBreakALongestWaitCostsNothing(t *testing.T) {
	p := solvedIn(t, problemOf(t, `instance:
  clock: {start: "2027-03-26T06:00"}
  calendars: [{name: days, shifts: [{days: [Mon, Fri], from: "06:00", to: "14:00"}]}]
  machines: [{name: saw, calendar: days, pausable: true}, {name: glue, calendar: days}]
  jobs: [{name: long, operations: [{machine: saw, duration: 540, maxWait: 10}, {machine: glue, duration: 30}]}]`), 50*time.Millisecond)
	saturday := solvedIn(t, varied(t, p, "overtime: [{for: saw, start: 1440, end: 1920}]"), time.Microsecond)
	if was, is := *p.Status.BestMakespan, *saturday.Status.BestMakespan; is > was {
		t.Errorf("it ends at %s, and did at %s", is, was)
	}
}

func TestABadVariantIsRefusedAtItsPlace(t *testing.T) {
	for variant, want := range map[string]string{
		"addMachines: [{name: new, like: mil-1}]":                            `.addMachines[0].like: "mil-1" is not a machine (did you mean "mill-1"?)`,
		"addMachines: [{name: milling, like: saw}]":                          `.addMachines[0].name: "milling" is already the name`,
		"addVehicles: [{like: agv-1, count: 0}]":                             `.addVehicles[0].count: 0 is not between 1 and 100`,
		"addVehicles: [{like: agv-1, count: 99}]":                            `: with it, spec.instance.transport.vehicles: has 101 vehicles`,
		"resources: [{name: seter, count: 2}]":                               `.resources[0].name: "seter" is not a resource or a charger's location (did you mean "setter"?)`,
		"overtime: [{for: miling, end: 5}]":                                  `.overtime[0].for: "miling" is not a machine, a resource, a vehicle, a group or a calendar (did you mean "milling"?)`,
		"overtime: [{for: saw, end: 5}, {for: saw, start: 9, end: 5}]":       `.overtime[1]: ends at 2027-03-26 06:05, which is not after`,
		"overtime: [{for: saw, startAt: Saturday, endAt: '2027-03-27'}]":     `.overtime[0].startAt: "Saturday" is not a date`,
		"overtime: [{for: saw, startAt: '2026-03-27', endAt: '2026-03-27'}]": `.overtime[0]: ends at Sat 28 Mar 2026 00:00, so it is over`,
		"addMachines: [{name: new, like: milling}]":                          `.addMachines[0].like: "milling" is a group: name one of its machines, such as "mill-1"`,
		"remove: [saw, old-saw]":                                             `.remove[1]: without "old-saw", no machine can do step 1 of job "one"`,
		"remove: [agv-1]":                                                    `.remove[0]: product "gear" allows none of these vehicles`,
		"scale: {travel: 0}":                                                 `.scale.travel: 0 is not above 0`,
		"gamx: {populationSize: 1}":                                          `.gamx.populationSize: 1 is not between 2 and 1000`,
	} {
		study := &v1alpha1.SchedulingStudySpec{Variants: []v1alpha1.Variant{{Name: "good"}, fromYAML[v1alpha1.Variant](t, variant)}}
		study.Variants[1].Name = "bad"
		_, err := StudyRunSpec(problemOf(t, works).Spec, study, "bad", 1)
		if _, isInput := errors.AsType[shop.Faults](err); !isInput || !strings.HasPrefix(err.Error(), "spec.variants[1]"+want) {
			t.Errorf("%s gives %v", variant, err)
		}
	}
}

func TestAShortVariantCannotMultiplyALargePlant(t *testing.T) {
	list := func(count int, item string) string {
		items := make([]string, count)
		for i := range items {
			items[i] = strings.ReplaceAll(item, "#", fmt.Sprint(i))
		}
		return "[" + strings.Join(items, ", ") + "]"
	}
	const step, transport = "operations: [{machine: a, duration: 1}]", ", transport: {vehicles: [{name: v}], locations: [a, b], loaded: [[0, 1], [1, 0]]}"
	const oneJob, machines = ", jobs: [{name: j, " + step + "}]", "machines: [{name: a}, {name: b}]"
	long, down, added := strings.Repeat("x", 240), list(5000, "{start: 1#0, end: 1#5}"), "addMachines: "+list(100, "{name: m#, like: a}")
	for name, c := range map[string]struct{ plant, variant string }{
		"vehicles": {machines + transport + ", jobs: " + list(20, "{name: j#, vehicles: [v], "+step+"}"), "addVehicles: " + list(100, "{like: v, count: 100}")},
		"matrices": {machines + transport + ", jobs: " + list(2000, "{name: j#, loaded: [[0, 1], [1, 0]], "+step+"}"), added},
		"setups":   {"machines: [{name: a, setups: " + list(1000, "{from: a"+long+", to: '#"+long+"', duration: 1}") + "}]" + oneJob, added},
		"downtime": {"machines: [{name: a, downtime: " + down + "}, {name: b, downtime: " + down + "}]" + oneJob, added},
		"overtime": {"machines: [{name: a, downtime: " + down + "}]" + oneJob, "overtime: " + list(1000, "{for: a, start: 1, end: 2}")},
		"calendars": {
			"clock: {start: '2027-03-26T06:00'}, calendars: [{name: c, shifts: [{days: [Mon], from: '06:00', to: '14:00'}], overtime: " + down + "}], machines: " +
				list(1000, "{name: m#, calendar: c}") + ", jobs: [{name: j, operations: [{machine: m0, duration: 1}]}]",
			"overtime: " + list(1000, "{for: m#, start: 1, end: 2}"),
		},
		"alternatives": {
			"machines: [{name: a, alternatives: " + list(20, "{machine: '#"+long+"'}") + "}, " + list(20, "{name: '#"+long+"'}")[1:] + ", products: " + list(10000, "{name: p#, "+step+"}") + oneJob,
			"remove: [a]",
		},
	} {
		plant, v := problemOf(t, "instance: {"+c.plant+"}"), fromYAML[v1alpha1.Variant](t, c.variant)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		began := time.Now()
		_, err := Vary(plant.Spec, v)
		runtime.ReadMemStats(&after)
		allocated := (after.TotalAlloc - before.TotalAlloc) >> 20
		t.Logf("%s: %d MiB allocated in %v", name, allocated, time.Since(began))
		if faults, _ := errors.AsType[shop.Faults](err); len(faults) != 1 || !strings.Contains(faults[0].String(), "]: is more than one variant may change") || allocated > 1024 {
			t.Errorf("%s gives %.200v", name, err)
		}
	}
}

func TestAProblemThatCanBeNoBaseFailsAlone(t *testing.T) {
	unsolved := problemOf(t, works)
	c, err := Compare(t.Context(), &v1alpha1.SchedulingStudy{}, []Problem{unsolved, solvedIn(t, unsolved, time.Millisecond)}, Budget{TimeLimit: time.Millisecond})
	if must(t, err); !strings.Contains(c.Status.Variants[0].Message, "solve it first") || c.Status.Variants[1].Phase != v1alpha1.PhaseSucceeded {
		t.Errorf("got %+v", c.Status.Variants)
	}
}

// randomProblem has any rules, and a plan. It is zero where the floor cannot be planned.
func randomProblem(t *testing.T, seed int64) Problem {
	size := shopgen.Size{Jobs: 5, Steps: 4, Machines: 4, Vehicles: 3}
	instance, floor := shopgen.Intricate(seed, size, shopgen.AllExtras, shopgen.AllParts)
	if seed%2 == 0 {
		instance = shopgen.Mixed(seed, size, shopgen.AllRules)
		floor, _ = shopgen.Floor(seed, instance, shopgen.AllParts)
	}
	p := Problem{SchedulingProblem: manifest.New("random", instance)}
	p.Spec.Objective, p.Spec.Progress, p.Spec.Pinned, p.Spec.Costs, p.Spec.InitialSchedule = floor.Objective, floor.Progress, floor.Pinned, floor.Costs, floor.Previous
	if p.Spec.FrozenUntilAt = floor.FrozenUntilAt; floor.FrozenUntil > 0 {
		p.Spec.FrozenUntil = &floor.FrozenUntil
	}
	search, err := p.Prepare(Previous{})
	if err != nil {
		return Problem{}
	}
	search.Options.TimeLimit, search.Options.Threads = 5*time.Millisecond, 1
	solved, _ := search.Solve(t.Context())
	return solved
}

// additions has one variant of each kind that adds capacity to an instance.
func additions(seed int64, in *shop.Instance, now, horizon shop.Time) []v1alpha1.Variant {
	r := rand.New(rand.NewPCG(uint64(seed), 0))
	overtime := func(name string) v1alpha1.Overtime {
		start := max(now, shop.Time(r.IntN(int(horizon)+1)))
		return v1alpha1.Overtime{For: name, Window: shop.Window{Start: start, End: start + shop.Time(1+r.IntN(30))}}
	}
	machine := in.Machines[r.IntN(len(in.Machines))].Name
	variants := []v1alpha1.Variant{
		{Name: "machine", AddMachines: []v1alpha1.AddedMachine{{Name: "new", Like: machine}}},
		{Name: "overtime", Overtime: []v1alpha1.Overtime{overtime(machine), overtime(in.Machines[0].Name)}},
	}
	for _, resource := range in.Resources[:min(1, len(in.Resources))] {
		variants[1].Overtime = append(variants[1].Overtime, overtime(resource.Name))
		variants = append(variants, v1alpha1.Variant{Name: "person", Resources: []v1alpha1.ResourceCount{{Name: resource.Name, Count: int32(resource.Units() + 1)}}})
	}
	if in.Transport != nil {
		vehicle := in.Transport.Vehicles[r.IntN(len(in.Transport.Vehicles))].Name
		variants[1].Overtime = append(variants[1].Overtime, overtime(vehicle))
		variants = append(variants, v1alpha1.Variant{Name: "vehicle", AddVehicles: []v1alpha1.AddedVehicles{{Like: vehicle}}})
	}
	return variants
}

// The runs get next to no time, so that no search hides a start that is worse than the plan.
func TestAWarmVariantThatOnlyAddsIsNeverWorseThanThePlan(t *testing.T) {
	tried := 0
	for seed := range *variedShops {
		p := randomProblem(t, seed)
		if p.SchedulingProblem == nil {
			continue
		}
		study := &v1alpha1.SchedulingStudy{Spec: v1alpha1.SchedulingStudySpec{Variants: additions(seed, p.Spec.Instance, Request(&p.Spec).Present(), *p.Status.BestMakespan)}}
		c, err := Compare(t.Context(), study, []Problem{p}, Budget{Threads: 1, TimeLimit: time.Microsecond})
		if err != nil {
			t.Errorf("seed %d: %v", seed, err)
			continue
		}
		basis := c.Status.Variants[0].Basis
		if basis.Plan == nil {
			t.Errorf("seed %d: the plan does not answer its base", seed)
			continue
		}
		for i, row := range c.Status.Variants {
			if tried++; row.Phase != v1alpha1.PhaseSucceeded {
				t.Errorf("seed %d, %s: %s", seed, row.Name, row.Message)
			} else if scoreOf(*basis.Plan).Better(scoreOf(row.Figures), basis.Objective) {
				t.Errorf("seed %d: %s gives %+v, and the plan had %+v", seed, row.Name, scoreOf(row.Figures), scoreOf(*basis.Plan))
			} else if _, err := p.WithAnswer(c.Runs[i][0].Problem).Plan(t.Context()); err != nil {
				t.Errorf("seed %d: %s cannot be taken over: %v", seed, row.Name, err)
			}
		}
	}
	if tried < 3*int(*variedShops) {
		t.Errorf("only %d variants were tried", tried)
	}
}

func TestAnyPlantCanLoseAMachineOrSlowDown(t *testing.T) {
	removed := 0
	for seed := range *variedShops {
		p := randomProblem(t, seed)
		if p.SchedulingProblem == nil || len(p.Spec.Pinned) > 0 {
			continue
		}
		old := p.Spec.Instance.Machines[0].Name
		variants := []v1alpha1.Variant{
			{Name: "replaced", AddMachines: []v1alpha1.AddedMachine{{Name: "new", Like: old}}, Remove: []string{old}},
			{Name: "faster", Scale: &v1alpha1.Scale{Durations: new(0.9)}},
			{Name: "removed", Remove: []string{old}},
		}
		trials, err := p.try(t.Context(), variants, Budget{Threads: 1, TimeLimit: time.Microsecond})
		must(t, err)
		for i, tried := range trials[1:] {
			if tried.plan == nil && i < 2 {
				t.Errorf("seed %d, %s: %s", seed, variants[i].Name, tried.obstacle)
			} else if tried.plan != nil && i != 1 {
				removed++
				for _, m := range tried.plan.Machines {
					if m.Name == old && slices.ContainsFunc(m.Tasks, func(task *plan.Task) bool { return !task.Running() }) {
						t.Errorf("seed %d, %s: the machine still takes work", seed, variants[i].Name)
					}
				}
			}
		}
	}
	if removed < int(*variedShops)/2 {
		t.Errorf("only %d machines were removed", removed)
	}
}
