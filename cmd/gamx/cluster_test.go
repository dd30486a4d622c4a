//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/tools/clientcmd"
	clientapi "k8s.io/client-go/tools/clientcmd/api"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/internal/run/testcluster"
)

// user has the real kubectl, with the program installed as its plugin.
type user struct {
	testcluster.Cluster
	t           *testing.T
	environment []string
}

func newUser(t *testing.T) user {
	t.Helper()
	cluster := testcluster.New(t)
	config, path := cluster.Config, filepath.Join(t.TempDir(), "kubeconfig")
	testcluster.Must(t, clientcmd.WriteToFile(clientapi.Config{
		Clusters:  map[string]*clientapi.Cluster{"test": {Server: config.Host, CertificateAuthorityData: config.CAData}},
		AuthInfos: map[string]*clientapi.AuthInfo{"admin": {ClientCertificateData: config.CertData, ClientKeyData: config.KeyData}, "nobody": {Token: "wrong"}},
		Contexts: map[string]*clientapi.Context{
			"own":        {Cluster: "test", AuthInfo: "admin", Namespace: cluster.Namespace},
			"elsewhere":  {Cluster: "test", AuthInfo: "admin", Namespace: "default"},
			"signed-out": {Cluster: "test", AuthInfo: "nobody"},
		},
		CurrentContext: "own",
	}, path))
	return user{cluster, t, []string{"KUBECONFIG=" + path, "PATH=" + install(t), "HOME=" + t.TempDir()}}
}

func (u user) kubectl(stdin, arguments string, status int, text string) string {
	u.t.Helper()
	cmd := exec.CommandContext(u.t.Context(), filepath.Join(os.Getenv("KUBEBUILDER_ASSETS"), "kubectl"), strings.Fields(arguments)...)
	cmd.Env = u.environment
	return expect(u.t, cmd, stdin, status, text)
}

func TestKubectlAppliesWhatTheCommandsPrint(t *testing.T) {
	u := newUser(t)
	awkward := "job,machine,duration,due\n1,no,1000000000,0\n~,1e3,0.001\n=1+1,\"a: b, #c\",0\n"
	for command, stdin := range map[string]string{
		"convert " + examples + "templates/routing.xlsx --vehicles 3 --source dock":          "",
		"convert - --name awkward --islands 2 --preset paper --answer machineLists=no":       awkward,
		"solve - --name solved --generations 1 -o yaml --answer machineLists=no":             awkward,
		"solve " + examples + "day/0600-plan.yaml --generations 1 -o json":                   "",
		"generate tm TM01/4/1/2/5 TM01/2/2/5/5 -o json --lawrence " + standInsForLawrence(t): "",
		"generate plant works 30 1": "",
	} {
		u.kubectl(u.kubectl(stdin, "gamx "+command, 0, ""), "apply --validate=strict -f -", 0, "created")
	}
	u.kubectl("", "get sp awkward -o jsonpath={.spec.instance.machines[*].name}", 0, "no 1e3 a: b, #c")

	// What kubectl prints comes back in, and applies to another namespace.
	list := u.kubectl("", "get sp -o yaml --show-managed-fields", 0, "kind: List")
	u.kubectl(u.kubectl(list, "gamx convert - -n default", 0, ""), "apply --dry-run=server -n default -f -", 0, "pump-workshop created")
}

func TestKubectlAppliesEveryExample(t *testing.T) {
	u := newUser(t)
	u.kubectl("", "apply --validate=strict -f "+examples+" -f "+examples+"day", 0, "pump-workshop configured")
}

