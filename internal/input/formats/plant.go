package formats

import (
	"cmp"
	"errors"
	"regexp"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/document"
	"github.com/gamx-dev/gamx/internal/input/orders"
	"github.com/gamx-dev/gamx/internal/input/plant"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// readPlant reads a manifest without jobs, a plant's workbook, or one table of routings.
func (r *reading) readPlant(file source.File) error {
	options := r.Options
	options.Format, options.Columns = "", nil
	if table.IsWorkbook(file.Data) {
		return r.readPlantWorkbook(file, options)
	}
	text, err := source.Text(file, options)
	if err != nil {
		return err
	}
	if !manifestKey.MatchString(source.Head(text, 500)) && !manifestStart.MatchString(text) && !plantKey.MatchString(source.Head(text, 500)) {
		if err := source.CheckLineLengths(file.Name, text); err != nil {
			return err
		}
		t := table.Delimited(file.Name, text, holdsOrders(options))
		r.fromTables = true
		r.FixUnit(cmp.Or(options.Unit, shop.Minute))
		return orders.ReadProducts(r.Shop, t)
	}
	documents, err := document.Parse(file.Name, text)
	if err != nil {
		return err
	}
	var plants []document.Document
	for _, object := range documents {
		if instance, found := object.Field("spec", "instance"); found {
			plants = append(plants, instance)
			r.warnOfSpec(object)
		} else if instance, found := object.Field("instance"); found {
			plants = append(plants, instance)
		} else if object.Text("kind") == "" {
			plants = append(plants, object)
		}
	}
	if len(plants) != 1 {
		return file.Place().Errorf("holds %d plants, and must hold one: a manifest with spec.instance, or what belongs there", len(plants))
	}
	return r.addPlantManifest(file, plants[0])
}

var plantKey = regexp.MustCompile(`(?m)^["']?(clock|calendars|resources|products|transport|instance)["']? *: *([\[{#&]|$)`)

func (r *reading) warnOfSpec(object document.Document) {
	for _, field := range []string{"objective", "costs", "pinned", "progress"} {
		if _, given := object.Field("spec", field); given {
			r.Options.Warnf(source.Place{File: object.Place("spec." + field)}, "spec.%s is not used: a plant gives only spec.instance", field)
		}
	}
}

func (r *reading) addPlantManifest(file source.File, manifest document.Document) error {
	instance, err := document.Decode[shop.Instance](manifest)
	if faults, is := errors.AsType[document.Faults](err); is {
		for i := range faults {
			faults[i].Path = strings.TrimPrefix(faults[i].Path, "instance.")
		}
	}
	if err := Excusing(err, "jobs", "machines", "clock.start", "transport.vehicles", "transport.locations", "transport.loaded"); err != nil {
		return err
	}
	if len(instance.Jobs) > 0 {
		r.Options.Warnf(file.Place(), "its jobs are not used: a plant holds only what seldom changes")
		instance.Jobs = nil
	}
	r.Merge(instance)
	r.HasPlant = len(r.Machines) > 0
	r.PlaceInManifest = manifest.Place
	return nil
}

func (r *reading) readPlantWorkbook(file source.File, options source.Options) error {
	book, err := openWorkbook(file, options)
	if err != nil {
		return err
	}
	// A sheet of routings with a column such as Name or Lot fits as orders too.
	for _, sheet := range book.orders {
		if plant.IsSheet(sheet) {
			book.plant = append(book.plant, sheet)
		} else if book.fit == orders.LacksColumn {
			book.others = append(book.others, sheet)
		}
	}
	if len(book.plant)+len(book.loaded) == 0 {
		return book.Errorf("is no plant: it has no sheet named Settings, Machines, Shifts, Routings, Changeovers, People, Vehicles or Travel")
	}
	for _, sheet := range book.others {
		r.Options.Warnf(sheet.Place, "not used: a plant has no sheet of this name")
	}
	r.travel, r.fromTables = book, true
	return plant.Read(r.Shop, book.plant)
}
