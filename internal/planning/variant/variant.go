// Package variant applies the edits of a study's variant to a plant, and to what its floor reports.
package variant

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"

	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

// maxFactor bounds a scale, maxWindows a variant's overtime, and maxEdits each of its other lists.
const maxFactor, maxWindows, maxEdits = 1000, 1000, 100

// maxWork keeps a short variant from multiplying a large plant, before any limit of an instance is checked. It counts the bytes
// that the edits copy, and the items that they go through, and comes to about a second. An item that is added counts as perItem.
const maxWork, perItem = 32 << 20, 16

// maxFaults ends the edits, since each hint at a misspelt name goes through all names.
const maxFaults = 10

// editor owns the instance, the report and the pins that it changes.
type editor struct {
	*shop.Instance
	floor shop.Floor
	now   shop.Time
	// open has, for each step as it is written, a job that has still to start it.
	open   map[*shop.Operation]string
	faults shop.Faults
	work   int
}

// Apply returns a valid instance and its floor as the variant edits them, or [shop.Faults] with
// paths within the variant. The result is still to be validated.
func Apply(instance *shop.Instance, floor shop.Floor, now shop.Time, v v1alpha1.Variant) (*shop.Instance, shop.Floor, error) {
	if max(len(v.AddMachines), len(v.AddVehicles), len(v.Resources), len(v.Remove)) > maxEdits || len(v.Overtime) > maxWindows {
		return nil, floor, shop.Refuse(shop.TooMany, "", "has more than %d edits of one kind, or %d windows of overtime", maxEdits, maxWindows)
	}
	e := &editor{Instance: instance.DeepCopy(), floor: floor, now: now}
	e.floor.Progress, e.floor.Pinned = floor.Progress.DeepCopy(), slices.Clone(floor.Pinned)
	if len(v.AddMachines)+len(v.Remove) > 0 {
		if err := e.spellOutReport(); err != nil {
			return nil, floor, err
		}
	}
	each(e, "addMachines", v.AddMachines, e.addMachine)
	each(e, "addVehicles", v.AddVehicles, e.addVehicles)
	each(e, "resources", v.Resources, e.setCount)
	each(e, "overtime", v.Overtime, e.addOvertime)
	each(e, "remove", v.Remove, e.remove)
	if v.Scale != nil {
		e.scale("scale.travel", v.Scale.Travel, e.scaleTravel)
		e.scale("scale.durations", v.Scale.Durations, e.scaleDurations)
	}
	if e.faults != nil {
		return nil, floor, e.faults
	}
	return e.Instance, e.floor, nil
}

// OnlyAdds reports whether a variant adds capacity to an instance, and does nothing else.
func OnlyAdds(instance *shop.Instance, v v1alpha1.Variant) bool {
	lowers := slices.ContainsFunc(v.Resources, func(set v1alpha1.ResourceCount) bool {
		names, counts := countsOf(instance)
		i := slices.Index(names, set.Name)
		return i >= 0 && ptr.Deref(*counts[i], 1) > set.Count
	})
	adds := len(v.AddMachines)+len(v.AddVehicles)+len(v.Resources)+len(v.Overtime) > 0
	return adds && !lowers && len(v.Remove) == 0 && v.Scale == nil && v.GAMX == nil
}

func each[T any](e *editor, field string, list []T, edit func(path string, item T)) {
	for i := 0; i < len(list) && e.work <= maxWork && len(e.faults) < maxFaults; i++ {
		edit(fmt.Sprintf("%s[%d]", field, i), list[i])
	}
}

// affords counts some work, and refuses the edit that passes maxWork.
func (e *editor) affords(path string, work int) bool {
	if e.work <= maxWork && e.work+work > maxWork {
		e.refuse(shop.TooMany, path, "is more than one variant may change in a plant of this size: make fewer edits, or edit the problem itself")
	}
	e.work += work
	return e.work <= maxWork
}

func bytesOf(value any) int {
	text, _ := json.Marshal(value) // The numbers of a valid instance are finite.
	return len(text)
}

func (e *editor) refuse(code shop.Code, path, format string, args ...any) {
	e.faults = append(e.faults, shop.Refuse(code, path, format, args...)...)
}

// find returns the position of a name, or -1 after a fault.
func (e *editor) find(path, name, kind string, names []string) int {
	i := slices.Index(names, name)
	if i < 0 || name == "" {
		e.refuse(shop.UnknownName, path, "%.253q is not a %s%s", name, kind, typo.Hint(names, name))
		return -1
	}
	return i
}

func namesOf[T any](list []T, name func(T) string) []string {
	names := make([]string, len(list))
	for i, item := range list {
		names[i] = name(item)
	}
	return names
}

func (e *editor) machineNames() []string {
	return namesOf(e.Machines, func(m shop.Machine) string { return m.Name })
}

func (e *editor) vehicles() []shop.Vehicle { return cmp.Or(e.Transport, &shop.Transport{}).Vehicles }

func (e *editor) vehicleNames() []string {
	return namesOf(e.vehicles(), func(v shop.Vehicle) string { return v.Name })
}

// steps lists those of all products and jobs, as they are written.
func (e *editor) steps() (steps []*shop.Operation) {
	add := func(route []shop.Operation) {
		for i := range route {
			steps = append(steps, &route[i])
		}
	}
	for _, product := range e.Products {
		add(product.Operations)
	}
	for _, job := range e.Jobs {
		add(job.Operations)
	}
	return steps
}

// matrices lists all travel times, of which some may be nil.
func (e *editor) matrices() []*shop.Matrix {
	all := []*shop.Matrix{&e.Transport.Loaded, &e.Transport.Empty}
	for i := range e.Jobs {
		all = append(all, &e.Jobs[i].Loaded)
	}
	return all
}

