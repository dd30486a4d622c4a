package plan

import (
	"fmt"
	"strings"
	"time"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Clock writes times as people read them. Without dates, it writes numbers.
type Clock struct {
	// Dates is nil for an instance without a clock.
	Dates *shop.Dates
}

// ClockOf returns the clock of a valid instance, which may be nil.
func ClockOf(instance *shop.Instance) Clock {
	if instance == nil {
		return Clock{}
	}
	dates, _ := instance.Clock.Dates()
	return Clock{dates}
}

// Dated reports whether times are dates.
func (c Clock) Dated() bool { return c.Dates != nil }

// At is the twin that a time has in JSON, in a field that ends in At: its local date with the offset.
// It is empty without a clock.
func (c Clock) At(t shop.Time) string {
	if !c.Dated() {
		return ""
	}
	return c.Dates.Date(t).Format(time.RFC3339Nano)
}

// Twin returns a time that JSON may lack, with its [Clock.At].
func (c Clock) Twin(t shop.Time) (*shop.Time, string) { return &t, c.At(t) }

// Unit is that of the times, or empty without a clock.
func (c Clock) Unit() shop.Unit {
	if !c.Dated() {
		return ""
	}
	return map[time.Duration]shop.Unit{time.Second: shop.Second, time.Minute: shop.Minute, time.Hour: shop.Hour}[c.Dates.Unit()]
}

// Moment gives "Tue 23 Mar 09:30". It adds a year that is not the clock's first, seconds where
// the clock counts them, and the zone in an hour that occurs twice.
func (c Clock) Moment(t shop.Time) string {
	if !c.Dated() {
		return t.String()
	}
	date, layout := c.Dates.Date(t), " 15:04"
	if c.Dates.Unit() == time.Second {
		layout += ":05"
	}
	if first, second := Passes(date); first || second {
		layout += " MST"
	}
	return c.Day(date) + date.Format(layout)
}

// Day gives "Tue 23 Mar".
func (c Clock) Day(date time.Time) string {
	if date.Year() != c.Dates.Date(0).Year() {
		return date.Format("Mon 2 Jan 2006")
	}
	return date.Format("Mon 2 Jan")
}

// Deadline is [Clock.Moment], but gives midnight to the day that it ends: work that is due on
// Friday must not read as due on Saturday.
func (c Clock) Deadline(t shop.Time) string {
	if c.Dated() {
		if date := c.Dates.Date(t); date.Format("150405.000") == "000000.000" {
			return c.Day(date.Add(-time.Second)) + " 24:00"
		}
	}
	return c.Moment(t)
}

// Stretch gives "Tue 23 Mar 09:30 to 11:00".
func (c Clock) Stretch(start, end shop.Time) string {
	until := c.Moment(end)
	if c.Dated() {
		if day := c.Day(c.Dates.Date(start)); day == c.Day(c.Dates.Date(end)) {
			until = strings.TrimPrefix(until, day+" ")
		}
	}
	return c.Moment(start) + " to " + until
}

// Fields writes a time for a manifest: as the date of a field that ends in At or, without a clock and for
// fractions of a second, as its number.
func (c Clock) Fields(t shop.Time) (number shop.Time, date string) {
	if !c.Dated() || c.Dates.Date(t).Nanosecond() != 0 {
		return t, ""
	}
	return 0, strings.Replace(c.Dates.Format(t), " ", "T", 1)
}

// NeedsOffset reports whether a time lies in the second pass of an hour that occurs twice.
func (c Clock) NeedsOffset(t shop.Time) bool {
	_, second := Passes(c.Dates.Date(t))
	return second
}

// Passes reports whether a moment lies in the first pass of an hour that occurs twice, or in the second.
func Passes(date time.Time) (first, second bool) {
	setBack := func(change time.Time) time.Duration {
		_, before := change.Add(-time.Second).Zone()
		_, after := change.Zone()
		return time.Duration(before-after) * time.Second
	}
	last, next := date.ZoneBounds()
	return next.After(date) && next.Sub(date) <= setBack(next), !last.IsZero() && date.Sub(last) < setBack(last)
}

// Length gives elapsed time in its two largest units, as "2 d 3 h" or "1 h 30 min".
func (c Clock) Length(t shop.Time) string { return c.inUnits(t, timeUnits) }

// Hours is [Clock.Length] for time at work, where a day would be taken for a working day.
func (c Clock) Hours(t shop.Time) string { return c.inUnits(t, timeUnits[1:]) }

type timeUnit struct {
	name    string
	seconds int64
}

var timeUnits = []timeUnit{{"d", 86400}, {"h", 3600}, {"min", 60}, {"s", 1}}

func (c Clock) inUnits(t shop.Time, units []timeUnit) string {
	if !c.Dated() || t == 0 {
		return t.String()
	}
	seconds := float64(t) * c.Dates.Unit().Seconds()
	if seconds < 59.9995 {
		return shop.FromMillis(shop.Time(seconds).Millis()).String() + " s"
	}
	// A larger unit is taken once the length, rounded in the smaller two, would reach it.
	for i := len(units) - 2; ; i-- {
		large, small := units[i], units[i+1]
		count, each := int64(seconds/float64(small.seconds)+0.5), large.seconds/small.seconds
		switch {
		case i > 0 && count*small.seconds >= units[i-1].seconds:
		case count%each == 0:
			return fmt.Sprintf("%d %s", count/each, large.name)
		default:
			return fmt.Sprintf("%d %s %d %s", count/each, large.name, count%each, small.name)
		}
	}
}
