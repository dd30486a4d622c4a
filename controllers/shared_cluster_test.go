package controllers

import (
	"fmt"
	"strings"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"sigs.k8s.io/controller-runtime/pkg/envtest"
	"sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/run/island"
)

func TestCeilingsRefuseWhatWouldTakeTheCluster(t *testing.T) {
	for _, c := range []struct{ ceilings, chosen, want string }{
		{"", "{islands: 64, solver: {threads: 4, priorityClassName: gold}}", "--threads=4"},
		{"", "{islands: 64, solver: {threads: 256, resources: {requests: {cpu: 1m}}}}", "the 256 threads of one run"},
		{"", "{islands: 64, solver: {threads: 8}}", "the 256 threads of one run"},
		{"", "{islands: 8, solver: {resources: {requests: {memory: 64Gi}}}}", "the 256Gi of one run"},
		{"", "{solver: {priorityClassName: system-node-critical}}", "may not have system-node-critical"},
		{"priorityClassNames: [silver]", "{solver: {priorityClassName: gold}}", "may not have gold"},
		{"priorityClassNames: [silver]", "{}", "--threads=1"},
		{"{threads: 0, requests: {cpu: 512}}", "{islands: 64, solver: {threads: 8}}", "--threads=8"},
	} {
		p, config := seenAt(0).problem, Config{Ceilings: DefaultCeilings()}
		must(t, yaml.UnmarshalStrict([]byte(c.ceilings), &config.Ceilings))
		must(t, yaml.UnmarshalStrict([]byte(c.chosen), &p.Spec))
		if p.Spec.Islands != nil {
			p.Status.IslandCount = *p.Spec.Islands
		}
		job, err := newJob(p, &p.Status, config, 1, nil)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(job.Spec.Template.Spec.Containers[0].Args)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s under %q: got %s, want %s", c.chosen, c.ceilings, got, c.want)
		}
	}
}

// The API server's own admission judges the pod.
func TestALimitRangeAdmitsTheDefaultPod(t *testing.T) {
	for _, limits := range []string{
		"{type: Container, default: {cpu: 500m, memory: 32Mi}}",
		"{type: Container, max: {cpu: 500m}, min: {memory: 128Mi}}",
		"{type: Container, default: {cpu: 4, memory: 1Gi}, maxLimitRequestRatio: {cpu: 2, memory: 2}}",
		"{type: Pod, max: {cpu: 2, memory: 1Gi}}",
	} {
		t.Run(limits, func(t *testing.T) {
			h := newHarness(t)
			limitRange := &corev1.LimitRange{ObjectMeta: metav1.ObjectMeta{Namespace: h.Namespace, Name: "limits"}}
			must(t, yaml.UnmarshalStrict([]byte("limits: ["+limits+"]"), &limitRange.Spec))
			must(t, h.Client.Create(t.Context(), limitRange))
			h.apply(spec{})
			h.settle()
			equal(t, "the pod has a limit", h.createPod(0).Spec.Containers[0].Resources.Limits.Cpu().IsZero(), false)
		})
	}
}

func TestOnlyAShortRunAsksAutoscalersToLeaveItAlone(t *testing.T) {
	for chosen, want := range map[string]string{
		"{}": "true false", "{timeLimitSeconds: 601}": " ", `{solver: {annotations: {karpenter.sh/do-not-disrupt: "false"}}}`: "false false",
	} {
		p := seenAt(0).problem
		must(t, yaml.UnmarshalStrict([]byte(chosen), &p.Spec))
		job, err := newJob(p, &p.Status, Config{}, 1, nil)
		must(t, err)
		hints := job.Spec.Template.Annotations
		equal(t, chosen, hints["karpenter.sh/do-not-disrupt"]+" "+hints["cluster-autoscaler.kubernetes.io/safe-to-evict"], want)
	}
}

