package gantt

import (
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/solver/shop"
)

// pageData is what the page's scripts read, where its types are repeated.
type pageData struct {
	From  shop.Time      `json:"from"`
	To    shop.Time      `json:"to"`
	Clock *pageClock     `json:"clock"`
	Folds [][2]shop.Time `json:"folds"`
	// Folded is how the page begins.
	Folded   bool       `json:"folded"`
	Jobs     []pageJob  `json:"jobs"`
	Critical []stop     `json:"critical"`
	Links    []pageLink `json:"links"`
	// AllLinks says that they are few enough to be drawn unasked.
	AllLinks bool `json:"allLinks"`
}

// pageClock carries the zone's offsets, so that the reader's own zone and its tables play no part.
type pageClock struct {
	// Start and Unit are in milliseconds.
	Start   int64    `json:"start"`
	Unit    int64    `json:"unit"`
	Offsets []offset `json:"offsets"`
}

type offset struct {
	From   shop.Time `json:"from"`
	Millis int       `json:"millis"`
}

type pageJob struct {
	Name       string     `json:"name"`
	Code       string     `json:"code"`
	Due        *shop.Time `json:"due"`
	DueText    string     `json:"dueText"`
	Completion shop.Time  `json:"completion"`
}

// stop is a stretch of one row.
type stop struct {
	Row   int       `json:"row"`
	Start shop.Time `json:"start"`
	End   shop.Time `json:"end"`
}

type pageLink struct {
	Part     int  `json:"part"`
	Assembly int  `json:"assembly"`
	From     stop `json:"from"`
	To       stop `json:"to"`
}

func newPageData(c *chart, path plan.Path, folded bool) pageData {
	rows := c.rowsOfTasks()
	stopOf := func(a plan.Activity) stop { return stop{Row: rows[a.Task], Start: a.Start, End: a.End} }
	data := pageData{From: c.from, To: c.to, Clock: newPageClock(c.axis), Folded: folded, Folds: [][2]shop.Time{}, Critical: []stop{}, Links: []pageLink{}}
	for _, fold := range c.closed {
		data.Folds = append(data.Folds, [2]shop.Time{fold.Start, fold.End})
	}
	for _, job := range c.Jobs {
		data.Jobs = append(data.Jobs, pageJob{job.Label, job.Code, job.Due, job.Answer.Due, job.Completion})
	}
	for _, activity := range path {
		if activity.Task != nil {
			data.Critical = append(data.Critical, stopOf(activity))
		}
	}
	for _, l := range c.links() {
		data.Links = append(data.Links, pageLink{l.from.Job.Index, l.to.Job.Index, stopOf(l.from.Work()), stopOf(l.to.Work())})
	}
	data.AllLinks = len(data.Links) <= maxLinks
	return data
}

func newPageClock(a axis) *pageClock {
	if !a.clock.Dated() {
		return nil
	}
	dates := a.clock.Dates
	clock := &pageClock{Start: dates.Date(0).UnixMilli(), Unit: dates.Unit().Milliseconds()}
	for date := dates.Date(a.from); dates.Time(date) <= a.to && len(clock.Offsets) < maxClosures; {
		_, seconds := date.Zone()
		clock.Offsets = append(clock.Offsets, offset{dates.Time(date), 1000 * seconds})
		if _, date = date.ZoneBounds(); date.IsZero() {
			break
		}
	}
	return clock
}
