package board

import (
	"context"
	"slices"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/rest"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/examples"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/cluster"
	"github.com/gamx-dev/gamx/internal/run/testcluster"
)

// The tests on real pods, in test/e2e, follow a publication to the plan that the operator makes of it.

func openProblem(t *testing.T, c testcluster.Cluster, config *rest.Config, p *v1alpha1.SchedulingProblem) *tab {
	p.Namespace = c.Namespace
	must(t, c.Client.Create(t.Context(), p, client.FieldOwner("kustomize-controller")))
	api, err := cluster.New(config, c.Namespace)
	must(t, err)
	home, err := Cluster(t.Context(), api, p.Name)
	must(t, err)
	return open(t, home, t.TempDir())
}

func gearbox(t *testing.T) *v1alpha1.SchedulingProblem {
	p, err := readProblem("example", examples.Plant)
	must(t, err)
	return p.SchedulingProblem
}

func fieldsOf(p *v1alpha1.SchedulingProblem, manager string) string {
	if i := slices.IndexFunc(p.ManagedFields, func(e metav1.ManagedFieldsEntry) bool { return e.Manager == manager }); i >= 0 {
		return p.ManagedFields[i].FieldsV1.String()
	}
	return ""
}

func TestPublishingTakesNoFieldOfGitWithoutAsking(t *testing.T) {
	c, p := testcluster.New(t), gearbox(t)
	b := openProblem(t, c, c.Config, p)
	get := func() { must(t, c.Client.Get(t.Context(), client.ObjectKeyFromObject(p), p)) }
	gits := fieldsOf(p, "kustomize-controller")

	b.do("change", object{"pin": object{"job": "MO-106", "step": 1, "machine": "mill-1"}})
	b.do("change", object{"floor": object{"now": "2027-03-22T06:10"}})
	b.do("publish", nil)
	if get(); fieldsOf(p, "kustomize-controller") != gits || !strings.Contains(fieldsOf(p, fieldManager), "f:pinned") || p.Spec.Start != "Keep" || p.Spec.Progress.NowAt == "" {
		t.Fatalf("after a pin and a report, the managers are %v", p.ManagedFields)
	}
	if b.look(); b.seen.Pending == "" || b.read(draftFile) != nil {
		t.Errorf("with no operator, the board says %+v", b.seen)
	}

	b.do("change", breakdown("lathe"))
	failed, version := b.try("publish", nil), p.ResourceVersion
	if get(); failed == nil || failed.Doubt == nil || !strings.HasPrefix(failed.Doubt.Text, "kustomize-controller has set spec.instance.machines.\n") || p.ResourceVersion != version {
		t.Fatalf("a breakdown gives %+v", failed)
	}
	b.do("publish", nil, consent(failed.Doubt.Key))
	if get(); len(p.Spec.Instance.Machines[1].Downtime) != 1 || !strings.Contains(fieldsOf(p, "kustomize-controller"), "f:jobs") {
		t.Errorf("after consent, the managers are %v", p.ManagedFields)
	}
}

func TestPublishingLeavesAProblemToItsExports(t *testing.T) {
	c := testcluster.New(t)
	orders := &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Name: "erp", Namespace: c.Namespace}, Data: map[string]string{"orders": "job,step,machine,duration\na,10,saw,3\na,20,mill,4\nb,10,saw,2\n"}}
	must(t, c.Client.Create(t.Context(), orders))
	p := &v1alpha1.SchedulingProblem{ObjectMeta: metav1.ObjectMeta{Name: "shop"}}
	p.Spec.InstanceFrom = &v1alpha1.InstanceSource{ConfigMapKeyRef: v1alpha1.ConfigMapKeyRef{Name: "erp", Key: "orders"}}
	b := openProblem(t, c, c.Config, p)

	b.do("change", object{"pin": object{"job": "a", "step": 2, "machine": "mill", "start": "20"}})
	b.do("publish", nil)
	must(t, c.Client.Get(t.Context(), client.ObjectKeyFromObject(p), p))
	if p.Spec.InstanceFrom == nil || len(p.Spec.Pinned) != 1 || p.Spec.Pinned[0].Step != 20 {
		t.Fatalf("after a pin, the spec is %+v", p.Spec)
	}
	b.look()
	b.do("change", object{"down": object{"name": "saw", "start": "0", "end": "2"}})
	wantFailure(t, b.try("publish", nil), "make that change there")
	b.do("undo", nil)
	b.do("change", object{"floor": object{"now": "1"}})
	wantFailure(t, b.try("publish", nil), "in the place of later exports' statuses")

	next, err := planning.ReadSource(&p.Spec, &corev1.ConfigMap{Data: map[string]string{"orders": "job,step,machine,duration\nb,10,saw,2\n"}})
	if err != nil || len(next.Pinned) > 0 || len(next.Notes) != 1 {
		t.Errorf("an export without the pinned order gives %v, the pins %v and the notes %v", err, next.Pinned, next.Notes)
	}
}

