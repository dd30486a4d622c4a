package dispatch

import (
	"math"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/model/calendar"
)

// What a pull system weighs. A price is the time that it adds to an operation's date, for each step of time.
const (
	setupPrice = iota
	idlePrice
	// slowPrice is for the time beyond that on the operation's quickest machine.
	slowPrice
	// emptyPrice weighs a vehicle's empty run against its being there late.
	emptyPrice
	// flowFactor is how many times its remaining work a job is expected to take.
	flowFactor
	// weightLead is how many operations' time a job gains by each factor of e in its weight.
	weightLead
	// pinLead is how many operations' time before a pin the work that leads up to it is due.
	pinLead
	// changePrice is in operations' time, for one that leaves its turn in the previous schedule, where that costs something.
	changePrice
	// The rest count only where machines have few places, and are in operations' time. Leaving is for a job that makes no room
	// at a full machine, and crowding for each job that waits for the machine which it needs next.
	leavingPrice
	crowdingPrice
	// A job is as urgent as the work that it is about to block, less roomLead for each place that is left.
	roomLead
	// earlyLead is how long before it falls free a machine chooses, so that its job can be brought in time.
	earlyLead
	// entryLead is how long before its date a job may enter the shop, where it would take places from more urgent ones.
	entryLead
	pullWeights
)

type pullPrices [pullWeights]float64

var plainPrices = pullPrices{
	setupPrice: 20, idlePrice: 20, slowPrice: 10, emptyPrice: 1, flowFactor: 1.4, weightLead: 1.5, pinLead: 1e6, changePrice: 40,
	leavingPrice: 4, crowdingPrice: 1.5, roomLead: 20, earlyLead: 0.2, entryLead: 60,
}

// longQueues is the number of tasks from which a machine has enough work at hand to be choosy.
const longQueues = 500

// Puller dispatches one model by due dates, counted in open time: on the clock, a weekend makes
// Monday's orders look far less urgent than Friday's. Threads may share it.
type Puller struct {
	m *model.Model
	reservations
	opening *model.Plan
	// hours are those in which most work is done.
	hours    calendar.Calendar
	shortest []model.Time
	// machines lists those that can do each operation, and queueing says that all its options take a turn on one.
	machines [][]int32
	queueing []bool
	// dues are the jobs' dates in open time, and logWeights the logarithms of their weights against the mean.
	dues, logWeights       []float64
	meanLength, meanWeight float64
	// notice is how long before it is ready that a machine knows of a job.
	notice model.Time
	// weights counts the prices that matter.
	weights int
}

// NewPuller returns a puller for the model.
func NewPuller(m *model.Model) *Puller {
	p := &Puller{m: m, opening: openingOf(m), reservations: reserve(m), hours: m.MainHours(), meanLength: m.MeanLength(), meanWeight: m.MeanWeight()}
	p.shortest, p.machines, p.queueing = make([]model.Time, len(m.Tasks)), make([][]int32, len(m.Tasks)), make([]bool, len(m.Tasks))
	if p.notice, p.weights = model.Time(p.meanLength), leavingPrice; m.Buffered() {
		p.weights = pullWeights
	}
	for v, task := range m.Tasks {
		if task.Kind != model.Operation {
			continue
		}
		p.shortest[v], p.queueing[v] = m.Shortest(int32(v)), true
		for _, o := range task.Options {
			if o.Resource == model.None {
				p.queueing[v] = false
			} else if !slices.Contains(p.machines[v], o.Resource) {
				p.machines[v] = append(p.machines[v], o.Resource)
			}
		}
	}
	var last float64
	for _, job := range m.Jobs {
		due, logWeight := math.Inf(1), 0.0
		if job.Due != model.Never {
			due, logWeight = p.openTime(job.Due), math.Log((float64(job.Weight)+float64(job.LatePrice)/(10*p.meanLength)+1e-9)/p.meanWeight)
			last = max(last, due)
		}
		p.dues, p.logWeights = append(p.dues, due), append(p.logWeights, logWeight)
	}
	for j, job := range m.Jobs {
		if job.Due == model.Never && len(job.Wholes) == 0 {
			p.dues[j] = last + 20*p.meanLength
		}
	}
	return p
}

