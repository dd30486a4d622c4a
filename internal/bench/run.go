package bench

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Settings are what two runs of a case must share to be comparable, besides their seed.
type Settings struct {
	Seconds float64       `json:"seconds"`
	Threads int           `json:"threads"`
	Preset  solver.Preset `json:"preset"`
	// Generations, if positive, is a further stop rule.
	Generations int `json:"generations,omitempty"`
	// StopAtBest ends a run once it has matched the best known value.
	StopAtBest bool `json:"stopAtBest,omitempty"`
	// Program, if set, is a baseline: it solves each case after the solver, in the same time.
	Program string `json:"program,omitempty"`
}

// Key identifies a run.
type Key struct {
	Set  string `json:"set"`
	Name string `json:"name"`
	Seed int64  `json:"seed"`
	Settings
}

// Score is [shop.Score] as a journal has it.
type Score struct {
	Makespan       shop.Time `json:"makespan"`
	TotalTardiness float64   `json:"totalTardiness,omitempty"`
	Cost           float64   `json:"cost,omitempty"`
}

// Outcome is what the checker says of a schedule.
type Outcome struct {
	Score
	LateJobs int `json:"lateJobs,omitempty"`
}

// Run is the checked outcome of one search.
type Run struct {
	Key
	Outcome
	LowerBound float64           `json:"lowerBound"`
	Optimal    bool              `json:"optimal"`
	StopReason solver.StopReason `json:"stopReason"`
	Elapsed    float64           `json:"elapsed"`
	Iterations int64             `json:"iterations"`
	// Trace ends with the best schedule. It misses any that was bettered within a tenth of a second.
	Trace []Point `json:"trace"`
	// Baseline is the outcome of the settings' Program.
	Baseline *Outcome `json:"baseline,omitempty"`
	// Case comes from the catalogue, so that a resumed run is held against today's best known value.
	Case Case `json:"-"`
}

// Value is what the search minimised.
func (r Run) Value() float64 { return r.Case.value(r.Score) }

func (c Case) value(score Score) float64 { return shop.Score(score).Value(c.Floor.Objective) }

// Point is a moment at which a search had a better schedule.
type Point struct {
	Seconds float64 `json:"seconds"`
	Score
}

// Runner runs cases one after another. Its functions and its journal may be nil.
type Runner struct {
	Settings
	Seeds []int64
	// Journal supplies the runs that were made before, and takes the new ones.
	Journal *Journal
	// Progress is told of the search under way, and Done of each run, new or not.
	Progress func(key Key, value float64, elapsed time.Duration)
	Done     func(run Run, resumed bool)
	// Keep is given each new schedule.
	Keep func(Run, *shop.Instance, *solver.Result) error
}

// Run returns the runs that were completed, also with an error. A search that is interrupted does not count.
func (r Runner) Run(ctx context.Context, cases Catalogue) ([]Run, error) {
	var runs []Run
	for _, c := range cases {
		for _, seed := range r.Seeds {
			key := Key{Set: c.Set, Name: c.Name, Seed: seed, Settings: r.Settings}
			run, resumed := cmp.Or(r.Journal, &Journal{}).runs[key]
			if !resumed {
				var err error
				if run, err = r.measure(ctx, c, key); err != nil {
					return runs, fmt.Errorf("%s, seed %d: %w", c.Name, seed, err)
				}
			}
			run.Case = c
			if runs = append(runs, run); r.Done != nil {
				r.Done(run, resumed)
			}
		}
	}
	return runs, nil
}

