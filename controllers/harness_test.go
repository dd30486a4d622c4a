package controllers

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/fields"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/client-go/tools/events"
	clocktesting "k8s.io/utils/clock/testing"
	kstatus "sigs.k8s.io/cli-utils/pkg/kstatus/status"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/client/interceptor"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/run/testcluster"
	"github.com/gamx-dev/gamx/solver/shop"
)

func TestMain(m *testing.M) { testcluster.Main(m) }

var must = testcluster.Must

// harness steps the reconciler by hand against a real API server, with a clock of its own. Its
// stand-in for the cache reads through to the server, unless it is told to lag.
type harness struct {
	testcluster.Cluster
	t      *testing.T
	name   string
	clock  *clocktesting.FakePassiveClock
	events *events.FakeRecorder
	r      *reconciler

	// writes lists the operator's writes, such as "create Job".
	writes []string
	// sabotage may fail a write, before or after it is made.
	sabotage func(write string, do func() error) error
	// lagging names the kinds for which the cache gives what it gave last.
	lagging map[string]bool
	cached  map[string]runtime.Object
}

func newHarness(t *testing.T) *harness {
	t.Parallel()
	h := &harness{
		Cluster: testcluster.New(t), t: t, name: "cell", events: events.NewFakeRecorder(10_000),
		clock: clocktesting.NewFakePassiveClock(time.Now().Truncate(time.Second)), cached: map[string]runtime.Object{},
	}
	h.restartOperator()
	return h
}

// plant is too hard for its bound to be met, so that no report ends a run by accident.
func plant() *shop.Instance {
	return shopgen.Plant(1, shopgen.Size{Jobs: 10, Steps: 6, Machines: 6, Vehicles: 3})
}

func (h *harness) restartOperator() {
	h.r = &reconciler{
		config: Config{Image: "localhost/gamx:test", PullPolicy: corev1.PullNever},
		live:   h.Client, clock: h.clock, recorder: h.events, metrics: newMetrics(),
		client: interceptor.NewClient(h.Client, interceptor.Funcs{
			Get: func(ctx context.Context, c client.WithWatch, key client.ObjectKey, object client.Object, _ ...client.GetOption) error {
				return h.read(object, key.Name, func() error { return c.Get(ctx, key, object) })
			},
			List: func(ctx context.Context, c client.WithWatch, list client.ObjectList, given ...client.ListOption) error {
				options := new(client.ListOptions).ApplyOptions(given)
				options.FieldSelector = cmp.Or(options.FieldSelector, fields.Everything())
				if plan, ok := options.FieldSelector.RequiresExactMatch(indexInitialPlan); ok {
					problems := list.(*v1alpha1.SchedulingProblemList)
					err := c.List(ctx, problems, client.InNamespace(options.Namespace))
					problems.Items = slices.DeleteFunc(problems.Items, func(p v1alpha1.SchedulingProblem) bool { return p.Spec.InitialPlan != plan })
					return err
				}
				if uid, ok := options.FieldSelector.RequiresExactMatch(indexStudyUID); ok {
					return h.read(list, uid, func() error { return listOfStudy(ctx, c, list, options.Namespace, uid) })
				}
				for _, label := range []string{indexProblemUID, indexProblem} {
					if value, ok := options.FieldSelector.RequiresExactMatch(label); ok {
						given = []client.ListOption{client.InNamespace(options.Namespace), client.MatchingLabels{label: value}}
					}
				}
				return h.read(list, "", func() error { return c.List(ctx, list, given...) })
			},
			Create: func(ctx context.Context, c client.WithWatch, object client.Object, options ...client.CreateOption) error {
				return h.write("create "+h.kind(object), func() error { return c.Create(ctx, object, options...) })
			},
			Update: func(ctx context.Context, c client.WithWatch, object client.Object, options ...client.UpdateOption) error {
				h.t.Errorf("the operator updates the %s %s", h.kind(object), object.GetName())
				return c.Update(ctx, object, options...)
			},
			Patch: func(ctx context.Context, c client.WithWatch, object client.Object, patch client.Patch, options ...client.PatchOption) error {
				if !strings.HasPrefix(h.kind(object), v1alpha1.SchedulingPlanKind) {
					h.t.Errorf("the operator patches the %s %s", h.kind(object), object.GetName())
				}
				return h.write("adopt "+h.kind(object), func() error { return c.Patch(ctx, object, patch, options...) })
			},
			Delete: func(ctx context.Context, c client.WithWatch, object client.Object, options ...client.DeleteOption) error {
				return h.write("delete "+h.kind(object), func() error { return c.Delete(ctx, object, options...) })
			},
			SubResourcePatch: func(ctx context.Context, c client.Client, _ string, object client.Object, patch client.Patch, options ...client.SubResourcePatchOption) error {
				if len(new(client.SubResourcePatchOptions).ApplyOptions(options).DryRun) > 0 {
					return c.Status().Patch(ctx, object, patch, options...)
				}
				return h.write("status", func() error { return c.Status().Patch(ctx, object, patch) })
			},
		}),
	}
}

