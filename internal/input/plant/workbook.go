// Package plant reads what seldom changes: the sheets of a plant's workbook, and the options for
// shifts and unlimited machines.
package plant

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

// sheetKind is a sheet of a plant's workbook.
type sheetKind struct {
	// names are the sheet's, as [table.HeadingKey] spells them.
	names string
	// fields are as for [table.Table.FindHeader]. The first few are required.
	fields   []string
	required int
	read     func(*reader, draft.Record)
}

const (
	settingsSheet = "settings clock"
	routingsSheet = "routings routing products"
)

// kinds is in the order of reading, since a sheet refers to those before it. The settings come
// before all, and the products after.
var kinds = []sheetKind{
	{"shifts calendars", []string{"calendar name", "days day", "from start", "to end until", "breakFrom breakstart pausefrom lunchfrom lunchstart", "breakTo breakend breakuntil pauseto lunchto lunchend", "break pause lunch"}, 4, (*reader).shift},
	{"holidays", []string{"date holiday from day", "until to", "calendar"}, 1, (*reader).holiday},
	{"overtime", []string{"from start", "to end until", "calendar"}, 2, (*reader).overtime},
	{"people resources tools peopleandtools", []string{"name person resource tool", "count", "calendar shifts"}, 1, (*reader).resource},
	{"machines", []string{
		"machine name", "group", "calendar shifts", "pausable", "unlimited", "aliases alias othernames",
		"alternatives alternative standin standins", "needs", "amounts amount", "setup setuptime", "setters setter setupneeds",
		"ovenCapacity", "inputPlaces inputbuffer bufferin", "outputPlaces outputbuffer bufferout",
	}, 1, (*reader).machine},
	{"vehicles fleet", []string{"vehicle name", "start", "calendar shifts", "group", "factor timefactor", "runTime batteryruntime", "chargeTime chargingtime"}, 1, (*reader).vehicle},
	{"stations", []string{"station location name", "chargers", "load loadtime loading", "unload unloadtime unloading"}, 1, (*reader).station},
	{"downtime", []string{"name machine", "from start", "to end until"}, 3, (*reader).downtime},
	{"changeovers setups", []string{"from fromfamily", "to tofamily", "duration time", "machine"}, 3, (*reader).changeover},
}

func isNamed(sheet table.Table, names string) bool {
	return slices.Contains(strings.Fields(names), table.HeadingKey(sheet.Sheet))
}

func named(sheets []table.Table, names string) []table.Table {
	return slices.DeleteFunc(slices.Clone(sheets), func(sheet table.Table) bool { return !isNamed(sheet, names) })
}

// IsSheet reports whether a sheet has the name of one of a plant's. Travel times are not among them.
func IsSheet(sheet table.Table) bool {
	return isNamed(sheet, settingsSheet+" "+routingsSheet+" "+holdsKind.names) || slices.ContainsFunc(kinds, func(kind sheetKind) bool { return isNamed(sheet, kind.names) })
}

// IsSettings recognises the sheet that marks a workbook as a plant.
func IsSettings(sheet table.Table) bool {
	return isNamed(sheet, settingsSheet) && sheet.FindHeader("setting", "value").Has("setting", "value")
}

// Describes reports whether a sheet says of a plant what would change a plan: more than a list of names.
func Describes(sheet table.Table) bool {
	return slices.ContainsFunc(kinds, func(kind sheetKind) bool {
		header := sheet.FindHeader(kind.fields...)
		return isNamed(sheet, kind.names) && header.Has(kind.requiredFields()...) && (len(header.Column) > 1 || header.Has("date")) && sheet.HasRowBelow(header.Row)
	})
}

func (kind sheetKind) requiredFields() []string {
	return source.Names(kind.fields[:kind.required], func(field string) string { return strings.Fields(field)[0] })
}

// reader adds the rows of the sheets to a shop.
type reader struct {
	shop *draft.Shop
	// These give the positions by folded name.
	machines, resources, vehicles, stations, products map[string]int
	members                                           map[string][]int
	groups, vehicleGroups, families                   source.Spellings
	changeovers                                       map[changeover]listed
	// productAt finds a product by its folded name, whichever sheet has it.
	productAt map[string]int
	// added counts the windows, holidays and changeovers, which one row may give to many.
	added int
}

// maxAdded bounds the memory of a plant's lists.
const maxAdded = 300_000

