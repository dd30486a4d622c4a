package gitops

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"k8s.io/client-go/tools/clientcmd"
	"k8s.io/client-go/tools/clientcmd/api"

	"github.com/gamx-dev/gamx/internal/run/testcluster"
	"github.com/gamx-dev/gamx/test/internal/manual"
)

// Flux removes what a manager of kubectl's owns, and a commit removes only what no other manager owns.
func TestARestoreGivesEachFieldBackToItsWriter(t *testing.T) {
	if _, err := exec.LookPath("jq"); err != nil {
		t.Skip("the page's commands need jq")
	}
	c, kubeconfig := testcluster.New(t), filepath.Join(t.TempDir(), "kubeconfig")
	testcluster.Must(t, clientcmd.WriteToFile(api.Config{
		Clusters:       map[string]*api.Cluster{"test": {Server: c.Config.Host, CertificateAuthorityData: c.Config.CAData}},
		AuthInfos:      map[string]*api.AuthInfo{"test": {ClientCertificateData: c.Config.CertData, ClientKeyData: c.Config.KeyData}},
		Contexts:       map[string]*api.Context{"test": {Cluster: "test", AuthInfo: "test", Namespace: c.Namespace}},
		CurrentContext: "test",
	}, kubeconfig))
	t.Setenv("KUBECONFIG", kubeconfig)
	t.Setenv("KUBECACHEDIR", t.TempDir())
	t.Setenv("PATH", os.Getenv("KUBEBUILDER_ASSETS")+string(os.PathListSeparator)+os.Getenv("PATH"))
	page := manual.Open(t, "docs/history.md").Only("Back up", "Restore")
	const sync = "kubectl kustomize examples/every-morning | kubectl apply --server-side --field-manager=git -f -\n"
	page.Edit("examples/every-morning/kustomization.yaml", `labels: {gamx.dev/input: "true"}`, "")
	page.Run(sync + `
		kubectl patch configmap/workshop --field-manager=erp --patch '{"data": {"orders": "MO-1"}}'
		kubectl patch sp/workshop --subresource=status --type=merge --patch \
			"$(kubectl get configmap/workshop -o json | jq '{status: {run: {name: "run", number: 1, snapshotParts: 0, sourceUID: .metadata.uid}}}')"
		for number in 1 2; do
			echo "{apiVersion: gamx.dev/v1alpha1, kind: SchedulingPlan, metadata: {name: workshop-$number}, spec: {problem: workshop, number: $number, detail: None}}" |
				sed '1i ---' | kubectl create -f -
		done`)
	page.Follow("Back up")
	page.Run("kubectl delete configmaps,splan,sp --all")
	page.Follow("Restore")

	page.Edit("examples/every-morning/problem.yaml", "  noImprovementSeconds: 5\n", "")
	page.Run(sync)
	for command, want := range map[string]string{
		`jq -j '.items[] | .metadata.name + " "' backup.json`:                                         "workshop workshop-2 workshop-1 workshop ",
		`kubectl get configmaps -l gamx.dev/input=true -o jsonpath='{.items[*].data.orders}'`:         "MO-1",
		`kubectl get configmap/workshop -o jsonpath='{.metadata.managedFields[*].manager}'`:           "git erp",
		`kubectl get sp/workshop -o jsonpath='{.spec.timeLimitSeconds} {.spec.noImprovementSeconds}'`: "60 ",
	} {
		if got := page.Run(command); got != want {
			t.Errorf("%s: got %q, want %q", command, got, want)
		}
	}
}