func (h *harness) kind(object runtime.Object) string {
	kind, err := h.Client.GroupVersionKindFor(object)
	must(h.t, err)
	return strings.TrimSuffix(kind.Kind, "List")
}

func (h *harness) read(into runtime.Object, name string, do func() error) error {
	kind := h.kind(into)
	if old := h.cached[kind+"/"+name]; h.lagging[kind] && old != nil {
		reflect.ValueOf(into).Elem().Set(reflect.ValueOf(old.DeepCopyObject()).Elem())
		return nil
	}
	transform := func(object runtime.Object) error {
		_, err := slim(object)
		return err
	}
	if err := do(); err != nil {
		return err
	}
	if meta.IsListType(into) {
		must(h.t, meta.EachListItem(into, transform))
	} else {
		must(h.t, transform(into))
	}
	h.cached[kind+"/"+name] = into.DeepCopyObject()
	return nil
}

func (h *harness) write(what string, do func() error) error {
	h.writes = append(h.writes, what)
	if h.sabotage != nil {
		return h.sabotage(what, do)
	}
	return do()
}

var errSabotage = errors.New("the connection broke")

func (h *harness) key(name string) client.ObjectKey {
	return client.ObjectKey{Namespace: h.Namespace, Name: name}
}

func (h *harness) pass() (reconcile.Result, error) {
	return h.r.Reconcile(h.t.Context(), reconcile.Request{NamespacedName: h.key(h.name)})
}

// settle reconciles until a pass writes nothing, which every state of every test must thus
// reach. It returns the alarm that is then set.
func (h *harness) settle() time.Duration {
	h.t.Helper()
	for range 8 {
		before := len(h.writes)
		result, err := h.pass()
		if errors.Is(err, errSabotage) {
			continue
		}
		must(h.t, err)
		if len(h.writes) == before {
			return result.RequeueAfter
		}
	}
	h.t.Fatalf("the passes do not stop writing: %v", h.writes)
	return 0
}

func (h *harness) wait(d time.Duration) { h.clock.SetTime(h.clock.Now().Add(d)) }

func (h *harness) apply(spec v1alpha1.SchedulingProblemSpec) {
	h.t.Helper()
	if spec.Instance == nil && spec.InstanceFrom == nil {
		spec.Instance = plant()
	}
	must(h.t, h.Client.Create(h.t.Context(), &v1alpha1.SchedulingProblem{
		ObjectMeta: metav1.ObjectMeta{Namespace: h.Namespace, Name: h.name}, Spec: spec,
	}))
}

func (h *harness) edit(change func(*v1alpha1.SchedulingProblemSpec)) {
	h.t.Helper()
	p := h.problem()
	change(&p.Spec)
	must(h.t, h.Client.Update(h.t.Context(), p))
}

