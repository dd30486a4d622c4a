package planning

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/input/document"
	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/input/manifest"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/internal/planning/variant"
	"github.com/gamx-dev/gamx/solver/shop"
)

// ReadStudy returns the one study of a file, without any status, and the line of each of its fields.
func ReadStudy(file formats.File, options formats.Options) (study *v1alpha1.SchedulingStudy, place func(path string) string, err error) {
	documents, err := formats.Documents(file, options)
	if err != nil {
		return nil, nil, err
	}
	documents = slices.DeleteFunc(documents, func(d document.Document) bool { return d.Text("kind") != v1alpha1.SchedulingStudyKind })
	if len(documents) != 1 {
		return nil, nil, shop.Faults{{Code: shop.Required, Place: file.Name, Cause: fmt.Sprintf("must hold one object of kind %s, and has %d", v1alpha1.SchedulingStudyKind, len(documents))}}
	}
	if study, err = document.Decode[v1alpha1.SchedulingStudy](documents[0]); err != nil {
		return nil, nil, err
	}
	study.Name, study.Status, place = cmp.Or(study.Name, manifest.NameOfFile(file.Name, "")), v1alpha1.SchedulingStudyStatus{}, documents[0].Place
	faults := StudyFaults(&study.Spec, 1)
	if study.APIVersion != request.APIVersion {
		faults = append(faults, shop.Refuse(shop.OutOfRange, "apiVersion", "must be %s, not %q", request.APIVersion, study.APIVersion)...)
	}
	if faults != nil {
		return nil, nil, request.Locate(faults, place)
	}
	return study, place, nil
}

// Budget is what searches on this computer may take. All of it may be zero.
type Budget struct {
	// Threads are shared evenly among the runs that go on at once. The default is one per CPU.
	Threads int
	// TimeLimit replaces that of each run.
	TimeLimit time.Duration
	// Version is recorded with each run.
	Version string
	// Progress is given the ranked status whenever a run has ended. It must not keep it.
	Progress func(*v1alpha1.SchedulingStudyStatus)
}

func (b Budget) threads() int { return cmp.Or(b.Threads, runtime.GOMAXPROCS(0)) }

// Comparison is a study that has run on this computer.
type Comparison struct {
	*v1alpha1.SchedulingStudy
	// Runs has an item for each row of the status, and in that for each of its runs.
	Runs [][]Run
}

// Run is a solved problem, or why there is none. Both are nil for a run that was stopped.
type Run struct {
	Problem
	Err error
}

func (r Run) solved() bool { return r.SchedulingProblem != nil }

// Compare runs a study on some problems, and returns it with the status that the operator would write. A variant
// or a problem that is at fault fails alone. If ctx ends first, it returns the runs that were whole, and the context's error.
func Compare(ctx context.Context, study *v1alpha1.SchedulingStudy, problems []Problem, budget Budget) (Comparison, error) {
	if faults := StudyFaults(&study.Spec, len(problems)); faults != nil {
		return Comparison{}, faults
	}
	return compare(ctx, study.DeepCopy(), problems, budget)
}

