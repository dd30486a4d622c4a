package model

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// findPaces finds a vehicle of each speed. Each has tables of its own.
func (c *compiler) findPaces() error {
	t := c.shop.Transport
	if t == nil {
		return nil
	}
	for i := range t.Vehicles {
		c.paces = append(c.paces, &t.Vehicles[i])
	}
	slices.SortFunc(c.paces, func(a, b *shop.Vehicle) int { return cmp.Compare(a.Slowness(), b.Slowness()) })
	c.paces = slices.CompactFunc(c.paces, func(a, b *shop.Vehicle) bool { return a.Slowness() == b.Slowness() })
	tables := 2
	for j := range c.shop.Jobs {
		if j == 0 || c.shop.Jobs[j-1].Order() != c.shop.Jobs[j].Order() {
			tables += min(1, len(c.shop.Jobs[j].Loaded))
		}
	}
	if c.mixed = len(c.paces) > 1; c.mixed && tables*len(c.paces)*len(t.Locations)*len(t.Locations) > maxLeads {
		return shop.Refuse(shop.TooMany, "spec.instance.transport.vehicles",
			"too many factors: their number, times the cells of all matrices, may be at most 16,000,000; give more vehicles the same")
	}
	return nil
}

func (c *compiler) addFleet() error {
	t := c.shop.Transport
	if t == nil {
		return nil
	}
	c.Places, c.SameVehicles = len(t.Locations), true
	c.loaded = c.tripTimes(&shop.Job{})
	paces := map[float64]pace{}
	for i, vehicle := range c.paces {
		paces[vehicle.Slowness()] = pace{i * c.Places * c.Places, int32(len(c.Leads))}
		for _, row := range c.shop.Roads.Times(nil, vehicle) {
			c.Leads = c.appendScaled(append(c.Leads, 0), row)
		}
	}
	c.pace = paces[c.paces[0].Slowness()]
	for _, each := range t.Chargers {
		c.chargers = append(c.chargers, charger{c.place(each.Location), c.addStock(each.Plugs())})
	}
	for i := range t.Vehicles {
		index, pace := int32(len(c.Resources)), paces[t.Vehicles[i].Slowness()]
		state := c.past.Workers[index]
		resource := Resource{
			Ready: c.Scale(state.Ready), Row: c.rowAt(pace, c.place(state.At)), HasLeads: true, Calendar: c.shop.Hours.Get(c.shop.Hours.Vehicles[i]),
			Out: None, Input: None, Output: None, pace: pace,
		}
		if t.Vehicles[i].Battery != nil {
			resource.Battery, c.Intricate = c.battery(&t.Vehicles[i], state.Report, pace), true
		}
		c.addResource(resource)
		c.fleet = append(c.fleet, index)
		c.SameVehicles = c.SameVehicles && resource.Calendar == nil
	}
	return nil
}

// tripTimes returns a job's, for one speed after another.
func (c *compiler) tripTimes(job *shop.Job) []Time {
	flat := make([]Time, 0, len(c.paces)*c.Places*c.Places)
	for _, vehicle := range c.paces {
		for _, row := range c.shop.Roads.Times(job, vehicle) {
			flat = c.appendScaled(flat, row)
		}
	}
	return flat
}

func (c *compiler) appendScaled(flat []Time, row []shop.Time) []Time {
	for _, time := range row {
		flat = append(flat, c.Scale(time))
	}
	return flat
}

// slowest returns a vehicle than which none is slower.
func (m *Model) slowest() int32 {
	slowest := m.Machines
	for r := slowest; r < len(m.Resources) && m.mixed; r++ {
		if m.Resources[r].pace.table > m.Resources[slowest].pace.table {
			slowest = r
		}
	}
	return int32(slowest)
}

func (c *compiler) battery(vehicle *shop.Vehicle, report *shop.VehicleProgress, pace pace) *Battery {
	b := &Battery{Full: c.Scale(vehicle.Battery.RunTime), gains: vehicle.Battery.RunTime.Millis(), per: vehicle.Battery.ChargeTime.Millis()}
	if b.level = c.Scale(vehicle.Battery.Lasts(report)); c.broken[shop.Break{Rule: shop.BatteryRule, Vehicle: vehicle.Name}] {
		b.level = flat
	}
	b.reserves = slices.Repeat([]Time{Never}, c.Places)
	for place := range b.reserves {
		for _, each := range c.chargers {
			b.reserves[place] = min(b.reserves[place], c.Leads[c.rowAt(pace, int32(place))+each.place+1])
		}
	}
	return b
}

// estimateDriving takes an empty run to be as long as its trip.
func (c *compiler) estimateDriving() {
	for v := 0; v < len(c.Tasks) && len(c.chargers) > 0; v++ {
		if c.Tasks[v].Kind == Trip {
			c.driving += 2 * float64(c.Shortest(int32(v))) / float64(c.Vehicles())
		}
	}
}

// LeastEmpty is Empty, or less where a way past chargers may be shorter.
func (m *Model) LeastEmpty(from, to int32) Time {
	away, back := Never, Never
	for _, each := range m.chargers {
		away, back = min(away, m.Empty(from, each.place)), min(back, m.Empty(each.place, to))
	}
	return min(m.Empty(from, to), away+back)
}
