package controllers

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime/schema"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/run/storage"
)

// +kubebuilder:rbac:groups=gamx.dev,resources=schedulingplans;schedulingplanparts,verbs=get;list;watch;create;patch;delete

// maxHistoryObjects bounds what a problem's plans take of etcd. It has room for the two that always stay.
const maxHistoryObjects = 2 * storage.MaxPlanObjects

// history is the metadata of a problem's plans and of their parts.
type history []metav1.PartialObjectMetadata

// planPrefix follows from the problem's name alone, since a restored problem has another UID. It
// leaves a plan's name short enough for a label.
func planPrefix(problem string) string {
	if len(problem) <= 50 {
		return problem + "-"
	}
	return shorten(problem, 39) + "-" + storage.Digest([]byte(problem))[:10] + "-"
}

func planName(p *v1alpha1.SchedulingProblem, number int64) string {
	return fmt.Sprint(planPrefix(p.Name), number)
}

// planNumber returns the number of the plan to which an object belongs, or 0 if that is another problem's.
func planNumber(p *v1alpha1.SchedulingProblem, object metav1.Object) int64 {
	digits, ours := strings.CutPrefix(object.GetLabels()[v1alpha1.LabelPlan], planPrefix(p.Name))
	number, err := strconv.ParseInt(digits, 10, 32)
	if !ours || err != nil || metav1.GetControllerOf(object) != nil && !metav1.IsControlledBy(object, p) {
		return 0
	}
	return number
}

// listHistory returns the objects of some kinds, the newest plan's first.
func (p *pass) listHistory(ctx context.Context, reader client.Reader, selector client.ListOption, kinds ...schema.GroupVersionKind) (found history, err error) {
	for _, kind := range kinds {
		var list metav1.PartialObjectMetadataList
		list.SetGroupVersionKind(kind.GroupVersion().WithKind(kind.Kind + "List"))
		if err := reader.List(ctx, &list, client.InNamespace(p.problem.Namespace), selector); err != nil {
			return nil, during("listing the problem's plans", err)
		}
		for _, object := range list.Items {
			if object.SetGroupVersionKind(kind); planNumber(p.problem, &object) > 0 {
				found = append(found, object)
			}
		}
	}
	slices.SortStableFunc(found, func(a, b metav1.PartialObjectMetadata) int {
		return cmp.Compare(planNumber(p.problem, &b), planNumber(p.problem, &a))
	})
	return found, nil
}

// startingPlans returns the numbers of the plans that the spec.initialPlan of any problem names.
func (p *pass) startingPlans(ctx context.Context, plans history) (numbers []int64, err error) {
	for _, plan := range plans {
		if number := planNumber(p.problem, &plan); plan.Kind == planKind.Kind && number < p.problem.Status.Plan.Number {
			var readers v1alpha1.SchedulingProblemList
			if err := p.client.List(ctx, &readers, client.InNamespace(plan.Namespace), client.MatchingFields{indexInitialPlan: plan.Name}, client.UnsafeDisableDeepCopy); err != nil {
				return nil, during("listing the problems that start from a plan", err)
			}
			if len(readers.Items) > 0 {
				numbers = append(numbers, number)
			}
		}
	}
	return numbers, nil
}

// adopt has plans that came from a backup go with their problem again. It follows the writing of the
// status, so a plan without an owner is one that the status may have to catch up with.
func (p *pass) adopt(ctx context.Context, plans history) error {
	for _, object := range plans {
		if metav1.IsControlledBy(&object, p.problem) {
			continue
		}
		patch, err := json.Marshal(map[string]metav1.ObjectMeta{"metadata": {ResourceVersion: object.ResourceVersion, OwnerReferences: ownedBy(p.problem)}})
		if err = cmp.Or(err, p.confirm(ctx)); err != nil {
			return err
		}
		if err := p.client.Patch(ctx, &object, client.RawPatch(types.MergePatchType, patch)); client.IgnoreNotFound(err) != nil && !apierrors.IsConflict(err) {
			return during("adopting "+p.describe(&object), err)
		}
	}
	return nil
}

// namePlan gives the plan of a run the next free number. A pass that failed to write the status may have taken it already.
func (p *pass) namePlan(ctx context.Context, known history, ref *v1alpha1.PlanRef) error {
	for ref.Number = p.problem.Status.Plan.Number + 1; ; ref.Number++ {
		ref.Name = planName(p.problem, ref.Number)
		taken, err := p.find(ctx, planKind, ref.Name)
		switch {
		case taken == nil:
			return err
		case !metav1.IsControlledBy(taken, p.problem) || taken.Labels[v1alpha1.LabelRun] != ref.Run:
		case slices.ContainsFunc(known, func(seen metav1.PartialObjectMetadata) bool { return seen.UID == taken.UID }):
			return nil
		default:
			return errStale // Somebody may have read that plan, so the status has to catch up with it.
		}
	}
}

