//go:build e2e

package e2e

import (
	"reflect"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/solver/shop"
	"github.com/gamx-dev/gamx/test/internal/cluster"
)

func TestAReplanKeepsWhatHasStarted(t *testing.T) {
	ns := together(t)
	p := ns.Problem("day", 3)
	p.Spec.Instance, p.Spec.Objective = shopgen.Workshop(1, 60), shop.TotalTardiness
	morning := ns.AwaitSolved(ns.Start(p))
	now := shop.Time(int(*p.Status.BestMakespan / 3))
	started := slices.DeleteFunc(slices.Clone(morning.Operations), func(op shop.ScheduledOperation) bool { return op.Start >= now })

	// A breakdown under a frozen operation is refused, and costs the planner nothing.
	instance := p.Spec.Instance.DeepCopy()
	frozen := started[slices.IndexFunc(started, func(op shop.ScheduledOperation) bool { return op.End > op.Start })]
	ns.Patch(p, func() {
		p.Spec.FrozenUntil = &now
		breakDown(p.Spec.Instance, frozen.Machine, shop.Window{Start: frozen.Start, End: frozen.End})
	})
	expectText(t, ns.AwaitReason(p, v1alpha1.PhaseFailed, v1alpha1.ReasonFrozenConflict), frozen.Job, frozen.Machine, "frozenUntil to")
	expectPublished(t, p, morning)

	// This one hits the operation that was to start last.
	last := slices.MaxFunc(morning.Operations, func(a, b shop.ScheduledOperation) int { return int(a.Start.Millis() - b.Start.Millis()) })
	rush := *instance.Jobs[0].DeepCopy()
	rush.Name, rush.Release, rush.Due, rush.Weight = "rush", 0, &now, new(10.0)
	instance.Jobs = append(instance.Jobs, rush)
	breakDown(instance, last.Machine, shop.Window{Start: last.Start, End: last.End + 30})
	ns.Patch(p, func() { p.Spec.Instance = instance })
	noon := ns.AwaitSolved(p)

	ns.Must(shop.CheckFrozen(instance, morning, now, noon))
	for _, op := range started {
		if !slices.ContainsFunc(noon.Operations, func(o shop.ScheduledOperation) bool { return reflect.DeepEqual(o, op) }) {
			t.Errorf("%+v had started, and has moved", op)
		}
	}
	for _, trip := range morning.Trips {
		if trip.Start < now && !slices.Contains(noon.Trips, trip) {
			t.Errorf("%+v had started, and has moved", trip)
		}
	}
	if moved := p.Status.MovedEntries; moved == nil || *moved == 0 || int(*moved) != shop.Moved(morning, noon) {
		t.Errorf("movedEntries is %v; want %d", ptr.Deref(moved, -1), shop.Moved(morning, noon))
	}
}

func TestThePublishedScheduleOutlivesLaterRunsAndTheOperator(t *testing.T) {
	ns := alone(t)
	p := ns.Problem("day", 1)
	p.Spec.Instance = shopgen.Workshop(1, 200)
	morning := ns.AwaitSolved(ns.Start(p))
	now := shop.Time(int(*p.Status.BestMakespan / 3))
	addJob := func(name string) {
		job := *p.Spec.Instance.Jobs[0].DeepCopy()
		job.Name = name
		p.Spec.Instance.Jobs = append(p.Spec.Instance.Jobs, job)
	}

	t.Log("A run that freezes nothing finds a schedule of its own, and is cut short by two quick edits.")
	ns.Patch(p, func() { addJob("first"); p.Spec.TimeLimitSeconds = new(int32(cluster.Forever)) })
	ns.AwaitBest(p)
	ns.Patch(p, func() { addJob("second"); p.Spec.FrozenUntil = &now })
	ns.Patch(p, func() { addJob("third"); ns.HoldPods(p); p.Spec.StartDeadlineSeconds = new(int32(1)) })
	ns.AwaitReason(p, v1alpha1.PhaseFailed, v1alpha1.ReasonStartDeadlineExceeded)
	expectPublished(t, p, morning)

	t.Log("A job that has begun is removed.")
	instance := p.Spec.Instance.DeepCopy()
	begun := slices.MinFunc(morning.Operations, func(a, b shop.ScheduledOperation) int { return int(a.Start.Millis() - b.Start.Millis()) })
	ns.Patch(p, func() {
		p.Spec.Instance.Jobs = slices.DeleteFunc(p.Spec.Instance.Jobs, func(job shop.Job) bool { return job.Name == begun.Job })
	})
	expectText(t, ns.AwaitReason(p, v1alpha1.PhaseFailed, v1alpha1.ReasonFrozenConflict), begun.Job, "frozenUntil")
	expectPublished(t, p, morning)

	t.Log("The way out, with another operator.")
	leader := ns.Leader()
	ns.Delete(leader)
	ns.Leader(leader.Name)
	ns.Patch(p, func() {
		p.Spec.Instance, p.Spec.TimeLimitSeconds, p.Spec.StartDeadlineSeconds, p.Spec.Solver.NodeSelector = instance, new(int32(1)), nil, nil
	})
	ns.Must(shop.CheckFrozen(instance, morning, now, ns.AwaitSolved(p)))
}

func TestAProblemThatIsCreatedAgainDoesNotPlanItsPastAgain(t *testing.T) {
	ns := together(t)
	p := ns.Trivial("recreated")
	p.Spec.FrozenUntil = new(shop.Time(120))
	expectText(t, ns.AwaitReason(ns.Start(p), v1alpha1.PhaseFailed, v1alpha1.ReasonFrozenConflict), "no previous schedule to freeze")
}

func expectPublished(t *testing.T, p *v1alpha1.SchedulingProblem, want *shop.Schedule) {
	t.Helper()
	if diff := cmp.Diff(want, p.Status.Schedule); diff != "" {
		t.Errorf("the published schedule has changed (-want +got):\n%s", diff)
	}
}

func breakDown(instance *shop.Instance, machine string, window shop.Window) {
	broken := &instance.Machines[slices.IndexFunc(instance.Machines, func(m shop.Machine) bool { return m.Name == machine })]
	broken.Downtime = append(broken.Downtime, window)
}
