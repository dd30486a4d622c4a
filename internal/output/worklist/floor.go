package worklist

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Selection says which lists the floor gets. The zero value is everyone's, for the whole plan.
type Selection struct {
	// For names machines, work centres, people, tools, vehicles or chargers. The default is each that has work.
	For []string
	// Day is a date, or "today" or "tomorrow", which count from Today.
	Day   string
	Today time.Time
	// Shift is hours that begin on that day, such as "22:00-06:00". Without a day it is the plan's first such shift.
	Shift string
}

// Floor is the lists that are handed out: what each makes, when, and where it comes from and goes to.
type Floor struct {
	plan   *plan.Plan
	period period
	lists  []floorList
	// assemblies gives the jobs that wait for a part.
	assemblies map[*plan.Job][]string
}

// floorList is the work of one resource, or of the machines of a work centre.
type floorList struct {
	Kind, Name string
	// Entries have a cell for each of [floorColumns] that applies, their "activity" and their "stretch".
	Entries   []facts
	resources []*plan.Resource
}

// stretch is an entry's times as numbers. Work is the part within the period, without pauses.
type stretch struct{ start, end, work shop.Time }

var floorColumns = []string{"start", "end", "time", "machine", "vehicle", "job", "product", "quantity", "step", "operation", "from", "arrives", "to", "leaves", "notes", "labels"}

// NewFloor returns the selected lists. An error says what is wrong with the selection.
func NewFloor(p *plan.Plan, selection Selection) (f *Floor, err error) {
	f = &Floor{plan: p, assemblies: map[*plan.Job][]string{}}
	if f.period, err = selection.period(p); err != nil {
		return nil, err
	}
	lists, err := selection.lists(p)
	if err != nil {
		return nil, err
	}
	for _, job := range p.Jobs {
		for _, part := range job.Parts {
			f.assemblies[part] = slices.Compact(append(f.assemblies[part], job.Order()))
		}
	}
	for _, l := range lists {
		f.fill(&l)
		if len(selection.For) > 0 || slices.ContainsFunc(l.Entries, func(e facts) bool { return e["done"] != nil }) {
			f.lists = append(f.lists, l)
		}
	}
	if len(f.lists) == 0 {
		f.lists = []floorList{{Kind: "plant", Name: cmp.Or(p.Name, "Plan")}}
	}
	return f, nil
}

// lists has no entries yet.
func (s Selection) lists(p *plan.Plan) (chosen []floorList, err error) {
	var all []floorList
	centres := map[string][]*plan.Resource{}
	for _, r := range append(p.Resources(), p.Chargers...) {
		all = append(all, floorList{Kind: string(r.Kind), Name: r.Name, resources: []*plan.Resource{r}})
		centres[r.Group] = append(centres[r.Group], r)
	}
	if len(s.For) == 0 {
		return all, nil
	}
	delete(centres, "")
	for _, name := range slices.Sorted(maps.Keys(centres)) {
		all = append(all, floorList{Kind: "work centre", Name: name, resources: centres[name]})
	}
	for _, name := range s.For {
		var names []string
		before := len(chosen)
		for _, l := range all {
			isIt := func(own string) bool { return strings.EqualFold(own, name) }
			if names = append(names, l.Name); isIt(l.Name) || l.Kind == string(plan.Machine) && slices.ContainsFunc(l.resources[0].Aliases, isIt) {
				chosen = append(chosen, l)
			}
		}
		if len(chosen) == before {
			return nil, fmt.Errorf("the plan has no machine, work centre, person or vehicle %q: it has %s", name, plaintext.Some(names, 30))
		}
	}
	return chosen, nil
}

func (f *Floor) fill(l *floorList) {
	var activities []plan.Activity
	for _, resource := range l.resources {
		activities = append(activities, resource.Activities()...)
	}
	for _, a := range withSetups(activities) {
		// Work that pauses for the whole period is not on its list.
		work := a.Pauses.Gaps(max(a.Start, f.period.Start), min(a.End, f.period.End)).Length()
		if work == 0 && (a.End > a.Start || a.Start < f.period.Start || a.Start >= f.period.End) {
			continue
		}
		entry, where := f.entry(a, work), a.Resource
		if a.Task != nil {
			where = a.Task.Resource
		}
		if where.Name != l.Name && a.Kind != plan.Hold {
			entry[string(where.Kind)] = text(where.Name)
		}
		l.Entries = append(l.Entries, entry)
	}
}

