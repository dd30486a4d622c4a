package controllers

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/internal/run/testcluster"
	"github.com/gamx-dev/gamx/solver/shop"
)

func smallShop() *shop.Instance {
	return shopgen.Plant(1, shopgen.Size{Jobs: 5, Steps: 4, Machines: 4, Vehicles: 2})
}

func scaled(name string, factor float64) v1alpha1.Variant {
	return v1alpha1.Variant{Name: name, Scale: &v1alpha1.Scale{Durations: &factor}}
}

// solvedBase returns a harness whose problem has a plan.
func solvedBase(t *testing.T, base spec) *harness {
	h := newHarness(t)
	if base.InstanceFrom == nil && base.Instance == nil {
		base.Instance = smallShop()
	}
	h.apply(base)
	h.finish()
	return h
}

// expectAsOnALaptop compares a status with what the command makes of the same study and problem.
func (s studyHarness) expectAsOnALaptop(base *v1alpha1.SchedulingProblem, status *v1alpha1.SchedulingStudyStatus) {
	s.t.Helper()
	p, err := planning.Complete(base, nil, formats.Options{})
	must(s.t, err)
	local, err := planning.Compare(s.t.Context(), s.study(), []planning.Problem{p}, planning.Budget{Threads: 1, Version: "v9"})
	must(s.t, err)
	if diff := cmp.Diff(local.Status.Variants, status.Variants, cmpopts.IgnoreFields(v1alpha1.StudyRun{}, "Plan", "Seconds"), cmpopts.IgnoreFields(v1alpha1.StudyBasis{}, "Digest", "SearchDigest")); diff != "" {
		s.t.Errorf("the rows (-laptop +cluster):\n%s", diff)
	}
	for i, row := range status.Variants {
		for k, run := range row.Runs {
			if run.Plan != "" && !cmp.Equal(local.Runs[i][k].Status.Schedule, s.record(run.Plan).Status.Schedule, cmpopts.EquateEmpty()) {
				s.t.Errorf("the plan %s is not the laptop's", run.Plan)
			}
		}
	}
}

func TestAStudyRunsAFewAtATimeAndRanksAsTheCommandDoes(t *testing.T) {
	late := smallShop()
	late.Jobs[0].Due = new(shop.Time(1))
	h := solvedBase(t, spec{Instance: late, Objective: shop.Makespan})
	base := h.problem()
	s := h.applyStudy("what-if", studySpec{Parallelism: new(int32(2)), Seeds: []int64{1, -2}, Variants: []v1alpha1.Variant{
		{Name: "typo", AddMachines: []v1alpha1.AddedMachine{{Name: "new", Like: "nothing"}}}, scaled("Twice_as.fast", 0.5),
	}})
	s.expectStudy(v1alpha1.PhasePending, v1alpha1.ReasonStarting, "0 of 6 runs")
	equal(t, "runs at first", len(s.runs(true)), 2)
	s.search(s.runs(true)[0].Name)
	s.expectStudy(v1alpha1.PhaseRunning, v1alpha1.ReasonSolving, "3 of 6 runs")
	equal(t, "runs at once", len(s.runs(false)), 2)

	s.complete()
	status := s.expectStudy(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved, "The best variant is Twice_as.fast.", "spec.variants[0].addMachines[0].like")
	equal(t, "the counts", [3]int32{status.RunCount, status.FinishedRunCount, status.FailedRunCount}, [3]int32{6, 6, 2})
	s.expectAsOnALaptop(base, status)
	equal(t, "ConfigMaps left", len(s.studyConfigMaps()), 0)
	equal(t, "the problem's version", h.problem().ResourceVersion, base.ResourceVersion)
	for _, run := range s.runs(true) {
		h.as(run.Name, func() { h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved) })
	}
	equal(t, "the gauges that name a problem", fmt.Sprint(h.named()), "map[gamx_problem_late_jobs cell:1]")
	gauges := gather(t, studyCollector{client.NewNamespacedClient(h.Client, h.Namespace)})
	equal(t, "the gauges", [2]float64{gauges["gamx_studies Succeeded"], gauges["gamx_study_runs_left"]}, [2]float64{1, 0})

	s.editStudy(func(study *v1alpha1.SchedulingStudy) { study.Spec.TTLSecondsAfterFinished = new(int32(60)) })
	h.wait(45 * time.Second)
	wake, err := s.passStudy()
	must(t, err)
	equal(t, "the alarm", wake, 15*time.Second)
	h.wait(wake)
	s.settleStudy()
	equal(t, "the study has expired", apierrors.IsNotFound(h.Client.Get(t.Context(), h.key("what-if"), &v1alpha1.SchedulingStudy{})), true)
}

