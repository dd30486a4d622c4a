package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	apisettings "github.com/gamx-dev/gamx/api/settings"
	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/bench"
	"github.com/gamx-dev/gamx/internal/input/manifest"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// benchFlags are the flags of gamx bench.
type benchFlags struct {
	benchSources
	resume, keep, trace, baseline string
	preset, format                string
	sample                        uint
	generations                   uint32
	threads                       int
	timeLimit                     time.Duration
	seeds                         []int64
	stopAtBest, force             bool
}

func newBenchCommand() *cobra.Command {
	f := &benchFlags{preset: "tuned", format: "table", timeLimit: 10 * time.Second}
	cmd := &cobra.Command{
		Use:   "bench [SET|INSTANCE|SET:INSTANCE|PLANT|FILE]...",
		Short: "Measure the solver against best known values",
		Long: `Solve benchmark instances one after another, check each schedule, and compare its value with
the best known one, or with another program's. In an instance's name, * stands for any text.
A PLANT is generated, and named KIND/ORDERS/SEED as in gamx generate plant. A FILE is a manifest.
Without arguments, list the sets.

Ctrl-C reports the runs that are complete. With --resume, the same command carries on from there.`,
		Example: `  gamx bench tm --sample 20 --time-limit 10s --threads 2 --benchmarks benchmarks
  gamx bench mkt --time-limit 30s --seeds 1,2,3 --resume mkt.jsonl --keep schedules -o csv
  gamx bench ta11 'dauzere-transport:*/2' --trace trace.csv
  gamx bench week/300/1 works/1000/1 plant.yaml --baseline ./other-solver`,
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
			catalogue, _ := f.catalogue()
			return catalogue.Sets(), cobra.ShellCompDirectiveNoFileComp
		},
		RunE: f.run,
	}
	flags := cmd.Flags()
	flags.StringVar(&f.folder, "benchmarks", "", "the `DIR` with best-known.csv and the instances (default: $GAMX_BENCHMARKS)")
	flags.StringVar(&f.plantFolder, "plant-benchmarks", "", "the `DIR` with the sets that have a plant's rules, such as tardiness and blocking (default: $GAMX_PLANT_BENCHMARKS)")
	flags.StringVar(&f.baseline, "baseline", "", "also solve each case with this `PROGRAM`, which takes the seconds as its argument, and reads and prints a problem as JSON")
	flags.UintVar(&f.sample, "sample", 0, "run only `N` instances of each set, spread over it")
	flags.Var(timeLimit(&f.timeLimit, f.timeLimit.String()), "time-limit", "the time for each run")
	flags.Int64SliceVar(&f.seeds, "seeds", []int64{apisettings.DefaultSeed}, "a run for each seed in this `LIST`")
	flags.Uint32Var(&f.generations, "generations", 0, "also stop after `N` children")
	flags.BoolVar(&f.stopAtBest, "stop-at-best", false, "also stop at the best known value")
	flags.StringVar(&f.resume, "resume", "", "add each run to this `FILE`, and skip those that it has with the same settings")
	flags.StringVar(&f.keep, "keep", "", "write each new schedule to this `DIR`, as a manifest for gamx verify")
	flags.StringVar(&f.trace, "trace", "", "write the best value against time to this CSV `FILE`")
	flags.BoolVar(&f.force, "force", false, "let --trace replace a file that is no earlier trace")
	addThreads(cmd, &f.threads)
	choiceFlag(cmd, &f.preset, "preset", "", "the search's configuration", "tuned", "paper")
	choiceFlag(cmd, &f.format, "output", "o", "the report's format", "table", "csv")
	return cmd
}

func (f *benchFlags) run(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return f.listSets(cmd)
	}
	cases, err := f.cases(cmd, args)
	if err != nil {
		return badInput(err)
	}
	if f.sample > 0 {
		cases = cases.Sample(int(min(f.sample, uint(len(cases)))))
	}
	runner, err := f.runner(cmd, cases)
	if err != nil {
		return badInput(err)
	}
	total := len(cases) * len(f.seeds)
	line := showBenchProgress(cmd, &runner, total)
	handleSignals(cmd, syscall.SIGINT)
	runs, err := runner.Run(cmd.Context(), cases)
	line.clear()
	if errors.Is(err, context.Canceled) {
		err = fmt.Errorf("interrupted after %d of %d runs", len(runs), total)
	}
	if err = errors.Join(err, runner.Journal.Close(), f.report(cmd, runs)); err != nil {
		// The faults of another program's schedule are not the user's.
		return exitError{err, exitFailure}
	}
	return nil
}

