package island

import (
	"context"
	"errors"
	"log/slog"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime/schema"

	"github.com/gamx-dev/gamx/api/settings"
	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// memoryBoard is a board without an API server. The operator's tests use the real one.
type memoryBoard struct {
	mutex   sync.Mutex
	reports map[int]v1alpha1.IslandStatus
	written []v1alpha1.IslandStatus
	// abandoned says that a writer gave up on a report that was then applied.
	abandoned bool
	readError error
	// onWrite may refuse a report.
	onWrite func(v1alpha1.IslandStatus) error
}

func newBoard() *memoryBoard { return &memoryBoard{reports: map[int]v1alpha1.IslandStatus{}} }

func (b *memoryBoard) Read(_ context.Context, index int) (v1alpha1.IslandStatus, error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.reports[index], b.readError
}

func (b *memoryBoard) Write(ctx context.Context, index int, report v1alpha1.IslandStatus) error {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.onWrite != nil {
		if err := b.onWrite(report); err != nil {
			return err
		}
	}
	b.abandoned = b.abandoned || ctx.Err() != nil
	b.reports[index], b.written = report, append(b.written, report)
	return nil
}

// configOf describes island 0 of two, on a shop whose bound no search meets.
func configOf(board Board, seconds int32) Config {
	return Config{
		Snapshot: &storage.Snapshot{Spec: v1alpha1.SchedulingProblemSpec{
			Instance:         shopgen.Plant(1, shopgen.Size{Jobs: 10, Steps: 6, Machines: 6, Vehicles: 3}),
			TimeLimitSeconds: &seconds, Islands: new(int32(2)),
		}},
		Board: board, Threads: 1, Pod: "pod", Log: slog.New(slog.DiscardHandler),
	}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func checkReport(t *testing.T, config Config, report v1alpha1.IslandStatus, state v1alpha1.IslandState, stop v1alpha1.StopReason) {
	t.Helper()
	result, err := solver.Decode(config.Snapshot.Spec.Instance, planning.Options(&config.Snapshot.Spec), report.Solution)
	must(t, err)
	if result.Score != Claim(report) || report.State != state || report.StopReason != stop {
		t.Errorf("the report is %s, %q, and claims %v for %v; want %s, %q", report.State, report.StopReason, Claim(report), result.Score, state, stop)
	}
}

// goodReport is better than any first schedule.
func goodReport(t *testing.T, config Config) v1alpha1.IslandStatus {
	result, err := solver.Solve(t.Context(), config.Snapshot.Spec.Instance, solver.Options{Generations: 1, Threads: 1, Parameters: solver.Parameters{PopulationSize: 2}})
	must(t, err)
	return v1alpha1.IslandStatus{State: v1alpha1.IslandRunning, Makespan: &result.Makespan, Solution: result.Solution}
}

func TestAnIslandReportsUntilItsTimeLimit(t *testing.T) {
	board := newBoard()
	config := configOf(board, 1)
	must(t, Run(t.Context(), config))
	last := len(board.written) - 1
	for _, report := range board.written[:last] {
		checkReport(t, config, report, v1alpha1.IslandRunning, "")
	}
	checkReport(t, config, board.written[last], v1alpha1.IslandFinished, v1alpha1.StopTimeLimit)
	if used := board.written[last].SolvingSeconds; used != 1 {
		t.Errorf("it finished after %g s, want 1 s", used)
	}

	must(t, Run(t.Context(), config))
	if len(board.written) != last+1 {
		t.Error("a finished island searched again")
	}
}

func TestAnInterruptedIslandWritesALastReportAndFails(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	board := newBoard()
	board.onWrite = func(v1alpha1.IslandStatus) error { interrupt(); return nil }
	config := configOf(board, 3600)
	if err := Run(ctx, config); !errors.Is(err, ErrInterrupted) {
		t.Errorf("got %v, want ErrInterrupted", err)
	}
	checkReport(t, config, board.reports[0], v1alpha1.IslandInterrupted, "")
	if board.abandoned {
		t.Error("a report under way was abandoned, and could overtake the last")
	}
}

func TestAReplacementStartsFromTheRunsBestWithTheTimeLeft(t *testing.T) {
	board := newBoard()
	config := configOf(board, 3600)
	good := goodReport(t, config)
	board.reports[1] = good
	board.reports[0] = v1alpha1.IslandStatus{
		State: v1alpha1.IslandFinished, Makespan: new(shop.Time(1)), Solution: []byte("rubbish"), SolvingSeconds: 3599.9, Iterations: 1e12, Restarts: 2,
	}
	must(t, Run(t.Context(), config))
	checkReport(t, config, board.reports[0], v1alpha1.IslandFinished, v1alpha1.StopTimeLimit)
	if first := board.written[0]; *first.Makespan > *good.Makespan || first.Restarts != 3 || first.Iterations < 1e12 {
		t.Errorf("its first report has makespan %s, %d restarts and %d iterations; want at most %s, 3 and at least 1e12",
			first.Makespan, first.Restarts, first.Iterations, good.Makespan)
	}
}

func TestOnlyAStudysRunRepeatsItsSearchAfterAnEviction(t *testing.T) {
	lone := func(board Board) Config {
		config := configOf(board, 3600)
		config.Snapshot.Spec.Islands, config.Snapshot.Spec.GAMX = nil, &v1alpha1.GAMX{Generations: new(int32(3)), PopulationSize: new(int32(2)), TabuIterations: new(int32(50))}
		config.Snapshot.OfStudy = true
		return config
	}
	calm, evicted := newBoard(), newBoard()
	must(t, Run(t.Context(), lone(calm)))
	want := calm.reports[0]
	for name, before := range map[string]v1alpha1.IslandStatus{"early": calm.written[0], "at its best": want, "with rubbish": {Makespan: new(shop.Time(1)), Solution: []byte("rubbish")}} {
		before.State, before.StopReason, before.Generations = v1alpha1.IslandInterrupted, "", 2
		evicted.reports[0], evicted.written = before, nil
		must(t, Run(t.Context(), lone(evicted)))
		if got := evicted.reports[0]; !slices.Equal(got.Solution, want.Solution) || got.Generations != 3 || got.Restarts != 1 {
			t.Errorf("evicted %s, it ends with %v after %d generations, want the solution of %v", name, got.Makespan, got.Generations, want.Makespan)
		}
		if first := evicted.written[0]; *before.Makespan > 1 && *first.Makespan > *before.Makespan {
			t.Errorf("evicted %s with %v, it reports %v", name, before.Makespan, first.Makespan)
		}
	}

	plain := &island{Config: lone(evicted), islands: 1, immigrants: newImmigrants(), began: time.Now()}
	want.State, want.Generations = v1alpha1.IslandInterrupted, 2
	plain.Snapshot.OfStudy, evicted.reports[0] = false, want
	must(t, plain.takeOver(t.Context()))
	if options := plain.options(); options.Generations != 1 || len(options.Migrants) == 0 {
		t.Errorf("a problem's island goes on for %d generations from %d solutions, want 1 from its best", options.Generations, len(options.Migrants))
	}
}

func TestTheLastReportOutlastsAnOutage(t *testing.T) {
	board, refused := newBoard(), 0
	board.onWrite = func(report v1alpha1.IslandStatus) error {
		if report.State == v1alpha1.IslandFinished {
			refused++
		}
		if refused <= 2 {
			return errors.New("connection refused")
		}
		return nil
	}
	config := configOf(board, 1)
	config.Used = time.Second
	must(t, Run(t.Context(), config))
	checkReport(t, config, board.reports[0], v1alpha1.IslandFinished, v1alpha1.StopTimeLimit)
}

func TestTheLastReportIsTriedUntilThePodIsToldToStop(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		board := newBoard()
		board.onWrite = func(v1alpha1.IslandStatus) error { return errors.New("connection refused") }
		i := island{Config: configOf(board, 1), began: time.Now(), immigrants: newImmigrants()}
		ctx, cancel := context.WithTimeout(t.Context(), time.Hour)
		defer cancel()
		err := i.lastReport(ctx, &solver.Result{})
		if tried := time.Since(i.began); err == nil || tried < time.Hour || tried > time.Hour+ShutdownGrace {
			t.Errorf("got %v after %v, want an error within the grace after an hour", err, tried)
		}
	})
}