func TestAStudyKeepsTheFloorsPast(t *testing.T) {
	for name, edit := range map[string]func(*spec, *shop.Schedule){
		"frozen": func(s *spec, _ *shop.Schedule) { s.FrozenUntil = new(shop.Time(40)) },
		"pinned, with a report": func(s *spec, last *shop.Schedule) {
			o := last.Operations[len(last.Operations)-1]
			s.Progress, s.Pinned = &shop.Progress{Now: 40, Jobs: []shop.JobProgress{}}, []shop.Pin{{Job: o.Job, Step: o.Step, Machine: o.Machine}}
		},
	} {
		t.Run(name, func(t *testing.T) {
			h := solvedBase(t, spec{})
			last := h.status().Schedule
			h.edit(func(s *spec) {
				edit(s, last)
				s.GAMX = &v1alpha1.GAMX{Generations: new(int32(1)), PopulationSize: new(int32(2))}
			})
			h.search(h.name)
			s := h.applyStudy("more", studySpec{Variants: []v1alpha1.Variant{{Name: "vehicle", AddVehicles: []v1alpha1.AddedVehicles{{Like: smallShop().Transport.Vehicles[0].Name}}}}})
			status := s.complete()
			equal(t, "failed runs", status.FailedRunCount, 0)
			s.expectAsOnALaptop(h.problem(), status)
		})
	}
}

func TestAllRunsHaveOneBaseWhateverBecomesOfTheProblem(t *testing.T) {
	h := newHarness(t)
	s := h.applyStudy("what-if", studySpec{Parallelism: new(int32(1)), Variants: []v1alpha1.Variant{scaled("slow", 2), scaled("fast", 0.5)}})
	s.expectStudy(v1alpha1.PhasePending, v1alpha1.ReasonProblemNotFound, "cell")
	h.apply(spec{Instance: smallShop()})
	s.expectStudy(v1alpha1.PhasePending, v1alpha1.ReasonProblemNotReady, "sp/cell", "waits for the plan")
	h.finish()
	base := h.problem()
	s.expectStudy(v1alpha1.PhasePending, v1alpha1.ReasonStarting)

	h.edit(rushOrder)
	h.search(s.runs(false)[0].Name)
	h.restartOperator()
	s.settleStudy()
	must(t, h.Client.Delete(t.Context(), h.problem()))
	s.expectAsOnALaptop(base, s.complete())
}

func TestAStudyWhoseStoredBaseIsLostBeginsAgain(t *testing.T) {
	for name, rubbish := range map[string]bool{"deleted": false, "replaced": true} {
		t.Run(name, func(t *testing.T) {
			h := solvedBase(t, spec{})
			s := h.applyStudy("what-if", studySpec{Parallelism: new(int32(1)), Variants: []v1alpha1.Variant{scaled("slow", 2)}})
			s.settleStudy()
			first := s.runs(false)[0]
			h.search(first.Name)
			for _, configMap := range s.studyConfigMaps() {
				if must(t, h.Client.Delete(t.Context(), &configMap)); rubbish {
					configMap.ResourceVersion, configMap.BinaryData = "", map[string][]byte{"snapshot.json.gz": []byte("rubbish")}
					must(t, h.Client.Create(t.Context(), &configMap))
				}
			}
			s.expectAsOnALaptop(h.problem(), s.complete())
			h.as(first.Name, func() { equal(t, "the run that had ended", h.problem().UID, first.UID) })
			equal(t, "warnings", h.drainEvents(v1alpha1.ReasonInstanceNotFound), 1)
		})
	}
}

