package orders

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// machines holds each text of the machine column, and of the columns of needs, once.
type machines struct {
	cells        []*machineCell
	cellByText   map[string]*machineCell
	needsByCells map[string][][]string
	// groupOf has the group that a row gives beside its machine.
	groupOf map[string]string
}

// machineCell is a text that may list alternatives.
type machineCell struct {
	text    string
	mention draft.Mention
	// isGroup says that a row names only the group.
	isGroup bool
	// names are its machines or groups, once all rows are known.
	names []string
}

// theMachine is that of a table that names none, and boughtIn does the orders that name none on any row.
const theMachine, boughtIn = "machine", "bought in"

// machineCell returns nil for a row without a machine.
func (r *reader) machineCell(row table.Row) *machineCell {
	if r.cellByText == nil {
		r.cellByText, r.groupOf, r.needsByCells = map[string]*machineCell{}, map[string]string{}, map[string][][]string{}
	}
	text, group := r.name(row, "machine"), r.name(row, "group")
	isGroup := text == ""
	if !r.has("machine") && !r.has("group") && r.gives(row, "job") {
		text = theMachine
	} else if text = cmp.Or(text, group); text == "" {
		return nil
	}
	cell := r.cellByText[text]
	if cell == nil {
		cell = &machineCell{text: text, mention: draft.Mention{At: r.at(row, "machine")}, isGroup: isGroup}
		r.cells, r.cellByText[text] = append(r.cells, cell), cell
		r.count(row, "spellings of machines", 1, 2*shop.MaxMachines)
	}
	if cell.mention.Rows++; group != text {
		r.groupOf[text] = cmp.Or(r.groupOf[text], group)
	}
	return cell
}

var (
	listMark = regexp.MustCompile(`(?i)[,;|\n]| or | oder `)
	// bothMark joins machines that may be needed at once.
	bothMark = regexp.MustCompile(`(?i)[+&]| and `)
	slash    = regexp.MustCompile(`/`)
	// bracketed matches a list as programs print it: [1 2] or ['saw', 'mill'].
	bracketed = regexp.MustCompile(`^[\[{(]([^\[\]{}()]+)[\]})]$`)
)

func partsOf(text string, mark *regexp.Regexp) (parts []string) {
	for _, part := range mark.Split(text, shop.MaxOptions+1) {
		if part = source.Tidy(strings.Trim(part, ` '"`)); part != "" {
			parts = append(parts, part)
		}
	}
	return parts
}

// resolveMachines tells "M1, M2" from "Saw, large", by the names that occur elsewhere.
func (r *reader) resolveMachines() {
	alone, members, inUse := map[string]bool{}, map[string][]*machineCell{}, map[*machineCell]bool{}
	for _, o := range r.orders {
		isBought := !r.ofProducts && !slices.ContainsFunc(o.entries, func(e *entry) bool { return e.machine != nil })
		for _, e := range o.entries {
			if inUse[e.machine] = true; isBought {
				e.machine = &machineCell{text: boughtIn, names: []string{boughtIn}}
				r.shop.UnlimitedMachine(boughtIn)
			}
		}
	}
	r.cells = slices.DeleteFunc(r.cells, func(cell *machineCell) bool { return !inUse[cell] })
	for _, cell := range r.cells {
		alone[source.Fold(cell.text)], members[r.groupOf[cell.text]] = true, append(members[r.groupOf[cell.text]], cell)
	}
	isMachine := func(name string) bool {
		_, known := r.shop.FindMachine(name)
		return known || alone[source.Fold(name)]
	}
	for _, cell := range r.cells {
		at := cell.mention.At
		// A group that no plant has is made of the machines that other rows give it.
		if _, known := r.shop.FindMachine(cell.text); cell.isGroup && members[cell.text] != nil && !known {
			for _, member := range members[cell.text] {
				cell.names = append(cell.names, r.Machine(member.text, member.mention.At))
			}
			continue
		}
		for _, name := range r.split(cell, isMachine) {
			if name != cell.text {
				name, _ = r.profile.Means("machine", name)
			}
			if name = r.Machine(name, at); !slices.Contains(cell.names, name) {
				cell.names = append(cell.names, name)
			}
			first := cmp.Or(r.shop.Mentions[name], draft.Mention{At: at})
			r.shop.Mentions[name] = draft.Mention{At: first.At, Rows: first.Rows + cell.mention.Rows}
		}
		if len(r.shop.Machines) > shop.MaxMachines {
			r.Stop(at.Errorf("there are more than the limit of %d machines", shop.MaxMachines))
			return
		}
	}
}

