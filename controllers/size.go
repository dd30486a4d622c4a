package controllers

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"regexp"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/solver/shop"
)

const (
	// largeWork is the memory, in bytes, above which problems are worked on one at a time. It is
	// about 2,000 plain operations.
	largeWork = 8 << 20
	// largeText is the same for a file, or for JSON, that has not been read yet.
	largeText = 128 << 10
	// maxNameBytes bounds an instance's JSON. A workbook stores a name once, however often it occurs.
	maxNameBytes = 32 << 20
)

// size is what a spec comes to once its products and groups are spelt out. It is counted without
// doing that, in time that follows the spec's own length, and for an invalid spec too.
type size struct {
	jobs, operations, options int
	// cells are those of the tables of setups and travel times.
	cells int
	// windows are the most that the calendars and the lists of downtime can come to.
	windows int
	// hours counts those calendars and lists, and needs the resources that the options need.
	hours, needs int
	// entries are the items of all other lists.
	entries int
	// nameBytes is the length of the names that the instance may repeat without bound.
	nameBytes int
}

func (s size) isLarge() bool {
	const perOperation, perOption, perCell, perEntry = 4 << 10, 128, 16, 256
	const perWindow, perCopiedWindow = 96, 32
	// The solver keeps the windows again for each combination of hours that some work depends on.
	combinations := min(1<<min(s.hours, 20)-1, s.hours+s.needs)
	return s.operations*perOperation+s.options*perOption+s.cells*perCell+s.windows*(perWindow+combinations*perCopiedWindow)+
		s.entries*perEntry+s.nameBytes > largeWork
}

func sizeOf(spec *v1alpha1.SchedulingProblemSpec) (s size) {
	if previous := spec.InitialSchedule; previous != nil {
		s.entries += len(previous.Operations) + len(previous.Trips)
	}
	if progress := spec.Progress; progress != nil {
		s.entries += len(progress.Machines)
		for _, job := range progress.Jobs {
			s.entries += 1 + len(job.Skipped)
		}
	}
	s.entries += len(spec.Pinned)
	if spec.Instance != nil {
		s.addPlant(spec.Instance)
		s.addJobs(spec.Instance)
	}
	return s
}

func (s *size) addPlant(instance *shop.Instance) {
	// Work that finds no open time is followed for a hundred years.
	const weeks = 5218
	for _, calendar := range instance.Calendars {
		for _, shift := range calendar.Shifts {
			s.windows += weeks * len(shift.Days)
		}
		s.hours, s.windows = s.hours+1, s.windows+len(calendar.Overtime)
		s.entries += len(calendar.Shifts) + len(calendar.Holidays) + len(calendar.Overtime)
	}
	for _, machine := range instance.Machines {
		families := map[string]bool{}
		for _, setup := range machine.Setups {
			families[setup.From], families[setup.To] = true, true
			s.nameBytes += len(setup.From) + len(setup.To)
		}
		s.cells += len(families) * len(families)
		s.entries += 1 + len(machine.Setups)
		s.addDowntime(machine.Downtime)
	}
	for _, resource := range instance.Resources {
		s.entries += int(ptr.Deref(resource.Count, 1))
		s.addDowntime(resource.Downtime)
	}
	if transport := instance.Transport; transport != nil {
		s.cells += cellsOf(transport.Loaded) + cellsOf(transport.Empty)
		for _, vehicle := range transport.Vehicles {
			s.entries++
			s.addDowntime(vehicle.Downtime)
		}
	}
}

func (s *size) addDowntime(windows []shop.Window) {
	s.hours += min(1, len(windows))
	s.windows += len(windows)
	s.entries += len(windows)
}

func (s *size) addJobs(instance *shop.Instance) {
	groups := map[string]int{}
	for _, machine := range instance.Machines {
		if machine.Group != "" {
			groups[machine.Group]++
		}
	}
	products := map[string]size{}
	for _, product := range instance.Products {
		routing := sizeOfRouting(product.Operations, groups)
		products[product.Name] = routing
		s.options, s.needs, s.nameBytes = s.options+routing.options, s.needs+routing.needs, s.nameBytes+routing.nameBytes
	}
	s.jobs = len(instance.Jobs)
	for _, job := range instance.Jobs {
		own, shared := sizeOfRouting(job.Operations, groups), products[job.Product]
		s.operations += own.operations + shared.operations
		s.options += own.options + shared.options
		s.needs += own.needs
		s.cells += cellsOf(job.Loaded)
		s.entries += len(job.After) + len(job.Vehicles)
		s.nameBytes += own.nameBytes + lengthOf(job.After) + lengthOf(job.Vehicles) + len(job.Name) + len(job.Family) + len(job.Product)
	}
}

