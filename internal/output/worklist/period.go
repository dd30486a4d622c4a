package worklist

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/solver/shop"
)

const fullDay = 24 * time.Hour

// period is the time that a list covers.
type period struct {
	plan.Window
	name string
}

func (s Selection) period(p *plan.Plan) (period, error) {
	switch {
	case s.Day == "" && s.Shift == "":
		return period{plan.Window{End: shop.MaxTime}, p.Stretch(p.Now, p.Makespan)}, nil
	case !p.Dated():
		return period{}, errors.New("days and shifts need dates, and the plan has no clock: solve it with a start")
	}
	from, to, err := hoursOf(s.Shift)
	if err != nil {
		return period{}, err
	}
	var midnight time.Time
	switch today := midnightOf(s.Today.In(p.Dates.Date(0).Location())); strings.ToLower(s.Day) {
	case "today":
		midnight = today
	case "tomorrow":
		midnight = today.Add(fullDay)
	case "":
		// A night shift that is under way began the day before.
		for midnight = midnightOf(p.Dates.Date(p.Origin())).Add(-fullDay); local(p, midnight.Add(to)) <= p.Origin(); {
			midnight = midnight.Add(fullDay)
		}
	default:
		if midnight, err = time.Parse(time.DateOnly, s.Day); err != nil {
			return period{}, fmt.Errorf("%.40q is not a day such as 2027-03-22, today or tomorrow", s.Day)
		}
	}
	chosen := period{plan.Window{Start: local(p, midnight.Add(from)), End: local(p, midnight.Add(to))}, midnight.Format("Mon 2 Jan 2006")}
	if s.Shift != "" {
		chosen.name += midnight.Add(from).Format(", 15:04") + midnight.Add(to).Format(" to 15:04")
	}
	if chosen.End <= p.Now {
		return period{}, fmt.Errorf("%s is over when the plan begins, on %s", chosen.name, p.Moment(p.Now))
	}
	return chosen, nil
}

// hoursOf reads "22:00-06:00" as lengths from midnight. No text is the whole day.
func hoursOf(shift string) (from, to time.Duration, err error) {
	if shift == "" {
		return 0, fullDay, nil
	}
	first, second, _ := strings.Cut(strings.ReplaceAll(shift, " ", ""), "-")
	start, badStart := time.Parse("15:04", first)
	end, badEnd := time.Parse("15:04", strings.Replace(second, "24:00", "00:00", 1))
	if badStart != nil || badEnd != nil {
		return 0, 0, fmt.Errorf("%.40q is not a shift such as 06:00-14:00 or 22:00-06:00", shift)
	}
	if from, to = start.Sub(midnightOf(start)), end.Sub(midnightOf(end)); to <= from {
		to += fullDay
	}
	return from, to, nil
}

// midnightOf gives a date's day in UTC, where every day has 24 hours.
func midnightOf(date time.Time) time.Time {
	return time.Date(date.Year(), date.Month(), date.Day(), 0, 0, 0, 0, time.UTC)
}

// local reads a time off the plant's wall clock as a calendar does: one that occurs twice is the
// first, and one that the clocks skip keeps the offset from before.
func local(p *plan.Plan, wall time.Time) shop.Time {
	moment, skipped := p.Dates.Parse(wall.Format(time.DateTime), false)
	if skipped != nil {
		dayBefore, _ := p.Dates.Parse(wall.Add(-fullDay).Format(time.DateTime), false)
		return p.Dates.Time(p.Dates.Date(dayBefore).Add(fullDay))
	}
	return moment
}
