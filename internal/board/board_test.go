package board

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/examples"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/testcluster"
)

// verified returns the problem of a file of the folder, as any command would read and check it.
func (b *tab) verified(name string) planning.Problem {
	b.Helper()
	p, err := readProblem(name, b.read(name))
	must(b, err)
	verdict, err := p.Verify(planning.Previous{})
	if err != nil || verdict.Broken != nil || verdict.Misreported != nil {
		b.Fatalf("%s does not verify: %v %+v", name, err, verdict)
	}
	return p
}

func wantFailure(t testing.TB, got *failure, text string) {
	t.Helper()
	if got == nil || !strings.Contains(fmt.Sprint(got.Faults), text) {
		t.Fatalf("got %+v, want a failure with %q", got, text)
	}
}

func TestADraftIsNotThePlanUntilItIsPublished(t *testing.T) {
	b := withExample(t)
	first := b.read(planFile)
	b.do("change", breakdown("lathe"))
	if !b.seen.IsDraft || !bytes.Equal(b.read(planFile), first) || b.seen.Plan.Makespan <= b.seen.Published.Makespan {
		t.Fatalf("after a breakdown: %+v", b.seen)
	}
	draft := b.seen.Plan.Totals
	b.verified(draftFile)

	b.stop()
	b = openFolder(t, b.folder)
	b.do("publish", nil)
	if b.seen.IsDraft || b.read(draftFile) != nil || len(b.verified(planFile).Spec.Instance.Machines[1].Downtime) != 1 {
		t.Fatalf("after a restart and a publication: %+v", b.seen)
	}
	if *b.seen.Published != draft {
		t.Errorf("the published plan is not the draft: %+v", b.seen.Published)
	}

	b.do("restore", named{"plan-0001.yaml"})
	b.do("publish", nil)
	if !bytes.Equal(b.read(planFile), first) || b.read("plans/plan-0003.yaml") == nil {
		t.Error("the first plan has not come back as the third")
	}
	wantFailure(t, b.try("restore", named{"../plan.yaml"}), "there is no plan")
}

func TestUndoAndRedoWalkThroughEachVersionAndItsFile(t *testing.T) {
	b := withExample(t)
	states := [][]byte{nil}
	for _, machine := range []string{"lathe", "saw", "bench"} {
		b.do("change", breakdown(machine))
		states = append(states, b.read(draftFile))
	}
	b.do("discard", nil)
	states = append(states, nil)
	for _, want := range slices.Backward(states[:4]) {
		if b.do("undo", nil); !bytes.Equal(b.read(draftFile), want) || b.seen.IsDraft != (want != nil) {
			t.Fatalf("undo gives another draft: %+v", b.seen)
		}
	}
	wantFailure(t, b.try("undo", nil), "no such change")
	for _, want := range states[1:] {
		if b.do("redo", nil); !bytes.Equal(b.read(draftFile), want) {
			t.Fatalf("redo gives another draft: %+v", b.seen)
		}
	}
}

func TestASecondTabCannotChangeWhatItHasNotSeen(t *testing.T) {
	one := withExample(t)
	other := new(*one)
	one.do("change", breakdown("lathe"))
	for _, name := range []string{"change", "undo", "discard", "publish"} {
		if failed := other.try(name, breakdown("saw")); failed == nil || !failed.Stale {
			t.Errorf("%s from a stale tab gives %+v", name, failed)
		}
	}
	other.look()
	other.do("change", breakdown("saw"))
	if machines := one.verified(draftFile).Spec.Instance.Machines; len(machines[0].Downtime)+len(machines[1].Downtime) != 2 {
		t.Errorf("a breakdown is lost: %+v", machines[:2])
	}
}

