package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	toolscache "k8s.io/client-go/tools/cache"
	"sigs.k8s.io/controller-runtime/pkg/cache"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/solver/shop"
	"github.com/gamx-dev/gamx/test/internal/health"
)

// witness sees each version of each problem in a namespace.
type witness struct {
	mutex  sync.Mutex
	writes map[types.UID]int
	faults []error
}

// Witness makes the test fail if a problem in the namespace ever changes as it must not.
func (n *Namespace) Witness() {
	n.t.Helper()
	if n.witness != nil {
		return
	}
	w := &witness{writes: map[types.UID]int{}}
	n.witness = w
	OnChange(n, &v1alpha1.SchedulingProblem{}, w.observe)
	n.t.Cleanup(func() {
		w.mutex.Lock()
		defer w.mutex.Unlock()
		if err := errors.Join(w.faults...); err != nil {
			n.t.Error(err)
		}
	})
}

// StatusWrites counts the changes to a problem that left its spec alone.
func (n *Namespace) StatusWrites(p *v1alpha1.SchedulingProblem) int {
	n.witness.mutex.Lock()
	defer n.witness.mutex.Unlock()
	return n.witness.writes[p.UID]
}

func (w *witness) observe(before, after *v1alpha1.SchedulingProblem) {
	if before == nil || before.UID != after.UID || before.ResourceVersion == after.ResourceVersion {
		return
	}
	err := checkChange(before, after)
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if before.Generation == after.Generation {
		w.writes[after.UID]++
	}
	if err != nil {
		w.faults = append(w.faults, fmt.Errorf("%s, %s with %s: %w", after.Name, after.Status.Phase, Ready(after).Reason, err))
	}
}

func checkChange(before, after *v1alpha1.SchedulingProblem) error {
	was, is := &before.Status, &after.Status
	if earlier, had := planning.Score(was); had && was.Run != nil && is.Run != nil && was.Run.Name == is.Run.Name && is.Run.State != v1alpha1.RunSuperseded {
		if score, has := planning.Score(is); !has || earlier.Better(score, cmp.Or(is.Objective, before.Spec.Objective, shop.Makespan)) {
			return fmt.Errorf("the run's best went from %+v to %+v", earlier, score)
		}
	}
	if (was.Schedule != nil || was.ScheduleRef != nil) && is.Schedule == nil && is.ScheduleRef == nil && is.Plan.Name == "" || is.Plan.Number < was.Plan.Number {
		return errors.New("the schedule was lost")
	}
	if Ready(after).Status == metav1.ConditionTrue && is.Phase != v1alpha1.PhaseSucceeded {
		return errors.New("it is Ready without having succeeded")
	}
	verdict, err := health.Judge(after)
	if err != nil {
		return err
	}
	done := is.Phase == v1alpha1.PhaseSucceeded && is.ObservedGeneration == after.Generation && after.DeletionTimestamp == nil
	if !verdict.Agrees() || (verdict.Argo == "Healthy") != done {
		return fmt.Errorf("its health is %+v", verdict)
	}
	return nil
}

// OnChange calls observe, one call at a time until the test ends, for each new version of each
// object of a kind in the namespace. The first version of an object has nil before it.
func OnChange[T client.Object](n *Namespace, kind T, observe func(before, after T)) {
	n.t.Helper()
	objects, err := cache.New(n.Config, cache.Options{Scheme: n.Client.Scheme(), DefaultNamespaces: map[string]cache.Config{n.Name: {}}})
	n.Must(err)
	ctx, stop := context.WithCancel(n.Context())
	var running sync.WaitGroup
	n.t.Cleanup(func() { stop(); running.Wait() })
	informer, err := objects.GetInformer(ctx, kind)
	n.Must(err)
	var none T
	_, err = informer.AddEventHandler(toolscache.ResourceEventHandlerFuncs{
		AddFunc:    func(after any) { observe(none, after.(T)) },
		UpdateFunc: func(before, after any) { observe(before.(T), after.(T)) },
	})
	n.Must(err)
	running.Go(func() {
		if err := objects.Start(ctx); err != nil {
			n.t.Error(err)
		}
	})
	objects.WaitForCacheSync(ctx)
}
