package planning

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/api/equality"

	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/output/explain"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// A promise searches for timePerOrder of the plan, within these limits, since someone waits for the answer.
const timePerOrder, leastPromiseTime, mostPromiseTime = 6 * time.Millisecond, 500 * time.Millisecond, 15 * time.Second

// Inquiry asks when new orders can be complete.
type Inquiry struct {
	// File is any table of orders, or a manifest with only jobs, which Options say how to read. Without it, the orders are Jobs.
	File    *formats.File
	Options formats.Options
	Jobs    []shop.Job
	// Rush lets other orders pay for an earlier date.
	Rush bool
	// Now, if set, is the present time, until which the floor is taken to have kept to the plan.
	Now *shop.Time
	// TimeLimit and Threads may be 0.
	TimeLimit time.Duration
	Threads   int
}

// OrderLike returns a new order with the routing, the quantity and the weight of one of the problem's. It has none of its dates or links.
func (p Problem) OrderLike(model, name string) (job shop.Job, found bool) {
	jobs := cmp.Or(p.Spec.Instance, &shop.Instance{}).Jobs
	i := slices.IndexFunc(jobs, func(job shop.Job) bool { return job.Name == model })
	if i < 0 {
		return job, false
	}
	job = *jobs[i].DeepCopy()
	job.Name, job.After, job.Release, job.ReleaseAt, job.Due, job.DueAt = name, nil, 0, "", nil, ""
	// The ERP's records are the model's own.
	delete(job.Labels, plan.LabelID)
	for _, operation := range job.Operations {
		delete(operation.Labels, plan.LabelID)
	}
	return job, true
}

// Promise tells when new orders can be complete if no other becomes late, or later than it is late already. It also returns the solved
// problem that shows it. Orders are served by their due dates, and then as they are given. When ctx ends, the answer is the best so far.
func (p Problem) Promise(ctx context.Context, inquiry Inquiry) (answer explain.Promise, solved Problem, err error) {
	defer RecoverSearch(&err)
	began := time.Now()
	base, err := p.Plan(ctx)
	if err != nil {
		return answer, solved, err
	}
	if base.Earlier || base.Outline {
		return answer, solved, shop.Faults{{Code: shop.Conflict, Cause: "the schedule of " + p.Name + " is that of an earlier version, so nothing can be promised on it: " + p.describeState()}}
	}
	s, err := p.withOrders(base.Plan, inquiry)
	if err != nil {
		return answer, solved, err
	}
	usual := min(mostPromiseTime, max(leastPromiseTime, timePerOrder*time.Duration(len(s.Instance.Jobs))))
	s.Options.TimeLimit = cmp.Or(inquiry.TimeLimit, max(usual/2, usual-time.Since(began)))
	s.Options.Threads = cmp.Or(inquiry.Threads, s.Options.Threads)
	admitted, err := solver.Admit(ctx, s.Instance, s.Options, admission(base.Plan, s.Instance.Jobs[len(base.Orders):], inquiry.Rush))
	if err == nil {
		solved, err = s.Solved(&admitted.Result, nil)
	}
	if err != nil {
		return answer, Problem{}, inquiry.locate(err, len(base.Orders))
	}
	shown, err := solved.Plan(ctx)
	if err == nil {
		answer, err = explain.PromiseOf(base.Plan, shown.Plan, admitted.Earliest, inquiry.Rush)
	}
	if err == nil && !inquiry.Rush && len(answer.Delayed) > 0 {
		err = fmt.Errorf("from %s on, the plan cannot be followed without delaying %q, even before any new order: solve it again first", base.Moment(answer.Now), answer.Delayed[0].Name)
	}
	if err == nil {
		solved, err = s.commit(admitted.Result, shown.Plan, len(base.Orders))
	}
	if err != nil {
		return explain.Promise{}, Problem{}, err
	}
	return answer, solved, nil
}

// commit returns the solved problem in which each new order without a due date is due when it is promised, so that the next promise keeps to that.
func (s Search) commit(result solver.Result, shown *plan.Plan, planned int) (Problem, error) {
	s.problem = s.problem.copied()
	spec := &s.problem.Spec
	spec.Instance = spec.Instance.DeepCopy()
	for i, order := range shown.Orders[planned:] {
		if job := &spec.Instance.Jobs[planned+i]; order.Due == nil {
			var due shop.Time
			if due, job.DueAt = shown.Fields(order.Completion); job.DueAt == "" {
				job.Due = &due
			}
		}
	}
	if Objective(spec) != s.Options.Objective {
		spec.Objective = s.Options.Objective // A first due date would change the default.
	}
	if spec.Costs != nil {
		// An early lot now stays in the plant until its order is due.
		outcome, err := s.Options.Floor().Outcome(spec.Instance, result.Schedule)
		if err != nil {
			return Problem{}, err
		}
		result.Score = outcome.Score
	}
	return s.Solved(&result, nil)
}

