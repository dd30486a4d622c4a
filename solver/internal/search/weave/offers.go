package weave

import (
	"math"

	"github.com/gamx-dev/gamx/solver/internal/model"
)

// offer is a place for a task, with the times that it seems to get there.
type offer struct {
	// The task follows the turn after. A trip also makes the choice of the operation that it leads to.
	after, choice, nextChoice int32
	start, end, latest        time
	burden
	price float64
}

// burden is what a job's tasks so far cost.
type burden struct {
	// harm is the most by which some task starts after its latest.
	harm time
	// waste prices what only makes later insertions harder.
	waste float64
}

// loss returns about what it adds to the energy that the job does some harm, and can go on after task v at a time.
func (s *Search) loss(v int32, harm, end time) float64 {
	own := max(0, end+s.steps[v].wait+s.rest[v+1]-s.own.due)
	if s.late {
		return float64(harm) + s.own.price*float64(own)
	}
	return float64(max(harm, own))
}

// collect appends the offers for task v that may lead below the best price.
func (s *Search) collect(v int32, so burden) {
	m, task := s.m, &s.m.Tasks[v]
	switch {
	case task.Kind == model.Operation && s.steps[v-1].trip:
		s.offerSlots(v, &task.Options[s.choices[v]], offer{choice: s.choices[v], burden: so})
	case task.Kind == model.Operation:
		for i := range s.tried(len(task.Options), mostMachines) {
			choice := s.nth(v, i)
			s.offerSlots(v, &task.Options[choice], offer{choice: choice, burden: so})
		}
	default:
		job := &m.Jobs[task.Job]
		from, goals := job.Origin, []model.Option{{Place: job.Sink}}
		if !s.steps[v].first {
			from = s.nodes[v-1].option.Place
		}
		if !s.steps[v].last {
			goals = m.Tasks[v+1].Options
		}
		for i := range s.tried(len(goals), mostMachines) {
			base := offer{burden: so}
			if len(goals) > 1 {
				base.nextChoice = s.nth(v+1, i)
			}
			for k := range s.tried(len(job.Vehicles), mostVehicles) {
				base.choice = job.Vehicles[(s.own.salt+int(v)+k)%len(job.Vehicles)]
				trip := m.Carry(job, from, goals[base.nextChoice].Place, base.choice)
				if before := &s.steps[v-1]; before.awaits != nobody && before.wait+trip.Length > before.maxWait {
					continue
				}
				if s.offerSlots(v, &trip, base); trip.Resource == none {
					break
				}
			}
		}
	}
}

// tried returns how many of a task's ways an insertion looks at.
func (s *Search) tried(ways, most int) int {
	if s.manner == appending {
		return ways
	}
	return min(ways, most)
}

// nth goes through an operation's options from one on that differs with each insertion.
func (s *Search) nth(v int32, i int) int32 {
	return int32((s.own.salt + int(v) + i) % len(s.m.Tasks[v].Options))
}

// freed returns the turn, on a machine with output places, whose job leaves when task v starts in a way.
func (s *Search) freed(v int32, o *model.Option, machine int32) int32 {
	if s.steps[v].trip && o.Length == 0 {
		return nobody
	}
	if !s.steps[v].first && s.steps[v-1].trip && s.nodes[v-1].option.Length == 0 {
		v--
	}
	if s.steps[v].first {
		return s.origin(s.steps[v].job, machine)
	}
	if r := s.nodes[v-1].option.Resource; r != none && s.outs[r] != none {
		return v - 1
	}
	return nobody
}

// origin returns the anchor of the machine at which the past left a job in an output place, given that of its next operation.
func (s *Search) origin(j, machine int32) int32 {
	anchor := s.origins[j]
	if anchor != nobody && s.brought[j] && s.turns[anchor].line == machine {
		return nobody
	}
	return anchor
}

// machineOf returns that of the operation which task v is, or leads to, by some choice.
func (s *Search) machineOf(v, choice, nextChoice int32) int32 {
	switch step := &s.steps[v]; {
	case !step.trip:
		return s.m.Tasks[v].Options[choice].Machine
	case step.last:
		return none
	}
	return s.m.Tasks[v+1].Options[nextChoice].Machine
}

