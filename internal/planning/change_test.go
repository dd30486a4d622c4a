package planning_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/input/manifest"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/solver/shop"
)

func randomDraft(t *testing.T, seed int64) planning.Draft {
	t.Helper()
	size := shopgen.Size{Jobs: 7, Steps: 4, Machines: 4, Vehicles: 2}
	in, floor := shopgen.Intricate(seed, size, shopgen.AllExtras, shopgen.AllParts)
	if seed%2 == 0 {
		in, floor = shopgen.Varied(seed, size), shop.Floor{}
	}
	p := planning.Problem{SchedulingProblem: manifest.New("shop", in)}
	p.Spec.Progress, p.Spec.Costs = floor.Progress, floor.Costs
	draft, own, err := p.AsDraft(t.Context())
	if err != nil || own {
		t.Fatalf("seed %d: a problem without a schedule gives %v, and own is %t", seed, err, own)
	}
	return draft
}

func openSteps(d planning.Draft) (tasks []*plan.Task) {
	for _, machine := range d.Checked.Machines {
		tasks = append(tasks, slices.DeleteFunc(slices.Clone(machine.Tasks), (*plan.Task).Running)...)
	}
	return tasks
}

func when(t shop.Time) planning.When { return planning.When(t.String()) }

func TestEachChangeGivesAPlanThatVerifiesAndLeavesItsDraftAlone(t *testing.T) {
	made := map[int]int{}
	for seed := range int64(140) {
		d, dice := randomDraft(t, seed), rand.New(rand.NewPCG(uint64(seed), 1))
		for range 4 {
			tasks := openSteps(d)
			if len(tasks) == 0 {
				break
			}
			task, now, later := tasks[dice.IntN(len(tasks))], d.Checked.Origin(), plan.Sum(d.Checked.Makespan, 5)
			changes := []planning.Change{
				{Pin: &planning.PinChange{Job: task.Job.Name, Step: int32(task.Step), Machine: task.Resource.Name, Start: when(task.Start)}},
				{Order: &planning.OrderChange{Name: task.Job.Order(), Due: when(task.End), Weight: 3}},
				{Down: &planning.DownChange{Name: task.Resource.Name, Start: when(now), End: when(later)}},
				{Floor: &planning.FloorChange{Now: when(task.Start)}},
				{Floor: &planning.FloorChange{Job: task.Job.Name, Done: int32(task.Step)}},
			}
			kind, before := dice.IntN(len(changes)), request.Digest(d.SchedulingProblem)
			next, done, err := d.Change(t.Context(), changes[kind])
			if request.Digest(d.SchedulingProblem) != before {
				t.Fatalf("seed %d: %s has changed the draft before it, which undo needs", seed, done)
			}
			// Only a job's parts may stand in the way.
			if _, refused := errors.AsType[shop.Faults](err); refused && kind == 4 && len(task.Job.Parts) > 0 {
				continue
			} else if err != nil {
				t.Errorf("seed %d: %s: %v", seed, done, err)
				continue
			}
			if v, err := next.Verify(planning.Previous{}); err != nil || v.Broken != nil || v.Misreported != nil {
				t.Fatalf("seed %d: after %q: %v, %+v", seed, done, err, v)
			}
			if diff := gocmp.Diff(d.Status.Schedule.Operations, next.Status.Schedule.Operations); kind == 0 && diff != "" {
				t.Errorf("seed %d: pinning a step where it is has moved work:\n%s", seed, diff)
			}
			if kind == 4 && !next.Checked.Job(task.Job.Name).HasBegun(task.Step) {
				t.Errorf("seed %d: after %q the step is still planned", seed, done)
			}
			d = next
			made[kind]++
		}
	}
	for kind := range 5 {
		if made[kind] < 40 {
			t.Errorf("only %d changes of kind %d were made", made[kind], kind)
		}
	}
}

