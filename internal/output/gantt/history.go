package gantt

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/plan"
)

// The plot's area within its picture.
const (
	plotLeft, plotRight = 8.0, 432.0
	plotTop, plotBottom = 22.0, 122.0
)

// curve is how one figure of the best plan went over the run.
type curve struct {
	Title, Caption string
	// Line and Area are SVG paths.
	Line, Area string
	Points     []point
	// First and Last label the ends of the line, and Bound its lower bound.
	First, Last point
	Bound       *point
	Seconds     string
}

type point struct {
	X, Y       float64
	Label, Tip string
}

func curves(p *plan.Plan) []curve {
	switch {
	case len(p.History) == 0 || max(p.Seconds, p.History[len(p.History)-1].Seconds) < 0.001:
		// A run that took no time has no axis to draw.
		return nil
	case p.Measure() == plan.TotalTardiness:
		return []curve{newCurve(p, plan.TotalTardiness), newCurve(p, plan.Makespan)}
	}
	return []curve{newCurve(p, p.Measure())}
}

func newCurve(p *plan.Plan, measure plan.Measure) curve {
	name := strings.ToUpper(string(measure[:1])) + string(measure[1:])
	values, seconds := make([]float64, len(p.History)), p.Seconds
	for i, improvement := range p.History {
		values[i], seconds = measure.Of(improvement.Score), max(seconds, improvement.Seconds)
	}
	low, high := slices.Min(values), slices.Max(values)
	_, bounded := p.Gap()
	if bounded = bounded && measure == p.Measure(); bounded {
		low = min(low, *p.LowerBound)
	}
	y := func(value float64) float64 { return plotTop + (plotBottom-plotTop)*(high-value)/cmp.Or(high-low, 1) }

	c := curve{Title: name + " over the run", Seconds: inSeconds(seconds)}
	var line strings.Builder
	for i, value := range values {
		at := p.History[i].Seconds
		dot := point{X: plotLeft + (plotRight-plotLeft)*at/cmp.Or(seconds, 1), Y: y(value), Label: p.Figure(measure, value)}
		dot.Tip = tip(name+" "+dot.Label, "after "+inSeconds(at))
		if c.Points = append(c.Points, dot); i == 0 {
			fmt.Fprintf(&line, "M%.1f %.1f", dot.X, dot.Y)
		} else {
			fmt.Fprintf(&line, "H%.1fV%.1f", dot.X, dot.Y)
		}
	}
	c.First, c.Last = c.Points[0], c.Points[len(values)-1]
	c.Line = fmt.Sprintf("%sH%g", &line, plotRight)
	c.Area = fmt.Sprintf("%sV%gH%.1fZ", c.Line, plotBottom+18, c.First.X)
	c.Caption = fmt.Sprintf("The first plan had %s. The best, with %s, was found after %s.",
		c.First.Label, c.Last.Label, inSeconds(p.History[len(values)-1].Seconds))
	if bounded {
		c.Bound = &point{Y: y(*p.LowerBound), Label: "lower bound " + p.Figure(measure, *p.LowerBound)}
	}
	return c
}

func inSeconds(seconds float64) string {
	if seconds < 1 {
		return decimal(seconds, 3) + "\u00a0s"
	}
	return decimal(seconds, 1) + "\u00a0s"
}
