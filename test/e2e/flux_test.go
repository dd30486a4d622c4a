//go:build e2e

package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/solver/shop"
	"github.com/gamx-dev/gamx/test/internal/cluster"
	"github.com/gamx-dev/gamx/test/internal/flux"
	"github.com/gamx-dev/gamx/test/internal/manual"
)

const (
	routingFile = "examples/gitops/plans/routing.csv"
	gearboxFile = "examples/gitops/plans/gearbox-line.yaml"
	plantFile   = morningExample + "/plant.yaml"
)

// It is one test, since the examples name their namespaces and share a repository.
func TestFluxRunsTheExamplesAsTheManualSays(t *testing.T) {
	loadMorningImages(t)
	flux.InstallCRDs(cluster.Connect(t))
	ns := together(t)
	page := manual.Open(t, "docs/gitops.md").In(ns.Name)
	t.Cleanup(func() { ns.Run("kubectl", "delete", "--wait=false", "--ignore-not-found", "namespace", "workshop") })
	controllers := flux.Start(t, ns.Cluster, "examples/gitops/flux-system")
	repository, erp := controllers.Serve(page.Folder, "platform"), startERP(ns)

	page.Edit("examples/gitops/flux/source.yaml", "https://git.example.com/factory/platform.git", repository.URL)
	for edit := range slices.Chunk(cronJobEdits(erp.url), 2) {
		page.Edit(morningExample+"/cronjob.yaml", edit[0], edit[1])
	}
	repository.Push("Copy the examples")
	inGit := func(kustomization, namespace, problem string) synced {
		ns := &cluster.Namespace{Cluster: ns.Cluster, Name: namespace}
		ns.Witness()
		t.Cleanup(func() {
			if t.Failed() {
				t.Log(ns.Try("", "kubectl", "get", "-n", namespace, "sp,configmaps,jobs,pods", "-o", "wide"))
			}
		})
		return synced{t, page, controllers, repository, kustomization, ns, &v1alpha1.SchedulingProblem{ObjectMeta: ns.Meta(problem)}}
	}
	gearbox, workshop := inGit("plans", "plans", "gearbox-line"), inGit("every-morning", "workshop", "workshop")

	page.Follow("Sync with Flux")
	controllers.CreateChart(helmRelease(ns.Cluster))
	chart := controllers.ChartVersion("gamx", repository.Head())
	commitRoutings(gearbox)
	suspendAndResume(gearbox)
	reportInTheSpec(gearbox)
	runMornings(workshop, erp)
	if later := controllers.ChartVersion("gamx", repository.Head()); later != chart || chart == "" {
		t.Errorf("commits of plans took the chart from %q to %q, which upgrades the operator", chart, later)
	}
	if solved := strings.Count(page.FollowRest("--time-limit 10s", "--time-limit 1s"), "Succeeded"); solved != 3 {
		t.Errorf("%d problems of the fleet have succeeded; want 3", solved)
	}
}

func commitRoutings(s synced) {
	s.page.Follow("Commit an edit")
	s.expectPainting(s.plan(), 20)
	for i, fault := range []struct{ good, bad, message string }{
		{"mill,42", "mill,soon", "soon"},
		{"job,step,machine,duration", "<html>", "routing.csv"},
		{"mill,42", "mill,-1", "line 2"},
	} {
		s.page.Edit(routingFile, fault.good, fault.bad)
		s.pushFault(fault.message)
		s.page.Edit(routingFile, fault.bad, fault.good)
		s.page.Edit(routingFile, fmt.Sprint("paint,", 20+i), fmt.Sprint("paint,", 21+i))
		s.expectPainting(s.push("Repair the routing"), shop.Time(21+i))
	}
	if names := s.ns.Kubectl("get", "configmaps", "-o", "name"); strings.Count(names, "gearbox-routing") != 1 {
		s.t.Errorf("want only the last routing among:\n%s", names)
	}
}

