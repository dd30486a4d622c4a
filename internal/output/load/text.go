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

// cell is how full a row is, or for what has no limit how much work it has.
func (l Load) cell(row Row) string {
	switch {
	case row.Available == 0 && row.Busy == 0:
		return "closed"
	case row.Unlimited || row.Available == 0:
		return l.roughly(row)
	}
	return plaintext.Percent(row.Share())
}

// roughly gives the busy time in hours, short enough for a cell.
func (l Load) roughly(row Row) string {
	if !l.clock.Dated() || row.Busy == 0 {
		return row.Busy.String()
	}
	hours := float64(row.Busy) * l.clock.Dates.Unit().Hours()
	if hours >= 10 {
		return fmt.Sprintf("%.0f h", hours)
	}
	return fmt.Sprintf("%.2g h", max(0.01, hours))
}

func (l Load) title() string {
	if l.By == "" {
		return "The share of the open time that goes to work and setups, in periods that begin at these times."
	}
	return fmt.Sprintf("The share of each %s's open time that goes to work and setups.", l.By)
}

// fullest names the centre that is busy for most of its time, or is empty.
func (l Load) fullest(centres []centre) string {
	limited := slices.DeleteFunc(slices.Clone(centres), func(c centre) bool { return c.Unlimited || c.Share() == 0 })
	if len(limited) == 0 {
		return ""
	}
	c := slices.MaxFunc(limited, func(a, b centre) int { return cmp.Compare(a.Share(), b.Share()) })
	name, from := plaintext.Some([]string{c.Name}, 1), ""
	if c.Kind == Fleet {
		name = "the fleet"
	}
	if c.Start > l.Periods[0].Start {
		from = " from " + l.clock.Moment(c.Start)
	}
	return fmt.Sprintf("The fullest is %s, with %s to spare%s until the plan ends at %s.",
		name, l.clock.Hours(max(0, plan.Between(c.Busy, c.Available))), from, l.clock.Moment(c.End))
}

// WriteText writes a table of work centres against periods. Many periods take several, of which the last has the totals.
func (l Load) WriteText(w io.Writer) error {
	centres := l.centres()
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
		if add(titles, "To end", "Busy"); l.clock.Dated() {
			add(dates)
		}
		for _, c := range centres {
			cells := []string{c.Name}
			if slices.ContainsFunc(centres, func(other centre) bool { return other.Name == c.Name && other.Kind != c.Kind }) {
				cells[0] += " (" + string(c.Kind) + ")"
			}
			for _, row := range c.periods[first:end] {
				cells = append(cells, l.cell(row))
			}
			add(cells, l.cell(c.Row), l.roughly(c.Row))
		}
		blocks = append(blocks, table.String())
	}
	_, err := io.WriteString(w, strings.Join(blocks, "\n"))
	return err
}
