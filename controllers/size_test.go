package controllers

import (
	"encoding/base64"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

func (h *harness) loadSchedule() *shop.Schedule {
	h.t.Helper()
	reader := &pass{reconciler: h.r, problem: h.problem()}
	schedule, err := storage.LoadSchedule(&reader.problem.Status, func(name, key string) ([]byte, error) {
		part, err := reader.readConfigMap(h.t.Context(), name)
		return part.BinaryData[key], err
	})
	must(h.t, err)
	return schedule
}

func TestTheLargestRunStaysWithinTheSizeOfAnObject(t *testing.T) {
	if testing.Short() {
		t.Skip("takes long")
	}
	h := newHarness(t)
	instance := shopgen.Plant(1, shopgen.Size{Jobs: 1000, Steps: 20, Machines: 40, Vehicles: 20})
	for i := range instance.Jobs {
		instance.Jobs[i].Due = new(shop.Time(0))
	}
	h.apply(spec{Instance: instance, Islands: new(int32(v1alpha1.MaxIslands))})
	h.settle()
	best, run := h.solve(), h.status().Run.Name
	report := reportOf(best, "")
	report.Restarts, report.Iterations = 1<<31-1, 1<<53-1
	h.startPod(0)
	h.post(run, 0, report)
	h.settle()
	t.Logf("The running problem has %d KiB, of which the solution has %d.", jsonSize(h.problem())>>10, len(best.Solution)*4/3>>10)
	report.State = v1alpha1.IslandFinished
	for index := range v1alpha1.MaxIslands {
		h.post(run, index, report)
	}
	status := h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved)
	equal(t, "late jobs", status.LateJobCount, 1000)
	if size := jsonSize(&v1alpha1.SchedulingProblem{Status: *status}); size > 32<<10 {
		t.Errorf("the status has %d bytes", size)
	}
	last := h.island(v1alpha1.MaxIslands - 1)
	equal(t, "the bytes of a finished run's solution", len(last.Solution), 0)
	equal(t, "that island's makespan", *last.Makespan, best.Makespan)
	first := h.loadSchedule()
	score, err := shop.Check(instance, first)
	must(t, err)
	equal(t, "the stored schedule's score", score, best.Score)

	h.edit(func(s *spec) { s.Islands, s.FrozenUntil = nil, new(shop.FromMillis(score.Makespan.Millis()/2)) })
	h.finish()
	must(t, shop.CheckFrozen(instance, first, *h.problem().Spec.FrozenUntil, h.loadSchedule()))
	h.expectChildren(0, 1, int(h.status().ScheduleRef.Parts))
}

// wordy has names that do not compress, so that its snapshot needs two ConfigMaps.
func wordy(jobs int) *shop.Instance {
	random := rand.New(rand.NewPCG(1, 2))
	name := func() string {
		text := make([]byte, 250)
		for i := range text {
			text[i] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_"[random.IntN(64)]
		}
		return string(text)
	}
	instance := &shop.Instance{Machines: []shop.Machine{{Name: "m"}}}
	for range jobs {
		instance.Jobs = append(instance.Jobs, shop.Job{Name: name(), Operations: []shop.Operation{{Machine: "m", Duration: new(shop.Time(1))}}})
	}
	return instance
}

func TestASnapshotSpreadsOverConfigMaps(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Instance: wordy(3000)})
	h.finish()
	h.edit(func(s *spec) { s.FrozenUntil = new(shop.Time(100)) })
	equal(t, "parts", h.expect(v1alpha1.PhasePending, v1alpha1.ReasonStarting).Run.SnapshotParts, 2)
	h.restartOperator()
	equal(t, "bestMakespan", *h.finish().BestMakespan, 3000)
}

func TestAProblemWithNoRoomForItsStatusSaysSo(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Instance: wordy(4700)})
	h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidSpec, "spec.instanceFrom")
}

func TestThePublishedScheduleCountsAgainstTheRoom(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Instance: wordy(700)})
	equal(t, "scheduleRef", h.finish().ScheduleRef, nil)
	h.edit(func(s *spec) { s.Instance = wordy(4000) })
	h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidSpec, "spec.instanceFrom")
}

func TestAScheduleWaitsForRoomInItsPlan(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Instance: wordy(1000)})
	h.settle()
	lift := h.refuse("count/configmaps")
	h.report(0, h.solve(), v1alpha1.StopOptimal)
	h.expectRefusal(v1alpha1.ReasonQuotaExceeded)
	h.expectChildren(0, 1, 0)
	equal(t, "advice on pods", strings.Contains(readyOf(h.status()).Message, "spec.solver"), false)
	lift()
	h.passUntil(v1alpha1.ReasonSolved)
	equal(t, "operations", len(h.loadSchedule().Operations), 1000)
}

