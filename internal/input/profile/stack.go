package profile

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/typo"
)

// Stack is the user's profile, over that of a system, over the common one. The highest that says
// anything of a heading, a word or a habit counts.
type Stack struct {
	// System names the highest built-in profile.
	System string
	layers []*layer
}

// layer is a profile that is ready for looking things up.
type layer struct {
	*Profile
	signs                       [][]string
	headings, perhaps, harmless index
	words                       map[string]map[string]string
	// starred lists, by field, the keys of words that have a star, the longest first.
	starred map[string][]string
}

// hit is a heading of a field, and the position of its item.
type hit struct {
	key, field string
	item       int
}

const ignored = "ignore"

// index finds the fields of a heading. The key "*" has the headings with a star.
type index map[string][]hit

func keysOf(item string) (keys []string) {
	for text := range strings.SplitSeq(item, ",") {
		if key := ParseHeading(text).keys()[0]; key != "" {
			keys = append(keys, key)
		}
	}
	return keys
}

func newIndex(headings map[string][]string, ignore []string) index {
	all := index{}
	for _, field := range append(slices.Sorted(maps.Keys(headings)), ignored) {
		for i, item := range map[bool][]string{false: headings[field], true: ignore}[field == ignored] {
			for _, key := range keysOf(item) {
				under := map[bool]string{false: key, true: "*"}[strings.Contains(key, "*")]
				all[under] = append(all[under], hit{key, field, i})
			}
		}
	}
	return all
}

// find tries a star only if the heading is not listed as it is.
func (all index) find(h Heading) (hits []hit) {
	keys := h.keys()
	for _, key := range keys {
		hits = append(hits, all[key]...)
	}
	if hits != nil || keys[0] == "" {
		return hits
	}
	for _, starred := range all["*"] {
		if matches(starred.key, keys[0]) {
			hits = append(hits, starred)
		}
	}
	return hits
}

func matches(pattern, key string) bool {
	fits, _ := path.Match(pattern, key) // A key has no character that could spoil a pattern.
	return fits
}

func wordKey(text string) string { return source.Fold(strings.ReplaceAll(text, "_", " ")) }

func compile(p *Profile) *layer {
	l := &layer{Profile: p, headings: newIndex(p.Headings, p.Ignore), perhaps: newIndex(p.Perhaps, nil), words: map[string]map[string]string{}, starred: map[string][]string{}}
	l.harmless = newIndex(nil, p.Harmless)
	for _, sign := range p.Signs {
		l.signs = append(l.signs, keysOf(sign))
	}
	for field, meanings := range p.Words {
		l.words[field] = map[string]string{}
		for _, meaning := range slices.Sorted(maps.Keys(meanings)) {
			for _, text := range meanings[meaning] {
				if l.words[field][wordKey(text)] = meaning; strings.Contains(text, "*") {
					l.starred[field] = append(l.starred[field], wordKey(text))
				}
			}
		}
		slices.SortStableFunc(l.starred[field], func(a, b string) int { return len(b) - len(a) })
	}
	return l
}

// On puts the user's profile on a built-in one.
func (s Stack) On(system string) Stack {
	s.System, s.layers = system, s.layers[:1:1]
	for name := system; name != Common; name = cmp.Or(builtins()[name].Base, Common) {
		s.layers = append(s.layers, builtins()[name])
	}
	s.layers = append(s.layers, builtins()[Common])
	return s
}

// For returns the stack of the system whose signs a header shows, unless the user has named one.
func (s Stack) For(titles []string) Stack {
	if s.Own().Base != "" {
		return s
	}
	var keys []string
	for _, title := range titles {
		keys = append(keys, ParseHeading(title).keys()[0], ParseHeading(strings.NewReplacer("(", "", ")", "").Replace(source.Fold(title))).keys()[0])
	}
	isAbsent := func(pattern string) bool {
		return !slices.ContainsFunc(keys, func(key string) bool { return matches(pattern, key) })
	}
	for _, name := range Names {
		if slices.ContainsFunc(builtins()[name].signs, func(sign []string) bool { return !slices.ContainsFunc(sign, isAbsent) }) {
			return s.On(name)
		}
	}
	return s
}

// ForRoutings returns the stack for a plant's routings, which are no export.
func (s Stack) ForRoutings() Stack {
	own := s.Own()
	own.Base, own.Habits, own.Expects = Common, maps.Clone(own.Habits), nil
	delete(own.Habits, "unit")
	set(&own.Habits, "sameStep", string(source.Alternatives))
	return Stack{layers: []*layer{compile(&own)}}.On(Common)
}

// Own is what the user has said.
func (s Stack) Own() Profile { return *s.layers[0].Profile }

// Habit returns the value of a habit, or "".
func (s Stack) Habit(name string) string {
	for _, l := range s.layers {
		if value := l.Habits[name]; value != "" {
			return value
		}
	}
	return ""
}

// Habits returns all that are in force.
func (s Stack) Habits() map[string]string {
	all := map[string]string{}
	for _, l := range slices.Backward(s.layers) {
		maps.Copy(all, l.Habits)
	}
	return all
}

