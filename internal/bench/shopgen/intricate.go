package shopgen

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Extras is a set of the rules for people, lots and fleets that a shop may have beside its [Rules].
type Extras uint32

// The extras.
const (
	// Setting is setups and setters, and Sharing amounts of needs, on operations and on machines.
	Setting Extras = 1 << iota
	Sharing
	Overlapping
	LongestWaits
	Holding
	Ovens
	// Lots also gives machines alternatives.
	Lots
	OutputPlaces
	InputPlaces
	Batteries
	// Kinds is factors, groups and handling, and Moves jobs with their own source and sink, some without operations.
	Kinds
	Moves
	Inventory

	// AllExtras is every extra.
	AllExtras Extras = 1<<iota - 1
)

// Intricate returns a [Varied] shop with one of the allowed extras, a few or most, as the seed has it, and a floor without pins
// or frozen entries. Each job can be done alone, though the report may trap some.
func Intricate(seed int64, limits Size, allowed Extras, parts FloorParts) (*shop.Instance, shop.Floor) {
	x := extender{dice: newDice(seed)}
	for extra, odds := Extras(1), pick(x.dice, []int{9, 3, 1}); extra < AllExtras; extra <<= 1 {
		if x.IntN(odds+1) == 0 || extra == 1<<(seed%13) {
			x.extras |= extra & allowed
		}
	}
	rules := variedRules[int(seed)%len(variedRules)]
	if x.has(LongestWaits | InputPlaces) {
		// Shifts might never let one step follow another in time.
		rules &^= Calendars
	}
	x.in = must(Mixed(seed, limits, rules).Resolve()).DeepCopy()
	floor, _ := Floor(seed, x.in, parts&^(Pins|Frozen))
	x.people()
	for i := range x.in.Machines {
		x.machine(&x.in.Machines[i])
	}
	if x.in.Transport != nil {
		x.fleet(x.in.Transport)
	}
	for j := range x.in.Jobs {
		x.job(&x.in.Jobs[j])
	}
	x.floor(&floor)
	return x.in, floor
}

type extender struct {
	dice
	extras Extras
	in     *shop.Instance
	// longest is more than any trip takes.
	longest shop.Time
}

func (x *extender) has(extra Extras) bool       { return x.extras&extra != 0 }
func (x *extender) sometimes(extra Extras) bool { return x.has(extra) && x.oneIn(2) }

func (x *extender) people() {
	setter := shop.Resource{Name: "setter", Count: new(int32(x.between(1, 2)))}
	if x.oneIn(2) {
		setter.Downtime = []shop.Window{{Start: shop.Time(x.between(1, 9)), End: shop.Time(x.between(10, 25))}}
	}
	x.in.Resources = append(x.in.Resources, setter, shop.Resource{Name: "minder", Count: new(int32(2))},
		shop.Resource{Name: "pallet", Count: new(int32(x.between(1, 2)))}, shop.Resource{Name: "mould"})
}

func (x *extender) machine(m *shop.Machine) {
	if x.has(LongestWaits | OutputPlaces) {
		m.Setups = slices.DeleteFunc(m.Setups, func(s shop.Setup) bool { return s.From == s.To })
	}
	if x.sometimes(Sharing) {
		m.Needs, m.Amounts = []string{"minder"}, shop.Amounts{"minder": pick(x.dice, []float64{0.5, 0.7, 1, 1.5})}
	}
	if x.sometimes(Setting) {
		m.Setup = shop.Time(x.between(0, 3))
	}
	if other := pick(x.dice, x.in.Machines).Name; x.sometimes(Lots) && other != m.Name {
		m.Alternatives = []shop.Alternative{{Machine: other, Factor: pick(x.dice, []*float64{nil, new(1.5), new(2.0)})}}
	}
	if x.sometimes(Ovens) && !m.Unlimited {
		m.Capacity, m.Pausable = new(pick(x.dice, []float64{6, 8, 20})), false
		return
	}
	if x.sometimes(Setting) {
		m.SetupNeeds = []string{pick(x.dice, []string{"setter", "setter", "minder"})}
	}
	places := func(extra Extras) *int32 {
		if !x.has(extra) || x.oneIn(4) {
			return nil
		}
		return new(pick(x.dice, []int32{0, 0, 1, 2}))
	}
	if x.has(InputPlaces|OutputPlaces) && !m.Unlimited {
		m.Buffer = &shop.Buffer{In: places(InputPlaces), Out: places(OutputPlaces)}
	}
}

