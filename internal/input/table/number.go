package table

import (
	"fmt"
	"iter"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/solver/shop"
)

var (
	PlainNumber = regexp.MustCompile(`^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,3})?$`)
	// grouped holds the forms with marks between thousands, by decimal mark.
	grouped = map[byte]*regexp.Regexp{
		'.': regexp.MustCompile(`^[1-9]\d{0,2}((,\d{3})+|( \d{3})+|('\d{3})+)(\.\d+)?$`),
		',': regexp.MustCompile(`^[1-9]\d{0,2}((\.\d{3})+|( \d{3})+|('\d{3})+)(,\d+)?$`),
	}
	plainMarks = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u2009", " ", "’", "'", "−", "-")
)

// ParseWith reads a number under one decimal mark.
func ParseWith(text string, mark byte) (float64, bool) {
	if value, err := strconv.ParseFloat(text, 64); err == nil && mark == '.' && strings.Trim(text, "0123456789") == "." {
		return value, true
	}
	thousands := ","
	if mark == ',' {
		thousands = "."
	}
	text = plainMarks.Replace(width.Narrow.String(text))
	if grouped[mark].MatchString(text) {
		for _, separator := range []string{thousands, " ", "'"} {
			text = strings.ReplaceAll(text, separator, "")
		}
	}
	if strings.Contains(text, thousands) {
		return 0, false
	}
	if text = strings.Replace(text, ",", ".", 1); !PlainNumber.MatchString(text) {
		return 0, false
	}
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil
}

// Numbers reads the numbers of one file. Most have only one reading. For the others, such as
// 1,250, the rest of the file has to show which mark is the decimal one.
type Numbers struct {
	Options source.Options
	// All yields the file's numbers. It is used only once an ambiguous one turns up.
	All iter.Seq[string]
	// wholes returns the whole numbers of a table's column, in order of size.
	wholes func(column int) []float64
	// MeasuredIn gives a column another one whose numbers it cannot be far below.
	MeasuredIn map[int]int
	// CommaLocale says that the file may come from where 1.250 is a thousand and more.
	CommaLocale bool

	// column is that of the number that is being read.
	column                       int
	surveyed, sawPoint, sawComma bool
}

// Cell reads the number in a cell.
func (n *Numbers) Cell(c Cell, at source.Place) (float64, error) {
	n.column = at.Column - 1
	if err := c.Fault(); err != nil {
		return 0, err
	}
	if c.Stored != "" {
		return strconv.ParseFloat(c.Stored, 64)
	}
	return n.Parse(c.Text)
}

// IsNumber reports whether a cell is a number under either decimal mark.
func IsNumber(c Cell) bool {
	if c.Stored != "" || c.Text == "" || len(c.Text) > maxValueLength {
		return c.Stored != ""
	}
	fits := func(mark byte) bool {
		_, is := ParseWith(c.Text, mark)
		return is
	}
	return strings.Trim(c.Text, "0123456789") == "" || fits('.') || fits(',')
}

// Parse reads a number.
func (n *Numbers) Parse(text string) (float64, error) {
	if whole, err := strconv.ParseUint(text, 10, 53); err == nil {
		return float64(whole), nil
	}
	withPoint, pointFits := ParseWith(text, '.')
	withComma, commaFits := ParseWith(text, ',')
	switch {
	case !pointFits && !commaFits:
		return 0, notANumber(text)
	case !pointFits:
		return withComma, nil
	case !commaFits || withPoint == withComma:
		return withPoint, nil
	}
	mark := n.mark()
	// Among hundreds, 1.250 may be nearer to them, by ratio, as 1250 than as 1.25.
	if mark == 0 && !n.sawPoint && !n.CommaLocale && !strings.Contains(text, ",") {
		if typical := n.typical(); typical < 100 || typical/withPoint <= withComma/typical {
			mark = '.'
		}
	}
	if mark == 0 {
		return 0, n.Options.Question(source.Place{}, source.Quote(text)+" is ambiguous",
			source.By("decimal", "point", "it is "+shop.Time(withPoint).String()), source.By("decimal", "comma", "it is "+shop.Time(withComma).String()))
	}
	return map[byte]float64{'.': withPoint, ',': withComma}[mark], nil
}

// typical is the median whole number of the column that is being read, or else of the one that it is
// measured in. It is 0 if there are none, or if a thousand is written there without a mark.
func (n *Numbers) typical() float64 {
	if n.wholes == nil {
		return 0
	}
	wholes := n.wholes(n.column)
	if other, has := n.MeasuredIn[n.column]; has && len(wholes) == 0 {
		wholes = n.wholes(other)
	}
	if len(wholes) == 0 || wholes[len(wholes)-1] >= 1000 {
		return 0
	}
	return wholes[len(wholes)/2]
}

func notANumber(text string) error {
	return fmt.Errorf("%s is not a number", source.Quote(text))
}

// mark returns the decimal mark that the options or the file's other numbers show, or 0.
func (n *Numbers) mark() byte {
	if n.Options.Decimal != 0 {
		return n.Options.Decimal
	}
	if !n.surveyed {
		n.surveyed = true
		for other := range n.All {
			if strings.ContainsAny(other, ".,") {
				_, pointFits := ParseWith(other, '.')
				_, commaFits := ParseWith(other, ',')
				n.sawPoint = n.sawPoint || pointFits && !commaFits
				n.sawComma = n.sawComma || commaFits && !pointFits
			}
		}
	}
	return map[[2]bool]byte{{true, false}: '.', {false, true}: ','}[[2]bool{n.sawPoint, n.sawComma}]
}

// Time reads a number that must be a valid time.
func (n *Numbers) Time(text string) (shop.Time, error) {
	value, err := n.Parse(text)
	exact := shop.FromMillis(shop.Time(value).Millis())
	switch {
	case err != nil:
		return 0, err
	case value < 0:
		return 0, fmt.Errorf("%s is negative", source.Quote(text))
	case value > shop.MaxInputTime:
		return 0, fmt.Errorf("%s is above the limit of %s", source.Quote(text), shop.Time(shop.MaxInputTime))
	case exact != shop.Time(value):
		return 0, fmt.Errorf("%s has more than three decimals: round it, or use a smaller unit", source.Quote(text))
	}
	return exact, nil
}