func TestRoomInAQuotaGetsAsManyNewJobsAsFit(t *testing.T) {
	h := newHarness(t)
	pods := func(count int64) corev1.ResourceList {
		return corev1.ResourceList{corev1.ResourcePods: *resource.NewQuantity(count, resource.DecimalSI)}
	}
	quota := &corev1.ResourceQuota{ObjectMeta: metav1.ObjectMeta{Namespace: h.Namespace, Name: "two"}, Spec: corev1.ResourceQuotaSpec{Hard: pods(2)}}
	must(t, h.Client.Create(t.Context(), quota))
	use := func(count int64) {
		quota.Status = corev1.ResourceQuotaStatus{Hard: pods(2), Used: pods(count)}
		must(t, h.Client.Status().Update(t.Context(), quota))
	}
	use(2)
	for _, h.name = range []string{"c", "b", "a"} {
		h.deleteAll(&batchv1.Job{}) // The stand-ins know one at a time.
		h.apply(spec{})
		h.settle()
		h.failCreate(`Error creating: pods "x" is forbidden: exceeded quota: two, requested: pods=1, used: pods=2, limited: pods=2`)
		h.expect(v1alpha1.PhasePending, v1alpha1.ReasonQuotaExceeded)
		h.wait(time.Second)
	}
	h.r.client = h.Client
	for used, want := range map[int64]string{2: "", 1: "c", 0: "cb"} {
		use(used)
		var woken []string
		for _, request := range h.r.fittingProblems(t.Context(), quota) {
			woken = append(woken, request.Name)
		}
		equal(t, "the woken", strings.Join(woken, ""), want)
	}
	h.restartOperator()
	use(1)
	h.expect(v1alpha1.PhasePending, v1alpha1.ReasonStarting)
	equal(t, "Jobs created", h.count("create Job"), 4)
}

func TestTheClockWaitsForTheLeastNumberOfIslands(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Islands: new(int32(3)), MinIslands: new(int32(2))})
	h.settle()
	h.startPod(0)
	run := h.status().Run.Name
	h.post(run, 0, v1alpha1.IslandStatus{State: v1alpha1.IslandWaiting, Pod: "first"})
	h.wait(time.Hour)
	equal(t, "solvingSeconds", h.expect(v1alpha1.PhasePending, v1alpha1.ReasonWaitingForIslands, "2 islands").SolvingSeconds, 0)
	equal(t, "the warnings", len(h.drainWarnings()), 0)

	h.startPod(1)
	report := reportOf(h.solve(), "")
	report.PodStartTime, report.LastReportTime = new(metav1.NewMicroTime(h.clock.Now())), new(metav1.NewMicroTime(h.clock.Now()))
	h.post(run, 1, report)
	h.wait(5 * time.Second)
	h.restartOperator()
	equal(t, "solvingSeconds", h.expect(v1alpha1.PhaseRunning, v1alpha1.ReasonSolving).SolvingSeconds, 5)
	report.State, report.StopReason = v1alpha1.IslandFinished, v1alpha1.StopTimeLimit
	h.post(run, 0, report)
	h.post(run, 1, report)
	equal(t, "the islands that ran", h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved, "Only 2 of 3 islands ran").StartedIslandCount, 2)
}

func (h *harness) exhaustBackoff() {
	h.t.Helper()
	job := h.job()
	job.Status.StartTime = new(metav1.Now())
	for _, conditionType := range []batchv1.JobConditionType{batchv1.JobFailureTarget, batchv1.JobFailed} {
		job.Status.Conditions = append(job.Status.Conditions, batchv1.JobCondition{
			Type: conditionType, Status: corev1.ConditionTrue, Reason: batchv1.JobReasonBackoffLimitExceeded, LastTransitionTime: metav1.NewTime(h.clock.Now()),
		})
	}
	must(h.t, h.Client.Status().Update(h.t.Context(), job))
}

func TestOnlyCrashesUseUpTheBackoffLimit(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{BackoffLimit: new(int32(1))})
	h.settle()
	h.endPod(h.startPod(0), 2, "Error")
	h.settle()
	for range 3 {
		refused := h.createPod(0)
		refused.Status.Phase, refused.Status.Reason = corev1.PodFailed, "OutOfcpu"
		must(t, h.Client.Status().Update(t.Context(), refused))
		h.expect(v1alpha1.PhasePending, v1alpha1.ReasonPodDisrupted, "OutOfcpu")
		h.exhaustBackoff()
		h.wait(h.settle())
		h.deleteAll(&corev1.Pod{})
		h.expect(v1alpha1.PhasePending, v1alpha1.ReasonStarting)
		equal(t, "what is left of the limit", *h.job().Spec.BackoffLimit, 0)
	}
	h.wait(time.Second)
	h.endPod(h.startPod(0), 2, "Error")
	h.exhaustBackoff()
	equal(t, "crashes", h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonBackoffLimitExceeded).Run.Crashes, 2)
}

func TestANodeThatRefusesEachPodGetsNewJobsLessAndLessOften(t *testing.T) {
	h := newHarness(t)
	h.wait(-time.Hour) // The API server dates the Job, which is thus an hour younger than its run.
	h.apply(spec{})
	h.settle()
	h.exhaustBackoff()
	equal(t, "the wait for the next Job", h.settle(), longestPatience)
}