func (r Runner) measure(ctx context.Context, c Case, key Key) (Run, error) {
	instance, err := c.Load()
	if err != nil {
		return Run{}, err
	}
	run := Run{Key: key, Case: c}
	result, err := r.search(ctx, instance, &run)
	if err != nil {
		return Run{}, err
	}
	if run.Outcome, err = c.check(instance, result.Schedule); err != nil {
		return Run{}, err
	}
	if run.Score != Score(result.Score) {
		return Run{}, fmt.Errorf("the solver reports %+v, but its schedule has %+v", result.Score, run.Score)
	}
	run.trace(result.Progress)
	run.LowerBound, run.Optimal = result.LowerBound, result.Optimal
	run.StopReason, run.Elapsed, run.Iterations = result.StopReason, seconds(result.Elapsed), result.Iterations
	if r.Program != "" {
		if run.Baseline, err = runBaseline(ctx, r.Program, r.Seconds, c, instance); err != nil {
			return Run{}, fmt.Errorf("the baseline %s: %w", r.Program, err)
		}
	}
	if err = run.audit(); err == nil && r.Keep != nil {
		err = r.Keep(run, instance, result)
	}
	if err != nil {
		return Run{}, err
	}
	return run, r.Journal.add(run)
}

func (r Runner) search(ctx context.Context, instance *shop.Instance, run *Run) (*solver.Result, error) {
	searching, stop := context.WithCancel(ctx)
	defer stop()
	c, f := run.Case, run.Case.Floor
	stopAtBest := r.StopAtBest && c.Rated
	options := solver.Options{
		Objective: f.Objective, Previous: f.Previous, FrozenUntil: f.FrozenUntil, FrozenUntilAt: f.FrozenUntilAt,
		Reported: f.Progress, Pinned: f.Pinned, Costs: f.Costs,
		TimeLimit: duration(r.Seconds), Threads: r.Threads, Seed: run.Seed, Preset: r.Preset, Generations: r.Generations,
		Progress: func(progress solver.Progress) {
			value := progress.Value(f.Objective)
			if run.trace(progress); r.Progress != nil {
				r.Progress(run.Key, value, progress.Elapsed)
			}
			// The solver's own target is for the makespan alone.
			if stopAtBest && value <= c.Best {
				stop()
			}
		},
	}
	if stopAtBest && f.Objective != shop.TotalTardiness {
		options.TargetMakespan = new(shop.Time(c.Best))
	}
	result, err := solver.Solve(searching, instance, options)
	if err == nil && result.StopReason == solver.Interrupted {
		result.StopReason, err = solver.Target, ctx.Err()
	}
	return result, err
}

// check takes nothing on a solver's word.
func (c Case) check(instance *shop.Instance, schedule *shop.Schedule) (Outcome, error) {
	outcome, err := c.Floor.Outcome(instance, schedule)
	if err != nil {
		return Outcome{}, fmt.Errorf("the schedule is infeasible: %w", err)
	}
	return Outcome{Score(outcome.Score), len(outcome.LateJobs)}, nil
}

// audit holds the bounds, ours and the published one, against every known value.
func (r Run) audit() error {
	least := r.Value()
	if r.Baseline != nil {
		least = min(least, r.Case.value(r.Baseline.Score))
	}
	if least < r.Case.Lower {
		return fmt.Errorf("the %s %g is below the published lower bound %g, so the instance is not the published one", r.Case.measure(), least, r.Case.Lower)
	}
	if r.Case.Rated {
		least = min(least, r.Case.Best)
	}
	if r.LowerBound > least {
		return fmt.Errorf("the solver's lower bound %g is above the feasible %s %g", r.LowerBound, r.Case.measure(), least)
	}
	return nil
}

// measure names what is minimised.
func (c Case) measure() string {
	switch {
	case c.Floor.Costs != nil:
		return "cost"
	case c.Floor.Objective == shop.TotalTardiness:
		return "tardiness"
	}
	return "makespan"
}

func (r *Run) trace(progress solver.Progress) {
	if score := Score(progress.Score); len(r.Trace) == 0 || r.Case.value(score) < r.Case.value(r.Trace[len(r.Trace)-1].Score) {
		r.Trace = append(r.Trace, Point{seconds(progress.FoundAfter), score})
	}
}

func seconds(d time.Duration) float64 { return float64(d.Milliseconds()) / 1000 }

func duration(seconds float64) time.Duration { return time.Duration(seconds * float64(time.Second)) }
