package schedule

import (
	"errors"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/solver/shop"
)

// A workbook shows each step on the sheet "Plan", and again on the sheets of its machine or vehicle
// and of its people and tools. An edit on any one of them counts.

// origin says whether a row is as gamx wrote it.
type origin uint8

const (
	unknown origin = iota
	asWritten
	edited
)

// merger carries the edits of a workbook's other sheets into the rows of its sheet "Plan".
type merger struct {
	plan  []row
	index map[step]int
	// sheets holds the names of the other sheets, and owners whose lists they are.
	sheets map[string]bool
	owners map[owner]source.Place
	// listed gives the sheet that has a step.
	listed map[listing]string
	faults []error
}

type owner struct {
	name         string
	trip, person bool
}

// listing is a step in a person's list, or without a person in that of a machine or a vehicle.
type listing struct {
	step
	person string
}

func merge(plan list, others []list) ([]row, error) {
	m := merger{plan: plan.rows, index: map[step]int{}, sheets: map[string]bool{}, owners: map[owner]source.Place{}, listed: map[listing]string{}}
	for i, r := range m.plan {
		m.index[r.step] = i
	}
	for _, l := range others {
		m.sheets[l.Sheet] = true
	}
	for _, l := range others {
		for _, r := range l.rows {
			m.take(r)
		}
		if !slices.ContainsFunc(l.rows, func(r row) bool { return r.origin != edited }) {
			m.owners[owner{l.Sheet, false, l.ofPerson}], m.owners[owner{l.Sheet, true, l.ofPerson}] = l.Place, l.Place
		}
	}
	return slices.DeleteFunc(m.plan, m.isDeleted), errors.Join(m.faults...)
}

func (m *merger) refuse(at source.Place, format string, args ...any) {
	if len(m.faults) < source.MaxFaults {
		m.faults = append(m.faults, at.Errorf(format, args...))
	}
}

func (m *merger) take(r row) {
	own, key := owner{r.resource, r.trip, false}, listing{r.step, r.person}
	if r.person != "" {
		own = owner{r.person, false, true}
	}
	if r.origin != edited {
		m.owners[own] = r.list.Place
	}
	twice := m.listed[key] == r.list.Sheet
	m.listed[key] = r.list.Sheet
	i, planned := m.index[r.step]
	switch {
	case twice:
		m.refuse(r.at("job"), "%s is on this sheet twice: delete one of its rows", r.step)
	case r.origin != edited && r.list.isOwn && own.name != r.list.Sheet && m.sheets[own.name]:
		m.refuse(r.at("resource"), "%s is on the sheet of another: to move it, write that name in this cell", r.step)
	case planned:
		m.join(&m.plan[i], r)
	case r.origin == asWritten:
		// It was deleted from "Plan".
	case r.origin == edited && r.person == "":
		m.index[r.step], m.plan = len(m.plan), append(m.plan, r)
	default:
		m.refuse(r.at("job"), `%s is not on the sheet "Plan": add it there, or delete it here`, r.step)
	}
}

// join settles between the row that counts so far and another of the same step.
func (m *merger) join(current *row, r row) {
	if r.person != "" {
		r.needs = current.needs
	}
	field := r.differsFrom(current.entry)
	switch {
	case r.person != "" && r.origin != asWritten && !r.implied && !slices.Contains(current.needs, r.person):
		m.refuse(r.at("resource"), "%s does not have %s in %s: name a step's people and tools there", r.step, source.Quote(r.person), current.cell("resources"))
	case field == "", r.origin == asWritten && current.origin == edited:
	case r.origin == edited && current.origin == asWritten:
		*current = r
	default:
		m.refuse(r.at(field), "%s differs from %s, and either may be meant: make the two rows alike, or delete this sheet", r.step, current.cell(field))
	}
}

// isDeleted reports whether a row of "Plan" is gone from the sheet of its machine or vehicle.
func (m *merger) isDeleted(r row) bool {
	if r.origin == edited {
		return false
	}
	lacks := func(own owner, person string) bool {
		sheet, hasSheet := m.owners[own]
		_, isListed := m.listed[listing{r.step, person}]
		if hasSheet && !isListed && (own.person || r.origin == unknown) {
			m.refuse(sheet, "lacks %s, which %s gives it: change that too, or delete this sheet", r.step, r.cell("job"))
		}
		return hasSheet && !isListed
	}
	if lacks(owner{r.resource, r.trip, false}, "") {
		return true
	}
	for _, person := range r.needs {
		lacks(owner{person, false, true}, person)
	}
	return false
}

// findEdits finds the edits of a workbook without checksums, if it was written from this schedule:
// each of its steps must then be on some sheet as it is in the schedule.
func findEdits(own *shop.Schedule, lists []list) {
	written, found := map[step]entry{}, map[step]bool{}
	for _, e := range entriesOf(own) {
		written[e.step] = e
	}
	isAsWritten := func(r row) bool {
		was, known := written[r.step]
		holds := r.implied || slices.Contains(was.needs, r.person)
		if holds {
			r.needs = was.needs
		}
		return known && r.differsFrom(was) == "" && (r.person == "" || holds)
	}
	for _, l := range lists {
		for _, r := range l.rows {
			found[r.step] = found[r.step] || isAsWritten(r)
		}
	}
	for s := range written {
		if !found[s] {
			return
		}
	}
	for _, l := range lists {
		for i, r := range l.rows {
			if r.origin == unknown && isAsWritten(r) {
				l.rows[i].origin = asWritten
			} else if r.origin == unknown {
				l.rows[i].origin = edited
			}
		}
	}
}
