package operator

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	authenticationv1 "k8s.io/api/authentication/v1"
	batchv1 "k8s.io/api/batch/v1"
	coordinationv1 "k8s.io/api/coordination/v1"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/controllers"
	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/run/island"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/internal/run/testcluster"
	"github.com/gamx-dev/gamx/solver/shop"
)

func TestMain(m *testing.M) { testcluster.Main(m) }

var must = testcluster.Must

type world struct {
	testcluster.Cluster
	t *testing.T
}

// The operator has only the generated rules, in one namespace, and the islands only what it
// grants them. Every step needs a watch of its own to be noticed.
func TestTheOperatorAndItsIslandsSolveAProblemWithTheirOwnRights(t *testing.T) {
	w := world{testcluster.New(t), t}
	installStudies := w.removeStudies()
	options := w.startOperator()
	w.create(&v1alpha1.SchedulingProblem{ObjectMeta: w.named("cell"), Spec: v1alpha1.SchedulingProblemSpec{
		InstanceFrom: &v1alpha1.InstanceSource{ConfigMapKeyRef: v1alpha1.ConfigMapKeyRef{Name: "shop", Key: "shop.yaml"}},
		Islands:      new(int32(2)), GAMX: &v1alpha1.GAMX{Generations: new(int32(1)), PopulationSize: new(int32(2))},
	}})
	w.await(v1alpha1.ReasonInstanceNotFound)
	installStudies()

	instance := shopgen.Plant(1, shopgen.Size{Jobs: 10, Steps: 6, Machines: 6, Vehicles: 3})
	text, err := yaml.Marshal(instance)
	must(t, err)
	w.create(&corev1.ConfigMap{ObjectMeta: w.named("shop"), Data: map[string]string{"shop.yaml": string(text)}})
	run := w.await(v1alpha1.ReasonStarting).Status.Run.Name

	var job batchv1.Job
	w.get(run, &job)
	w.create(&corev1.Event{
		ObjectMeta:     w.named("refusal"),
		InvolvedObject: corev1.ObjectReference{Kind: "Job", Namespace: w.Namespace, Name: run, UID: job.UID},
		Reason:         "FailedCreate", Message: `Error creating: pods "x" is forbidden: exceeded quota: team`,
	})
	w.await(v1alpha1.ReasonQuotaExceeded)
	w.startPod(&job, "0")
	w.startPod(&job, "1")
	w.await(v1alpha1.ReasonSolving)

	w.expectAccessToComeBack()
	w.runIslands(run, 2)
	solved := w.await(v1alpha1.ReasonSolved)
	if score, err := shop.Check(instance, solved.Status.Schedule); err != nil || score.Makespan != *solved.Status.BestMakespan {
		t.Errorf("the schedule has %v and %v, want makespan %s", score, err, solved.Status.BestMakespan)
	}
	w.checkSolverRights(solved)
	w.awaitGone(&job)
	w.awaitGone(&corev1.ConfigMap{ObjectMeta: w.named(run + "-input")})
	w.awaitEvent(v1alpha1.ReasonSolved)
	w.awaitPage("http://"+options.ProbeAddress+"/readyz", "", "ok")
	reader := w.checkMetrics(options.MetricsAddress)
	w.runStudy(func(text string) { w.awaitPage("https://"+options.MetricsAddress+"/metrics", reader, text) })

	must(t, w.Client.Patch(t.Context(), solved, client.RawPatch(types.MergePatchType, []byte(`{"spec": {"ttlSecondsAfterFinished": 0}}`))))
	w.awaitGone(solved)
}

// removeStudies is an upgrade that leaves the CRDs to someone else.
func (w world) removeStudies() (install func()) {
	text, err := os.ReadFile(testcluster.Path("config/crd/bases/gamx.dev_schedulingstudies.yaml"))
	must(w.t, err)
	var crd unstructured.Unstructured
	must(w.t, yaml.Unmarshal(text, &crd))
	must(w.t, w.Client.Delete(w.t.Context(), &crd))
	w.awaitGone(crd.DeepCopy())
	return func() { w.create(&crd) }
}