func TestAPodThatNeverReachesItsIslandEndsAfterTheTimeLimit(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		board, began := newBoard(), time.Now()
		board.readError = errors.New("i/o timeout")
		err := Run(t.Context(), configOf(board, 600))
		if tried := time.Since(began).Truncate(time.Second); !errors.Is(err, ErrUnreachable) || tried != 10*time.Minute+StartPatience {
			t.Errorf("got %v after %v", err, tried)
		}
	})
}

func TestAMissingIslandDoesNotHoldUpAStart(t *testing.T) {
	board := newBoard()
	board.readError = apierrors.NewNotFound(schema.GroupResource{}, "run-1")
	_, err := readAll(t.Context(), board, 2)
	must(t, err)
}

func TestANeighbourThatMeetsTheTargetStopsAnIsland(t *testing.T) {
	board := newBoard()
	config := configOf(board, 100)
	good := goodReport(t, config)
	good.State = v1alpha1.IslandFinished
	// So weak a search does not get there by itself.
	config.Snapshot.Spec.GAMX = &v1alpha1.GAMX{Preset: "Paper", PopulationSize: new(int32(1000)), TabuIterations: new(int32(1))}
	config.Snapshot.Spec.TargetMakespan = good.Makespan
	board.onWrite = func(v1alpha1.IslandStatus) error { board.reports[1] = good; return nil }
	must(t, Run(t.Context(), config))
	checkReport(t, config, board.reports[0], v1alpha1.IslandFinished, v1alpha1.StopTarget)
	if migrants := board.reports[0].Migrants; migrants != 1 {
		t.Errorf("it took %d migrants, want 1", migrants)
	}
}

