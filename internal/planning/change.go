package planning

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/planning/variant"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Change is one thing that a planner does to a draft. One of its fields is set.
type Change struct {
	Pin   *PinChange   `json:"pin"`
	Order *OrderChange `json:"order"`
	Down  *DownChange  `json:"down"`
	Floor *FloorChange `json:"floor"`
	Plant *PlantChange `json:"plant"`
}

// When is a date in the plant's zone, or a number in its unit. It may be empty.
type When string

// PinChange moves a step and keeps it there. With neither a machine nor a start it frees the step.
type PinChange struct {
	Job     string `json:"job"`
	Step    int32  `json:"step"`
	Machine string `json:"machine"`
	// Start goes on to the next time at which the step can start with no search.
	Start When `json:"start"`
}

// OrderChange replaces an order's dates and its weight.
type OrderChange struct {
	Name    string  `json:"name"`
	Release When    `json:"release"`
	Due     When    `json:"due"`
	Weight  float64 `json:"weight"`
}

// DownChange adds downtime to a machine, a resource or a vehicle.
type DownChange struct {
	Name  string `json:"name"`
	Start When   `json:"start"`
	End   When   `json:"end"`
}

// FloorChange moves the present time on, as if the floor had kept to the plan, and may then say how many steps of a job are done.
type FloorChange struct {
	Now  When   `json:"now"`
	Job  string `json:"job"`
	Done int32  `json:"done"`
}

// PlantChange replaces the parts of a plant that change often. The variant then adds and removes machines and vehicles.
type PlantChange struct {
	Calendars []shop.Calendar   `json:"calendars"`
	Machines  []shop.Machine    `json:"machines"`
	Resources []shop.Resource   `json:"resources"`
	Vehicles  []shop.Vehicle    `json:"vehicles"`
	Variant   *v1alpha1.Variant `json:"variant,omitempty"`
}

// changing is a change under way. Its faults name the change's own fields.
type changing struct {
	Problem
	checked  *plan.Plan
	previous Previous
	faults   shop.Faults
}

// Change returns the draft after a change, with the rest of its schedule moved only as far as that asks, and says what was done.
func (d Draft) Change(ctx context.Context, change Change) (_ Draft, done string, err error) {
	c := &changing{Problem: d.editable(), checked: d.Checked, previous: d.predecessor()}
	if c.place = nil; d.Checked.FrozenUntil > 0 && (change.Down != nil || change.Plant != nil) {
		// A frozen step cannot make way for a breakdown, and a running one can.
		c.floor(d, FloorChange{})
	}
	switch {
	case change.Pin != nil:
		done = c.pin(*change.Pin)
	case change.Order != nil:
		done = c.order(*change.Order)
	case change.Down != nil:
		done = c.down(*change.Down)
	case change.Floor != nil:
		done = c.floor(d, *change.Floor)
	case change.Plant != nil:
		done, err = "Changed the plant", c.describe(*change.Plant)
	default:
		c.refuse("", "the change is empty")
	}
	if len(c.faults) > 0 {
		err = c.faults
	}
	if err != nil {
		return d, done, err
	}
	return c.fit(ctx, change.Pin, done)
}

// fit makes the next draft. The pin of a move gives way to all others, and any pin gives way to another change.
func (c *changing) fit(ctx context.Context, move *PinChange, done string) (Draft, string, error) {
	search, result, err := c.kept(ctx, c.previous, true)
	if err != nil {
		return Draft{}, done, err
	}
	for _, pin := range result.Slipped {
		step, was := fmt.Sprintf("%s, step %d", pin.Job, pin.Step), "its pinned time"
		if task := c.stepOf(pin.Job, pin.Step); task != nil {
			step, was = pin.Job+", "+task.Title(), c.checked.Moment(task.Start)
		}
		switch c.unpin(pin.Job, pin.Step); {
		case move == nil:
			done += ". Freed " + step + ", which can no longer start at " + was
		case move.Job == pin.Job && move.Step == pin.Step:
			done = c.pin(PinChange{move.Job, move.Step, move.Machine, When(pin.Start.String())}) + ", the first start that fits"
			search.problem.Spec.Pinned = c.Spec.Pinned
		default:
			c.refuse("", "%s could then not start at %s, where it is pinned: free it first", step, was)
			return Draft{}, done, c.faults
		}
	}
	if move == nil && result.Slipped != nil {
		// Other work has made way for these pins, and now need not.
		return c.fit(ctx, nil, done)
	}
	next, err := search.draft(ctx, result.Schedule)
	return next, done, err
}

