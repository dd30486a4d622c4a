package plan

import (
	"cmp"
	"slices"
	"sort"

	"github.com/gamx-dev/gamx/solver/shop"
)

// taking is an amount of a resource, in thousandths, over some time. Machines, people, fixtures,
// places and plugs are all taken so, and so one rule tells when each is lacking and who has it.
type taking struct {
	Window
	kind   Kind
	amount int64
	// job is nil for a charge. The taking ends in the course of task, which may be nil, and a hold begins with first.
	job         *Job
	task, first *Task
}

func (r *Resource) take(kind Kind, task *Task, amount int64, start, end shop.Time) {
	if end > start && amount > 0 || kind == Operation {
		r.takings = append(r.takings, taking{Window: Window{start, end}, kind: kind, amount: amount, job: task.Job, task: task})
	}
}

// activity is what a person, a tool or a charger is taken for.
func (t taking) activity() Activity {
	switch t.kind {
	case Changeover:
		return t.task.preparation()
	case Setup:
		return t.task.Work().Phases()[0]
	case Hold:
		return Activity{Cause: Cause{Kind: Hold}, Start: t.Start, End: t.End, Task: t.first, From: t.first.Resource.Name, To: t.task.Resource.Name}
	}
	return t.task.Work()
}

// addTakings gives each resource all that an operation or a trip takes of it.
func (t *Task) addTakings(now shop.Time) {
	begin, start := t.Begin, t.Start
	if t.Running() {
		begin, start = now, now
	}
	t.Resource.take(Busy, t, shop.Whole, begin, t.End)
	for _, need := range t.Needs {
		need.take(Operation, t, t.amounts[need], start, t.End)
	}
	for _, setter := range t.Setters {
		setter.take(Changeover, t, shop.Whole, t.Begin, t.Start)
		setter.take(Setup, t, shop.Whole-t.amounts[setter], t.Start, t.SetUp)
	}
	if t.Queues() && t.afterJob == nil {
		t.Resource.In.take(Place, t, shop.Whole, now, t.Start)
	} else if t.Queues() {
		t.Resource.In.take(Place, t, shop.Whole, t.afterJob.End, t.Start)
	}
}

// Queues reports whether the job waits for an operation in one of a limited number of input places,
// where a vehicle or the report has put it.
func (t *Task) Queues() bool {
	switch {
	case t.Resource.In == nil || t.Running() || !t.occupies():
		return false
	case t.afterJob == nil:
		return t.Job.report.At == t.Resource.Name
	}
	return t.afterJob.Resource.Kind == Vehicle
}

func (j *Job) addHolds(shared map[string]*Resource, now shop.Time) {
	for _, hold := range j.Holds {
		from, to := hold.Steps(j.Job)
		span := slices.DeleteFunc(slices.Clone(j.Tasks), func(t *Task) bool { return t.Resource.Kind != Machine || t.Step < int(from) || t.Step > int(to) })
		if len(span) == 0 {
			continue
		}
		fixture, first, last := shared[hold.Name], span[0], slices.MaxFunc(span, func(a, b *Task) int { return cmp.Compare(a.End, b.End) })
		held := Window{now, last.End}
		if !j.HasBegun(int(from)) {
			held.Start, first.Fixtures = first.Start, append(first.Fixtures, fixture)
		}
		fixture.Tasks = append(fixture.Tasks, first)
		fixture.takings = append(fixture.takings, taking{held, Hold, shop.Whole, j, last, first})
	}
}

// addStay lets a job wait in an output place, until one of its tasks starts or its last wait ends.
func (r *Resource) addStay(job *Job, stay shop.Stay) {
	ending := job.Last()
	if next := sort.Search(len(job.Tasks), func(i int) bool { return job.Tasks[i].Start >= stay.Until }); next < len(job.Tasks) {
		ending = job.Tasks[next]
	}
	r.takings = append(r.takings, taking{Window: Window{stay.Since, stay.Until}, kind: Blocked, amount: shop.Whole, job: job, task: ending})
}

// sortTakings readies them for [Resource.holders].
func (r *Resource) sortTakings() {
	slices.SortStableFunc(r.takings, func(a, b taking) int { return cmp.Compare(a.Start, b.Start) })
	var reach shop.Time
	for _, taken := range r.takings {
		reach = max(reach, taken.End)
		r.reach = append(r.reach, reach)
	}
}

// holders lists the jobs that have the resource within a stretch, each once, but for one.
func (r *Resource) holders(start, end shop.Time, but *Job) (jobs []*Job) {
	seen := map[*Job]bool{nil: true, but: true}
	for _, taken := range r.takings[sort.Search(len(r.reach), func(i int) bool { return r.reach[i] > start }):] {
		if taken.Start >= end {
			break
		}
		if taken.End > max(start, taken.Start) && !seen[taken.job] {
			seen[taken.job], jobs = true, append(jobs, taken.job)
		}
	}
	return jobs
}

// lack is when a resource has less than some amount free.
type lack struct {
	windows Windows
	// endedBy gives the taking that makes room at a time.
	endedBy map[shop.Time]taking
}

// lacking takes an amount that the resource has in all. For 0, it tells when more is taken than that.
func (r *Resource) lacking(amount int64) lack {
	if known, found := r.lacks[amount]; found || r.Unlimited() {
		return known
	}
	type event struct {
		at     shop.Time
		change int64
		taking *taking
	}
	var events []event
	for i := range r.takings {
		if t := &r.takings[i]; t.End > t.Start {
			events = append(events, event{t.Start, t.amount, t}, event{t.End, -t.amount, t})
		}
	}
	slices.SortStableFunc(events, func(a, b event) int { return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(a.change, b.change)) })
	found, spare := lack{endedBy: map[shop.Time]taking{}}, int64(r.Count)*shop.Whole-amount
	for _, e := range events {
		lacked := spare < 0
		if spare -= e.change; spare < 0 && !lacked {
			found.windows = append(found.windows, Window{Start: e.at})
		} else if spare >= 0 && lacked {
			found.windows[len(found.windows)-1].End, found.endedBy[e.at] = e.at, *e.taking
		}
	}
	found.windows = Union(found.windows)
	r.lacks[amount] = found
	return found
}
