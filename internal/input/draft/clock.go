package draft

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

var unitOfClock = map[shop.Unit]table.Unit{shop.Second: table.Seconds, shop.Minute: table.Minutes, shop.Hour: table.Hours}

// Unit is that of the instance's times, or "" while nothing has said it.
func (s *Shop) Unit() table.Unit { return s.unit }

// BareUnit is what the options say of a table's times that name no unit, or "".
func (s *Shop) BareUnit() table.Unit { return unitOfClock[s.Options.Unit] }

// FixUnit sets the unit of a plant's workbook.
func (s *Shop) FixUnit(unit shop.Unit) { s.unit = unitOfClock[unit] }

// Settle chooses the unit, unless there is one. A table with one unit keeps it, if a clock can
// count in it, and one with several is in minutes.
// Timed says that times have to be tied to real time, as dates and speeds are.
func (s *Shop) Settle(stated []table.Unit, timed bool, at source.Place) {
	if s.unit != "" {
		return
	}
	if len(stated) == 1 {
		s.unit = stated[0]
	} else if len(stated) > 1 {
		s.unit = table.Minutes
	}
	switch {
	case !timed && !s.WantsClock():
	case s.unit == "":
		s.unit = table.Minutes
		s.AskUnit(at, "the times name no unit, and dates, shifts and speeds need one")
	case s.unit == table.Milliseconds:
		s.unit = table.Seconds
	case s.unit.Length() > time.Hour:
		s.unit = table.Hours
	}
}

// AskUnit asks for the unit of times that name none.
func (s *Shop) AskUnit(at source.Place, text string) {
	s.Ask(at, text, source.By("unit", "minute", "they are minutes"), source.By("unit", "hour", "they are hours"), source.By("unit", "second", "they are seconds"))
}

// WantsClock reports whether the options or the plant call for a clock.
func (s *Shop) WantsClock() bool {
	o := s.Options
	return s.Clock != nil || len(s.Calendars) > 0 || o.Start != "" || o.TimeZone != "" || o.Shifts != "" || table.IsDate(table.Cell{Text: o.Now})
}

// Dates completes the clock from the options, and returns its conversions. The place is what needs them.
func (s *Shop) Dates(at source.Place) (*shop.Dates, error) {
	if s.dates != nil {
		return s.dates, nil
	}
	var clock shop.Clock
	if s.Clock != nil {
		clock = *s.Clock
	}
	o := s.Options
	s.given = clock
	clock.Start, clock.TimeZone = cmp.Or(o.Start, clock.Start), cmp.Or(o.TimeZone, clock.TimeZone, o.LocalZone)
	s.Settle(nil, true, at)
	for name, unit := range unitOfClock {
		if unit == s.unit && (s.Clock == nil || unit != table.Minutes) {
			clock.Unit = cmp.Or(clock.Unit, name)
		}
	}
	if clock.Unit == "" && s.unit != table.Minutes {
		return nil, at.Errorf("a clock cannot count in %s: give the times in seconds, minutes or hours", s.unit)
	}
	beginsNow := clock.Start == ""
	if beginsNow && o.Today.IsZero() {
		return nil, at.Faultf(shop.Required, "dates and shifts need the time at which the plan starts: give it as in %s", o.Flag("start", "2027-03-22T06:00"))
	} else if beginsNow {
		clock.Start = o.Today.UTC().Format("2006-01-02T15:04Z")
		if table.IsDate(table.Cell{Text: o.Now}) {
			clock.Start = o.Now
		}
	}
	dates, err := clock.Dates()
	if err != nil {
		return nil, s.clockFaults(err, at)
	}
	if beginsNow {
		clock.Start = strings.Replace(dates.Format(0), " ", "T", 1)
		s.BeginsNow = &at
	}
	s.Clock, s.dates = &clock, dates
	return dates, nil
}

// clockFaults blames the options for the fields that came from them.
func (s *Shop) clockFaults(err error, at source.Place) error {
	faults, _ := errors.AsType[shop.Faults](err)
	var blamed []error
	for _, fault := range faults {
		switch {
		case strings.HasSuffix(fault.Path, ".start") && s.Options.Start != "":
			blamed = append(blamed, fmt.Errorf("%s: %s", s.Options.Flag("start", ""), fault.Cause))
		case strings.HasSuffix(fault.Path, ".timeZone") && s.Options.TimeZone != "":
			blamed = append(blamed, fmt.Errorf("%s: %s", s.Options.Flag("time-zone", ""), fault.Cause))
		case strings.HasSuffix(fault.Path, ".timeZone") && s.given.TimeZone == "":
			blamed = append(blamed, at.Faultf(shop.Required, "dates need a time zone by its name, and this computer's is %q: give one as in %s", s.Options.LocalZone, s.Options.Flag("time-zone", "Europe/Warsaw")))
		default:
			blamed = append(blamed, s.Locate(fault, at))
		}
	}
	return cmp.Or(errors.Join(blamed...), err)
}

// Convert gives a length in the instance's unit. One without a unit is in it already.
func (s *Shop) Convert(length table.Length) (float64, error) {
	if s.unit = cmp.Or(s.unit, length.Unit); length.Unit == "" || length.Unit == s.unit {
		return length.Value, nil
	}
	from, to := length.Unit.Length(), s.unit.Length()
	if from == 0 || to == 0 {
		return 0, fmt.Errorf("%s cannot be turned into %s: give all times in one unit", length.Unit, s.unit)
	}
	return length.Value * float64(from) / float64(to), nil
}

// RoundUp returns the next valid time. A third that is written as 0.333333333333333 still makes 1 when tripled.
func RoundUp(value float64) shop.Time {
	const noise = 1e-12
	millis := value * 1000
	return shop.FromMillis(int64(math.Ceil(millis - min(math.Abs(millis)*noise, 0.01))))
}

// Round is [RoundUp], with a check of the limit and one note for all files.
func (s *Shop) Round(value float64, at source.Place) (shop.Time, error) {
	if !(math.Abs(value) <= shop.MaxInputTime) {
		return 0, fmt.Errorf("%s is above the limit of %s", shop.Time(value), shop.Time(shop.MaxInputTime))
	}
	rounded := RoundUp(value)
	if float64(rounded)-value > math.Abs(value)*1e-11 && !s.rounded {
		s.rounded = true
		s.Options.Notef(at, "%.9g is rounded up to %s, and so are other times with more than three decimals", value, rounded)
	}
	return rounded, nil
}
