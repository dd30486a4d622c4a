package draft

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

// merger joins a manifest to a plant, field by field. What only one of them says holds.
type merger struct {
	*Shop
	faults []error
	// kept and replaced name what only a solved manifest says, and what the plant says otherwise.
	kept, replaced []string
}

// part is a field of the plant by its path, and as a message calls it.
type part struct{ path, name string }

func (p part) field(name string) part { return part{p.path + "." + name, name + " of " + p.name} }

// Merge adds an instance, whose file is at a place, to the plant that has been read, if any.
func (s *Shop) Merge(in *shop.Instance, at source.Place) error {
	m := &merger{Shop: s}
	m.checkNames(in, at)
	m.clock(in.Clock)
	each(m, "calendars", &s.Calendars, in.Calendars, func(c shop.Calendar) string { return c.Name }, func(p part, plant *shop.Calendar, own shop.Calendar) {
		one(m, p.field("shifts"), &plant.Shifts, own.Shifts)
		both(m, p.field("holidays"), &plant.Holidays, own.Holidays)
		both(m, p.field("overtime"), &plant.Overtime, own.Overtime)
	})
	each(m, "machines", &s.Machines, in.Machines, func(machine shop.Machine) string { return machine.Name }, m.machine)
	each(m, "resources", &s.Resources, in.Resources, func(r shop.Resource) string { return r.Name }, func(p part, plant *shop.Resource, own shop.Resource) {
		others(m, p, plant, own, "downtime")
		both(m, p.field("downtime"), &plant.Downtime, own.Downtime)
	})
	each(m, "products", &s.Products, in.Products, func(p shop.Product) string { return p.Name }, func(p part, plant *shop.Product, own shop.Product) {
		others(m, p, plant, own, "operations")
		// Labels change no plan, and a plan that was stored earlier has none.
		if !isSame(unlabelled(plant.Operations), unlabelled(own.Operations)) {
			one(m, p.field("operations"), &plant.Operations, own.Operations)
		}
	})
	s.Jobs, s.Unplanned = in.Jobs, in.Unplanned
	if s.Transport == nil {
		s.Transport = in.Transport
	} else if in.Transport != nil {
		m.transport(s.Transport, in.Transport)
	}
	s.DefineNames()
	return m.end()
}

// MergeTravel checks the times that a plant's sheet has put in the place of a manifest's.
func (s *Shop) MergeTravel(own shop.Matrix, sheet source.Place) error {
	m := &merger{Shop: s}
	s.Note(sheet, "transport.loaded")
	one(m, part{"transport.loaded", "travel times"}, &s.Transport.Loaded, own)
	return m.end()
}

func (m *merger) end() error {
	if len(m.replaced) > 0 {
		m.Options.Tellf(m.plant(), "replaces the manifest's %s", some(m.replaced))
	}
	if len(m.kept) > 0 && m.Options.Solved {
		m.Options.Tellf(m.plant(), "the manifest adds its %s", some(m.kept))
	}
	return errors.Join(m.faults[:min(len(m.faults), source.MaxFaults)]...)
}

func some(names []string) string { return source.Few(names, 5, strings.TrimSpace) }

func (m *merger) plant() source.Place { return cmp.Or(m.Options.Plant, &source.File{}).Place() }

func (m *merger) conflict(p part, advice string) {
	at, _, _ := m.placeOf(p.path, m.plant())
	m.faults = append(m.faults, at.Faultf(shop.Conflict, "differs from the manifest in the %s: %s", p.name, advice))
}

// checkNames refuses a machine or a resource that is probably one of the plant's, or whose hours nothing gives.
func (m *merger) checkNames(in *shop.Instance, at source.Place) {
	named := map[string]bool{}
	for _, machine := range in.Machines {
		named[machine.Name], named[machine.Group] = true, true
	}
	for _, resource := range in.Resources {
		named[resource.Name] = true
	}
	check := func(r *roster, name string, hasHours bool) {
		if r.listed == nil || slices.Contains(r.listed, name) || len(m.faults) >= source.MaxFaults {
			return
		}
		isQuick := len(r.listed)*(len(in.Machines)+len(in.Resources)) <= MaxComparisons
		isMeant := func(other string) bool { return !named[other] && typo.IsNearMiss(name, other) }
		if !hasHours && len(m.Calendars) > 0 || isQuick && slices.ContainsFunc(r.listed, isMeant) {
			m.faults = append(m.faults, at.Faultf(shop.Conflict, "%s", r.lacks(name)))
		}
	}
	for _, machine := range in.Machines {
		check(&m.machines, machine.Name, machine.Calendar != "" || machine.Unlimited || m.Options.Shifts != "" || m.isUnlimited(machine.Name))
	}
	for _, resource := range in.Resources {
		check(&m.resources, resource.Name, true)
	}
}

// clock never lets the plant move a manifest's start or zone, from which its times count. A flag may.
func (m *merger) clock(own *shop.Clock) {
	if own == nil {
		return
	}
	plant := *cmp.Or(m.Clock, &shop.Clock{})
	if m.dates != nil {
		plant = m.given
	}
	clock := shop.Clock{Start: cmp.Or(own.Start, plant.Start), TimeZone: cmp.Or(own.TimeZone, plant.TimeZone), Unit: own.Unit}
	startsAt := func(start string) string {
		dates, err := (&shop.Clock{Start: start, TimeZone: clock.TimeZone}).Dates()
		if err != nil {
			return start
		}
		return dates.Format(0)
	}
	choose := func(field, flag, plant, own string) {
		m.conflict(part{"clock", "the clock"}.field(field), fmt.Sprintf("choose with %s or %s", m.Options.Flag(flag, plant), m.Options.Flag(flag, own)))
	}
	if m.Options.Start == "" && plant.Start != "" && startsAt(plant.Start) != startsAt(clock.Start) {
		choose("start", "start", plant.Start, own.Start)
	}
	if m.Options.TimeZone == "" && plant.TimeZone != "" && plant.TimeZone != clock.TimeZone {
		choose("timeZone", "time-zone", plant.TimeZone, own.TimeZone)
	}
	// A manifest means the same on any computer.
	m.Clock, m.dates, m.BeginsNow, m.Options.LocalZone = &clock, nil, nil, ""
	m.FixUnit(cmp.Or(own.Unit, m.Options.Unit, shop.Minute))
}

