package benchmark

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// maxLines bounds the lines of a benchmark file that hold anything.
const maxLines = 200_000

// line is a line of a benchmark file, without its comment.
type line struct {
	number int
	text   string
}

var (
	// header matches a line that could give the numbers of jobs and machines.
	header        = regexp.MustCompile(`^\s*\d+(\.0*)?\s+\d+(\s+[\d.,eE+-]+|\.0*)*\s*$`)
	instanceTitle = regexp.MustCompile(`(?i)^\s*instance\s+(\S+)\s*$`)
	// taillardTitle captures an empty name.
	taillardTitle = regexp.MustCompile(`(?i)^\s*(?:nb|number) of jobs()`)
)

// HasHeader reports whether some line of a text could begin an instance.
func HasHeader(text string) bool {
	return slices.ContainsFunc(strings.Split(text, "\n"), func(line string) bool {
		return header.MatchString(WithoutComment(line)) || instanceTitle.MatchString(line)
	})
}

// HasTitle recognises Taillard's files, whose "machines :" would pass for YAML.
func HasTitle(text string) bool { return taillardTitle.MatchString(text) && HasHeader(text) }

func WithoutComment(text string) string {
	for _, mark := range []string{"#", "//", "%"} {
		text, _, _ = strings.Cut(text, mark)
	}
	return strings.TrimRightFunc(text, unicode.IsSpace)
}

func SplitLines(name, text string) ([]line, error) {
	var lines []line
	number := 0
	for text := range strings.Lines(text) {
		number++
		text = WithoutComment(text)
		// Rules of plus signs part the instances of a collection, and the last says EOF.
		if rest := strings.Trim(text, "+-=* \t"); rest == "" || rest == "EOF" {
			continue
		}
		if len(lines) == maxLines {
			return nil, source.Place{File: name}.Errorf("has more lines than the limit of %d", maxLines)
		}
		lines = append(lines, line{number, text})
	}
	return lines, nil
}

// SplitCollection cuts a file at its titles. Instances without a name go by their position.
func SplitCollection(lines []line) (names []string, parts [][]line) {
	for _, title := range []*regexp.Regexp{instanceTitle, taillardTitle} {
		for i, line := range lines {
			if match := title.FindStringSubmatch(line.text); match != nil {
				names, parts = append(names, cmp.Or(match[1], strconv.Itoa(len(names)+1))), append(parts, lines[i:i+1])
			} else if last := len(parts) - 1; last >= 0 {
				parts[last] = parts[last][:len(parts[last])+1]
			}
		}
		if len(names) > 0 {
			return names, parts
		}
	}
	return []string{"1"}, [][]line{lines}
}

// Cursor walks along the numbers of a line. It keeps its first fault, and then gives the least that is asked for.
type Cursor struct {
	line
	// following are the lines that it goes on to, where their ends mean nothing.
	following []line
	file      string
	numbers   *table.Numbers
	// start and end are the offsets of the word that was read last.
	start, end int
	fault      string
	faultAt    source.Place
}

func (c *Cursor) failed() bool { return c.fault != "" }

func (c *Cursor) more() bool {
	if c.end == len(c.text) && len(c.following) > 0 {
		c.line, c.following, c.start, c.end = c.following[0], c.following[1:], 0, 0
	}
	return !c.failed() && c.end < len(c.text)
}

func (c *Cursor) err() error {
	if c.failed() {
		return c.faultAt.Errorf("%s", c.fault)
	}
	return nil
}

// ReadNumbers has a text read as one row of numbers, whatever its lines.
func ReadNumbers(file, text string, read func(*Cursor)) error {
	lines, err := SplitLines(file, text)
	c := &Cursor{file: file, following: lines, numbers: &table.Numbers{Options: source.Options{Decimal: '.'}}}
	c.readLine(line{}, "the last operation", func() { read(c) })
	return cmp.Or(err, c.err())
}

func (c *Cursor) failAt(at source.Place, format string, args ...any) {
	if !c.failed() {
		c.fault, c.faultAt = fmt.Sprintf(format, args...), at
	}
}

func (c *Cursor) failf(format string, args ...any) {
	if !c.failed() {
		c.failAt(c.place(), format, args...)
	}
}

// place is that of the word that was read last.
func (c *Cursor) place() source.Place {
	return source.Place{File: c.file, Line: c.number, Column: utf8.RuneCountInString(c.text[:c.start]) + 1}
}

func (c *Cursor) word(what string) string {
	if !c.more() {
		c.start = c.end
		c.failf("the line ends where %s should follow", what)
		return ""
	}
	rest := strings.TrimLeftFunc(c.text[c.end:], unicode.IsSpace)
	c.start, c.end = len(c.text)-len(rest), len(c.text)
	if length := strings.IndexFunc(rest, unicode.IsSpace); length >= 0 {
		c.end = c.start + length
	}
	return c.text[c.start:c.end]
}

// Whole reads a whole number from least to most.
func (c *Cursor) Whole(what string, least, most int) int {
	word := c.word(what)
	value, err := c.numbers.Parse(word)
	switch {
	case c.failed():
	case err != nil || value != math.Trunc(value):
		c.failf("%s must be a whole number, not %s", what, source.Quote(word))
	case value < float64(least):
		c.failf("%s must be at least %d, not %s", what, least, word)
	case value > float64(most):
		c.failf("%s is %s, above the limit of %d", what, word, most)
	default:
		return int(value)
	}
	return least
}

// Time reads a length of time.
func (c *Cursor) Time(what string) shop.Time {
	value, err := c.numbers.Time(c.word(what))
	if err != nil {
		c.failf("%v", err)
	}
	return value
}

// readLine has a line read, unless there is a fault already, and refuses anything that is left on it.
func (c *Cursor) readLine(l line, last string, read func()) {
	if c.line, c.start, c.end = l, 0, 0; !c.failed() {
		read()
	}
	if c.more() {
		c.failf("%s is left over after %s", source.Quote(c.word("")), last)
	}
}