// Read adds a plant's sheets to a shop.
func Read(s *draft.Shop, sheets []table.Table) error {
	r := &reader{
		shop: s, changeovers: map[changeover]listed{},
		machines: map[string]int{}, resources: map[string]int{}, vehicles: map[string]int{}, stations: map[string]int{}, products: map[string]int{},
		productAt: map[string]int{},
	}
	if err := r.settings(sheets); err != nil {
		return err
	}
	if err := r.sheets(sheets, kinds...); err != nil {
		return err
	}
	r.spellAlternatives()
	return r.readProducts(sheets)
}

func (r *reader) sheets(sheets []table.Table, kinds ...sheetKind) error {
	for _, kind := range kinds {
		for _, sheet := range named(sheets, kind.names) {
			if err := r.sheet(sheet, kind); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *reader) sheet(sheet table.Table, kind sheetKind) error {
	header, required := r.header(sheet, kind), kind.requiredFields()
	if !header.Has(required...) {
		return sheet.Errorf("needs a header with %s", strings.Join(required, ", "))
	}
	if sheet.Hidden {
		r.shop.Options.Notef(sheet.Place, "is hidden, and is read as a part of the plant")
	}
	r.shop.CheckOthers(sheet, header, kind.fields...)
	r.members = r.shop.Members()
	defer r.shop.DefineNames()
	return r.shop.Records(sheet, header, func(row draft.Record) {
		isNote := !slices.ContainsFunc(kind.fields, func(field string) bool { return row.Has(strings.Fields(field)[0]) })
		if !isNote && row.Requires(required...) {
			kind.read(r, row)
		}
		if r.added++; r.added > maxAdded {
			row.Stop(row.At("").Errorf("the plant has more than the limit of %d rows, windows and changeovers", maxAdded))
		}
	})
}

// header leaves out the optional columns that the user has told gamx to ignore.
func (r *reader) header(sheet table.Table, kind sheetKind) table.Header {
	header, ignored := sheet.FindHeader(kind.fields...), strings.Split(strings.Join(r.shop.Profile.Own().Ignore, ","), ",")
	maps.DeleteFunc(header.Column, func(field string, _ int) bool {
		isIt := func(heading string) bool { return table.HeadingKey(heading) == table.HeadingKey(header.Heading(field)) }
		return !slices.Contains(kind.requiredFields(), field) && slices.ContainsFunc(ignored, isIt)
	})
	return header
}

// enter gives a name its position, and refuses one that is listed twice.
func enter(row draft.Record, field string, positions map[string]int, most int) (name string, isNew bool) {
	name = row.Name(field)
	if _, twice := positions[source.Fold(name)]; twice {
		row.Failf(row.At(field), "%s is listed twice", source.Quote(name))
		return name, false
	}
	if positions[source.Fold(name)] = len(positions); len(positions) > most {
		row.Stop(row.At(field).Errorf("there are more than the limit of %d", most))
	}
	return name, true
}

func (r *reader) resource(row draft.Record) {
	if name, isNew := enter(row, "name", r.resources, shop.MaxMachines); isNew {
		resource := shop.Resource{Name: name, Calendar: r.calendarName(row), Count: optional(row, "count", row.Whole)}
		r.locate(row, fmt.Sprintf("resources[%d]", len(r.shop.Resources)), "name", "count")
		r.shop.Resources = append(r.shop.Resources, resource)
	}
}

// machinesOf returns the positions of a machine, or of the machines of a group.
func (r *reader) machinesOf(name string) []int {
	spelt, _ := r.shop.FindMachine(name)
	return r.members[spelt]
}

func (r *reader) downtime(row draft.Record) {
	name, window := row.Name("name"), window(row)
	before := r.added
	add := func(list *[]shop.Window, path string, i int) {
		r.shop.Note(row.At(""), path+"[%d].downtime[%d]", i, len(*list))
		*list, r.added = append(*list, window), r.added+1
	}
	for _, i := range r.machinesOf(name) {
		add(&r.shop.Machines[i].Downtime, "machines", i)
	}
	if i, known := r.resources[source.Fold(name)]; known {
		add(&r.shop.Resources[i].Downtime, "resources", i)
	}
	if i, known := r.vehicles[source.Fold(name)]; known {
		add(&r.shop.Transport.Vehicles[i].Downtime, "transport.vehicles", i)
	}
	if r.added == before {
		row.Failf(row.At("name"), "%s is no machine, group, person or vehicle of the other sheets%s", source.Quote(name), typo.Hint(r.shop.MachineNames(), name))
	}
}
