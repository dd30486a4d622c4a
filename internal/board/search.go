package board

import (
	"cmp"
	"context"
	"errors"
	"sync/atomic"
	"time"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// maxSeconds is the longest search on the board. A longer one is a job for gamx solve.
const maxSeconds = 600

// search is the one that runs. It goes on when its tab is closed.
type search struct {
	Title string `json:"title"`
	// Limit is 0 if the length is not known.
	Seconds float64   `json:"seconds"`
	Limit   float64   `json:"limit"`
	Reached *progress `json:"reached"`

	began   time.Time
	stop    context.CancelFunc
	reached *atomic.Pointer[progress]
}

// progress is the best plan of a replan so far, or else how many of a question's runs have ended.
type progress struct {
	Best *shop.Score `json:"best,omitempty"`
	Done int         `json:"done"`
	Of   int         `json:"of"`
}

func (s *search) snapshot() *search {
	return &search{Title: s.Title, Limit: s.Limit, Seconds: time.Since(s.began).Seconds(), Reached: s.reached.Load()}
}

// answers are those of the last search.
type answers struct {
	Number int `json:"number"`
	// Revision is the one that was asked about.
	Revision int      `json:"revision"`
	Title    string   `json:"title"`
	Summary  string   `json:"summary"`
	Fault    *failure `json:"fault"`
	List     []answer `json:"list"`
}

// answer is a plan that can be taken into the draft, unless it has only a remark.
type answer struct {
	Title   string       `json:"title"`
	Verdict string       `json:"verdict"`
	Remarks []string     `json:"remarks"`
	Totals  *plan.Totals `json:"totals"`
	Effect  *effect      `json:"effect"`
	// IsBest marks the one that is advised.
	IsBest bool `json:"isBest"`

	problem planning.Problem
}

// question is a search on a problem. It reports its progress from any goroutine.
type question func(ctx context.Context, p planning.Problem, report func(progress)) (summary string, found []answer, err error)

// ask starts a search on the draft. Take, if set, is called at its end, unless the draft has changed by then.
func (b *Board) ask(title string, limit time.Duration, take func() error, q question) {
	ctx, stop := context.WithCancel(b.searches)
	s, p := &search{Title: title, Limit: limit.Seconds(), began: time.Now(), stop: stop, reached: new(atomic.Pointer[progress])}, b.shown.Problem
	b.search = s
	b.running.Go(func() {
		defer stop()
		summary, found, err := q.run(ctx, p, func(reached progress) { s.reached.Store(&reached) })
		b.mu.Lock()
		defer b.mu.Unlock()
		b.search, b.answers = nil, answers{Number: b.answers.Number + 1, Title: title, Summary: summary, List: found}
		if err = cmp.Or(err, b.conclude(p, take)); !errors.Is(err, context.Canceled) {
			b.answers.Fault = newFailure(err)
		}
	})
}

// conclude takes the first answer, or else holds each against the draft.
func (b *Board) conclude(asked planning.Problem, take func() error) (err error) {
	defer planning.RecoverSearch(&err)
	if b.readDraft(); b.shown.SchedulingProblem == asked.SchedulingProblem {
		if b.answers.Revision = b.revision; take != nil && len(b.answers.List) > 0 {
			if err = take(); err == nil {
				b.answers.List = nil
			}
		}
	}
	for i := range b.answers.List {
		if a := &b.answers.List[i]; a.problem.SchedulingProblem != nil {
			if checked, err := a.problem.Plan(b.searches); err == nil {
				a.Totals, a.Effect = new(checked.Totals()), newEffect(a.Title, b.checked, checked.Plan)
			}
		}
	}
	return err
}

func (q question) run(ctx context.Context, p planning.Problem, report func(progress)) (summary string, found []answer, err error) {
	defer planning.RecoverSearch(&err)
	return q(ctx, p, report)
}

func (b *Board) take(index int) error {
	if index < 0 || index >= len(b.answers.List) || b.answers.List[index].problem.SchedulingProblem == nil {
		return errors.New("there is no such answer")
	}
	taken := b.answers.List[index]
	// A search that ends with the server still has its plan saved.
	draft, _, err := taken.problem.AsDraft(context.WithoutCancel(b.searches))
	if err != nil {
		return err
	}
	return b.commit(draft, taken.Title)
}

// timeLimit refuses one that a tab would not wait for.
func timeLimit(seconds float64) (time.Duration, error) {
	if !(0 < seconds && seconds <= maxSeconds) {
		return 0, shop.Refuse(shop.OutOfRange, "seconds", "a search on the board takes at most %d seconds: for a longer one, use gamx solve", maxSeconds)
	}
	return planning.Duration(seconds), nil
}

type replanRequest struct {
	Seconds float64 `json:"seconds"`
	// Hold keeps the next day's work as it is, unless a change saves much.
	Hold bool `json:"hold"`
	// ForOrders says that this plans the export that has just come, so that the effect is that of both.
	ForOrders bool `json:"forOrders"`
}

func (b *Board) replan(r replanRequest) error {
	limit, err := timeLimit(r.Seconds)
	held, unfit := b.shown.Holding(r.Hold)
	if err = cmp.Or(err, unfit); err != nil {
		return err
	}
	brought := b.shown.done
	take := func() error {
		err := b.take(0)
		if err == nil && r.ForOrders {
			b.effect = newEffect(brought+". Planned the orders", b.beforeOrders, b.checked)
		}
		return err
	}
	b.ask("Replanning", limit, take, func(ctx context.Context, p planning.Problem, report func(progress)) (string, []answer, error) {
		prepared, err := held.Prepare(p.AsPrevious())
		if err != nil {
			return "", nil, err
		}
		prepared.Options.TimeLimit = limit
		prepared.Options.Progress = func(reached solver.Progress) { report(progress{Best: &reached.Score}) }
		solved, err := prepared.Solve(ctx)
		if err != nil {
			return "", nil, err
		}
		return "The draft changed during the search, so its plan waits here.", []answer{{Title: "Replanned", problem: solved}}, nil
	})
	return nil
}