func TestAReportGoesToTheKeysThatTheNextExportReplaces(t *testing.T) {
	c := testcluster.New(t)
	orders := &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Name: "erp", Namespace: c.Namespace}, Data: map[string]string{
		"orders": "job,step,machine,duration\na,10,saw,3\na,20,mill,4\n", "now": "0", "progress": "{}",
	}}
	must(t, c.Client.Create(t.Context(), orders, client.FieldOwner("fetch-orders")))
	p := &v1alpha1.SchedulingProblem{ObjectMeta: metav1.ObjectMeta{Name: "shop"}}
	p.Spec.InstanceFrom = &v1alpha1.InstanceSource{ConfigMapKeyRef: v1alpha1.ConfigMapKeyRef{Name: "erp", Key: "orders"}, NowKey: "now", ProgressKey: "progress"}
	b := openProblem(t, c, c.Config, p)
	b.do("change", object{"floor": object{"now": "2", "job": "a", "done": 1}})
	failed := b.try("publish", nil)
	wantFailure(t, failed, "fetch-orders has set data.now, data.progress.")
	b.do("publish", nil, consent(failed.Doubt.Key))
	must(t, c.Client.Get(t.Context(), client.ObjectKeyFromObject(p), p))
	must(t, c.Client.Get(t.Context(), client.ObjectKeyFromObject(orders), orders))
	read, err := planning.ReadSource(&p.Spec, orders)
	if must(t, err); p.Spec.Progress != nil || read.Progress.Now != 2 || read.Progress.Jobs[0].Done != 1 {
		t.Errorf("the spec's report is %+v, and the ConfigMap's %+v", p.Spec.Progress, read.Progress)
	}
}

// lagging is a home that has taken a change, and still shows the plan before it.
type lagging struct{ Home }

func (h lagging) Look(ctx context.Context) Published {
	published := h.Home.Look(ctx)
	published.Behind = true
	return published
}

func TestADraftFromAPlanThatIsBehindAsksBeforeItReplacesTheNewer(t *testing.T) {
	folder := withExample(t).folder
	b := open(t, lagging{Folder(folder)}, folder)
	b.do("change", breakdown("lathe"))
	wantFailure(t, b.try("publish", nil), "has none of those changes")
}

func TestAViewerCanDraftAndIsToldWhyPublishingFails(t *testing.T) {
	c := testcluster.New(t)
	name := metav1.ObjectMeta{Name: "viewer", Namespace: c.Namespace}
	must(t, c.Client.Create(t.Context(), &rbacv1.Role{ObjectMeta: name, Rules: []rbacv1.PolicyRule{{APIGroups: []string{"gamx.dev"}, Resources: []string{"*"}, Verbs: []string{"get", "list"}}}}))
	must(t, c.Client.Create(t.Context(), &rbacv1.RoleBinding{ObjectMeta: name, RoleRef: rbacv1.RoleRef{Kind: "Role", Name: "viewer"}, Subjects: []rbacv1.Subject{{Kind: "ServiceAccount", Name: "viewer"}}}))
	api, err := cluster.New(c.As("viewer"), c.Namespace)
	must(t, err)
	testcluster.Eventually(t, "the role", func() bool {
		_, err := api.List(t.Context(), cluster.Problems, "")
		return err == nil
	})
	b := openProblem(t, c, c.As("viewer"), gearbox(t))
	b.do("change", object{"pin": object{"job": "MO-106", "step": 1, "machine": "mill-1"}})
	wantFailure(t, b.try("publish", nil), `cannot patch resource "schedulingproblems"`)
	b.verified(draftFile)
}
