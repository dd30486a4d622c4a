package draft

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Values reads the cells of one table, in the shop's unit and by its clock, and collects their faults.
type Values struct {
	Numbers *table.Numbers
	Dates   *table.Dates
	shop    *Shop
	faults  []error
	stopped bool
	// doubted counts the cells that wait for an answer, and the faults that were found again.
	doubted int
	// noted holds the notes that are given once for a column.
	noted map[columnNote]bool
}

type columnNote struct {
	column int
	format string
}

// Values reads the cells below a header. The columns that hold times and numbers show its decimal mark.
func (s *Shop) Values(t table.Table, header table.Row, numeric func(column int) bool) *Values {
	return &Values{Numbers: t.Numbers(header, numeric, s.Options), Dates: t.Dates(header, numeric, s.Options), shop: s, noted: map[columnNote]bool{}}
}

// Option reads the value of an option as a cell, and gives the place that its faults name.
func (s *Shop) Option(name, value string) (*Values, table.Cell, source.Place) {
	at := source.Place{File: s.Options.Flag(name, "")}
	none := table.Table{Place: at, Separator: ',', Rows: func(func(table.Row, error) bool) {}}
	return s.Values(none, table.Row{}, func(int) bool { return false }), table.Cell{Text: source.Tidy(value)}, at
}

// Failf records a fault.
func (v *Values) Failf(at source.Place, format string, args ...any) {
	v.Fail(at.Errorf(format, args...))
}

// Fail records a fault that names its place.
func (v *Values) Fail(err error) {
	if slices.ContainsFunc(v.faults, func(other error) bool { return !v.Stopped() && other.Error() == err.Error() }) {
		v.doubted++
	} else if !v.Stopped() {
		v.faults = append(v.faults, err)
	}
}

// Stop records a fault after which reading on is of no use.
func (v *Values) Stop(err error) {
	v.Fail(err)
	v.stopped = true
}

// Stopped reports whether the reading should end.
func (v *Values) Stopped() bool { return v.stopped || len(v.faults) >= source.MaxFaults }

// Faults counts the cells so far that could not be read.
func (v *Values) Faults() int { return len(v.faults) + v.doubted }

// Err returns all faults, or nil.
func (v *Values) Err() error { return errors.Join(v.faults...) }

// NoteOnce gives each kind of note only for the first cell of a column.
func (v *Values) NoteOnce(at source.Place, format string, args ...any) {
	if key := (columnNote{at.Column, format}); !v.noted[key] {
		v.noted[key] = true
		v.shop.Options.Notef(at, format, args...)
	}
}

// Check records an error as a fault or a question at a place, and reports whether there is none.
func (v *Values) Check(at source.Place, err error) bool {
	if q, is := errors.AsType[source.Question](err); is {
		v.doubted++
		v.shop.Ask(at, q.Text, q.Readings...)
	} else if err != nil {
		v.Failf(at, "%v", err)
	}
	return err == nil
}

// Name reads a name, which may be empty.
func (v *Values) Name(c table.Cell, at source.Place) string {
	if !v.Check(at, cmp.Or(c.Fault(), source.CheckName(c.Text))) {
		return ""
	}
	return c.Text
}

// Number reads a number that is not negative.
func (v *Values) Number(c table.Cell, at source.Place) float64 {
	value, err := v.Numbers.Cell(c, at)
	if !v.Check(at, cmp.Or(err, inRange(c, value))) {
		return 0
	}
	return value
}

// Share reads 40% or 0.4.
func (v *Values) Share(c table.Cell, at source.Place) float64 {
	if text, isPercent := strings.CutSuffix(c.Text, "%"); isPercent {
		return v.Number(table.Cell{Text: strings.TrimSpace(text)}, at) / 100
	}
	return v.Number(c, at)
}

func inRange(c table.Cell, value float64) error {
	switch {
	case value < 0:
		return fmt.Errorf("%s is negative", source.Quote(c.Text))
	case value > shop.MaxInputTime:
		return fmt.Errorf("%s is above the limit of %s", source.Quote(c.Text), shop.Time(shop.MaxInputTime))
	}
	return nil
}

