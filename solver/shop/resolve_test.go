package shop_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/solver/shop"
)

func TestResolveSpellsOutProductsGroupsAndDates(t *testing.T) {
	in := plant()
	in.Jobs[0].ReleaseAt, in.Jobs[0].DueAt, in.Jobs[1].ReleaseAt = "2027-03-01", "2027-03-25", "2027-03-27"
	in.Machines[3].Downtime = []shop.Window{{StartAt: "2027-03-01", EndAt: "2027-03-02"}, {StartAt: "2027-03-26", EndAt: "2027-03-26"}}
	got, err := in.Resolve()
	if err != nil {
		t.Fatal(err)
	}
	housing := func(milling shop.Time) []shop.Operation {
		fitter := []string{"fitter"}
		return []shop.Operation{
			{Options: []shop.Option{{Machine: "mill-1", Duration: milling, Needs: fitter}, {Machine: "mill-2", Duration: milling, Needs: fitter}}},
			{Machine: "coater", Duration: new(shop.Time(10)), Wait: 2},
		}
	}
	want := []shop.Job{
		{Name: "MO-1", Quantity: new(4.0), Family: "steel", Due: new(shop.Time(-6)), Operations: housing(7)},
		{Name: "MO-2", Quantity: new(2.0), Family: "brass", Release: 18, Operations: housing(4)},
		{Name: "MO-3", After: []string{"MO-1", "MO-2"}, Due: new(shop.Time(89)), Weight: new(2.0), Operations: []shop.Operation{step("bench", 5)}},
	}
	if diff := cmp.Diff(want, got.Jobs) + cmp.Diff([]shop.Window{{Start: 0, End: 18}}, got.Machines[3].Downtime); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestALengthIsRoundedUpFromTheDecimalsThatWereWritten(t *testing.T) {
	for _, test := range []struct {
		quantity, perUnit float64
		want              shop.Time
	}{{3, 0.1, 0.3}, {1, 1.0 / 3, 0.334}, {2.5, 0.001, 0.003}, {10_000, 0.0007, 7}, {0, 5, 0}, {1e-6, 1e-6, 0.001}} {
		in := longJob(1, 0)
		in.Jobs[0].Quantity, in.Jobs[0].Operations[0].PerUnit = &test.quantity, &test.perUnit
		if got, err := in.Resolve(); err != nil || *got.Jobs[0].Operations[0].Duration != test.want {
			t.Errorf("%+v: got %+v, %v", test, got, err)
		}
	}
}

func TestResolvingChangesNeitherItsInputNorWhatIsResolved(t *testing.T) {
	for seed := range int64(150) {
		size := shopgen.Size{Jobs: 5, Steps: 3, Machines: 3, Vehicles: 2}
		in, floor, _ := shopgen.Problem(seed, size)
		once, onceFloor, err := floor.Resolve(in)
		if err != nil {
			t.Fatal(seed, err)
		}
		twice, twiceFloor, err := onceFloor.Resolve(once)
		written, writtenFloor, _ := shopgen.Problem(seed, size)
		if diff := cmp.Diff([]any{written, writtenFloor, once, onceFloor}, []any{in, floor, twice, twiceFloor}); err != nil || diff != "" {
			t.Fatalf("seed %d: %v\n%s", seed, err, diff)
		}
	}
}

func TestABadPlantIsRefusedWithThePlace(t *testing.T) {
	for want, edit := range map[string]func(*shop.Instance){
		`clock.timeZone: (did you mean "Europe/Warsaw"?)`: func(in *shop.Instance) { in.Clock.TimeZone = "Europe/Warsav" },
		`clock.timeZone: "Local" is not a time zone`:      func(in *shop.Instance) { in.Clock.TimeZone = "Local" },
		`clock.unit: "Day" is not Second, Minute or Hour`: func(in *shop.Instance) { in.Clock.Unit = "Day" },
		`clock.start: "26.03.2027" is not a date`:         func(in *shop.Instance) { in.Clock.Start = "26.03.2027" },
		`jobs[2].dueAt: needs spec.instance.clock`: func(in *shop.Instance) {
			in.Clock, in.Calendars, in.Machines[0].Calendar, in.Machines[1].Calendar = nil, nil, "", ""
		},
		`jobs[0].releaseAt: does not exist in Europe/Warsaw`:           func(in *shop.Instance) { in.Jobs[0].ReleaseAt = "2027-03-28T02:30" },
		`jobs[2].dueAt: give either due or dueAt`:                      func(in *shop.Instance) { in.Jobs[2].Due = new(shop.Time(5)) },
		`calendars[0]: "days" is never open`:                           func(in *shop.Instance) { in.Calendars[0].Shifts = nil },
		`shifts[0].days[0]: "Monday" is not Mon`:                       func(in *shop.Instance) { in.Calendars[0].Shifts[0].Days[0] = "Monday" },
		`shifts[0].to: "25:00" is not a time of day`:                   func(in *shop.Instance) { in.Calendars[0].Shifts[0].To = "25:00" },
		`holidays[0]: "2027-02-30" is not a day`:                       func(in *shop.Instance) { in.Calendars[0].Holidays = []string{"2027-02-30"} },
		`resources[0].calendar: (did you mean "days"?)`:                func(in *shop.Instance) { in.Resources[0].Calendar = "day" },
		`resources[0].count: 0 is not between 1 and 1000`:              func(in *shop.Instance) { in.Resources[0].Count = new(int32(0)) },
		`machines[2].group: cannot name a group`:                       func(in *shop.Instance) { in.Machines[2].Group = "bench" },
		`machines[2].setups: is unlimited`:                             func(in *shop.Instance) { in.Machines[2].Setups = in.Machines[0].Setups },
		`products[0].operations[0].machine: (did you mean "milling"?)`: func(in *shop.Instance) { in.Products[0].Operations[0].Machine = "miling" },
		`products[0].operations[0].needs[0]: is not a resource`:        func(in *shop.Instance) { in.Products[0].Operations[0].Needs[0] = "welder" },
		`jobs[0].product: (did you mean "housing"?)`:                   func(in *shop.Instance) { in.Jobs[0].Product = "housings" },
		`jobs[2]: give either product or operations`:                   func(in *shop.Instance) { in.Jobs[2].Product = "housing" },
		`options[1].machine: "mill-2" is already given by options[0]`: func(in *shop.Instance) {
			in.Jobs[2].Operations[0] = shop.Operation{Options: []shop.Option{{Machine: "mill-2", Duration: 1}, {Machine: "milling", Duration: 2}}}
		},
		`jobs[2].after[0]: "MO-3" is after "MO-1", which is after "MO-3"`:   func(in *shop.Instance) { in.Jobs[0].After = []string{"MO-3"} },
		`jobs[2].operations[0]: open for at most 8 at a time; set pausable`: func(in *shop.Instance) { in.Jobs[2].Operations[0] = step("mill-2", 8.5) },
		`products[0].operations[0]: never open together`: func(in *shop.Instance) {
			in.Calendars = append(in.Calendars, shop.Calendar{Name: "sundays", Shifts: []shop.Shift{{Days: []string{"Sun"}, From: "06:00", To: "14:00"}}})
			in.Resources[0].Calendar = "sundays"
		},
		`products[0].operations[0]: lasts longer than the limit`: func(in *shop.Instance) { in.Jobs[0].Quantity = new(1e9) },
		`jobs: has 20001 operations with those of their products`: func(in *shop.Instance) {
			in.Products[0].Operations = slices.Repeat(in.Products[0].Operations, 5000)
		},
		`jobs: options once products, groups and lots are expanded`: func(in *shop.Instance) {
			in.Products[0].Operations = slices.Repeat(in.Products[0].Operations[:1], 2000)
			for i := range 198 {
				in.Machines = append(in.Machines, shop.Machine{Name: fmt.Sprint(i), Group: "milling"})
			}
		},
	} {
		in := plant()
		edit(in)
		wantCauses(t, in.Validate(), want)
	}
}

func TestALongestWaitHasToBridgeTheShifts(t *testing.T) {
	shifts := func(name, from, to string) shop.Calendar {
		return shop.Calendar{Name: name, Shifts: []shop.Shift{{Days: []string{"Mon", "Tue"}, From: from, To: to}}}
	}
	in := &shop.Instance{
		Clock:     &shop.Clock{Start: "2027-03-01T10:00", Unit: shop.Hour},
		Calendars: []shop.Calendar{shifts("early", "06:00", "10:00"), shifts("late", "14:00", "20:00")},
		Machines:  []shop.Machine{{Name: "a", Calendar: "early"}, {Name: "b", Calendar: "late"}},
		Jobs:      []shop.Job{{Name: "x", Quantity: new(1500.0), LotSize: new(1.0), Operations: []shop.Operation{step("a", 1), step("b", 1)}}},
	}
	in.Jobs[0].Operations[0].MaxWait = new(shop.Time(4))
	if err := in.Validate(); err != nil {
		t.Errorf("a wait that just bridges them: %v", err)
	}
	in.Jobs[0].Operations[0].MaxWait = new(shop.Time(3))
	wantCauses(t, in.Validate(), `jobs[0].operations[0].maxWait: the shifts leave at least 4 between this step of job "x" and its next`)
	in.Calendars[0].Overtime = []shop.Window{{StartAt: "2027-06-01T10:00", EndAt: "2027-06-01T12:00"}}
	if err := in.Validate(); err != nil {
		t.Errorf("with overtime that bridges them: %v", err)
	}
}

func TestAZeroBesideItsDatedTwinCountsAsAbsent(t *testing.T) {
	in := plant()
	in.Jobs[2].Due = new(shop.Time(0))
	if got, err := in.Resolve(); err != nil || *got.Jobs[2].Due != 89 {
		t.Errorf("got %+v, %v", got, err)
	}
}