func TestAProblemInTheClusterIsReadWithWhatItRefersTo(t *testing.T) {
	u := newUser(t)
	u.kubectl("", "apply -f "+examples+"from-configmap.yaml", 0, "created")
	u.kubectl("", "gamx verify sp/sheet-metal", 2, "has no schedule")

	var solved, stored v1alpha1.SchedulingProblem
	testcluster.Must(t, json.Unmarshal([]byte(u.kubectl("", "gamx solve sp/sheet-metal --generations 1 -o json", 0, "")), &solved))
	testcluster.Must(t, u.Client.Get(t.Context(), client.ObjectKeyFromObject(&solved), &stored))
	packed, err := storage.PackSchedule(solved.Status.Schedule)
	testcluster.Must(t, err)
	stored.Status = solved.Status
	stored.Status.Schedule, stored.Status.ScheduleRef = nil, &v1alpha1.ScheduleRef{Name: "plan", Key: storage.ScheduleKey}
	testcluster.Must(t, u.Client.Status().Update(t.Context(), &stored))
	u.kubectl("", "gamx verify sp/sheet-metal", 2, `configmaps "plan" not found`)
	testcluster.Must(t, u.Client.Create(t.Context(), &corev1.ConfigMap{
		ObjectMeta: metav1.ObjectMeta{Name: "plan", Namespace: u.Namespace}, BinaryData: map[string][]byte{storage.ScheduleKey: packed},
	}))

	verdict := fmt.Sprint("sheet-metal: feasible, makespan ", solved.Status.BestMakespan)
	u.kubectl("", "gamx verify schedulingproblem.gamx.dev/sheet-metal", 0, verdict)
	u.kubectl("", "gamx convert sp/sheet-metal -o csv", 0, "door-panel")
	u.kubectl(u.kubectl("", "get sp,cm -o json", 0, ""), "gamx verify -", 0, verdict)
	u.kubectl("", "gamx verify sp/sheet-metal --context elsewhere", 2, "namespace default")
	u.kubectl("", "gamx -n "+u.Namespace+" verify sp/sheet-metal --context elsewhere", 0, verdict)
	u.kubectl("", "gamx verify sp/sheet-metal --context signed-out", 1, "Unauthorized")
	u.kubectl("", "__complete gamx verify sp/she", 0, "sp/sheet-metal\n")
}

func TestAPlanIsReadWithItsOwnInput(t *testing.T) {
	u := newUser(t)
	var solved v1alpha1.SchedulingProblem
	testcluster.Must(t, json.Unmarshal([]byte(u.kubectl("job,machine,duration\ngear,saw,4\n", "gamx solve - -o json", 0, "")), &solved))
	for name, spec := range map[string]v1alpha1.SchedulingProblemSpec{"cell-1": {}, "cell-2": solved.Spec} {
		solved.Status.Plan.Name = name
		contents, digest, err := storage.SplitPlan(storage.Record{Spec: spec, Status: solved.Status}, nil)
		testcluster.Must(t, err)
		testcluster.Must(t, u.Client.Create(t.Context(), &v1alpha1.SchedulingPlan{
			ObjectMeta: metav1.ObjectMeta{Name: name, Namespace: u.Namespace},
			Spec:       v1alpha1.SchedulingPlanSpec{Detail: v1alpha1.DetailNone, PlanHeader: v1alpha1.PlanHeader{Digest: digest}, PlanContent: contents[0]},
		}))
	}
	u.kubectl("", "gamx verify schedulingplan.gamx.dev/cell-2", 0, "cell-2: feasible, makespan 4")
	u.kubectl("", "gamx solve splan/cell-2 --previous splan/cell-1", 0, "gear")
	u.kubectl("", "gamx diff splan/cell-1 splan/cell-2", 0, "")
	u.kubectl("", "gamx convert splan/cell-1 -o activities", 0, `"kind": "Operation"`)
	u.kubectl("", "gamx verify splan/cell-1", 2, "stored without its input")
	u.kubectl("", "gamx verify splan/cell-3", 2, "not found")
	u.kubectl("", "__complete gamx diff splan/ce", 0, "splan/cell-1\nsplan/cell-2\n")
}

