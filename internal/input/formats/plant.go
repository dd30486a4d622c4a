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
	if table.IsWorkbook(file.Data) {
		return r.readPlantWorkbook(file)
	}
	documents, routings, err := parseText(file, options, plantKey, holdsOrders(r.Profile.ForRoutings()))
	if err != nil {
		return err
	} else if routings != nil {
		r.fromTables = true
		r.FixUnit(cmp.Or(options.Unit, shop.Minute))
		return orders.ReadProducts(r.Shop, *routings)
	}
	var plants []document.Document
	var whole *document.Document
	for _, object := range documents {
		if instance, found := object.Field("spec", "instance"); found {
			plants = append(plants, instance)
			whole = &object
		} else if instance, found := object.Field("instance"); found {
			plants = append(plants, instance)
		} else if object.Text("kind") == "" {
			plants = append(plants, object)
		}
	}
	if len(plants) != 1 {
		return file.Place().Errorf("holds %d plants, and must hold one: a manifest with spec.instance, or what belongs there", len(plants))
	}
	return r.addPlantManifest(plants[0], cmp.Or(whole, &plants[0]))
}

var plantKey = regexp.MustCompile(`(?m)^["']?(clock|calendars|resources|products|transport|instance)["']? *: *([\[{#&]|$)`)

// addPlantManifest takes the instance of a manifest. The jobs and the floor of a solved one are an earlier
// plan's. In any other they are meant, and would be lost.
func (r *reading) addPlantManifest(manifest document.Document, whole *document.Document) error {
	instance, err := document.Decode[shop.Instance](manifest)
	if faults, is := errors.AsType[document.Faults](err); is {
		for i := range faults {
			faults[i].Path = strings.TrimPrefix(faults[i].Path, "instance.")
		}
	}
	if err := Excusing(err, "jobs", "machines", "clock.start", "transport.vehicles", "transport.locations", "transport.loaded"); err != nil {
		return err
	}
	var unused []error
	refuse := func(place, what string) {
		unused = append(unused, source.Place{File: place}.Faultf(shop.Conflict, "a plant holds only what seldom changes, so its %s would be lost: remove that here, and give it with the orders", what))
	}
	if len(instance.Jobs) > 0 {
		refuse(manifest.Place("jobs"), "list of jobs")
	}
	for _, field := range []string{"objective", "costs", "pinned", "progress", "frozenUntil", "frozenUntilAt"} {
		if _, given := whole.Field("spec", field); given {
			refuse(whole.Place("spec."+field), "spec."+field)
		}
	}
	if _, solved := whole.Field("status"); len(unused) > 0 && !solved {
		return errors.Join(unused...)
	}
	instance.Jobs, instance.Unplanned, r.PlaceInManifest = nil, nil, manifest.Place
	return r.Merge(instance, r.Options.Plant.Place())
}

func (r *reading) readPlantWorkbook(file source.File) error {
	book, err := openWorkbook(file, r.Profile.ForRoutings())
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
		return book.Errorf("is no plant: it has no sheet named %s", sheetsOfAPlant)
	}
	if err := checkSheetNames(book.others); err != nil {
		return err
	}
	r.travel, r.fromTables = book, true
	return plant.Read(r.Shop, book.plant)
}

// checkSheetNames refuses a plant's other sheets that hold a table, as one of repairs named "Maintenance" does.
func checkSheetNames(others []table.Table) error {
	var faults []error
	for _, sheet := range others {
		if top := sheet.Top(); len(top) > 0 && sheet.HasRowBelow(top[0]) {
			faults = append(faults, sheet.Faultf(shop.Ambiguous, `a plant has no sheet of this name: call it %s; if it is not for the plan, hide it or begin its name with "Notes"`, sheetsOfAPlant))
		}
	}
	return errors.Join(faults...)
}

const sheetsOfAPlant = "Settings, Machines, Shifts, Holidays, Overtime, Downtime, People, Routings, Products, Holds, Changeovers, Vehicles, Stations or Travel"
