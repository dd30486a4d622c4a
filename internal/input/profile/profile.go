// Package profile holds what an export means, as data: its headings, its words and its habits.
// The built-in profiles are files of the same form as a user's.
package profile

import (
	"cmp"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/gamx-dev/gamx/internal/input/document"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/internal/typo"
)

// Profile is the file. An item of Signs, Headings, Perhaps, Ignore or Harmless lists headings with commas
// between. In a heading, a mark or a word, a star stands for any text.
type Profile struct {
	// Base names the built-in profile that this one adds to. Without it, the signs choose one.
	Base string `json:"base,omitempty"`
	// Signs are sets of headings, each of which shows that a table is this system's.
	Signs []string `json:"signs,omitempty"`
	// Marks tell the columns of an order from those of its steps, under the keys order and step.
	Marks map[string][]string `json:"marks,omitempty"`
	// Columns gives a field its column beyond doubt, or with "" none.
	Columns map[string]string `json:"columns,omitempty"`
	// Headings has those of each field, the best first. Two columns of one item are a question.
	Headings map[string][]string `json:"headings,omitempty"`
	// Expects lists the fields that an earlier export had. It is a question if one has no column.
	Expects []string `json:"expects,omitempty"`
	// Perhaps has headings that may mean a field, but as often do not. They are a question.
	Perhaps map[string][]string `json:"perhaps,omitempty"`
	Ignore  []string            `json:"ignore,omitempty"`
	// Harmless has headings whose cells are no question merely for being numbers or names.
	Harmless []string `json:"harmless,omitempty"`
	// Words gives, by field and then by meaning, the texts that are read as that meaning.
	Words  map[string]map[string][]string `json:"words,omitempty"`
	Habits map[string]string              `json:"habits,omitempty"`
}

// LabelPrefix begins the field of a column that is passed through, as in label.customer.
const LabelPrefix = "label."

// Common is the profile that all others add to.
const Common = "common"

// Names lists the built-in profiles, in the order in which their signs are tried.
var Names = []string{"odoo", "erpnext", "erpnext-job-cards", "epicor", "sap", Common}

//go:embed builtin
var files embed.FS

// Builtin returns the file of a built-in profile, or nil.
func Builtin(name string) []byte {
	data, _ := files.ReadFile("builtin/" + name + ".yaml") // Any other name has none.
	return data
}

var builtins = sync.OnceValue(func() map[string]*layer {
	all := map[string]*layer{}
	for _, name := range Names {
		p, err := parse(source.File{Name: name, Data: Builtin(name)})
		if err != nil {
			panic(err) // The files are part of the program.
		}
		all[name] = compile(p)
	}
	return all
})

func parse(file source.File) (*Profile, error) {
	text, err := source.Text(file, source.Options{})
	if err != nil {
		return nil, err
	}
	documents, err := document.Parse(file.Name, text)
	if err != nil {
		return nil, err
	} else if len(documents) != 1 {
		return nil, file.Place().Errorf("holds %d documents, and a profile is one", len(documents))
	}
	p, err := document.Decode[Profile](documents[0])
	if err != nil {
		return nil, err
	}
	return p, p.check(func(path string) string { return documents[0].Place(path) + ": " + path })
}