func sizeOfRouting(operations []shop.Operation, groups map[string]int) size {
	s := size{operations: len(operations)}
	add := func(machine string, needs int) {
		options := max(1, groups[machine])
		s.options, s.needs = s.options+options, s.needs+options*needs
	}
	for _, operation := range operations {
		add(operation.Machine, len(operation.Needs))
		s.nameBytes += len(operation.Machine) + lengthOf(operation.Needs)
		for _, option := range operation.Options {
			add(option.Machine, max(len(operation.Needs), len(option.Needs)))
			s.nameBytes += len(option.Machine) + lengthOf(option.Needs)
		}
	}
	return s
}

func cellsOf(matrix shop.Matrix) (cells int) {
	for _, row := range matrix {
		cells += 1 + len(row)
	}
	return cells
}

func lengthOf(names []string) (length int) {
	for _, name := range names {
		length += len(name)
	}
	return length
}

// choiceOfNeeds finds a table's "Ann or Bob", of which the reader makes every combination. Text with
// a zero byte is not UTF-8, and may hide one.
var choiceOfNeeds = regexp.MustCompile(`(?i)\b(or|oder)\b|\||\x00`)

// hasLargeFiles is so for files that are long, or may unfold while they are read and validated: a
// workbook, YAML with aliases, choices of needs, and orders with a plant or with shifts.
func hasLargeFiles(from *v1alpha1.InstanceSource, configMap *corev1.ConfigMap) bool {
	length, unfolds := 0, from.PlantKey != "" || from.Shifts != ""
	add := func(file []byte) {
		length += len(file)
		unfolds = unfolds || bytes.Contains(file, []byte("PK\x03\x04")) || bytes.ContainsRune(file, '&') && bytes.ContainsRune(file, '*') ||
			length > largeText || choiceOfNeeds.Match(file)
	}
	for _, text := range configMap.Data {
		add([]byte(text))
	}
	for _, data := range configMap.BinaryData {
		add(data)
	}
	return unfolds
}

// checkRoom refuses a problem whose status could not be stored beside its spec.
func (p *pass) checkRoom(ctx context.Context, s size) error {
	// A solution takes about 3 bytes for an operation and as many for its trip, before base64.
	bytesPerOperation := 10
	if in := p.whole.Spec.Instance; in != nil && in.Coupling() != "" {
		// It then has their starts too.
		bytesPerOperation = 18
	}
	needed := (s.operations + s.jobs) * bytesPerOperation
	room, err := p.roomInStatus(ctx)
	// The published schedule stays in the status beside it, until the run succeeds.
	if room -= jsonSize(p.whole.Status.Schedule); err == nil && needed > room {
		return failed(v1alpha1.ReasonInvalidSpec, fmt.Sprintf(
			"spec: the object is %d KiB too large to hold its status. Move the instance to a ConfigMap, and name it in spec.instanceFrom.",
			(needed-room)/1024+1))
	}
	return err
}

// roomInStatus returns how many bytes a status has for its solution or its schedule.
func (p *pass) roomInStatus(ctx context.Context) (int, error) {
	const (
		etcdLimit     = 1536 << 10
		restOfAStatus = 96 << 10
	)
	withoutStatus := *p.whole
	withoutStatus.Status = v1alpha1.SchedulingProblemStatus{}
	if size := jsonSize(&withoutStatus); size <= largeText {
		return etcdLimit - restOfAStatus - size, nil
	}
	// Our types drop the zeros and empty lists that were written, and those take room too.
	var stored unstructured.Unstructured
	stored.SetGroupVersionKind(problemKind)
	err := p.takeTurnIf(true)
	if err == nil {
		err = p.readCurrent(ctx, &stored)
	}
	delete(stored.Object, "status")
	return etcdLimit - restOfAStatus - jsonSize(&stored), err
}

func jsonSize[T v1alpha1.SchedulingProblem | v1alpha1.SolverPod | shop.Schedule | unstructured.Unstructured](value *T) int {
	text, _ := json.Marshal(value) // Its numbers are finite, so it has a JSON form.
	return len(text)
}