func (c *changing) refuse(field, format string, args ...any) {
	c.faults = append(c.faults, shop.Refuse(shop.OutOfRange, field, format, args...)...)
}

// time reads a field. A bare date is its day's beginning, or else its end.
func (c *changing) time(field string, when When, dayEnd bool) shop.Time {
	number, err := strconv.ParseFloat(string(when), 64)
	if err == nil && -shop.MaxInputTime <= number && number <= shop.MaxInputTime {
		return shop.FromMillis(shop.Time(number).Millis())
	}
	if !c.checked.Dated() {
		c.refuse(field, "give a number")
		return 0
	}
	time, err := c.checked.Dates.Parse(string(when), dayEnd)
	if err != nil {
		c.refuse(field, "give a date and a time: %v", err)
	}
	return time
}

// stepOf returns an operation of the draft, or nil.
func (c *changing) stepOf(job string, step int32) *plan.Task {
	for _, task := range cmp.Or(c.checked.Job(job), &plan.Job{}).Tasks {
		if task.Job.Name == job && task.Resource.Kind == plan.Machine && task.Step == int(step) {
			return task
		}
	}
	return nil
}

func (c *changing) unpin(job string, step int32) {
	c.Spec.Pinned = slices.DeleteFunc(c.Spec.Pinned, func(pin shop.Pin) bool { return pin.Job == job && pin.Step == step })
}

func (c *changing) pin(change PinChange) string {
	task := c.stepOf(change.Job, change.Step)
	if task == nil || task.Running() || task.Start < c.checked.FrozenUntil {
		c.refuse("", "%q has no step %d that is still to begin", change.Job, change.Step)
		return ""
	}
	c.unpin(change.Job, change.Step)
	step, pin := change.Job+", "+task.Title(), shop.Pin{Job: change.Job, Step: change.Step, Machine: change.Machine}
	if change.Machine == "" && change.Start == "" {
		return "Freed " + step
	}
	done := fmt.Sprintf("Pinned %s to %s", step, cmp.Or(change.Machine, task.Resource.Name))
	if change.Start != "" {
		start := max(c.checked.Origin(), c.time("start", change.Start, false))
		if _, pin.StartAt = c.checked.Fields(start); pin.StartAt == "" {
			pin.Start = &start
		}
		done += " at " + c.checked.Moment(start)
	}
	c.Spec.Pinned = append(c.Spec.Pinned, pin)
	return done
}

func (c *changing) order(change OrderChange) string {
	in := c.Spec.Instance
	i := slices.IndexFunc(in.Jobs, func(job shop.Job) bool { return job.Name == change.Name })
	if i < 0 {
		c.refuse("name", "there is no order %q", change.Name)
		return ""
	}
	in.Jobs = slices.Clone(in.Jobs)
	job := &in.Jobs[i]
	job.Release, job.ReleaseAt, job.Due, job.DueAt, job.Weight = 0, "", nil, "", &change.Weight
	if change.Release != "" {
		job.Release, job.ReleaseAt = c.checked.Fields(max(0, c.time("release", change.Release, false)))
	}
	if change.Due != "" {
		due := c.time("due", change.Due, true)
		if _, job.DueAt = c.checked.Fields(due); job.DueAt == "" {
			job.Due = &due
		}
	}
	return "Changed the dates or the priority of " + change.Name
}

func (c *changing) down(change DownChange) string {
	start, end := max(0, c.time("start", change.Start, false)), c.time("end", change.End, true)
	if len(c.faults) == 0 && end <= start {
		c.refuse("end", "must be after the start")
	}
	var window shop.Window
	window.Start, window.StartAt = c.checked.Fields(start)
	window.End, window.EndAt = c.checked.Fields(end)
	in, found := c.Spec.Instance, false
	add := func(name string, downtime *[]shop.Window) {
		if name == change.Name && !found {
			*downtime, found = append(slices.Clip(*downtime), window), true
		}
	}
	in.Machines, in.Resources = slices.Clone(in.Machines), slices.Clone(in.Resources)
	for i := range in.Machines {
		add(in.Machines[i].Name, &in.Machines[i].Downtime)
	}
	for i := range in.Resources {
		add(in.Resources[i].Name, &in.Resources[i].Downtime)
	}
	if in.Transport != nil {
		in.Transport = new(*in.Transport)
		in.Transport.Vehicles = slices.Clone(in.Transport.Vehicles)
		for i := range in.Transport.Vehicles {
			add(in.Transport.Vehicles[i].Name, &in.Transport.Vehicles[i].Downtime)
		}
	}
	if !found {
		c.refuse("name", "there is no machine, person or vehicle %q", change.Name)
	}
	return fmt.Sprintf("Marked %s down %s", change.Name, c.checked.Stretch(start, end))
}

