package model

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
)

// A version leads every encoded plan. Plans are stored in Island objects, so a change to the
// encoding or to the tasks that an instance compiles to needs a new version, and the old ones
// have to stay readable.
const (
	plainVersion = 1
	// deadlineVersion is for models with deadlines.
	deadlineVersion = 2
	// heldVersion is for coupled models, whose plans hold tasks back.
	heldVersion = 3
)

func (m *Model) version() byte {
	switch {
	case m.Deadlines > 0:
		return deadlineVersion
	case m.Coupled:
		return heldVersion
	}
	return plainVersion
}

// Encode writes a timed plan's order as two varints a task: its job, whose next task it is, and
// its option or vehicle. In a coupled model a third says how much later it starts than the task before.
func (m *Model) Encode(p *Plan) []byte {
	data := append(make([]byte, 0, 1+3*m.Size), m.version())
	var start Time
	for _, v := range p.Order {
		choice := p.Choices[v]
		if m.Tasks[v].Kind == Trip {
			choice -= int32(m.Machines)
		}
		data = binary.AppendUvarint(data, uint64(m.Tasks[v].Job))
		data = binary.AppendUvarint(data, uint64(choice))
		if m.Coupled {
			data, start = binary.AppendVarint(data, p.Starts[v]-start), p.Starts[v]
		}
	}
	return data
}

// ErrTooLate is for a start that no plan needs within the calendars that have been followed.
var ErrTooLate = errors.New("an entry starts later than any plan needs")

// Decode reads an untimed plan from untrusted data. Whatever it accepts is feasible, but for what is Overdue.
func (m *Model) Decode(data []byte) (*Plan, error) {
	if len(data) == 0 || data[0] != m.version() {
		return nil, errors.New("not a solution in a known format")
	}
	data = data[1:]
	next := func(limit int) (int32, bool) {
		value, n := binary.Uvarint(data)
		if n <= 0 || value >= uint64(limit) {
			return 0, false
		}
		data = data[n:]
		return int32(value), true
	}
	p, done := m.NewPlan(), make([]int32, len(m.Jobs))
	var start Time
	if m.Coupled {
		p.Held = make([]Time, len(m.Tasks))
	}
	for i := range m.Size {
		j, ok := next(len(m.Jobs))
		if !ok || m.Jobs[j].First+done[j] > m.Jobs[j].Last {
			return nil, fmt.Errorf("entry %d of %d names no job with a step left", i+1, m.Size)
		}
		v := m.Jobs[j].First + done[j]
		if done[j] == 0 && slices.ContainsFunc(m.Jobs[j].Parts, func(part int32) bool { return m.Jobs[part].First+done[part] <= m.Jobs[part].Last }) {
			return nil, fmt.Errorf("entry %d of %d begins a job before its parts are complete", i+1, m.Size)
		}
		done[j]++
		if m.Tasks[v].Kind == Trip {
			p.Choices[v], ok = next(m.Vehicles())
			p.Choices[v] += int32(m.Machines)
			ok = ok && m.Allows(&m.Jobs[j], p.Choices[v])
		} else {
			p.Choices[v], ok = next(len(m.Tasks[v].Options))
		}
		if !ok {
			return nil, fmt.Errorf("entry %d of %d names no machine or vehicle that can do it", i+1, m.Size)
		}
		if p.Order = append(p.Order, v); m.Coupled {
			later, n := binary.Varint(data)
			if start += later; n <= 0 || start < 0 {
				return nil, fmt.Errorf("entry %d of %d has no start", i+1, m.Size)
			} else if start > 2*m.latest {
				return nil, ErrTooLate
			}
			data, p.Held[v] = data[n:], start
		}
	}
	if len(data) > 0 {
		return nil, fmt.Errorf("more entries than the instance's %d", m.Size)
	}
	return p, nil
}
