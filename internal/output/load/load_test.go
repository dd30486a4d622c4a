package load_test

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/output/load"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/output/plan/plantest"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

func loadOf(t *testing.T, p *plan.Plan, by load.By) load.Load {
	t.Helper()
	l, err := load.Of(p, by)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func TestAWeekendOnWhichTheClocksChange(t *testing.T) {
	l := loadOf(t, plantest.PlantPlan(t), load.Day)
	var got []string
	for _, row := range l.Rows {
		if row.Name == "mill" || row.Name == "coater" {
			got = append(got, fmt.Sprint(row.StartAt, " ", row.Available, " ", row.Work, " ", row.Setup))
		}
	}
	want := []string{
		"2027-03-26T06:00:00+01:00 480 460 20", "2027-03-27T00:00:00+01:00 0 0 0", "2027-03-28T00:00:00+01:00 0 0 0", "2027-03-29T00:00:00+02:00 480 60 0",
		"2027-03-26T06:00:00+01:00 1080 520 0", "2027-03-27T00:00:00+01:00 1440 0 0", "2027-03-28T00:00:00+01:00 1380 0 0", "2027-03-29T00:00:00+02:00 1440 0 0",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
	const table = `The share of each week's open time that goes to work and setups.
The fullest is "mill", with 2 h to spare until the plan ends at Mon 29 Mar 09:00.

          Week 12  Week 13  To end   Busy
           22 Mar   29 Mar
  mill       100%       2%     82%    9 h
  bench        0%       5%     18%    2 h
  coater    8.7 h        0   8.7 h  8.7 h
  ann         33%       8%     52%  5.7 h
`
	var text strings.Builder
	if err := loadOf(t, plantest.PlantPlan(t), "").WriteText(&text); err != nil || !slices.Equal(strings.Fields(text.String()), strings.Fields(table)) {
		t.Errorf("%v\n%s", err, &text)
	}
}

// A midnight, and then a change of the clocks, fall into plans that take only minutes. In São Paulo they skip midnight itself.
var clocks = []shop.Clock{
	{Start: "2027-03-27T23:50", TimeZone: "Europe/Warsaw"}, {Start: "2027-10-30T20:00", TimeZone: "Europe/Warsaw", Unit: shop.Hour},
	{Start: "2018-11-03T23:55", TimeZone: "America/Sao_Paulo"}, {Start: "2027-03-26T06:00", TimeZone: "Europe/Warsaw", Unit: shop.Hour},
}

func TestTheLoadAddsUpToTheSchedule(t *testing.T) {
	seen := map[string]int{}
	for seed := range int64(120) {
		in, floor := shopgen.Intricate(seed, shopgen.Size{Jobs: 6, Steps: 4, Machines: 4, Vehicles: 3}, shopgen.AllExtras, shopgen.AllParts)
		in.Clock = cmp.Or(in.Clock, &clocks[seed%4])
		for i := range in.Machines[1:] {
			in.Machines[i].Group = cmp.Or(in.Machines[i].Group, "cell")
		}
		result, err := solver.Solve(t.Context(), in, solver.Options{
			Objective: floor.Objective, Previous: floor.Previous, Reported: floor.Progress, Costs: floor.Costs, TimeLimit: 1, Threads: 1,
		})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		p := plantest.New(t, in, floor, result.Schedule)
		for _, by := range []load.By{load.Day, load.Week} {
			t.Run(fmt.Sprint(seed, by), func(t *testing.T) { addsUp(t, in, p, loadOf(t, p, by), seen) })
		}
	}
	for _, what := range []string{"a change of the clocks", "a load", "a share", "a setter", "a pause", "a running step", "an unlimited machine", "a charge", "an empty run", "a group"} {
		if seen[what] == 0 {
			t.Errorf("no plan has %s", what)
		}
	}
}

// addsUp works each row out again from the schedule's entries and what the checker implies, a moment at a time.
func addsUp(t *testing.T, in *shop.Instance, p *plan.Plan, l load.Load, seen map[string]int) {
	implied, err := p.Imply(in, p.Schedule)
	if err != nil {
		t.Fatal(err)
	}
	last := l.Periods[len(l.Periods)-1].End
	note := func(what string, holds bool) {
		if holds {
			seen[what]++
		}
	}
	for i, period := range l.Periods {
		from, to := p.Dates.Date(period.Start), p.Dates.Date(period.End)
		note("a change of the clocks", i > 0 && to.Sub(from)%(24*time.Hour) != 0 && period.Start < p.Makespan)
		if to.Add(-time.Minute).Day() == to.Day() || l.By == load.Week && to.Weekday() != time.Monday || i > 0 && period.Start != l.Periods[i-1].End {
			t.Fatalf("a period goes from %s to %s", from, to)
		}
	}
	down, units, names := map[string][]shop.Window{}, map[string]int{}, map[string][]string{}
	enter := func(key, calendar string, downtime []shop.Window, count int, rows ...string) {
		down[key], units[key], names[key] = append(implied.Instance.Closed(calendar, last), downtime...), count, rows
	}
	ovens := map[string]bool{}
	for i, m := range implied.Instance.Machines {
		enter("machine "+m.Name, m.Calendar, m.Downtime, 1, "machine "+m.Name, "group "+in.Machines[i].Group)
		ovens["machine "+m.Name] = m.Capacity != nil
		note("a group", in.Machines[i].Group != "")
	}
	for _, r := range implied.Instance.Resources {
		enter("resource "+r.Name, r.Calendar, r.Downtime, r.Units(), "resource "+r.Name)
	}
	for _, v := range cmp.Or(implied.Instance.Transport, &shop.Transport{}).Vehicles {
		enter("vehicle "+v.Name, v.Calendar, v.Downtime, 1, "fleet fleet")
	}
	// A claim takes an amount of a resource while all of some others are open.
	type claim struct {
		key, figure string
		start, end  shop.Time
		amount      float64
		open        []string
	}
	var claims []claim
	for key, count := range units {
		claims = append(claims, claim{key, "available", p.Now, last, float64(count), []string{key}})
	}
	for i, o := range p.Schedule.Operations {
		e, machine := implied.Entries[i], "machine "+o.Machine
		changing, running := []string{machine}, []string{machine}
		for _, d := range e.Demands {
			if d.Amount > 0 {
				running = append(running, "resource "+d.Resource)
			}
			if d.Setter {
				changing = append(changing, "resource "+d.Resource)
			}
		}
		setting := slices.Concat(changing, running)
		claims = append(claims, claim{machine, "busy", e.Begin, o.Start, 1, changing}, claim{machine, "busy", o.Start, e.SetUp, 1, setting}, claim{machine, "busy", e.SetUp, o.End, 1, running})
		for _, d := range e.Demands {
			key, amount := "resource "+d.Resource, float64(d.Amount)/shop.Whole
			during := amount
			if d.Setter {
				claims, during = append(claims, claim{key, "busy", e.Begin, o.Start, 1, changing}), max(1, amount)
			}
			claims = append(claims, claim{key, "busy", o.Start, e.SetUp, during, setting}, claim{key, "busy", e.SetUp, o.End, amount, running})
			note("a share", d.Amount%shop.Whole != 0)
			note("a setter", d.Setter && e.Begin < e.SetUp)
		}
	}
	for i, trip := range p.Schedule.Trips {
		begin := implied.Entries[len(p.Schedule.Operations)+i].Begin
		claims = append(claims, claim{"vehicle " + trip.Vehicle, "busy", begin, trip.End, 1, nil})
		note("an empty run", begin < trip.Start)
	}
	for i, c := range p.Schedule.Charges {
		begin := implied.Entries[len(p.Schedule.Operations)+len(p.Schedule.Trips)+i].Begin
		claims = append(claims, claim{"vehicle " + c.Vehicle, "busy", begin, c.Start, 1, nil}, claim{"vehicle " + c.Vehicle, "charging", c.Start, c.End, 1, nil})
		note("a charge", true)
	}
	for _, r := range p.Resources() {
		for _, a := range r.Activities() {
			switch a.Kind {
			case plan.Hold:
				claims = append(claims, claim{"resource " + r.Name, "busy", a.Start, a.End, 1, nil})
			case plan.Operation:
				note("a pause", len(a.Pauses) > 0)
				note("a running step", a.Task.Running())
				note("an unlimited machine", r.Unlimited())
				note("a load", a.Task.Load != nil && len(a.Task.Load.Tasks) > 1)
			}
		}
	}
	var moments []shop.Time
	for _, period := range l.Periods {
		moments = append(moments, period.Start, period.End)
	}
	for _, c := range claims {
		moments = append(moments, c.start, c.end)
	}
	for _, windows := range down {
		for _, w := range windows {
			moments = append(moments, min(last, w.Start), min(last, w.End))
		}
	}
	slices.Sort(moments)
	want := map[string]float64{}
	for i, end := range moments[1:] {
		start, counted := moments[i], map[string]bool{}
		isDown := func(key string) bool {
			return slices.ContainsFunc(down[key], func(w shop.Window) bool { return w.Start <= start && start < w.End })
		}
		for _, c := range claims {
			if start == end || start < c.start || start >= c.end || slices.ContainsFunc(c.open, isDown) || ovens[c.key] && counted[c.key+c.figure] {
				continue
			}
			period := l.Periods[slices.IndexFunc(l.Periods, func(period load.Period) bool { return period.End > start })]
			for _, name := range names[c.key] {
				want[fmt.Sprint(name, c.figure, period.Start)] += c.amount * float64(end-start)
			}
			counted[c.key+c.figure] = true
		}
	}
	busy := map[string]shop.Time{}
	for _, row := range l.Rows {
		name, tolerance := fmt.Sprint(row.Kind, " ", row.Name), 1e-6
		if busy[name] = plan.Sum(busy[name], row.Busy); row.Kind == load.Shared {
			tolerance = 0.001 * float64(len(p.Schedule.Operations)) // Each share is rounded.
		}
		for figure, got := range map[string]shop.Time{"available": row.Available, "busy": plan.Sum(row.Work, row.Setup), "charging": row.Charging} {
			if wanted := want[fmt.Sprint(name, figure, row.Start)]; math.Abs(float64(got)-wanted) > tolerance {
				t.Errorf("%s from %s: %s is %s, want %v", name, row.StartAt, figure, got, wanted)
			}
		}
	}
	for _, r := range slices.Concat(p.Machines, p.Shared) {
		if got, wanted := busy[fmt.Sprint(r.Kind, " ", r.Name)], plan.Sum(r.Working, r.Preparing); got != wanted {
			t.Errorf("%s is busy for %s in all periods, and for %s in the plan", r.Name, got, wanted)
		}
	}
}

func TestAPlanWithoutAClockHasRoundPeriods(t *testing.T) {
	p := plantest.CellPlan(t, shop.Floor{}, plan.Run{})
	if l := loadOf(t, p, ""); len(l.Periods) != 8 || l.Periods[7].Start != 35 || l.Periods[7].End != 40 || l.Rows[0].Work != 2 || l.Rows[0].StartAt != "" {
		t.Errorf("got %+v", l)
	}
	if l := loadOf(t, p, load.Day); len(l.Periods) != 1 || l.Periods[0].End != 1440 {
		t.Errorf("got %+v", l.Periods)
	}
}

func TestThePeriodsHaveALimit(t *testing.T) {
	p := plantest.Random(t, &shop.Instance{
		Clock: &shop.Clock{Start: "2027-03-22", Unit: shop.Hour}, Machines: []shop.Machine{{Name: "kiln"}},
		Jobs: []shop.Job{{Name: "a", Operations: []shop.Operation{{Machine: "kiln", Duration: new(shop.Time(24*load.MaxPeriods + 1))}}}},
	}, plan.Run{})
	if _, err := load.Of(p, load.Day); !errors.As(err, new(shop.Faults)) || !strings.Contains(err.Error(), "limit of 1000 days: count by week") {
		t.Errorf("got %v", err)
	}
	if weeks := len(loadOf(t, p, load.Week).Periods); weeks != 143 {
		t.Errorf("got %d weeks", weeks)
	}
}

func TestNamesStayTextInThePicture(t *testing.T) {
	var picture strings.Builder
	if err := loadOf(t, plantest.HostilePlan(t), "").SVG(&picture); err != nil {
		t.Fatal(err)
	}
	decoder, text := xml.NewDecoder(strings.NewReader(picture.String())), ""
	for token, err := decoder.Token(); !errors.Is(err, io.EOF); token, err = decoder.Token() {
		if element, is := token.(xml.StartElement); err != nil || is && !slices.Contains(strings.Fields("svg title desc style rect text g"), element.Name.Local) {
			t.Fatalf("%v at %v", err, token)
		} else if data, is := token.(xml.CharData); is {
			text += string(data)
		}
	}
	if !strings.Contains(text, plantest.Hostile[1]) {
		t.Errorf("%q is lost", plantest.Hostile[1])
	}
}