// Means returns what a text is read as in a field, and whether a profile says so. A star in the
// meaning is the text that the word's star stood for.
func (s Stack) Means(field, text string) (string, bool) {
	key := wordKey(text)
	for _, l := range s.layers {
		if meaning, listed := l.words[field][key]; listed {
			return meaning, true
		}
		for _, word := range l.starred[field] {
			if inner, fits := within(word, key); fits {
				return strings.Replace(l.words[field][word], "*", inner, 1), true
			}
		}
	}
	return text, false
}

// within returns the part of a text that a pattern's star stands for.
func within(pattern, text string) (string, bool) {
	prefix, suffix, _ := strings.Cut(pattern, "*")
	rest, begins := strings.CutPrefix(text, prefix)
	rest, ends := strings.CutSuffix(rest, suffix)
	return rest, begins && ends
}

// Title is what the profiles say of a column.
type Title struct {
	Heading
	// Ranks has the fields that it is a heading of. The lowest rank is the best.
	Ranks map[string]int
	// Perhaps is a field that it may also mean, and Ignored says that it is known to mean none.
	Perhaps string
	Ignored bool
	// Harmless says that it is a common heading of what no plan needs.
	Harmless bool
	// OfStep says that it is marked as a step's.
	OfStep bool
}

// Titles reads a header. Where some columns are marked as the steps', the others are the order's.
func (s Stack) Titles(texts []string) []Title {
	titles, levels, inner := make([]Title, len(texts)), make([]level, len(texts)), make([]string, len(texts))
	marker := slices.IndexFunc(s.layers, func(l *layer) bool { return l.Marks != nil })
	for i, text := range texts {
		inner[i] = strings.ReplaceAll(source.Fold(strings.ReplaceAll(text, "*", "")), " / ", "/")
		for _, own := range []level{ofStep, ofOrder} {
			for _, mark := range s.layers[max(0, marker)].Marks[string(own)] {
				if rest, fits := within(source.Fold(mark), inner[i]); fits && levels[i] == ofEither {
					levels[i], inner[i] = own, rest
				}
			}
		}
	}
	unmarked := map[bool]level{true: ofOrder}[slices.Contains(levels, ofStep)]
	for i, text := range texts {
		t := Title{Heading: ParseHeading(inner[i]), Ranks: map[string]int{}, OfStep: levels[i] == ofStep}
		isKnown := false
		for depth, l := range s.layers {
			// A profile above the one with the marks names a column by its whole heading.
			heading, own := t.Heading, cmp.Or(levels[i], unmarked)
			if depth < marker {
				heading, own = ParseHeading(text), ofEither
			}
			if !t.Ignored && !isKnown {
				t.take(l.headings.find(heading), own, 1000*depth, len(t.Ranks) > 0)
			}
			// The user's headings add to a system's, so that an order's name stays its id as well.
			isKnown = isKnown || depth > 0 && len(t.Ranks) > 0
			t.Harmless = t.Harmless || l.harmless.find(heading) != nil
			if hits := l.perhaps.find(heading); hits != nil && !t.Ignored {
				t.Perhaps = cmp.Or(t.Perhaps, slices.MaxFunc(hits, func(a, b hit) int { return len(a.key) - len(b.key) }).field)
			}
		}
		titles[i] = t
	}
	return titles
}

// take ranks the fields of one profile that suit a column's level and its unit. A column that has a field gains only labels.
func (t *Title) take(hits []hit, own level, base int, hasField bool) {
	for _, h := range hits {
		if own == ofOrder {
			h.field = cmp.Or(ofTheOrder[h.field], h.field)
		}
		switch field := fieldNamed[h.field]; {
		case hasField && field.Kind != Label:
		// The time or the start of a whole order only sums up those of its steps.
		case h.field == ignored, own == ofOrder && field.level == ofStep && field.Kind >= Length:
			t.Ignored = true
		case t.Unit != "" && field.Kind != Length && field.Kind != Moment, field.level != ofEither && own != ofEither && field.level != own:
		case field.level == ofEither && own == ofStep:
			t.Ranks[h.field] = base + 500 + h.item
		default:
			t.Ranks[h.field] = cmp.Or(t.Ranks[h.field], base+1+h.item)
		}
	}
	if t.Ignored {
		clear(t.Ranks)
	}
}

// Misspelt returns the field of a common heading that is one slip from this one, or "".
func Misspelt(h Heading) (field string) {
	if builtins()[Common].headings.find(h) != nil {
		return ""
	}
	for key, hits := range builtins()[Common].headings {
		isSwap := len(key) == 4 && slices.Equal(slices.Sorted(slices.Values([]byte(key))), slices.Sorted(slices.Values([]byte(h.Stem))))
		if i := slices.IndexFunc(hits, func(h hit) bool { return KindOf(h.field) != Label }); i >= 0 && (isSwap || min(len(key), len(h.Stem)) > 4) && typo.IsNearMiss(key, h.Stem) {
			field = max(field, hits[i].field)
		}
	}
	return field
}