func TestAnEditOfAStudyRepeatsOnlyWhatItChanges(t *testing.T) {
	h := solvedBase(t, spec{})
	s := h.applyStudy("what-if", studySpec{Variants: []v1alpha1.Variant{scaled("slow", 2), scaled("fast", 0.5)}})
	s.complete()
	s.editStudy(func(study *v1alpha1.SchedulingStudy) {
		study.Spec.Suspend, study.Spec.Parallelism = new(true), new(int32(1))
	})
	s.expectStudy(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved)

	s.editStudy(func(study *v1alpha1.SchedulingStudy) { study.Spec.Variants[1] = scaled("fast", 0.25) })
	s.expectStudy(v1alpha1.PhaseSuspended, v1alpha1.ReasonSuspended)
	s.editStudy(func(study *v1alpha1.SchedulingStudy) { study.Spec.Suspend = nil })
	s.expectStudy(v1alpha1.PhaseRunning, v1alpha1.ReasonSolving, "2 of 3 runs")
	equal(t, "runs, and those that are open", [2]int{len(s.runs(true)), len(s.runs(false))}, [2]int{3, 1})

	s.editStudy(func(study *v1alpha1.SchedulingStudy) { study.Spec.Suspend = new(true) })
	s.expectStudy(v1alpha1.PhaseSuspended, v1alpha1.ReasonSuspended, "2 of 3 runs")
	equal(t, "runs while suspended", [2]int{len(s.runs(true)), len(s.runs(false))}, [2]int{2, 0})
	s.editStudy(func(study *v1alpha1.SchedulingStudy) { study.Spec.Suspend = nil })
	s.expectAsOnALaptop(h.problem(), s.complete())

	// The edit takes the problem as it is now, so no run stays.
	h.edit(func(p *spec) { p.Instance.Jobs = p.Instance.Jobs[1:] })
	h.settle()
	h.edit(func(p *spec) { p.GAMX = &v1alpha1.GAMX{Generations: new(int32(1)), PopulationSize: new(int32(2))} })
	h.search(h.name)
	s.expectStudy(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved)
	s.editStudy(func(study *v1alpha1.SchedulingStudy) { study.Spec.Variants = study.Spec.Variants[:1] })
	s.expectStudy(v1alpha1.PhasePending, v1alpha1.ReasonStarting, "0 of 2 runs")
	equal(t, "runs of the new base", len(s.runs(true)), 1)
}

func TestARunThatIsTamperedWithIsMadeAgainUnlessItHadEnded(t *testing.T) {
	h := solvedBase(t, spec{})
	s := h.applyStudy("what-if", studySpec{})
	for name, tamper := range map[string]func(){
		"deleted": func() { must(t, h.Client.Delete(t.Context(), h.problem())) },
		"edited":  func() { h.edit(func(p *spec) { p.TimeLimitSeconds = new(int32(3600)) }) },
		"without its input": func() {
			must(t, h.Client.Delete(t.Context(), &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Namespace: h.Namespace, Name: h.name}}))
			h.expect(v1alpha1.PhasePending, v1alpha1.ReasonInstanceNotFound)
		},
	} {
		s.settleStudy()
		run := s.runs(true)[0]
		h.as(run.Name, tamper)
		s.settleStudy()
		if again := s.runs(true); len(again) != 1 || again[0].UID == run.UID || !cmp.Equal(again[0].Spec, run.Spec) {
			t.Errorf("a run that is %s is not made again as it was", name)
		}
	}
	run := s.runs(true)[0]
	run.Labels = nil
	must(t, h.Client.Update(t.Context(), &run))
	ended := s.complete().Variants[0].Runs[0]
	must(t, h.Client.Delete(t.Context(), &run))
	left := s.expectStudy(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved).Variants[0].Runs[0]
	equal(t, "the plan, before and after", [2]string{ended.Plan, left.Plan}, [2]string{run.Name + "-1", ""})
	equal(t, "the makespan", *left.BestMakespan, *ended.BestMakespan)
	equal(t, "runs", len(s.runs(true)), 0)
}