// Without the gate of flux-system, the second commit would wait out ten minutes of health check.
func suspendAndResume(s synced) {
	s.page.Edit(gearboxFile, "spec:\n", "spec:\n  suspend: true\n")
	s.page.Edit(routingFile, "paint,23", "paint,24")
	s.repository.Push("Suspend")
	s.ns.AwaitReason(s.p, v1alpha1.PhaseSuspended, v1alpha1.ReasonSuspended)
	s.page.Edit(gearboxFile, "  suspend: true\n", "")
	s.expectPainting(s.push("Resume"), 24)
}

func reportInTheSpec(s synced) {
	const heading, correction = "Write beside Git", "# Correct floor.yaml where the floor has departed from the plan."
	s.page.Follow(heading, correction, `echo '    machines: [{name: wash, ready: 500}]' >>floor.yaml`)
	if s.plan(); *s.p.Status.BestMakespan < 500 {
		s.t.Errorf("the plan ends at %v, before the washer is ready", *s.p.Status.BestMakespan)
	}
	s.t.Log("The washer is back early, so the next report leaves it out.")
	s.page.Follow(heading, "--at 30", "--at 70", correction, `sed -i.bak '/machines:/,$d' floor.yaml`)
	s.sync("sp/gearbox-line", `{"spec": {"ttlSecondsAfterFinished": 86400}}`)
	if s.p.Spec.TTLSecondsAfterFinished != nil {
		s.t.Error("the sync left a stray edit")
	}
	s.page.Edit(routingFile, "paint,24", "paint,24\nlid,1,paint,5")
	schedule := s.push("Add an order")
	expectSteps(s.t, schedule, map[string][]int32{"lid": {1}})
	if report := s.p.Spec.Progress; report == nil || report.Now != 70 || len(report.Jobs) == 0 || *s.p.Status.BestMakespan >= 500 {
		s.t.Fatalf("want the second report alone, got %+v and the makespan %v", report, *s.p.Status.BestMakespan)
	}
	for _, operation := range schedule.Operations {
		if operation.Start < 70 {
			s.t.Errorf("%+v starts before the report", operation)
		}
	}
}

func runMornings(s synced, erp *erp) {
	sync := func() {
		s.sync("configmap/workshop", `{"data": {"stray": "edit"}}`)
		input := &corev1.ConfigMap{ObjectMeta: s.ns.Meta("workshop")}
		s.ns.Must(s.ns.Refresh(input))
		if input.Data["stray"] != "" || input.Data["now"] == "" || input.Data["progress"] == "" || len(input.BinaryData["orders"]) == 0 {
			s.t.Fatalf("want all but the stray edit to outlive the sync, got %q and %q", input.Data, input.BinaryData)
		}
		runs := runNumber(s.p)
		s.ns.Await(s.p, "to have seen the sync", func() bool { return s.p.Status.InstanceVersion == input.ResourceVersion })
		if runNumber(s.p) != runs {
			s.t.Error("the sync began a run")
		}
	}
	s.page.Follow("Replan every morning")
	expectSteps(s.t, s.plan(), map[string][]int32{"MO-101": {2, 3}, "MO-103": {1, 2}})
	sync()

	s.t.Log("The floor keeps to the plan, and then gets ahead of the export.")
	const heading, correction = "Report during the day", "# Correct report.yaml where the floor has departed from the plan."
	s.page.Follow(heading)
	s.page.Follow(heading, correction, `echo "{nowAt: '$now', jobs: [{name: MO-101, done: 2}, {name: MO-103, done: 1}]}" >report.yaml`, "--out", "--force --out")
	reported := map[string][]int32{"MO-101": {3}, "MO-102": {1, 2, 3}, "MO-103": {2}}
	expectSteps(s.t, s.plan(), reported)
	sync()

	for _, saw := range []string{"saw-2", "saw-3"} {
		s.page.Edit(plantFile, "name: mill, calendar: two-shifts", "name: mill, calendar: nights")
		s.pushFault("nights")
		s.page.Edit(plantFile, "calendar: nights", "calendar: two-shifts")
		s.page.Edit(plantFile, "machines:\n", "machines:\n- {name: "+saw+"}\n")
		expectSteps(s.t, s.push("Repair the plant"), reported)
	}

	s.t.Log("The next export has caught up, and lacks an order that the floor's report names.")
	erp.finish("MO-103,10,")
	erp.remove("MO-101")
	erp.add("MO-105,10,hardening,600")
	expectSteps(s.t, morning(s.t, s.ns, s.p, "tuesday"), map[string][]int32{"MO-101": nil, "MO-103": {2}, "MO-105": {1}})
	sync()

	s.t.Log("In the third export, no order has begun.")
	erp.remove("MO-103")
	open := map[string][]int32{"MO-102": {1, 2, 3}, "MO-103": nil, "MO-105": {1}}
	expectSteps(s.t, morning(s.t, s.ns, s.p, "wednesday"), open)
	s.page.Edit(morningExample+"/problem.yaml", "change: 60", "change: 30")
	expectSteps(s.t, s.push("Lower the price of a change"), open)
}

