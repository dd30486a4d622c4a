package table

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/gamx-dev/gamx/internal/input/source"
)

// Dates reads the dates of one table. For one such as 03/04/27, its other dates have to show
// whether the day or the month comes first.
type Dates struct {
	// Year is about when the plan is, or 0.
	Year    int
	options source.Options
	// survey reports whether some date can only have its day first, and whether some its month.
	survey func() (dayFirst, monthFirst bool)
}

// Dates reads the dates below a header.
// Columns that are not read count too, if their heading is a date's: 13-01-22 may be a part's number.
func (t Table) Dates(header Row, read func(column int) bool, options source.Options) *Dates {
	dated := make([]bool, len(header.Cells))
	for column, c := range header.Cells {
		dated[column] = read(column) || dateHeading.MatchString(HeadingKey(c.Text))
	}
	return &Dates{options: options, survey: sync.OnceValues(func() (dayFirst, monthFirst bool) {
		for text := range t.texts(header, func(column int) bool { return column < len(dated) && dated[column] }) {
			if date, ok := splitDate(text); ok && date.order == "" {
				_, dmyFits := date.in("dmy")
				_, mdyFits := date.in("mdy")
				dayFirst, monthFirst = dayFirst || dmyFits && !mdyFits, monthFirst || mdyFits && !dmyFits
			}
		}
		return dayFirst, monthFirst
	})}
}

// Order returns "dmy" or "mdy" if the table's own dates show that, and else "".
func (d *Dates) Order() string {
	dayFirst, monthFirst := d.survey()
	return map[[2]bool]string{{true, false}: "dmy", {false, true}: "mdy"}[[2]bool{dayFirst, monthFirst}]
}

var dateHeading = regexp.MustCompile(`dat|day|deadline|due|start|end|finish|termin|creat|order(ed|on)|planned|scheduled|deliver|ship|receiv|modif|enter|issued`)

// writtenDate is a date whose numbers are still in the order of its text.
type writtenDate struct {
	numbers [3]int
	// order is set where the text shows it.
	order             string
	dotted, shortYear bool
	// clock is the rest in ISO 8601, such as T06:00:00+01:00.
	clock string
}

var (
	weekday    = regexp.MustCompile(`^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?|mo|di|mi|do|fr|sa|so)[.,]* +`)
	timeOfDay  = regexp.MustCompile(`^(.*\d)\.?(?:t|,? +(?:at +)?)(\d{1,2})(?:[:.](\d\d)(?:[:.](\d\d)(?:[.,](\d{1,3})\d*)?)? ?(?:([ap])\.?m\.?|uhr|h)?| ?([ap])\.?m\.?) ?(z|utc|gmt|[+-]\d\d(?::?\d\d)?)?$`)
	threeParts = regexp.MustCompile(`^(\d{1,4}|\pL{3,9})(?:st|nd|rd|th)?([-/., ]+|年)(\d{1,2}|\pL{3,9})(?:st|nd|rd|th)?(?:[-/., ]+|月)(\d{1,4})\.?$`)
	months     = [12]string{
		"january januar", "february februar", "march märz mrz", "april", "may mai", "june juni", "july juli",
		"august", "september", "october oktober", "november", "december dezember",
	}
)

func monthNumber(word string) int {
	return 1 + slices.IndexFunc(months[:], func(names string) bool { return strings.Contains(" "+names, " "+word) })
}

func splitDate(text string) (date writtenDate, ok bool) {
	if len(text) < len("1/1/27") || len(text) > maxValueLength {
		return date, false
	}
	text = weekday.ReplaceAllString(strings.ReplaceAll(source.Fold(text), "日", ""), "")
	if parts := timeOfDay.FindStringSubmatch(text); parts != nil {
		text, date.clock = parts[1], isoClock(parts[2:])
		if len(text) == len("20270322") && strings.Trim(text, "0123456789") == "" {
			text = text[:4] + "-" + text[4:6] + "-" + text[6:]
		}
	}
	parts := threeParts.FindStringSubmatch(text)
	if parts == nil {
		return date, false
	}
	date.dotted, date.shortYear = parts[2][0] == '.', len(parts[4]) <= 2
	for i, part := range []string{parts[1], parts[3], parts[4]} {
		number, err := strconv.Atoi(part)
		if err != nil {
			if number = monthNumber(part); number == 0 || date.order != "" {
				return date, false
			}
			date.order = []string{"mdy", "dmy"}[i]
		}
		date.numbers[i] = number
	}
	if len(parts[1]) == 4 && date.order != "mdy" {
		date.order = "ymd"
	}
	return date, date.order == "ymd" || len(parts[4]) == 2 || len(parts[4]) == 4 || date.order == "" && len(parts[1]) == 2
}

