package plant

import (
	"cmp"
	"fmt"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/solver/shop"
)

func (r *reader) transport() *shop.Transport {
	r.shop.Transport = cmp.Or(r.shop.Transport, &shop.Transport{})
	return r.shop.Transport
}

func (r *reader) vehicle(row draft.Record) {
	name, isNew := enter(row, "vehicle", r.vehicles, shop.MaxVehicles)
	if !isNew {
		return
	}
	v := shop.Vehicle{Name: name, Start: r.shop.Location(row.Name("start")), Calendar: r.calendarName(row), Factor: optional(row, "factor", row.Number)}
	if v.Group, _ = r.vehicleGroups.First(row.Name("group")); row.Has("runTime") != row.Has("chargeTime") {
		row.Failf(row.At("vehicle"), "a battery needs both a run time and a charge time")
	} else if row.Has("runTime") {
		v.Battery = &shop.Battery{RunTime: row.Length("runTime"), ChargeTime: row.Length("chargeTime")}
	}
	t := r.transport()
	r.locate(row, fmt.Sprintf("transport.vehicles[%d]", len(t.Vehicles)), "vehicle", "start", "group", "factor", "runTime battery", "chargeTime battery.chargeTime")
	t.Vehicles = append(t.Vehicles, v)
}

// station reads what a vehicle does at a location, which may be a machine.
func (r *reader) station(row draft.Record) {
	name, _ := enter(row, "station", r.stations, shop.MaxMachines)
	if count := row.Whole("chargers"); count > 0 {
		t := r.transport()
		r.locate(row, fmt.Sprintf("transport.chargers[%d]", len(t.Chargers)), "station", "chargers count")
		t.Chargers = append(t.Chargers, shop.Charger{Location: r.shop.Location(name), Count: &count})
	}
	if handling := (shop.Handling{Location: r.shop.Location(name), Load: row.Length("load"), Unload: row.Length("unload")}); handling.Load+handling.Unload > 0 {
		t := r.transport()
		r.locate(row, fmt.Sprintf("transport.handling[%d]", len(t.Handling)), "station")
		t.Handling = append(t.Handling, handling)
	}
}
