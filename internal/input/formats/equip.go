package formats

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/layout"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

// equip applies what concerns transport: travel times, handling, fleet size, source and sink.
func (r *reading) equip() error {
	options, own := r.Options, *cmp.Or(r.Transport, &shop.Transport{})
	// A plant's sheet takes the place of a manifest's times, and of the empty ones that handling left.
	replaces := len(own.Loaded) > 0 && len(r.travel.loaded) > 0 && options.Travel == nil
	if replaces && options.Solved && options.Handling != "" {
		r.Transport.Empty = nil
	}
	if err := r.addTravel(); err != nil {
		return err
	}
	transport := r.Transport
	switch asked := options.Vehicles > 0 || options.Source != "" || options.Sink != "" || options.Handling != ""; {
	case options.Vehicles < 0 || options.Vehicles > shop.MaxVehicles:
		return optionFault(shop.OutOfRange, "the number of vehicles must be from 1 to the limit of %d, not %d", shop.MaxVehicles, options.Vehicles)
	case transport == nil && asked, transport != nil && len(transport.Locations) == 0 && r.fromTables:
		return optionFault(shop.Required, "the input has no travel times, so vehicles, source, sink and handling do not apply: leave them out, or add a from-to table with %s", options.Flag("travel", ""))
	case r.hasSpeed && !r.UsesSpeed:
		return optionFault(shop.Conflict, "%s needs distances or a layout, and the input has neither: leave it out, or add them with %s", options.Flag("speed", ""), options.Flag("travel", ""))
	case transport == nil:
		return nil
	case r.CutAt.File != "":
		return r.CutAt.Faultf(shop.Conflict, "steps side by side, or with releases of their own, cut this order into several jobs, which vehicles would carry as separate loads: that cannot be used with a fleet")
	case options.Vehicles > 0:
		resized, _, err := layout.WithFleet(&r.Instance, options.Vehicles)
		if err != nil {
			return optionFault(shop.Conflict, "%s: %v", options.Flag("vehicles", fmt.Sprint(options.Vehicles)), err)
		}
		r.Instance, transport = *resized, resized.Transport
	case transport.Vehicles == nil && options.DefaultVehicles > 0:
		transport.Vehicles = layout.Fleet(options.DefaultVehicles)
	case transport.Vehicles == nil && len(r.travel.loaded) > 0 && !says(r.travel.loaded[0], travelWord):
		return r.travel.loaded[0].Faultf(shop.Ambiguous, "looks like travel times: if so, give the number of vehicles, as in %s, and else hide the sheet", options.Flag("vehicles", "2"))
	case transport.Vehicles == nil:
		return optionFault(shop.Required, "the input has travel times but no fleet: give the number of vehicles, as in %s", options.Flag("vehicles", "2"))
	}
	var faults []error
	if options.Plant != nil {
		faults = append(faults, layout.CheckMachines(r.Shop, options.Plant.Place()))
	}
	if options.Handling != "" {
		faults = append(faults, layout.AddHandling(r.Shop))
	}
	if replaces {
		faults = append(faults, r.MergeTravel(own.Loaded, r.travel.loaded[0].Place))
	}
	return errors.Join(append(faults,
		setLocation(&transport.Source, "source", cmp.Or(options.Source, transport.Source), transport.Locations),
		setLocation(&transport.Sink, "sink", cmp.Or(options.Sink, transport.Sink), transport.Locations))...)
}

func setLocation(field *string, role, name string, locations []string) error {
	if name == "" {
		return nil
	}
	i := source.IndexOfName(locations, name)
	if i < 0 {
		return optionFault(shop.OutOfRange, "the %s %s is not a location%s: use one of %s", role, source.Quote(name), typo.Hint(locations, name), strings.Join(locations, ", "))
	}
	*field = locations[i]
	return nil
}

// addTravel reads the loaded times and then the empty ones. Those of another file replace a workbook's own.
func (r *reading) addTravel() error {
	options := r.Options
	if options.Travel != nil {
		r.travel = workbook{}
	}
	for i, file := range []*source.File{options.Travel, options.EmptyTravel} {
		empty := i == 1
		var err error
		if sheets := [][]table.Table{r.travel.loaded, r.travel.empty}[i]; file != nil {
			err = r.addTravelFile(*file, empty)
		} else if len(sheets) > 0 {
			if !says(sheets[0], travelWord) && len(sheets) == 1 {
				options.Tellf(sheets[0].Place, "holds the travel times")
			}
			err = r.addTravelSheet(r.travel.Place, sheets, empty)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *reading) addTravelFile(file source.File, empty bool) error {
	if !table.IsWorkbook(file.Data) {
		return layout.AddFile(r.Shop, file, empty)
	}
	book, err := openWorkbook(file, r.Profile)
	switch {
	case err != nil:
		return err
	case empty && len(book.empty) > 0:
		return r.addTravelSheet(book.Place, book.empty, empty)
	case len(book.loaded) > 0:
		return r.addTravelSheet(book.Place, book.loaded, empty)
	}
	// In this file, a list of pairs need not say travel in its name.
	return r.addTravelSheet(book.Place, slices.DeleteFunc(book.others, func(sheet table.Table) bool { return !layout.IsPairs(sheet) }), empty)
}

func (r *reading) addTravelSheet(file source.Place, sheets []table.Table, empty bool) error {
	switch len(sheets) {
	case 0:
		return file.Errorf("no sheet is a from-to table, with the same names along its top row and down its first column, or a list of from, to and time")
	case 1:
		return layout.AddTable(r.Shop, sheets[0], empty)
	}
	return file.Errorf(`the sheets %s all hold travel times: keep one, and one with "empty" in its name for empty runs`, source.ListNames(sheetNames(sheets)))
}