func TestAPublishedDraftBecomesThePlanAsItIs(t *testing.T) {
	for seed := range int64(60) {
		d := randomDraft(t, seed)
		object := manifest.New("shop", d.Spec.Instance)
		object.Spec.Progress = d.Spec.Progress
		publication, err := d.Publication(object, planning.Problem{SchedulingProblem: object})
		if object.Spec = publication.Spec; err != nil {
			t.Fatal(seed, err)
		}
		search, err := planning.Problem{SchedulingProblem: object}.Prepare(planning.Previous{})
		if err != nil {
			t.Fatal(seed, err)
		}
		solved, err := search.Solve(t.Context())
		if err != nil {
			t.Fatal(seed, err)
		}
		if diff := gocmp.Diff(d.Status.Schedule, solved.Status.Schedule); diff != "" {
			t.Errorf("seed %d: the schedule differs:\n%s", seed, diff)
		}
		if search, err = solved.Prepare(planning.Previous{}); err != nil || search.Options.Keep {
			t.Errorf("seed %d: a schedule that has served is kept again, with no search: %v", seed, err)
		}
	}
}

func TestAChangeNamesItsFieldAtFault(t *testing.T) {
	d := randomDraft(t, 2)
	machine := d.Checked.Machines[0].Name
	for want, change := range map[string]planning.Change{
		"end":  {Down: &planning.DownChange{Name: machine, Start: "9", End: "3"}},
		"name": {Down: &planning.DownChange{Name: "nobody", Start: "1", End: "3"}},
		"due":  {Order: &planning.OrderChange{Name: d.Checked.Orders[0].Name, Due: "soon", Weight: 1}},
		"now":  {Floor: &planning.FloorChange{Now: "-4"}},
	} {
		_, _, err := d.Change(t.Context(), change)
		if faults, _ := errors.AsType[shop.Faults](err); len(faults) != 1 || faults[0].Path != want {
			t.Errorf("got %s, want a fault at %s", fmt.Sprint(err), want)
		}
	}
}

// A move may be refused only for a pin, which no move may break.
func TestAMoveGoesToTheFirstStartThatFitsAndKeepsEarlierPins(t *testing.T) {
	var made, slipped int
	for seed := range int64(100) {
		d, dice := randomDraft(t, seed), rand.New(rand.NewPCG(uint64(seed), 2))
		for range 4 {
			tasks := openSteps(d)
			if len(tasks) == 0 {
				break
			}
			task := tasks[dice.IntN(len(tasks))]
			wanted := max(d.Checked.Origin(), plan.Sum(task.Start, shop.Time(dice.IntN(61)-30)))
			next, done, err := d.Change(t.Context(), planning.Change{Pin: &planning.PinChange{Job: task.Job.Name, Step: int32(task.Step), Start: when(wanted)}})
			if err != nil {
				if !strings.Contains(err.Error(), "where it is pinned: free it first") {
					t.Errorf("seed %d: %s: %v", seed, done, err)
				}
				continue
			}
			if v, err := next.Verify(planning.Previous{}); err != nil || v.Broken != nil {
				t.Fatalf("seed %d: after %q: %v, %+v", seed, done, err, v)
			}
			own := next.Checked.Pinned[len(next.Checked.Pinned)-1]
			if says := strings.HasSuffix(done, "the first start that fits"); *own.Start < wanted || says != (*own.Start > wanted) {
				t.Errorf("seed %d: %q for a move to %s", seed, done, wanted)
			} else if made++; says {
				slipped++
			}
			for _, pin := range d.Spec.Pinned {
				if (pin.Job != own.Job || pin.Step != own.Step) && !slices.Contains(next.Spec.Pinned, pin) {
					t.Errorf("seed %d: %q has changed the pin %+v", seed, done, pin)
				}
			}
			d = next
		}
	}
	if made < 340 || slipped == 0 || slipped > made/2 {
		t.Errorf("%d of 400 moves were made, and %d of those went on to a later start", made, slipped)
	}
}

