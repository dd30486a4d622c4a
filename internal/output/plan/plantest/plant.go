package plantest

import (
	"testing"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Monday is the start of the second shift of [Plant], in minutes. The weekend before it is an
// hour short, since the clocks go forward.
const Monday = 71 * 60

// Plant returns four jobs with every rule of a plant, small enough to work out on paper. It works
// from 06:00 to 14:00, and begins on Friday, 26 March 2027.
func Plant() (*shop.Instance, *shop.Schedule) {
	step := func(machine string, duration shop.Time, needs ...string) shop.Operation {
		return shop.Operation{Machine: machine, Duration: &duration, Needs: needs}
	}
	coat := step("coater", 120)
	coat.Wait = 30
	instance := &shop.Instance{
		Clock:     &shop.Clock{Start: "2027-03-26T06:00", TimeZone: "Europe/Warsaw"},
		Calendars: []shop.Calendar{{Name: "days", Shifts: []shop.Shift{{Days: []string{"Mon", "Tue", "Wed", "Thu", "Fri"}, From: "06:00", To: "14:00"}}}},
		Machines: []shop.Machine{
			{Name: "mill", Calendar: "days", Pausable: true, Setups: []shop.Setup{{From: "steel", To: "brass", Duration: 20}}},
			{Name: "bench", Calendar: "days"},
			{Name: "coater", Unlimited: true},
		},
		Resources: []shop.Resource{{Name: "ann", Calendar: "days"}},
		Products:  []shop.Product{{Name: "housing", Family: "steel", Operations: []shop.Operation{{Machine: "mill", PerUnit: new(10.0)}, coat}}},
		Jobs: []shop.Job{
			{Name: "case", Product: "housing", Quantity: new(30.0), DueAt: "2027-03-26"},
			{Name: "rotor", Family: "brass", Operations: []shop.Operation{step("mill", 220, "ann")}},
			{Name: "pump", After: []string{"case", "rotor"}, DueAt: "2027-03-29T08:00", Operations: []shop.Operation{step("bench", 90, "ann")}},
			{Name: "cover", DueAt: "2027-03-25", Operations: []shop.Operation{step("coater", 400), step("bench", 30, "ann")}},
		},
	}
	ann := []string{"ann"}
	return instance, &shop.Schedule{Operations: []shop.ScheduledOperation{
		{Job: "case", Step: 1, Machine: "mill", Start: 0, End: 300},
		{Job: "case", Step: 2, Machine: "coater", Start: 300, End: 420},
		{Job: "rotor", Step: 1, Machine: "mill", Start: 320, End: Monday + 60, Resources: ann},
		{Job: "cover", Step: 1, Machine: "coater", Start: 0, End: 400},
		{Job: "cover", Step: 2, Machine: "bench", Start: Monday + 60, End: Monday + 90, Resources: ann},
		{Job: "pump", Step: 1, Machine: "bench", Start: Monday + 90, End: Monday + 180, Resources: ann},
	}}
}

// PlantPlan is the plan of [Plant].
func PlantPlan(t testing.TB) *plan.Plan {
	t.Helper()
	instance, schedule := Plant()
	p := New(t, instance, shop.Floor{Objective: shop.TotalTardiness}, schedule)
	p.SetRun(plan.Run{Name: "plant"})
	return p
}

// Replan returns the plan of [Plant] from Friday 12:00 on, when a rush job has come, and the
// pump now goes before the cover. Its changes are marked.
func Replan(t testing.TB) *plan.Plan {
	t.Helper()
	instance, old := Plant()
	instance.Jobs = append(instance.Jobs, shop.Job{Name: "rush", DueAt: "2027-03-26", Operations: []shop.Operation{{Machine: "bench", Duration: new(shop.Time(45))}}})
	floor := shop.Floor{Objective: shop.TotalTardiness, Previous: old, Progress: PlantPlan(t).ProgressAt(360)}
	ann := []string{"ann"}
	p := New(t, instance, floor, &shop.Schedule{Operations: []shop.ScheduledOperation{
		{Job: "case", Step: 2, Machine: "coater", Start: 360, End: 420},
		{Job: "rotor", Step: 1, Machine: "mill", Start: 360, End: Monday + 60, Resources: ann},
		{Job: "cover", Step: 1, Machine: "coater", Start: 360, End: 400},
		{Job: "rush", Step: 1, Machine: "bench", Start: 360, End: 405},
		{Job: "pump", Step: 1, Machine: "bench", Start: Monday + 60, End: Monday + 150, Resources: ann},
		{Job: "cover", Step: 2, Machine: "bench", Start: Monday + 150, End: Monday + 180, Resources: ann},
	}})
	p.SetRun(plan.Run{Name: "plant"})
	return p
}

// Mixed returns a small plant with any rules and any floor, and some plan of it.
func Mixed(t testing.TB, seed int64) (*shop.Instance, *plan.Plan) {
	t.Helper()
	instance := shopgen.Mixed(seed, shopgen.Size{Jobs: 5, Steps: 4, Machines: 4, Vehicles: 3}, shopgen.AllRules)
	floor, schedule := shopgen.Floor(seed, instance, shopgen.AllParts)
	return instance, New(t, instance, floor, schedule)
}
