package board

import (
	"cmp"
	"fmt"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/internal/output/explain"
	"github.com/gamx-dev/gamx/internal/output/gantt"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/solver/shop"
)

// The page's types in web/src/board/types.ts repeat those of this file.

// status is what each tab asks for every second.
type status struct {
	Revision int     `json:"revision"`
	Pending  string  `json:"pending"`
	Fault    string  `json:"fault"`
	Search   *search `json:"search"`
	// Answers counts the searches that have ended.
	Answers int `json:"answers"`
}

func (b *Board) status() status {
	s := status{Revision: b.revision, Pending: b.published.Pending, Fault: cmp.Or(b.published.Fault, b.unplannable), Answers: b.answers.Number}
	if b.unreadable != nil {
		s.Fault = b.unreadable.Error()
	}
	if b.search != nil {
		s.Search = b.search.snapshot()
	}
	return s
}

// view is a revision of the board.
type view struct {
	status
	Home    string `json:"home"`
	IsDraft bool   `json:"isDraft"`
	// Undo and Redo say what each would take back or do again.
	Undo       string  `json:"undo"`
	Redo       string  `json:"redo"`
	Effect     *effect `json:"effect"`
	HasProfile bool    `json:"hasProfile"`
	// Published is nil until a plan is, and Plan in an empty home.
	Published *plan.Totals `json:"published"`
	// Listed is whom the published plan has lists for.
	Listed []resource `json:"listed"`
	Plan   *planView  `json:"plan"`
}

type planView struct {
	plan.Totals
	Name      string     `json:"name"`
	Now       shop.Time  `json:"now"`
	Caveats   string     `json:"caveats"`
	Holds     bool       `json:"holds"`
	Zone      string     `json:"zone"`
	Orders    []orderRow `json:"orders"`
	Resources []resource `json:"resources"`
	Products  []string   `json:"products"`
	Chart     gantt.Data `json:"chart"`
}

// orderRow has of an order's reasons only the sentence.
type orderRow struct {
	Name      string     `json:"name"`
	Makes     string     `json:"makes,omitempty"`
	Due       *shop.Time `json:"due,omitempty"`
	Complete  *shop.Time `json:"complete,omitempty"`
	Tardiness shop.Time  `json:"tardiness"`
	Why       string     `json:"why,omitempty"`
}

type resource struct {
	Name  string            `json:"name"`
	Kind  plan.ResourceKind `json:"kind"`
	Group string            `json:"group,omitempty"`
	Count int               `json:"count"`
	// IsFixture says that it stays with jobs, and so cannot be down.
	IsFixture bool `json:"isFixture"`
}

func resourcesOf(p *plan.Plan) (all []resource) {
	for _, r := range p.Resources() {
		all = append(all, resource{r.Name, r.Kind, r.Group, r.Count, r.Time[plan.Hold] > 0})
	}
	return all
}

func (b *Board) view() view {
	v := view{status: b.status(), Home: b.home.Name(), IsDraft: b.isDraft(), Effect: b.effect, HasProfile: b.profile() != nil}
	if len(b.undos) > 0 {
		v.Undo = b.shown.done
	}
	if len(b.redos) > 0 {
		v.Redo = b.redos[len(b.redos)-1].done
	}
	if b.official != nil {
		v.Published, v.Listed = new(b.official.Totals()), resourcesOf(b.official)
	}
	if b.drawn == nil {
		b.drawn = newPlanView(b.shown.Problem, b.checked, b.official)
	}
	v.Plan = b.drawn
	return v
}