func TestAnEditOfTheDraftsFileIsTakenInAndNeverOverwritten(t *testing.T) {
	b := withExample(t)
	b.do("change", breakdown("lathe"))
	own := b.read(draftFile)
	edited := bytes.Replace(own, []byte(`"quantity": 60`), []byte(`"quantity": 90`), 1)
	b.write(draftFile, edited)
	if failed := b.try("change", breakdown("saw")); failed == nil || !failed.Stale || !bytes.Equal(b.read(draftFile), edited) {
		t.Fatalf("a change on top of an unseen edit gives %+v", failed)
	}
	b.look()
	b.do("change", breakdown("saw"))
	if got := *b.verified(draftFile).Spec.Instance.Jobs[4].Quantity; got != 90 {
		t.Errorf("the edited quantity is now %g", got)
	}

	b.write(draftFile, own[:len(own)/2])
	b.look()
	wantFailure(t, b.try("discard", nil), "draft.json cannot be used")
	if !strings.Contains(b.seen.Fault, "draft.json:") || len(b.read(draftFile)) != len(own)/2 {
		t.Errorf("half a file gives the fault %q", b.seen.Fault)
	}
	must(t, os.Remove(filepath.Join(b.folder, draftFile)))
	b.look()
	if b.seen.IsDraft || b.seen.Fault != "" {
		t.Errorf("without the file: %+v", b.seen)
	}
	if b.do("undo", nil); !b.seen.IsDraft {
		t.Error("undo does not bring the removed draft back")
	}
}

func TestPublishingOverAnEditedPlanAsksAndKeepsIt(t *testing.T) {
	b := withExample(t)
	b.do("change", breakdown("lathe"))
	edited := append([]byte("# Checked with sales.\n"), b.read(planFile)...)
	b.write(planFile, edited)
	b.look()
	failed := b.try("publish", nil)
	if failed == nil || failed.Doubt == nil || !bytes.Equal(b.read(planFile), edited) {
		t.Fatalf("got %+v", failed)
	}
	b.do("publish", nil, consent(failed.Doubt.Key))
	if !bytes.Equal(b.read("plans/plan-0002.yaml"), edited) || b.seen.IsDraft {
		t.Error("the edited plan is not among the earlier ones")
	}
}

func TestAnUnsolvedManifestOpensAsADraft(t *testing.T) {
	folder := t.TempDir()
	must(t, os.WriteFile(filepath.Join(folder, planFile), examples.Plant, 0o600))
	b := openFolder(t, folder)
	if !b.seen.IsDraft || b.seen.Published != nil || b.seen.Plan.JobCount != 7 {
		t.Fatalf("got %+v", b.seen)
	}
	wantFailure(t, b.call("handout", object{"kind": "lists.html"}, nil), "only a published plan")
	b.do("publish", nil)
	if b.verified(planFile); !bytes.Equal(b.read("plans/plan-0001.yaml"), examples.Plant) {
		t.Error("the manifest, with its comments, is not kept")
	}
}

func TestASearchKeepsItsBestWhenItOrTheBoardIsStopped(t *testing.T) {
	for _, stop := range []func(*tab){func(b *tab) { b.call("stop", nil, &struct{}{}); b.awaitSearch() }, func(b *tab) { b.stop() }} {
		b := withExample(t)
		b.do("replan", object{"seconds": maxSeconds})
		wantFailure(t, b.try("change", breakdown("saw")), "a search is running")
		stop(b)
		if status := b.verified(draftFile).Status; status.StopReason != "Interrupted" || *status.TotalTardiness > b.seen.Published.TotalTardiness {
			t.Errorf("the draft has the status %+v", status.Conditions)
		}
	}
}

func TestASearchDoesNotReplaceAnEditThatCameMeanwhile(t *testing.T) {
	b := withExample(t)
	b.do("replan", object{"seconds": maxSeconds})
	b.write(draftFile, examples.Plant)
	b.call("stop", nil, &struct{}{})
	b.awaitSearch()
	if !bytes.Equal(b.read(draftFile), examples.Plant) {
		t.Fatal("the edit is lost")
	}
	failed := b.try("take", takeRequest{Number: 1})
	if failed == nil || failed.Doubt == nil {
		t.Fatalf("taking the older answer gives %+v", failed)
	}
	b.do("take", takeRequest{Number: 1}, consent(failed.Doubt.Key))
	b.verified(draftFile)
}

func TestLimitsAreRefusedByName(t *testing.T) {
	b := withExample(t)
	wantFailure(t, b.try("replan", object{"seconds": maxSeconds + 1}), "at most 600 seconds")
	wantFailure(t, b.try("compare", object{"variants": make([]object, maxVariants+1)}), "at most 5 variants")
	wantFailure(t, b.try("bring", nil, files{"file": make([]byte, maxUpload)}), "limit of 32 MiB")
	wantFailure(t, b.try("bring", object{"choices": []object{{"option": "plant", "value": "plan.yaml"}}}, files{"file": []byte("job,machine,duration\na,saw,3\n")}), "cannot be given here")
}