func TestAStudyInTheClusterIsPrintedAsFarAsItHasCome(t *testing.T) {
	u := newUser(t)
	shop, file := "job,machine,duration\ngear,saw,4\nshaft,saw,3\n", filepath.Join(t.TempDir(), "study.yaml")
	testcluster.Must(t, os.WriteFile(file, []byte(`{apiVersion: gamx.dev/v1alpha1, kind: SchedulingStudy, metadata: {name: saws},
  spec: {problemName: cell, start: Cold, variants: [{name: second, addMachines: [{name: saw-2, like: saw}]}]}}`), 0o600))
	var ran, stored v1alpha1.SchedulingStudy
	testcluster.Must(t, json.Unmarshal([]byte(u.kubectl(shop, "gamx compare - -o json --study "+file, 0, "")), &ran))
	u.kubectl("", "gamx compare sstudy/saws", 2, "not found")
	stored.Namespace, stored.Name, stored.Spec = u.Namespace, ran.Name, ran.Spec
	testcluster.Must(t, u.Client.Create(t.Context(), &stored))
	u.kubectl("", "gamx compare sstudy/saws", 1, "has not seen")
	stored.Status = ran.Status
	testcluster.Must(t, u.Client.Status().Update(t.Context(), &stored))

	u.kubectl("", "gamx compare sstudy/saws", 0, u.kubectl(shop, "gamx compare - --study "+file, 0, "The best variant is second."))
	u.kubectl("", "gamx compare schedulingstudy.gamx.dev/saws -o csv", 0, ",second,1,Succeeded,4,")
	u.kubectl("", "gamx compare schedulingstudies/saws -o json", 0, `"kind": "SchedulingStudy"`)
	u.kubectl("", "gamx compare sstudy/saws --generations 3", 2, "--generations is for a study that runs on this computer")
	u.kubectl("", "gamx gantt sstudy/saws", 2, "is a study")
	u.kubectl("", "__complete gamx compare sstudy/sa", 0, "sstudy/saws\n")
}

func TestThePublishedScheduleOutlivesItsInstance(t *testing.T) {
	u := newUser(t)
	u.kubectl("", "apply -f "+examples+"from-configmap.yaml", 0, "created")
	var solved, stored v1alpha1.SchedulingProblem
	testcluster.Must(t, json.Unmarshal([]byte(u.kubectl("", "gamx solve sp/sheet-metal --generations 1 -o json", 0, "")), &solved))
	testcluster.Must(t, u.Client.Get(t.Context(), client.ObjectKeyFromObject(&solved), &stored))
	source, holder := stored.Spec.InstanceFrom.ConfigMapKeyRef, &corev1.ConfigMap{}
	testcluster.Must(t, u.Client.Get(t.Context(), client.ObjectKey{Namespace: u.Namespace, Name: source.Name}, holder))
	stored.Status = solved.Status
	stored.Status.InstanceVersion = holder.ResourceVersion
	testcluster.Must(t, u.Client.Status().Update(t.Context(), &stored))
	u.kubectl("", "gamx gantt sp/sheet-metal", 0, "tardiness bound 0")

	// No operator runs, so the status stays Ready.
	holder.Data[source.Key] = strings.ReplaceAll(holder.Data[source.Key], "door-panel", "lid")
	testcluster.Must(t, u.Client.Update(t.Context(), holder))
	u.kubectl("", "gamx gantt sp/sheet-metal", 0, "belongs to an earlier version")
	u.kubectl("", "gamx verify sp/sheet-metal", 1, "infeasible")

	holder.Data[source.Key] = "job,machine,duration\na,saw,long"
	testcluster.Must(t, u.Client.Update(t.Context(), holder))
	u.kubectl("", "gamx convert sp/sheet-metal -o csv", 0, "door-panel")

	testcluster.Must(t, u.Client.Delete(t.Context(), holder))
	u.kubectl("", "gamx gantt sp/sheet-metal", 0, "cannot be read")
	u.kubectl("", "gamx explain sp/sheet-metal", 0, "have the most work")
	u.kubectl("", "gamx convert sp/sheet-metal -o csv", 0, "door-panel")
	u.kubectl("", "gamx solve "+examples+"from-configmap.yaml --generations 1 --previous sp/sheet-metal", 0, "of the previous entries moved")
	for _, command := range []string{"verify", "convert", "solve"} {
		u.kubectl("", "gamx "+command+" sp/sheet-metal", 2, "not found")
	}
}