func (r *reader) split(cell *machineCell, isMachine func(string) bool) []string {
	whole, text := []string{cell.text}, cell.text
	_, isListed := r.shop.FindMachine(text)
	_, isWord := r.profile.Means("machine", text)
	if inner := bracketed.FindStringSubmatch(text); inner != nil && !isListed {
		if !strings.ContainsAny(inner[1], ",;") {
			inner[1] = strings.ReplaceAll(inner[1], " ", ",")
		}
		if parts := partsOf(inner[1], listMark); parts != nil {
			return parts
		}
	}
	all := func(parts []string, test func(string) bool) bool {
		return len(parts) > 1 && !slices.ContainsFunc(parts, func(part string) bool { return !test(part) })
	}
	areAlike := func(parts []string) bool {
		return all(parts, func(part string) bool { return source.Stem(part) != "" && source.Stem(part) == source.Stem(parts[0]) })
	}
	parts, slashed, words := partsOf(text, listMark), partsOf(text, slash), strings.Fields(text)
	if len(parts) < 2 && (areAlike(slashed) || all(slashed, isMachine)) {
		parts = slashed
	}
	switch {
	case isListed, isWord, r.profile.Habit("machineLists") == "no":
	case all(parts, isMachine), areAlike(partsOf(text, listMark)):
		return parts
	case areAlike(words) && all(words, isMachine):
		return words
	case len(parts) > 1 && r.habit(cell.mention.At, source.Quote(text)+" may be one name, or a list",
		source.Answer("machineLists=no", "each cell is one machine"), source.Answer("machineLists=yes", "such cells are a choice of machines")) == "yes":
		return parts
	case all(partsOf(text, bothMark), isMachine):
		r.shop.Ask(cell.mention.At, source.Quote(text)+" names two machines: a step that needs both at once lists one as a tool", source.Answer("machine:"+text+"="+text, "it is a machine of its own"))
	}
	return whole
}

var either = regexp.MustCompile(`(?i) or | oder |\|`)

// readNeeds returns the sets of resources that a row can be done with: "Ann or Bob, jig" is two.
func (r *reader) readNeeds(row table.Row) [][]string {
	key := r.needsKey(row)
	sets, known := r.needsByCells[key]
	for i := 0; !known && i < len(r.needs); i++ {
		c, at := r.needs[i].cell(row), r.table.At(row, r.needs[i].index)
		for _, item := range r.Needs(c, at) {
			if sets = r.withOneOf(sets, item, at); len(sets) > shop.MaxOptions || len(sets) > 0 && len(sets[0]) > shop.MaxNeeds {
				r.Failf(at, "a step may need up to %d resources, in up to %d ways", shop.MaxNeeds, shop.MaxOptions)
				return nil
			}
		}
		r.count(row, "sets of resources", len(sets), maxRows)
	}
	r.needsByCells[key] = sets
	return sets
}

func (r *reader) needsKey(row table.Row) (key string) {
	for _, c := range r.needs {
		key += fmt.Sprintf("%d%.1000s\x00", c.cell(row).Kind, c.cell(row).Text)
	}
	return key
}

func (r *reader) withOneOf(sets [][]string, item string, at source.Place) (wider [][]string) {
	choices := []string{item}
	if _, whole := r.shop.FindResource(item); !whole {
		choices = partsOf(item, either)
	}
	if sets == nil {
		sets = [][]string{nil}
	}
	for _, choice := range choices {
		name := r.resource(choice, at)
		for _, set := range sets {
			if !slices.Contains(set, name) {
				set = append(slices.Clip(set), name)
			}
			wider = append(wider, set)
		}
	}
	return wider
}

func (r *reader) resource(name string, at source.Place) string {
	name, _ = r.profile.Means("needs", name)
	return r.Resource(name, at)
}

// resources reads a list of people or tools that are all needed.
func (r *reader) resources(row table.Row, field string) (names []string) {
	if !r.gives(row, field) {
		return nil
	}
	at := r.at(row, field)
	listed := r.Needs(r.cell(row, field), at)
	if len(listed) > shop.MaxNeeds || slices.ContainsFunc(listed, either.MatchString) {
		r.Failf(at, "list up to %d names, which are all needed: for a choice, give the plant one name with a count", shop.MaxNeeds)
		return nil
	}
	for _, name := range listed {
		names = append(names, r.resource(name, at))
	}
	return names
}