// spellOutReport writes down what the report takes from the steps' machines, before those change:
// where a job is, and what a running step holds. It also finds the open steps.
func (e *editor) spellOutReport() error {
	e.floor.Progress = plan.WithJobPlaces(e.Instance, e.floor, e.floor.Previous)
	resolved, floor, err := e.floor.Resolve(e.Instance)
	if err != nil {
		return err
	}
	reports, written := map[string]shop.JobProgress{}, cmp.Or(e.floor.Progress, &shop.Progress{}).Jobs
	for _, report := range cmp.Or(floor.Progress, &shop.Progress{}).Jobs {
		reports[report.Name] = report
	}
	for i, report := range written {
		if full := reports[report.Name]; report.Running != nil {
			written[i].Running, written[i].AlsoRunning = full.Running, full.AlsoRunning
		} else if report.Begun() {
			written[i].At = full.At
		}
	}
	routes := (&draft.Shop{Instance: *e.Instance}).Routings()
	e.open = map[*shop.Operation]string{}
	for _, job := range slices.Backward(resolved.Jobs) {
		report, route := reports[job.Name], routes[job.Order()]
		for i := int(report.Done) + len(report.UnderWay()); i < len(route); i++ {
			if !slices.Contains(report.Skipped, int32(i+1)) {
				e.open[&route[i]] = fmt.Sprintf("step %d of job %q", i+1, job.Order())
			}
		}
	}
	return nil
}

func (e *editor) addVehicles(path string, added v1alpha1.AddedVehicles) {
	like := e.find(path+".like", added.Like, "vehicle", e.vehicleNames())
	faults := request.Between(path+".count", added.Count, 1, shop.MaxVehicles)
	if e.faults = append(e.faults, faults...); like < 0 || faults != nil {
		return
	}
	for range ptr.Deref(added.Count, 1) {
		// Each job and product may list all vehicles.
		if !e.affords(path, bytesOf(e.vehicles()[like])+(perItem+len(e.Jobs)+len(e.Products))*(perItem+len(e.vehicles()))) {
			return
		}
		formats.CopyVehicle(e.Instance, e.Transport.Vehicles[like])
	}
}

// countsOf lists the resources and then the chargers, with the field of each one's count.
func countsOf(instance *shop.Instance) (names []string, counts []**int32) {
	for i, r := range instance.Resources {
		names, counts = append(names, r.Name), append(counts, &instance.Resources[i].Count)
	}
	for i, c := range cmp.Or(instance.Transport, &shop.Transport{}).Chargers {
		names, counts = append(names, c.Location), append(counts, &instance.Transport.Chargers[i].Count)
	}
	return names, counts
}

func (e *editor) setCount(path string, set v1alpha1.ResourceCount) {
	e.faults = append(e.faults, request.Between(path+".count", &set.Count, 1, maxFactor)...)
	names, counts := countsOf(e.Instance)
	if i := e.find(path+".name", set.Name, "resource or a charger's location", names); i >= 0 {
		*counts[i] = &set.Count
	}
}

func (e *editor) remove(path, name string) {
	switch i := e.find(path, name, "machine or a vehicle", append(e.machineNames(), e.vehicleNames()...)); {
	case i < 0:
	case i < len(e.Machines):
		e.removeMachine(path, i)
	case len(e.vehicles()) == 1:
		e.refuse(shop.Conflict, path, "%q is the last vehicle", name)
	default:
		if err := formats.DropVehicle(e.Instance, e.vehicles()[i-len(e.Machines)]); err != nil {
			e.refuse(shop.Conflict, path, "%v", err)
		}
		if report := e.floor.Progress; report != nil {
			report.Vehicles = slices.DeleteFunc(report.Vehicles, func(v shop.VehicleProgress) bool { return v.Name == name })
		}
	}
}

func (e *editor) scale(path string, factor *float64, apply func(path string, factor float64)) {
	switch {
	case factor == nil:
	case *factor > 0 && *factor <= maxFactor:
		apply(path, *factor)
	default:
		e.refuse(shop.OutOfRange, path, "%v is not above 0 and at most %d", *factor, maxFactor)
	}
}

func (e *editor) scaleTravel(path string, factor float64) {
	if e.Transport == nil {
		e.refuse(shop.Conflict, path, "the problem has no transport")
		return
	}
	for _, matrix := range e.matrices() {
		for _, row := range *matrix {
			for i := range row {
				row[i] = draft.RoundUp(float64(row[i]) * factor)
			}
		}
	}
}

func (e *editor) scaleDurations(_ string, factor float64) {
	for _, step := range e.steps() {
		ways := draft.Ways(*step)
		for i := range ways {
			ways[i] = scaled(ways[i], factor)
		}
		setWays(step, ways)
	}
}

// scaled multiplies an option's run time. Three times 1.1 must not come to a hair above 3.3, which would be rounded up.
func scaled(way shop.Option, factor float64) shop.Option {
	way.Duration = draft.RoundUp(float64(way.Duration) * factor)
	way.PerUnit, _ = strconv.ParseFloat(strconv.FormatFloat(way.PerUnit*factor, 'g', 15, 64), 64)
	return way
}

// setWays keeps the short form of a step that has it and can.
func setWays(step *shop.Operation, ways []shop.Option) {
	if len(step.Options) > 0 || len(ways) > 1 {
		step.Machine, step.Duration, step.PerUnit, step.Options = "", nil, nil, ways
		return
	}
	step.Machine = ways[0].Machine
	if step.Duration != nil {
		step.Duration = &ways[0].Duration
	}
	if step.PerUnit != nil {
		step.PerUnit = &ways[0].PerUnit
	}
}