func (h *harness) problem() *v1alpha1.SchedulingProblem {
	h.t.Helper()
	var p v1alpha1.SchedulingProblem
	must(h.t, h.Client.Get(h.t.Context(), h.key(h.name), &p))
	return &p
}

func (h *harness) status() *v1alpha1.SchedulingProblemStatus { return &h.problem().Status }

// expect settles, and checks the state, its message, and what kstatus makes of it.
func (h *harness) expect(phase v1alpha1.Phase, reason string, inMessage ...string) *v1alpha1.SchedulingProblemStatus {
	h.t.Helper()
	h.settle()
	status := h.status()
	ready := meta.FindStatusCondition(status.Conditions, v1alpha1.ConditionReady)
	if status.Phase != phase || ready.Reason != reason {
		h.t.Fatalf("the problem is %s, %s (%s), want %s, %s", status.Phase, ready.Reason, ready.Message, phase, reason)
	}
	for _, part := range inMessage {
		if !strings.Contains(ready.Message, part) {
			h.t.Errorf("the message %q lacks %q", ready.Message, part)
		}
	}
	want, finished := map[v1alpha1.Phase]kstatus.Status{
		v1alpha1.PhaseSucceeded: kstatus.CurrentStatus, v1alpha1.PhaseFailed: kstatus.FailedStatus,
	}[phase]
	if !finished {
		want = kstatus.InProgressStatus
	}
	h.expectHealth(want)
	if ready.ObservedGeneration != status.ObservedGeneration {
		h.t.Errorf("Ready is of generation %d, and the status of %d", ready.ObservedGeneration, status.ObservedGeneration)
	}
	return status
}

func (h *harness) expectHealth(want kstatus.Status) {
	h.t.Helper()
	var object unstructured.Unstructured
	object.SetGroupVersionKind(problemKind)
	must(h.t, h.Client.Get(h.t.Context(), h.key(h.name), &object))
	health, err := kstatus.Compute(&object)
	must(h.t, err)
	if health.Status != want {
		h.t.Errorf("kstatus says %s (%s), want %s", health.Status, health.Message, want)
	}
}

func (h *harness) list(list client.ObjectList) {
	h.t.Helper()
	must(h.t, h.Client.List(h.t.Context(), list, client.InNamespace(h.Namespace)))
}

func (h *harness) jobs() []batchv1.Job {
	var jobs batchv1.JobList
	h.list(&jobs)
	return jobs.Items
}

func (h *harness) job() *batchv1.Job {
	h.t.Helper()
	jobs := h.jobs()
	if len(jobs) != 1 {
		h.t.Fatalf("there are %d Jobs, want 1", len(jobs))
	}
	return &jobs[0]
}

func (h *harness) expectChildren(jobs, islands, configMaps int) {
	h.t.Helper()
	var i v1alpha1.IslandList
	var c corev1.ConfigMapList
	h.list(&i)
	h.list(&c)
	const format = "%d Jobs, %d Islands and %d ConfigMaps"
	equal(h.t, "the children", fmt.Sprintf(format, len(h.jobs()), len(i.Items), len(c.Items)), fmt.Sprintf(format, jobs, islands, configMaps))
}

func (h *harness) count(write string) (n int) {
	for _, w := range h.writes {
		if w == write {
			n++
		}
	}
	return n
}

// drainEvents counts the events with a reason since the last call.
func (h *harness) drainEvents(reason string) (n int) {
	for len(h.events.Events) > 0 {
		if strings.Fields(<-h.events.Events)[1] == reason {
			n++
		}
	}
	return n
}

// drainWarnings returns the warning events since the last call, each as its reason and message.
func (h *harness) drainWarnings() (warnings []string) {
	for len(h.events.Events) > 0 {
		if text, ok := strings.CutPrefix(<-h.events.Events, corev1.EventTypeWarning+" "); ok {
			warnings = append(warnings, text)
		}
	}
	return warnings
}

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}
