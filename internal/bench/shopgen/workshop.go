package shopgen

import (
	"fmt"
	"math"
	"slices"

	"github.com/gamx-dev/gamx/internal/bench/layout"
	"github.com/gamx-dev/gamx/solver/shop"
)

// A department has like machines. Jobs pass the departments roughly in this order.
type department struct {
	name              string
	shortest, longest int
	// changeover is the longest setup.
	changeover int
}

var (
	departments = []department{
		{"saw", 6, 24, 6}, {"lathe", 10, 40, 14}, {"mill", 12, 45, 18},
		{"drill", 6, 28, 8}, {"grinder", 10, 35, 12}, {"washer", 8, 20, 0},
	}
	materials = []string{"steel", "brass", "aluminium", "titanium"}
	parts     = []string{"gear", "shaft", "flange", "housing", "bracket", "pulley", "piston", "valve"}
)

const shift = 480

// Workshop returns a believable machine shop, in minutes, with exactly that many operations and
// every feature: alternative machines, setups, maintenance and charging, releases, heavy jobs
// that are slow and need certain vehicles, and due dates that not every job can meet.
func Workshop(seed int64, operations int) *shop.Instance {
	perDepartment := min(30, max(2, int(math.Sqrt(float64(operations)/40))))
	w := workshop{dice: newDice(seed), in: &shop.Instance{}}
	// An operation takes about 25 with its setup, and a machine works four fifths of the time.
	w.span = 150 + operations*31/(perDepartment*len(departments))
	places := []string{"store"}
	for _, department := range departments {
		names := numbered(department.name, perDepartment)
		w.machines, places = append(w.machines, names), append(places, names...)
		for _, name := range names {
			machine := shop.Machine{Name: name}
			if longest := department.changeover; longest > 0 {
				machine.Setups = layout.Setups(materials, w.between, longest/3, longest)
			}
			machine.Downtime = w.breaks(20, 45)
			w.in.Machines = append(w.in.Machines, machine)
		}
	}
	w.addTransport(append(places, "dispatch"), min(shop.MaxVehicles, 2*perDepartment))
	for left := operations; left > 0; {
		steps := min(left, w.between(4, len(departments)))
		w.addJob(steps)
		left -= steps
	}
	return w.in
}

type workshop struct {
	dice
	in *shop.Instance
	// machines are by department.
	machines [][]string
	// span is roughly how long a schedule is.
	span int
	// slow is the loaded times of heavy jobs.
	slow shop.Matrix
}

// breaks gives one window per shift.
func (w *workshop) breaks(shortest, longest int) (windows []shop.Window) {
	for start := w.between(60, min(shift, w.span)); start < 2*w.span; start += shift {
		windows = append(windows, shop.Window{Start: shop.Time(start), End: shop.Time(start + w.between(shortest, longest))})
	}
	return windows
}

func (w *workshop) addTransport(places []string, vehicles int) {
	empty := aisles(len(places), 1)
	plus := func(handling shop.Time) shop.Matrix {
		return layout.Matrix(len(places), func(from, to int) shop.Time { return empty[from][to] + handling })
	}
	t := &shop.Transport{
		Vehicles: fleet(vehicles), Locations: places, Loaded: plus(1.5), Empty: empty, Source: "store", Sink: "dispatch",
	}
	for i := range t.Vehicles {
		t.Vehicles[i].Downtime = w.breaks(20, 30)
	}
	t.Vehicles[vehicles-1].Start = t.Sink
	w.in.Transport, w.slow = t, plus(3)
}

func (w *workshop) addJob(steps int) {
	number := len(w.in.Jobs) + 1
	job := shop.Job{Name: fmt.Sprintf("%s-%d", pick(w.dice, parts), number), Family: pick(w.dice, materials)}
	route := w.Perm(len(departments))[:steps]
	slices.Sort(route)
	if swap := w.IntN(2 * steps); swap+1 < steps {
		route[swap], route[swap+1] = route[swap+1], route[swap]
	}
	work := 0
	for _, at := range route {
		base := w.between(departments[at].shortest, departments[at].longest)
		var options []shop.Option
		for i, machine := range some(w.dice, w.machines[at], w.between(1, 3)) {
			options = append(options, shop.Option{Machine: machine, Duration: shop.Time(base + i*w.IntN(base/3+1))})
		}
		job.Operations, work = append(job.Operations, operation(options)), work+base+5
	}
	if w.oneIn(2) {
		job.Release = shop.Time(w.IntN(w.span / 3))
	}
	job.Due = new(job.Release + shop.Time(work+w.IntN(w.span/2)))
	if w.oneIn(3) {
		job.Weight = new(float64(w.between(2, 4)))
	}
	if vehicles := w.in.Transport.Vehicles; w.oneIn(6) {
		for _, vehicle := range vehicles[:len(vehicles)/2] {
			job.Vehicles = append(job.Vehicles, vehicle.Name)
		}
		// A matrix per job is large, so only the first few have one.
		if number <= 40 {
			job.Loaded = w.slow
		}
	}
	w.in.Jobs = append(w.in.Jobs, job)
}
