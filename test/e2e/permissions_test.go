//go:build e2e

package e2e

import (
	"errors"
	"testing"

	authenticationv1 "k8s.io/api/authentication/v1"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/rest"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/test/internal/cluster"
)

func TestASolversTokenReachesOnlyTheIslandsOfItsNamespace(t *testing.T) {
	ns := together(t)
	p := ns.Start(ns.Problem("token", cluster.Forever))
	island, pod := ns.AwaitReport(p, 0)
	token := &authenticationv1.TokenRequest{}
	account := &corev1.ServiceAccount{ObjectMeta: ns.Meta(pod.Spec.ServiceAccountName)}
	ns.Must(ns.Client.SubResource("token").Create(t.Context(), account, token))
	config := rest.AnonymousClientConfig(ns.Config)
	config.BearerToken = token.Status.Token
	solver, err := client.New(config, client.Options{Scheme: ns.Client.Scheme()})
	ns.Must(err)

	ctx, here, other := t.Context(), client.InNamespace(ns.Name), ns.NewNamespace()
	nothing := client.RawPatch(types.MergePatchType, []byte("{}"))
	ns.Must(solver.Get(ctx, client.ObjectKeyFromObject(island), island))
	ns.Must(solver.Status().Patch(ctx, island, nothing))
	for request, err := range map[string]error{
		"list Secrets":             solver.List(ctx, &corev1.SecretList{}, here),
		"read a Secret":            solver.Get(ctx, client.ObjectKey{Namespace: ns.Name, Name: "any"}, &corev1.Secret{}),
		"list ConfigMaps":          solver.List(ctx, &corev1.ConfigMapList{}, here),
		"create a problem":         solver.Create(ctx, ns.Trivial("another")),
		"edit its problem":         solver.Patch(ctx, p, nothing),
		"write a problem's status": solver.Status().Patch(ctx, p, nothing),
		"delete its problem":       solver.Delete(ctx, p),
		"edit its Island":          solver.Patch(ctx, island, nothing),
		"edit its pod":             solver.Patch(ctx, pod, nothing),
		"read an Island elsewhere": solver.Get(ctx, client.ObjectKey{Namespace: other.Name, Name: "any"}, &v1alpha1.Island{}),
		"report elsewhere":         solver.Status().Patch(ctx, &v1alpha1.Island{ObjectMeta: other.Meta("any")}, nothing),
	} {
		if !apierrors.IsForbidden(err) {
			t.Errorf("%s: got %v; want Forbidden", request, err)
		}
	}
}

// may asks the API server whether a user may do something, such as "create sp".
func may(ns *cluster.Namespace, user string, action ...string) bool {
	answer, err := ns.Try("", append([]string{"kubectl", "auth", "can-i", "-n", ns.Name, "--as", user}, action...)...)
	if answer != "no\n" {
		ns.Must(err)
	}
	return answer == "yes\n"
}

func TestTheBuiltInRolesCoverProblems(t *testing.T) {
	ns := together(t)
	ns.Kubectl("create", "rolebinding", "planner", "--clusterrole=edit", "--user=planner")
	ns.Kubectl("create", "rolebinding", "foreman", "--clusterrole=view", "--user=foreman")
	ns.Eventually("the roles to apply", func() error {
		if !may(ns, "planner", "create", "sp") || !may(ns, "foreman", "list", "sp") || !may(ns, "planner", "create", "sstudy") || !may(ns, "foreman", "list", "sstudy") {
			return errors.New("an editor cannot create problems and studies, or a viewer cannot list them")
		}
		return nil
	})
	if may(ns, "planner", "patch", "sp", "--subresource=status") || may(ns, "foreman", "create", "sp") ||
		may(ns, "planner", "patch", "sstudy", "--subresource=status") || may(ns, "foreman", "create", "sstudy") {
		t.Error("an editor can write a status, or a viewer can create a problem or a study")
	}
}
