package shop_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/gamx-dev/gamx/solver/shop"
)

func wantFaults(t *testing.T, err error, want []string) {
	t.Helper()
	var faults shop.Faults
	if err != nil && !errors.As(err, &faults) {
		t.Fatalf("got %v, want faults", err)
	}
	var got []string
	for _, fault := range faults {
		got = append(got, fault.String())
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func step(machine string, duration shop.Time) shop.Operation {
	return shop.Operation{Machine: machine, Duration: &duration}
}

// plant starts on Friday 26 March 2027 at 06:00, and counts in hours. The mills close from 14:00 until
// Monday at 06:00, which is hour 71, since the clocks change on Sunday.
func plant() *shop.Instance {
	return &shop.Instance{
		Clock:     &shop.Clock{Start: "2027-03-26T06:00", TimeZone: "Europe/Warsaw", Unit: shop.Hour},
		Calendars: []shop.Calendar{{Name: "days", Shifts: []shop.Shift{{Days: []string{"Mon", "Tue", "Wed", "Thu", "Fri"}, From: "06:00", To: "14:00"}}}},
		Machines: []shop.Machine{
			{Name: "mill-1", Group: "milling", Calendar: "days", Pausable: true, Setups: []shop.Setup{{From: "brass", To: "steel", Duration: 1}}},
			{Name: "mill-2", Group: "milling", Calendar: "days"},
			{Name: "coater", Unlimited: true},
			{Name: "bench"},
		},
		Resources: []shop.Resource{{Name: "fitter"}},
		Products: []shop.Product{{Name: "housing", Family: "steel", Operations: []shop.Operation{
			{Machine: "milling", Duration: new(shop.Time(1)), PerUnit: new(1.5), Needs: []string{"fitter"}},
			{Machine: "coater", Duration: new(shop.Time(10)), Wait: 2},
		}}},
		Jobs: []shop.Job{
			{Name: "MO-1", Product: "housing", Quantity: new(4.0)},
			{Name: "MO-2", Product: "housing", Quantity: new(2.0), Family: "brass"},
			{Name: "MO-3", After: []string{"MO-1", "MO-2"}, DueAt: "2027-03-29", Weight: new(2.0), Operations: []shop.Operation{step("bench", 5)}},
		},
	}
}

// plantPlan has MO-1 pause over the weekend.
func plantPlan() *shop.Schedule {
	fitter := []string{"fitter"}
	return &shop.Schedule{Operations: []shop.ScheduledOperation{
		{Job: "MO-1", Step: 1, Machine: "mill-1", Start: 5, End: 75, Resources: fitter}, {Job: "MO-1", Step: 2, Machine: "coater", Start: 75, End: 85},
		{Job: "MO-2", Step: 1, Machine: "mill-1", Start: 0, End: 4, Resources: fitter}, {Job: "MO-2", Step: 2, Machine: "coater", Start: 70, End: 80},
		{Job: "MO-3", Step: 1, Machine: "bench", Start: 87, End: 92},
	}}
}

// wantCauses takes, for each fault, its path and a part of its cause, joined by ": ".
func wantCauses(t *testing.T, err error, want ...string) {
	t.Helper()
	faults, _ := errors.AsType[shop.Faults](err)
	if (err == nil) != (len(want) == 0) || !slices.EqualFunc(faults, want, func(fault shop.Fault, want string) bool {
		path, cause, _ := strings.Cut(want, ": ")
		return strings.HasSuffix(fault.Path, path) && strings.Contains(fault.Cause, cause)
	}) {
		t.Errorf("got %v\nwant %q", err, want)
	}
}
