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
	Folded   bool      `json:"folded"`
	Jobs     []pageJob `json:"jobs"`
	Critical []stop    `json:"critical"`
	Links    []link    `json:"links"`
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

func newPageData(c *chart, path plan.Path, folded bool) pageData {
	data := pageData{From: c.from, To: c.to, Clock: newPageClock(c.axis), Folded: folded, Folds: [][2]shop.Time{}, Critical: []stop{}, Links: c.links()}
	for _, fold := range c.closed {
		data.Folds = append(data.Folds, [2]shop.Time{fold.Start, fold.End})
	}
	for _, job := range c.Jobs {
		data.Jobs = append(data.Jobs, pageJob{job.Label, job.Code, job.Due, job.Answer.Due, job.Completion})
	}
	for _, activity := range path {
		if activity.Task != nil {
			data.Critical = append(data.Critical, stop{c.rowOf[activity.Task], activity.Start, activity.End})
		}
	}
	data.AllLinks = len(data.Links) <= maxLinks
	return data
}

func newPageClock(a axis) *pageClock {
	if !a.Dated() {
		return nil
	}
	dates := a.Dates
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
