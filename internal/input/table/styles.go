package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/xuri/excelize/v2"

	"github.com/gamx-dev/gamx/internal/input/source"
)

const (
	// maxStyles is a spreadsheet's own limit, and maxFormats far above its 250.
	maxStyles, maxFormats = 65_490, 2000
	// maxRendered bounds the different numbers that are formatted, which is slow. It is more than
	// a table has names, and further ones are spelt plainly.
	maxRendered = 100_000
	// lastDay is 31 December 9999.
	lastDay    = 2_958_465
	millisADay = 24 * 60 * 60 * 1000
)

// A spreadsheet keeps a date as a count of days from one of these.
var dayZero1900, dayZero1904 = time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC), time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)

// styles turns a workbook's numbers into what they stand for.
type styles struct {
	dayZero time.Time
	// formats holds the number formats by their ids, and formatOf the id of each style.
	formats  map[int]*numberFormat
	formatOf []int
	// scratch renders numbers, and rendered remembers them. It is only in memory, and needs no closing.
	scratch  *excelize.File
	rendered map[rendering]string
}

type numberFormat struct {
	code             string
	hasDate, hasTime bool
	// hasSeconds and isElapsed say that it shows seconds, and hours past 24.
	hasSeconds, isElapsed bool
	// style is the format's in the scratch workbook, once it has been used.
	style int
}

type rendering struct {
	format int
	value  float64
}

func newStyles() *styles {
	s := &styles{dayZero: dayZero1900, formats: map[int]*numberFormat{}, rendered: map[rendering]string{}}
	// The formats that every workbook has, by ECMA-376 part 1, 18.8.30.
	for id := 1; id <= 58; id++ {
		hasTime := 18 <= id && id <= 22 || 32 <= id && id <= 35 || 45 <= id && id <= 47
		hasDate := 14 <= id && id <= 17 || id == 22 || 27 <= id && id <= 31 || id == 36 || id >= 50
		s.formats[id] = &numberFormat{hasDate: hasDate, hasTime: hasTime, hasSeconds: id != 18 && id != 20, isElapsed: id == 46}
	}
	return s
}

func (s *styles) read(a archive, part string) error {
	list := ""
	return a.walk(part, func(e source.Element) error {
		id, _ := strconv.Atoi(e.Get("numFmtId")) // Without one it is General.
		switch {
		case e.Depth == 2:
			list = e.Name
		case list == "numFmts" && e.Name == "numFmt":
			s.formats[id] = parseFormat(e.Get("formatCode"))
		case list == "cellXfs" && e.Name == "xf":
			s.formatOf = append(s.formatOf, id)
		}
		if len(s.formats) > maxFormats || len(s.formatOf) > maxStyles {
			return limitError{fmt.Errorf("has more than the limit of %d number formats or %d styles", maxFormats, maxStyles)}
		}
		return nil
	}, nil)
}

var (
	formatLiteral = regexp.MustCompile(`"[^"]*"|[\\_*].|general|\[[^\]hms][^\]]*\]|\[magenta\]`)
	formatDigits  = regexp.MustCompile(`(^|[^.,0])0|[#?]`)
)

func parseFormat(code string) *numberFormat {
	const longest = 255
	if len(code) > longest || strings.EqualFold(code, "general") {
		return nil
	}
	bare, _, _ := strings.Cut(formatLiteral.ReplaceAllString(strings.ToLower(code), ""), ";")
	f := &numberFormat{code: code}
	if !formatDigits.MatchString(bare) {
		f.hasTime, f.hasSeconds, f.isElapsed = strings.ContainsAny(bare, "hs["), strings.Contains(bare, "s"), strings.Contains(bare, "[")
		f.hasDate = strings.ContainsAny(bare, "dy") || !f.hasTime && strings.Contains(bare, "m")
	}
	return f
}

func (s *styles) format(style string) (int, *numberFormat) {
	index, _ := strconv.Atoi(style) // Without one it is the first.
	if index < 0 || index >= len(s.formatOf) {
		return 0, nil
	}
	return s.formatOf[index], s.formats[s.formatOf[index]]
}