// runStudy has one run, which follows a variant that fails.
func (w world) runStudy(awaitMetric func(string)) {
	study := &v1alpha1.SchedulingStudy{ObjectMeta: w.named("what-if"), Spec: v1alpha1.SchedulingStudySpec{
		ProblemName: "cell", Variants: []v1alpha1.Variant{{Name: "typo", Remove: []string{"nothing"}}},
	}}
	testcluster.Eventually(w.t, "the CRD", func() bool { return w.Client.Create(w.t.Context(), study) == nil })
	var runs v1alpha1.SchedulingProblemList
	testcluster.Eventually(w.t, "the study's run", func() bool {
		must(w.t, w.Client.List(w.t.Context(), &runs, client.InNamespace(w.Namespace), client.HasLabels{v1alpha1.LabelStudy}))
		return len(runs.Items) == 1 && runs.Items[0].Status.Run != nil
	})
	awaitMetric("gamx_study_runs_left 1")
	w.runIslands(runs.Items[0].Status.Run.Name, 1)
	awaitMetric(`gamx_studies{phase="Succeeded"} 1`)
	w.awaitGone(&corev1.ConfigMap{ObjectMeta: w.named(runs.Items[0].Name)})
	must(w.t, w.Client.Patch(w.t.Context(), study, client.RawPatch(types.MergePatchType, []byte(`{"spec": {"ttlSecondsAfterFinished": 0}}`))))
	w.awaitGone(study)
}

func (w world) startOperator() Options {
	text, err := os.ReadFile(testcluster.Path("config/rbac/role.yaml"))
	must(w.t, err)
	var generated rbacv1.ClusterRole
	must(w.t, yaml.Unmarshal(text, &generated))
	election := []rbacv1.PolicyRule{
		{APIGroups: []string{coordinationv1.GroupName}, Resources: []string{"leases"}, Verbs: []string{"get", "create", "update"}},
		{APIGroups: []string{corev1.GroupName}, Resources: []string{"events"}, Verbs: []string{"create"}},
	}
	w.create(&rbacv1.Role{ObjectMeta: w.named("operator"), Rules: append(generated.Rules, election...)})
	w.create(&rbacv1.RoleBinding{
		ObjectMeta: w.named("operator"),
		RoleRef:    rbacv1.RoleRef{Kind: "Role", Name: "operator"},
		Subjects:   []rbacv1.Subject{{Kind: rbacv1.ServiceAccountKind, Name: "operator", Namespace: w.Namespace}},
	})

	options := Options{
		Controller: controllers.Config{Image: "localhost/gamx:test", Workers: 2},
		Namespaces: []string{w.Namespace}, LeaderElect: true, LeaderElectionNamespace: w.Namespace,
		MetricsAddress: w.freeAddress(), ProbeAddress: w.freeAddress(), QPS: 200, Burst: 200,
	}
	var operator sync.WaitGroup
	w.t.Cleanup(operator.Wait)
	operator.Go(func() {
		if err := Run(w.t.Context(), w.As("operator"), options); err != nil {
			w.t.Error(err)
		}
	})
	return options
}

func (w world) startPod(job *batchv1.Job, index string) {
	pod := &corev1.Pod{ObjectMeta: job.Spec.Template.ObjectMeta, Spec: job.Spec.Template.Spec}
	pod.Namespace, pod.Name = w.Namespace, "pod-"+index
	pod.Annotations[batchv1.JobCompletionIndexAnnotation] = index
	pod.OwnerReferences = []metav1.OwnerReference{*metav1.NewControllerRef(job, batchv1.SchemeGroupVersion.WithKind("Job"))}
	w.create(pod)
	pod.Status.Phase = corev1.PodRunning
	pod.Status.ContainerStatuses = []corev1.ContainerStatus{{
		Name: pod.Spec.Containers[0].Name, State: corev1.ContainerState{Running: &corev1.ContainerStateRunning{StartedAt: metav1.Now()}},
	}}
	must(w.t, w.Client.Status().Update(w.t.Context(), pod))
}

