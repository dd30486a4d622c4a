package benchmark

import (
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// row is a job's times, or its machines, in a file that keeps the two in matrices of their own.
type row struct {
	at    source.Place
	cells []string
}

func gridOf(file string, lines []line) (grid []row) {
	for _, l := range lines {
		cells := strings.FieldsFunc(l.text, func(r rune) bool { return strings.ContainsRune(" \t,;", r) })
		grid = append(grid, row{source.Place{File: file, Line: l.number}, cells})
	}
	return grid
}

// isStacked is true of two matrices without a header, which would make the number of lines odd.
func isStacked(grid []row) bool {
	return len(grid)%2 == 0 && !slices.ContainsFunc(grid, func(r row) bool { return len(r.cells) != len(grid[0].cells) })
}

// fromGrids makes a job of each row of times, and the same row of machines.
func fromGrids(times, machines []row) (*shop.Instance, error) {
	instance, numbers, used := &shop.Instance{}, table.Numbers{All: slices.Values([]string{})}, map[int]bool{}
	for j, own := range times {
		if len(times) != len(machines) || len(own.cells) != len(machines[j].cells) {
			return nil, own.at.Errorf("the matrix of times and that of machines differ in their size")
		}
		job := shop.Job{Name: "J" + strconv.Itoa(j+1)}
		for i, text := range own.cells {
			time, err := numbers.Time(text)
			if err != nil {
				return nil, own.at.Errorf("%v", err)
			}
			machine, err := strconv.Atoi(strings.TrimLeft(machines[j].cells[i], "Mm "))
			if err != nil || machine < 0 {
				return nil, machines[j].at.Errorf("%s is not a machine's number", source.Quote(machines[j].cells[i]))
			}
			job.Operations, used[machine] = append(job.Operations, shop.Operation{Machine: "M" + strconv.Itoa(machine), Duration: &time}), true
		}
		instance.Jobs = append(instance.Jobs, job)
	}
	for _, machine := range slices.Sorted(maps.Keys(used)) {
		instance.Machines = append(instance.Machines, shop.Machine{Name: "M" + strconv.Itoa(machine)})
	}
	return instance, nil
}

var (
	timesSheet, machinesSheet = regexp.MustCompile(`(?i)(^|[^a-z])time|duration|processing`), regexp.MustCompile(`(?i)machine|sequence|routing`)
	jobsCorner                = regexp.MustCompile(`(?i)^(job.*)?$`)
)

// ReadSheets reads a sheet of times beside one of machines. It returns nil if there are not these two.
func ReadSheets(sheets []table.Table) (*shop.Instance, error) {
	times := slices.IndexFunc(sheets, func(t table.Table) bool { return timesSheet.MatchString(t.Sheet) })
	machines := slices.IndexFunc(sheets, func(t table.Table) bool {
		return machinesSheet.MatchString(t.Sheet) && !timesSheet.MatchString(t.Sheet)
	})
	if times < 0 || machines < 0 {
		return nil, nil
	}
	// The sheet of times shows whether both have a header and a column of names.
	top := sheets[times].Top()
	corner := top[0].Cell(0)
	hasNames := jobsCorner.MatchString(corner.Text) || !table.IsNumber(top[len(top)-1].Cell(0))
	hasHeader := jobsCorner.MatchString(corner.Text) || !table.IsNumber(top[0].Cells[len(top[0].Cells)-1])
	grid := func(t table.Table) (rows []row) {
		for r := range t.Below(table.Row{}) {
			if rows = append(rows, row{t.At(r, -1), r.Texts()}); hasNames {
				rows[len(rows)-1].cells = r.Texts()[1:]
			}
		}
		if hasHeader {
			return rows[1:]
		}
		return rows
	}
	return fromGrids(grid(sheets[times]), grid(sheets[machines]))
}

// IsJSON recognises the files of job_shop_lib.
func IsJSON(start string) bool {
	return strings.HasPrefix(strings.TrimSpace(start), "{") && (strings.Contains(start, `"duration_matrix"`) || strings.Contains(start, `"machines_matrix"`))
}

// ReadJSON reads an instance of job_shop_lib, or the chosen one of several by their names.
func ReadJSON(file, text string, options source.Options) (*shop.Instance, error) {
	type matrices struct {
		Times    [][]json.Number `json:"duration_matrix"`
		Machines [][]json.Number `json:"machines_matrix"`
	}
	var one matrices
	var several map[string]matrices
	at, err := source.Place{File: file}, json.Unmarshal([]byte(text), &one)
	if err == nil && one.Times == nil {
		err = json.Unmarshal([]byte(text), &several)
	}
	if err != nil {
		return nil, at.Errorf("is not a matrix of times and one of machines, as job_shop_lib writes them: %v", err)
	}
	if names := slices.Sorted(maps.Keys(several)); len(names) > 0 {
		chosen, err := options.Choose(file, names)
		if err != nil {
			return nil, err
		}
		one = several[names[chosen]]
	}
	grid := func(matrix [][]json.Number) (rows []row) {
		for j, numbers := range matrix {
			rows = append(rows, row{at: source.Place{File: fmt.Sprintf("%s, job %d", file, j+1)}, cells: strings.Fields(strings.Trim(fmt.Sprint(numbers), "[]"))})
		}
		return rows
	}
	return fromGrids(grid(one.Times), grid(one.Machines))
}