// offerSlots goes along the line of an option, from the first slot that its job can reach.
func (s *Search) offerSlots(v int32, o *model.Option, base offer) {
	ready, frees := s.ready(v), s.freed(v, o, s.machineOf(v, base.choice, base.nextChoice))
	byJob, blur := s.latestByJob(v, frees), 1+noise*(2*s.rand.Float()-1)
	base.waste += s.own.thrift * float64(o.Length-(s.rest[v]-s.rest[v+1]-s.steps[v].wait))
	after, last, slots := int32(nobody), int32(nobody), 1
	if o.Resource != none {
		after, last, slots = s.slots(v, o, ready)
	}
	for ; slots > 0; slots-- {
		free, lead, next, onward := time(0), time(0), &s.nodes[nobody], time(0)
		if after != nobody {
			next = &s.nodes[s.turns[after].next]
			free, lead, onward = s.free(after), s.m.Leads[s.nodes[after].option.Row+o.Column], s.m.Leads[o.Row+next.option.Column]
		}
		c := base
		c.after = after
		c.start, c.end = s.earliest(o, free, lead, ready)
		c.harm = max(c.harm, c.start-byJob)
		if s.work += timingWork; frees != nobody || s.steps[v].awaitedBy != nobody {
			c.waste += s.own.holding * float64(c.start-ready)
		}
		haste := s.own.haste * float64(c.end+s.rest[v+1]-s.own.soonest)
		if loss := s.loss(v, c.harm, c.end); loss > s.own.room || loss+c.waste+haste >= s.own.best {
			if lead == 0 {
				return
			}
		} else {
			c.latest = min(byJob, s.latestStart(o, next.latest-onward))
			c.harm = max(c.harm, c.start-c.latest)
			c.waste += blur * (s.own.pushing*float64(max(0, c.end+onward-next.start)) + s.own.thrift*float64(lead+onward))
			c.waste += overduePrice * float64(s.m.Overdue(o, c.start))
			loss := s.loss(v, c.harm, c.end)
			if c.price = loss + c.waste + haste; loss <= s.own.room && c.price < s.own.best && (s.manner == pushing || c.end+onward <= next.start) {
				s.offers = append(s.offers, c)
			}
		}
		if after == last || s.turns[after].next == nobody {
			return
		}
		after = s.turns[after].next
	}
}

// slots returns the first and, if it is known, the last turn that task v may follow on its resource, and how many to try at most.
func (s *Search) slots(v int32, o *model.Option, ready time) (first, last int32, count int) {
	if s.manner == appending {
		return s.seek(o.Resource, model.Never), nobody, 1
	}
	if first, count = s.seek(o.Resource, ready), mostSlots; s.steps[v].first || s.manner == fitting {
		count = math.MaxInt
	}
	if s.isTask(first) && s.blocks(first) && s.leaves(first) > ready && s.steps[first].job != s.steps[v].job {
		first = s.turns[first].prev
	}
	if s.steps[v].first || s.nodes[v-1].option.Resource == none {
		return first, nobody, count
	}
	// A job that goes the same way cannot be passed, nor pass this one, unless the first of the two can wait between.
	goesAlong := func(t int32) bool {
		return s.isTask(t) && s.nodes[t+1].present && s.nodes[t+1].option.Resource == o.Resource
	}
	cannotWait := func(t int32, passing time) bool {
		return s.blocks(v-1) || s.steps[t].awaits == t+1 && s.steps[t].maxWait < passing
	}
	if ahead := s.turns[v-1].prev; goesAlong(ahead) && cannotWait(ahead, s.nodes[v-1].option.Length+o.Length) && s.nodes[ahead+1].end > s.nodes[first].end {
		first = ahead + 1
	}
	if behind := s.turns[v-1].next; goesAlong(behind) && cannotWait(v-1, s.nodes[behind].option.Length+s.nodes[behind+1].option.Length) {
		if last = s.turns[behind+1].prev; s.nodes[first].end > s.nodes[last].end {
			first = last
		}
	}
	return first, last, count
}

// holdUnits gives task v, which could start at a time, a turn on a unit of each pool that it needs.
func (s *Search) holdUnits(v int32, start time) {
	o := &s.nodes[v].option
	for i, pool := range s.m.Terms[o.Terms].Needs {
		units := int(s.units[pool+1] - s.units[pool])
		best, least, bestStart := int32(nobody), math.Inf(1), start
		for k := range s.tried(units, mostUnits) {
			line, from := s.units[pool]+int32((s.own.salt+int(v)+k)%units), start
			if s.manner == appending {
				from = model.Never
			}
			for after := s.seek(line, from); after != nobody; after = s.turns[after].next {
				prior, next := &s.nodes[s.turns[after].node], &s.nodes[s.turns[s.turns[after].next].node]
				begin, end := s.earliest(o, 0, 0, max(start, prior.end))
				if s.work += timingWork; float64(begin-start) >= least {
					break
				}
				// Of the units that are at hand, the one that stood least leaves the longer gaps to others.
				price := float64(begin-start+max(0, end-next.latest)) + unitPushing*float64(max(0, end-next.start)) - 1/float64(2+begin-prior.end)
				if price < least && (s.manner == pushing || end <= next.start) {
					best, least, bestStart = after, price, begin
				}
			}
		}
		s.link(s.steps[v].holds+int32(i), best)
		start = bestStart
	}
}
