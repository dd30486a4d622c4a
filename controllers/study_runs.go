package controllers

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/internal/run/storage"
)

// maxFailedRuns is how many failed runs stay, for their events and logs. Each keeps its input twice.
const maxFailedRuns = 10

// slot is the place of one run in the status.
type slot struct {
	// name is that of its problem, and of the ConfigMap with that problem's input.
	name      string
	base, row *v1alpha1.VariantStatus
	index     int
}

func (s *studyPass) slots() (slots []slot) {
	variants := map[string]string{}
	for _, v := range s.study.Spec.Variants {
		variants[v.Name] = request.Digest(v)
	}
	var base *v1alpha1.VariantStatus
	for i := range s.study.Status.Variants {
		row := &s.study.Status.Variants[i]
		if row.Name == v1alpha1.BaseVariant {
			base = row
		}
		for index, run := range row.Runs {
			slots = append(slots, slot{s.childName(row.Name, base.Problem, base.Basis.SearchDigest, variants[row.Name], run.Seed), base, row, index})
		}
	}
	return slots
}

// podsDigest covers what a slot's name leaves out: the settings of its pods, and the study's labels for Kueue.
func (s *studyPass) podsDigest(slot slot) string {
	return request.Digest([]any{slot.base.Basis.Digest, kueueLabels(s.study)})
}

// observeRuns sets aside the runs that have to go whatever the status says. One that had not ended is made again.
func (s *studyPass) observeRuns(ctx context.Context) error {
	var owned v1alpha1.SchedulingProblemList
	if err := s.listOwned(ctx, &owned); err != nil {
		return err
	}
	slices.SortFunc(owned.Items, func(a, b v1alpha1.SchedulingProblem) int { return cmp.Compare(a.Name, b.Name) })
	s.runs = map[string]*v1alpha1.SchedulingProblem{}
	oneWaits := false
	for i := range owned.Items {
		var why cause
		switch p := &owned.Items[i]; {
		case p.DeletionTimestamp != nil:
		case p.Generation > 1:
			why = "it was edited, and so answers another question"
		case s.suspended() && !p.Status.Phase.Finished():
			why = "spec.suspend is true"
		case reasonOf(&p.Status) == v1alpha1.ReasonInstanceNotFound:
			why = "its input is lost"
		case awaitsRun(&p.Status) && oneWaits:
			// Under a quota on ConfigMaps, the runs' inputs could leave no room for any snapshot.
			why = "another run needs its room"
		default:
			s.runs[p.Name], oneWaits = p, oneWaits || awaitsRun(&p.Status)
		}
		if why != "" {
			s.obsolete = append(s.obsolete, removal{&owned.Items[i], why})
		}
	}
	return nil
}

// record copies each run's phase and figures to the status, where an ended run's stay. It returns the slots that have no run.
func (s *studyPass) record() (unbegun []slot) {
	for _, slot := range s.slots() {
		switch run, p := &slot.row.Runs[slot.index], s.runs[slot.name]; {
		case run.Phase.Finished():
			if p == nil {
				run.Plan = ""
			}
		case p != nil && !solved(&p.Status) && p.Status.Phase != v1alpha1.PhaseRunning && p.Labels[labelDigest] != s.podsDigest(slot):
			s.obsolete = append(s.obsolete, removal{p, "the settings of its pods, or a label for Kueue, have changed"})
			delete(s.runs, slot.name)
			fallthrough
		case p == nil:
			run.Phase, unbegun = v1alpha1.PhasePending, append(unbegun, slot)
		case !p.Status.Phase.Finished():
			run.Phase, s.open = cmp.Or(p.Status.Phase, v1alpha1.PhasePending), append(s.open, p)
		case p.Status.Phase == v1alpha1.PhaseFailed:
			planning.FailRun(slot.row, slot.index, readyOf(&p.Status).Message)
		case p.Status.StopReason == v1alpha1.StopInterrupted:
			planning.FailRun(slot.row, slot.index, "The search was cut short, and so is no match for the others. See `kubectl describe sp/"+p.Name+"`.")
		default:
			planning.SetRun(run, &p.Status)
		}
	}
	return unbegun
}