const strayPart cause = "it is of another attempt at its plan"

// strayParts returns those that have a plan's label and are none of its own. A list by that label would hold them too.
func (h history) strayParts(ref *v1alpha1.PlanRef) (strays []client.Object) {
	own := partNames(ref)
	for i := range h {
		if part := &h[i]; part.Kind == planPartKind.Kind && part.Labels[v1alpha1.LabelPlan] == ref.Name && !slices.Contains(own, part.Name) {
			strays = append(strays, part)
		}
	}
	return strays
}

// prune drops stray parts and the oldest plans. The present one stays, and so does each that a spec starts from.
func (d *decision) prune() {
	present, sizes, digests := d.status.Plan.Number, map[int64]int{}, map[int64]string{}
	for _, object := range d.plans {
		number := planNumber(d.problem, &object)
		if sizes[number]++; object.Kind == planKind.Kind {
			digests[number] = object.Labels[labelDigest]
		}
	}
	stays, objects := append([]int64{present}, d.startingPlans...), 0
	for _, number := range stays {
		objects += sizes[number]
	}
	needed, limit := len(stays), int(ptr.Deref(d.spec.HistoryLimit, v1alpha1.DefaultHistoryLimit))
	for _, number := range slices.Backward(slices.Sorted(maps.Keys(sizes))) {
		if number < present && !slices.Contains(stays, number) {
			if objects += sizes[number]; len(stays) < limit && objects <= maxHistoryObjects {
				stays = append(stays, number)
			}
		}
	}
	if d.makesRoom() && !d.dropsRun() && len(stays) > needed {
		stays, d.status.Run.MadeRoomAt = stays[:len(stays)-1], new(metav1.NewTime(d.now))
	}
	for i := range d.plans {
		switch object, number := &d.plans[i], planNumber(d.problem, &d.plans[i]); {
		case number >= present:
		case !slices.Contains(stays, number):
			d.discard(object, "the history has no room for its plan")
		case digests[number] != "" && digests[number] != object.Labels[labelDigest]:
			d.discard(object, strayPart)
		}
	}
	if d.planIsWhole {
		for _, stray := range d.plans.strayParts(&d.status.Plan) {
			d.discard(stray, strayPart)
		}
	}
}

// makesRoom is so when a quota refuses a plan, and has had time to count the last one that went for it.
func (d *decision) makesRoom() bool {
	if d.refusal == nil || d.refusal.subject != subjectPlan || d.refusal.reason != v1alpha1.ReasonQuotaExceeded || d.status.Run == nil {
		return false
	}
	return !hasJustMadeRoom(d.status.Run, d.now)
}

func hasJustMadeRoom(run *v1alpha1.Run, now time.Time) bool {
	return run != nil && run.MadeRoomAt != nil && now.Sub(run.MadeRoomAt.Time) < shortestRetry
}

// runsWithRoomFor returns the runs of studies that have such an object of a plan, or have just made room for one. The oldest comes first.
func (p *pass) runsWithRoomFor(ctx context.Context, object client.Object) []v1alpha1.SchedulingProblem {
	_, isPart := object.(*v1alpha1.SchedulingPlanPart)
	runs := slices.DeleteFunc(p.problemsBeside(ctx, p.problem), func(run v1alpha1.SchedulingProblem) bool {
		holds := run.Status.Phase == v1alpha1.PhaseSucceeded && (!isPart || run.Status.Plan.Parts > 0)
		return studyOf(&run) == nil || run.DeletionTimestamp != nil || !holds && !hasJustMadeRoom(run.Status.Run, p.clock.Now())
	})
	slices.SortFunc(runs, func(a, b v1alpha1.SchedulingProblem) int {
		return cmp.Or(a.CreationTimestamp.Compare(b.CreationTimestamp.Time), cmp.Compare(a.Name, b.Name))
	})
	return runs
}

// dropsRun has a study give up a plan before any problem does, and reports whether one has any. The run's figures stay in the study's status.
func (d *decision) dropsRun() bool {
	for i, run := range d.rivals {
		if ended := run.Status.CompletionTime; ended != nil && d.now.Sub(ended.Time) >= timeToRecord {
			d.discard(&d.rivals[i], "another plan needs the room of its plan")
			d.status.Run.MadeRoomAt = new(metav1.NewTime(d.now))
			break
		}
	}
	return len(d.rivals) > 0
}
