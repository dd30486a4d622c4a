package gitops

import (
	"os"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	"sigs.k8s.io/cli-utils/pkg/kstatus/status"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/testcluster"
	"github.com/gamx-dev/gamx/test/internal/health"
)

const notSeen = "Waiting for the operator to see this spec"

func TestMain(m *testing.M) { testcluster.Main(m) }

func TestFluxAndArgoCDAgreeOnEveryPhase(t *testing.T) {
	for _, test := range []struct {
		phase  v1alpha1.Phase
		reason string
		flux   status.Status
		argo   string
	}{
		{v1alpha1.PhasePending, v1alpha1.ReasonQueued, status.InProgressStatus, "Progressing"},
		{v1alpha1.PhasePending, v1alpha1.ReasonImagePullFailed, status.InProgressStatus, "Progressing"},
		{v1alpha1.PhaseRunning, v1alpha1.ReasonSolving, status.InProgressStatus, "Progressing"},
		{v1alpha1.PhaseSuspended, v1alpha1.ReasonSuspended, status.InProgressStatus, "Suspended"},
		{v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved, status.CurrentStatus, "Healthy"},
		{v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidSpec, status.FailedStatus, "Degraded"},
	} {
		t.Run(test.reason, func(t *testing.T) {
			p := &v1alpha1.SchedulingProblem{}
			p.Generation, p.Status.ObservedGeneration = 3, 3
			planning.SetPhase(&p.Status, test.phase, test.reason, "the cause", time.Now())
			written := health.Verdict{Flux: test.flux, Argo: test.argo, ArgoMessage: "the cause"}
			expect(t, "as written", p, written)

			study := &v1alpha1.SchedulingStudy{ObjectMeta: p.ObjectMeta, Status: v1alpha1.SchedulingStudyStatus{ObservedGeneration: 3}}
			planning.SetStudyPhase(&study.Status, test.phase, test.reason, "the cause", time.Now())
			fields, err := runtime.DefaultUnstructuredConverter.ToUnstructured(study)
			testcluster.Must(t, err)
			if got, err := health.JudgeStored(&unstructured.Unstructured{Object: fields}); err != nil || got != written {
				t.Errorf("a study: got %+v, %v; want %+v", got, err, written)
			}

			p.Generation++
			expect(t, "after an edit", p, health.Verdict{Flux: status.InProgressStatus, Argo: "Progressing", ArgoMessage: notSeen})

			p.Generation--
			p.DeletionTimestamp = new(metav1.Now())
			expect(t, "while deleted", p,
				health.Verdict{Flux: status.TerminatingStatus, Argo: "Progressing", ArgoMessage: "It is being deleted"})
		})
	}
}

func expect(t *testing.T, when string, p *v1alpha1.SchedulingProblem, want health.Verdict) {
	t.Helper()
	got, err := health.Judge(p)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", when, diff)
	}
}

// kstatus calls an object without a status healthy, so the CRD has to give it one.
func TestAProblemThatNoOperatorHasSeenIsNotHealthy(t *testing.T) {
	c := testcluster.New(t)
	object := exampleProblem(t)
	object.SetNamespace(c.Namespace)
	testcluster.Must(t, c.Client.Create(t.Context(), object, client.FieldValidation("Strict")))
	got, err := health.JudgeStored(object)
	if want := (health.Verdict{Flux: status.InProgressStatus, Argo: "Progressing", ArgoMessage: notSeen}); err != nil || got != want {
		t.Errorf("got %+v, %v; want %+v", got, err, want)
	}
}

func TestArgoCDWaitsForAManifestWithoutStatus(t *testing.T) {
	got, err := health.JudgeStored(exampleProblem(t))
	if err != nil || got.Argo != "Progressing" {
		t.Errorf("got %+v, %v; want Progressing", got, err)
	}
}

func exampleProblem(t *testing.T) *unstructured.Unstructured {
	t.Helper()
	manifest, err := os.ReadFile("../../examples/gitops/plans/gearbox-line.yaml")
	if err != nil {
		t.Fatal(err)
	}
	object := &unstructured.Unstructured{}
	if err := yaml.Unmarshal(manifest, object); err != nil {
		t.Fatal(err)
	}
	return object
}
