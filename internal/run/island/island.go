// Package island is a solver pod's side of a run. It searches the run's snapshot, reports its
// best solution to its Island object, and takes in those of its neighbours. It needs the API
// server only to report, and the operator not at all.
package island

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/solver"
)

// ExitInterrupted is the exit status of a pod that was told to stop before it had finished. The
// Job replaces such a pod, and does not count it as a failure.
const ExitInterrupted = 143

// ErrInterrupted is what [Run] returns when its context ends before a stop rule is met.
var ErrInterrupted = errors.New("interrupted before a stop rule was met")

// ExitUnreachable is the exit status that goes with [ErrUnreachable]. It fails the Job.
const ExitUnreachable = 69

// ErrUnreachable is what [Run] returns when it could not read its Island for all of the time
// limit and [StartPatience] more. A pod that has ended can be kept for its log.
var ErrUnreachable = errors.New("cannot read the run's Islands from the API server")

// StartPatience outlasts a restart of the API server.
const StartPatience = 2 * time.Minute

// gatherPause, for each island that it has to read, is the pause of a pod that waits for others.
const gatherPause = 200 * time.Millisecond

// shortestSearch lets a pod that arrives after the time limit still report a schedule.
const shortestSearch = 50 * time.Millisecond

// Config describes one island of a run.
type Config struct {
	Snapshot *storage.Snapshot
	Board    Board
	Index    int
	Threads  int
	// Pod and Version name this pod and its program in reports.
	Pod, Version string
	// Used is the solving time that the run had used when its Job was created.
	Used time.Duration
	Log  *slog.Logger
}

// ReadSnapshot reads a snapshot whose parts are the files 0, 1, 2 and so on of a folder.
func ReadSnapshot(folder string) (*storage.Snapshot, error) {
	var packed []byte
	for index := 0; ; index++ {
		part, err := os.ReadFile(filepath.Join(folder, strconv.Itoa(index)))
		if index > 0 && errors.Is(err, fs.ErrNotExist) {
			break
		}
		if err != nil {
			return nil, err
		}
		packed = append(packed, part...)
	}
	snapshot, err := storage.UnpackSnapshot(packed)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", folder, err)
	}
	return snapshot, nil
}

type island struct {
	Config
	islands int
	limit   time.Duration
	began   time.Time
	// searchBegan is the run's clock when this pod's search began.
	searchBegan time.Duration
	// before is the last report of the pod that had the island before.
	before v1alpha1.IslandStatus
	// reached is that report's checked solution, if this pod repeats the search that found it.
	reached    *solver.Result
	immigrants *immigrants

	latest        atomic.Pointer[solver.Progress]
	firstSchedule chan struct{}
}

// Run searches until a stop rule is met or the context ends, and then writes a last report. It
// starts from the run's best solutions, with the time that is left.
func Run(ctx context.Context, config Config) error {
	spec := &config.Snapshot.Spec
	i := &island{
		Config: config, islands: int(planning.Islands(spec)), limit: planning.TimeLimit(spec),
		began: time.Now(), immigrants: newImmigrants(), firstSchedule: make(chan struct{}),
	}
	if i.Index < 0 || i.Index >= i.islands {
		return fmt.Errorf("the index is %d, and the run has the islands 0 to %d", i.Index, i.islands-1)
	}
	if err := i.takeOver(ctx); err != nil {
		return err
	}
	if i.alreadyFinished() {
		i.Log.Info("The island has finished already")
		return nil
	}
	result, err := i.search(ctx)
	if err == nil {
		err = i.lastReport(ctx, result)
	}
	if ctx.Err() != nil && (err != nil || result.StopReason == solver.Interrupted) {
		return errors.Join(ErrInterrupted, err)
	}
	return err
}

// takeOver learns from the board how far the run has come.
func (i *island) takeOver(ctx context.Context) error {
	reports, err := i.gather(ctx)
	for ; err != nil; reports, err = i.gather(ctx) {
		if ctx.Err() == nil && i.clock() > i.limit+StartPatience {
			return fmt.Errorf("%w: %w", ErrUnreachable, err)
		}
		i.Log.Warn("Cannot read the run's islands; trying again", "error", err)
		if !sleep(ctx, retryPause) {
			return ErrInterrupted
		}
	}
	i.before = reports[i.Index]
	i.Used = max(i.Used, timeUsed(reports, i.Index, i.limit, time.Now())-time.Since(i.began))
	i.immigrants.offer(i.Snapshot.Head)
	if i.repeats() {
		if len(i.before.Solution) > 0 {
			i.reached, _ = solver.Decode(i.Snapshot.Spec.Instance, planning.Options(&i.Snapshot.Spec), i.before.Solution) // Rubbish gives nil.
		}
		i.before.Generations = 0
		return nil
	}
	i.immigrants.offer(i.before.Solution)
	i.immigrants.inherit(reports, planning.Objective(&i.Snapshot.Spec))
	return nil
}

