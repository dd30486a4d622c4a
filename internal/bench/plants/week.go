package plants

import (
	"fmt"
	"math"
	"slices"

	"github.com/gamx-dev/gamx/internal/bench/layout"
	"github.com/gamx-dev/gamx/solver/shop"
)

// The plants of this file work two shifts on five days, from a Monday at time 0. They use whole
// numbers, options and downtime alone, so that a simple outside program can read them.
const (
	day      = 1440
	openTime = 960
)

var weekFamilies = []string{"a", "b", "c", "d", "e", "f"}

// twoShifts is such a plant while it is drawn.
type twoShifts struct {
	dice
	*shop.Instance
}

// A centre is the names of machines that can do the same work.
type centre []string

func week(d dice, orders int) *shop.Instance {
	p := twoShifts{d, &shop.Instance{}}
	centres := p.addCentres(max(6, orders/22))
	for range orders {
		job := p.addOrder(p.route(centres, d.between(4, 9)))
		job.Release = shop.Time(d.between(0, 2) * day)
		job.Due = new(job.Release + shop.Time(d.between(1, 3)*day+openTime))
	}
	p.closeNights(60)
	addFleet(p.Instance, "v", max(3, orders/30), 1)
	return p.Instance
}

// cell is week as an automatic plant, which adds buffers and batteries to what this file uses.
func cell(d dice, orders int) *shop.Instance {
	in := week(d, orders)
	for m := range in.Machines {
		in.Machines[m].Buffer = &shop.Buffer{In: new(int32(d.between(1, 2))), Out: new(int32(d.between(1, 3)))}
	}
	fleet := in.Transport.Vehicles
	for v := range fleet {
		fleet[v].Battery = &shop.Battery{RunTime: 300, ChargeTime: 50}
	}
	in.Transport.Chargers = []shop.Charger{{Location: dock, Count: new(int32(max(1, len(fleet)/4)))}}
	return in
}

func flow(d dice, orders int) *shop.Instance {
	p := twoShifts{d, &shop.Instance{}}
	width := min(6, max(1, orders/66))
	var line []centre
	for range 6 {
		line = append(line, p.addCentre(width))
	}
	for range orders {
		p.addOrder(line)
	}
	p.promiseWithin(orders * 80 / width)
	addFleet(p.Instance, "v", min(3*width, max(3, orders/30)), 1)
	return p.Instance
}

func bottleneck(d dice, orders int) *shop.Instance {
	p := twoShifts{d, &shop.Instance{}}
	width := min(4, max(1, orders/100))
	narrow := p.addCentre(width)
	for m := range narrow {
		p.Machines[m].Setups = layout.Setups(weekFamilies, d.between, 30, 90)
	}
	centres := p.addCentres(6 * width)
	for range orders {
		route := p.route(centres, d.between(3, 7))
		p.addOrder(slices.Insert(route, d.between(1, len(route)-1), narrow))
	}
	p.promiseWithin(orders * 80 / width)
	addFleet(p.Instance, "v", 3*width, 1)
	return p.Instance
}

func scarceFleet(d dice, orders int) *shop.Instance {
	p := twoShifts{d, &shop.Instance{}}
	centres := p.addCentres(max(6, orders/22))
	for range orders {
		p.addOrder(p.route(centres, d.between(4, 9)))
	}
	vehicles := max(2, orders/60)
	addFleet(p.Instance, "v", vehicles, 3)
	var ways shop.Time
	for _, row := range p.Transport.Loaded {
		for _, length := range row {
			ways += length
		}
	}
	const tripsPerOrder = 7
	meanTrip := int(ways) / (len(p.Transport.Loaded) * len(p.Transport.Loaded))
	p.promiseWithin(orders * tripsPerOrder * meanTrip / vehicles)
	return p.Instance
}

// addCentres returns each centre once for each of its machines, so that a draw spreads the load evenly.
func (p twoShifts) addCentres(count int) (centres []centre) {
	for range count {
		if size := pick(p.dice, 1, 2, 2, 3); len(p.Machines)+size <= maxMachines {
			centres = append(centres, slices.Repeat([]centre{p.addCentre(size)}, size)...)
		}
	}
	return centres
}

func (p twoShifts) addCentre(size int) (names centre) {
	for range size {
		machine := shop.Machine{Name: fmt.Sprint("m", len(p.Machines)+1)}
		if p.chance(0.5) {
			machine.Setups = layout.Setups(weekFamilies, p.between, 10, 40)
		}
		p.Machines, names = append(p.Machines, machine), append(names, machine.Name)
	}
	return names
}

func (p twoShifts) route(centres []centre, steps int) (route []centre) {
	for range steps {
		route = append(route, pick(p.dice, centres...))
	}
	return route
}

func (p twoShifts) addOrder(route []centre) *shop.Job {
	job := shop.Job{Name: fmt.Sprint("j", len(p.Jobs)+1), Weight: p.weight(), Family: pick(p.dice, weekFamilies...)}
	for _, machines := range route {
		var operation shop.Operation
		base := float64(p.between(15, 110))
		for _, machine := range machines {
			operation.Options = append(operation.Options, shop.Option{Machine: machine, Duration: shop.Time(math.Round(base * (1 + p.Float64()/4)))})
		}
		job.Operations = append(job.Operations, operation)
	}
	p.Jobs = append(p.Jobs, job)
	return &p.Jobs[len(p.Jobs)-1]
}

// promiseWithin spreads releases and due dates over a little less than the open time that the
// plant's scarcest part needs, so that some orders must be late.
func (p twoShifts) promiseWithin(work int) {
	days := max(2, work/openTime)
	for j := range p.Jobs {
		release := p.IntN(days/2 + 1)
		p.Jobs[j].Release = shop.Time(workday(release) * day)
		p.Jobs[j].Due = new(shop.Time(workday(release+p.between(1, days/2))*day + openTime))
	}
	p.closeNights(max(60, 3*workday(days)))
}

// workday returns the day on which the nth working day falls. Both count from 0.
func workday(n int) int { return n/5*7 + n%5 }

func (p twoShifts) closeNights(days int) {
	var closed []shop.Window
	for n := 0; workday(n+1) < days; n++ {
		closed = append(closed, shop.Window{Start: shop.Time(workday(n)*day + openTime), End: shop.Time(workday(n+1) * day)})
	}
	for m := range p.Machines {
		p.Machines[m].Downtime = slices.Clone(closed)
	}
}
