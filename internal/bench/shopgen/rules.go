package shopgen

import (
	"fmt"
	"slices"
	"time"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Rules is a set of a plant's rules that a shop may have beside its [Features].
type Rules uint32

// The rules.
const (
	// Calendars have breaks, night shifts, holidays and overtime, often around a change of the clocks.
	Calendars Rules = 1 << iota
	Pausing
	Resources
	Unlimited
	Waits
	Assemblies
	Overdue
	// Shorthand is groups, products, quantities and dated fields.
	Shorthand

	// AllRules is every rule.
	AllRules Rules = 1<<iota - 1
)

// Mixed is [Awkward] with all features, and with each allowed rule in about two shops of three.
// Its unit is the hour. Every step has an option that fits each week, whatever its setup.
func Mixed(seed int64, limits Size, allowed Rules) *shop.Instance {
	m := mixer{awkward: newAwkward(seed, All)}
	for rule := Rules(1); rule < AllRules; rule <<= 1 {
		if !m.oneIn(3) {
			m.rules |= rule & allowed
		}
	}
	return m.mix(limits)
}

// Full is [Mixed] of exactly the given size, with every feature and rule allowed at once.
func Full(seed int64, size Size) *shop.Instance {
	m := mixer{awkward: newAwkward(seed, All), rules: AllRules}
	m.features, m.full = All, true
	return m.mix(size)
}

type mixer struct {
	*awkward
	rules Rules
	in    *shop.Instance
	dates *shop.Dates
}

func (m *mixer) keeps(rule Rules) bool { return m.rules&rule != 0 }

func (m *mixer) mix(limits Size) *shop.Instance {
	m.in = m.shop(limits)
	if m.keeps(Calendars | Shorthand) {
		m.addClock()
	}
	if m.keeps(Calendars) {
		for _, name := range numbered("calendar", m.between(1, 3)) {
			m.in.Calendars = append(m.in.Calendars, m.calendar(name))
		}
	}
	for i := range m.in.Machines {
		machine := &m.in.Machines[i]
		machine.Calendar, machine.Pausable = m.someCalendar(), m.keeps(Pausing) && !m.oneIn(3)
		if m.keeps(Unlimited) && m.oneIn(3) {
			machine.Unlimited, machine.Setups = true, nil
		}
	}
	if t := m.in.Transport; t != nil {
		for i := range t.Vehicles {
			t.Vehicles[i].Calendar = m.someCalendar()
		}
	}
	if m.keeps(Resources) {
		for _, name := range numbered("resource", m.between(1, 3)) {
			resource := shop.Resource{Name: name, Calendar: m.someCalendar(), Downtime: m.downtime()}
			if m.oneIn(2) {
				resource.Count = new(int32(m.between(1, 3)))
			}
			m.in.Resources = append(m.in.Resources, resource)
		}
	}
	m.mixJobs()
	if m.keeps(Shorthand) {
		m.shorten()
	}
	return m.in
}

func (m *mixer) addClock() {
	clock := pick(m.dice, []shop.Clock{
		{Start: "2027-03-27", TimeZone: "Europe/Warsaw"}, {Start: "2027-10-30", TimeZone: "Europe/Warsaw"},
		{Start: "2027-11-05", TimeZone: "America/New_York"}, {Start: "2027-04-02", TimeZone: "Australia/Lord_Howe"},
		{Start: "2027-12-30", TimeZone: "Asia/Kolkata"}, {Start: "2028-02-28"},
	})
	clock.Start, clock.Unit = fmt.Sprintf("%sT%02d:00", clock.Start, m.IntN(24)), shop.Hour
	m.in.Clock, m.dates = &clock, must(clock.Dates())
}

func (m *mixer) calendar(name string) shop.Calendar {
	// All calendars share these two days.
	calendar := shop.Calendar{Name: name, Shifts: []shop.Shift{{Days: []string{"Wed", "Thu"}, From: "00:00", To: "00:00"}}}
	edge := func() string {
		if m.sometimes(Decimals) {
			return fmt.Sprintf("%02d:%d", m.IntN(24), pick(m.dice, []int{20, 30, 45}))
		}
		return fmt.Sprintf("%02d:00", m.IntN(24))
	}
	for range m.between(1, 2) {
		days := some(m.dice, []string{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"}, m.between(4, 7))
		calendar.Shifts = append(calendar.Shifts, shop.Shift{Days: days, From: edge(), To: edge()})
	}
	if m.oneIn(3) {
		calendar.Holidays = []string{m.dates.Date(shop.Time(m.between(-24, 96))).Format(time.DateOnly)}
	}
	calendar.Overtime = m.downtime()
	return calendar
}

func (m *mixer) someCalendar() string {
	if len(m.in.Calendars) == 0 || m.oneIn(2) {
		return ""
	}
	return pick(m.dice, m.in.Calendars).Name
}

func (m *mixer) needs() (names []string) {
	if m.oneIn(2) {
		for _, resource := range some(m.dice, m.in.Resources, min(m.between(1, 3), m.between(1, 3))) {
			names = append(names, resource.Name)
		}
	}
	return names
}

func (m *mixer) mixJobs() {
	// Parts may stand before or after their assembly in the list.
	order := m.Perm(len(m.in.Jobs))
	for rank, j := range order {
		job := &m.in.Jobs[j]
		if m.keeps(Assemblies) && m.oneIn(2) {
			for _, part := range some(m.dice, order[:rank], m.between(1, 2)) {
				job.After = append(job.After, m.in.Jobs[part].Name)
			}
		}
		if m.keeps(Overdue) && m.oneIn(4) {
			job.Due = new(-m.time(1, 30))
		}
		for step := range job.Operations {
			job.Operations[step] = m.mixStep(job.Operations[step].Alternatives())
		}
	}
}

func (m *mixer) mixStep(options []shop.Option) shop.Operation {
	needs := m.needs()
	if own := m.needs(); len(own) > 0 && m.oneIn(2) {
		last := &options[len(options)-1]
		if slices.Equal(slices.Sorted(slices.Values(own)), slices.Sorted(slices.Values(needs))) || len(options) > 1 {
			last.Needs = own
		} else {
			options = append(options, shop.Option{Machine: last.Machine, Duration: m.length(12), Needs: own})
		}
	}
	if len(options) > 1 && m.keeps(Calendars) && m.oneIn(8) {
		// This one may fit no open stretch.
		options[0].Duration = m.time(60, 90)
	}
	step := operation(options)
	if step.Needs = needs; m.keeps(Waits) && m.oneIn(3) {
		step.Wait = m.time(1, 8)
	}
	return step
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err) // The generator's own input is valid.
	}
	return value
}
