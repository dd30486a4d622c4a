package planning

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"k8s.io/apimachinery/pkg/api/equality"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/input/manifest"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Problem is a SchedulingProblem that stands alone: its instance and its schedule are inline.
// Its methods change nothing, and return a new one instead.
type Problem struct {
	*v1alpha1.SchedulingProblem
	// lacksPlant says that all that is known of the plant came from flags, and mergedPlant that a plant's file added to it.
	lacksPlant, mergedPlant bool
	// past is that of the schedule in its status.
	past request.Past
	// place, if set, gives the line of a field.
	place func(path string) string
}

// ConfigMaps finds a ConfigMap in a problem's namespace.
type ConfigMaps func(name string) (request.ConfigMap, error)

// Read returns the problems of a file in any format, each valid. A reference to a ConfigMap is
// followed within the file.
func Read(file formats.File, options formats.Options) ([]Problem, error) {
	if !formats.IsManifest(file, options) {
		read, err := formats.ReadWithProgress(file, nil, options)
		if err != nil {
			return nil, err
		}
		p := Problem{SchedulingProblem: manifest.New(manifest.NameOfFile(file.Name, options.Instance), read.Instance)}
		p.Spec.Progress, p.lacksPlant, p.mergedPlant = read.Progress, !read.HasPlant, read.HasPlant
		name := file.Name
		p.place = func(string) string { return name }
		if err := Validate(&p.Spec); err != nil {
			return nil, fmt.Errorf("%s: %w", file.Name, err)
		}
		return []Problem{p}, nil
	}
	objects, err := request.Objects(file, options)
	if err != nil {
		return nil, err
	}
	problems, faults := make([]Problem, len(objects)), make([]error, len(objects))
	for i, object := range objects {
		problems[i], faults[i] = readObject(object, manifest.NameOfFile(file.Name, ""), options)
	}
	if err := errors.Join(faults...); err != nil {
		return nil, err
	}
	return problems, nil
}

func readObject(object request.Object, defaultName string, options formats.Options) (p Problem, err error) {
	complete := func(written *v1alpha1.SchedulingProblem) error {
		p, err = Complete(written, object.ConfigMap, options)
		return err
	}
	validate := func(written *v1alpha1.SchedulingProblem) shop.Faults { return faultsOf(&written.Spec) }
	if _, err := request.Decode(object, options, complete, validate); err != nil {
		return p, err
	}
	if options.KeepLines {
		p.place = object.Place
	}
	p.Name = cmp.Or(p.Name, strings.TrimSuffix(p.GenerateName, "-"), defaultName)
	if written := p.Name; !manifest.IsValidName(written) {
		p.Name = manifest.Name(written)
		tell(options, shop.Fault{Place: object.Place("metadata.name"), Path: "metadata.name", Cause: fmt.Sprintf("Kubernetes does not take %q, so it is read as %s", written, p.Name)})
	}
	return p, nil
}

func tell(options formats.Options, notes ...shop.Fault) {
	for _, note := range notes {
		if options.Note != nil {
			options.Note(note)
		}
	}
}

// Complete takes an object over. It replaces scheduleRef and instanceFrom by what they refer to, and
// applies the options. The result is still to be validated. After an error it has what could be read.
func Complete(object *v1alpha1.SchedulingProblem, configMaps ConfigMaps, options formats.Options) (Problem, error) {
	p := Problem{SchedulingProblem: object}
	p.APIVersion, p.Kind = request.APIVersion, request.Kind
	schedule, err := storage.LoadSchedule(&p.Status, func(name, key string) ([]byte, error) {
		holder, err := configMaps(name)
		return holder.BinaryData[key], err
	})
	if err != nil {
		return p, err
	}
	p.Status.Schedule, p.Status.ScheduleRef = schedule, nil
	if from := p.Spec.InstanceFrom; from != nil && p.Spec.Instance == nil {
		holder, err := configMaps(from.ConfigMapKeyRef.Name)
		if err != nil {
			return p, fmt.Errorf("spec.instanceFrom: %w", err)
		}
		spec := Request(&p.Spec)
		if options.Frozen {
			spec.FrozenUntil = new(shop.Time)
		}
		read, err := spec.ReadSource(holder)
		if err != nil {
			return p, err
		}
		tell(options, read.Notes...)
		for i := 0; options.Tell != nil && i < len(read.Summary); i++ {
			options.Tell(read.Summary[i])
		}
		p.Spec.Instance, p.Spec.Progress, p.Spec.Pinned, p.Spec.InstanceFrom, p.mergedPlant = read.Instance, read.Progress, read.Pinned, nil, read.HasPlant
	}
	origin := cmp.Or(p.Status.ScheduleOrigin, &v1alpha1.ScheduleOrigin{})
	p.mergedPlant = options.Plant != nil || p.mergedPlant || origin.PlantMerged
	// The options are about to replace the spec's report, which is all that a stored result has of its past.
	if p.past = Request(&p.Spec).Past(); !p.isCurrent() {
		p.past = request.Past{Dating: p.past.Dating}
	}
	if p.past.StepKeys = cmp.Or(origin.StepKeys, p.past.StepKeys); origin.Now != nil || origin.FrozenUntil > 0 {
		p.past.Dating, p.past.Now, p.past.FrozenUntil = p.Status.ScheduleClock, origin.Now, origin.FrozenUntil
	}
	if p.Spec.Instance == nil || !options.ChangeInstance() {
		return p, nil
	}
	options.Solved = p.Status.Schedule != nil
	read, err := formats.Amend(p.Spec.Instance, p.Spec.Progress, options)
	if err != nil {
		return p, err
	}
	if !equality.Semantic.DeepEqual(read.Instance, p.Spec.Instance) || !equality.Semantic.DeepEqual(read.Progress, p.Spec.Progress) {
		p.Status = p.scheduleAlone()
	}
	p.Spec.Instance, p.Spec.Progress = read.Instance, read.Progress
	return p, nil
}

// scheduleAlone is the status without what it claims of a spec that is about to change.
func (p Problem) scheduleAlone() v1alpha1.SchedulingProblemStatus {
	if p.Status.Schedule == nil {
		return v1alpha1.SchedulingProblemStatus{}
	}
	return v1alpha1.SchedulingProblemStatus{Schedule: p.Status.Schedule, ScheduleClock: p.scheduleClock(), ScheduleOrigin: p.Status.ScheduleOrigin}
}

// scheduleClock is the instance's for a status that names none.
func (p Problem) scheduleClock() *shop.Clock {
	if p.Spec.Instance == nil {
		return p.Status.ScheduleClock
	}
	return cmp.Or(p.Status.ScheduleClock, p.Spec.Instance.Clock)
}

// copied returns a problem whose fields can be replaced. What they point to is shared, and never changed.
func (p Problem) copied() Problem {
	p.SchedulingProblem = new(*p.SchedulingProblem)
	return p
}

// WithSchedule returns the problem with another schedule, of which nothing is claimed.
func (p Problem) WithSchedule(other Previous) Problem {
	p = p.copied()
	p.Status = v1alpha1.SchedulingProblemStatus{Schedule: other.On(p.Spec.Instance.Clock), ScheduleOrigin: p.Status.ScheduleOrigin}
	return p
}
