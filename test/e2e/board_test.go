//go:build e2e

package e2e

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/output/gantt/browsertest"
	"github.com/gamx-dev/gamx/internal/run/testcluster"
	"github.com/gamx-dev/gamx/test/internal/day"
)

func TestAPlannersDayOnTheBoardOfAProblemThatGitOwns(t *testing.T) {
	ns := together(t)
	browser := browsertest.Start(t)
	ns.Kubectl("apply", "--server-side", "--field-manager", "kustomize-controller", "-f", "examples/gearbox-plant.yaml")
	p := &v1alpha1.SchedulingProblem{ObjectMeta: ns.Meta("gearbox-plant")}
	ns.AwaitSolved(p)
	command := exec.Command(testcluster.Path("bin/gamx"), "board", "sp/"+p.Name, "-n", ns.Name, "--drafts", t.TempDir())
	var asked string
	b := day.Board{Tab: browser.Open(t, day.Serve(t, command)), Asked: func(doubt string) { asked += doubt }}
	for _, part := range day.Parts {
		t.Log(part.Name)
		part.Do(b)
		ns.Run("bin/gamx", "verify", "-n", ns.Name, "sp/"+p.Name)
	}
	expectText(t, asked, "kustomize-controller has set spec.instance.jobs, spec.instance.machines.")
	ns.Must(ns.Refresh(p))
	if p.Status.StopReason != v1alpha1.StopKept || p.Status.Plan.Number != 4 {
		t.Errorf("after three publications, plan %d has stopped with %s", p.Status.Plan.Number, p.Status.StopReason)
	}
	if managers := ns.Kubectl("get", "sp", p.Name, "-o", "jsonpath={.metadata.managedFields[*].manager}"); !strings.Contains(managers, "gamx-board") {
		t.Errorf("the managers are %s", managers)
	}

	// A later edit is searched as usual.
	ns.Patch(p, func() { p.Spec.TimeLimitSeconds = new(int32(1)) })
	ns.AwaitSolved(p)
	if p.Status.StopReason == v1alpha1.StopKept {
		t.Error("an edit after a publication got no search")
	}
}