func TestARunThatWasCutShortIsNotCompared(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{BackoffLimit: new(int32(0))})
	s := h.applyStudy("what-if", studySpec{Start: request.Cold})
	s.settleStudy()
	h.as(s.runs(true)[0].Name, func() {
		h.settle()
		h.failCreate(`pods "x" is forbidden: exceeded quota: team`)
		h.settle()
		s.expectStudy(v1alpha1.PhasePending, v1alpha1.ReasonQuotaExceeded, "sp/"+h.name, "team")
		h.report(0, h.solve(), "")
		h.failJob()
		h.expect(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved, "interrupted")
	})
	s.expectStudy(v1alpha1.PhaseFailed, v1alpha1.ReasonNoSchedule, "cut short")
}

func TestASelectorFindsProblemsButNoRunsAndABadOneFailsAlone(t *testing.T) {
	h := newHarness(t)
	s := h.applyStudy(strings.Repeat("long.name-", 25)+"end", studySpec{Selector: &metav1.LabelSelector{}, Start: request.Cold, Variants: []v1alpha1.Variant{
		scaled(strings.Repeat("x", 62)+"1", 2),
	}})
	s.expectStudy(v1alpha1.PhasePending, v1alpha1.ReasonProblemNotFound, "spec.selector")
	bad := smallShop()
	bad.Jobs[0].Name = bad.Jobs[1].Name
	for name, instance := range map[string]*shop.Instance{"a": smallShop(), "b": bad, strings.Repeat("c", 253): smallShop()} {
		h.as(name, func() { h.apply(spec{Instance: instance, Suspend: new(true)}) })
	}
	status := s.complete()
	s.expectStudy(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved, "2 runs of 6 failed", "spec.instance.jobs[1].name")
	equal(t, "the verdicts", fmt.Sprint(status.Variants[1].Verdict, status.Variants[3].Phase, status.Variants[5].Verdict), "LossFailedLoss")

	other := h.applyStudy("other", studySpec{Selector: &metav1.LabelSelector{}, Start: request.Cold})
	other.settleStudy()
	equal(t, "another study's rows", len(other.study().Status.Variants), 3)
	h.applyStudy("of-a-run", studySpec{ProblemName: s.runs(true)[0].Name}).expectStudy(v1alpha1.PhasePending, v1alpha1.ReasonProblemNotReady, "run of a study")
}

func TestAStudyThatCannotRunFailsUntilItIsEdited(t *testing.T) {
	h := solvedBase(t, spec{})
	many, seeds := make([]v1alpha1.Variant, 20), make([]int64, 100)
	for i := range seeds {
		seeds[i] = int64(i)
	}
	for i := range many {
		many[i].Name = fmt.Sprint("v", i)
	}
	long := []v1alpha1.Variant{{Name: "long"}}
	for range 1000 {
		long[0].Overtime = append(long[0].Overtime, v1alpha1.Overtime{For: strings.Repeat("x", 253), Window: shop.Window{End: 1}})
	}
	for name, c := range map[string]struct {
		spec    studySpec
		message string
	}{
		"many":     {studySpec{Variants: many, Seeds: seeds}, "2100 runs"},
		"long":     {studySpec{Variants: long}, "KiB"},
		"selector": {studySpec{Selector: &metav1.LabelSelector{MatchExpressions: []metav1.LabelSelectorRequirement{{Key: "a", Operator: "Near"}}}}, "spec.selector"},
	} {
		s := h.applyStudy(name, c.spec)
		s.expectStudy(v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidSpec, c.message)
		cached, _ := slim(s.study())
		if size := jsonSize(cached.(*v1alpha1.SchedulingStudy)); size > 2<<10 {
			t.Errorf("%s: the cached study has %d bytes", name, size)
		}
		s.editStudy(func(study *v1alpha1.SchedulingStudy) { study.Spec = studySpec{ProblemName: h.name} })
		s.expectStudy(v1alpha1.PhasePending, v1alpha1.ReasonStarting)
	}
}

