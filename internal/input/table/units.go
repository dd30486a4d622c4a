package table

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/gamx-dev/gamx/internal/input/source"
)

// Unit is a unit of time, by its name in the plural. The empty one is not known.
type Unit string

// The units, and the notations that a heading may name in their place.
const (
	Seconds      Unit = "seconds"
	Minutes      Unit = "minutes"
	Hours        Unit = "hours"
	Days         Unit = "days"
	Weeks        Unit = "weeks"
	Milliseconds Unit = "milliseconds"

	hoursColonMinutes   Unit = "h:mm"
	hoursPointMinutes   Unit = "hh.mm"
	minutesColonSeconds Unit = "mm:ss"
)

var timeUnits = map[string]Unit{
	"ms": Milliseconds, "msec": Milliseconds, "millisecond": Milliseconds,
	"s": Seconds, "sec": Seconds, "sek": Seconds, "second": Seconds, "sekunden": Seconds,
	"m": Minutes, "min": Minutes, "minute": Minutes, "minuten": Minutes, "minuto": Minutes,
	"h": Hours, "hr": Hours, "hur": Hours, "hour": Hours, "std": Hours, "stunden": Hours, "hora": Hours, "heure": Hours,
	"d": Days, "day": Days, "tag": Days, "tage": Days, "dia": Days, "jour": Days, "wk": Weeks, "week": Weeks, "shift": "shifts", "month": "months",
	"h:mm": hoursColonMinutes, "hh:mm": hoursColonMinutes, "h:mm:ss": hoursColonMinutes, "hh:mm:ss": hoursColonMinutes,
	"h.mm": hoursPointMinutes, "hh.mm": hoursPointMinutes, "h,mm": hoursPointMinutes, "hh,mm": hoursPointMinutes,
	"m:ss": minutesColonSeconds, "mm:ss": minutesColonSeconds, "min:sec": minutesColonSeconds,
}

var unitLengths = map[Unit]time.Duration{
	Milliseconds: time.Millisecond, Seconds: time.Second, Minutes: time.Minute, Hours: time.Hour, Days: 24 * time.Hour, Weeks: 7 * 24 * time.Hour,
}

// Length is 0 for a unit that has no fixed one, as a shift or a month.
func (u Unit) Length() time.Duration { return unitLengths[u] }

// IsNotation is true of a way to write times, such as h:mm.
func (u Unit) IsNotation() bool { return strings.ContainsAny(string(u), ":.") }

// UnitKey reduces "(in Mins)" to "mins".
func UnitKey(text string) string {
	return strings.TrimPrefix(source.Fold(strings.Trim(text, "()[] ")), "in ")
}

// TimeUnit returns the unit that a text names, or "".
func TimeUnit(text string) Unit {
	key := UnitKey(text)
	return cmp.Or(timeUnits[key], timeUnits[strings.TrimSuffix(key, "s")])
}

// Length is a length of time as it is written.
type Length struct {
	Value float64
	Unit  Unit
	// Days is how many days it was written with, since those of work may be shorter than 24 hours.
	Days float64
}

func lengthOf(value float64, unit Unit) Length {
	return Length{value, unit, value * float64(unit.Length()/Days.Length())}
}

var (
	colonTime = regexp.MustCompile(`^(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))? ?h?$`)
	// lengthPart is the "1 h" of "1 h 30 min".
	lengthPart = regexp.MustCompile(`^(\d[\d.,]*) ?(\pL+)\.?[ ,]*`)
)

// Length reads a cell such as 90, 1:30, 1.5 h or 1h 30min, in a column that may have a unit.
func (n *Numbers) Length(c Cell, column Unit, at source.Place) (Length, error) {
	n.column = at.Column - 1
	if err := c.Fault(); err != nil {
		return Length{}, err
	}
	if c.Kind == Wrapped {
		return Length{}, fmt.Errorf("the cell holds %s, and shows that without its whole days: format it as [h]:mm, or type it again", c.Text)
	}
	if parts := colonTime.FindStringSubmatch(c.Text); (column == Minutes || column == Seconds) && c.Kind != Clock && isShort(parts) {
		return Length{}, n.Options.Question(at, source.Quote(c.Text)+" may be hours and minutes, or minutes and seconds",
			source.Answer("colon=h:mm", "it is hours and minutes"), source.Answer("colon=mm:ss", "it is minutes and seconds"))
	}
	return readLength(c, column, n.Parse)
}

