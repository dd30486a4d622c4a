package flux

import (
	"fmt"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/runtime/schema"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"
)

var (
	gitRepository = schema.GroupVersionKind{Group: "source.toolkit.fluxcd.io", Version: "v1", Kind: "GitRepository"}
	helmChart     = schema.GroupVersionKind{Group: "source.toolkit.fluxcd.io", Version: "v1", Kind: "HelmChart"}
	kustomization = schema.GroupVersionKind{Group: "kustomize.toolkit.fluxcd.io", Version: "v1", Kind: "Kustomization"}
)

// status has what the tests read of a Kustomization's status, or a HelmChart's.
type status struct {
	Conditions                     []metav1.Condition `json:"conditions"`
	LastAttemptedRevision          string             `json:"lastAttemptedRevision"`
	LastHandledReconcileAt         string             `json:"lastHandledReconcileAt"`
	ObservedSourceArtifactRevision string             `json:"observedSourceArtifactRevision"`
	Artifact                       struct {
		Revision string `json:"revision"`
	} `json:"artifact"`
}

func named(kind schema.GroupVersionKind, name string) *unstructured.Unstructured {
	object := &unstructured.Unstructured{}
	object.SetGroupVersionKind(kind)
	object.SetNamespace(Namespace)
	object.SetName(name)
	return object
}

// request asks for a pass now, as `flux reconcile` does. The status repeats the token after that pass.
func (f *Flux) request(kind schema.GroupVersionKind, name string) (token string, err error) {
	token = time.Now().Format(time.RFC3339Nano)
	patch := fmt.Appendf(nil, `{"metadata": {"annotations": {"reconcile.fluxcd.io/requestedAt": %q}}}`, token)
	return token, f.c.Client.Patch(f.c.Context(), named(kind, name), client.RawPatch(types.MergePatchType, patch))
}

// await returns the first status that is wanted and has a verdict, and its Ready condition.
func (f *Flux) await(kind schema.GroupVersionKind, name string, wanted func(status) bool) (found status, ready *metav1.Condition) {
	f.t.Helper()
	f.c.Eventually("the verdict on "+kind.Kind+" "+name, func() error {
		object := named(kind, name)
		if err := f.c.Refresh(object); err != nil {
			return err
		}
		fields, _ := object.Object["status"].(map[string]any)
		found = status{}
		f.c.Must(runtime.DefaultUnstructuredConverter.FromUnstructured(fields, &found))
		ready = meta.FindStatusCondition(found.Conditions, "Ready")
		if !wanted(found) || ready == nil || ready.Status == metav1.ConditionUnknown || ready.Reason == "HealthCheckCanceled" {
			return fmt.Errorf("its status is %+v", found)
		}
		return nil
	})
	return found, ready
}

// ExpectHealthy fails unless a Kustomization's first verdict on a revision is Ready.
func (f *Flux) ExpectHealthy(name, revision string) {
	f.t.Helper()
	f.expect(name, "ReconciliationSucceeded", func(s status) bool { return s.LastAttemptedRevision == revision })
}

// ExpectUnhealthy fails unless the revision is applied, and then fails its first health check.
func (f *Flux) ExpectUnhealthy(name, revision string) {
	f.t.Helper()
	f.expect(name, "HealthCheckFailed", func(s status) bool { return s.LastAttemptedRevision == revision })
}

// Sync applies a Kustomization again, as its interval would. It has to be healthy.
func (f *Flux) Sync(name string) {
	f.t.Helper()
	token, err := f.request(kustomization, name)
	f.c.Must(err)
	f.expect(name, "ReconciliationSucceeded", func(s status) bool { return s.LastHandledReconcileAt == token })
}

func (f *Flux) expect(name, reason string, wanted func(status) bool) {
	f.t.Helper()
	if _, ready := f.await(kustomization, name, wanted); ready.Reason != reason {
		f.t.Fatalf("the Kustomization %s has %s: %s; want %s", name, ready.Reason, ready.Message, reason)
	}
}

// CreateChart makes the HelmChart that helm-controller would make for a HelmRelease.
func (f *Flux) CreateChart(release *unstructured.Unstructured) {
	f.t.Helper()
	spec, _, err := unstructured.NestedMap(release.Object, "spec", "chart", "spec")
	f.c.Must(err)
	chart := named(helmChart, release.GetName())
	chart.Object["spec"], spec["interval"] = spec, "10m"
	f.c.Create(chart)
}

// ChartVersion returns the version that a HelmChart has at a revision. Each new one upgrades the release.
func (f *Flux) ChartVersion(name, revision string) string {
	f.t.Helper()
	found, _ := f.await(helmChart, name, func(s status) bool { return s.ObservedSourceArtifactRevision == revision })
	return found.Artifact.Revision
}
