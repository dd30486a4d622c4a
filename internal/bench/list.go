package bench

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/solver/shop"
)

// list is a CSV file with a case in each row.
type list struct {
	file    string
	columns []string
	toCase  func(folder string, row *listRow) Case
}

// readLists reads those that exist, which must be one at least.
func readLists(folder string, lists ...list) (Catalogue, error) {
	var catalogue Catalogue
	var missing []string
	for _, list := range lists {
		cases, err := list.read(folder)
		if errors.Is(err, fs.ErrNotExist) {
			missing = append(missing, list.file)
		} else if err != nil {
			return nil, err
		}
		catalogue = append(catalogue, cases...)
	}
	if len(missing) == len(lists) {
		return nil, fmt.Errorf("%s: has none of %s", folder, strings.Join(slices.Compact(missing), ", "))
	}
	return catalogue, nil
}

// listRow is a row of a list by its headings. It keeps the first error in reading it.
type listRow struct {
	cells map[string]string
	err   error
}

func (r *listRow) number(column string) float64 {
	if r.cells[column] == "" {
		return 0
	}
	value, err := strconv.ParseFloat(r.cells[column], 64)
	if r.err == nil && (err != nil || math.IsNaN(value)) {
		r.err = fmt.Errorf("%s: %q is not a number", column, r.cells[column])
	}
	return value
}

func (l list) read(folder string) (cases Catalogue, err error) {
	path := filepath.Join(folder, l.file)
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	records, err := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(data, []byte("\ufeff")))).ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	for _, column := range l.columns {
		if len(records) == 0 || !slices.Contains(records[0], column) {
			return nil, fmt.Errorf("%s: there is no column named %s", path, column)
		}
	}
	for i, record := range records[1:] {
		row := &listRow{cells: map[string]string{}}
		for column, heading := range records[0] {
			row.cells[heading] = strings.TrimSpace(record[column])
		}
		c := l.toCase(folder, row)
		if row.err == nil && c.Rated && c.Best <= 0 && (c.Best < 0 || c.Floor.Objective != shop.TotalTardiness) {
			row.err = errors.New("the best known value must be above 0")
		}
		if row.err != nil {
			return nil, fmt.Errorf("%s, row %d: %w", path, i+2, row.err)
		}
		cases = append(cases, c)
	}
	return cases, nil
}
