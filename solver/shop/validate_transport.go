package shop

import "slices"

func (v *validator) checkTransport() {
	t := v.in.Transport
	if t == nil {
		return
	}
	resolved := *t
	resolved.Vehicles, v.out.Transport = slices.Clone(t.Vehicles), &resolved
	v.fleet(resolved.Vehicles)
	v.locations(t.Locations)
	v.matrix(transportPath+".loaded", t.Loaded)
	if len(t.Empty) > 0 {
		v.matrix(transportPath+".empty", t.Empty)
	}
	v.optionalPlace(transportPath+".source", t.Source)
	v.optionalPlace(transportPath+".sink", t.Sink)
	stations(v, transportPath+".chargers", t.Chargers, func(c *Charger) string { return c.Location }, func(path string, c *Charger) {
		v.count(path+".count", c.Count)
	})
	stations(v, transportPath+".handling", t.Handling, func(h *Handling) string { return h.Location }, func(path string, h *Handling) {
		v.time(path, ".load", h.Load)
		v.time(path, ".unload", h.Unload)
	})
}

// stations checks a list with at most one item for each location.
func stations[T any](v *validator, list string, items []T, location func(*T) string, check func(path string, station *T)) {
	if !v.atMost(list, len(items), MaxLocations, "locations") {
		return
	}
	positions := namesOf(items, location)
	for i := range items {
		path, name := item(list, i), location(&items[i])
		if v.reference(path+".location", name, "location", v.places); positions[name] != i {
			v.add(Duplicate, path+".location", "%.253q is already given at position %d", name, positions[name])
		}
		check(path, &items[i])
	}
}

func (v *validator) fleet(vehicles []Vehicle) {
	const list = transportPath + ".vehicles"
	if len(vehicles) == 0 {
		v.add(Required, list, "needs at least one vehicle")
	}
	for i, vehicle := range vehicles {
		path := item(list, i)
		v.definition(path+".name", vehicle.Name, i, v.vehicles, "vehicles")
		v.optionalPlace(path+".start", vehicle.Start)
		v.optionalCalendar(path, vehicle.Calendar)
		vehicles[i].Downtime = v.windows(path+".downtime", vehicle.Downtime)
		if other, taken := v.vehicles[vehicle.Group]; vehicle.Group != "" && v.name(path+".group", vehicle.Group) && taken {
			v.add(Conflict, path+".group", "%q is the name of vehicles[%d], and so cannot name a group", vehicle.Group, other)
		}
		if v.positive(path+".factor", vehicle.Factor, maxSlowness); vehicle.Slowness() != 1 {
			v.timeGrain.see(1)
		}
		if vehicle.Battery != nil {
			v.battery(path+".battery", vehicle.Battery)
		}
	}
}

func (v *validator) battery(path string, battery *Battery) {
	if v.time(path, ".runTime", battery.RunTime) && battery.RunTime == 0 {
		v.add(OutOfRange, path+".runTime", "has to be positive")
	}
	if v.time(path, ".chargeTime", battery.ChargeTime) && battery.ChargeTime == 0 {
		v.add(OutOfRange, path+".chargeTime", "has to be positive")
	}
	if len(v.in.Transport.Chargers) == 0 {
		v.add(Required, path, "needs %s.chargers", transportPath)
	}
}

func (v *validator) locations(locations []string) {
	const list = transportPath + ".locations"
	if len(locations) == 0 {
		v.add(Required, list, "needs every machine that a job uses, and any stations")
		return
	}
	stations := names{}
	for i, name := range locations {
		v.definition(item(list, i), name, i, v.places, "locations")
		if _, isMachine := v.machines[name]; !isMachine {
			stations[name] = i
		}
	}
	for i, machine := range v.in.Machines {
		if _, listed := v.places[machine.Name]; v.used[i] && !listed {
			cause := ""
			if near := v.nearest(machine.Name, stations); near != "" {
				cause = " (is " + quote(near) + " a misspelling of it?)"
			}
			v.add(Required, list, "lacks the machine %.253q%s", machine.Name, cause)
		}
	}
}

func (v *validator) optionalPlace(path, name string) {
	if name != "" {
		v.reference(path, name, "location", v.places)
	}
}

func (v *validator) jobTransport(path string, job *Job) {
	if v.in.Transport == nil {
		fields := [...]string{".vehicles", ".loaded", ".source", ".sink"}
		for i, length := range [...]int{len(job.Vehicles), len(job.Loaded), len(job.Source), len(job.Sink)} {
			if length > 0 {
				v.add(Required, path+fields[i], "needs %s", transportPath)
			}
		}
		return
	}
	v.optionalPlace(path+".source", job.Source)
	v.optionalPlace(path+".sink", job.Sink)
	v.references(path+".vehicles", job.Vehicles, MaxVehicles, "vehicle", v.carriers)
	if len(job.Loaded) > 0 {
		v.matrix(path+".loaded", job.Loaded)
	}
}

func (v *validator) matrix(path string, matrix Matrix) {
	locations := v.in.Transport.Locations
	if len(locations) == 0 {
		return
	}
	if len(matrix) != len(locations) {
		v.add(Conflict, path, "needs %d rows, one per location, but has %d", len(locations), len(matrix))
		return
	}
	for from, row := range matrix {
		if len(row) != len(locations) {
			v.add(Conflict, item(path, from), "the row of %.253q needs %d times, one per location, but has %d",
				locations[from], len(locations), len(row))
			continue
		}
		for to, time := range row {
			if cause := numberFault(float64(time), MaxInputTime); cause != "" {
				v.add(OutOfRange, item(item(path, from), to), "%s", cause)
			} else if from == to && time != 0 {
				v.add(OutOfRange, item(item(path, from), to), "the time from %.253q to itself must be 0, not %s", locations[from], time)
			} else {
				v.timeGrain.see(time.Millis())
			}
		}
	}
}
