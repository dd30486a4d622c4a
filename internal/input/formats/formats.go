// Package formats reads a shop from the files that planners and researchers have. It recognises a
// file by its content, and hands it to the package that reads its kind.
//
// Where a file can be read in two ways, the readers ask.
package formats

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/benchmark"
	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/floor"
	"github.com/gamx-dev/gamx/internal/input/orders"
	"github.com/gamx-dev/gamx/internal/input/plant"
	"github.com/gamx-dev/gamx/internal/input/profile"
	"github.com/gamx-dev/gamx/internal/input/schedule"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Names lists the formats as [ParseFormat] takes them.
func Names() []string {
	return []string{"manifest", "csv", "tsv", "xlsx", "orlib", "taillard", "fjs", "dat", "flowshop"}
}

// ParseFormat reads a format's name. The empty name stands for recognition by content.
func ParseFormat(name string) (source.Format, error) {
	switch name = strings.ToLower(name); {
	case name == "yaml" || name == "json":
		return source.Manifest, nil
	case name == "" || slices.Contains(Names(), name):
		return source.Format(name), nil
	}
	return "", fmt.Errorf("%q is not a format: use one of %s", name, strings.Join(Names(), ", "))
}

// reading is a shop that is being put together from its files.
type reading struct {
	*draft.Shop
	// travel is the workbook whose sheets give the travel times, unless the options do.
	travel workbook
	// fromTables says that cells went into the shop, which only the reader can name in a fault.
	fromTables bool
	// hasSpeed says that an option gives the speed, and not just the plant.
	hasSpeed bool
	hasPlant bool
	// report is nil unless the orders are a table, and progress if nothing is known of the floor.
	report   *orders.Report
	progress *shop.Progress
	faults   shop.Faults
	// isWhole says that all orders have been read.
	isWhole bool
}

// Reading is what the files say.
type Reading struct {
	Instance *shop.Instance
	// Progress is nil if nothing is known of the floor.
	Progress *shop.Progress
	// HasPlant says that a plant was read, from a file of its own or from the workbook of the orders.
	HasPlant bool
}

// Read returns the shop in a file. Its errors name the file, line and column. What was read from
// tables is validated too, and the rest is left to the instance's own validation.
func Read(file source.File, options source.Options) (*shop.Instance, error) {
	result, err := ReadWithProgress(file, nil, options)
	return result.Instance, err
}

// ReadWithProgress is [Read], and also returns all that is known of the floor, or nil. A report in
// the options replaces the known one, and either overrides a status column job by job.
func ReadWithProgress(file source.File, known *shop.Progress, options source.Options) (Reading, error) {
	return read(file.Place(), known, options, func(r *reading) error { return r.readOrders(file) }).result()
}

// Amend applies the options to the instance and the progress of a manifest.
func Amend(instance *shop.Instance, known *shop.Progress, options source.Options) (Reading, error) {
	at := source.Place{File: "spec.instance"}
	return read(at, known, options, func(r *reading) error { return r.merge(instance.DeepCopy(), at) }).result()
}

// read puts together the plant, the jobs and the options, as far as it can.
func read(at source.Place, known *shop.Progress, options source.Options, addJobs func(*reading) error) *reading {
	p, options, err := withProfile(options)
	r := &reading{Shop: draft.New(options, p), hasSpeed: options.Speed > 0, hasPlant: options.Plant != nil}
	if !(0 <= options.Speed && options.Speed <= maxSpeed) {
		err = optionFault(shop.OutOfRange, "%s must be above 0 and at most %d metres a second", options.Flag("speed", ""), maxSpeed)
	}
	if err == nil && options.Plant != nil {
		err = r.readPlant(*options.Plant)
	}
	if err == nil {
		err = addJobs(r)
	}
	if r.isWhole = err == nil; r.isWhole {
		err = r.finish(at, floor.Known{Progress: known})
	}
	if err != nil && !errors.Is(err, draft.ErrAsked) {
		r.faults = source.Faults(err)
	}
	return r
}

// withProfile loads the profile, and gives the options what it keeps of them.
func withProfile(o source.Options) (profile.Stack, source.Options, error) {
	p, err := profile.Load(o)
	o.Encoding, o.Dates, o.Decimal = p.Habit("encoding"), p.Habit("dates"), map[string]byte{"point": '.', "comma": ','}[p.Habit("decimal")]
	return p, o, err
}

