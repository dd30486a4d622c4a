package formats

import (
	"slices"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/schedule"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

func isAPlan(file source.File) error {
	return file.Place().Errorf("holds the work lists of a plan, and no routing table: give the file that the plan was made from, and this one with --previous, or to verify with --schedule")
}

// ReadSchedule returns the schedule in the work lists of a plan, as gamx writes them to a CSV file
// or a workbook. Dates are read by the clock of the instance. Own is the problem's schedule, or nil. It
// tells which sheet was edited in a workbook that has no checksums.
func ReadSchedule(file source.File, instance *shop.Instance, own *shop.Schedule, options source.Options) (*shop.Schedule, error) {
	options = source.Options{Encoding: options.Encoding, Decimal: options.Decimal, Dates: options.Dates, Warn: options.Warn}
	tables, err := table.OpenPlan(file, options, schedule.IsWorkList)
	if err != nil {
		return nil, err
	}
	if tables = slices.DeleteFunc(tables, func(t table.Table) bool { return !schedule.IsWorkList(t) }); len(tables) == 0 {
		return nil, file.Place().Errorf("has no schedule: it is neither a solved manifest, nor work lists with the columns resource, activity, job, step, start and end")
	}
	s := draft.New(options)
	if err := s.Merge(instance, file.Place()); err != nil {
		return nil, err
	}
	return schedule.Read(s, tables, own)
}

// HoldsWorkLists reports whether a file is the work lists of a plan, as [ReadSchedule] takes them.
func HoldsWorkLists(file source.File) bool {
	tables, err := table.OpenPlan(file, source.Options{}, schedule.IsWorkList)
	return err == nil && slices.ContainsFunc(tables, schedule.IsWorkList)
}
