package orders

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

// heading is what the title of a column says.
type heading struct {
	text string
	// key is the title without its brackets, and without the mark of its level.
	key string
	// level is set by a mark such as Odoo's "Work Orders/" or ERPNext's "(Operations)".
	level level
	// bracket is what stands in brackets at the end.
	bracket string

	// timeKey is the key without the words for the unit and for the pieces, as "run" of "Run hrs/pc".
	timeKey string
	unit    table.Unit
	// pieces is how many a time is for, or 0 if it is for the lot. A rate counts pieces a unit of time.
	pieces float64
	isRate bool
}

var (
	stepMark   = regexp.MustCompile(`^(work ?orders|workorder_ids|operations) ?/ ?| ?\((work order )?operations?\)$`)
	orderMark  = regexp.MustCompile(`^(manufacturing order|production_id) ?/ ?`)
	nameSuffix = regexp.MustCompile(`/(display[ _])?name$`)
	perPiece   = regexp.MustCompile(`(?:/|\b(?:per|pro|je) )\s*([1-9]\d*)? ?(?:pcs?|pce|pieces?|units?|parts?|items?|ea|each|stk?|stück)\b|/ ?(10{1,3})\b|\b(?:each|ea)\b`)
	rate       = regexp.MustCompile(`\b(?:pcs?|pieces|units|parts|items|stk?|stück) ?(?:/|per |pro ) ?(\pL+)`)
	perLot     = regexp.MustCompile(`(?:/|\bper )\s*(?:lot|batch|order|job|operation|op)\b`)
)

func parseHeading(text string) heading {
	h := heading{text: text}
	if len(text) > shop.MaxNameLength || !strings.ContainsFunc(text, unicode.IsLetter) {
		return h
	}
	title := source.Fold(text)
	if rest := stepMark.ReplaceAllString(title, ""); rest != title {
		h.level, title = ofStep, rest
	} else if rest := orderMark.ReplaceAllString(title, ""); rest != title {
		h.level, title = ofOrder, rest
	}
	title = nameSuffix.ReplaceAllString(title, "")
	h.key, h.bracket = table.HeadingKey(title), table.Bracketed(title)
	h.parseTime(strings.ReplaceAll(title, "_", " "))
	return h
}

func (h *heading) parseTime(title string) {
	if match := rate.FindStringSubmatch(title); match != nil && table.TimeUnit(match[1]) != "" {
		h.unit, h.pieces, h.isRate = table.TimeUnit(match[1]), 1, true
		return
	}
	if match := perPiece.FindStringSubmatch(title); match != nil {
		h.pieces, _ = strconv.ParseFloat(cmp.Or(match[1], match[2], "1"), 64) // The pattern admits only digits.
		title = strings.Replace(title, match[0], " ", 1)
	}
	title = strings.TrimSpace(perLot.ReplaceAllString(title, " "))
	h.unit = table.TimeUnit(table.Bracketed(title))
	if open := strings.IndexAny(title, "(["); open >= 0 {
		title = title[:open]
	}
	words := strings.FieldsFunc(title, func(r rune) bool { return strings.ContainsRune(" ,-/", r) })
	if last := len(words) - 1; last >= 0 && h.unit == "" && table.TimeUnit(words[last]) != "" && !ambiguousUnit(words[last]) {
		if h.unit, words = table.TimeUnit(words[last]), words[:last]; last > 0 && words[last-1] == "in" {
			words = words[:last-1]
		}
	}
	h.timeKey = table.HeadingKey(strings.Join(words, ""))
	if h.timeKey == "" && h.unit != "" && (len(words) == 0 && h.key != "" || h.pieces > 0) {
		h.timeKey = "runtime"
	}
}

// ambiguousUnit is true of the words that head a calendar's column as well.
func ambiguousUnit(word string) bool {
	return slices.Contains([]string{"day", "tag", "week", "wk", "month", "shift", "hour", "m"}, word)
}

// rank says how well the heading names a field. The best is 1, and 0 is not at all.
func (h heading) rank(f field) int {
	switch {
	case !slices.Contains(lengthFields, f):
		return ranks[f][h.key]
	case f == perUnitField && h.key == "perunit":
		return 1
	case f == perUnitField && (h.isRate || h.pieces > 0 && ranks[durationField][h.timeKey] > 0):
		return 2
	case h.pieces > 0 && f != perUnitField:
		return 0
	case h.unit == "" && slices.Contains([]string{"machine", "planned", "estimated", "est", "total"}, h.timeKey):
		return 0
	case h.timeKey == "machine" && h.key == "machine":
		return 0
	}
	return ranks[f][h.timeKey]
}

// isTick is true of a status that is headed Done, and holds yes or no.
func (h heading) isTick() bool { return h.rank(statusField) == ranks[statusField]["done"] }

// isKnown is true of a heading that is no slip for another.
func (h heading) isKnown() bool {
	return h.isUnitColumn() || h.key == "date" || slices.ContainsFunc(ranks[:], func(of map[string]int) bool { return of[h.key] > 0 })
}

func (h heading) isPlain() bool { return slices.Contains(plainHeadings, h.key) }

// isUnitColumn recognises "Unit", "Setup time unit" and "UoM".
func (h heading) isUnitColumn() bool { return h.pieces == 0 && unitWord.MatchString(h.key) }

var unitWord = regexp.MustCompile(`unit|uom|einheit|^un$|^(beaze|rstze|vge0\d)$`)

// namesDates reports whether the numbers below the heading, such as 20270322, are meant as dates.
func (h heading) namesDates() bool { return h.unit == "" && dateWord.MatchString(h.key) }

var dateWord = regexp.MustCompile(`date|termin|gltrp|finish|deadline`)

// isMass recognises "Weight (kg)".
func isMass(unit string) bool {
	return slices.Contains(strings.Fields("mg g gram kg kilo kilogram t ton tonne oz lb pound"), strings.TrimSuffix(table.UnitKey(unit), "s"))
}