// isoClock takes the hour, minute, second, fraction, half of the day (twice) and offset.
func isoClock(parts []string) string {
	hour, _ := strconv.Atoi(parts[0]) // The pattern admits only digits.
	if half := parts[4] + parts[5]; half != "" && hour <= 12 {
		hour = hour%12 + map[string]int{"p": 12}[half]
	}
	clock := fmt.Sprintf("T%02d:%s", hour, cmp.Or(parts[1], "00"))
	if fraction := strings.TrimRight(parts[3], "0"); fraction != "" {
		clock += ":" + parts[2] + "." + fraction
	} else if strings.Trim(parts[2], "0") != "" {
		clock += ":" + parts[2]
	}
	if offset := parts[6]; offset != "" && offset[0] >= 'a' {
		return clock + "Z"
	}
	return clock + parts[6]
}

// in returns the day under an order, if there is one.
func (w writtenDate) in(order string) (time.Time, bool) {
	part := func(letter byte) int { return w.numbers[strings.IndexByte(order, letter)] }
	year := part('y')
	if year < 100 {
		year += 2000
	}
	day := time.Date(year, time.Month(part('m')), part('d'), 0, 0, 0, 0, time.UTC)
	return day, int(day.Month()) == part('m') && day.Day() == part('d') && year >= 1900
}

// IsDate reports whether a cell has the form of a date.
func IsDate(c Cell) bool {
	_, ok := splitDate(c.Text)
	return ok && !IsNumber(c)
}

// YearAndClock returns the year of a date that has it in four digits, and any time of day as in T06:00.
func YearAndClock(c Cell) (year, clock string) {
	date, _ := splitDate(c.Text)
	if date.order == "ymd" {
		return strconv.Itoa(date.numbers[0]), date.clock
	} else if date.shortYear {
		return "", date.clock
	}
	return strconv.Itoa(date.numbers[2]), date.clock
}

// Read returns a date in ISO 8601, with a time of day only if the cell has one.
func (d *Dates) Read(c Cell) (string, error) {
	if err := c.Fault(); err != nil {
		return "", err
	}
	date, ok := splitDate(c.Text)
	if !ok {
		return "", fmt.Errorf("%s is not a date such as 2027-03-22, 22.03.2027 06:00 or 22 Mar 2027", source.Quote(c.Text))
	}
	order := cmp.Or(date.order, d.options.Dates)
	if date.order == "" && order == "ymd" && !date.shortYear {
		order = ""
	}
	if order == "" {
		var err error
		if order, err = d.orderOf(date, c.Text); err != nil {
			return "", err
		}
	}
	day, exists := date.in(order)
	if !exists {
		return "", fmt.Errorf("%s is no day of the calendar, read in the order %s", source.Quote(c.Text), order)
	}
	if offset, midnight := strings.CutPrefix(date.clock, "T24:00"); midnight {
		day, date.clock = day.AddDate(0, 0, 1), "T00:00"+offset
	}
	return day.Format(time.DateOnly) + date.clock, nil
}

func (d *Dates) orderOf(date writtenDate, text string) (string, error) {
	dayFirst, monthFirst := d.survey()
	dmy, dmyFits := date.in("dmy")
	mdy, mdyFits := date.in("mdy")
	ymd, ymdFits := date.in("ymd")
	ask := func(one time.Time, oneOrder string, other time.Time, otherOrder string) error {
		return d.options.Question(source.Place{}, source.Quote(text)+" is ambiguous",
			source.By("dates", oneOrder, "it is "+one.Format("2 January 2006")), source.By("dates", otherOrder, "it is "+other.Format("2 January 2006")))
	}
	// A year in front is rare, and is suspected only if the one at the end is far from the plan's.
	near := func(day time.Time) bool { return d.Year-2 <= day.Year() && day.Year() <= d.Year+3 }
	switch {
	case date.shortYear && ymdFits && dmyFits && near(ymd) && !near(dmy):
		return "", ask(dmy, "dmy", ymd, "ymd")
	case dayFirst && monthFirst && (dmyFits || mdyFits):
		return "", fmt.Errorf("%s is among dates with the day first, and others with the month first: write them alike", source.Quote(text))
	case monthFirst || mdyFits && !dmyFits:
		return "mdy", nil
	case dayFirst || !mdyFits || dmy.Equal(mdy), date.dotted && !date.shortYear:
		return "dmy", nil
	}
	return "", ask(dmy, "dmy", mdy, "mdy")
}

// NumberAsDate reads 20261224, or the count of days by which spreadsheets keep a date, if it gives one of these years.
func NumberAsDate(value float64) (date string, plausible bool) {
	day, err := time.Parse("20060102", strconv.FormatFloat(value, 'f', -1, 64))
	layout := time.DateOnly
	if whole, fraction := math.Modf(value); err != nil && 0 < value && value < 100_000 {
		day = dayZero1900.AddDate(0, 0, int(whole)).Add(time.Duration(fraction * float64(24*time.Hour))).Round(time.Minute)
		if fraction != 0 {
			layout = "2006-01-02T15:04"
		}
	}
	return day.Format(layout), day.Year() >= 2020 && day.Year() < 2050
}