func (x *extender) fleet(t *shop.Transport) {
	x.longest = 2*slices.Max(slices.Concat(slices.Concat(t.Loaded, t.Empty)...)) + 4
	for _, job := range x.in.Jobs {
		x.longest = max(x.longest, 2*slices.Max(append(slices.Concat(job.Loaded...), 0))+4)
	}
	for _, place := range t.Locations {
		if x.sometimes(Kinds) {
			t.Handling = append(t.Handling, shop.Handling{Location: place, Load: shop.Time(x.IntN(3)), Unload: shop.Time(x.IntN(3))})
		}
	}
	for _, place := range some(x.dice, t.Locations, x.between(1, 2)) {
		if x.has(Batteries) {
			t.Chargers = append(t.Chargers, shop.Charger{Location: place, Count: pick(x.dice, []*int32{nil, nil, new(int32(2))})})
		}
	}
	for i := range t.Vehicles {
		v := &t.Vehicles[i]
		if x.sometimes(Kinds) {
			v.Factor, v.Group = new(pick(x.dice, []float64{0.5, 1.5, 2})), "odd"
		}
		if x.has(Batteries) && !x.oneIn(5) {
			v.Battery = &shop.Battery{RunTime: shop.Time(int(x.longest+1) * x.between(3, 4)), ChargeTime: shop.Time(x.between(1, 40))}
		}
	}
	from, to := x.IntN(len(t.Locations)), x.IntN(len(t.Locations))
	if x.has(Moves) && t.Loaded[from][to] > 0 {
		x.in.Jobs = append(x.in.Jobs, shop.Job{Name: "empty-pallet", Source: t.Locations[from], Sink: t.Locations[to], After: []string{x.in.Jobs[0].Name}})
	}
}

func (x *extender) job(job *shop.Job) {
	steps, t := len(job.Operations), x.in.Transport
	if steps == 0 {
		return
	}
	if job.Quantity = new(float64(x.between(2, 3))); x.has(Lots) && x.oneIn(3) {
		job.LotSize = new(2.0)
	}
	if x.sometimes(Ovens) {
		job.Size = new(pick(x.dice, []float64{0.5, 2}))
	}
	if t != nil && x.sometimes(Moves) {
		job.Source, job.Sink = pick(x.dice, t.Locations), pick(x.dice, append([]string{""}, t.Locations...))
	}
	if t != nil && x.oneIn(4) && slices.ContainsFunc(t.Vehicles, func(v shop.Vehicle) bool { return v.Group != "" }) {
		job.Vehicles = []string{"odd"}
	}
	for _, name := range []string{"pallet", "mould"} {
		if from := x.between(1, steps); x.sometimes(Holding) {
			job.Holds = append(job.Holds, shop.Hold{Name: name, From: new(int32(from)), To: pick(x.dice, []*int32{nil, new(int32(x.between(from, steps)))})})
		}
	}
	for i := range job.Operations {
		o := &job.Operations[i]
		if x.has(Setting) && x.oneIn(3) {
			o.Setup, o.SetupNeeds = shop.Time(x.between(1, 4)), pick(x.dice, [][]string{nil, {"setter"}})
		}
		if x.has(Setting) && x.oneIn(5) && !x.has(LongestWaits|OutputPlaces) {
			o.Family = pick(x.dice, x.in.Jobs).Family
		}
		if x.has(Sharing) && len(o.Options) == 0 && len(o.Needs) < shop.MaxNeeds && x.oneIn(3) {
			o.Needs, o.Amounts = append(o.Needs, "minder"), shop.Amounts{"minder": pick(x.dice, []float64{0.3, 1, 2})}
		}
		if x.sometimes(Overlapping) {
			o.TransferSize = new(pick(x.dice, []float64{1, 1, 2}))
		}
		if x.sometimes(LongestWaits) {
			o.MaxWait = new(shop.FromMillis(o.Wait.Millis() + x.longest.Millis() + pick(x.dice, []int64{0, 0, 1000, 6000})))
		}
	}
}

func (x *extender) floor(f *shop.Floor) {
	if x.has(Inventory) {
		f.Costs = &shop.Costs{Inventory: pick(x.dice, []float64{0.01, 0.5}), Change: 1, EmptyRun: 0.5}
	}
	if f.Costs != nil && x.oneIn(2) {
		f.Costs.ChangeWithin = shop.Time(x.between(1, 20))
	}
	if f.Progress == nil {
		return
	}
	for i := range f.Progress.Vehicles {
		f.Progress.Vehicles[i].Charge = pick(x.dice, []*float64{nil, new(0.0), new(0.1), new(1.0 / 3), new(0.9)})
	}
	for i := range f.Progress.Jobs {
		report := &f.Progress.Jobs[i]
		job := &x.in.Jobs[slices.IndexFunc(x.in.Jobs, func(j shop.Job) bool { return j.Name == report.Name })]
		if report.Running != nil && int(report.Done)+2 <= len(job.Operations) && !slices.Contains(report.Skipped, report.Done+2) && x.oneIn(3) {
			report.AlsoRunning = []shop.Running{{Machine: pick(x.dice, x.in.Machines).Name, Remaining: shop.Time(x.IntN(12))}}
		}
		if t := x.in.Transport; t != nil && report.Done > 0 && report.At == "" {
			// An alternative may have done its last step.
			report.At = pick(x.dice, t.Locations)
		}
	}
}
