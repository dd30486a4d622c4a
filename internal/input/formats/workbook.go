package formats

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/benchmark"
	"github.com/gamx-dev/gamx/internal/input/layout"
	"github.com/gamx-dev/gamx/internal/input/orders"
	"github.com/gamx-dev/gamx/internal/input/plant"
	"github.com/gamx-dev/gamx/internal/input/profile"
	"github.com/gamx-dev/gamx/internal/input/schedule"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

var (
	travelWord = regexp.MustCompile(`(?i)travel|transport|loaded|empty|distance`)
	notesName  = regexp.MustCompile(`^(readme|note|help)`)
	setupWord  = regexp.MustCompile(`(?i)set.?up|change.?over`)
)

// says looks for a word in a sheet's name, and in the corner of its from-to table.
func says(sheet table.Table, word *regexp.Regexp) bool {
	e, found := layout.FindEdges(sheet)
	return word.MatchString(sheet.Sheet) || found && word.MatchString(e.Corner().Text)
}

// workbook holds the sheets by what they contain.
type workbook struct {
	source.Place
	sheets, orders, plant, loaded, empty, workLists, others []table.Table
	// fit is that of the orders.
	fit orders.Fit
}

// openWorkbook takes a plant's sheet even if it is hidden, unless it is the copy of one that is not.
func openWorkbook(file source.File, p profile.Stack) (workbook, error) {
	all, err := table.ReadSheets(file, func(name string) bool { return plant.IsSheet(table.Table{Place: source.Place{Sheet: name}}) })
	sheets := slices.DeleteFunc(slices.Clone(all), func(sheet table.Table) bool {
		return sheet.Hidden && slices.ContainsFunc(all, func(other table.Table) bool {
			return !other.Hidden && table.HeadingKey(other.Sheet) == table.HeadingKey(sheet.Sheet)
		})
	})
	book := workbook{Place: file.Place(), sheets: sheets}
	// A sheet that fits less is taken, and gives its error, only if no other fits better.
	fits := make([]orders.Fit, len(sheets))
	for i, sheet := range sheets {
		if fits[i], _ = orders.FitOf(sheet, p); schedule.IsWorkList(sheet) || sheet.Hidden || fits[i] < orders.Routing && plant.IsSheet(sheet) {
			fits[i] = orders.NoFit
		}
		book.fit = max(book.fit, fits[i])
	}
	for i, sheet := range sheets {
		name := source.Fold(sheet.Sheet)
		_, isMatrix := layout.FindEdges(sheet)
		isPairs := layout.IsPairs(sheet)
		// A sheet that is meant as travel times must give an error rather than be passed over.
		travel := (isMatrix && !isPairs || isPairs && travelWord.MatchString(name)) && !says(sheet, setupWord) || strings.Contains(name, "travel")
		switch {
		case schedule.IsWorkList(sheet):
			book.workLists = append(book.workLists, sheet)
		case fits[i] > orders.NoFit && fits[i] == book.fit:
			book.orders = append(book.orders, sheet)
		case plant.IsSheet(sheet):
			book.plant = append(book.plant, sheet)
		case isPairs && !layout.HasPairs(sheet), notesName.MatchString(table.HeadingKey(name)):
		case travel && strings.Contains(name, "empty"):
			book.empty = append(book.empty, sheet)
		case travel:
			book.loaded = append(book.loaded, sheet)
		default:
			book.others = append(book.others, sheet)
		}
	}
	// Beside a sheet that says travel, another square one is something else.
	unnamed := func(sheet table.Table) bool { return !says(sheet, travelWord) }
	if named := slices.DeleteFunc(slices.Clone(book.loaded), unnamed); len(named) > 0 {
		book.others = append(book.others, slices.DeleteFunc(book.loaded, func(sheet table.Table) bool { return !unnamed(sheet) })...)
		book.loaded = named
	}
	return book, err
}

func (r *reading) readWorkbook(file source.File) error {
	book, err := openWorkbook(file, r.Profile)
	if err == nil && book.fit < orders.OrderList && len(book.workLists) == 0 && len(book.plant) <= 1 {
		if instance, err := benchmark.ReadSheets(book.sheets); err != nil {
			return err
		} else if instance != nil {
			return r.merge(instance, file.Place())
		}
	}
	// A sheet with a table may hold the orders under headings that no profile knows.
	if len(book.orders) == 0 && len(book.plant) <= 1 {
		book.orders, book.others = book.others, nil
	}
	switch {
	case err != nil:
		return err
	case book.fit < orders.Routing && len(book.workLists) > 0:
		return isAPlan(file)
	case len(book.orders) == 0 && len(book.plant) > 1:
		return book.Errorf("is a plant without orders: give the file of the orders, and this one with %s", r.Options.Flag("plant", ""))
	case len(book.orders) == 0:
		return book.Errorf("no sheet has a header with the columns job, machine and duration: say which they are, as in %s", r.Options.Flag("column", "job=HEADING"))
	}
	chosen, err := source.Options{Instance: r.Profile.Habit("sheet"), Spell: r.Options.Spell}.Choose(file.Name, sheetNames(book.orders))
	if err != nil {
		return err
	}
	isPlant := r.Options.Plant == nil && (book.fit == orders.OrderList || slices.ContainsFunc(book.plant, plant.IsSettings))
	isRead := r.Options.Plant != nil && bytes.Equal(r.Options.Plant.Data, file.Data)
	switch described := slices.IndexFunc(book.plant, func(sheet table.Table) bool { return !sheet.Hidden && plant.Describes(sheet) }); {
	case isRead:
	case isPlant:
		r.hasPlant, err = true, cmp.Or(checkSheetNames(book.others), plant.Read(r.Shop, book.plant))
	case described >= 0:
		err = book.plant[described].Faultf(shop.Ambiguous, "describes a plant, but this workbook is read only for its orders: give it as the one %s too, or hide the sheet", r.Options.Flag("plant", ""))
	default:
		for _, sheet := range slices.Concat(book.plant, book.others, book.workLists) {
			r.Options.Notef(sheet.Place, "not used: it is neither a routing table nor a table of travel times")
		}
	}
	if err != nil {
		return err
	}
	if len(book.loaded) > 0 && len(r.travel.loaded) > 0 && !isRead && r.Options.Travel == nil {
		return book.loaded[0].Faultf(shop.Conflict, "holds travel times, and so does %s: hide one, or choose with %s", r.travel.loaded[0].Place, r.Options.Flag("travel", ""))
	} else if len(book.loaded) > 0 {
		r.travel.Place, r.travel.loaded = book.Place, book.loaded
	}
	if len(book.empty) > 0 {
		r.travel.Place, r.travel.empty = book.Place, book.empty
	}
	return r.readTable(book.orders[chosen])
}

func sheetNames(sheets []table.Table) []string {
	return source.Names(sheets, func(sheet table.Table) string { return sheet.Sheet })
}