// twoMachines has three orders that take 10 on a and then 10 on b, from 0, 10 and 20 on.
func twoMachines(t *testing.T) planning.Draft {
	t.Helper()
	in := &shop.Instance{Machines: []shop.Machine{{Name: "a"}, {Name: "b"}}}
	for i, name := range []string{"x", "y", "z"} {
		steps := []shop.Operation{{Machine: "a", Duration: new(shop.Time(10))}, {Machine: "b", Duration: new(shop.Time(10))}}
		in.Jobs = append(in.Jobs, shop.Job{Name: name, Release: shop.Time(10 * i), Operations: steps})
	}
	d, _, err := planning.Problem{SchedulingProblem: manifest.New("shop", in)}.AsDraft(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestPinsGiveWayInAPlannersWords(t *testing.T) {
	move := func(job string, step int32, start planning.When) planning.Change {
		return planning.Change{Pin: &planning.PinChange{Job: job, Step: step, Start: start}}
	}
	d, _, err := twoMachines(t).Change(t.Context(), move("y", 2, "20"))
	if err != nil {
		t.Fatal(err)
	}
	for want, change := range map[string]planning.Change{
		"Pinned z, step 2 to b at 30, the first start that fits":                  move("z", 2, "0"),
		"Pinned x, step 2 to b at 30, the first start that fits":                  move("x", 2, "15"),
		"y, step 2 could then not start at 20, where it is pinned: free it first": move("y", 1, "40"),
		"Marked b down 30 to 50": {Down: &planning.DownChange{Name: "b", Start: "30", End: "50"}},
		"Marked a down 5 to 25. Freed y, step 2, which can no longer start at 20":                  {Down: &planning.DownChange{Name: "a", Start: "5", End: "25"}},
		"Changed the dates or the priority of y. Freed y, step 2, which can no longer start at 20": {Order: &planning.OrderChange{Name: "y", Release: "15", Weight: 1}},
	} {
		next, got, err := d.Change(t.Context(), change)
		if err != nil {
			got = err.Error()
		} else if kept := slices.Contains(next.Spec.Pinned, d.Spec.Pinned[0]); kept == strings.Contains(want, "Freed") {
			t.Errorf("after %q it is %t that the pin is kept", got, kept)
		}
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAChangeDisturbsFewOrdersUnderEveryRule(t *testing.T) {
	for name, add := range map[string]func(*shop.Instance){
		"places and batteries": func(in *shop.Instance) {
			for i := range in.Machines {
				in.Machines[i].Buffer = &shop.Buffer{In: new(int32(2)), Out: new(int32(2))}
			}
			for i := range in.Transport.Vehicles {
				in.Transport.Vehicles[i].Battery = &shop.Battery{RunTime: 300, ChargeTime: 50}
			}
			in.Transport.Chargers = []shop.Charger{{Location: "store", Count: new(int32(3))}}
		},
		"setters and fixtures": func(in *shop.Instance) {
			in.Resources = []shop.Resource{{Name: "setter", Count: new(int32(3))}, {Name: "fixture", Count: new(int32(2))}}
			for i := range in.Machines {
				in.Machines[i].SetupNeeds = []string{"setter"}
			}
			for i := 0; i < len(in.Jobs); i += 10 {
				in.Jobs[i].Holds = []shop.Hold{{Name: "fixture"}}
			}
		},
	} {
		in := shopgen.Workshop(1, 500)
		add(in)
		d, _, err := planning.Problem{SchedulingProblem: manifest.New("shop", in)}.AsDraft(t.Context())
		if err != nil {
			t.Fatal(name, err)
		}
		const changes = 18
		later, dice := 0, rand.New(rand.NewPCG(1, 3))
		for i := range changes {
			tasks := slices.DeleteFunc(openSteps(d), func(task *plan.Task) bool {
				return slices.ContainsFunc(d.Spec.Pinned, func(pin shop.Pin) bool { return pin.Job == task.Job.Name })
			})
			task := tasks[dice.IntN(len(tasks))]
			next, done, err := d.Change(t.Context(), []planning.Change{
				{Pin: &planning.PinChange{Job: task.Job.Name, Step: int32(task.Step), Start: when(task.Start + 60)}},
				{Pin: &planning.PinChange{Job: task.Job.Name, Step: int32(task.Step), Start: when(task.Start - 30)}},
				{Down: &planning.DownChange{Name: task.Resource.Name, Start: when(task.Start), End: when(task.Start + 60)}},
			}[i%3])
			if err != nil {
				t.Fatalf("%s: %s: %v", name, done, err)
			}
			for _, order := range next.Checked.Orders {
				if order.Completion > d.Checked.Job(order.Name).Completion {
					later++
				}
			}
			d = next
		}
		if later > 4*changes {
			t.Errorf("%s: %d changes made an order later %d times, among %d orders", name, changes, later, len(in.Jobs))
		}
	}
}
