package shop

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"time"
)

// Clock ties the instance's times to dates. A time is the real time elapsed since the start, so a
// day may have 23 or 25 hours.
type Clock struct {
	// Start is the date of time 0, such as 2027-03-22T06:00. Dates are local unless they have an offset.
	// +kubebuilder:validation:MaxLength=40
	Start string `json:"start"`

	// TimeZone is a name such as Europe/Warsaw. The default is UTC.
	// +kubebuilder:validation:MaxLength=64
	// +optional
	TimeZone string `json:"timeZone,omitempty"`

	// Unit is that of every time: Second, Minute, which is the default, or Hour.
	// +optional
	Unit Unit `json:"unit,omitempty"`
}

// Unit is how long one unit of [Time] is.
// +kubebuilder:validation:Enum=Second;Minute;Hour
type Unit string

// The units of a clock.
const (
	Second Unit = "Second"
	Minute Unit = "Minute"
	Hour   Unit = "Hour"
)

var units = map[Unit]time.Duration{Second: time.Second, Minute: time.Minute, Hour: time.Hour}

// Dates converts between a clock's times and dates.
// +kubebuilder:object:generate=false
type Dates struct {
	start time.Time
	unit  time.Duration
}

// Dates returns the clock's conversions, or [Faults]. A nil clock has none, and gives nil.
func (c *Clock) Dates() (*Dates, error) {
	dates, faults := c.dates()
	return dates, faults.orNil()
}

func (c *Clock) dates() (*Dates, Faults) {
	if c == nil {
		return nil, nil
	}
	var faults Faults
	zone := loadZone(c.TimeZone)
	if zone == nil {
		faults.add(UnknownName, clockPath+".timeZone", "%.64q is not a time zone%s", c.TimeZone, suggestZone(c.TimeZone))
	}
	start, err := parseDate(c.Start, cmp.Or(zone, time.UTC), false)
	if c.Start == "" {
		faults.add(Required, clockPath+".start", "is required")
	} else if err != nil {
		faults.add(Unreadable, clockPath+".start", "%s", err)
	}
	unit, known := units[cmp.Or(c.Unit, Minute)]
	if !known {
		faults.add(OutOfRange, clockPath+".unit", "%.64q is not Second, Minute or Hour", c.Unit)
	}
	if len(faults) > 0 {
		return nil, faults
	}
	return &Dates{start: start, unit: unit}, nil
}

// Unit is how long one unit of time is.
func (d *Dates) Unit() time.Duration { return d.unit }

// Date returns the moment of a time, in the clock's zone. Of the moments that round to the time it
// prefers a whole minute or second, so 0.333 hours after 06:00 is 06:20.
func (d *Dates) Date(t Time) time.Time {
	// A Duration would end after 292 years.
	exact := time.UnixMilli(d.start.UnixMilli() + t.Millis()*int64(d.unit/time.Second)).In(d.start.Location())
	for _, whole := range [...]time.Duration{time.Minute, time.Second} {
		if near := exact.Round(whole); d.Time(near) == t {
			return near
		}
	}
	return exact
}

// Time is the inverse of [Dates.Date], to the nearest 0.001.
func (d *Dates) Time(date time.Time) Time {
	elapsed := float64(date.UnixMilli() - d.start.UnixMilli())
	return FromMillis(int64(math.RoundToEven(elapsed / d.unit.Seconds())))
}

// Parse reads a date as the fields that end in At do. A bare date is that day's beginning, or its end.
func (d *Dates) Parse(text string, dayEnd bool) (Time, error) {
	date, err := parseDate(text, d.start.Location(), dayEnd)
	if err != nil {
		return 0, err
	}
	return d.Time(date), nil
}

// Format writes a moment for people, as 2027-03-22 06:00, with seconds if it has any, and with its
// offset if it is the second of two that read the same. Nil dates write the number.
func (d *Dates) Format(t Time) string {
	if d == nil || !(math.Abs(float64(t)) <= MaxTime) {
		return t.String()
	}
	date, layout := d.Date(t), "2006-01-02 15:04"
	if date.Second() != 0 || date.Nanosecond() != 0 {
		layout += ":05.999"
	}
	if first, _ := inZone(wallClock(date), date.Location()); !first.Equal(date) {
		layout += "Z07:00"
	}
	return date.Format(layout)
}

func parseDate(text string, zone *time.Location, dayEnd bool) (time.Time, error) {
	if day, err := time.Parse(time.DateOnly, text); err == nil {
		if dayEnd {
			day = day.AddDate(0, 0, 1)
		}
		// Where the clocks skip midnight, the day begins as they change.
		date, _ := inZone(day, zone)
		return date, nil
	}
	iso := strings.Replace(text, " ", "T", 1)
	for _, layout := range [...]string{"2006-01-02T15:04", "2006-01-02T15:04:05"} {
		if wall, err := time.Parse(layout, iso); err == nil {
			date, exists := inZone(wall, zone)
			if !exists {
				return date, fmt.Errorf("%.40q does not exist in %s, where the clocks skip it", text, zone)
			}
			return date, nil
		}
		for _, offset := range [...]string{"Z07:00", "Z0700", "Z07"} {
			if date, err := time.Parse(layout+offset, iso); err == nil {
				return date.In(zone), nil
			}
		}
	}
	return time.Time{}, fmt.Errorf("%.40q is not a date such as 2027-03-22 or 2027-03-22T06:00", text)
}