// result has [shop.Faults] as its error: the questions, and then the faults.
func (r *reading) result() (Reading, error) {
	if err := r.Refusal(r.faults); err != nil {
		return Reading{}, err
	}
	if r.report != nil && r.Options.Tell != nil {
		r.Options.Tellf(r.report.Table.Place, "%s", r.totals().Line(r.report))
	}
	return Reading{Instance: new(r.Instance), Progress: r.progress, HasPlant: r.hasPlant}, nil
}

// optionFault is the error of an option, which has no place in a file.
var optionFault = source.Place{}.Faultf

// maxSpeed is that of instanceFrom's schema.
const maxSpeed = 1000

func (r *reading) readOrders(file source.File) error {
	options := r.Options
	if options.Format == source.XLSX || options.Format == "" && table.IsWorkbook(file.Data) {
		return r.readWorkbook(file)
	}
	text, err := source.Text(file, options)
	if err != nil {
		return err
	}
	format := cmp.Or(options.Format, recognise(text, r.Profile))
	isJSON := benchmark.IsJSON(source.Head(text, 500)) && format == ""
	if format != source.Manifest && !isJSON {
		err = source.CheckLineLengths(file.Name, text)
	}
	var instance *shop.Instance
	switch {
	case err != nil:
	case isJSON:
		instance, err = benchmark.ReadJSON(file.Name, text, options)
	case format == source.Manifest:
		instance, err = readManifest(file.Name, text, options)
	case format != source.CSV && format != source.TSV:
		instance, err = benchmark.Read(file.Name, text, options)
	case options.Instance != "":
		err = file.Place().Errorf("is one routing table, so %s does not apply", options.Flag("instance", ""))
	default:
		t := table.Delimited(file.Name, text, holdsOrders(r.Profile))
		if schedule.IsWorkList(t) {
			return isAPlan(file)
		}
		return r.readTable(t)
	}
	if err == nil && format != source.Manifest {
		err = r.addBareTravel(instance)
	}
	if err != nil {
		return err
	}
	return r.merge(instance, file.Place())
}

func (r *reading) readTable(t table.Table) (err error) {
	r.fromTables = true
	r.report, err = orders.Read(r.Shop, t)
	return err
}

// addBareTravel gives a benchmark its travel times, if they are a matrix without names, as researchers keep them.
func (r *reading) addBareTravel(instance *shop.Instance) error {
	file := r.Options.Travel
	if file == nil || table.IsWorkbook(file.Data) {
		return nil
	}
	text, err := source.Text(*file, r.Options)
	if err != nil {
		return err
	}
	isBare, err := benchmark.AddTravel(instance, file.Name, text)
	if isBare {
		r.Options.Travel = nil
	}
	return err
}

// merge adds an instance whose times are plain numbers, so that its unit has to be the others'.
func (r *reading) merge(instance *shop.Instance, at source.Place) error {
	before := r.Unit()
	if err := r.Merge(instance, at); err != nil {
		return err
	}
	switch after := r.Unit(); {
	case after == "" || r.Options.Plant != nil && before == "":
	case r.Options.Unit != "" && after != r.BareUnit():
		return optionFault(shop.Conflict, "the input's clock counts in %s, so %s does not apply", after, r.Options.Flag("unit", strings.ToLower(string(r.Options.Unit))))
	case r.Options.Plant != nil && after != before:
		return optionFault(shop.Conflict, "the input's clock counts in %s, and the plant in %s: give them one unit", after, before)
	}
	return nil
}

func (r *reading) finish(file source.Place, known floor.Known) error {
	err := plant.ApplyOptions(r.Shop)
	if err == nil && r.WantsClock() {
		_, err = r.Dates(file)
	}
	if err == nil {
		err = r.equip()
	}
	if err == nil && r.fromTables {
		err = r.Check(file)
	}
	if err == nil && r.Options.Progress != nil {
		known, err = r.readReport(*r.Options.Progress)
	}
	if err != nil {
		return err
	}
	r.progress, err = floor.Join(r.Shop, known)
	if at := r.BeginsNow; at != nil {
		r.Options.Notef(*at, "the plan begins now, at %s in %s: to replan it later, fix that with %s",
			strings.Replace(r.Clock.Start, "T", " ", 1), cmp.Or(r.Clock.TimeZone, "UTC"), r.Options.Flag("start", r.Clock.Start))
	}
	return cmp.Or(err, plant.SpellOutChangeovers(r.Shop, r.progress))
}
