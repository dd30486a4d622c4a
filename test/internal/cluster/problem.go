package cluster

import (
	"fmt"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Forever is a time limit that no test waits for.
const Forever = 3600

// Problem returns a problem, not yet created, that uses up its time limit: the lower bound of a
// square shop lies far below its optimum. Its pods take a fifth of a CPU, so that many fit a node.
func (n *Namespace) Problem(name string, seconds int32) *v1alpha1.SchedulingProblem {
	return &v1alpha1.SchedulingProblem{
		TypeMeta:   metav1.TypeMeta{APIVersion: v1alpha1.GroupVersion.String(), Kind: v1alpha1.SchedulingProblemKind},
		ObjectMeta: n.Meta(name),
		Spec: v1alpha1.SchedulingProblemSpec{
			Instance:         shopgen.Plant(1, shopgen.Size{Jobs: 15, Steps: 15, Machines: 15, Vehicles: 5}),
			TimeLimitSeconds: &seconds,
			Solver: &v1alpha1.SolverPod{Resources: &v1alpha1.Resources{
				Requests: map[corev1.ResourceName]v1alpha1.Quantity{corev1.ResourceCPU: "20m"},
				Limits:   map[corev1.ResourceName]v1alpha1.Quantity{corev1.ResourceCPU: "200m"},
			}},
		},
	}
}

// Trivial returns a problem whose first schedule is optimal, as it has one job.
func (n *Namespace) Trivial(name string) *v1alpha1.SchedulingProblem {
	p := n.Problem(name, Forever)
	p.Spec.Instance = shopgen.Plant(1, shopgen.Size{Jobs: 1, Steps: 3, Machines: 3})
	return p
}

// Start creates a problem. Until the test ends, each change to a problem in the namespace is
// checked against what must always hold.
func (n *Namespace) Start(p *v1alpha1.SchedulingProblem) *v1alpha1.SchedulingProblem {
	n.t.Helper()
	n.Witness()
	n.Create(p)
	return p
}

// Ready returns the problem's Ready condition, or an empty one.
func Ready(p *v1alpha1.SchedulingProblem) metav1.Condition {
	if ready := meta.FindStatusCondition(p.Status.Conditions, v1alpha1.ConditionReady); ready != nil {
		return *ready
	}
	return metav1.Condition{}
}

// Await reads the problem into p until its status describes its spec and holds is true.
func (n *Namespace) Await(p *v1alpha1.SchedulingProblem, what string, holds func() bool) {
	n.t.Helper()
	n.Eventually(p.Name+" "+what, func() error {
		current := &v1alpha1.SchedulingProblem{ObjectMeta: n.Meta(p.Name)}
		if err := n.Refresh(current); err != nil {
			return err
		}
		*p = *current
		if p.Status.ObservedGeneration != p.Generation || !holds() {
			return fmt.Errorf("it is %s, %s: %s", p.Status.Phase, Ready(p).Reason, Ready(p).Message)
		}
		return nil
	})
}

// AwaitReason waits for a phase and a reason, and returns the message.
func (n *Namespace) AwaitReason(p *v1alpha1.SchedulingProblem, phase v1alpha1.Phase, reason string) string {
	n.t.Helper()
	n.Await(p, fmt.Sprintf("to be %s with %s", phase, reason), func() bool {
		return p.Status.Phase == phase && Ready(p).Reason == reason
	})
	return Ready(p).Message
}

// AwaitBest waits until a running problem shows a makespan, and returns it.
func (n *Namespace) AwaitBest(p *v1alpha1.SchedulingProblem) shop.Time {
	n.t.Helper()
	n.Await(p, "to run and show a makespan", func() bool {
		return p.Status.Phase == v1alpha1.PhaseRunning && p.Status.BestMakespan != nil
	})
	return *p.Status.BestMakespan
}

// AwaitSolved waits for the problem to finish. It has to succeed, with a feasible schedule of the
// makespan that it states, which is returned.
func (n *Namespace) AwaitSolved(p *v1alpha1.SchedulingProblem) *shop.Schedule {
	n.t.Helper()
	n.Await(p, "to finish", func() bool { return p.Status.Phase.Finished() })
	if ready := Ready(p); ready.Status != metav1.ConditionTrue {
		n.t.Fatalf("%s is not Ready: %s: %s", p.Name, ready.Reason, ready.Message)
	}
	schedule, err := storage.LoadSchedule(&p.Status, func(name, key string) ([]byte, error) {
		configMap := &corev1.ConfigMap{ObjectMeta: n.Meta(name)}
		err := n.Refresh(configMap)
		return configMap.BinaryData[key], err
	})
	n.Must(err)
	if schedule == nil {
		n.t.Fatalf("%s is Ready without a schedule", p.Name)
	}
	if p.Spec.Instance != nil {
		// The frozen past is that of a schedule which the problem no longer has.
		floor := shop.Floor{Progress: p.Spec.Progress, Pinned: planning.Options(&p.Spec).Pinned}
		score, err := floor.Check(p.Spec.Instance, schedule)
		n.Must(err)
		if score.Makespan != *p.Status.BestMakespan {
			n.t.Errorf("%s states makespan %v for a schedule of %v", p.Name, *p.Status.BestMakespan, score.Makespan)
		}
	}
	return schedule
}

// AwaitTimeLimit is [Namespace.AwaitSolved] for a problem that has to end in its first run, having
// used its time, and no worse than an earlier makespan. It sets no upper limit on the time, which
// goes on while a pod waits to report.
func (n *Namespace) AwaitTimeLimit(p *v1alpha1.SchedulingProblem, earlier shop.Time) {
	n.t.Helper()
	n.AwaitSolved(p)
	status, limit := p.Status, float64(*p.Spec.TimeLimitSeconds)
	if status.StopReason != v1alpha1.StopTimeLimit || status.SolvingSeconds < limit-1 {
		n.t.Errorf("stopped with %s after %v s; want TimeLimit after %v s", status.StopReason, status.SolvingSeconds, limit)
	}
	if *status.BestMakespan > earlier {
		n.t.Errorf("the makespan is %v, and was %v before", *status.BestMakespan, earlier)
	}
	if status.Run.Number != 1 {
		n.t.Errorf("it took %d runs", status.Run.Number)
	}
}
