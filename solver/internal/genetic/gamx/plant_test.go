package gamx

import (
	"slices"
	"testing"

	"github.com/gamx-dev/gamx/solver/internal/search/searchtest"
	"github.com/gamx-dev/gamx/solver/shop"
)

func TestAPlantsRepeatableRunGivesOnePlanOnAnyThreads(t *testing.T) {
	for _, name := range []string{"week/50/1", "works/24/1"} {
		m := searchtest.Generated(t, name)
		var orders [][]int32
		for _, threads := range []int{1, 3} {
			config := repeatable(1, 5)
			config.Threads = threads
			state, _ := Run(t.Context(), m, alone(m, &config, byDates), config)
			searchtest.CheckPlan(t, m, state.Best)
			orders = append(orders, state.Best.Order)
		}
		if !slices.Equal(orders[0], orders[1]) {
			t.Errorf("%s: the threads changed the plan", name)
		}
	}
}

func TestAJobThatIsOnTimeDoesNotWaitForAnIdleVehicle(t *testing.T) {
	job := func(name string, length shop.Time) shop.Job {
		return shop.Job{Name: name, Operations: []shop.Operation{{Machine: "oven", Duration: &length}}}
	}
	m := searchtest.Compile(t, &shop.Instance{
		Machines: []shop.Machine{{Name: "oven", Unlimited: true}}, Jobs: []shop.Job{job("long", 100), job("short", 10)},
		Transport: &shop.Transport{
			Vehicles: []shop.Vehicle{{Name: "agv"}}, Locations: []string{"dock", "oven"}, Sink: "dock", Loaded: [][]shop.Time{{0, 1}, {1, 0}},
		},
	})
	long, short := m.Jobs[0], m.Jobs[1]
	p := m.NewPlan()
	p.Order = []int32{long.First, short.First, long.Last, short.Last}
	p.Choices[long.Last], p.Choices[short.Last] = int32(m.Machines), int32(m.Machines)
	if got := m.Completion(withPromptTrips(m, m.Timed(p)), 1); got != 11 {
		t.Errorf("the short job is complete at %d, want 11", got)
	}
}
