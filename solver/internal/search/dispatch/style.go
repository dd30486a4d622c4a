package dispatch

import (
	"cmp"
	"math"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

// What a dispatcher weighs.
const (
	// noise blurs each task's urgency and each machine's price by this share.
	noise = iota
	// lead is the price of a unit of setup or empty travel, in units of urgency.
	lead
	// backlog is the price of a unit of work that already waits where a trip leads.
	backlog
	// thrift is how much the work and travel that a machine causes count against its being free.
	thrift
	// flow is how many times its remaining work a job is expected to take.
	flow
	// crowd is how many jobs per resource are let into the shop at once. Where the fleet binds,
	// fetching all jobs early costs an empty run for each.
	crowd
	weights
)

var weightRanges = [weights][2]float64{
	noise: {0.003, 0.3}, lead: {0.5, 5000}, backlog: {0.02, 20}, thrift: {0.1, 30}, flow: {0.5, 5}, crowd: {1, 50},
}

const (
	// Refine draws styles for the first share of its budget, or for the second where it has dates to choose from.
	drawingShare, datedDrawingShare = 0.15, 0.3
	// datedReweighing is the share of later tries that then change a weight or the dates: in a plant, one job matters little.
	datedReweighing = 0.75
)

// Style is a way to dispatch. No one style suits all shops, so Refine looks for one.
type Style struct {
	weights [weights]float64
	seed    int64
	// favours scales each job's urgency, if it is set.
	favours []float64
	// dates, if set, are when the jobs should end, in open time. They take the place of due dates and weights.
	dates []float64
}

// Plain returns a style that keeps machines busy, and does fairly on most shops.
func Plain() Style {
	return Style{weights: [weights]float64{lead: 10, backlog: 1, thrift: 1, flow: 2, crowd: math.Inf(1)}}
}

// Lean returns a style that keeps vehicles from running empty.
func Lean() Style {
	return Style{weights: [weights]float64{lead: 5000, backlog: 20, thrift: 5, flow: 2, crowd: 11}}
}

// Dispatcher simulates one model's shop. Threads may share it.
type Dispatcher struct {
	m         *model.Model
	remaining []model.Time
	// onward is the least price of each option of an operation and all that follows in its job.
	onward [][]float64
	// travelPrice weighs a vehicle's time against a machine's, by how many there are of each.
	travelPrice float64
	// nearest lists all places by the empty run to them, from nowhere and then from each place.
	nearest                [][]int32
	meanWeight, meanLength float64
}

// NewDispatcher returns a dispatcher for the model.
func NewDispatcher(m *model.Model) *Dispatcher {
	d := &Dispatcher{m: m, remaining: m.RemainingWork(), onward: make([][]float64, len(m.Tasks))}
	d.travelPrice = max(1, float64(m.Machines)/float64(max(1, m.Vehicles())))
	for from := int32(model.None); int(from) < m.Places; from++ {
		places := make([]int32, m.Places)
		for i := range places {
			places[i] = int32(i)
		}
		slices.SortStableFunc(places, func(a, b int32) int { return cmp.Compare(m.Empty(from, a), m.Empty(from, b)) })
		d.nearest = append(d.nearest, places)
	}
	for j := range m.Jobs {
		job := &m.Jobs[j]
		d.meanWeight += float64(job.Weight) / float64(len(m.Jobs))
		d.meanLength += float64(d.remaining[job.First]) / float64(m.Size)
		next, prices := []model.Option{{Place: job.Sink}}, []float64{0}
		for v := job.Last; v >= job.First; v-- {
			for _, o := range m.Tasks[v].Options {
				least := math.Inf(1)
				for i, to := range next {
					least = min(least, prices[i]+d.travelPrice*float64(m.Loaded(job, o.Place, to.Place)))
				}
				d.onward[v] = append(d.onward[v], least+float64(o.Length))
			}
			if m.Tasks[v].Kind == model.Operation {
				next, prices = m.Tasks[v].Options, d.onward[v]
			}
		}
	}
	return d
}

// Refine tries styles until the trial's budget ends, and leaves their best plan as the trial's.
// A trial that is stopped at once is left without one.
// It draws them at first, and later changes the best one a little at a time.
func (d *Dispatcher) Refine(t *trial.Trial, dates ...[]float64) {
	var best Style
	drawing := drawingShare
	if len(dates) > 0 {
		drawing = datedDrawingShare
	}
	for tried := 0; tried == 0 || t.Used() < 1; tried++ {
		var style Style
		switch {
		case tried == 0 || t.Used() < drawing:
			if style = d.randomStyle(&t.Rand); len(dates) > 0 {
				style.dates = dates[t.Rand.Below(len(dates))]
			}
		case len(dates) > 0 && t.Rand.Float() < datedReweighing:
			style = best.reweigh(&t.Rand, dates)
		default:
			style = best.vary(&t.Rand)
		}
		plan := d.simulate(style, t.Stopped)
		if plan == nil {
			return
		}
		t.Spend(int64(d.m.Size) * int64(60+2*d.m.Places))
		if t.Load(plan); plan.Cost == t.Best.Cost {
			best = style
		}
	}
}

func (d *Dispatcher) randomStyle(rand *random.Source) Style {
	style := Style{seed: int64(rand.Uint64()), favours: slices.Repeat([]float64{1}, len(d.m.Jobs))}
	for i, r := range weightRanges {
		style.weights[i] = r[0] * math.Pow(r[1]/r[0], rand.Float())
	}
	return style
}

func (s Style) vary(rand *random.Source) Style {
	factor := func() float64 { return math.Exp(2*rand.Float() - 1) }
	if len(s.favours) == 0 || rand.Below(4) == 0 {
		s.weights[rand.Below(weights)] *= factor()
		return s
	}
	s.favours = slices.Clone(s.favours)
	for range 1 + rand.Below(2) {
		s.favours[rand.Below(len(s.favours))] *= factor()
	}
	return s
}

// reweigh changes one weight, or takes other dates.
func (s Style) reweigh(rand *random.Source, dates [][]float64) Style {
	if i := rand.Below(weights + 1); i < weights {
		s.weights[i] *= math.Exp(rand.Normal())
	} else {
		s.dates = dates[rand.Below(len(dates))]
	}
	return s
}

// blur returns a factor near 1 that depends on the style and its arguments alone, so that a
// small change of style makes a small change of plan.
func (s *Style) blur(v int32, option int) float64 {
	rand := random.Source(uint64(s.seed) + uint64(v)<<32 + uint64(option)<<20)
	return 1 + min(0.9, s.weights[noise])*(2*rand.Float()-1)
}

// urgency ranks a task, least first. For the makespan the job with the most work after it
// leads. For tardiness it is the job with the least slack, or once late the least work, by weight.
// Jobs with a deadline go before all others.
func (s *simulation) urgency(v int32, now model.Time) float64 {
	j := s.m.Tasks[v].Job
	job, scale := &s.m.Jobs[j], s.style.blur(v, 0)
	if s.style.favours != nil {
		scale *= s.style.favours[j]
	}
	switch work := float64(s.remaining[v]); {
	case job.Deadline != model.Never:
		return float64(job.Deadline) - scale*work - 1e15
	case s.style.dates != nil:
		return s.style.dates[j] - s.style.weights[flow]*work + 10*s.meanLength*math.Log(scale)
	case !s.m.Tardiness || s.meanWeight == 0:
		return -scale * float64(s.remaining[v+1])
	case job.Weight == 0:
		return 1e15 - scale*work
	default:
		return scale * max(work, float64(job.Due-now)-(s.style.weights[flow]-1)*work) * s.meanWeight / float64(job.Weight)
	}
}

// chooseMachine picks an option for operation v, of a job that is at a place.
func (s *simulation) chooseMachine(v, place int32, now model.Time) {
	task := &s.m.Tasks[v]
	least, cheapest := math.Inf(1), slices.Min(s.onward[v])
	for i := range task.Options {
		o := &task.Options[i]
		travel := s.m.Loaded(&s.m.Jobs[task.Job], place, o.Place)
		start := now + travel
		if o.Resource != model.None && len(task.Options) > 1 {
			start, _ = s.start(o, max(start, max(now, s.Free[o.Resource])+s.promised[o.Resource]))
		}
		price := float64(start-now+o.Length) + s.style.weights[thrift]*(s.onward[v][i]-cheapest+s.travelPrice*float64(travel))
		if price *= s.style.blur(v, i+1); price < least {
			least, s.Plan.Choices[v] = price, int32(i)
		}
	}
	if o := &task.Options[s.Plan.Choices[v]]; o.Resource != model.None {
		s.promised[o.Resource] += o.Length
	}
}