// After returns a puller whose plans begin with all that a timed plan starts before some time, as far as those are whole moves.
func (p *Puller) After(plan *model.Plan, until model.Time) *Puller {
	m, after, kept := p.m, *p, make([]bool, len(p.m.Tasks))
	after.opening = &model.Plan{Choices: plan.Choices, Held: plan.Held, Charges: plan.Charges, Charged: true}
	for _, job := range m.Jobs {
		if slices.ContainsFunc(job.Parts, func(part int32) bool { return !kept[m.Jobs[part].Last] }) {
			continue
		}
		for v := job.First; v <= job.Last; {
			last := v
			if m.Tasks[v].Kind == model.Trip && v < job.Last {
				last++
			}
			if last = moveEnd(m, last); plan.Starts[last] >= until {
				break
			}
			for ; v <= last; v++ {
				kept[v] = true
			}
		}
	}
	after.opening.Order = slices.DeleteFunc(slices.Clone(plan.Order), func(v int32) bool { return !kept[v] })
	return &after
}

func (p *Puller) openTime(t model.Time) float64 { return float64(p.hours.OpenTime(t, new(int32))) }

// Dating is what decides a plan: the prices, and then how far each job's date is moved from its due date.
type Dating []float64

// Prices returns the part that is not about single jobs.
func (d Dating) Prices() []float64 { return d[:pullWeights] }
func (d Dating) shifts() []float64 { return d[pullWeights:] }

// DatingFor returns the dating by which the jobs should end at their targets. Where those are nil or Never, they are the due dates.
func (p *Puller) DatingFor(targets []model.Time) Dating {
	d := make(Dating, pullWeights+len(p.m.Jobs))
	if copy(d, plainPrices[:]); targets != nil && p.m.Size >= longQueues {
		// Targets allow for the queues already, so more can be given for a machine's time.
		d[setupPrice], d[idlePrice], d[slowPrice], d[flowFactor], d[weightLead] = 45, 55, 18, 0.5, 3
	}
	for j, target := range targets {
		if target != model.Never && !math.IsInf(p.dues[j], 1) {
			d.shifts()[j] = p.openTime(target) - p.dues[j]
		}
	}
	return d
}

func (s *pulling) simulate(d Dating) *model.Plan {
	m := s.m
	s.prices = pullPrices(d.Prices())
	for j := len(m.Jobs) - 1; j >= 0; j-- {
		job := &m.Jobs[j]
		date := s.dues[j] - s.prices[weightLead]*s.meanLength*s.logWeights[j]
		if job.Deadline != model.Never {
			date = s.openTime(job.Deadline) - s.prices[pinLead]*s.meanLength
		}
		for _, whole := range job.Wholes {
			date = min(date, s.dates[m.Jobs[whole].First])
		}
		date += d.shifts()[j]
		for v := job.Last; v >= job.First; v-- {
			if len(s.pins) > 0 && s.reservation(v) != nil {
				date = min(date, s.openTime(s.reservation(v).start)-s.prices[pinLead]*s.meanLength)
			}
			date -= s.prices[flowFactor]*float64(s.shortest[v]) + float64(m.Tasks[v].Wait)
			s.dates[v] = date
		}
	}
	return s.run()
}

// Plain returns a timed plan, by prices that do fairly in most plants.
func (p *Puller) Plain() *model.Plan {
	return p.newPulling().simulate(p.DatingFor(nil))
}

// Dates returns when each job should end by a dating, for a [Dispatcher].
func (p *Puller) Dates(d Dating) []float64 {
	dates := slices.Clone(p.dues)
	for j, job := range slices.Backward(p.m.Jobs) {
		dates[j] += d.shifts()[j]
		for _, whole := range job.Wholes {
			dates[j] = min(dates[j], dates[whole]-p.meanLength*float64(p.m.Jobs[whole].Last-p.m.Jobs[whole].First+1))
		}
	}
	return dates
}