func TestLongDottedAndAlikeNamesAllWork(t *testing.T) {
	long := strings.Repeat("a.", 126)
	runs := map[string]bool{}
	h := newHarness(t)
	for _, name := range []string{long + "a", long + "b", "7", strings.Repeat("a", 39) + "-b", strings.Repeat("a", 62) + ".b"} {
		h.name = name
		h.apply(spec{})
		h.settle()
		pod := h.startPod(v1alpha1.MaxIslands - 1)
		equal(t, "the problem of its pod", problemOfChild(t.Context(), pod)[0].Name, name)
		status := h.finish()
		runs[status.Run.Name] = true
		equal(t, "the number of its plan", status.Plan.Number, 1)
	}
	equal(t, "different runs", len(runs), 5)
}

func TestTheEstimateIsNotBelowAnyShopsSize(t *testing.T) {
	t.Parallel()
	for seed := range int64(400) {
		// Half of the shops have one extra alone, which nothing else can then make up for.
		extras := []shopgen.Extras{shopgen.AllExtras, 1 << (seed % 13)}[seed%2]
		instance, floor := shopgen.Intricate(seed, shopgen.Size{Jobs: 12, Steps: 5, Machines: 5, Vehicles: 3}, extras, shopgen.AllParts)
		asked := &spec{Instance: instance, Progress: floor.Progress, Costs: floor.Costs}
		resolved, _, err := planning.Options(asked).Floor().Resolve(instance)
		must(t, err)
		quick := planning.Options(asked)
		quick.TimeLimit, quick.Threads = time.Millisecond, 1
		result, err := solver.Solve(t.Context(), instance, quick)
		must(t, err)
		operations, options := 0, 0
		for _, job := range resolved.Jobs {
			for _, operation := range job.Operations {
				operations, options = operations+1, options+max(1, len(operation.Options))
			}
		}
		s := sizeOf(asked)
		for what, sizes := range map[string][2]int{
			"jobs": {s.jobs, len(resolved.Jobs)}, "operations": {s.operations, operations}, "options": {s.options, options},
			"bytes": {s.solutionBytes(), base64.StdEncoding.EncodedLen(len(result.Solution))},
		} {
			if sizes[0] < sizes[1] {
				t.Errorf("seed %d: the estimate is %d %s, and there are %d", seed, sizes[0], what, sizes[1])
			}
		}
		// A small shop's numbers are short, so its bytes alone would not show starts that were overlooked.
		if hasStarts := result.Solution[0] > 2; hasStarts && !s.timed || len(result.Schedule.Charges) > 0 && !s.charged {
			t.Errorf("seed %d: the solution has starts or charges, and the estimate is %+v", seed, s)
		}
	}
}

func TestLotsAndLabelsMakeAShortSpecLarge(t *testing.T) {
	lots, labels := wordy(1), wordy(1)
	lots.Jobs[0].Quantity, lots.Jobs[0].LotSize = new(3000.0), new(1.0)
	labels.Jobs[0].Labels, labels.Jobs[0].Operations = shop.Labels{"note": strings.Repeat("x", 1000)}, slices.Repeat(labels.Jobs[0].Operations, 1500)
	equal(t, "lots", sizeOf(&spec{Instance: lots}).isLarge(), true)
	equal(t, "labels", sizeOf(&spec{Instance: labels}).isLarge(), true)
}

func TestShortFilesThatUnfoldCountAsLarge(t *testing.T) {
	const header = "job,machine,duration,operator\n"
	for name, c := range map[string]struct {
		from  v1alpha1.InstanceSource
		text  string
		large bool
	}{
		"a short routing":   {text: header + "order 1,saw,1,Ann"},
		"a long one":        {text: header + strings.Repeat("a,saw,1,Ann\n", largeText/10), large: true},
		"a choice of needs": {text: header + "a,saw,1,Ann or Bob", large: true},
		"a plant":           {from: v1alpha1.InstanceSource{PlantKey: "plant"}, text: header, large: true},
		"shifts":            {from: v1alpha1.InstanceSource{Shifts: "Mon 06:00-14:00"}, text: header, large: true},
	} {
		equal(t, name, hasLargeFiles(&c.from, &corev1.ConfigMap{Data: map[string]string{"orders": c.text}}), c.large)
	}
}
