package load

import (
	"fmt"
	"math"
	"time"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/solver/shop"
)

// By is the length of a period on the plant's wall clock. Without a clock, times count as minutes.
type By string

// The periods. A week begins on Monday.
const (
	Day  By = "day"
	Week By = "week"
)

const (
	// A load has at most MaxPeriods, and fewer if its resources would have more than maxRows.
	MaxPeriods, maxRows = 1000, 500_000
	// roundPeriods is the most periods of a round length.
	roundPeriods = 12
)

// Stretch is the time of a period.
type Stretch struct {
	Start   shop.Time `json:"start"`
	StartAt string    `json:"startAt,omitempty"`
	End     shop.Time `json:"end"`
	EndAt   string    `json:"endAt,omitempty"`
}

// Period is a whole day or week, but that the first begins with the plan.
type Period struct {
	Stretch
	// Title is as "Week 12" or "Mon", and Date the day on which it begins. Without a clock, they are its start and nothing.
	Title string `json:"title"`
	Date  string `json:"date,omitempty"`
}

// periodsOf returns at least one, and as many as hold all that happens.
func periodsOf(p *plan.Plan, by By) (periods []Period, err error) {
	end := p.Makespan
	for _, charge := range p.Schedule.Charges {
		end = max(end, charge.End)
	}
	next := numbered(by, plan.Between(p.Now, end))
	if p.Dated() {
		next = dated(p.Clock, by)
	}
	most := min(MaxPeriods, maxRows/max(1, len(p.Resources())))
	for start := p.Now; periods == nil || start < end; start = periods[len(periods)-1].End {
		period := next(start)
		if period.End <= start {
			return nil, shop.Refuse(shop.OutOfRange, "", "the plan goes past the last date that can be written")
		} else if len(periods) == most {
			advice := map[By]string{Day: ": count by week"}[by]
			return nil, shop.Refuse(shop.TooMany, "", "the plan %s, which is more than the limit of %d %ss%s", p.Ending(end), most, by, advice)
		}
		period.Start, period.StartAt, period.EndAt = start, p.At(start), p.At(period.End)
		periods = append(periods, period)
	}
	return periods, nil
}

// dated returns what gives the end and the names of the period that holds a time.
func dated(clock plan.Clock, by By) func(shop.Time) Period {
	return func(start shop.Time) Period {
		year, month, date := clock.Dates.Date(start).Date()
		// Every day has 24 hours in UTC.
		first := time.Date(year, month, date, 0, 0, 0, 0, time.UTC)
		period, days := Period{Title: first.Format("Mon")}, 1
		if _, week := first.ISOWeek(); by == Week {
			first, period.Title, days = first.AddDate(0, 0, -(int(first.Weekday())+6)%7), fmt.Sprint("Week ", week), 7
		}
		period.Date = clock.Day(first)[len("Mon "):]
		period.End, _ = clock.Dates.Parse(first.AddDate(0, 0, days).Format(time.DateOnly), false) // The caller refuses an end of 0.
		return period
	}
}

// numbered is [dated] for a plan without a clock.
func numbered(by By, span shop.Time) func(shop.Time) Period {
	length := map[By]shop.Time{Day: 24 * 60, Week: 7 * 24 * 60}[by].Millis()
	for i := 0; length == 0 || by == "" && length*roundPeriods < span.Millis(); i++ {
		length = [...]int64{1, 2, 5}[i%3] * int64(math.Pow10(i/3))
	}
	return func(start shop.Time) Period {
		return Period{Stretch: Stretch{End: shop.FromMillis((start.Millis()/length + 1) * length)}, Title: start.String()}
	}
}
