package model

import (
	"math/bits"
	"slices"
)

const (
	// flat is the level of a vehicle that is taken to a charger by hand.
	flat = -1
	// Below lowShare of its battery, a vehicle charges when it has the time. A charge adds leastShare at least, and worthwhile times its detour.
	lowShare, leastShare, worthwhile = 0.6, 0.3, 8
)

// Battery counts its level in the time for which it still drives.
type Battery struct {
	Full, level Time
	// A charge gains so much per so much time.
	gains, per int64
	// reserves are the runs from each place to the nearest charger.
	reserves []Time
}

type charger struct{ place, plugs int32 }

// Charge is a vehicle's stay at one of the instance's chargers, in the lead before a trip.
type Charge struct {
	Trip, Charger int32
	Start, End    Time
}

// timeFor returns how long it takes to gain an amount.
func (b *Battery) timeFor(gain Time) Time {
	high, low := bits.Mul64(uint64(max(0, gain)), uint64(b.per))
	time, rest := bits.Div64(high, low, uint64(b.gains))
	return Time(time + min(1, rest))
}

// after returns the level after a charge.
func (b *Battery) after(level, length Time) Time {
	if length >= b.timeFor(b.Full-level) {
		return b.Full
	}
	high, low := bits.Mul64(uint64(length), uint64(b.gains))
	gain, _ := bits.Div64(high, low, uint64(b.per))
	return level + Time(gain)
}

// leastGain is what a charge has to add, to be worth its detour.
func (b *Battery) leastGain(detour Time) Time {
	return min(b.Full, max(Time(leastShare*float64(b.Full)), worthwhile*detour))
}

// wish notes the charges of a plan that is about to be timed, or of none.
func (b *Builder) wish(p *Plan) {
	if b.wished = p.Charged; len(p.Charges)+len(b.wishes) == 0 {
		return
	}
	b.wishes = map[int32][]Charge{}
	for _, c := range p.Charges {
		key := b.wisher(c.Trip, p.Choices[c.Trip])
		b.wishes[key] = append(b.wishes[key], c)
	}
}

func (b *Builder) wisher(trip, vehicle int32) int32 {
	if b.Punctual {
		return vehicle
	}
	return trip
}

// need returns the level that a trip takes after a row, with what is left to reach a charger.
func (m *Model) need(trip *Option, row int32) Time {
	return m.Leads[row+trip.Column] + trip.Length + m.Resources[trip.Resource].Battery.reserves[m.PlaceAt(trip.Resource, trip.Row)]
}

// Recharging returns about how long a vehicle has to charge before it can make a trip.
func (b *Builder) Recharging(trip *Option) Time {
	r := trip.Resource
	battery := b.m.Resources[r].Battery
	if battery == nil || b.posts[r].level >= b.m.need(trip, b.Rows[r]) {
		return 0
	}
	detour := 2 * battery.reserves[trip.Column-1]
	return battery.timeFor(battery.leastGain(detour)) + detour
}

// recharge books the charges before trip v, whose job is ready at a time. It returns the time of the empty runs to them.
func (b *Builder) recharge(v int32, trip *Option, ready Time) (runs Time) {
	m, r := b.m, trip.Resource
	battery, state := m.Resources[r].Battery, &b.posts[r]
	if battery == nil {
		return 0
	}
	for _, c := range b.wishes[b.wisher(v, r)] {
		if c.Trip = v; c.Start < b.Free[r] || b.Punctual && c.End > ready {
			continue
		}
		if b.reaches(r, c.Charger) && b.plugIn(r, c.Charger, c.Start, c.End-c.Start) == c.Start {
			runs += b.charge(r, c)
		}
	}
	need := m.need(trip, b.Rows[r])
	enough := min(battery.Full, need+Time(m.driving*float64(m.Size-len(b.Plan.Order)-1)/float64(m.Size)))
	if state.level >= need && (b.wished || state.level >= min(enough, Time(lowShare*float64(battery.Full)))) {
		return runs
	}
	for range m.chargers {
		c, start := b.bestCharge(v, trip, ready, enough)
		if direct, _, _ := b.Fit(trip, ready); state.level >= need && start > direct {
			break
		}
		if start != Never {
			return runs + b.charge(r, c)
		}
		next := b.onTheWay(trip)
		if next == None {
			break
		}
		c = Charge{Trip: v, Charger: next, Start: b.plugIn(r, next, 0, battery.timeFor(battery.Full))}
		c.End = c.Start + battery.timeFor(battery.Full)
		runs, need = runs+b.charge(r, c), m.need(trip, b.Rows[r])
	}
	return runs
}

// drain takes a trip and its lead from its vehicle's level.
func (b *Builder) drain(v int32, trip *Option, lead Time) {
	state := &b.posts[trip.Resource]
	if state.level >= b.m.need(trip, b.Rows[trip.Resource]) {
		state.level -= lead + trip.Length
	} else if state.level = flat; !b.m.Jobs[b.m.Tasks[v].Job].helped {
		b.jam(trip)
	}
}

