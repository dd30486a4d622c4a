package insertion

import (
	"testing"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/solver/internal/search/dispatch"
	"github.com/gamx-dev/gamx/solver/internal/search/searchtest"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

func TestMovesMakeNoCycleAndThePathsAreThoseOfTheModel(t *testing.T) {
	var tried, improved int
	for seed := range int64(300) {
		in := shopgen.Mixed(seed, shopgen.Size{Jobs: 10, Steps: 5, Machines: 5}, shopgen.Resources|shopgen.Unlimited|shopgen.Waits|shopgen.Assemblies)
		for i := range in.Machines {
			in.Machines[i].Downtime = nil
		}
		for i := range in.Resources {
			in.Resources[i].Count, in.Resources[i].Downtime = new(int32(1)), nil
		}
		m := searchtest.Compile(t, in)
		if len(m.Pools) == 0 {
			continue
		}
		if !Suits(m) {
			t.Fatalf("seed %d does not suit", seed)
		}
		tr := searchtest.Trial(m, seed)
		tr.Load(dispatch.Shuffled(m, &tr.Rand))
		start, s := tr.Best.Cost, New(tr)
		tr.Allow(trial.Budget{Work: 60_000})
		s.Run()
		searchtest.CheckPlan(t, m, tr.Best)
		s.found.Order, s.found.Choices = s.order, s.choices
		timed := m.NewBuilder().Time(s.found)
		for _, v := range s.order {
			if s.ends[v] != timed.Ends[v] {
				t.Fatalf("seed %d: task %d ends at %d, want %d", seed, v, s.ends[v], timed.Ends[v])
			}
		}
		if m.Size > 10 {
			if tried++; tr.Best.Cost.Less(start) {
				improved++
			}
		}
	}
	if tried == 0 || improved < tried*9/10 {
		t.Errorf("%d of %d random plans were improved", improved, tried)
	}
}
