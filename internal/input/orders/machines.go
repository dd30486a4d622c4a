package orders

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// machineCell is a text of the machine column, which may list alternatives.
type machineCell struct {
	text    string
	mention draft.Mention
	// names are its machines or groups, once all rows are known.
	names []string
}

func (r *reader) machineCell(row table.Row) *machineCell {
	text := r.name(row, machineField)
	cell := r.machineCellByText[text]
	if cell == nil {
		cell = &machineCell{text: text, mention: draft.Mention{At: r.at(row.Line, machineField)}}
		r.machineCells, r.machineCellByText[text] = append(r.machineCells, cell), cell
		r.limit(row.Line, len(r.machineCells), 2*shop.MaxMachines, "spellings of machines")
	}
	cell.mention.Rows++
	return cell
}

var (
	listMark = regexp.MustCompile(`(?i)[,;|\n]| or | oder `)
	// bothMark joins machines that may be needed at once.
	bothMark = regexp.MustCompile(`(?i)[+&]| and `)
	slash    = regexp.MustCompile(`/`)
)

func partsOf(text string, mark *regexp.Regexp) (parts []string) {
	for _, part := range mark.Split(text, -1) {
		if part = source.Tidy(part); part != "" {
			parts = append(parts, part)
		}
	}
	return parts
}

// resolveMachines tells "M1, M2" from "Saw, large", by the names that occur elsewhere.
func (r *reader) resolveMachines() {
	alone, listed := map[string]bool{}, map[string]int{}
	// The parts of "Saw, hall 1" and "Mill, hall 1" recur too, but each keeps its place.
	places, changePlaces := map[string]int{}, false
	for _, cell := range r.machineCells {
		alone[source.Fold(cell.text)] = true
		for place, part := range partsOf(cell.text, listMark) {
			part = source.Fold(part)
			changePlaces = changePlaces || listed[part] > 0 && places[part] != place
			listed[part], places[part] = listed[part]+1, place
		}
	}
	isMachine := func(name string) bool {
		_, known := r.shop.FindMachine(name)
		return known || alone[source.Fold(name)]
	}
	for _, cell := range r.machineCells {
		at := cell.mention.At
		for _, name := range r.split(cell, isMachine, func(name string) bool { return changePlaces && listed[source.Fold(name)] > 1 }) {
			if name = r.Machine(name, at); !slices.Contains(cell.names, name) {
				cell.names = append(cell.names, name)
			}
			first := cmp.Or(r.shop.Mentions[name], draft.Mention{At: at})
			r.shop.Mentions[name] = draft.Mention{At: first.At, Rows: first.Rows + cell.mention.Rows}
		}
		if r.limit(at.Line, len(r.shop.Machines), shop.MaxMachines, "machines"); r.Stopped() {
			return
		}
	}
}

func (r *reader) split(cell *machineCell, isMachine, recurs func(string) bool) []string {
	whole, at := []string{cell.text}, cell.mention.At
	if _, listed := r.shop.FindMachine(cell.text); listed {
		return whole
	}
	all := func(parts []string, test func(string) bool) bool {
		return len(parts) > 1 && !slices.ContainsFunc(parts, func(part string) bool { return !test(part) })
	}
	areAlike := func(parts []string) bool {
		return all(parts, func(part string) bool {
			return source.Stem(part) != "" && source.Stem(part) == source.Stem(parts[0])
		})
	}
	const advice = "a plant that lists a machine of the whole name keeps it whole"
	parts := partsOf(cell.text, listMark)
	known := len(slices.DeleteFunc(slices.Clone(parts), func(part string) bool { return !isMachine(part) }))
	// "Lathe, CNC" beside "Lathe" is as likely a kind of lathe.
	mayBeKind := known == 1 && len(parts) == strings.Count(cell.text, ",")+1
	switch slashed := partsOf(cell.text, slash); {
	case all(parts, isMachine) || areAlike(parts):
		return parts
	case len(parts) > 1 && (known > 0 && !mayBeKind || all(parts, recurs)):
		r.WarnOnce(at, "%s is read as a choice of %s: "+advice, source.Quote(cell.text), source.Some(parts))
		return parts
	case len(parts) > 1, areAlike(slashed) && !all(slashed, isMachine):
		r.WarnOnce(at, "%s is read as one machine, since not all of its parts are known as machines: for a choice, give each machine a row with the same step", source.Quote(cell.text))
	case all(slashed, isMachine):
		r.WarnOnce(at, "%s is read as a choice of %s: "+advice, source.Quote(cell.text), source.Some(slashed))
		return slashed
	case areAlike(strings.Fields(cell.text)) && all(strings.Fields(cell.text), isMachine):
		return strings.Fields(cell.text)
	case all(partsOf(cell.text, bothMark), isMachine):
		r.WarnOnce(at, "%s is read as a machine of its own, which does not hold the ones that it names: a step that needs two at once lists one as a tool", source.Quote(cell.text))
	}
	return whole
}
