package model

import (
	"cmp"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model/past"
)

// addTurns prices the past, and gives each operation its turn in the previous schedule.
func (c *compiler) addTurns() {
	type step struct{ job, step int32 }
	ids, turns := map[step]int32{}, map[int32]Turn{}
	for r := range c.Resources {
		c.Resources[r].Last = None
	}
	for v, task := range c.Tasks {
		if task.Kind == Operation && task.frozen == nil && c.Prices.Change > 0 {
			ids[step{int32(c.Jobs[task.Job].index), task.Step}] = int32(v)
		}
	}
	// take returns an operation's turn, given what each machine did last.
	take := func(e *past.Entry, id int32, last map[int32]int32) Turn {
		turn := Turn{Listed: true, Machine: e.Worker, After: None}
		if before, used := last[e.Worker]; e.Worker != None && c.Resources[e.Worker].Room > 0 {
			turn.After = anyTask
		} else if e.Queued() {
			if last[e.Worker] = id; used {
				turn.After = before
			}
		}
		return turn
	}
	last := map[int32]int32{}
	for i, e := range c.past.Entries {
		if e.Trip {
			c.Finished.Sum += c.Prices.Lead[Trip] * c.Scale(e.Lead)
			continue
		}
		c.Finished.Sum += c.Prices.Lead[Operation] * c.Scale(e.Lead)
		id := int32(None - 1 - i)
		ids[step{e.Job, e.Step}], turns[id] = id, take(e, id, last)
	}
	for machine, id := range last {
		c.Resources[machine].Last = id
	}
	if c.Prices.Change == 0 || c.Input.Floor.Previous == nil {
		return
	}
	clear(last)
	within := c.Input.Floor.Costs.ChangeWithin.Millis()
	if within > 0 {
		c.Firm = c.now + within/c.Unit
	}
	// A previous schedule need not be feasible. Of two that start together the one listed first comes
	// first, and of two entries for one step the later one counts.
	previous, were := c.shop.Listed(c.Input.Floor.Previous), map[int32]Turn{}
	slices.SortStableFunc(previous, func(a, b *past.Entry) int { return cmp.Compare(a.Start, b.Start) })
	for _, e := range previous {
		if id, stays := ids[step{e.Job, e.Step}]; stays && !e.Trip {
			if were[id] = take(e, id, last); within > 0 && e.Start.Millis() >= c.past.Now.Millis()+within {
				delete(were, id)
			}
		}
	}
	for id, was := range were {
		if id >= 0 {
			c.Tasks[id].Was = was
		} else if was != turns[id] {
			c.Finished.Sum += c.Prices.Change
		}
	}
}