func (b *Builder) runTo(r, charger int32) Time {
	return b.m.Leads[b.Rows[r]+b.m.chargers[charger].place+1]
}

func (b *Builder) reaches(r, charger int32) bool {
	return b.posts[r].level == flat || b.posts[r].level >= b.runTo(r, charger)
}

func (m *Model) rowAtCharger(r, charger int32) int32 {
	return m.rowAt(m.Resources[r].pace, m.chargers[charger].place)
}

// plugIn returns the first time, from one on, at which vehicle r can be at a charger and stay for a length.
func (b *Builder) plugIn(r, charger int32, from, length Time) Time {
	run, plugs := b.runTo(r, charger), b.stocks[b.m.chargers[charger].plugs]
	for start := max(from, b.Free[r]+run); ; start = plugs.Earliest(start, start+length, length) {
		if run > 0 {
			start = b.m.Resources[r].Calendar.Earliest(start-run, run, &b.hints[r]) + run
		}
		if plugs.Short(start, start+length, 1) < 0 {
			return start
		}
	}
}

// bestCharge returns the one after which a trip starts first, and that start, or Never if no single charge will do.
// It takes all the time that the trip leaves it, up to a level that is enough.
func (b *Builder) bestCharge(v int32, trip *Option, ready, enough Time) (best Charge, start Time) {
	m, r := b.m, trip.Resource
	battery, leastRun := m.Resources[r].Battery, Never
	start = Never
	for i := range int32(len(m.chargers)) {
		row, run := m.rowAtCharger(r, i), b.runTo(r, i)
		need, level, lead := m.need(trip, row), max(0, b.posts[r].level-run), m.Leads[row+trip.Column]
		if need > battery.Full || !b.reaches(r, i) {
			continue
		}
		wanted := min(battery.Full, enough+lead, level+battery.leastGain(run+lead-m.Leads[b.Rows[r]+trip.Column]))
		least := max(1, battery.timeFor(max(need, wanted)-level))
		c := Charge{Trip: v, Charger: i, Start: b.plugIn(r, i, 0, least)}
		leaves, _ := m.Earliest(trip, c.Start+least, lead, ready, &b.hints[r])
		c.End = max(c.Start+least, min(leaves-lead, c.Start+battery.timeFor(battery.Full-level)))
		if c.End = min(c.End, b.stocks[m.chargers[i].plugs].Full(c.Start, c.End)); leaves < start || leaves == start && run+lead < leastRun {
			best, start, leastRun = c, leaves, run+lead
		}
	}
	return best, start
}

// onTheWay returns a charger that a vehicle reaches, and from which others lead to one that a trip can be made from, or None.
func (b *Builder) onTheWay(trip *Option) int32 {
	m, r := b.m, trip.Resource
	var found []int32
	for i := range int32(len(m.chargers)) {
		if m.need(trip, m.rowAtCharger(r, i)) <= m.Resources[r].Battery.Full {
			found = append(found, i)
		}
	}
	for k := 0; k < len(found); k++ {
		if b.reaches(r, found[k]) {
			return found[k]
		}
		for i := range int32(len(m.chargers)) {
			if !slices.Contains(found, i) && m.Leads[m.rowAtCharger(r, i)+m.chargers[found[k]].place+1] <= m.Resources[r].Battery.Full {
				found = append(found, i)
			}
		}
	}
	return None
}

// charge books one, and returns the length of the run there.
func (b *Builder) charge(r int32, c Charge) (run Time) {
	run, state := b.runTo(r, c.Charger), &b.posts[r]
	b.take(b.m.chargers[c.Charger].plugs, c.Start, c.End, 1)
	state.level = b.m.Resources[r].Battery.after(max(0, state.level-run), c.End-c.Start)
	b.Free[r], b.Rows[r], b.Plan.Charges = c.End, b.m.rowAtCharger(r, c.Charger), append(b.Plan.Charges, c)
	return run
}

// drivable reports whether a job has a route on which a full battery lasts for each trip.
func (m *Model) drivable(job *Job) bool {
	lasts := func(from, to int32) bool {
		return slices.ContainsFunc(job.Vehicles, func(r int32) bool {
			trip, battery := m.ride(job, from, to, r), m.Resources[r].Battery
			return trip.Length == 0 || battery == nil ||
				slices.ContainsFunc(m.chargers, func(c charger) bool { return m.need(&trip, m.rowAt(m.Resources[r].pace, c.place)) <= battery.Full })
		})
	}
	at := []Option{{Place: job.Origin}}
	for v := job.First; v <= job.Last; v++ {
		goals := m.Tasks[v].Options
		if m.Tasks[v].Kind == Trip {
			goals = m.Destinations(v)
		}
		at = slices.DeleteFunc(slices.Clone(goals), func(to Option) bool {
			return !slices.ContainsFunc(at, func(from Option) bool {
				return lasts(from.Place, to.Place) && (m.Tasks[v-1].Kind != Trip || from.Place == to.Place)
			})
		})
	}
	return len(at) > 0
}