// runner tries all files first, so that none fails after hours of searching.
func (f *benchFlags) runner(cmd *cobra.Command, cases bench.Catalogue) (runner bench.Runner, err error) {
	runner = bench.Runner{Seeds: f.seeds, Settings: bench.Settings{
		Seconds: f.timeLimit.Seconds(), Threads: cmp.Or(f.threads, runtime.GOMAXPROCS(0)),
		Preset: presetNamed(f.preset), Generations: int(f.generations), StopAtBest: f.stopAtBest, Program: f.baseline,
	}}
	for _, c := range cases {
		if _, err := c.Load(); err != nil {
			return runner, fmt.Errorf("%s: %w", c.Name, err)
		}
	}
	if f.baseline != "" {
		if _, err := exec.LookPath(f.baseline); err != nil {
			return runner, fmt.Errorf("--baseline: %w", err)
		}
	}
	if f.keep != "" {
		runner.Keep = func(run bench.Run, instance *shop.Instance, result *solver.Result) error {
			return f.keepSchedule(cmd, run, instance, result)
		}
		err = os.MkdirAll(f.keep, 0o777)
	}
	if f.trace != "" && filepath.Clean(f.trace) == filepath.Clean(f.resume) {
		err = errors.New("--trace and --resume name one file")
	}
	if err == nil {
		err = (&outFile{path: f.trace, force: f.force}).check(&f.input, oldTrace)
	}
	if f.resume != "" && err == nil {
		runner.Journal, err = bench.OpenJournal(f.resume)
	}
	return runner, err
}

// keepSchedule has the value in the file's name, so that a worse run never replaces a record.
func (f *benchFlags) keepSchedule(cmd *cobra.Command, run bench.Run, instance *shop.Instance, result *solver.Result) error {
	p := planning.Problem{SchedulingProblem: run.Case.Manifest(instance)}
	p.Spec.TimeLimitSeconds = wholeSeconds(f.timeLimit)
	p.Spec.GAMX = &v1alpha1.GAMX{Preset: string(run.Preset), Seed: &run.Seed}
	search, err := p.Prepare(planning.Previous{})
	if err == nil {
		p, err = search.Solved(result, nil)
	}
	if err != nil {
		return err
	}
	path := filepath.Join(f.keep, fmt.Sprintf("%s_%s_seed%d.yaml", p.Name, plaintext.Number(run.Value()), run.Seed))
	return emit(cmd, path, func(w io.Writer) error { return manifest.WriteYAML(w, p.SchedulingProblem) })
}

func (f *benchFlags) report(cmd *cobra.Command, runs []bench.Run) error {
	if len(runs) == 0 {
		return nil
	}
	write := bench.WriteTable
	if f.format == "csv" {
		write = bench.WriteCSV
	}
	if err := write(cmd.OutOrStdout(), runs); err != nil || f.trace == "" {
		return err
	}
	return emit(cmd, f.trace, func(w io.Writer) error { return bench.WriteTrace(w, runs) })
}

func showBenchProgress(cmd *cobra.Command, runner *bench.Runner, total int) *statusLine {
	line, done := &statusLine{w: cmd.ErrOrStderr()}, 0
	runner.Progress = func(key bench.Key, value float64, elapsed time.Duration) {
		left := time.Duration(float64(total-done) * key.Seconds * float64(time.Second))
		if key.Program != "" {
			left *= 2
		}
		line.show(fmt.Sprintf("[%d/%d] %s, seed %d: %s after %.1f s; at most %s to go",
			done+1, total, key.Name, key.Seed, plaintext.Number(value), elapsed.Seconds(), max(0, left-elapsed).Round(time.Second)))
	}
	runner.Done = func(run bench.Run, resumed bool) {
		done++
		line.clear()
		text := fmt.Sprintf("[%d/%d] %s, seed %d: %s", done, total, run.Name, run.Seed, run.Summary())
		if resumed {
			text += ", from an earlier run"
		}
		fmt.Fprintln(cmd.ErrOrStderr(), plaintext.Escape(text))
	}
	return line
}
