package gantt

import (
	"cmp"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Data is what the chart in a browser reads, as JSON. web/src/chart/data.ts repeats its types.
// A name is as the problem has it, and a label or a tip has been escaped.
type Data struct {
	Clock *clockData `json:"clock"`
	// From and To bound the axis, and no step may be moved before Earliest.
	From     shop.Time `json:"from"`
	To       shop.Time `json:"to"`
	Earliest shop.Time `json:"earliest"`
	// Folds can be left out, and Folded says that the chart begins so.
	Folds   []span      `json:"folds"`
	Folded  bool        `json:"folded"`
	Present *flag       `json:"present"`
	End     flag        `json:"end"`
	Palette []colour    `json:"palette"`
	Kinds   []*kind     `json:"kinds,omitempty"`
	Orders  []orderData `json:"orders"`
	Rows    []rowData   `json:"rows"`
	// Links count the bars through all rows. AllLinks says that they are few enough to be drawn unasked.
	Links    [][2]int `json:"links"`
	AllLinks bool     `json:"allLinks"`
	// Bars and rows refer to these by their places: lines of tips, closed time, and the machines that can do a step.
	Texts     []string   `json:"texts"`
	Calendars [][]span   `json:"calendars"`
	Choices   [][]string `json:"choices"`
}

type span [2]shop.Time

type flag struct {
	Time  shop.Time `json:"time"`
	Label string    `json:"label"`
}

type orderData struct {
	Name       string    `json:"name"`
	Label      string    `json:"label"`
	Code       string    `json:"code"`
	Makes      string    `json:"makes"`
	Shade      int       `json:"shade"`
	Due        *flag     `json:"due,omitempty"`
	Completion shop.Time `json:"completion"`
	// Late is as "late by 2 h".
	Late    string `json:"late,omitempty"`
	Tip     string `json:"tip"`
	Verdict string `json:"verdict,omitempty"`
}

// clockData carries the zone's offsets, so that the reader's own zone and its tables play no part. Its numbers are milliseconds.
type clockData struct {
	Start int64  `json:"start"`
	Unit  int64  `json:"unit"`
	Zones []zone `json:"zones"`
}

type zone struct {
	From   int64  `json:"from"`
	Offset int    `json:"offset"`
	Name   string `json:"name"`
}

// NewData returns the chart of a plan, with its closed time folded. It shows the changes that the plan has marked.
func NewData(p *plan.Plan) Data { return newData(newChart(p, false, maxLanes, 0), criticalPath(p)) }

// criticalPath is empty for an outline: without changeovers, empty runs and downtime, nothing shows what holds a task up.
func criticalPath(p *plan.Plan) plan.Path {
	if p.Outline {
		return nil
	}
	return p.CriticalPath()
}

func newData(c *chart, path plan.Path) Data {
	p := c.plan
	data := Data{
		Clock: newClockData(c), From: c.from, To: c.to, Earliest: p.Origin(), Folds: spans(c.closed), Folded: true,
		End: flag{p.Makespan, c.End.Label}, Palette: palette, Kinds: c.Kinds, Orders: make([]orderData, len(c.Jobs)), Links: [][2]int{},
	}
	if c.Present != nil {
		data.Present = &flag{cmp.Or(p.FrozenUntil, p.Now), c.Present.Label}
	}
	for i, job := range c.Jobs {
		order := &data.Orders[i]
		*order = orderData{
			Name: job.Name, Label: job.Label, Code: job.Code, Makes: strings.TrimSpace(job.Answer.Order), Shade: job.Shade,
			Completion: job.Completion, Tip: job.Tip, Verdict: job.verdict(),
		}
		if job.Due != nil {
			order.Due = &flag{*job.Due, job.Answer.Due}
		}
		if job.Tardiness > 0 {
			order.Late = job.Answer.Outcome
		}
	}
	rows := newRowWriter(c, path)
	data.Rows = rows.write()
	data.Texts, data.Calendars, data.Choices = rows.texts.items, rows.calendars.items, rows.choices.items
	for _, l := range c.links() {
		data.Links = append(data.Links, [2]int{rows.operations[l.from].number, rows.operations[l.to].number})
	}
	data.AllLinks = len(data.Links) <= maxLinks
	return data
}

func spans(windows plan.Windows) []span {
	all := make([]span, len(windows))
	for i, window := range windows {
		all[i] = span{window.Start, window.End}
	}
	return all
}

// newClockData covers some years around the plan, for due dates and for dates that a planner types.
func newClockData(c *chart) *clockData {
	if !c.Dated() {
		return nil
	}
	start, last := c.Dates.Date(0), c.Dates.Date(c.to).AddDate(5, 0, 0)
	clock := &clockData{Start: start.UnixMilli(), Unit: c.Dates.Unit().Milliseconds()}
	for date := start.AddDate(-2, 0, 0); !date.IsZero() && date.Before(last) && len(clock.Zones) < maxClosures; _, date = date.ZoneBounds() {
		name, seconds := date.Zone()
		clock.Zones = append(clock.Zones, zone{date.UnixMilli(), 1000 * seconds, name})
	}
	return clock
}
