package formats

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"encoding/json"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/profile"
	"github.com/gamx-dev/gamx/internal/input/schedule"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

func isAPlan(file source.File) error {
	return file.Place().Errorf("holds the work lists of a plan, and no routing table: give the file that the plan was made from, and this one with --previous, or to verify with --schedule")
}

// ReadSchedule returns the schedule in the work lists of a plan, as gamx writes them to a CSV file
// or a workbook. Dates are read by the clock of the instance. Own is the problem's schedule, or nil. It
// tells which sheet was edited in a workbook that has no checksums. A workbook's basis is decoded into basis, unless that is nil.
func ReadSchedule(file source.File, instance *shop.Instance, own *shop.Schedule, basis any, options source.Options) (*shop.Schedule, error) {
	options = source.Options{Encoding: options.Encoding, Decimal: options.Decimal, Dates: options.Dates, Note: options.Note}
	tables, err := table.OpenPlan(file, options, schedule.IsWorkList)
	if err != nil {
		return nil, err
	}
	for _, t := range tables {
		if t.Sheet == plaintext.BasisSheet && basis != nil && !schedule.IsWorkList(t) && readBasis(t, basis) != nil {
			return nil, t.Errorf("is damaged: write the workbook again, or unhide this sheet and delete it")
		}
	}
	if tables = slices.DeleteFunc(tables, func(t table.Table) bool { return !schedule.IsWorkList(t) }); len(tables) == 0 {
		return nil, file.Place().Errorf("has no schedule: it is neither a solved manifest, nor work lists with the columns resource, activity, job, step, start and end")
	}
	p, _ := profile.Load(options) // These options hold nothing that a profile could refuse.
	s := draft.New(options, p)
	if err := s.Merge(instance, file.Place()); err != nil {
		return nil, err
	}
	read, err := schedule.Read(s, tables, own)
	return read, cmp.Or(s.Refusal(nil), err)
}

func readBasis(t table.Table, basis any) error {
	var text bytes.Buffer
	for row := range t.Rows {
		if row.Line > 1 {
			text.WriteString(row.Cell(0).Text)
		}
	}
	return json.NewDecoder(base64.NewDecoder(base64.StdEncoding, &text)).Decode(basis)
}

// IsUntouchedWorkbook reports whether a file is a plan's workbook that no other program has saved. Those
// of earlier releases have neither seal nor checksums, and unlike a saved one no date in their archive.
func IsUntouchedWorkbook(file source.File) bool {
	if bytes.HasSuffix(file.Data, []byte(plaintext.WorkbookSeal)) {
		return true
	}
	tables, err := table.OpenPlan(file, source.Options{}, schedule.IsWorkList)
	isStored := func(t table.Table) bool { return schedule.IsWorkList(t) && !t.FindHeader("checksum").Has("checksum") }
	return err == nil && slices.ContainsFunc(tables, isStored) && string(file.Data[10:14]) == "\x00\x00\x00\x00"
}