func TestAStudyReadsOnlyWhatItsProblemMay(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{InstanceFrom: &v1alpha1.InstanceSource{ConfigMapKeyRef: v1alpha1.ConfigMapKeyRef{Name: "other", Key: "settings"}}})
	s := h.applyStudy("what-if", studySpec{Start: request.Cold})
	missing := studyReady(s.expectStudy(v1alpha1.PhasePending, v1alpha1.ReasonProblemNotReady, "There is no ConfigMap other")).Message
	must(t, h.Client.Create(t.Context(), &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Namespace: h.Namespace, Name: "other"}, Data: map[string]string{"settings": "password: none"}}))
	equal(t, "the message", studyReady(s.expectStudy(v1alpha1.PhasePending, v1alpha1.ReasonProblemNotReady)).Message, missing)
}

func TestRunsHaveTheirProblemsPodsAndQueueAndMeetItsCeilings(t *testing.T) {
	h := newHarness(t)
	const queueName, class = "kueue.x-k8s.io/queue-name", "kueue.x-k8s.io/priority-class"
	must(t, h.Client.Create(t.Context(), &v1alpha1.SchedulingProblem{
		ObjectMeta: metav1.ObjectMeta{Namespace: h.Namespace, Name: h.name, Labels: map[string]string{queueName: "solvers", class: "rush", "app.kubernetes.io/instance": "plans"}},
		Spec:       spec{Instance: smallShop(), Islands: new(int32(4)), Solver: &v1alpha1.SolverPod{Threads: new(int32(3))}},
	}))
	s := h.applyStudy("what-if", studySpec{Start: request.Cold, Variants: []v1alpha1.Variant{scaled("slow", 2)}})
	s.editStudy(func(study *v1alpha1.SchedulingStudy) {
		study.Labels, study.Annotations = map[string]string{class: "idle", "kustomize.toolkit.fluxcd.io/name": "plans"}, map[string]string{"argocd.argoproj.io/tracking-id": "plans"}
	})
	s.settleStudy()
	runs := s.runs(true)
	h.as(runs[0].Name, func() {
		h.settle()
		h.suspendJob(true)
		h.expect(v1alpha1.PhasePending, v1alpha1.ReasonQueued)
	})
	s.expectStudy(v1alpha1.PhasePending, v1alpha1.ReasonQueued)
	job := h.job()
	equal(t, "the Job", fmt.Sprintln(job.Labels[queueName], job.Labels[class], job.Labels[v1alpha1.LabelStudy], *job.Spec.Parallelism, job.Spec.Template.Spec.Containers[0].Resources.Requests.Cpu()), "solvers idle what-if 1 3\n")
	for _, configMap := range s.studyConfigMaps() {
		equal(t, "a tracking label", strings.Contains(fmt.Sprint(configMap.Labels, configMap.Annotations, runs[0].Labels, runs[0].Annotations), "plans"), false)
	}

	h.r.config.Ceilings.Threads = 2
	h.search(runs[1].Name)
	s.settleStudy()
	equal(t, "a run above a ceiling", strings.Contains(fmt.Sprint(s.study().Status.Variants), "solverCeilings"), true)
}

func TestALargeBaseFromAConfigMapGivesSmallRunsAndPlans(t *testing.T) {
	h := newHarness(t)
	table := []string{"job,machine,duration"}
	for job := range 1000 {
		table = append(table, fmt.Sprintf("order-%d,saw,%d", job, 1+job%7), fmt.Sprintf("order-%d,mill,%d", job, 1+job%5), fmt.Sprintf("order-%d,drill,1", job))
	}
	must(t, h.Client.Create(t.Context(), &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Namespace: h.Namespace, Name: "orders"}, Data: map[string]string{"orders.csv": strings.Join(table, "\n")}}))
	h.apply(spec{InstanceFrom: &v1alpha1.InstanceSource{ConfigMapKeyRef: v1alpha1.ConfigMapKeyRef{Name: "orders", Key: "orders.csv"}}})
	base := h.finish()
	s := h.applyStudy("what-if", studySpec{})
	h.editConfigMap("orders", markAsInput)
	s.expectStudy(v1alpha1.PhasePending, v1alpha1.ReasonProblemNotReady)
	h.settle()

	// Another large problem has the turn.
	other := client.ObjectKey{Namespace: "other", Name: "large"}
	var woken []string
	h.r.turns.wake = func(key client.ObjectKey) { woken = append(woken, key.Name) }
	h.r.turns.enter(other)
	must(t, h.r.turns.takeLarge(other))
	s.settleStudy()
	h.r.turns.leave(other)
	equal(t, "runs before its turn, and who is woken", fmt.Sprint(len(s.runs(true)), woken), "0 [study/what-if]")

	s.settleStudy()
	run := s.runs(true)[0]
	if size := jsonSize(&run.Spec); size > 1<<10 {
		t.Errorf("the run's spec has %d bytes", size)
	}
	h.as(run.Name, func() {
		h.settle()
		h.expectPrevious(h.record(base.Plan.Name).Status.Schedule)
		plan := h.finish().Plan
		equal(t, "the base's plan and the run's have parts", [2]bool{base.Plan.Parts > 0, plan.Parts > 0}, [2]bool{true, false})
		equal(t, "the orders in the run's plan", len(h.record(plan.Name).Spec.Instance.Jobs), 1000)
	})
}

