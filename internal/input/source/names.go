package source

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Tidy removes a cell's padding, visible or not, and gives each accented letter one spelling.
func Tidy(text string) string {
	if isPlain(text) {
		return text
	}
	return norm.NFC.String(strings.TrimFunc(strings.ReplaceAll(text, "\u00a0", " "), func(r rune) bool {
		return unicode.IsSpace(r) || r == 0 || r == '\ufeff' || r == '\u200b'
	}))
}

// isPlain is true of most cells: ASCII that can be seen, with single spaces between its words.
func isPlain(text string) bool {
	for i := range len(text) {
		if c := text[i]; c < ' ' || c > '~' || c == ' ' && (i == 0 || i == len(text)-1 || text[i-1] == ' ') {
			return false
		}
	}
	return true
}

// Fold maps the spellings that people take for one name, such as "Saw 1" and "saw  1", to one key.
// It drops the characters that cannot be seen.
func Fold(name string) string {
	if len(name) > utf8.UTFMax*shop.MaxNameLength {
		return name // It is no name, and a workbook may repeat it in every row.
	} else if isPlain(name) {
		return strings.TrimSuffix(strings.ToLower(name), ".")
	}
	name = strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII && unicode.In(r, unicode.Cf, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point) {
			return -1
		}
		return r
	}, name)
	return strings.TrimSuffix(strings.Join(strings.Fields(cases.Fold().String(norm.NFKC.String(name))), " "), ".")
}

// IndexOfName compares names as people do, but prefers the exact spelling.
func IndexOfName(names []string, name string) int {
	if i := slices.Index(names, name); i >= 0 {
		return i
	}
	key := Fold(name)
	return slices.IndexFunc(names, func(other string) bool { return Fold(other) == key })
}

func CheckName(name string) error {
	if utf8.RuneCountInString(name) > shop.MaxNameLength {
		return fmt.Errorf("%s is longer than the limit of %d characters", Quote(name), shop.MaxNameLength)
	}
	return nil
}

// Spellings remembers how each name of one kind was first written.
type Spellings struct {
	bySpelling, byKey map[string]string
}

// First returns the name's first spelling, and whether this spelling is new.
func (s *Spellings) First(name string) (string, bool) {
	if first, seen := s.bySpelling[name]; seen {
		return first, false
	}
	if s.byKey == nil {
		s.bySpelling, s.byKey = map[string]string{}, map[string]string{}
	}
	key := Fold(name)
	if _, seen := s.byKey[key]; !seen {
		s.byKey[key] = name
	}
	s.bySpelling[name] = s.byKey[key]
	return s.byKey[key], true
}

// Define makes a name stand for another or for itself, even beside one that folds alike.
func (s *Spellings) Define(name, meant string) {
	if first, _ := s.First(name); first == name {
		s.byKey[Fold(name)] = meant
	}
	s.bySpelling[name] = meant
}

// Find returns the first spelling of a name that is known.
func (s *Spellings) Find(name string) (string, bool) {
	if first, seen := s.bySpelling[name]; seen {
		return first, true
	}
	first, seen := s.byKey[Fold(name)]
	return first, seen
}

// Stem is a name without its number: "Router 2" and "router-1" have the same.
func Stem(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) {
			return r
		}
		return -1
	}, Fold(name))
}

var bareName = regexp.MustCompile(`^[\pL\pN_.-]+$`)

// ListNames parts names by spaces, and quotes those that would not be one word in a shell.
func ListNames(names []string) string {
	words := slices.Clone(names)
	for i, name := range names {
		if !bareName.MatchString(name) {
			words[i] = strconv.Quote(name)
		}
	}
	return strings.Join(words, " ")
}

// Names returns the name of each item.
func Names[T any](items []T, nameOf func(T) string) []string {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = nameOf(item)
	}
	return names
}

// Some quotes the first few of many names.
func Some(names []string) string { return Few(names, 12, Quote) }

// Few lists the first names, each as spell writes it, and counts the others.
func Few(names []string, most int, spell func(string) string) string {
	list := strings.Join(Names(names[:min(len(names), most)], spell), ", ")
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", list, len(names)-most)
	}
	return list
}