// withOrders prepares the problem that has the new orders too, and starts from the plan.
func (p Problem) withOrders(base *plan.Plan, inquiry Inquiry) (_ Search, err error) {
	next, floor := p.copied(), p.answered().Options().Floor()
	spec := &next.Spec
	if inquiry.File == nil {
		spec.Instance, err = formats.AddJobs(p.Spec.Instance, inquiry.Jobs)
	} else if spec.Instance, err = formats.AddOrders(p.Spec.Instance, *inquiry.File, inquiry.Options); err == nil {
		err = p.holdsIn(*spec.Instance, floor)
	}
	if err != nil {
		return Search{}, err
	}
	spec.Progress, next.place = plan.WithJobPlaces(p.Spec.Instance, floor, base.Schedule), nil
	previous := p.AsPrevious()
	previous.NewPlant = true
	if now := inquiry.Now; now != nil && *now < base.Origin() {
		return Search{}, shop.Refuse(shop.OutOfRange, "", "%s is before the plan's own present time, %s", base.Dates.Format(*now), base.Dates.Format(base.Origin()))
	} else if now != nil && *now > base.Origin() {
		spec.Progress, spec.FrozenUntil, spec.FrozenUntilAt = base.ProgressAt(*now), nil, ""
		spec.Progress.Jobs = append([]shop.JobProgress{}, spec.Progress.Jobs...)
		// Its breaks were those of the earlier report.
		previous.Schedule = new(*previous.Schedule)
		previous.Schedule.Breaks = nil
	}
	s, err := next.Prepare(previous)
	if err == nil && Request(spec).Frozen() > 0 {
		// A frozen past can only be verified against the schedule that it came from.
		s.problem.Spec.InitialSchedule, s.FromInitialSchedule = base.Schedule, true
	}
	return s, inquiry.locate(err, len(base.Orders))
}

// holdsIn refuses an instance whose plant, as options or the orders' file have changed it, no longer has room for the problem's schedule.
func (p Problem) holdsIn(instance shop.Instance, floor shop.Floor) error {
	instance.Jobs = instance.Jobs[:len(p.Spec.Instance.Jobs)]
	changed := p.copied()
	changed.Spec.Instance, changed.Status.ScheduleClock = &instance, p.scheduleClock()
	if err := changed.CheckClock(); err != nil || equality.Semantic.DeepEqual(&instance, p.Spec.Instance) {
		return err
	}
	if _, err := plan.New(&instance, floor, p.Status.Schedule); err != nil {
		cause, _, _ := strings.Cut(err.Error(), "\n")
		return shop.Refuse(shop.Conflict, "", "the plant that comes with the orders is not the one that %s was planned for: leave it out, or solve the plan again with it (%s)", p.Name, cause)
	}
	return nil
}

// admission limits each order that has a due date to that, or to its completion if it is late.
func admission(base *plan.Plan, added []shop.Job, rush bool) solver.Admission {
	a := solver.Admission{Limits: map[string]shop.Time{}, Rush: rush}
	for _, job := range base.Orders {
		if job.Due != nil {
			a.Limits[job.Name] = max(*job.Due, job.Completion)
		}
	}
	due := func(job shop.Job) shop.Time {
		if job.DueAt != "" {
			date, _ := base.Dates.Parse(job.DueAt, true) // The job is valid.
			return date
		}
		return *cmp.Or(job.Due, new(shop.Time(shop.MaxTime)))
	}
	for _, job := range slices.SortedStableFunc(slices.Values(added), func(a, b shop.Job) int { return cmp.Compare(due(a), due(b)) }) {
		a.Orders = append(a.Orders, job.Name)
	}
	return a
}

// locate lets the faults of new orders count among those, and not among all jobs of the instance.
func (inquiry Inquiry) locate(err error, planned int) error {
	const jobs = "spec.instance.jobs[%d]"
	faults, _ := errors.AsType[shop.Faults](err)
	for i, fault := range faults {
		var position int
		if _, unread := fmt.Sscanf(fault.Path, jobs, &position); unread == nil && position >= planned {
			faults[i].Path = strings.Replace(fault.Path, fmt.Sprintf(jobs, position), fmt.Sprintf(jobs, position-planned), 1)
			faults[i].Place = cmp.Or(inquiry.File, &formats.File{}).Name
		}
	}
	return err
}