func (f *Floor) entry(a plan.Activity, work shop.Time) facts {
	cells := facts{"activity": a.Kind, "stretch": stretch{a.Start, a.End, work}, "start": f.when(a.Start), "end": f.when(a.End), "time": f.plan.Hours(work), "operation": string(a.Kind)}
	task := a.Task
	if a.Charge != nil {
		cells["done"], cells["from"], cells["to"] = "☐", text(a.From), text(a.To)
	}
	if task == nil {
		cells["notes"] = text(strings.Join(f.plan.Remarks(a), "; "))
		return cells
	}
	job, notes := task.Job, append(f.carryOver(a), f.plan.Remarks(a)...)
	cells["done"], cells["job"], cells["product"] = "☐", text(job.Name), text(job.Product)
	switch a.Kind {
	case plan.Operation:
		cells["step"], cells["operation"], cells["quantity"] = text(task.Number()), text(task.OperationName()), pieces(job, task.Labels())
		cells["labels"] = text(task.FloorLabels())
		cells["from"], cells["arrives"] = f.origin(task)
		cells["to"], cells["leaves"] = f.destination(task)
	case plan.Setup:
		cells["step"], notes = text(task.Number()), append(notes, task.OperationName())
	case plan.Changeover:
		cells["step"], notes = text(task.Number()), append(notes, a.From+" → "+a.To)
	case plan.Trip:
		cells["from"], cells["to"], cells["quantity"], cells["labels"] = text(a.From), text(a.To), pieces(job, nil), text(job.OtherLabels())
	case plan.EmptyRun, plan.Hold:
		cells["from"], cells["to"] = text(a.From), text(a.To)
	}
	cells["notes"] = text(plaintext.Join("; ", notes...))
	return cells
}

// pieces is a step's own quantity, or else its job's.
func pieces(job *plan.Job, step shop.Labels) any {
	count := cmp.Or(text(step[plan.LabelQuantity]), detailFacts(job, nil)["quantity"])
	if unit := job.Labels[plan.LabelUnit]; unit != "" && count != nil {
		return text(plain(count) + " " + unit)
	}
	return count
}

// carryOver tells of the work that lies outside the period.
func (f *Floor) carryOver(a plan.Activity) (notes []string) {
	if before := a.Pauses.Gaps(a.Start, f.period.Start); len(before) > 0 {
		notes = append(notes, "carried over, after "+f.plan.Hours(before.Length()))
	}
	if rest := a.Pauses.Gaps(f.period.End, a.End); len(rest) > 0 {
		notes = append(notes, fmt.Sprintf("goes on %s, for %s", plain(f.when(rest[0].Start)), f.plan.Hours(rest.Length())))
	}
	return notes
}

// origin is where an operation's job comes from, with an assembly's parts, and who brings it when.
func (f *Floor) origin(task *plan.Task) (from, arrives any) {
	place := task.Job.Place()
	if before, _ := task.Neighbours(); before != nil && before.Resource.Kind == plan.Vehicle {
		place, arrives = before.From, text(plain(f.when(before.End))+" by "+before.Resource.Name)
	} else if before != nil {
		place = before.Resource.Name
	}
	if len(task.Job.Parts) > 0 && task.Step == task.Job.Tasks[0].Step {
		var parts []string
		for _, part := range task.Job.Parts {
			parts = slices.Compact(append(parts, part.Order()))
		}
		place = plaintext.Join("; ", place, "parts "+strings.Join(parts, ", "))
	}
	return text(place), arrives
}

// destination is where an operation's job goes next, with the assemblies that then wait for it, and who fetches it when.
func (f *Floor) destination(task *plan.Task) (to, leaves any) {
	place := ""
	if _, after := task.Neighbours(); after != nil && after.Resource.Kind == plan.Vehicle {
		place, leaves = after.To, text(plain(f.when(after.Start))+" by "+after.Resource.Name)
	} else if after != nil {
		place = after.Resource.Name
	}
	if assemblies := f.assemblies[task.Job]; len(assemblies) > 0 && task.Step == len(task.Job.Operations) {
		place = plaintext.Join("; ", place, "for "+strings.Join(assemblies, ", "))
	}
	return text(cmp.Or(place, "finished")), leaves
}

// when leaves out the day on which a shift or a day begins.
func (f *Floor) when(t shop.Time) any {
	cell := moment(f.plan, t)
	date, isDate := cell.(dateCell)
	if !isDate {
		return cell
	}
	if date.text = f.plan.Moment(t); f.period.End < shop.MaxTime {
		date.text = strings.TrimPrefix(date.text, f.plan.Day(f.plan.Dates.Date(f.period.Start))+" ")
	}
	return date
}
