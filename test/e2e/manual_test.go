//go:build e2e

package e2e

import (
	"encoding/json"
	"fmt"
	"net"
	"reflect"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/solver/shop"
	"github.com/gamx-dev/gamx/test/internal/cluster"
	"github.com/gamx-dev/gamx/test/internal/manual"
)

func TestTheCommandsOfTheOperatingPage(t *testing.T) {
	ns := together(t)
	page := manual.Open(t, "docs/operating.md").In(ns.Name)
	// All tests share the operator's log, so the problem's name is one that no other has.
	p := ns.Start(ns.Problem(ns.Name, cluster.Forever))
	ns.AwaitBest(p)
	island, pod := ns.AwaitReport(p, 0)
	name, operator := []string{"NAME", p.Name}, []string{"gamx-system", cluster.OperatorNamespace}
	both := append(name, operator...)
	// The API server ends the watch.
	watched := page.Follow("Watch a run", append(both, "--watch", "--watch --request-timeout=2s")...)
	expectText(t, watched, "Running", "Conditions:", island.Name+" ", "[pod/"+pod.Name+"/", `"msg":`)

	kill(ns, pod)
	ns.Await(p, "to record the crash", func() bool { return p.Status.Run.LastCrash != nil })
	expectText(t, page.Follow("Find out why a solver crashed", name...), pod.Name, `"exitCode":137`)
	expectText(t, page.Follow("Read the operator's log", both...), "Began a run", "Created", "Status changed")
	ns.Delete(p)

	t.Cleanup(func() {
		ns.Run("kubectl", "delete", "--ignore-not-found", "-n", cluster.OperatorNamespace, "serviceaccount/scraper", "clusterrolebinding/gamx-scraper")
	})
	port := freePort(ns)
	metrics := page.Follow("Metrics", append(operator, "gamx-metrics 8080", "gamx-metrics "+port+":8080", "localhost:8080", "localhost:"+port)...)
	expectText(t, metrics, "gamx_problems{", "gamx_run_waiting_seconds_count")
}

// freePort keeps a token from going to whatever else listens on a developer's 8080.
func freePort(ns *cluster.Namespace) string {
	listener, err := new(net.ListenConfig).Listen(ns.Context(), "tcp", "127.0.0.1:0")
	ns.Must(err)
	ns.Must(listener.Close())
	_, port, err := net.SplitHostPort(listener.Addr().String())
	ns.Must(err)
	return port
}

func TestTheCommandsOfTheResourcePage(t *testing.T) {
	ns := together(t)
	page := manual.Open(t, "docs/resource.md").In(ns.Name)
	const quick = "  solver: {resources: {requests: {cpu: 20m}}}\n"
	page.Write("cell-a.yaml", page.Block("The SchedulingProblem resource", "yaml")+quick)
	page.Edit("cell-a.yaml", "timeLimitSeconds: 30", "timeLimitSeconds: 1")
	expectText(t, page.Follow("The SchedulingProblem resource"), "cell-a: feasible")

	// Only `columns` explains these headings, and the schedule is too large for the status.
	routing := []string{"a,b,c"}
	for job := range 1500 {
		routing = append(routing, fmt.Sprintf("order-%d,saw,%d", job, 1+job%7), fmt.Sprintf("order-%d,mill,%d", job, 1+job%5))
	}
	page.Write("routing.csv", strings.Join(routing, "\n"))
	page.Write("travel.csv", ",dock,saw,mill\ndock,0,2,4\nsaw,3,0,1\nmill,4,1,0\n")
	page.Write("plant.yaml", "apiVersion: gamx.dev/v1alpha1\nkind: SchedulingProblem\nmetadata: {name: plant}\n"+
		page.Block("An instance from a ConfigMap", "yaml")+"    columns: {job: a, machine: b, duration: c}\n  timeLimitSeconds: 1\n"+quick)
	page.Run("kubectl create configmap plant --from-file=routing.csv --from-file=travel.csv\nkubectl apply -f plant.yaml")
	p := &v1alpha1.SchedulingProblem{ObjectMeta: ns.Meta("plant")}
	ns.AwaitReason(p, v1alpha1.PhasePending, v1alpha1.ReasonInstanceNotFound)
	page.Follow("Which ConfigMaps are read")

	published := ns.AwaitSolved(p)
	var printed *shop.Schedule
	ns.Must(json.Unmarshal([]byte(page.Follow("Status")), &printed))
	if !reflect.DeepEqual(printed, published) {
		t.Error("the script prints another schedule than the published one")
	}
}
