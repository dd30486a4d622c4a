package plan

import (
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// WithJobPlaces returns the floor's report, with the place of each job that only a previous
// schedule could tell: its last finished step had several machines. Where that schedule is gone,
// as on a cluster, the place is where the schedule that answers the report takes the job up.
func WithJobPlaces(instance *shop.Instance, floor shop.Floor, schedule *shop.Schedule) *shop.Progress {
	if floor.Progress == nil || instance.Transport == nil || schedule == nil {
		return floor.Progress
	}
	takenUp := firstPlaces(schedule)
	lacksPlace := func(report shop.JobProgress) bool {
		return report.At == "" && report.Running == nil && report.Done > 0 && takenUp[report.Name].step > 0
	}
	if !slices.ContainsFunc(floor.Progress.Jobs, lacksPlace) {
		return floor.Progress
	}
	resolved, err := instance.Resolve()
	if err != nil {
		return floor.Progress
	}
	routes, wasOn := map[string][]shop.Operation{}, machinesOfSteps(floor.Previous)
	for _, job := range resolved.Jobs {
		// An order that has begun is not cut.
		routes[job.Name], routes[job.Order()] = job.Operations, job.Operations
	}
	progress := floor.Progress.DeepCopy()
	for i := range progress.Jobs {
		report := &progress.Jobs[i]
		route, first := routes[report.Name], takenUp[report.Name]
		if !lacksPlace(*report) || int(report.Done) >= len(route) || int(first.step) > len(route) {
			continue
		}
		options := route[report.Done-1].Alternatives()
		if slices.ContainsFunc(options, func(o shop.Option) bool { return o.Machine != options[0].Machine }) {
			if report.At = wasOn[stepKey{report.Name, report.Done}]; report.At == "" {
				report.At = first.place
			}
		}
	}
	return progress
}

type stepPlace struct {
	step  int32
	place string
}

// firstPlaces gives where each job is before its first entry.
func firstPlaces(schedule *shop.Schedule) map[string]stepPlace {
	first := map[string]stepPlace{}
	offer := func(job string, step int32, place string) {
		if known, found := first[job]; !found || step < known.step {
			first[job] = stepPlace{step, place}
		}
	}
	for _, t := range schedule.Trips {
		offer(t.Job, t.Step, t.From)
	}
	for _, o := range schedule.Operations {
		offer(o.Job, o.Step, o.Machine)
	}
	return first
}