func compare(ctx context.Context, study *v1alpha1.SchedulingStudy, problems []Problem, budget Budget) (Comparison, error) {
	study.Status = v1alpha1.SchedulingStudyStatus{ObservedGeneration: max(study.Generation, 1), StartTime: new(metav1.Now())}
	c, status := Comparison{SchedulingStudy: study}, &study.Status
	type task struct {
		base     Problem
		row, run int
	}
	var tasks []task
	var fault error
	for _, p := range problems {
		var rows []v1alpha1.VariantStatus
		base, err := p.asBase(&study.Spec)
		if err == nil {
			rows = StudyRows(p.Name, base.Spec, &study.Spec)
		} else {
			rows, fault = FailedRows(p.Name, &study.Spec, err), cmp.Or(fault, fmt.Errorf("%s: %w", p.Name, err))
		}
		for _, row := range rows {
			for run := 0; run < len(row.Runs) && err == nil; run++ {
				tasks = append(tasks, task{base, len(status.Variants), run})
			}
			status.Variants, c.Runs = append(status.Variants, row), append(c.Runs, slices.Repeat([]Run{{Err: err}}, len(row.Runs)))
		}
	}
	if fault != nil && tasks == nil {
		return Comparison{}, fault
	}
	workers := min(budget.threads(), len(tasks), int(ptr.Deref(study.Spec.Parallelism, v1alpha1.MaxStudyRuns)))
	budget.Threads = budget.threads() / max(1, workers)
	var lock sync.Mutex
	inParallel(ctx, workers, tasks, func(t task) {
		lock.Lock()
		row := &status.Variants[t.row]
		name, seed := row.Name, row.Runs[t.run].Seed
		lock.Unlock()
		var run Run
		spec, err := StudyRunSpec(t.base.Spec, &study.Spec, name, seed)
		if run.Err = err; err == nil {
			run.Problem, run.Err = t.base.solveAs(ctx, spec, budget)
		}
		if i := variantOf(&study.Spec, name); i >= 0 && study.Spec.Variants[i].GAMX != nil {
			// Only a search finds out that its preset cannot plan the problem.
			if faults, _ := errors.AsType[shop.Faults](run.Err); len(faults) > 0 && faults[0].Path == "spec.gamx.preset" {
				run.Err = variant.Moved(faults, "spec", fmt.Sprintf("spec.variants[%d]", i))
			}
		}
		if ctx.Err() != nil {
			return // A search that was cut short is no match for the others.
		}
		lock.Lock()
		defer lock.Unlock()
		if c.Runs[t.row][t.run] = run; run.Err != nil {
			FailRun(row, t.run, run.Err.Error())
		} else {
			recorded := run.Status
			recorded.Plan.Version, recorded.Plan.Threads = budget.Version, int32(budget.Threads)
			SetRun(&row.Runs[t.run], &recorded)
		}
		if budget.Progress != nil {
			Rank(status)
			budget.Progress(status)
		}
	})
	if !Rank(status) {
		SetStudyPhase(status, v1alpha1.PhaseSuspended, v1alpha1.ReasonSuspended, fmt.Sprintf("Stopped after %d of %d runs.", status.FinishedRunCount, status.RunCount), time.Now())
		return c, ctx.Err()
	}
	FinishStudy(status, time.Now())
	return c, nil
}

// inParallel begins the tasks in their order, until ctx ends.
func inParallel[T any](ctx context.Context, workers int, tasks []T, do func(T)) {
	var group sync.WaitGroup
	busy := make(chan struct{}, workers)
	for _, task := range tasks {
		if busy <- struct{}{}; ctx.Err() != nil {
			break
		}
		group.Go(func() {
			do(task)
			<-busy
		})
	}
	group.Wait()
}

// asBase is [StudyBase] for a problem that stands alone.
func (p Problem) asBase(study *v1alpha1.SchedulingStudySpec) (base Problem, err error) {
	last := Last(&p.Status, p.Status.Schedule)
	base, last.Past = p.copied(), p.past
	base.Spec, err = StudyBase(p.Spec, last, study)
	return base, err
}

// solveAs solves another spec under the problem's name, from that spec's initialSchedule.
func (p Problem) solveAs(ctx context.Context, spec v1alpha1.SchedulingProblemSpec, budget Budget) (Problem, error) {
	run := Problem{SchedulingProblem: p.copied().SchedulingProblem, mergedPlant: p.mergedPlant}
	run.Spec, run.Status = spec, v1alpha1.SchedulingProblemStatus{}
	search, err := run.Prepare(Previous{Previous: request.Previous{Schedule: spec.InitialSchedule}})
	if err != nil {
		return Problem{}, err
	}
	search.Options.Threads, search.Options.TimeLimit = budget.threads(), cmp.Or(budget.TimeLimit, search.Options.TimeLimit)
	solved, err := search.Solve(ctx)
	if err != nil {
		return Problem{}, err
	}
	return solved, nil
}

// WithAnswer returns the problem with the plant, the report and the schedule of one of its runs in a
// comparison or an advice. It keeps its own prices and settings, which the run has set aside.
func (p Problem) WithAnswer(run Problem) Problem {
	p = p.copied()
	p.Spec.Instance, p.Spec.Progress, p.Spec.Pinned = run.Spec.Instance, run.Spec.Progress, run.Spec.Pinned
	p.Spec.FrozenUntil, p.Spec.FrozenUntilAt, p.Spec.InitialSchedule = run.Spec.FrozenUntil, run.Spec.FrozenUntilAt, nil
	p.Status, p.past, p.place = run.scheduleAlone(), run.past, nil
	return p
}