// repeats is so for a study's run with gamx.generations, whose seed alone decides its schedule. A replacement
// has to search from the beginning for that, since no population is stored.
func (i *island) repeats() bool {
	return i.Snapshot.OfStudy && i.islands == 1 && planning.Options(&i.Snapshot.Spec).Generations > 0
}

// gather returns the reports once spec.minIslands have a pod, or one has begun. The clock stands meanwhile.
func (i *island) gather(ctx context.Context) (map[int]v1alpha1.IslandStatus, error) {
	least, arrived := int(ptr.Deref(i.Snapshot.Spec.MinIslands, 1)), time.Now()
	for {
		reports, err := readAll(ctx, i.Board, i.islands)
		present, begun := 0, least == 1 || i.Used > 0
		for _, report := range reports {
			if begun = begun || report.Makespan != nil; report.State == v1alpha1.IslandWaiting {
				present++
			}
		}
		if err != nil || begun {
			return reports, err
		}
		if reports[i.Index].State != v1alpha1.IslandWaiting {
			i.Log.Info("Waiting for other islands", "minIslands", least)
			if err := i.Board.Write(ctx, i.Index, v1alpha1.IslandStatus{State: v1alpha1.IslandWaiting, Pod: i.Pod}); err != nil {
				return nil, err
			}
			continue
		}
		if i.began = time.Now(); present >= least {
			return reports, nil
		}
		// It looks less often as the wait grows, but misses little of the time limit.
		if !sleep(ctx, max(time.Duration(i.islands)*gatherPause, min(time.Since(arrived)/10, i.limit/20, time.Minute))) {
			// A pod that leaves must not be counted.
			return nil, errors.Join(ctx.Err(), i.Board.Write(context.WithoutCancel(ctx), i.Index, v1alpha1.IslandStatus{}))
		}
		i.began = time.Now()
	}
}

// alreadyFinished is so when a run resumes after some of its islands had finished.
func (i *island) alreadyFinished() bool {
	if i.before.State != v1alpha1.IslandFinished {
		return false
	}
	result, err := solver.Decode(i.Snapshot.Spec.Instance, planning.Options(&i.Snapshot.Spec), i.before.Solution)
	return err == nil && result.Score == Claim(i.before)
}

func (i *island) search(ctx context.Context) (*solver.Result, error) {
	i.searchBegan = i.clock()
	options := i.options()
	i.Log.Info("Searching", "seconds", options.TimeLimit.Seconds(), "threads", options.Threads,
		"seed", options.Seed, "inheritedSolutions", len(i.immigrants.queue))

	exchangeCtx, stopExchange := context.WithCancel(ctx)
	var exchange sync.WaitGroup
	defer exchange.Wait()
	defer stopExchange()
	exchange.Go(func() { i.exchange(exchangeCtx) })
	return solver.Solve(ctx, i.Snapshot.Spec.Instance, options)
}

func (i *island) options() solver.Options {
	options := planning.Options(&i.Snapshot.Spec)
	options.Threads = i.Threads
	options.TimeLimit = max(i.limit-i.searchBegan, shortestSearch)
	if options.Generations > 0 {
		options.Generations = max(1, options.Generations-int(i.before.Generations))
	}
	// The first pod of island 0 has the spec's seed, and so repeats a local solve. The others are
	// far from the seeds that people write.
	if !i.repeats() {
		options.Seed += int64(i.Index)<<32 + int64(i.restarts())<<40
	}
	options.Migrants = i.immigrants.queue
	options.Progress = func(progress solver.Progress) {
		if i.latest.Swap(&progress) == nil {
			close(i.firstSchedule)
		}
	}
	return options
}

// clock returns the solving time that the run has used.
func (i *island) clock() time.Duration { return i.Used + time.Since(i.began) }

func (i *island) restarts() int32 {
	if i.before.State == "" || i.before.State == v1alpha1.IslandWaiting {
		return 0
	}
	return max(i.before.Restarts, i.before.Restarts+1)
}