func TestANewExportKeepsThePlantThePinsAndThePriorities(t *testing.T) {
	export := func(name string) files {
		content, err := os.ReadFile(testcluster.Path("examples/first-week/" + name))
		must(t, err)
		return files{"file": content}
	}
	choices := func(pairs ...string) object {
		var all []object
		for pair := range slices.Chunk(pairs, 2) {
			all = append(all, object{"option": pair[0], "value": pair[1]})
		}
		return object{"choices": all, "keepProfile": true, "useProfile": true}
	}
	b := openFolder(t, t.TempDir())
	b.do("bring", choices("now", "2027-03-22T06:00", "time-zone", "Europe/Warsaw", "shifts", "Mon-Fri 06:00-14:00", "unlimited", "Plating"), export("monday.csv"))
	b.do("change", object{"pin": object{"job": "WH/MO/00103", "step": 1, "machine": "Assembly", "start": "2027-03-26T03:00"}})
	b.do("change", object{"order": object{"name": "WH/MO/00104", "due": "2027-03-29", "weight": 5}})
	b.do("change", object{"pin": object{"job": "WH/MO/00106", "step": 2, "machine": "Mill", "start": "2027-03-23T07:00"}})
	wantFailure(t, b.try("bring", choices("now", "2027-03-21T06:00"), export("tuesday.csv")), "before the")
	if b.do("bring", choices("now", "2027-03-23T06:00"), export("tuesday.csv")); !strings.Contains(b.seen.Undo, "Freed WH/MO/00106, step 2") {
		t.Errorf("the mill is still at work at that pin's time, and the board says %q", b.seen.Undo)
	}
	spec := b.verified(draftFile).Spec
	in := spec.Instance
	if len(spec.Pinned) != 1 || spec.Pinned[0].StartAt != "2027-03-26T06:00" {
		t.Errorf("the pins are %+v, want one at the start of Friday's shift", spec.Pinned)
	}
	if job := in.Jobs[3]; *job.Weight != 5 || job.DueAt != "2027-03-26T14:00" {
		t.Errorf("the order is %+v, want the board's priority and the export's date", job)
	}
	if in.Clock.Start != "2027-03-22T06:00" || len(in.Calendars) != 1 || spec.Progress.NowAt != "2027-03-23T06:00" || !bytes.Contains(b.read(profileFile), []byte("base: odoo")) {
		t.Errorf("the clock is %+v, the calendars %+v and the report %+v", in.Clock, in.Calendars, spec.Progress)
	}
}

func TestAnExportWithoutStatusesFinishesNoOrderAndAsks(t *testing.T) {
	b := withExample(t)
	request, export := object{"choices": []object{{"option": "now", "value": "2027-03-26T06:00"}}}, files{"file": []byte("order,product,quantity\nMO-105,shaft,60\n")}
	failed := b.try("bring", request, export)
	wantFailure(t, failed, "still listed though the plan has them finished")
	if b.do("bring", request, export, consent(failed.Doubt.Key)); b.seen.Plan.JobCount != 1 {
		t.Errorf("the draft has %d open orders", b.seen.Plan.JobCount)
	}
}

func TestADraftFromNothingAsksBeforeItReplacesAPlanThatCameLater(t *testing.T) {
	b := openFolder(t, t.TempDir())
	b.do("example", nil)
	b.write(planFile, examples.Plant)
	b.look()
	b.do("change", breakdown("lathe"))
	wantFailure(t, b.try("publish", nil), "has none of those changes")
}

func TestABreakdownStopsAStepThatIsFrozen(t *testing.T) {
	b := withExample(t)
	b.write(planFile, bytes.Replace(b.read(planFile), []byte("\nspec:\n"), []byte("\nspec:\n  frozenUntil: 240\n"), 1))
	b.look()
	b.do("change", object{"down": object{"name": "lathe", "start": "2027-03-22T10:00", "end": "2027-03-22T16:00"}})
	if spec := b.verified(draftFile).Spec; spec.FrozenUntil != nil || spec.Progress.NowAt != "2027-03-22T10:00" {
		t.Errorf("the draft is frozen until %v, with the report %+v", spec.FrozenUntil, spec.Progress)
	}
}
