package gamx

import (
	"sync/atomic"
	"time"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
)

// warmRun starts from a given plan. It begins with a short, whole search among variants of the given plan,
// so that a small edit is answered soon. The main search starts from the outcome and from
// fresh plans, so that a poor plan does not hold it back.
type warmRun struct {
	// loop is the search under way.
	loop
	short, main *tuned
	// births counts those of the short search.
	births int
	best   *model.Plan
}

func newWarmRun(main *tuned, horizon time.Duration) *warmRun {
	short := *main
	short.leader = new(atomic.Pointer[model.Plan])
	length := time.Duration(firstPhaseShare * float64(horizon))
	short.end = main.config.Now() + length
	short.plan(length, firstPhasePopulation)
	short.resumed, short.spacing = short.population, firstPhaseSpacing
	main.plan(horizon-length, 1)
	return &warmRun{loop: &short, short: &short, main: main}
}

func (s *warmRun) founders() int { return s.short.founders() }

func (s *warmRun) breed(n int, rand *random.Source) reproduction {
	if s.loop == s.short && s.short.config.Now() >= s.short.end {
		if s.main.exact.Cost.Less(s.best.Cost) {
			s.best = s.main.exact
		}
		s.main.replace(outside, s.best, firstPhaseShare)
		s.loop, s.births = s.main, n
	}
	return s.loop.breed(n-s.births, rand)
}

func (s *warmRun) replace(n int, p *model.Plan, spent float64) {
	if s.best == nil || p.Cost.Less(s.best.Cost) {
		s.best = p
	}
	if s.loop == s.short {
		spent = min(1, float64(s.short.config.Now())/float64(max(1, s.short.end)))
	}
	s.loop.replace(n, p, spent)
}
