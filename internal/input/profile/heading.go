package profile

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Heading is what the title of a column says by its notation, in any system.
type Heading struct {
	// Stem is the title's letters and digits, without its brackets and the words for a unit or for pieces.
	Stem    string
	Bracket string
	Unit    table.Unit
	// Pieces is how many a time is for, or 0 if it is for the lot. A rate counts pieces a unit of time.
	Pieces float64
	IsRate bool
}

const piecesWord = `(?:pcs?|pce|pieces?|units?|parts?|items?|ea|each|stk?|stück)`

var (
	perPiece    = regexp.MustCompile(`(?:/|\b(?:per|pro|je) )\s*([1-9]\d*)? ?` + piecesWord + `\b|/ ?(10{1,3})\b|\b(?:each|ea)\b`)
	rate        = regexp.MustCompile(`\b` + piecesWord + ` ?(?:/|per |pro ) ?(\pL+)|\b[upj]p([hm])\b`)
	perLot      = regexp.MustCompile(`(?:/|\bper )\s*(?:lot|batch|order|job|operation|op)\b`)
	percentSign = regexp.MustCompile(`[(\[]?%[)\]]?`)
	// unitEnding finds the unit of "Run in min", and that of "EstProdHours" without a space.
	unitEnding = regexp.MustCompile(`(?:^|(?: in)?[ ,/-])(\pL+)$`)
	longUnit   = regexp.MustCompile(`(hours|hrs|minutes|mins|seconds|secs|stunden|minuten)$`)
	// noUnits are the words that head a calendar's column as well.
	noUnits = []string{"day", "tag", "week", "wk", "month", "shift", "shifts", "hour", "hora", "m"}
)

// ParseHeading reads a title. It keeps a star, which in a profile stands for any text.
func ParseHeading(text string) (h Heading) {
	if len(text) > shop.MaxNameLength {
		return h
	}
	title := strings.ReplaceAll(source.Fold(text), "_", " ")
	if strings.Contains(title, "%") {
		title = "percent " + percentSign.ReplaceAllString(title, "")
	}
	if match := rate.FindStringSubmatch(title); match != nil && table.TimeUnit(match[1]+match[2]) != "" {
		return Heading{Stem: "rate", Unit: table.TimeUnit(match[1] + match[2]), Pieces: 1, IsRate: true}
	}
	if match := perPiece.FindStringSubmatch(title); match != nil {
		h.Pieces, _ = strconv.ParseFloat(cmp.Or(match[1], match[2], "1"), 64) // The pattern admits only digits.
		title = strings.Replace(title, match[0], " ", 1)
	}
	title = strings.TrimSpace(perLot.ReplaceAllString(title, " "))
	if h.Bracket = table.Bracketed(title); strings.HasSuffix(title, ")") || strings.HasSuffix(title, "]") {
		h.Unit, title = table.TimeUnit(h.Bracket), strings.TrimSpace(title[:max(0, strings.IndexAny(title, "(["))])
	}
	for _, ending := range []*regexp.Regexp{unitEnding, longUnit} {
		// A letter alone is as likely a symbol, as d is for a due date.
		if match := ending.FindStringSubmatch(title); match != nil && (len(title) > 1 || h.Pieces > 0) && h.Unit == "" && table.TimeUnit(match[1]) != "" && !slices.Contains(noUnits, match[1]) {
			h.Unit, title = table.TimeUnit(match[1]), strings.TrimSuffix(title, match[0])
		}
	}
	h.Stem = strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '*' {
			return r
		}
		return -1
	}, title)
	return h
}

// keys are those under which a profile may know the heading. "Setup hours" is "setup" or "setup time".
func (h Heading) keys() []string {
	ending := map[bool]string{true: "#piece"}[h.Pieces > 0]
	switch {
	case h.Unit == "":
		return []string{h.Stem + ending}
	case h.Stem == "":
		return []string{"#unit" + ending}
	}
	return []string{h.Stem + ending, h.Stem + "time" + ending}
}