func (w world) expectAccessToComeBack() {
	for _, object := range []client.Object{&corev1.ServiceAccount{}, &rbacv1.Role{}, &rbacv1.RoleBinding{}} {
		w.get("gamx-solver", object)
		must(w.t, w.Client.Delete(w.t.Context(), object))
		testcluster.Eventually(w.t, fmt.Sprintf("a new %T", object), func() bool {
			return w.Client.Get(w.t.Context(), client.ObjectKeyFromObject(object), object) == nil
		})
	}
}

func (w world) runIslands(run string, count int) {
	var stored corev1.ConfigMap
	w.get(run+"-input", &stored)
	snapshot, err := storage.UnpackSnapshot(stored.BinaryData[storage.SnapshotKey])
	must(w.t, err)
	board, err := island.NewBoard(w.As("gamx-solver"), w.Namespace, run)
	must(w.t, err)
	ctx, cancel := context.WithTimeout(w.t.Context(), 2*time.Minute)
	defer cancel()
	for index := range count {
		must(w.t, island.Run(ctx, island.Config{Snapshot: snapshot, Board: board, Index: index, Threads: 1, Log: slog.New(slog.DiscardHandler)}))
	}
	report, err := board.Read(ctx, 0)
	if err != nil || report.State != v1alpha1.IslandFinished {
		w.t.Errorf("reading a neighbour gives %q and %v", report.State, err)
	}
}

func (w world) checkSolverRights(p *v1alpha1.SchedulingProblem) {
	solver, err := client.New(w.As("gamx-solver"), client.Options{})
	must(w.t, err)
	ctx, here := w.t.Context(), client.InNamespace(w.Namespace)
	nothing := client.RawPatch(types.MergePatchType, []byte("{}"))
	own := &v1alpha1.Island{ObjectMeta: w.named(island.Name(p.Status.Run.Name, 0))}
	for what, err := range map[string]error{
		"list Secrets":                    solver.List(ctx, &corev1.SecretList{}, here),
		"list ConfigMaps":                 solver.List(ctx, &corev1.ConfigMapList{}, here),
		"write a problem":                 solver.Patch(ctx, p.DeepCopy(), nothing),
		"write a problem's status":        solver.Status().Patch(ctx, p.DeepCopy(), nothing),
		"write an Island":                 solver.Patch(ctx, own, nothing),
		"list Islands":                    solver.List(ctx, &v1alpha1.IslandList{}, client.InNamespace(w.Namespace)),
		"read another namespace's Island": solver.Get(ctx, client.ObjectKey{Namespace: "default", Name: "any"}, &v1alpha1.Island{}),
	} {
		if !apierrors.IsForbidden(err) {
			w.t.Errorf("a solver that tries to %s gets %v, want Forbidden", what, err)
		}
	}
}

func (w world) named(name string) metav1.ObjectMeta {
	return metav1.ObjectMeta{Namespace: w.Namespace, Name: name}
}

func (w world) create(object client.Object) {
	w.t.Helper()
	must(w.t, w.Client.Create(w.t.Context(), object))
}

func (w world) get(name string, into client.Object) {
	w.t.Helper()
	must(w.t, w.Client.Get(w.t.Context(), client.ObjectKey{Namespace: w.Namespace, Name: name}, into))
}

func (w world) await(reason string) (p *v1alpha1.SchedulingProblem) {
	w.t.Helper()
	testcluster.Eventually(w.t, "the reason "+reason, func() bool {
		p = &v1alpha1.SchedulingProblem{}
		w.get("cell", p)
		ready := meta.FindStatusCondition(p.Status.Conditions, v1alpha1.ConditionReady)
		return ready != nil && ready.Reason == reason
	})
	return p
}

