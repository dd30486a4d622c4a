package formats

import (
	"testing"
)

const (
	twoSteps    = "job,machine,duration\na,saw,1\na,mill,2\n"
	cleanTravel = ",dock,saw,mill\ndock,0,1,2\nsaw,3,0,4.5\nmill,5,6,0\n"
	travelled   = "a: saw 1, mill 2; 2 vehicles > [dock saw mill] [[0 1 2] [3 0 4.5] [5 6 0]]"
)

func travelBy(text string) Options {
	return Options{Vehicles: 2, Travel: &File{Name: "travel", Data: []byte(text)}}
}

var travelCases = []struct{ name, table, fault, note string }{
	{name: "clean", table: cleanTravel},
	{name: "columns in another order", table: "from/to,mill,dock,saw\ndock,2,0,1\nsaw,4.5,3,0\nmill,0,5,6\n"},
	{name: "names on the right", table: "mill,saw,dock,from\n2,1,0,dock\n4.5,0,3,saw\n0,6,5,mill\n"},
	{name: "a title, a margin, semicolons and other cases", table: "Travel times\n\n;;DOCK;Saw;Mill\n;dock;-;1;2\n;SAW;3;;4,5\n;mill;5;6;x\n"},
	{name: "no corner cell", table: "dock\tsaw\tmill\ndock\t0\t1\t2\nsaw\t3\t0\t4.5\nmill\t5\t6\t0\n"},
	{name: "a column of notes", table: ",dock,saw,mill,note\ndock,0,1,2,ok\nsaw,3,0,4.5\nmill,5,6,0\n", note: `"note" has a column but no row`},
	{name: "a row of units", table: ",dock,saw,mill\n,min,min,min\ndock,0,1,2\nsaw,3,0,4.5\nmill,5,6,0\n"},
	{name: "half a table", table: ",dock,saw,mill\ndock,0,1,2\nsaw,,0,4\nmill,,,0\n", fault: `travel, line 3, column 2: the time from "saw" to "dock" is missing`},
	{name: "a misspelt row", table: ",dock,saw,mill\ndok,0,1,2\nsaw,3,0,4\nmill,5,6,0\n", fault: `travel, line 2, column 1: "dok" has a row but no column`},
	{name: "a row twice", table: cleanTravel + "saw,1,0,1\n", fault: `line 5, column 1: "saw" has two rows`},
	{name: "a column twice", table: ",saw,mill,saw\nsaw,0,1,0\nmill,1,0,1\n", fault: `line 1, column 4: "saw" has two columns`},
	{name: "a machine left out", table: ",dock,saw\ndock,0,1\nsaw,1,0\n", fault: `has no row and column for the machine "mill"`},
	{name: "a time on the diagonal", table: ",saw,mill\nsaw,1,1\nmill,1,0\n", fault: "line 2, column 2: the time from a place to itself must be 0"},
	{name: "an unquoted decimal comma", table: ",saw,mill\nsaw,0,1,5\nmill,1,0\n", fault: `line 2, column 4: "5" is in a column that names no place`},
	{name: "an ambiguous number", table: ";saw;mill\nsaw;0;1,250\nmill;1;0\n", fault: `travel, line 2, column 3: "1,250" is ambiguous`},
	{name: "no names", table: "0,1.5\n2.5,0\n", fault: "travel: is not a from-to table"},
}

func TestTravelTables(t *testing.T) {
	var cases []readCase
	for _, c := range travelCases {
		cases = append(cases, readCase{name: c.name, data: twoSteps, options: travelBy(c.table), want: travelled, fault: c.fault, note: c.note})
	}
	runReadCases(t, cases)
}

func TestTransportOptions(t *testing.T) {
	clean := travelBy(cleanTravel)
	empty := &File{Data: []byte(",mill,saw,dock\nmill,0,1,2\nsaw,3,0,4\ndock,5,6,0\n")}
	runReadCases(t, []readCase{
		{
			name: "source, sink and empty times", data: twoSteps,
			options: with(clean, func(o *Options) { o.Source, o.Sink, o.EmptyTravel = "Dock", "mill", empty }),
			want:    "a: saw 1, mill 2; 2 vehicles dock>mill [dock saw mill] [[0 1 2] [3 0 4.5] [5 6 0]] empty [[0 6 5] [4 0 3] [2 1 0]]",
		},
		{
			name: "places with numbers for names", data: "job,machine,duration\na,2,1\n", options: travelBy(",3,1,2\n1,2,0,1\n2,3,1,0\n3,0,2,3\n"),
			want: "a: 2 1; 2 vehicles > [1 2 3] [[0 1 2] [1 0 3] [2 3 0]]",
		},
		{name: "an unknown source", data: twoSteps, options: with(clean, func(o *Options) { o.Source = "yard" }), fault: `the source "yard" is not a location: use one of dock, saw, mill`},
		{name: "no fleet", data: twoSteps, options: with(clean, func(o *Options) { o.Vehicles = 0 }), fault: "--vehicles"},
	})
}
