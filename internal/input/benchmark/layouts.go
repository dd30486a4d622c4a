package benchmark

import (
	"regexp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

var jobTerminator = regexp.MustCompile(`\s+-1(\s+-1)?$`)

// readJobs reads a line per job, and returns the lines after them.
func (r *reading) readJobs(lines []line, readRoute func()) []line {
	for _, l := range lines[:min(r.jobs, len(lines))] {
		if strings.HasSuffix(l.text, "-1") {
			l.text = jobTerminator.ReplaceAllString(l.text, "")
		}
		r.routes = append(r.routes, nil)
		r.readLine(l, "the job's last operation", readRoute)
	}
	if len(lines) < r.jobs {
		r.failAt(r.lastLine(), "the file ends after %d of its %d jobs", len(lines), r.jobs)
		return nil
	}
	return lines[r.jobs:]
}

// add gives the last job an operation.
func (r *reading) add(options ...shop.Option) {
	last := len(r.routes) - 1
	r.routes[last] = append(r.routes[last], draft.Operation(options))
	if r.operations++; r.operations > shop.MaxOperations {
		r.failf("the file has more than the limit of %d operations", shop.MaxOperations)
	}
}

// machine reads a machine's number. Only 0, or the number of machines, shows where they count from.
func (r *reading) machine() string {
	number := r.Whole("a machine's number", 0, shop.MaxMachines)
	if !r.baseShown && (number == 0 || number == r.machines) {
		r.base, r.baseShown = min(number, 1), true
	}
	if number > r.machines || r.baseShown && (number < r.base || number >= r.base+r.machines) {
		r.failf("there is no machine %d: the file has %d, from %d to %d", number, r.machines, r.base, r.base+r.machines-1)
		return ""
	}
	return r.names[number]
}

func (r *reading) option() shop.Option {
	return shop.Option{Machine: r.machine(), Duration: r.Time("a duration")}
}

func (r *reading) lastLine() source.Place {
	if len(r.body) == 0 {
		return source.Place{File: r.file}
	}
	return r.at(r.body[len(r.body)-1])
}

func (r *reading) at(l line) source.Place { return source.Place{File: r.file, Line: l.number} }

func (r *reading) expectEnd(rest []line) {
	if len(rest) > 0 {
		r.failAt(r.at(rest[0]), "the file goes on after the %d jobs that its header announces", r.jobs)
	}
}

// readORLibrary reads a line of machine and time pairs per job.
func (r *reading) readORLibrary() {
	r.expectEnd(r.readJobs(r.body, func() {
		for r.more() {
			r.add(r.option())
		}
	}))
}

// readFlexible reads counted operations of counted choices, and then any travel matrix.
func (r *reading) readFlexible() {
	r.base = 1
	rest := r.readJobs(r.body, func() {
		for left := r.Whole("the number of operations", 1, shop.MaxOperations); left > 0 && !r.failed(); left-- {
			options := make([]shop.Option, r.Whole("the number of an operation's machines", 1, shop.MaxOptions))
			for i := range options {
				options[i] = r.option()
			}
			r.add(options...)
		}
	})
	switch size := r.machines + 1; {
	case len(rest) == 0:
	case len(rest) != size:
		r.failAt(r.at(rest[0]), "the %d jobs are followed by %d more lines, but a travel matrix for the station and %d machines has %d", r.jobs, len(rest), r.machines, size)
	case size > shop.MaxLocations:
		r.failAt(r.at(rest[0]), "the travel matrix has more than the limit of %d locations", shop.MaxLocations)
	default:
		r.readTravel(rest)
	}
}

func (r *reading) readTravel(lines []line) {
	r.travel = make(shop.Matrix, len(lines))
	for from, l := range lines {
		r.readLine(l, "the time to the last machine", func() {
			for to := range lines {
				if r.travel[from] = append(r.travel[from], r.Time("a travel time")); from == to && r.travel[from][to] != 0 {
					r.failf("the time from a place to itself must be 0")
				}
			}
		})
	}
}

// readTaillard reads a matrix of times and a matrix of machines, each with or without its title.
func (r *reading) readTaillard() {
	r.base = 1
	lines := r.untitled()
	rest := r.readJobs(lines, func() {
		for left := r.machines; left > 0 && !r.failed(); left-- {
			r.add(shop.Option{Duration: r.Time("a duration")})
		}
	})
	if len(rest) < r.jobs {
		r.failAt(r.lastLine(), "the matrix of machines ends after %d of its %d rows", len(rest), r.jobs)
		return
	}
	for j, route := range r.routes {
		r.readLine(rest[j], "the job's last machine", func() {
			for i := range route {
				route[i].Machine = r.machine()
			}
		})
	}
	r.expectEnd(rest[r.jobs:])
}

// readFlowShop reads a line of times for each machine, as Taillard has them, or else for each job.
func (r *reading) readFlowShop() {
	r.base = 1
	lines, rows, columns := r.untitled(), r.machines, r.jobs
	byJob := len(lines) == r.jobs && r.jobs != r.machines
	if byJob {
		rows, columns = columns, rows
	}
	if len(lines) != rows {
		r.failAt(r.lastLine(), "has %d lines of times, for %d jobs and %d machines", len(lines), r.jobs, r.machines)
	} else if rows*columns > shop.MaxOperations {
		r.failAt(r.lastLine(), "the file has more than the limit of %d operations", shop.MaxOperations)
	}
	r.routes = make([][]shop.Operation, r.jobs)
	for row, l := range lines {
		r.readLine(l, "the last time", func() {
			for column := range columns {
				job, machine := column, row
				if byJob {
					job, machine = row, column
				}
				r.routes[job] = append(r.routes[job], shop.Operation{Machine: r.names[machine+1], Duration: new(r.Time("a duration"))})
			}
		})
	}
}

func (r *reading) untitled() []line {
	return slices.DeleteFunc(slices.Clone(r.body), func(l line) bool {
		return isWord(l, "times") || isWord(l, "processing times") || isWord(l, "machines")
	})
}

// AddTravel gives a benchmark the bare matrix of a file of its own, and reports whether the file is one.
func AddTravel(instance *shop.Instance, file, text string) (bool, error) {
	lines, err := SplitLines(file, text)
	if err != nil || len(lines) == 0 || len(lines) > shop.MaxLocations || slices.ContainsFunc(lines, func(l line) bool { return !header.MatchString(l.text) }) {
		return false, nil //nolint:nilerr // The reader of travel times names the fault.
	}
	r := reading{Cursor: Cursor{file: file}, body: lines}
	r.numbers = &table.Numbers{All: r.words}
	transport := &shop.Transport{Locations: []string{Station}, Source: Station}
	for _, machine := range instance.Machines {
		transport.Locations = append(transport.Locations, machine.Name)
	}
	if len(lines) != len(transport.Locations) {
		r.failAt(r.lastLine(), "has %d lines, but a travel matrix for the station and %d machines has %d", len(lines), len(instance.Machines), len(transport.Locations))
	}
	r.readTravel(lines)
	transport.Loaded, instance.Transport = r.travel, transport
	return true, r.err()
}

func isWord(l line, word string) bool {
	return strings.EqualFold(strings.Trim(l.text, " \t:"), word)
}