// launch begins runs in their order, as far as spec.parallelism and the ceilings have room, and while each can have its snapshot.
func (s *studyPass) launch(ctx context.Context, unbegun []slot) error {
	underWay, most := len(s.open), int(ptr.Deref(s.study.Spec.Parallelism, v1alpha1.DefaultStudyParallelism))
	if slices.ContainsFunc(s.open, func(p *v1alpha1.SchedulingProblem) bool { return awaitsRun(&p.Status) }) {
		return nil
	}
	for ; underWay < most && len(unbegun) > 0; unbegun = unbegun[1:] {
		err := s.start(ctx, unbegun[0], underWay)
		if errors.Is(err, errAtCeiling) {
			return nil
		} else if isLost(err) {
			s.event(s.study, corev1.EventTypeWarning, v1alpha1.ReasonInstanceNotFound, "The study begins again, since the stored input of a problem is lost: "+err.Error())
			s.begin(s.study.Status.RequestDigest)
			return nil
		} else if err != nil {
			return err
		}
		if s.needed[unbegun[0].name] {
			underWay++
		}
	}
	return nil
}

var errAtCeiling = errors.New("the runs under way leave no room below the ceilings")

// start creates a slot's input and its problem, or records the fault of its variant.
func (s *studyPass) start(ctx context.Context, slot slot, underWay int) error {
	if slot.row.Runs[slot.index].Phase.Finished() {
		return nil // It has failed with an earlier seed.
	}
	// The cache may lack a run that the last pass has created.
	existing := metadataOf(problemKind)
	switch err := s.live.Get(ctx, s.key(slot.name), existing); {
	case err == nil && !metav1.IsControlledBy(existing, s.study):
		return s.foreign(subjectRun, existing)
	case !apierrors.IsNotFound(err):
		s.needed[slot.name] = true
		return during("looking for "+slot.name, err)
	}
	if err := s.takeTurn(); err != nil {
		return err
	}
	base, err := s.openBase(ctx, slot.base)
	if err != nil {
		return err
	}
	// A run that is above a ceiling by itself has to begin, and fails with that cause.
	if underWay > 0 && !s.config.admitsRuns(base, underWay+1) {
		return errAtCeiling
	}
	var packed []byte
	spec, fault := planning.StudyRunSpec(base.spec, &s.study.Spec, slot.row.Name, slot.row.Runs[slot.index].Seed)
	if fault == nil {
		packed, fault = packInput(withoutPods(spec))
	}
	if fault != nil {
		planning.FailRest(slot.row, slot.index, fault)
		return nil // A bad variant fails alone.
	}
	if err := s.storeInput(ctx, slot.name, map[string]string{v1alpha1.LabelInput: "true"}, packed); err != nil {
		return err
	}
	s.needed[slot.name] = true
	// The problem stays small, since etcd stores all of it again with each write to its status.
	spec.Instance, spec.InitialSchedule, spec.Progress, spec.Pinned, spec.Start = nil, nil, nil, nil, request.Cold
	spec.InstanceFrom = &v1alpha1.InstanceSource{ConfigMapKeyRef: v1alpha1.ConfigMapKeyRef{Name: slot.name, Key: storage.SnapshotKey}}
	labels := merge(base.queue, kueueLabels(s.study), map[string]string{v1alpha1.LabelVariant: slot.row.Name, labelDigest: s.podsDigest(slot)})
	err = s.createObject(ctx, &v1alpha1.SchedulingProblem{ObjectMeta: s.childMeta(slot.name, labels), Spec: spec})
	return during("creating the problem "+slot.name, asRefusal(subjectRun, err))
}

// collectRuns sets aside the runs that the status has no place for, and notes the ConfigMaps that the others need.
func (s *studyPass) collectRuns() {
	status, placed := &s.study.Status, map[string]bool{}
	for _, slot := range s.slots() {
		if placed[slot.name] = true; !slot.row.Runs[slot.index].Phase.Finished() {
			s.needed[s.baseName(slot.base)] = true
		}
	}
	failures := 0
	for _, name := range slices.Sorted(maps.Keys(s.runs)) {
		p := s.runs[name]
		if p.Status.Phase == v1alpha1.PhaseFailed && placed[name] {
			failures++
		}
		switch {
		// Until all bases are taken, a run of an earlier spec may still turn out to be of this one.
		case status.StartTime != nil && !placed[name]:
			s.obsolete = append(s.obsolete, removal{p, "the study has no such run any more"})
		case status.Phase.Finished() && !p.Status.Phase.Finished():
			s.obsolete = append(s.obsolete, removal{p, "the study has ended"})
		case p.Status.Phase == v1alpha1.PhaseFailed && failures > maxFailedRuns:
			s.obsolete = append(s.obsolete, removal{p, "enough failed runs stay"})
		case p.Status.Phase != v1alpha1.PhaseSucceeded:
			s.needed[name] = true // After that, the plan has the input.
		}
	}
}
