package planning_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/input/manifest"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// planned returns a problem that has a schedule, or with nil one that a moment's search finds.
func planned(t *testing.T, in *shop.Instance, floor shop.Floor, schedule *shop.Schedule) planning.Problem {
	t.Helper()
	p := planning.Problem{SchedulingProblem: manifest.New("plant", in)}
	p.Spec.Objective, p.Spec.Progress, p.Spec.Pinned, p.Spec.Costs, p.Spec.InitialSchedule = floor.Objective, floor.Progress, floor.Pinned, floor.Costs, floor.Previous
	if floor.FrozenUntil > 0 {
		p.Spec.FrozenUntil = &floor.FrozenUntil
	}
	if p.Status.Schedule = schedule; schedule == nil {
		options := planning.Options(&p.Spec)
		options.TimeLimit, options.Threads = 2*time.Millisecond, 1
		result, err := solver.Solve(t.Context(), in, options)
		if err != nil {
			t.Fatal(err)
		}
		p.Status.Schedule = result.Schedule
	}
	return p
}

func TestAPromiseHarmsNoOtherOrderUnderAnyRules(t *testing.T) {
	const seeds = 200
	size, ahead := shopgen.Size{Jobs: 8, Steps: 4, Machines: 4, Vehicles: 3}, 0
	for seed := range int64(seeds) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			var p planning.Problem
			if in, floor := shopgen.Intricate(seed, size, shopgen.AllExtras, shopgen.AllParts); seed%3 > 0 {
				p = planned(t, in, floor, nil)
			} else {
				in = shopgen.Mixed(seed, size, shopgen.AllRules)
				floor, schedule := shopgen.Floor(seed, in, shopgen.AllParts)
				p = planned(t, in, floor, schedule)
			}
			base, err := p.Plan(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			inquiry := planning.Inquiry{Rush: seed%5 == 0, TimeLimit: 8 * time.Millisecond, Threads: 1}
			for i := range 1 + int(seed)%2 {
				job, _ := p.OrderLike(base.Orders[(int(seed)+i)%len(base.Orders)].Name, fmt.Sprint("inquiry-", i))
				inquiry.Jobs = append(inquiry.Jobs, job)
			}
			now := base.Origin()
			if seed%4 == 3 {
				now = max(now, shop.Time(int64(base.Makespan+now)/2))
				inquiry.Now = &now
			}
			answer, solved, err := p.Promise(t.Context(), inquiry)
			if err != nil {
				t.Fatal(err)
			}
			if verdict, err := solved.Verify(planning.Previous{}); err != nil || !verdict.Feasible || len(verdict.Misreported) > 0 {
				t.Fatalf("%+v, %v", verdict, err)
			}
			after, err := planning.Options(&solved.Spec).Floor().Outcome(solved.Spec.Instance, solved.Status.Schedule)
			if err != nil {
				t.Fatal(err)
			}
			paid := map[string]shop.Time{}
			for _, delay := range answer.Delayed {
				paid[delay.Name] = delay.By
			}
			for _, job := range base.Orders {
				if job.Due == nil {
					continue
				}
				if harm := max(0, after.Completions[job.Name].Millis()-max(*job.Due, job.Completion).Millis()); harm != paid[job.Name].Millis() || harm > 0 && !inquiry.Rush {
					t.Errorf("%s is harmed by %d thousandths, and pays %s", job.Name, harm, paid[job.Name])
				}
			}
			for _, o := range solved.Status.Schedule.Operations {
				if strings.HasPrefix(o.Job, "inquiry-") && o.Start < now {
					t.Errorf("%+v starts before %s", o, now)
				}
			}
			for _, order := range answer.Orders {
				if *order.Complete != after.Completions[order.Name] || *order.Complete < order.Earliest {
					t.Errorf("%s is complete at %s, and is promised for %s, not before %s", order.Name, after.Completions[order.Name], *order.Complete, order.Earliest)
				} else if *order.Complete < base.Makespan {
					ahead++
				}
			}
		})
	}
	if ahead < seeds/2 && !t.Failed() {
		t.Errorf("only %d new orders are complete before the plan's end", ahead)
	}
}

