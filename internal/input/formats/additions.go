package formats

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/solver/shop"
)

// AddOrders returns a plan's instance with those of a file after its own: any table, or a manifest with only jobs. They are read
// against its plant and its clock, and may come after its orders. The result is valid.
func AddOrders(instance *shop.Instance, file source.File, options source.Options) (*shop.Instance, error) {
	if unit := string(options.Unit); unit != "" && instance.Clock != nil && !strings.EqualFold(unit, string(cmp.Or(instance.Clock.Unit, shop.Minute))) {
		return nil, optionFault(shop.Conflict, "the plan counts in another unit, so %s does not apply: name the unit in the heading, as in \"duration (h)\"", options.Flag("unit", strings.ToLower(unit)))
	}
	joined, err := join(instance, file.Place(), options, func(r *reading) error { return r.readOrders(file) })
	faults, _ := errors.AsType[shop.Faults](err)
	if len(faults) == 0 || !IsManifest(file, options) {
		return joined, err
	}
	if documents, _ := Documents(file, options); len(documents) == 1 {
		whole := documents[0]
		if IsBareInstance(whole) {
			whole = whole.Within("spec", "instance")
		}
		for i, fault := range faults {
			if fault.Place == file.Name && strings.HasPrefix(fault.Path, "spec.instance.jobs[") {
				faults[i].Place = whole.Place(fault.Path)
			}
		}
	}
	return nil, err
}

// AddJobs is [AddOrders] for jobs that have no file. A fault's path counts among those.
func AddJobs(instance *shop.Instance, jobs []shop.Job) (*shop.Instance, error) {
	return join(instance, source.Place{}, source.Options{}, func(r *reading) error {
		r.Jobs = (&shop.Instance{Jobs: jobs}).DeepCopy().Jobs
		return nil
	})
}

func join(instance *shop.Instance, at source.Place, options source.Options, addJobs func(*reading) error) (*shop.Instance, error) {
	options.Solved = true
	r := read(at, nil, options, func(r *reading) error {
		if err := r.merge(instance.DeepCopy(), source.Place{File: "spec.instance"}); err != nil {
			return err
		}
		planned := r.Jobs
		r.Jobs, r.Unplanned, r.Planned = nil, nil, map[string]bool{}
		for _, job := range planned {
			r.Planned[job.Name] = true
		}
		r.Options.Solved, r.Options.Plant, r.fromTables = false, cmp.Or(options.Plant, &source.File{Name: "the plan"}), true
		if err := cmp.Or(addJobs(r), r.checkAdditions(instance, at)); err != nil {
			return err
		}
		// The new jobs go first, so that a fault has its place among them.
		r.Jobs = append(r.Jobs, planned...)
		return nil
	})
	added := max(0, len(r.Jobs)-len(instance.Jobs))
	planned := r.Jobs[added:]
	r.Jobs = r.Jobs[:added:added]
	result, err := r.result()
	if err != nil {
		return nil, err
	}
	joined := result.Instance
	unplanned := slices.DeleteFunc(slices.Clone(instance.Unplanned), func(name string) bool {
		return slices.Contains(joined.Unplanned, name) || slices.ContainsFunc(joined.Jobs, func(job shop.Job) bool { return job.Name == name })
	})
	joined.Jobs, joined.Unplanned = slices.Concat(planned, joined.Jobs), append(unplanned, joined.Unplanned...)
	return joined, nil
}

// checkAdditions refuses what is no new order of a plan.
func (r *reading) checkAdditions(instance *shop.Instance, at source.Place) error {
	var faults []error
	for i, job := range r.Jobs {
		if r.Planned[job.Name] && len(faults) < source.MaxFaults {
			faults = append(faults, r.Locate(shop.Fault{Code: shop.Duplicate, Path: fmt.Sprintf("spec.instance.jobs[%d].name", i),
				Cause: fmt.Sprintf("the plan already has an order %s: give only new orders, each with a name of its own", source.Quote(job.Name))}, at))
		}
	}
	switch {
	case faults != nil:
		return errors.Join(faults...)
	case len(r.Jobs) == 0:
		return at.Faultf(shop.Required, "there is no order to add")
	case len(r.Status) > 0:
		return r.StatusAt.Faultf(shop.Conflict, "work on %s has begun, so it is no new order: leave it out, and solve the plan with it", source.Quote(r.Status[0].Name))
	case instance.Clock == nil && r.WantsClock():
		return at.Faultf(shop.Conflict, "the plan has no clock, so dates mean nothing to it: give numbers, or solve it with a start")
	case instance.Clock == nil && r.Unit() != "":
		r.Options.Notef(at, "the plan has no clock and so no unit: its times are taken to be in %s, as these are", r.Unit())
	}
	return nil
}