// UnitOf returns the unit that [Numbers.Length] would give, and whether the cell is a length at all.
func UnitOf(c Cell, column Unit) (Unit, bool) {
	length, err := readLength(c, column, func(text string) (float64, error) {
		if !IsNumber(Cell{Text: text}) {
			return 0, strconv.ErrSyntax
		}
		return 0, nil
	})
	return length.Unit, err == nil
}

func readLength(c Cell, column Unit, number func(string) (float64, error)) (Length, error) {
	if IsNumber(c) {
		value, err := strconv.ParseFloat(c.Stored, 64)
		if err != nil {
			value, err = number(c.Text)
		}
		if err != nil {
			return Length{}, err
		}
		// A workbook's format may show a unit.
		if shown := lengthPart.FindStringSubmatch(c.Text); c.Stored != "" && shown != nil && shown[0] == c.Text {
			column = cmp.Or(TimeUnit(shown[2]), column)
		}
		return inNotation(c.Text, value, column)
	}
	if len(c.Text) > maxValueLength {
		return Length{}, notANumber(c.Text)
	}
	if parts := colonTime.FindStringSubmatch(c.Text); column == minutesColonSeconds && isShort(parts) {
		return lengthOf(colonMinutes(parts)/60, Minutes), nil
	}
	return readParts(c.Text, number)
}

// isShort is true of the parts of 1:30, and false of those of 1:30:00 and 1:30 h.
func isShort(parts []string) bool {
	return parts != nil && parts[3] == "" && !strings.HasSuffix(parts[0], "h")
}

func inNotation(text string, value float64, column Unit) (Length, error) {
	switch column {
	case hoursColonMinutes:
		return lengthOf(value*60, Minutes), nil
	case minutesColonSeconds:
		return lengthOf(value, Minutes), nil
	case hoursPointMinutes:
		hours, fraction := math.Modf(value)
		minutes := math.Round(fraction * 100)
		if math.Abs(minutes) >= 60 || math.Abs(fraction*100-minutes) > 1e-6 {
			return Length{}, fmt.Errorf("%s is not hours and minutes, as the heading says", source.Quote(text))
		}
		return lengthOf(hours*60+minutes, Minutes), nil
	}
	return lengthOf(value, column), nil
}

func colonMinutes(parts []string) (minutes float64) {
	for i, worth := range []float64{60, 1, 1.0 / 60} {
		value, _ := strconv.ParseFloat(parts[i+1], 64) // Seconds may be absent.
		minutes += value * worth
	}
	return minutes
}

// readParts reads numbers with their units, then perhaps a time with a colon, or the minutes of 1h30.
func readParts(text string, number func(string) (float64, error)) (Length, error) {
	var parts []Length
	for rest := strings.TrimPrefix(text, "PT"); rest != ""; {
		written := lengthPart.FindStringSubmatch(rest)
		if colon := colonTime.FindStringSubmatch(rest); colon != nil {
			parts, rest = append(parts, lengthOf(colonMinutes(colon), Minutes)), ""
			continue
		} else if len(rest) == 2 && len(parts) == 1 && parts[0].Unit == Hours && written == nil {
			written = []string{rest, rest, "min"}
		}
		if written == nil || TimeUnit(written[2]) == "" {
			return Length{}, fmt.Errorf("%w, nor a length of time such as 1:30 or 90 min", notANumber(text))
		}
		value, err := number(written[1])
		if err != nil {
			return Length{}, err
		}
		parts, rest = append(parts, lengthOf(value, TimeUnit(written[2]))), rest[len(written[0]):]
	}
	if len(parts) == 1 {
		return parts[0], nil
	}
	sum := Length{Unit: Minutes}
	for _, part := range parts {
		if part.Unit.Length() == 0 {
			return Length{}, fmt.Errorf("%s have no fixed length", part.Unit)
		}
		sum.Value, sum.Days = sum.Value+part.Value*part.Unit.Length().Minutes(), sum.Days+part.Days
	}
	if len(parts) == 0 {
		return Length{}, notANumber(text)
	}
	return sum, nil
}
