package model

import "slices"

// Aim is when a job should be complete, or Never, and the price of each step of time after that.
type Aim struct {
	Due    Time
	Weight int64
}

// Aimed has the same rules and plans, but all that it prices is how far the jobs miss their aims.
func (m *Model) Aimed(aims []Aim) *Model {
	aimed := *m
	aimed.Tardiness, aimed.priced, aimed.Prices, aimed.inventory, aimed.Firm = true, false, Prices{}, nil, 0
	aimed.Finished.Sum, aimed.Jobs = 0, slices.Clone(m.Jobs)
	for j, aim := range aims {
		if job := &aimed.Jobs[j]; aim.Due == Never {
			job.Due, job.Weight, job.LatePrice = Never, 0, 0
		} else {
			job.Due, job.Weight, job.LatePrice = aim.Due, aim.Weight, 0
		}
	}
	return &aimed
}

// Holding has the same rules, but is not Simple: so its plans hold tasks back, and its builders can take them back.
func (m *Model) Holding() *Model {
	holding := *m
	holding.Intricate = true
	return &holding
}

// Unpinned has no latest starts. A pinned task still starts no earlier than its pin.
func (m *Model) Unpinned() *Model {
	unpinned := *m
	unpinned.Terms = slices.Clone(m.Terms)
	for i := range unpinned.Terms {
		unpinned.Terms[i].NotAfter = Never
	}
	return &unpinned
}

// Hurried never puts the end of some jobs off to save time in the plant.
func (m *Model) Hurried(jobs []int32) *Model {
	hurried := *m
	hurried.Jobs, hurried.inventory = slices.Clone(m.Jobs), slices.Clone(m.inventory)
	for _, j := range jobs {
		hurried.Jobs[j].Due = 0
	}
	for i, s := range m.inventory {
		if slices.Contains(jobs, s.job) {
			hurried.inventory[i].until = 0
		}
	}
	return &hurried
}

// Orders gives the job that completes each order which has a task left.
func (m *Model) Orders() map[string]int32 {
	orders := map[string]int32{}
	for j, job := range m.Jobs {
		orders[m.shop.Jobs[job.index].Order()] = int32(j)
	}
	return orders
}

// WithLots returns job j, after the lots that it completes.
func (m *Model) WithLots(j int32) []int32 {
	if job := &m.Jobs[j]; m.Tasks[job.First].Step == 0 {
		return append(slices.Clip(job.Parts), j)
	}
	return []int32{j}
}

// Needs returns the instance's resources of which an option takes any.
func (m *Model) Needs(o *Option) []int32 {
	terms := &m.Terms[o.Terms]
	needs := slices.Clip(terms.Needs)
	for _, share := range terms.Shares {
		needs = append(needs, share.Stock)
	}
	return needs
}

// ShareNeeds reports whether two options take any of the same resource.
func (m *Model) ShareNeeds(a, b *Option) bool {
	needs := m.Needs(a)
	return len(needs) > 0 && slices.ContainsFunc(m.Needs(b), func(need int32) bool { return slices.Contains(needs, need) })
}
