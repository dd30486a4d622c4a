package load

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

// tablePeriods is the most periods side by side in a terminal.
const tablePeriods = 7

// total sums some rows of one name.
func total(rows []Row) Row {
	sum := rows[0]
	for _, row := range rows[1:] {
		sum.add(row.Times)
	}
	return sum
}

// cell is how full a row is, or for what has no limit how much work it has.
func (l Load) cell(row Row) string {
	switch {
	case row.Available == 0 && row.Busy == 0:
		return "closed"
	case (row.Unlimited || row.Available == 0) && row.Busy > 0:
		return l.roughly(row)
	}
	return plaintext.Percent(row.Share())
}

// roughly gives the busy time in whole hours, where it has many.
func (l Load) roughly(row Row) string {
	text := l.clock.Hours(row.Busy)
	if hours, _, found := strings.Cut(text, " h "); found && len(hours) > 1 {
		return hours + " h"
	}
	return text
}

func (l Load) title() string {
	if l.By == "" {
		return "The share of the open time that goes to work and setups, in periods that begin at these times."
	}
	return fmt.Sprintf("The share of each %s's open time that goes to work and setups.", l.By)
}

// fullest names the centre with the least time to spare over the whole plan, or is empty.
func (l Load) fullest(centres [][]Row) string {
	limited := slices.DeleteFunc(slices.Clone(centres), func(rows []Row) bool { return rows[0].Unlimited || total(rows).Share() == 0 })
	if len(limited) == 0 {
		return ""
	}
	rows := slices.MaxFunc(limited, func(a, b []Row) int { return cmp.Compare(total(a).Share(), total(b).Share()) })
	name, all := plaintext.Some([]string{rows[0].Name}, 1), total(rows)
	if all.Kind == Fleet {
		name = "the fleet"
	}
	return fmt.Sprintf("The fullest is %s, with %s to spare.", name, l.clock.Hours(max(0, plan.Between(all.Busy, all.Available))))
}

// WriteText writes a table of work centres against periods. Many periods take several, of which the last has the totals.
func (l Load) WriteText(w io.Writer) error {
	centres := l.Centres()
	blocks := []string{plaintext.Join("\n", l.Notice, l.title(), l.fullest(centres)) + "\n"}
	for first := 0; first < len(l.Periods); first += tablePeriods {
		end := min(first+tablePeriods, len(l.Periods))
		table := plaintext.Table{Align: "l" + strings.Repeat("r", tablePeriods+2), Indent: "  "}
		add := func(cells []string, totals ...string) {
			if end == len(l.Periods) {
				cells = append(cells, totals...)
			}
			table.Add(cells...)
		}
		titles, dates := []string{""}, []string{""}
		for _, period := range l.Periods[first:end] {
			titles, dates = append(titles, period.Title), append(dates, period.Date)
		}
		if add(titles, "All", "Busy"); l.clock.Dated() {
			add(dates)
		}
		for _, rows := range centres {
			cells := []string{rows[0].Name}
			for _, row := range rows[first:end] {
				cells = append(cells, l.cell(row))
			}
			add(cells, l.cell(total(rows)), l.roughly(total(rows)))
		}
		blocks = append(blocks, table.String())
	}
	_, err := io.WriteString(w, strings.Join(blocks, "\n"))
	return err
}