func (m *merger) machine(p part, plant *shop.Machine, own shop.Machine) {
	others(m, p, plant, own, "aliases", "downtime", "setups")
	plant.Aliases = slices.Compact(slices.Sorted(slices.Values(slices.Concat(plant.Aliases, own.Aliases))))
	both(m, p.field("downtime"), &plant.Downtime, own.Downtime)
	each(m, p.path+".setups", &plant.Setups, own.Setups, func(setup shop.Setup) string { return setup.From + " to " + setup.To }, func(pair part, plant *shop.Setup, own shop.Setup) {
		one(m, part{pair.path, "changeover " + pair.name + " of " + p.name}, plant, own)
	})
}

// transport takes a fleet as a whole, since two fleets with different names are hardly one of twice the size.
func (m *merger) transport(plant, own *shop.Transport) {
	p, size := part{"transport", "the transport"}, len(plant.Vehicles)
	each(m, "transport.vehicles", &plant.Vehicles, own.Vehicles, func(v shop.Vehicle) string { return v.Name }, func(p part, plant *shop.Vehicle, own shop.Vehicle) {
		others(m, p, plant, own, "downtime")
		both(m, p.field("downtime"), &plant.Downtime, own.Downtime)
	})
	if all := plant.Vehicles; size > 0 {
		plant.Vehicles = all[:size]
		one(m, p.field("vehicles"), &plant.Vehicles, all)
	}
	others(m, p, plant, *own, "vehicles", "locations", "loaded", "empty")
	if len(plant.Locations) > 0 && len(own.Locations) > 0 && !slices.Equal(plant.Locations, own.Locations) {
		// Every matrix goes by the order of the locations.
		if !m.Options.Solved || slices.ContainsFunc(m.Jobs, func(job shop.Job) bool { return job.Loaded != nil }) {
			m.conflict(p.field("locations"), "list the same in both, in one order, or keep the travel times in only one")
		}
		m.replaced = append(m.replaced, "travel times")
		return
	}
	one(m, p.field("locations"), &plant.Locations, own.Locations)
	one(m, part{"transport.loaded", "travel times"}, &plant.Loaded, own.Loaded)
	one(m, part{"transport.empty", "empty travel times"}, &plant.Empty, own.Empty)
}

// each merges the entries of two lists by their names, and adds those that the plant lacks.
func each[T any](m *merger, path string, plant *[]T, own []T, name func(T) string, merge func(part, *T, T)) {
	if len(*plant) == 0 {
		*plant = own
		return
	}
	position := map[string]int{}
	for i, entry := range *plant {
		position[name(entry)] = i
	}
	for _, entry := range own {
		i, known := position[name(entry)]
		if !known {
			*plant = append(*plant, entry)
			continue
		}
		merge(part{fmt.Sprintf("%s[%d]", path, i), source.Quote(name(entry))}, &(*plant)[i], entry)
		// A name that is there twice is left to validation.
		delete(position, name(entry))
	}
}

// others merges each field of a struct as a single value, but for those that its caller merges. So a new field is never lost.
func others[T any](m *merger, p part, plant *T, own T, except ...string) {
	for field := range reflect.TypeFor[T]().Fields() {
		if name, _, _ := strings.Cut(field.Tag.Get("json"), ","); !slices.Contains(except, name) {
			m.value(p.field(name), reflect.ValueOf(plant).Elem().FieldByIndex(field.Index), reflect.ValueOf(own).FieldByIndex(field.Index))
		}
	}
}

// one merges a field that has a single value.
func one[T any](m *merger, p part, plant *T, own T) {
	m.value(p, reflect.ValueOf(plant).Elem(), reflect.ValueOf(own))
}

func (m *merger) value(p part, plant, own reflect.Value) {
	switch {
	case own.IsZero() || isSame(plant.Interface(), own.Interface()):
	case plant.IsZero():
		plant.Set(own)
		m.kept = append(m.kept, p.name)
	case m.Options.Solved:
		m.replaced = append(m.replaced, p.name)
	default:
		m.conflict(p, "make them agree, or remove it from one")
	}
}

func unlabelled(operations []shop.Operation) []shop.Operation {
	operations = slices.Clone(operations)
	for i := range operations {
		operations[i].Labels = nil
	}
	return operations
}

// isSame compares two values as a manifest would hold them.
func isSame(a, b any) bool {
	one, _ := json.Marshal(a) // Both were decoded, and so can be encoded.
	other, _ := json.Marshal(b)
	return bytes.Equal(one, other)
}

// both merges lists of closed or open times. If a solved manifest and its plant each have one that the
// other lacks, it may have been moved as well as added.
func both[T comparable](m *merger, p part, plant *[]T, own []T) {
	listed, shared := map[T]bool{}, 0
	for _, entry := range *plant {
		listed[entry] = true
	}
	for _, entry := range own {
		if listed[entry] {
			shared++
		} else {
			*plant = append(*plant, entry)
		}
	}
	switch {
	case shared == len(own):
	case m.Options.Solved && shared < len(listed):
		m.conflict(p, "copy the manifest's into the plant if it still holds, or else remove it from the manifest")
	default:
		m.kept = append(m.kept, p.name)
	}
}