// queue has jobs of 10 on one machine, each with a due date or with 0 none, planned in that order.
func queue(t *testing.T, dues ...shop.Time) planning.Problem {
	in, schedule := &shop.Instance{Machines: []shop.Machine{{Name: "mill"}}}, &shop.Schedule{}
	for i, due := range dues {
		job := shop.Job{Name: fmt.Sprint(i + 1), Operations: []shop.Operation{{Machine: "mill", Duration: new(shop.Time(10))}}}
		if due > 0 {
			job.Due = &due
		}
		in.Jobs = append(in.Jobs, job)
		schedule.Operations = append(schedule.Operations, shop.ScheduledOperation{Job: job.Name, Step: 1, Machine: "mill", Start: shop.Time(10 * i), End: shop.Time(10*i + 10)})
	}
	return planned(t, in, shop.Floor{}, schedule)
}

func TestAPromiseIsTheEarliestThatHarmsNoOne(t *testing.T) {
	for name, c := range map[string]struct {
		dues    []shop.Time
		inquiry planning.Inquiry
		want    string
	}{
		"it goes behind orders that are just on time":       {[]shop.Time{10, 20, 30}, planning.Inquiry{}, "40"},
		"it goes behind orders that are late":               {[]shop.Time{5, 5, 5}, planning.Inquiry{}, "40"},
		"it pushes back orders that have the time":          {[]shop.Time{10, 30, 40}, planning.Inquiry{}, "20"},
		"it takes the place of one that can go last":        {[]shop.Time{40, 20, 30}, planning.Inquiry{}, "10"},
		"an order without a due date is never late":         {[]shop.Time{10, 0, 30}, planning.Inquiry{}, "20"},
		"what has begun by now goes on":                     {[]shop.Time{90, 90, 90}, planning.Inquiry{Now: new(shop.Time(15))}, "30"},
		"in a rush it goes first, and the least is paid":    {[]shop.Time{35, 20, 30}, planning.Inquiry{Rush: true}, "10, 1 pays 5"},
		"a rush costs nothing where others can go later on": {[]shop.Time{40, 20, 30}, planning.Inquiry{Rush: true}, "10"},
	} {
		p := queue(t, c.dues...)
		job, _ := p.OrderLike("1", "new")
		c.inquiry.Jobs, c.inquiry.TimeLimit = []shop.Job{job}, 200*time.Millisecond
		answer, _, err := p.Promise(t.Context(), c.inquiry)
		if err != nil {
			t.Fatal(err)
		}
		got := []string{answer.Orders[0].Complete.String()}
		for _, delay := range answer.Delayed {
			got = append(got, fmt.Sprintf("%s pays %s", delay.Name, delay.By))
		}
		if strings.Join(got, ", ") != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestNewOrdersAreServedByTheirDueDatesAndKeepThem(t *testing.T) {
	p := queue(t, 10)
	relaxed, _ := p.OrderLike("1", "relaxed")
	urgent, _ := p.OrderLike("1", "urgent")
	urgent.Due, urgent.Weight = new(shop.Time(15)), new(3.0)
	answer, solved, err := p.Promise(t.Context(), planning.Inquiry{Jobs: []shop.Job{relaxed, urgent}, TimeLimit: 20 * time.Millisecond})
	if err != nil || *answer.Orders[0].Complete != 30 || *answer.Orders[1].Complete != 20 || *solved.Status.TotalTardiness != 15 || len(p.Spec.Instance.Jobs) != 1 {
		t.Errorf("%+v, %v", answer, err)
	}
}

func TestAFaultOfANewOrderCountsAmongThose(t *testing.T) {
	p := queue(t, 10, 20)
	for path, job := range map[string]shop.Job{
		"spec.instance.jobs[0].name":                  {Name: "2", Operations: p.Spec.Instance.Jobs[0].Operations},
		"spec.instance.jobs[0].operations[0].machine": {Name: "new", Operations: []shop.Operation{{Machine: "mil", Duration: new(shop.Time(1))}}},
		"spec.instance.jobs[0].product":               {Name: "new", Product: "gear"},
	} {
		_, _, err := p.Promise(t.Context(), planning.Inquiry{Jobs: []shop.Job{job}})
		if faults, _ := errors.AsType[shop.Faults](err); len(faults) != 1 || faults[0].Path != path {
			t.Errorf("got %v, want a fault at %s", err, path)
		}
	}
}