func (c *changing) floor(d Draft, change FloorChange) string {
	now := c.checked.Origin()
	if change.Now != "" {
		now = c.time("now", change.Now, false)
	}
	if len(c.faults) == 0 && now < c.checked.Origin() {
		c.refuse("now", "the plan already stands at %s: undo that, or restore an earlier plan", c.checked.Moment(c.checked.Origin()))
	}
	if len(c.faults) > 0 {
		return ""
	}
	report, done := d.reportAt(now), "Set the time to "+c.checked.Moment(now)
	if job := c.checked.Job(change.Job); job != nil && len(job.Lots) == 0 && 0 <= change.Done && int(change.Done) <= len(job.Operations) {
		own := shop.JobProgress{Name: job.Name, Done: change.Done}
		if i := slices.IndexFunc(job.Parts, func(part *plan.Job) bool { return part.Completion > now }); i >= 0 && change.Done > 0 && !job.Begun() {
			c.refuse("", "its part %q is not complete by then: mark that as done first", job.Parts[i].Name)
		}
		if i := slices.IndexFunc(report.Jobs, func(j shop.JobProgress) bool { return j.Name == job.Name }); i >= 0 {
			own.Skipped = slices.DeleteFunc(report.Jobs[i].Skipped, func(step int32) bool { return step <= change.Done })
			report.Jobs = slices.Delete(report.Jobs, i, i+1)
		}
		if change.Done > 0 && len(job.Steps()[change.Done-1]) > 0 {
			task := job.Steps()[change.Done-1][0]
			if own.Ready, own.ReadyAt = c.checked.Fields(plan.Sum(now, task.Wait)); task.Wait == 0 {
				own.Ready, own.ReadyAt = 0, ""
			}
			if len(c.checked.Vehicles)+len(c.checked.Buffers()) > 0 {
				own.At = task.Resource.Name
			}
		}
		if len(c.checked.Buffers())+len(job.Holds) > 0 && int(change.Done) > 0 && !job.HasBegun(int(change.Done)) {
			// It goes on at once, as it would else keep its place or its fixture until its planned time.
			rest := *c.previous.Schedule
			rest.Operations = slices.DeleteFunc(slices.Clone(rest.Operations), func(o shop.ScheduledOperation) bool { return o.Job == job.Name })
			rest.Trips = slices.DeleteFunc(slices.Clone(rest.Trips), func(trip shop.Trip) bool { return trip.Job == job.Name })
			c.previous.Schedule = &rest
		}
		report.Jobs, done = append(report.Jobs, own), fmt.Sprintf("Reported %d of %d steps of %s done", change.Done, len(job.Operations), job.Name)
	} else if change.Job != "" {
		c.refuse("", "%q has no step %d", change.Job, change.Done)
	}
	c.Spec.Progress, c.Spec.FrozenUntil, c.Spec.FrozenUntilAt = report, nil, ""
	c.dropSettledPins()
	return done
}

// Described returns the parts of the plant that a [PlantChange] replaces.
func (p Problem) Described() PlantChange {
	in := p.Spec.Instance
	return PlantChange{Calendars: in.Calendars, Machines: in.Machines, Resources: in.Resources, Vehicles: cmp.Or(in.Transport, &shop.Transport{}).Vehicles}
}

func (c *changing) describe(change PlantChange) (err error) {
	in := c.Spec.Instance
	in.Calendars, in.Machines, in.Resources = change.Calendars, change.Machines, change.Resources
	if in.Transport != nil {
		in.Transport = new(*in.Transport)
		in.Transport.Vehicles = change.Vehicles
	}
	if err = Validate(&c.Spec); err == nil && change.Variant != nil {
		if c.Problem, err = c.Vary(*change.Variant); err != nil {
			return variant.Moved(err, "", "variant")
		}
		for i, name := range change.Variant.Remove {
			if slices.ContainsFunc(c.Spec.Instance.Machines, func(m shop.Machine) bool { return m.Name == name }) {
				c.refuse(fmt.Sprintf("variant.remove[%d]", i), "finished or running steps still name it: mark it as down until their orders have left the export")
			}
		}
	}
	return err
}
