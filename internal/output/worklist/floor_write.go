package worklist

import (
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/plaintext"
)

// FloorSeal is the comment of the archive of [Floor.XLSX]. It is not a plan's, so that neither replaces the other.
const FloorSeal = "lists as gamx wrote them"

//go:embed floor.html.tmpl
var floorPage string

// Columns are those in which a list has anything, but for some.
func (l floorList) Columns(except ...string) []string {
	return slices.DeleteFunc(slices.Clone(floorColumns), func(column string) bool {
		return slices.Contains(except, column) || !slices.ContainsFunc(l.Entries, func(e facts) bool { return e[column] != nil })
	})
}

func (f *Floor) title(l floorList) string {
	return plaintext.Join(". ", fmt.Sprintf("%s %s: %s", l.Kind, plaintext.Escape(l.Name), f.period.name), f.plan.Notice())
}

// noWork tells a quiet day from one that the plan does not reach.
func (f *Floor) noWork() string {
	if f.period.Start >= f.plan.Makespan && f.plan.Dated() {
		return "No work: the plan " + f.plan.Ending(f.plan.Makespan) + "."
	}
	return "No work."
}

// Table writes the lists for a terminal.
func (f *Floor) Table(w io.Writer) error {
	var lists []string
	for _, l := range f.lists {
		columns, body := l.Columns(), "  "+f.noWork()+"\n"
		if len(columns) > 0 {
			table := plaintext.Table{Align: strings.Repeat("l", len(columns)), Indent: "  "}
			table.Add(strings.Fields(strings.ToUpper(strings.Join(columns, " ")))...)
			for _, entry := range l.Entries {
				table.Add(texts(entry.cells(columns))...)
			}
			body = table.String()
		}
		lists = append(lists, f.title(l)+"\n"+body)
	}
	_, err := io.WriteString(w, strings.Join(lists, "\n"))
	return err
}

// JSON writes the lists for a program. An entry has the cells of its row as text, but its times and a plain quantity as numbers.
func (f *Floor) JSON(w io.Writer) error {
	var lists []facts
	for _, l := range f.lists {
		entries, columns := []facts{}, l.Columns()
		for _, cells := range l.Entries {
			entry, times := facts{"activity": cells["activity"]}, cells["stretch"].(stretch)
			for _, column := range columns {
				if cells[column] != nil {
					entry[column] = cells[column]
				}
			}
			if entry["start"], entry["end"], entry["time"] = times.start, times.end, times.work; f.plan.Dated() {
				entry["startAt"], entry["endAt"] = f.plan.At(times.start), f.plan.At(times.end)
			}
			entries = append(entries, entry)
		}
		lists = append(lists, facts{"kind": l.Kind, "name": l.Name, "entries": entries})
	}
	return plaintext.WriteJSON(w, facts{"lists": lists})
}

// XLSX writes a workbook with a sheet for each list.
func (f *Floor) XLSX(w io.Writer) error {
	var all []sheet
	for _, l := range f.lists {
		s := sheet{name: l.Name, title: f.title(l), columns: append([]string{"done"}, l.Columns()...)}
		for _, entry := range l.Entries {
			s.rows = append(s.rows, entry.cells(s.columns))
		}
		if len(l.Entries) == 0 {
			s.rows = []row{{f.noWork()}}
		}
		all = append(all, s)
	}
	return writeWorkbook(w, f.plan.Clock, all, FloorSeal)
}

// HTML writes a page without scripts, on which each list begins a sheet of paper.
func (f *Floor) HTML(w io.Writer) error {
	page, err := template.New("").Funcs(template.FuncMap{"plain": plain, "escape": plaintext.Escape}).Parse(floorPage)
	if err != nil {
		return err
	}
	return page.Execute(w, map[string]any{"Plan": f.plan, "Period": f.period.name, "NoWork": f.noWork(), "Lists": f.lists})
}
