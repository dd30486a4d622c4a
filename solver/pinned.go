package solver

import (
	"cmp"
	"context"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/genetic/gamx"
	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/shop"
)

// pinnedAlone plans only the work that leads up to a pinned start, which is the easier search, and
// puts all other work behind it. It returns nil unless that keeps every pin.
func (p *problem) pinnedAlone(ctx context.Context) *model.Plan {
	input := p.input
	if input.Floor.FrozenUntil > 0 {
		return nil
	}
	in, needed := input.Instance, stepsUpToPins(input.Instance, input.Floor.Pinned)
	input.Floor = shop.Floor{Pinned: input.Floor.Pinned, Progress: skippingBeyond(needed, in, input.Floor.Progress)}
	m, err := model.Compile(input)
	if err != nil {
		return nil
	}
	plan, err := gamx.Repair(ctx, m, gamx.FirstPlan(m), repairSeconds)
	if err != nil {
		return nil
	}
	schedule := m.Schedule(plan)
	// A job that was cut short would take its other steps along to the front, with its trip to the sink.
	schedule.Trips = slices.DeleteFunc(schedule.Trips, func(trip shop.Trip) bool { return trip.Step > needed[trip.Job] })
	return p.behindPins(ctx, schedule)
}

// behindPins keeps what a schedule has for the pins, and puts new work behind that. It returns nil unless that keeps every pin.
func (p *problem) behindPins(ctx context.Context, schedule *shop.Schedule) *model.Plan {
	if plan := p.model.AdoptPinsFirst(schedule); plan != nil {
		if plan, err := gamx.Repair(ctx, p.model, plan, 0); err == nil && plan.Cost.Overdue == 0 {
			return plan
		}
	}
	return nil
}

// stepsUpToPins returns the last step of each job that a pinned start waits for. A part's is its trip to the sink.
func stepsUpToPins(in *shop.Instance, pins []shop.Pin) map[string]int32 {
	jobs, lots, needed := map[string]*shop.Job{}, map[string][]*shop.Job{}, map[string]int32{}
	for j := range in.Jobs {
		job := &in.Jobs[j]
		jobs[job.Name], lots[job.Order()] = job, append(lots[job.Order()], job)
	}
	var need func(job string, step int32)
	need = func(job string, step int32) {
		seen := needed[job] > 0
		if needed[job] = max(needed[job], step); seen {
			return
		}
		for _, part := range jobs[job].After {
			for _, lot := range lots[part] {
				need(lot.Name, int32(len(lot.Operations)+1))
			}
		}
	}
	for _, pin := range pins {
		if pin.Start != nil {
			need(pin.Job, pin.Step)
		}
	}
	return needed
}

// skippingBeyond returns a resolved report, which may have been nil, with all steps skipped that are not needed.
func skippingBeyond(needed map[string]int32, in *shop.Instance, reported *shop.Progress) *shop.Progress {
	progress, roads := *cmp.Or(reported, &shop.Progress{}), in.Transport.Roads()
	reports := map[string]shop.JobProgress{}
	for _, report := range progress.Jobs {
		reports[report.Name] = report
	}
	progress.Jobs = nil
	for _, job := range in.Jobs {
		report := reports[job.Name]
		if report.Name = job.Name; needed[job.Name] == 0 {
			report.At = roads.Sink(&job)
		}
		report.Skipped = slices.Clone(report.Skipped)
		for step := needed[job.Name] + 1; int(step) <= len(job.Operations); step++ {
			report.Skipped = append(report.Skipped, step)
		}
		progress.Jobs = append(progress.Jobs, report)
	}
	return &progress
}
