package document

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	kubeyaml "sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/solver/shop"
)

type order struct {
	Name   string            `json:"name"`
	Count  *int32            `json:"count,omitempty"`
	Rush   bool              `json:"rush,omitempty"`
	Labels map[string]string `json:"labels,omitempty"`
	Steps  []step            `json:"steps,omitempty"`
	Matrix [][]float64       `json:"matrix,omitempty"`
	Raw    json.RawMessage   `json:"raw,omitempty"`
	Extra  map[string]any    `json:"extra,omitempty"`
}

type step struct {
	Machine  string  `json:"machine"`
	Duration float64 `json:"duration"`
}

// read returns the documents as compact JSON, or the error.
func read(text string) string {
	documents, err := Parse("f", text)
	if err != nil {
		return err.Error()
	}
	var parts []string
	for _, source := range documents {
		value, err := Decode[order](source)
		if err != nil {
			return err.Error()
		}
		data, err := json.Marshal(value)
		if err != nil {
			return err.Error()
		}
		parts = append(parts, string(data))
	}
	return strings.Join(parts, " ")
}

func multiplyingAliases(entry string) string {
	var text strings.Builder
	text.WriteString("a0: &a0 {x: y}\n")
	for i := 1; i < 30; i++ {
		fmt.Fprintf(&text, "a%d: &a%[1]d "+entry+"\n", i, strings.Repeat(fmt.Sprintf("*a%d,", i-1), 9))
	}
	return text.String()
}

const tooManyAliases = "f: line 1: its aliases expand to more than the limit of 16 MiB, or contain themselves"

var readCases = []struct{ name, text, want string }{
	{"names need no quotes", "name: no\nsteps: [{machine: 1.50, duration: 1_000}, {machine: 007, duration: 0}]", `{"name":"no","steps":[{"machine":"1.50","duration":1000},{"machine":"007","duration":0}]}`},
	{"several documents", "---\nname: a\n---\n# nothing\n---\nname: b\nrush: yes", `{"name":"a"} {"name":"b","rush":true}`},
	{"a List", "kind: List\nitems: [{name: a}, {name: b}]", `{"name":"a"} {"name":"b"}`},
	{"JSON, one object after another", "{\"name\":\t\"\\ud83d\\udd27\"}\n{\"name\": \"b\", \"count\": 2.0}", `{"name":"🔧"} {"name":"b","count":2}`},
	{"YAML in braces", "{name: a, count: null}", `{"name":"a"}`},
	{"aliases and merges", "name: a\nsteps: [&s {machine: m, duration: 1}, *s, {duration: 2, <<: *s}]", `{"name":"a","steps":[{"machine":"m","duration":1},{"machine":"m","duration":1},{"machine":"m","duration":2}]}`},
	{"a type that decodes itself", "name: a\nraw: {x: [1, '1', 500m, ~]}", `{"name":"a","raw":{"x":[1,"1","500m",null]}}`},
	{"opaque values", "name: a\nextra: {x: {y: [1, a]}, z: ~}", `{"name":"a","extra":{"x":{"y":[1,"a"]},"z":null}}`},
	{"opaque values in JSON", `{"name": "a", "raw": [1], "extra": {"x": [true]}}`, `{"name":"a","raw":[1],"extra":{"x":[true]}}`},
	{"every fault in JSON", "{\"name\": \"a\", \"name\": 1,\n\"steps\": [\n{\"machine\": \"m\"},\n{\"machine\": \"m\", \"duration\":\n\"1\"}]}", `f, line 1: name: is given twice
f, line 3: steps[0].duration: is required
f, line 5: steps[1].duration: must be a number, without quotes, not "1"`},
	{"every fault at once", "naame: a\nsteps:\n- {machine: m}\n- {machine: m, duration: long}\ncount: 1.5", `f, line 1: naame: unknown field (did you mean "name"?)
f, line 3: steps[0].duration: is required
f, line 4: steps[1].duration: must be a number such as 12.5, not "long"
f, line 5: count: must be a whole number, not "1.5"`},
	{"lines in JSON", "{\n\"name\": \"a\",\n\"Count\": 1}", `f, line 3: Count: unknown field (did you mean "count"?)`},
	{"a field like no other", "name: a\nsteps: [{machine: m, duration: 1, colour: red}]", "f, line 2: steps[0].colour: unknown field (the fields here are machine, duration)"},
	{"a decimal comma", "name: a\nsteps: [{machine: m, duration: 1,5}]", "f, line 2: steps[0].5: unknown field (if it follows a decimal comma, write a point)"},
	{"a field twice", "name: a\nname: b", "f, line 2: name: is given twice"},
	{"a name that is null", "name: null", "f, line 1: name: needs a value (if null is a name, quote it)"},
	{"a hole in a matrix", "name: a\nmatrix: [[0, ~]]", "f, line 2: matrix[0][1]: needs a value (if ~ is a name, quote it)"},
	{"a leading zero", "name: a\ncount: 010", "f, line 2: count: 010 is ambiguous, since kubectl reads a leading 0 as octal: remove it"},
	{"a quoted number", "name: a\ncount: '1'", `f, line 2: count: must be a number, without quotes, not "1"`},
	{"infinity", "name: a\nmatrix: [[.inf]]", `f, line 2: matrix[0][0]: must be a number such as 12.5, not ".inf"`},
	{"an overflow", "name: a\ncount: 4294967297", "f, line 2: count: 4294967297 is too large"},
	{"an object for a list", "name: a\nsteps: {machine: m}", "f, line 2: steps: must be a list, not an object"},
	{"a tab", "steps:\n\t- a", "f: not valid YAML: line 2: found character that cannot start any token (line 2 is indented with a tab: use plain spaces)"},
	{"half of some JSON", "{\"name\": \"a\",\n\"steps\": [", "f: not valid JSON: line 2: unexpected EOF"},
	{"aliases that multiply", multiplyingAliases("[%s]"), tooManyAliases},
	{"merges that multiply", multiplyingAliases("{<<: [%s]}"), tooManyAliases},
	{"aliases of many empty values", "a: &a [" + strings.Repeat("{},", 1000) + "]\nb: [" + strings.Repeat("*a,", 1100) + "]", tooManyAliases},
	{"an alias inside its anchor", "&a {<<: *a}", tooManyAliases},
}

