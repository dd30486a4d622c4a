package plants

import (
	"fmt"
	"slices"
	"time"

	"github.com/gamx-dev/gamx/internal/bench/layout"
	"github.com/gamx-dev/gamx/solver/shop"
)

// date counts days from a Monday whose week ends with Easter and a change of the clocks.
func date(days int) string {
	return time.Date(2027, time.March, 22+days, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
}

func datedPlant() *shop.Instance {
	calendar := func(name string, hours ...[2]string) shop.Calendar {
		c := shop.Calendar{Name: name, Holidays: []string{date(7)}}
		for _, shift := range hours {
			c.Shifts = append(c.Shifts, shop.Shift{Days: []string{"Mon", "Tue", "Wed", "Thu", "Fri"}, From: shift[0], To: shift[1]})
		}
		return c
	}
	two := calendar("two", [2]string{"06:00", "22:00"})
	two.Overtime = []shop.Window{{StartAt: date(5) + "T06:00", EndAt: date(5) + "T12:00"}}
	return &shop.Instance{
		Clock: &shop.Clock{Start: date(0) + "T06:00", TimeZone: "Europe/Warsaw", Unit: shop.Minute},
		Calendars: []shop.Calendar{
			calendar("days", [2]string{"06:00", "10:00"}, [2]string{"10:30", "14:00"}), two,
			calendar("three", [2]string{"06:00", "22:00"}, [2]string{"22:00", "06:00"}),
		},
	}
}

var (
	worksFamilies = []string{"a", "b", "c", "d", "e"}

	onOneShift    = shop.Machine{Calendar: "days", Pausable: true}
	onTwoShifts   = shop.Machine{Calendar: "two", Pausable: true}
	roundTheClock = shop.Machine{Calendar: "three"}
)

// addGroups adds groups of one to three like machines. It returns each group's name as often as
// its share of the open time asks, so that a draw spreads the load.
func addGroups(d dice, in *shop.Instance, count int, kinds ...shop.Machine) (groups []string) {
	for c := range count {
		machine := pick(d, kinds...)
		machine.Group = fmt.Sprint("c", c+1)
		if d.chance(0.5) {
			machine.Setups = layout.Setups(worksFamilies, d.between, 10, 40)
		}
		for i := range min(d.between(1, 3), maxMachines-len(in.Machines)) {
			machine.Name, machine.Setups = fmt.Sprint(machine.Group, "-", i+1), slices.Clone(machine.Setups)
			in.Machines, groups = append(in.Machines, machine), append(groups, machine.Group)
			if machine.Calendar != onOneShift.Calendar {
				groups = append(groups, machine.Group)
			}
		}
	}
	return groups
}

func works(d dice, orders int) *shop.Instance {
	in := datedPlant()
	in.Machines = []shop.Machine{{Name: "coater", Unlimited: true, Pausable: true, Calendar: "days"}}
	groups := addGroups(d, in, max(6, orders/25), onTwoShifts, onTwoShifts, onTwoShifts, onOneShift, roundTheClock)
	in.Machines[1].Downtime = []shop.Window{{StartAt: date(2), EndAt: date(2)}}
	in.Resources = []shop.Resource{{Name: "operator", Count: new(int32(max(2, len(in.Machines)/5))), Calendar: "two"}}
	for i := range max(2, orders/60) {
		in.Resources = append(in.Resources, shop.Resource{Name: fmt.Sprint("fixture", i+1)})
	}
	for p := range max(10, orders/3) {
		product := shop.Product{Name: fmt.Sprint("p", p+1), Family: pick(d, worksFamilies...)}
		for range d.between(3, 9) {
			product.Operations = append(product.Operations, worksStep(d, groups, in.Resources[1:]))
		}
		in.Products = append(in.Products, product)
	}
	for j := range orders {
		release := d.between(-2, 8)
		job := shop.Job{
			Name: fmt.Sprint("order", j+1), Product: pick(d, in.Products...).Name, Quantity: new(pick(d, 5.0, 10, 20, 40, 60)),
			Weight: d.weight(), ReleaseAt: date(release), DueAt: date(release + d.between(1, 9)),
		}
		// Each tenth order assembles the two before it.
		if j%10 == 9 {
			job.After, job.DueAt = []string{in.Jobs[j-1].Name, in.Jobs[j-2].Name}, date(d.between(10, 18))
			in.Jobs[j-1].DueAt, in.Jobs[j-2].DueAt = "", ""
		}
		in.Jobs = append(in.Jobs, job)
	}
	addFleet(in, "agv", max(3, orders/50), 1)
	return in
}

func worksStep(d dice, groups []string, fixtures []shop.Resource) shop.Operation {
	if d.chance(0.04) {
		return shop.Operation{Machine: "coater", Duration: new(shop.Time(450))}
	}
	step := shop.Operation{Machine: pick(d, groups...), Duration: new(shop.Time(d.between(0, 20))), PerUnit: new(float64(d.between(5, 50)) / 10)}
	if d.chance(0.2) {
		step.Needs = append(step.Needs, "operator")
	}
	if d.chance(0.06) {
		step.Needs = append(step.Needs, pick(d, fixtures...).Name)
	}
	if d.chance(0.08) {
		step.Wait = shop.Time(d.between(30, 240))
	}
	return step
}

// long has about ten weeks of work, and half of its operations are longer than a shift.
func long(d dice, orders int) *shop.Instance {
	in := datedPlant()
	groups := addGroups(d, in, max(6, orders/25), onOneShift, onTwoShifts)
	for j := range orders {
		release := d.between(-5, 30)
		job := shop.Job{
			Name: fmt.Sprint("order", j+1), Family: pick(d, worksFamilies...), Weight: d.weight(),
			ReleaseAt: date(release), DueAt: date(release + d.between(7, 30)),
		}
		for range d.between(3, 7) {
			length := pick(d, d.between(30, 450), d.between(451, 1350))
			job.Operations = append(job.Operations, shop.Operation{Machine: pick(d, groups...), Duration: new(shop.Time(length))})
		}
		in.Jobs = append(in.Jobs, job)
	}
	return in
}