// synced is a problem that a Kustomization keeps as Git has it.
type synced struct {
	t             *testing.T
	page          *manual.Page
	flux          *flux.Flux
	repository    *flux.Repository
	kustomization string
	ns            *cluster.Namespace
	p             *v1alpha1.SchedulingProblem
}

// plan returns the schedule of a problem that has to be solved already.
func (s synced) plan() *shop.Schedule {
	s.t.Helper()
	s.expectPhase(v1alpha1.PhaseSucceeded)
	return s.ns.AwaitSolved(s.p)
}

func (s synced) expectPhase(phase v1alpha1.Phase) {
	s.t.Helper()
	*s.p = v1alpha1.SchedulingProblem{ObjectMeta: s.ns.Meta(s.p.Name)}
	s.ns.Must(s.ns.Refresh(s.p))
	if status := s.p.Status; status.Phase != phase || status.ObservedGeneration != s.p.Generation {
		s.t.Fatalf("generation %d of %d is %s: %s; want the last to be %s", status.ObservedGeneration, s.p.Generation, status.Phase, cluster.Ready(s.p).Message, phase)
	}
}

// push commits a good edit, and returns the plan that is there when Flux calls it healthy. That has to be a new one.
func (s synced) push(message string) *shop.Schedule {
	s.t.Helper()
	before := s.p.Status.ScheduleGeneration
	s.flux.ExpectHealthy(s.kustomization, s.repository.Push(message))
	schedule := s.plan()
	if s.p.Status.ScheduleGeneration == before {
		s.t.Fatalf("the commit is healthy with the plan of generation %d", before)
	}
	return schedule
}

// pushFault commits a bad edit. The witness sees to it that the last plan stays.
func (s synced) pushFault(cause string) {
	s.t.Helper()
	s.flux.ExpectUnhealthy(s.kustomization, s.repository.Push("Make a mistake"))
	s.expectPhase(v1alpha1.PhaseFailed)
	expectText(s.t, cluster.Ready(s.p).Message, cause)
}

// sync has Flux undo a stray patch, which shows that it has cleaned the object. That must start no run.
func (s synced) sync(object, stray string) {
	s.t.Helper()
	s.plan()
	before := runNumber(s.p)
	s.ns.Kubectl("patch", object, "--type=merge", "--patch", stray)
	s.flux.Sync(s.kustomization)
	if s.plan(); runNumber(s.p) != before {
		s.t.Errorf("a sync took %s from run %d to %d", s.p.Name, before, runNumber(s.p))
	}
}

func (s synced) expectPainting(schedule *shop.Schedule, minutes shop.Time) {
	s.t.Helper()
	for _, operation := range schedule.Operations {
		if operation.Machine == "paint" && operation.End-operation.Start == minutes {
			return
		}
	}
	s.t.Errorf("nothing is painted for %v minutes in %+v", minutes, schedule.Operations)
}

func helmRelease(c *cluster.Cluster) *unstructured.Unstructured {
	manifest, err := os.ReadFile(filepath.Join(cluster.Root, "examples/gitops/flux/operator.yaml"))
	c.Must(err)
	release := &unstructured.Unstructured{}
	c.Must(yaml.Unmarshal(manifest, release))
	return release
}