func TestAStudyShowsAndOutwaitsARefusal(t *testing.T) {
	for _, name := range []corev1.ResourceName{"count/configmaps", "count/schedulingproblems.gamx.dev"} {
		t.Run(string(name), func(t *testing.T) {
			h := solvedBase(t, spec{})
			lift := h.refuse(name)
			s := h.applyStudy("what-if", studySpec{})
			s.expectStudy(v1alpha1.PhasePending, v1alpha1.ReasonQuotaExceeded, string(name))
			wake, err := s.passStudy()
			must(t, err)
			equal(t, "the alarm", wake, shortestRetry)
			lift()
			testcluster.Eventually(t, "the run", func() bool { s.settleStudy(); return len(s.runs(true)) == 1 })
		})
	}
	t.Run("a foreign problem", func(t *testing.T) {
		h := solvedBase(t, spec{})
		s := h.applyStudy("what-if", studySpec{})
		s.settleStudy()
		h.as(s.runs(true)[0].Name, func() {
			must(t, h.Client.Delete(t.Context(), h.problem()))
			h.apply(spec{})
			s.expectStudy(v1alpha1.PhasePending, v1alpha1.ReasonCreateRefused, h.name+" exists")
			equal(t, "its owners", len(h.problem().OwnerReferences), 0)
		})
	})
}

func TestTheInputsOfRunsLeaveRoomForASnapshot(t *testing.T) {
	h := solvedBase(t, spec{})
	h.sabotage = func(write string, do func() error) error {
		var configMaps corev1.ConfigMapList
		if h.list(&configMaps); write == "create ConfigMap" && len(configMaps.Items) >= 3 {
			return apierrors.NewForbidden(corev1.Resource("configmaps"), "x", fmt.Errorf("exceeded quota: three"))
		}
		return do()
	}
	s := h.applyStudy("what-if", studySpec{Seeds: []int64{1, 2, 3}})
	for range 10 {
		s.settleStudy()
		for _, run := range s.runs(false) {
			h.as(run.Name, func() {
				if _, err := h.pass(); err == nil && active(h.status()) {
					h.search(run.Name)
				}
			})
		}
	}
	equal(t, "failed runs", s.expectStudy(v1alpha1.PhaseSucceeded, v1alpha1.ReasonSolved).FailedRunCount, 0)
}

func TestAStudyMakesEachRunOnceThroughFailedWritesAndALaggingCache(t *testing.T) {
	h := solvedBase(t, spec{})
	s := h.applyStudy("what-if", studySpec{Parallelism: new(int32(2)), Seeds: []int64{1, 2, 3}})
	failures, created := map[string]int{}, 0
	h.sabotage = func(write string, do func() error) error {
		if failures[write]++; failures[write] == 1 {
			return errSabotage
		}
		err := do()
		if err == nil && write == "create SchedulingProblem" {
			created++
		}
		if failures[write] == 2 {
			return errSabotage
		}
		return err
	}
	_, _ = s.passStudy()
	h.lagging = map[string]bool{v1alpha1.SchedulingProblemKind: true}
	s.settleStudy()
	equal(t, "runs and ConfigMaps", [2]int{len(s.runs(true)), len(s.studyConfigMaps())}, [2]int{2, 3})
	h.lagging = nil
	s.expectAsOnALaptop(h.problem(), s.complete())
	equal(t, "runs created", created, 3)
}