func TestAPodThatIsKilledWhileItWaitsIsNoLongerCounted(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Islands: new(int32(3)), MinIslands: new(int32(3))})
	h.settle()
	pods := []*corev1.Pod{h.startPod(0), h.startPod(1)}
	for index, pod := range pods {
		h.post(h.status().Run.Name, index, v1alpha1.IslandStatus{State: v1alpha1.IslandWaiting, Pod: pod.Name})
	}
	h.endPod(pods[0], 137, "OOMKilled")
	h.settle()
	equal(t, "the killed pod's report", h.island(0).State, "")
	equal(t, "the other's", h.island(1).State, v1alpha1.IslandWaiting)
}

// test/kueue has the real Kueue. This has only the kind, and a Workload as Kueue labels it.
func TestAJobThatKueueWillNotAdmitSaysSoOrPublishesItsBest(t *testing.T) {
	h := newHarness(t)
	var crd apiextensionsv1.CustomResourceDefinition
	must(t, yaml.UnmarshalStrict([]byte(`
metadata: {name: workloads.kueue.x-k8s.io}
spec:
  group: kueue.x-k8s.io
  names: {kind: Workload, plural: workloads}
  scope: Namespaced
  versions: [{name: v1beta2, served: true, storage: true, schema: {openAPIV3Schema: {type: object, x-kubernetes-preserve-unknown-fields: true}}}]`), &crd))
	_, err := envtest.InstallCRDs(h.Config, envtest.CRDInstallOptions{CRDs: []*apiextensionsv1.CustomResourceDefinition{&crd}, MaxTime: time.Minute})
	must(t, err)

	h.apply(spec{Solver: &v1alpha1.SolverPod{Labels: map[string]string{"kueue.x-k8s.io/queue-name": "solvers"}}})
	h.settle()
	h.suspendJob(true)
	h.expect(v1alpha1.PhasePending, v1alpha1.ReasonQueued)
	h.wait(h.settle() + time.Minute)
	h.expect(v1alpha1.PhasePending, v1alpha1.ReasonNotQueued, "priority-class")

	workload := &unstructured.Unstructured{}
	must(t, yaml.Unmarshal(fmt.Appendf(nil, "{apiVersion: kueue.x-k8s.io/v1beta2, kind: Workload, metadata: {namespace: %s, name: job, labels: {kueue.x-k8s.io/job-uid: %s}}}",
		h.Namespace, h.job().UID), workload))
	must(t, h.Client.Create(t.Context(), workload))
	activate := func(active bool) {
		workload.Object["spec"] = map[string]any{"active": active}
		must(t, h.Client.Update(t.Context(), workload))
	}
	h.expect(v1alpha1.PhasePending, v1alpha1.ReasonQueued)
	activate(false)
	h.expect(v1alpha1.PhasePending, v1alpha1.ReasonNotQueued, "deactivated")

	activate(true)
	h.suspendJob(false)
	pod, best := h.startPod(0), h.solve()
	h.report(0, best, "")
	activate(false)
	h.suspendJob(true)
	h.expect(v1alpha1.PhaseRunning, v1alpha1.ReasonSolving)
	h.endPod(pod, island.ExitInterrupted, "Error")
	equal(t, "bestMakespan", *h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved, "interrupted").BestMakespan, best.Makespan)
}

func TestASuccessThatTheCacheShowsLateRejectsNoReport(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Instance: wordy(3000)})
	h.settle()
	best := h.solve()
	equal(t, "the solution is worth dropping", len(best.Solution) > maxKeptSolution, true)
	h.report(0, best, v1alpha1.StopTimeLimit)
	h.lagBehind("SchedulingProblem")
	h.passes(3)
	equal(t, "the Island's solution", len(h.island(0).Solution), 0)
	equal(t, "events", h.drainEvents(v1alpha1.ReasonReportRejected), 0)
}

func TestAManifestIsMeasuredAsItIsStored(t *testing.T) {
	if testing.Short() {
		t.Skip("takes long")
	}
	h := newHarness(t)
	var jobs []any
	for i := range 2000 {
		step := map[string]any{"machine": "m", "duration": 1, "wait": 0, "needs": []any{}, "options": []any{}, "family": ""}
		jobs = append(jobs, map[string]any{"name": fmt.Sprint(i), "operations": []any{step, step, step, step, step, step, step, step, step}})
	}
	problem := &unstructured.Unstructured{Object: map[string]any{"spec": map[string]any{"instance": map[string]any{"machines": []any{map[string]any{"name": "m"}}, "jobs": jobs}}}}
	problem.SetGroupVersionKind(problemKind)
	problem.SetNamespace(h.Namespace)
	problem.SetName(h.name)
	must(t, h.Client.Create(t.Context(), problem))
	if typed, stored := jsonSize(h.problem()), jsonSize(problem); typed > 700<<10 || stored < 1300<<10 {
		t.Fatalf("it has %d bytes without its zeros, and %d with them", typed, stored)
	}
	h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidSpec, "too large to hold its status")
}