// newPlanView marks what differs from the published plan, which may be nil, as may the plan itself.
func newPlanView(problem planning.Problem, p, published *plan.Plan) *planView {
	if p == nil {
		return nil
	}
	p.MarkChangesSince(cmp.Or(published, p))
	v := &planView{
		Totals: p.Totals(), Name: problem.Name, Now: p.Origin(), Caveats: p.Caveats(5), Holds: problem.Holds(),
		Orders: []orderRow{}, Products: []string{}, Resources: resourcesOf(p), Chart: gantt.NewData(p),
	}
	if p.Dated() {
		v.Zone = p.Dates.Date(0).Location().String()
	}
	finished := slices.DeleteFunc(slices.Clone(p.Orders), func(job *plan.Job) bool { return !job.Finished })
	for i, job := range slices.Concat(p.OpenJobs(), finished) {
		o := explain.OrderOf(p, job)
		row := orderRow{Name: o.Name, Makes: o.Makes, Due: o.Due, Complete: o.Complete, Tardiness: o.Tardiness}
		if i < firstOrders {
			row.Why = reason(p, job)
		}
		v.Orders = append(v.Orders, row)
	}
	for _, product := range problem.Spec.Instance.Products {
		v.Products = append(v.Products, product.Name)
	}
	return v
}

// firstOrders is how many the page lists at first. It asks for the reasons of others as it shows them, since all would delay each change.
const firstOrders = 50

func reason(p *plan.Plan, job *plan.Job) string {
	return ptr.Deref(explain.WithReasons(p, job).Why, explain.Account{}).Summary
}

type reasonsRequest struct {
	Names []string `json:"names"`
}

func (b *Board) reasons(r reasonsRequest) (any, error) {
	found := [][2]string{}
	for _, name := range r.Names {
		if job := b.checked.Job(name); job != nil {
			found = append(found, [2]string{name, reason(b.checked, job)})
		}
	}
	return found, nil
}

// namedOrders is how many of those that gain, and of those that lose, an effect names.
const namedOrders = 8

// effect says who gains and who loses by a change.
type effect struct {
	Done string `json:"done"`
	// Diff is nil where there is nothing to compare.
	Diff *explain.Diff `json:"diff,omitempty"`
}

func newEffect(done string, before, after *plan.Plan) *effect {
	if before == nil || after == nil {
		return &effect{Done: done}
	}
	diff, err := explain.Compare(before, after)
	if err != nil {
		return &effect{Done: done}
	}
	named := map[explain.Change]int{}
	diff.Steps, diff.Orders = nil, slices.DeleteFunc(diff.Orders, func(o explain.OrderChange) bool {
		named[o.Change]++
		return named[o.Change] > namedOrders
	})
	return &effect{done, &diff}
}

// orderView is one order with all that can be changed of it.
type orderView struct {
	explain.Story
	Release shop.Time  `json:"release"`
	Steps   []stepView `json:"steps"`
}

type stepView struct {
	Job   string `json:"job"`
	Step  int    `json:"step"`
	Title string `json:"title"`
	// State is open, running or done. A step that is done has no machine and no times.
	State    string    `json:"state"`
	Machine  string    `json:"machine,omitempty"`
	Machines []string  `json:"machines"`
	Start    shop.Time `json:"start"`
	End      shop.Time `json:"end"`
	Pin      *shop.Pin `json:"pin,omitempty"`
}

func newOrderView(d planning.Draft, name string) (*orderView, error) {
	job := d.Checked.Job(name)
	if job == nil {
		return nil, fmt.Errorf("there is no order %q", name)
	}
	v := &orderView{Story: explain.StoryOf(d.Checked, job), Release: job.Release, Steps: []stepView{}}
	lots := job.Lots
	if len(lots) == 0 {
		lots = []*plan.Job{job}
	}
	for _, lot := range lots {
		for i, tasks := range lot.Steps() {
			task := &plan.Task{Job: lot, Step: i + 1, Resource: &plan.Resource{Kind: plan.Machine}}
			step := stepView{Job: lot.Name, Step: i + 1, State: "done"}
			if len(tasks) > 0 {
				if task, step.State = tasks[0], "open"; task.Running() || task.Start < d.Checked.FrozenUntil {
					step.State = "running"
				}
			}
			step.Title, step.Machine, step.Start, step.End, step.Pin = task.Title(), task.Resource.Name, task.Start, task.End, task.Pin
			for _, option := range lot.Operations[i].Alternatives() {
				if !slices.Contains(step.Machines, option.Machine) {
					step.Machines = append(step.Machines, option.Machine)
				}
			}
			v.Steps = append(v.Steps, step)
		}
	}
	return v, nil
}
