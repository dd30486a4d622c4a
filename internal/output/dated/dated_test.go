package dated

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/output/plan/plantest"
	"github.com/gamx-dev/gamx/solver/shop"
)

func TestDatesKeepTheirOffsetsAcrossAChangeOfTheClocks(t *testing.T) {
	instance, schedule := plantest.Plant()
	instance.Products[0].Labels = shop.Labels{"item": "H-1", "note": "of the product"}
	instance.Products[0].Operations[0].Labels = shop.Labels{"note": "of the step"}
	var got []string
	for _, a := range Activities(plantest.New(t, instance, shop.Floor{}, schedule)) {
		if a.Resource == "mill" || a.Job == "case" || a.Kind == "Completion" && a.Job == "pump" {
			line := fmt.Sprintln(a.Kind, a.Resource, a.Job, a.StartAt, a.EndAt, a.From, a.To, a.Reason, a.Needs, a.Product, a.DueAt, a.Tardiness, a.Labels)
			got = append(got, strings.Join(strings.Fields(line), " "))
		}
	}
	want := []string{
		"Operation mill case 2027-03-26T06:00:00+01:00 2027-03-26T11:00:00+01:00 [] housing 0 map[item:H-1 note:of the step]",
		"Changeover mill rotor 2027-03-26T11:00:00+01:00 2027-03-26T11:20:00+01:00 steel brass [] 0 map[]",
		"Operation coater case 2027-03-26T11:00:00+01:00 2027-03-26T13:00:00+01:00 [] housing 0 map[item:H-1 note:of the product]",
		"Operation mill rotor 2027-03-26T11:20:00+01:00 2027-03-29T07:00:00+02:00 [ann] 0 map[]",
		"Completion case 2027-03-26T13:30:00+01:00 2027-03-26T13:30:00+01:00 [] housing 2027-03-27T00:00:00+01:00 0 map[item:H-1 note:of the product]",
		"Pause mill rotor 2027-03-26T14:00:00+01:00 2027-03-29T06:00:00+02:00 Closed [] 0 map[]",
		"Completion pump 2027-03-29T09:00:00+02:00 2027-03-29T09:00:00+02:00 [] 2027-03-29T08:00:00+02:00 60 map[]",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("the list (-want +got):\n%s", diff)
	}
}

func TestEachEntryOfAnyPlanIsListedOnce(t *testing.T) {
	seen := map[string]bool{}
	for seed := range int64(200) {
		_, p := plantest.Mixed(t, seed)
		list, count := Activities(p), map[string]int{}
		for _, a := range list {
			seen[a.Kind] = true
			if count[a.Kind]++; a.End < a.Start || (a.StartAt != "") != p.Dated() {
				t.Errorf("seed %d: %+v", seed, a)
			}
		}
		if count["Operation"] != len(p.Schedule.Operations) || count["Trip"] != len(p.Schedule.Trips) || count["Completion"] != len(p.OpenJobs()) || count["Pause"] > CountPauses(p) {
			t.Errorf("seed %d: the list has %v", seed, count)
		}
		if !slices.IsSortedFunc(list, func(a, b v1alpha1.Activity) int {
			return int(plan.Between(shop.Time(b.Start), shop.Time(a.Start)).Millis())
		}) {
			t.Errorf("seed %d: the list is out of order", seed)
		}
	}
	for _, kind := range []string{"Operation", "Changeover", "Pause", "Trip", "EmptyRun", "Downtime", "Completion"} {
		if !seen[kind] {
			t.Errorf("no plan has a %s", kind)
		}
	}
}