func TestEachPodHasItsOwnSeedAndTheFirstHasTheSpecs(t *testing.T) {
	var seeds []int64
	for index := range v1alpha1.MaxIslands {
		for _, before := range []v1alpha1.IslandStatus{{}, {State: v1alpha1.IslandInterrupted}, {State: v1alpha1.IslandRunning, Restarts: 1}} {
			i := island{Config: configOf(nil, 1), before: before, immigrants: newImmigrants()}
			i.Index = index
			seeds = append(seeds, i.options().Seed)
		}
	}
	if seeds[0] != settings.DefaultSeed || len(slices.Compact(slices.Sorted(slices.Values(seeds)))) != len(seeds) {
		t.Errorf("the seeds are %v", seeds)
	}
}

func TestALongRunCostsNoMoreReportsThanAShortOne(t *testing.T) {
	for limit, want := range map[time.Duration]int{time.Second: 4, time.Minute: 12, settings.MaxSeconds * time.Second: 12} {
		reports := 0
		for clock := time.Duration(0); clock < limit; clock = NextReport(clock, limit) {
			reports++
		}
		if reports != want {
			t.Errorf("%v: %d reports before the last, want %d", limit, reports, want)
		}
	}
}

func TestTheClockIsWorkedOutFromReports(t *testing.T) {
	now := time.Now()
	cases := map[string]struct {
		index         int
		state         v1alpha1.IslandState
		silence, want time.Duration
	}{
		"another island runs on":      {1, v1alpha1.IslandRunning, 7 * time.Second, 37 * time.Second},
		"another is overdue, so dead": {1, v1alpha1.IslandRunning, time.Minute, 30 * time.Second},
		"another was interrupted":     {1, v1alpha1.IslandInterrupted, 7 * time.Second, 30 * time.Second},
		"this island's pod is gone":   {0, v1alpha1.IslandRunning, 7 * time.Second, 30 * time.Second},
		"a node's clock is ahead":     {1, v1alpha1.IslandRunning, -time.Hour, 30 * time.Second},
	}
	for name, c := range cases {
		report := v1alpha1.IslandStatus{State: c.state, SolvingSeconds: 30, LastReportTime: new(metav1.NewMicroTime(now.Add(-c.silence)))}
		if got := timeUsed(map[int]v1alpha1.IslandStatus{c.index: report}, 0, 100*time.Second, now); got != c.want {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestASolutionReachesAllIslandsWithinSixRounds(t *testing.T) {
	for islands := 1; islands <= v1alpha1.MaxIslands; islands++ {
		has := map[int]bool{0: true}
		for range 6 {
			before := maps.Clone(has)
			for index := range islands {
				if slices.ContainsFunc(neighbours(index, islands), func(neighbour int) bool { return before[neighbour] }) {
					has[index] = true
				}
			}
		}
		if len(has) != islands {
			t.Errorf("it reaches %d of %d", len(has), islands)
		}
	}
}

func TestASnapshotIsReadFromItsParts(t *testing.T) {
	packed, err := configOf(nil, 7).Snapshot.Pack()
	must(t, err)
	folder := t.TempDir()
	must(t, os.WriteFile(filepath.Join(folder, "0"), packed[:100], 0o600))
	if _, err := ReadSnapshot(folder); err == nil {
		t.Error("half a snapshot was read")
	}
	must(t, os.WriteFile(filepath.Join(folder, "1"), packed[100:], 0o600))
	snapshot, err := ReadSnapshot(folder)
	must(t, err)
	if limit := planning.TimeLimit(&snapshot.Spec); limit != 7*time.Second {
		t.Errorf("the time limit is %v, want 7s", limit)
	}
}

func TestIslandsWaitForTheLeastNumberWithoutUsingTime(t *testing.T) {
	board := newBoard()
	start := func(ctx context.Context, index int) <-chan error {
		config, done := configOf(board, 1), make(chan error, 1)
		config.Index, config.Snapshot.Spec.MinIslands = index, new(int32(2))
		go func() { done <- Run(ctx, config) }()
		return done
	}
	synctest.Test(t, func(t *testing.T) {
		ctx, evict := context.WithCancel(t.Context())
		done := start(ctx, 0)
		time.Sleep(time.Hour)
		if report, _ := board.Read(ctx, 0); report.State != v1alpha1.IslandWaiting || len(board.written) != 1 {
			t.Errorf("alone, it has written %+v", board.written)
		}
		if evict(); !errors.Is(<-done, ErrInterrupted) || board.reports[0].State != "" {
			t.Errorf("it has left %+v behind", board.reports[0])
		}
	})
	first, second := start(t.Context(), 0), start(t.Context(), 1)
	must(t, errors.Join(<-first, <-second))
	for index, report := range board.reports {
		if report.State != v1alpha1.IslandFinished || report.Restarts != 0 || report.Threads != 1 {
			t.Errorf("island %d ends with %+v", index, report)
		}
	}
}
