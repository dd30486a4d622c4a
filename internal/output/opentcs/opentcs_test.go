package opentcs_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/gamx-dev/gamx/internal/output/opentcs"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/output/plan/plantest"
	"github.com/gamx-dev/gamx/solver/shop"
)

func requests(t *testing.T, frozenUntil shop.Time) []opentcs.Request {
	t.Helper()
	instance, schedule := plantest.Cell()
	instance.Clock = &shop.Clock{Start: "2027-03-22T06:00", TimeZone: "Europe/Warsaw"}
	p := plantest.New(t, instance, shop.Floor{FrozenUntil: frozenUntil}, schedule)
	p.SetRun(plan.Run{Name: "cell"})
	all, err := opentcs.Requests(p, opentcs.Options{Load: "Load cargo", Unload: "Unload cargo"})
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func TestEachOrderFollowsTheVehiclesLast(t *testing.T) {
	got := requests(t, 0)
	want := opentcs.Request{Name: "cell-20270322T050000Z-3", SendAt: "2027-03-22T05:12:00Z", Order: opentcs.TransportOrder{
		IntendedVehicle: "agv",
		Deadline:        "2027-03-22T05:18:00Z",
		Destinations:    []opentcs.Destination{{LocationName: "dock", Operation: "Load cargo"}, {LocationName: "mill", Operation: "Unload cargo"}},
		Dependencies:    []string{"cell-20270322T050000Z-2"},
		Properties:      []opentcs.Property{{Key: "gamx:job", Value: "shaft"}, {Key: "gamx:step", Value: "1"}, {Key: "gamx:pickUp", Value: "2027-03-22T05:14:00Z"}},
	}}
	if len(got) != 3 || got[0].Order.Dependencies != nil {
		t.Fatalf("got %+v", got)
	}
	if diff := cmp.Diff(want, got[2]); diff != "" {
		t.Error(diff)
	}
}

func TestTripsThatHaveBegunAreLeftOut(t *testing.T) {
	if got := requests(t, 10); len(got) != 1 || got[0].Order.Dependencies != nil || got[0].Name != "cell-20270322T051000Z-1" {
		t.Errorf("got %+v", got)
	}
}

func TestAPickUpFollowsItsDeliveriesEvenIfItsVehicleSetsOutFirst(t *testing.T) {
	step := []shop.Operation{{Machine: "saw", Duration: new(shop.Time(1))}}
	in := &shop.Instance{
		Clock:    &shop.Clock{Start: "2027-03-22T06:00"},
		Machines: []shop.Machine{{Name: "saw"}},
		Jobs:     []shop.Job{{Name: "part", Operations: step}, {Name: "whole", After: []string{"part"}, Operations: step}},
		Transport: &shop.Transport{
			Vehicles:  []shop.Vehicle{{Name: "near"}, {Name: "far", Start: "yard"}, {Name: "spare"}},
			Locations: []string{"dock", "saw", "yard"}, Source: "dock", Sink: "dock",
			Loaded: shop.Matrix{{0, 2, 9}, {2, 0, 9}, {9, 9, 0}},
		},
	}
	all, err := opentcs.Requests(plantest.New(t, in, shop.Floor{}, &shop.Schedule{
		Operations: []shop.ScheduledOperation{{Job: "part", Step: 1, Machine: "saw", Start: 7, End: 8}, {Job: "whole", Step: 1, Machine: "saw", Start: 13, End: 14}},
		Trips: []shop.Trip{
			{Job: "part", Step: 1, Vehicle: "near", From: "dock", To: "saw", Start: 5, End: 7},
			{Job: "part", Step: 2, Vehicle: "far", From: "saw", To: "dock", Start: 9, End: 11},
			{Job: "whole", Step: 1, Vehicle: "spare", From: "dock", To: "saw", Start: 11, End: 13},
			{Job: "whole", Step: 2, Vehicle: "near", From: "saw", To: "dock", Start: 14, End: 16},
		},
	}), opentcs.Options{Prefix: "o"})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, r := range all {
		got = append(got, fmt.Sprint(r.Name, " ", r.Order.IntendedVehicle, " ", r.SendAt[11:16], " ", r.Order.Dependencies))
	}
	if diff := cmp.Diff([]string{"o-1 near 06:05 []", "o-2 far 06:05 [o-1]", "o-3 spare 06:11 [o-2]", "o-4 near 06:14 [o-1 o-3]"}, got); diff != "" {
		t.Error(diff)
	}
}