// check refuses the names that a profile cannot have.
func (p *Profile) check(place func(path string) string) error {
	var faults []error
	among := func(path, name, what string, known []string) {
		if !slices.Contains(known, name) {
			faults = append(faults, source.Place{File: place(path)}.Errorf("%s is not %s%s: use one of %s", source.Quote(name), what, typo.Hint(known, name), strings.Join(known, ", ")))
		}
	}
	keys := func(path string, names []string, what string, known []string) {
		for _, name := range names {
			if !strings.HasPrefix(name, LabelPrefix) || path == "habits" {
				among(path+"."+name, name, what, known)
			}
		}
	}
	among("base", cmp.Or(p.Base, Common), "a built-in profile", Names)
	keys("marks", slices.Sorted(maps.Keys(p.Marks)), "a level", []string{string(ofOrder), string(ofStep)})
	keys("columns", slices.Sorted(maps.Keys(p.Columns)), "a field", FieldNames)
	keys("headings", slices.Sorted(maps.Keys(p.Headings)), "a field", FieldNames)
	keys("expects", p.Expects, "a field", FieldNames)
	keys("perhaps", slices.Sorted(maps.Keys(p.Perhaps)), "a field", FieldNames)
	keys("words", slices.Sorted(maps.Keys(p.Words)), "a field", slices.Concat(FieldNames, wordLists))
	keys("habits", slices.Sorted(maps.Keys(p.Habits)), "a habit", slices.Sorted(maps.Keys(habits)))
	for _, name := range slices.Sorted(maps.Keys(p.Habits)) {
		if values := habits[name]; values != "" {
			among("habits."+name, p.Habits[name], "a value of "+name, strings.Split(values, "|"))
		}
	}
	return errors.Join(faults...)
}

// Load returns the user's profile, if there is one, with the options laid over it. After an error
// it returns the built-in ones alone.
func Load(o source.Options) (Stack, error) {
	p, err := &Profile{}, error(nil)
	if o.Profile != nil {
		p, err = parse(*o.Profile)
	}
	if err == nil {
		err = p.take(o)
	}
	if err != nil {
		p = &Profile{}
	}
	return Stack{layers: []*layer{compile(p)}}.On(cmp.Or(p.Base, Common)), err
}

// take adds the options that a profile keeps.
func (p *Profile) take(o source.Options) error {
	for _, word := range slices.Sorted(maps.Keys(o.Columns)) {
		if heading := o.Columns[word]; word == "ignore" {
			p.Ignore = append(p.Ignore, heading)
		} else {
			set(&p.Columns, fieldOf(word), heading)
		}
	}
	decimal := map[byte]string{'.': "point", ',': "comma"}[o.Decimal]
	for name, value := range map[string]string{"sameStep": string(o.SameStep), "decimal": decimal, "dates": o.Dates, "encoding": o.Encoding, "sheet": o.Instance} {
		if value != "" {
			set(&p.Habits, name, value)
		}
	}
	// A system's own unit is a fact, and the flag then gives only that of the plan.
	if o.Unit != "" && p.Habits["unit"] != "" {
		p.Habits["unit"] = strings.ToLower(string(o.Unit))
	}
	for _, key := range slices.Sorted(maps.Keys(o.Answers)) {
		field, text, isWord := strings.Cut(key, ":")
		if !isWord {
			set(&p.Habits, key, o.Answers[key])
			continue
		}
		words := p.Words[field]
		for meaning, texts := range words {
			words[meaning] = slices.DeleteFunc(texts, func(other string) bool { return wordKey(other) == wordKey(text) })
		}
		set(&words, o.Answers[key], append(words[o.Answers[key]], text))
		set(&p.Words, field, words)
	}
	return p.check(func(path string) string {
		return o.Flag(map[bool]string{true: "column", false: "answer"}[strings.HasPrefix(path, "columns")], "")
	})
}

func set[V any](m *map[string]V, key string, value V) {
	if *m == nil {
		*m = map[string]V{}
	}
	(*m)[key] = value
}

// fieldOf finds a field by its name in any letter case, or by one of its common headings.
func fieldOf(word string) string {
	if i := slices.IndexFunc(FieldNames, func(name string) bool { return strings.EqualFold(name, table.HeadingKey(word)) }); i >= 0 {
		return FieldNames[i]
	}
	hits := builtins()[Common].headings.find(ParseHeading(word))
	if len(hits) == 0 || hits[0].field == ignored || strings.HasPrefix(word, LabelPrefix) {
		return word
	}
	return hits[0].field
}

// Text writes a profile as its file.
func (p Profile) Text() ([]byte, error) {
	data, err := json.Marshal(p)
	if err != nil {
		return nil, fmt.Errorf("the profile cannot be written: %w", err)
	}
	return document.JSONToYAML(data)
}
