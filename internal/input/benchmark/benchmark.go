// Package benchmark reads the files of numbers in which researchers publish job shops.
package benchmark

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Station is the name of the loading station of a .dat file.
const Station = "station"

// Unknown is the refusal of a file that no reader takes for its own.
const Unknown = "is in no known format: expected a manifest, a table with the columns job, machine and duration, or a line with the numbers of jobs and machines"

// reading is one instance in a file of numbers, under one layout.
type reading struct {
	Cursor
	jobs, machines int
	// body is the lines below the header, and names holds the machines by their numbers.
	body  []line
	names []string

	routes [][]shop.Operation
	travel shop.Matrix
	// base is the number of the first machine, by the layout's custom until the file shows it.
	base       int
	baseShown  bool
	operations int
}

// Read reads a file of numbers, or the chosen instance of a collection of them.
func Read(file, text string, options source.Options) (*shop.Instance, error) {
	lines, err := SplitLines(file, text)
	if err != nil {
		return nil, err
	}
	if stacked := gridOf(file, lines); options.Format == source.Taillard && isStacked(stacked) {
		return fromGrids(stacked[:len(stacked)/2], stacked[len(stacked)/2:])
	}
	names, parts := SplitCollection(lines)
	chosen, err := options.Choose(file, names)
	if err != nil {
		return nil, err
	}
	lines = parts[chosen]
	start := slices.IndexFunc(lines, func(l line) bool { return header.MatchString(l.text) })
	if start < 0 {
		return nil, source.Place{File: file}.Errorf(Unknown)
	}
	r := reading{Cursor: Cursor{file: file, line: lines[start]}, body: lines[start+1:]}
	r.numbers = &table.Numbers{Options: options, All: r.words}
	r.jobs = r.Whole("the number of jobs", 1, shop.MaxJobs)
	r.machines = r.Whole("the number of machines", 1, shop.MaxMachines)
	for number := range r.machines + 1 {
		r.names = append(r.names, "M"+strconv.Itoa(number))
	}
	switch {
	case r.failed():
		return r.instance()
	case options.Format != "":
		return r.as(options.Format).instance()
	case len(r.body) > 0 && isWord(r.body[0], "times"):
		return r.as(source.Taillard).instance()
	case len(r.body) > 0 && isWord(r.body[0], "processing times"):
		// Taillard's open shops have this title too, and then their machines, which are in no order.
		if slices.ContainsFunc(r.body, func(l line) bool { return isWord(l, "machines") }) {
			return nil, source.Place{File: file}.Errorf("is in no known format: it looks like an open shop, whose steps have no order; if they have, give %s", options.Flag("format", string(source.Taillard)))
		}
		return r.as(source.FlowShop).instance()
	}
	// The header of a flexible file has one more number.
	return r.inAnyLayout(len(strings.Fields(r.text)) == 3).instance()
}

func (r *reading) words(yield func(string) bool) {
	for _, line := range r.body {
		for word := range strings.FieldsSeq(line.text) {
			if !yield(word) {
				return
			}
		}
	}
}

// as reads the body into a copy, so that another layout can be tried.
func (r reading) as(format source.Format) *reading {
	switch format {
	case source.ORLibrary:
		r.readORLibrary()
	case source.Taillard:
		r.readTaillard()
	case source.FlowShop:
		r.readFlowShop()
	default:
		r.readFlexible()
	}
	if format == source.Transport && r.travel == nil {
		r.failAt(source.Place{File: r.file}, "has no travel matrix after its jobs")
	}
	return &r
}

// inAnyLayout tries each layout, since a line of numbers does not say which it follows.
func (r *reading) inAnyLayout(thirdNumber bool) *reading {
	spell := func(format source.Format) string { return r.numbers.Options.Flag("format", string(format)) }
	extension := strings.ToLower(filepath.Ext(r.file))
	flexibleHint := thirdNumber || extension == ".fjs" || extension == ".dat"
	flexible := r.as(source.Flexible)
	if !flexible.failed() && flexibleHint {
		return flexible
	}
	classic := r.as(source.ORLibrary)
	switch {
	case classic.visitsEachMachineOnce():
		return classic
	case !classic.failed() && !flexible.failed():
		r.failAt(source.Place{File: r.file}, "is ambiguous: it reads both as %s and as %s", spell(source.ORLibrary), spell(source.Flexible))
		return r
	case !flexible.failed():
		return flexible
	case !classic.failed() && extension != ".fjs" && !thirdNumber:
		return classic
	}
	if taillard := r.as(source.Taillard); taillard.visitsEachMachineOnce() {
		return taillard
	}
	if flow := r.as(source.FlowShop); !flow.failed() && r.jobs > 1 && r.machines > 1 {
		r.failAt(source.Place{File: r.file}, "has times, and no machines: if it is a flow shop, give %s", spell(source.FlowShop))
		return r
	}
	// The layout that got further is the likelier one.
	likelier, format := classic, source.ORLibrary
	if reached := flexible.faultAt.Line; flexibleHint || len(r.body) > r.jobs && reached >= r.body[r.jobs].number || reached > classic.faultAt.Line {
		likelier, format = flexible, source.Flexible
	}
	likelier.fault += " (read as " + spell(format) + ")"
	return likelier
}

func (r *reading) visitsEachMachineOnce() bool {
	return !r.failed() && !slices.ContainsFunc(r.routes, func(route []shop.Operation) bool {
		visited := map[string]bool{}
		for _, operation := range route {
			visited[operation.Machine] = true
		}
		return len(route) != r.machines || len(visited) != r.machines
	})
}

func (r *reading) instance() (*shop.Instance, error) {
	if r.failed() {
		return nil, r.err()
	}
	instance, names := &shop.Instance{}, r.names[r.base:r.base+r.machines]
	for _, name := range names {
		instance.Machines = append(instance.Machines, shop.Machine{Name: name})
	}
	for j, route := range r.routes {
		instance.Jobs = append(instance.Jobs, shop.Job{Name: "J" + strconv.Itoa(j+1), Operations: route})
	}
	if r.travel != nil {
		instance.Transport = &shop.Transport{Locations: append([]string{Station}, names...), Loaded: r.travel, Source: Station}
	}
	return instance, nil
}
