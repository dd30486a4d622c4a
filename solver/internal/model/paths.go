package model

// Shortest returns the least length that task v can have.
func (m *Model) Shortest(v int32) Time {
	least, task := Never, &m.Tasks[v]
	for _, option := range task.Options {
		least = min(least, option.Length)
	}
	if task.Kind == Trip {
		for _, from := range m.Origins(v) {
			for _, to := range m.Destinations(v) {
				if least = min(least, m.Loaded(&m.Jobs[task.Job], from.Place, to.Place)); least == 0 {
					return 0
				}
			}
		}
	}
	return least
}

// RemainingWork returns, for each task, the least length of it and the rest of its job.
func (m *Model) RemainingWork() []Time {
	remaining := make([]Time, len(m.Tasks))
	for _, job := range m.Jobs {
		for v := job.Last; v >= job.First; v-- {
			remaining[v] = remaining[v+1] + m.Shortest(v)
		}
	}
	return remaining
}

// Origins returns the places that trip v may leave from, as options.
func (m *Model) Origins(v int32) []Option {
	if job := &m.Jobs[m.Tasks[v].Job]; v == job.First {
		return []Option{{Place: job.Origin}}
	}
	return m.Tasks[v-1].Options
}

// Destinations returns the places that trip v may lead to, as options.
func (m *Model) Destinations(v int32) []Option {
	if job := &m.Jobs[m.Tasks[v].Job]; v == job.Last {
		return []Option{{Place: job.Sink}}
	}
	return m.Tasks[v+1].Options
}