func (w world) awaitGone(object client.Object) {
	w.t.Helper()
	testcluster.Eventually(w.t, "the deletion of "+object.GetName(), func() bool {
		return apierrors.IsNotFound(w.Client.Get(w.t.Context(), client.ObjectKeyFromObject(object), object))
	})
}

func (w world) awaitEvent(reason string) {
	w.t.Helper()
	testcluster.Eventually(w.t, "the event "+reason, func() bool {
		var events corev1.EventList
		must(w.t, w.Client.List(w.t.Context(), &events, client.InNamespace(w.Namespace), client.MatchingFields{"reason": reason, "involvedObject.name": "cell"}))
		return len(events.Items) == 1
	})
}

func (w world) checkMetrics(address string) (reader string) {
	text, err := os.ReadFile(testcluster.Path("config/rbac/metrics_reader_role.yaml"))
	must(w.t, err)
	var role rbacv1.ClusterRole
	must(w.t, yaml.Unmarshal(text, &role))
	w.create(&role)
	w.create(&rbacv1.ClusterRoleBinding{
		ObjectMeta: metav1.ObjectMeta{Name: role.Name},
		RoleRef:    rbacv1.RoleRef{Kind: "ClusterRole", Name: role.Name},
		Subjects:   []rbacv1.Subject{{Kind: rbacv1.ServiceAccountKind, Name: "prometheus", Namespace: w.Namespace}},
	})
	url, reader := "https://"+address+"/metrics", w.token("prometheus")
	w.awaitPage(url, reader, `gamx_runs_total{outcome="succeeded",reason="Generations"} 1`)
	w.awaitPage(url, reader, `gamx_problems{phase="Succeeded"} 1`)
	for name, c := range map[string]struct {
		url, token string
		want       int
	}{
		"no token":         {url, "", http.StatusUnauthorized},
		"an invalid token": {url, "guess", http.StatusUnauthorized},
		"a tenant's token": {url, w.token("tenant"), http.StatusForbidden},
		"no TLS":           {"http://" + address + "/metrics", "", http.StatusBadRequest},
	} {
		if status, page := w.fetch(c.url, c.token); status != c.want || strings.Contains(page, "gamx_") {
			w.t.Errorf("%s: got %d, want %d and no metrics:\n%s", name, status, c.want, page)
		}
	}
	return reader
}

func (w world) token(serviceAccount string) string {
	account, request := &corev1.ServiceAccount{ObjectMeta: w.named(serviceAccount)}, &authenticationv1.TokenRequest{}
	w.create(account)
	must(w.t, w.Client.SubResource("token").Create(w.t.Context(), account, request))
	return request.Status.Token
}

func (w world) fetch(url, token string) (status int, page string) {
	request, err := http.NewRequestWithContext(w.t.Context(), http.MethodGet, url, nil)
	must(w.t, err)
	if token != "" {
		request.Header.Set("Authorization", "Bearer "+token)
	}
	// The operator signs its certificate itself.
	response, err := (&http.Transport{TLSClientConfig: &tls.Config{InsecureSkipVerify: true}, DisableKeepAlives: true}).RoundTrip(request)
	must(w.t, err)
	body, err := io.ReadAll(response.Body)
	must(w.t, errors.Join(err, response.Body.Close()))
	return response.StatusCode, string(body)
}

func (w world) awaitPage(url, token, text string) {
	w.t.Helper()
	testcluster.Eventually(w.t, text+" at "+url, func() bool {
		status, page := w.fetch(url, token)
		return status == http.StatusOK && strings.Contains(page, text)
	})
}

func (w world) freeAddress() string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(w.t, err)
	must(w.t, listener.Close())
	return listener.Addr().String()
}