// number returns the cell of a stored number.
func (s *styles) number(stored, style string) Cell {
	value, err := strconv.ParseFloat(stored, 64)
	if err != nil || !(math.Abs(value) < 1e21) {
		return Cell{Text: source.Tidy(stored)}
	}
	id, format := s.format(style)
	if format != nil && (format.hasDate || format.hasTime) && 0 <= value && value <= lastDay {
		return s.dateOrTime(value, format)
	}
	// Spreadsheets keep 15 digits. The rest is noise, as in 0.30000000000000004.
	c := Cell{Text: stored, Stored: strconv.FormatFloat(value, 'g', 15, 64)}
	if strings.ContainsAny(stored, ".eE") {
		rounded, _ := strconv.ParseFloat(c.Stored, 64) // It was formatted just now.
		c.Text = strconv.FormatFloat(rounded, 'f', -1, 64)
	}
	if format == nil {
		return c
	}
	shown := source.Tidy(s.render(id, format, value))
	// An exponent hides the last digits of a long number, which may be an order's name.
	if shown == "" || PlainNumber.MatchString(shown) && strings.ContainsAny(shown, "eE") {
		return c
	}
	// The number counts where the cell shows it, perhaps rounded, as a fraction or with a unit, but not as a percentage.
	digits := strings.TrimFunc(shown, func(r rune) bool { return !unicode.IsDigit(r) && r != '.' && r != '-' })
	if seen, ok := ParseWith(strings.TrimRight(digits, "."), '.'); value != 0 && !strings.Contains(format.code+map[int]string{12: "?/", 13: "?/"}[id], "?/") && (!ok || math.Abs(seen-value) > max(0.5, math.Abs(value)/100)) {
		c.Stored = ""
	}
	c.Text = shown
	return c
}

// dateOrTime spells a count of days.
func (s *styles) dateOrTime(days float64, format *numberFormat) Cell {
	millis := int64(math.Round(days * millisADay))
	moment := time.UnixMilli(s.dayZero.UnixMilli() + millis).UTC()
	switch {
	case days == 0 && format.hasDate:
		return Cell{} // A formula shows an empty cell so.
	case format.hasTime && (!format.hasDate || days < 1):
		c := Cell{Text: strconv.FormatInt(millis/(millisADay/24), 10) + moment.Format(":04:05.999")}
		if !format.hasSeconds {
			c.Text, c.Kind = strings.TrimSuffix(c.Text, ":00"), Clock
		}
		if !format.isElapsed && millis >= millisADay {
			c.Kind = Wrapped
		}
		return c
	case !format.hasTime && millis%millisADay == 0:
		return Cell{Text: moment.Format(time.DateOnly)}
	}
	return Cell{Text: moment.Format(time.DateTime + ".999")}
}

// isoDate returns the cell of a date that is stored as text, as in a strict workbook.
func (s *styles) isoDate(text, style string) Cell {
	_, format := s.format(style)
	for _, layout := range []string{"2006-01-02T15:04:05", time.DateOnly} {
		if moment, err := time.Parse(layout, strings.TrimSuffix(text, "Z")); err == nil {
			days := float64(moment.Round(time.Millisecond).UnixMilli()-s.dayZero.UnixMilli()) / millisADay
			return s.dateOrTime(days, cmp.Or(format, &numberFormat{hasDate: true}))
		}
	}
	return Cell{Text: text}
}

// render returns a number as its format shows it, or "".
func (s *styles) render(id int, format *numberFormat, value float64) (shown string) {
	key := rendering{id, value}
	if shown, known := s.rendered[key]; known || len(s.rendered) == maxRendered {
		return shown
	}
	// The library can panic on a format that makes no sense.
	defer func() {
		if recover() != nil {
			shown = ""
		}
		s.rendered[key] = shown
	}()
	if s.scratch == nil {
		s.scratch = excelize.NewFile()
	}
	var err error
	if style := (&excelize.Style{NumFmt: id}); format.style == 0 {
		if format.code != "" {
			style = &excelize.Style{CustomNumFmt: &format.code}
		}
		format.style, err = s.scratch.NewStyle(style)
	}
	name := s.scratch.GetSheetName(0)
	if errors.Join(err, s.scratch.SetCellFloat(name, "A1", value, -1, 64), s.scratch.SetCellStyle(name, "A1", "A1", format.style)) != nil {
		return ""
	}
	shown, _ = s.scratch.GetCellValue(name, "A1") // A failure leaves it empty.
	return shown
}
