package formats

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/document"
	"github.com/gamx-dev/gamx/internal/input/floor"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

var reportKey = regexp.MustCompile(`(?m)^["']?(now|nowAt|vehicles|progress)["']? *:`)

// readReport reads what the floor reports: spec.progress, with or without what is around it, or a table.
func (r *reading) readReport(file source.File) (none floor.Known, err error) {
	if table.IsWorkbook(file.Data) {
		sheets, err := table.ReadSheets(file, func(string) bool { return false })
		if err != nil {
			return none, err
		}
		if sheets = slices.DeleteFunc(sheets, func(sheet table.Table) bool { return !floor.IsReport(sheet) }); len(sheets) > 1 {
			sheets = slices.DeleteFunc(sheets, func(sheet table.Table) bool { return table.HeadingKey(sheet.Sheet) != "progress" })
		}
		if len(sheets) != 1 {
			return none, file.Place().Errorf(`needs one sheet with the columns job and done, or job, step and status: among several, name it "Progress"`)
		}
		return floor.ReadTable(r.Shop, sheets[0])
	}
	documents, t, err := parseText(file, r.Options, reportKey, floor.IsReport)
	switch {
	case err != nil:
		return none, err
	case t != nil:
		return floor.ReadTable(r.Shop, *t)
	case len(documents) != 1:
		return none, file.Place().Errorf("holds %d documents, and a report is one", len(documents))
	}
	report := documents[0]
	for _, key := range []string{"spec", "progress"} {
		if inner, found := report.Field(key); found {
			report = inner
		}
	}
	progress, err := document.Decode[shop.Progress](report)
	if err != nil {
		return none, err
	}
	_, dated := report.Field("now")
	return floor.Known{Progress: progress, Dated: dated}, r.checkReport(progress, report)
}

// checkReport gives the faults of a report their lines. Where a job is may be left to the previous schedule.
func (r *reading) checkReport(progress *shop.Progress, report document.Document) error {
	if progress.NowAt != "" && r.Clock == nil {
		return source.Place{File: report.Place("nowAt")}.Faultf(shop.Required, "nowAt is a date, and the problem has no clock: give %s", r.Options.Flag("start", ""))
	}
	_, _, err := shop.Floor{Progress: progress}.Resolve(&r.Instance)
	faults, _ := errors.AsType[shop.Faults](err)
	var located []error
	for _, fault := range faults {
		if path, own := strings.CutPrefix(fault.Path, "spec.progress."); own && !strings.HasSuffix(path, ".at") {
			fault.Place = report.Place(path)
			located = append(located, shop.Faults{fault})
		}
	}
	return errors.Join(located...)
}
