package trial

import (
	"time"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
)

// checkWork is the work for each task after which a relaxation's new best is timed exactly.
const checkWork = 1000

// Relaxed is a trial on a relaxation of another's model. What it finds only counts as the other one times it.
type Relaxed struct {
	*Trial
	exact *Trial
	// checked is the cost of the last best that was timed exactly, and checkedAt the work by then.
	checked   model.Cost
	checkedAt int64
}

// Relax returns a trial for a relaxation of the model.
func (t *Trial) Relax(m *model.Model) *Relaxed {
	r := &Relaxed{exact: t}
	r.Trial = New(m, relaxedHost{r})
	return r
}

// Run calls a search, which begins with no best plan.
func (r *Relaxed) Run(search func()) {
	began := r.Work()
	r.Reset(random.Source(r.exact.Rand.Uint64()))
	r.checked, r.checkedAt = model.Worst, began
	search()
	r.check()
	r.exact.Spend(r.Work() - began)
}

func (r *Relaxed) check() {
	r.exact.Iterations, r.Iterations = r.exact.Iterations+r.Iterations, 0
	if r.checkedAt = r.Work(); r.Best.Cost.Less(r.checked) {
		r.checked = r.Best.Cost
		r.exact.Load(r.Best)
	}
}

type relaxedHost struct{ r *Relaxed }

func (h relaxedHost) Now() time.Duration { return h.r.exact.Now() }

func (h relaxedHost) Poll(t *Trial) bool {
	if t.Work()-h.r.checkedAt >= checkWork*int64(t.Model.Size) {
		h.r.check()
	}
	return !h.r.exact.Stopped()
}

func (h relaxedHost) Satisfied(cost model.Cost) bool {
	if h.r.exact.host.Satisfied(cost) {
		h.r.check()
	}
	return h.r.exact.stopped
}