// Length reads a length of time in a column that may have a unit. It is not rounded yet.
func (v *Values) Length(c table.Cell, unit table.Unit, at source.Place) float64 {
	value, _ := v.signedLength(c, unit, at)
	if !v.Check(at, inRange(c, value)) {
		return 0
	}
	return value
}

// Work is [Values.Length] for time on a machine, whose day may be only as long as its shifts.
func (v *Values) Work(c table.Cell, unit table.Unit, at source.Place) float64 {
	s := v.shop
	value, written := v.signedLength(c, unit, at)
	if day, days := s.Profile.Habit("day"), written.Days; days > 0 && day != "" {
		worked, _ := v.signedLength(table.Cell{Text: day}, table.Hours, source.Place{File: s.Options.Flag("answer", "day")})
		whole, _ := v.signedLength(table.Cell{Text: "24"}, table.Hours, at)
		if value -= days * (whole - worked); written.Unit == table.Weeks && worked != whole {
			v.Failf(at, "work is given in weeks, and nothing says how many days of work one has: give it in days or hours")
		}
	} else if days > 0 && (s.Options.Shifts != "" || len(s.Calendars) > 0) {
		s.Ask(at, "work is given in days, and the machines have shifts", source.Answer("day=8h", "a day is 8 hours of work"), source.Answer("day=24h", "it is 24"))
	}
	if !v.Check(at, inRange(c, value)) {
		return 0
	}
	return value
}

// UnitFor returns the notation that the profile gives a cell such as 1:30, or else the unit of its column.
func (s *Shop) UnitFor(c table.Cell, column table.Unit) table.Unit {
	if strings.Contains(c.Text, ":") && !column.IsNotation() && c.Kind != table.Clock {
		return cmp.Or(table.TimeUnit(s.Profile.Habit("colon")), column)
	}
	return column
}

func (v *Values) signedLength(c table.Cell, unit table.Unit, at source.Place) (float64, table.Length) {
	length, err := v.Numbers.Length(c, v.shop.UnitFor(c, unit), at)
	if !v.Check(at, err) {
		return 0, table.Length{}
	}
	value, err := v.shop.Convert(length)
	v.Check(at, err)
	return value, length
}

// Round makes a valid time of a length.
func (v *Values) Round(value float64, at source.Place) shop.Time {
	rounded, err := v.shop.Round(value, at)
	v.Check(at, err)
	return rounded
}

// Moment is a point in time. Date is set if it was written as one.
type Moment struct {
	Time shop.Time
	Date string
}

// Fields returns the values of a field and of its twin that ends in At.
func (m Moment) Fields() (shop.Time, string) {
	if m.Date != "" {
		return 0, m.Date
	}
	return m.Time, ""
}

// Column is what a heading says of the moments below it.
type Column struct {
	Unit table.Unit
	// Dated says that it calls them dates, so that 20270322 is one.
	Dated bool
	// DayEnd says that a bare date is that day's end.
	DayEnd bool
}

// HoldsDate reports whether [Values.Moment] would read a cell as a date.
func (column Column) HoldsDate(c table.Cell) bool {
	_, isDate := column.numberAsDate(c)
	return isDate || table.IsDate(c)
}

func (column Column) numberAsDate(c table.Cell) (string, bool) {
	if !column.Dated {
		return "", false
	}
	value, err := strconv.ParseFloat(cmp.Or(c.Stored, strings.Replace(c.Text, ",", ".", 1)), 64)
	date, plausible := table.NumberAsDate(value)
	return date, plausible && err == nil
}

