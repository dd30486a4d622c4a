package ejection

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/solver/internal/search/dispatch"
	"github.com/gamx-dev/gamx/solver/internal/search/searchtest"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

func randomSearch(t *testing.T, seed int64) *Search {
	t.Helper()
	m := searchtest.Problem(t, seed, shopgen.Size{Jobs: 12, Steps: 5, Machines: 5, Vehicles: 3})
	s := New(searchtest.Trial(m, seed))
	s.begin(m.Timed(dispatch.Shuffled(m, s.rand)))
	return s
}

func TestTheModelStartsNoTaskLaterThanItIsBooked(t *testing.T) {
	kept := 0
	for seed := range int64(400) {
		s := randomSearch(t, seed)
		for move := 0; move < 40 && s.m.Size > 0; move++ {
			if !s.try([]float64{0, math.Inf(1)}[move%2]) {
				continue
			}
			kept++
			timed := s.m.NewBuilder().Time(s.ordered())
			searchtest.CheckPlan(t, s.m, timed)
			turns := timed.Cost.Sum - s.m.Finished.Sum - s.m.Prices.Makespan*timed.Cost.Makespan
			for j := range s.m.Jobs {
				turns -= s.m.Jobs[j].Lateness(s.m.Completion(timed, int32(j)))
			}
			if turns != s.turns {
				t.Fatalf("seed %d: the turns cost %d, want %d", seed, s.turns, turns)
			}
			for _, v := range timed.Order {
				if !s.booked[v] || timed.Starts[v] > s.plan.Starts[v] {
					t.Fatalf("seed %d: task %d starts at %d, and is booked (%v) for %d", seed, v, timed.Starts[v], s.booked[v], s.plan.Starts[v])
				}
			}
		}
	}
	if kept < 5000 {
		t.Errorf("only %d moves were kept", kept)
	}
}

func TestAJobThatIsAloneIsBookedAgainAsEarlyAsTheModelStartsIt(t *testing.T) {
	for seed := range int64(600) {
		m := searchtest.Problem(t, seed, shopgen.Size{Jobs: 1, Steps: 5, Machines: 5, Vehicles: 1})
		s := New(searchtest.Trial(m, seed))
		if s.begin(m.Timed(dispatch.Shuffled(m, s.rand))); len(m.Jobs) != 1 || !s.try(math.Inf(1)) {
			continue
		}
		if timed := m.NewBuilder().Time(s.ordered()); !slices.Equal(timed.Starts, s.plan.Starts) {
			t.Errorf("seed %d: booked for %v, want %v", seed, s.plan.Starts, timed.Starts)
		}
	}
}

func TestMendingKeepsAPlanThatFitsAndMovesOnlyTheJobThatIsDelayed(t *testing.T) {
	m := searchtest.Generated(t, "week/200/1")
	plan := m.Timed(dispatch.NewPuller(m).Plain())
	intended := m.Intended(m.Schedule(plan))
	if mended := New(searchtest.Trial(m, 1)).Mend(intended); !slices.Equal(mended.Starts, plan.Starts) {
		t.Errorf("a plan of %v became one of %v", plan.Cost, mended.Cost)
	}
	delayed := m.Tasks[plan.Order[0]].Job
	m.Jobs[delayed].Ready += time(20 * m.MeanLength())
	mended := New(searchtest.Trial(m, 1)).Mend(intended)
	searchtest.CheckPlan(t, m, mended)
	for _, v := range mended.Order {
		if m.Tasks[v].Job != delayed && mended.Starts[v] > plan.Starts[v] {
			t.Fatalf("task %d of another job starts at %d, after %d", v, mended.Starts[v], plan.Starts[v])
		}
	}
	if kept := m.Timed(plan); !mended.Cost.Less(kept.Cost) {
		t.Errorf("mending costs %v, and keeping all turns %v", mended.Cost, kept.Cost)
	}
}

func TestMendingAnyScheduleGivesAWholePlan(t *testing.T) {
	for seed := range int64(400) {
		s := randomSearch(t, seed)
		intended := s.m.Intended(s.m.Schedule(s.m.Timed(dispatch.Shuffled(s.m, s.rand))))
		if intended == nil {
			continue
		}
		for _, v := range intended.Order {
			intended.Starts[v] += time(s.rand.Below(3) * s.rand.Below(10))
		}
		searchtest.CheckPlan(t, s.m, s.Mend(intended))
	}
}

func TestARefusedMoveLeavesNoTrace(t *testing.T) {
	for seed := range int64(200) {
		s, untouched := randomSearch(t, seed), randomSearch(t, seed)
		for move := 0; move < 20 && s.m.Size > 0; move++ {
			s.try(math.Inf(-1))
		}
		state := func(s *Search) []any {
			return []any{s.plan, s.options, s.booked, s.lines, s.profiles, s.ends, s.turns, s.overdue}
		}
		if !reflect.DeepEqual(state(s), state(untouched)) {
			t.Fatalf("seed %d: the timetable has changed", seed)
		}
	}
}

func TestEjectionLowersThePlantsTardiness(t *testing.T) {
	for _, name := range []string{"works/200/1", "week/200/1", "fleet/200/1"} {
		m := searchtest.Generated(t, name)
		start, tr := dispatch.NewPuller(m).Plain(), searchtest.Trial(m, 1)
		tr.Allow(trial.Budget{Work: 60_000_000})
		New(tr).Run(start, 0.7, 0.05)
		if searchtest.CheckPlan(t, m, tr.Best); float64(tr.Best.Cost.Sum) > 0.95*float64(start.Cost.Sum) {
			t.Errorf("%s: from %v to %v", name, start.Cost, tr.Best.Cost)
		}
	}
}

func BenchmarkMoves(b *testing.B) {
	for _, name := range []string{"week/100/1", "week/2000/1"} {
		b.Run(name, func(b *testing.B) {
			m := searchtest.Generated(b, name)
			s := New(searchtest.Trial(m, 1))
			for s.begin(m.Timed(dispatch.NewPuller(m).Plain())); b.Loop(); {
				s.try(0)
			}
			b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "moves/s")
		})
	}
}
