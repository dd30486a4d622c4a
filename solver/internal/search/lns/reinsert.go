package lns

import (
	"github.com/gamx-dev/gamx/solver/internal/graph"
	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/random"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

const (
	// The most that a machine's and a vehicle's time cost, against a delay.
	machinePrice, vehiclePrice = 0.03, 0.25
	// mostNoise is the share by which a slot's price may be off, so that each try finds another way.
	mostNoise = 0.45
	// A trip is offered to mostVehicles, and an operation to mostMachines.
	mostVehicles, mostMachines = 4, 6
)

// reinserter places one job: it finds the cheapest path through the slots of all its tasks. A slot's
// price is by how much the task delays the next one there (prices.go), and the time that it takes.
type reinserter struct {
	trial *trial.Trial
	g     *graph.Graph
	rand  *random.Source
	ways
	job *model.Job
	// timePrices are by model.Kind.
	timePrices [2]float64
	noise      float64
	// late says that tardiness is what there is to gain, and not the makespan. The tasks then have weights.
	late                bool
	weights             []float64
	perWeight, discount float64
	blur                model.Time
	// fronts are the ways to do the last operation so far, one for each of its options.
	fronts, next []front
	slots        []int32
}

func newReinserter(t *trial.Trial) reinserter {
	return reinserter{trial: t, g: t.Graph, rand: &t.Rand, ways: newWays(t.Graph.Model), weights: make([]float64, len(t.Graph.Nodes)), blur: model.Time(t.Graph.Model.MeanLength())}
}

// reinsert puts in a job whose tasks have all been removed. It leaves a move that has been tried,
// or returns false if the trial is stopped first or no slot will do.
func (n *reinserter) reinsert(job *model.Job, latenessPrice float64) bool {
	if n.late {
		n.weighTasks()
	}
	thrift := n.rand.Float()
	n.job, n.timePrices, n.noise = job, [2]float64{thrift * machinePrice, thrift * vehiclePrice}, mostNoise*n.rand.Float()
	n.fronts = append(n.fronts[:0], n.reset(n.g, job, latenessPrice))
	for v := job.First; v <= job.Last; v++ {
		if n.stopped() {
			return false
		}
		if n.g.Nodes[v].Kind == model.Operation {
			n.work(v)
		}
	}
	return n.insert(n.carry(job.Last, job.Sink).to - 1)
}

// stopped lets a round outlast its budget, but not the run: a job may have thousands of steps.
func (n *reinserter) stopped() bool { return n.trial.Used() >= 1 && n.trial.Stopped() }

// work takes the fronts on to the end of operation v.
func (n *reinserter) work(v int32) {
	options := n.g.Model.Tasks[v].Options
	first, choice := n.rand.Below(len(options)), n.g.Choices[v]
	n.next = n.next[:0]
	for i := range min(mostMachines, len(options)) {
		// The machine that the operation had comes first, and then the others from any one on.
		if i > 0 {
			choice = (n.g.Choices[v] + 1 + int32((first+i)%(len(options)-1))) % int32(len(options))
		}
		option := options[choice]
		n.offer(v, n.carry(v-1, option.Place), option, choice)
		n.next = append(n.next, n.settle(option.Place))
	}
	n.fronts, n.next = n.next, n.fronts
}

// carry returns the ways to bring the job to a place, by task v if that is a trip.
func (n *reinserter) carry(v, to int32) front {
	m, vehicles := n.g.Model, n.job.Vehicles
	if len(n.fronts) == 1 && m.Tasks[v].Kind != model.Trip {
		return n.fronts[0]
	}
	for _, f := range n.fronts {
		if m.Tasks[v].Kind != model.Trip {
			for _, w := range n.all[f.from:f.to] {
				n.consider(v, w)
			}
			continue
		}
		first := n.rand.Below(len(vehicles))
		for i := range min(mostVehicles, len(vehicles)) {
			vehicle := vehicles[(first+i)%len(vehicles)]
			trip := m.Carry(n.job, f.place, to, vehicle)
			if n.offer(v, f, trip, vehicle); trip.Resource == model.None {
				break
			}
		}
	}
	return n.settle(to)
}

// offer considers task v in each slot of the option's resource, after the ways that end by then.
func (n *reinserter) offer(v int32, f front, o model.Option, choice int32) {
	g, leads, nodes, all := n.g, n.g.Model.Leads, n.g.Nodes, n.all
	if o.Resource == model.None {
		for i := f.from; i < f.to; i++ {
			end, overdue := g.Fit(v, &o, g.Anchor(model.None), 0, all[i].end, new(int32))
			n.consider(v, way{end, all[i].price + deadlinePrice*float64(overdue), g.Nil, choice, i})
		}
		return
	}
	hint := int32(0)
	timePrice, cheapest := n.timePrices[nodes[v].Kind], all[f.to-1].price
	for a, first := g.Anchor(o.Resource), f.from; a != g.Nil; a = nodes[a].Next {
		prior := &nodes[a]
		next := &nodes[prior.Next]
		// A job that comes after the next task's end has a later slot to go to.
		closes, start, latestStart := model.Never, model.Never, model.Never
		if g.Work += 2; prior.Next != g.Nil {
			if closes = next.End; all[first].end > closes {
				continue
			}
			start, latestStart = next.Start(), g.Cost.Makespan-next.Tail
		}
		if n.beaten(v, prior.End+o.Length, cheapest) {
			return
		}
		to, from := leads[prior.Row+o.Column], leads[o.Row+next.Column]
		for first+1 < f.to && all[first+1].end <= prior.End+to {
			first++
		}
		noise, taken := 1+n.noise*(2*n.rand.Float()-1), timePrice*float64(max(0, to+o.Length+from-next.Lead))
		always, beyondSlack := n.delayPrices(prior.Next)
		for i := first; i < f.to && all[i].end <= closes; i++ {
			end, overdue := max(prior.End+to, all[i].end)+o.Length, model.Time(0)
			if !g.Plain {
				end, overdue = g.Fit(v, &o, a, to, all[i].end, &hint)
			}
			delay := deadlinePrice*float64(overdue) + always*float64(max(0, end+from-start)) + beyondSlack*float64(max(0, end+from-latestStart))
			n.consider(v, way{end, all[i].price + noise*(delay+taken), a, choice, i})
			g.Work += 8
		}
	}
}

// insert puts the job's tasks in the slots of a way, or in the next ones that make no cycle.
func (n *reinserter) insert(last int32) bool {
	g, job := n.g, n.job
	n.choose(last)
	// From the last task on, so that two in one slot end up in their job's order.
	for i, after := range n.slots {
		if after != g.Nil {
			g.Insert(job.Last-int32(i), after)
		}
	}
	if g.Try() {
		return true
	}
	n.choose(last)
	g.Try()
	for v := job.First; v <= job.Last; v++ {
		if n.stopped() {
			return false
		}
		if after := n.slots[job.Last-v]; after != g.Nil {
			g.Keep()
			for g.Insert(v, after); !g.Try(); g.Insert(v, after) {
				// What a part is built into may stand in the way of all later slots.
				if after = g.Nodes[after].Next; after == g.Nil {
					return false
				}
			}
		}
	}
	return true
}

// choose gives the job the machines of a way, and lists its slots from the last task back.
func (n *reinserter) choose(last int32) {
	g, job := n.g, n.job
	n.slots = n.slots[:0]
	for v, w := job.Last, &n.all[last]; v >= job.First; v, w = v-1, &n.all[w.prior] {
		if n.slots = append(n.slots, w.after); g.Nodes[v].Kind == model.Operation {
			g.Choose(v, w.choice)
		}
	}
	for v := job.First; v <= job.Last; v++ {
		if g.Nodes[v].Kind == model.Trip {
			g.Reroute(v)
		}
	}
}