// Moment reads a date, or a time from the start of the plan, which may be negative.
func (v *Values) Moment(c table.Cell, column Column, at source.Place) Moment {
	if date, isDate := column.numberAsDate(c); isDate {
		v.NoteOnce(at, "%s is read as the date %s", c.Text, date)
		return v.Date(table.Cell{Text: date}, column.DayEnd, at)
	}
	if _, isLength := table.UnitOf(c, ""); !isLength {
		return v.Date(c, column.DayEnd, at)
	}
	if strings.Contains(c.Text, ":") && (column.Unit == "" || column.Dated) {
		v.Failf(at, "%s may be a time of day, or a time from the start of the plan: add its date, or end the heading in (h:mm)", source.Quote(c.Text))
		return Moment{}
	}
	value, _ := v.signedLength(c, column.Unit, at)
	return Moment{Time: v.Round(value, at)}
}

// Date reads a date.
func (v *Values) Date(c table.Cell, dayEnd bool, at source.Place) Moment {
	if !table.IsDate(c) {
		v.Failf(at, "%v", cmp.Or(c.Fault(), fmt.Errorf("%s is not a number, nor a date such as 2027-03-22, 22.03.2027 06:00 or 22 Mar 2027", source.Quote(c.Text))))
		return Moment{}
	}
	clock, err := v.shop.Dates(at)
	if err != nil {
		v.Stop(err)
		return Moment{}
	}
	v.Dates.Year = clock.Date(0).Year()
	date, err := v.Dates.Read(c)
	if !v.Check(at, err) {
		return Moment{}
	}
	moment, err := clock.Parse(date, dayEnd)
	v.Check(at, err)
	return Moment{Time: moment, Date: date}
}

// List parts a cell at commas and semicolons. A name that holds one is quoted as in CSV.
func (v *Values) List(c table.Cell, at source.Place) []string {
	if !v.Check(at, c.Fault()) {
		return nil
	}
	var names []string
	for _, part := range listItem.FindAllString(c.Text, shop.MaxOperations+1) {
		if part = source.Tidy(part); len(part) > 1 && part[0] == '"' && strings.HasSuffix(part, `"`) {
			part = strings.ReplaceAll(part[1:len(part)-1], `""`, `"`)
		}
		if part != "" && v.Check(at, source.CheckName(part)) {
			names = append(names, part)
		}
	}
	if len(names) > shop.MaxOperations {
		v.Failf(at, "the list is longer than the limit of %d", shop.MaxOperations)
	}
	return names
}

var listItem = regexp.MustCompile(`\s*"(?:[^"]|"")*"|[^,;\n]+`)

// Numbered is an item of a list such as "cnc-2: 1.2; cnc-3". Its number may be nil.
type Numbered struct {
	Name   string
	Number *float64
}

var (
	decimalComma = regexp.MustCompile(`(: *\d+),(\d)`)
	withNumber   = regexp.MustCompile(`^(.*?) *: *([\d.]+)$`)
)

// NumberedList is [Values.List] for names that may each have a number.
func (v *Values) NumberedList(c table.Cell, at source.Place) (items []Numbered) {
	c.Text = decimalComma.ReplaceAllString(c.Text, "$1.$2")
	for _, text := range v.List(c, at) {
		item := Numbered{Name: text}
		if parts := withNumber.FindStringSubmatch(text); parts != nil {
			if number, isNumber := table.ParseWith(parts[2], '.'); isNumber {
				item = Numbered{parts[1], &number}
			}
		}
		items = append(items, item)
	}
	return items
}

// Amounts reads "operator: 0.3; fitter: 2", or a bare number where there is one need. Spell gives each name its spelling.
func (v *Values) Amounts(c table.Cell, at source.Place, needs []string, spell func(string) string) shop.Amounts {
	if !table.IsFilled(c) {
		return nil
	} else if table.IsNumber(c) && len(needs) == 1 {
		return shop.Amounts{needs[0]: v.Number(c, at)}
	}
	amounts := shop.Amounts{}
	for _, item := range v.NumberedList(c, at) {
		if item.Number == nil {
			v.Failf(at, "%s is unclear: give each need its amount, as in operator: 0.3; fitter: 2", source.Quote(item.Name))
			return nil
		}
		amounts[spell(item.Name)] = *item.Number
	}
	return amounts
}
