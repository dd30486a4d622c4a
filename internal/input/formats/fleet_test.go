package formats

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/gamx-dev/gamx/internal/input/layout"
	"github.com/gamx-dev/gamx/internal/output/plan/plantest"
	"github.com/gamx-dev/gamx/solver/shop"
)

func TestWithFleet(t *testing.T) {
	in, _ := plantest.Cell()
	last := shop.Vehicle{Name: "agv-3", Start: "saw", Downtime: []shop.Window{{Start: 1, End: 2}}}
	in.Transport.Vehicles = append(in.Transport.Vehicles, last)
	in.Jobs[0].Vehicles = []string{"agv-3"}

	larger, copies, err := layout.WithFleet(in, 3)
	if err != nil || larger.Validate() != nil {
		t.Fatal(err, larger.Validate())
	}
	last.Name = "agv-4"
	if diff := cmp.Diff(last, larger.Transport.Vehicles[2]) + cmp.Diff([]string{"agv-3", "agv-4"}, larger.Jobs[0].Vehicles) + cmp.Diff([]string{"agv-3"}, copies); diff != "" {
		t.Error(diff)
	}
	if len(in.Transport.Vehicles) != 2 || len(in.Jobs[0].Vehicles) != 1 || len(larger.Jobs[1].Vehicles) != 0 {
		t.Errorf("the original changed, or a free job was bound: %+v, %+v", in.Jobs, larger.Jobs)
	}
	if smaller, _, err := layout.WithFleet(in, 1); err != nil || smaller.Transport.Vehicles[0].Name != "agv-3" {
		t.Errorf("the vehicle that a job needs is not kept: %v", err)
	}
	in.Jobs[1].Vehicles = []string{in.Transport.Vehicles[0].Name}
	if _, _, err := layout.WithFleet(in, 1); err == nil || err.Error() != `job "gear" allows none of these vehicles` {
		t.Errorf("with one vehicle, got %v", err)
	}
}

func TestWithFleetKeepsTheGroupsThatProductsNeed(t *testing.T) {
	in := &shop.Instance{
		Products:  []shop.Product{{Name: "frame", Vehicles: []string{"heavy"}}, {Name: "bolt", Vehicles: []string{"light", "heavy"}}},
		Transport: &shop.Transport{Vehicles: []shop.Vehicle{{Name: "a", Group: "light"}, {Name: "b", Group: "heavy"}}},
	}
	smaller, _, err := layout.WithFleet(in, 1)
	if err != nil || smaller.Transport.Vehicles[0].Name != "b" || len(smaller.Products[1].Vehicles) != 1 || len(in.Products[1].Vehicles) != 2 {
		t.Errorf("got %+v, %v", smaller, err)
	}
	if larger, _, err := layout.WithFleet(in, 3); err != nil || larger.Transport.Vehicles[2].Group != "heavy" {
		t.Errorf("got %+v, %v", larger, err)
	}
}