func TestRead(t *testing.T) {
	for _, c := range readCases {
		t.Run(c.name, func(t *testing.T) {
			if got := read(c.text); got != c.want {
				t.Errorf("got\n%s\nwant\n%s", got, c.want)
			}
		})
	}
}

func TestFaultsHaveCodesAndPlaces(t *testing.T) {
	documents, err := Parse("f", "{\"steps\": [\n{\"machine\": \"m\",\n\"duration\": 1}]}")
	if err != nil {
		t.Fatal(err)
	}
	_, err = Decode[order](documents[0])
	want := shop.Faults{{Code: shop.Required, Place: "f, line 1", Path: "name", Cause: "is required"}}
	if got, _ := errors.AsType[shop.Faults](err); !reflect.DeepEqual(got, want) {
		t.Errorf("got %#v", got)
	}
	if got := documents[0].Place("steps[0].duration"); got != "f, line 3" {
		t.Errorf("the duration is at %s", got)
	}
}

// What is read without a fault must survive being written and read again.
func FuzzRead(f *testing.F) {
	for _, c := range readCases {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if first := read(text); strings.HasPrefix(first, "{") && !strings.Contains(first, `"raw"`) && !strings.Contains(first, `"extra"`) {
			if second := read(first); second != first {
				t.Fatalf("%s reads as %s", first, second)
			}
		}
	})
}

// Any text must come back as itself, from our reader and from the one that kubectl uses.
func FuzzWriteYAML(f *testing.F) {
	for _, text := range []string{"saw 1", "no", "Y", "null", "~", "1", "1e3", "0x1F", "1:30", "2026-01-02", "", " a", "a: b", "a, b", "a #b", "-", "=1+1", "<<", "\x1b[31m", "a\nb", "\u2028\u0085", "旋盤", ".inf", "NaN"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if !utf8.ValidString(text) || len(text) > 200 {
			return
		}
		want := order{Name: text, Labels: map[string]string{text: text}, Steps: []step{{text, 1e9}}, Matrix: [][]float64{{0, 0.001}, {}}}
		data, err := json.Marshal(want)
		if err != nil {
			t.Fatal(err)
		}
		written, err := JSONToYAML(data)
		if err != nil {
			t.Fatal(err)
		}
		if got := read(string(written)); got != string(data) {
			t.Errorf("%s\nreads as %s", written, got)
		}
		// By way of JSON, because reading YAML into a struct would turn a number back into text.
		converted, err := kubeyaml.YAMLToJSONStrict(written)
		var got order
		if err == nil {
			err = json.Unmarshal(converted, &got)
		}
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("kubectl reads\n%s\nas %s, %v", written, converted, err)
		}
	})
}
