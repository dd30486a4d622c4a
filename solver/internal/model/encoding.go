package model

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/gamx-dev/gamx/solver/shop"
)

// A version leads every encoded plan. Plans are stored in Island objects, so a change to the
// encoding or to the tasks that an instance compiles to needs a new version, and the old ones
// have to stay readable.
const (
	plainVersion = 1
	// deadlineVersion is for models with deadlines.
	deadlineVersion = 2
	// heldVersion is for models that are not Simple, whose plans hold tasks back, and brokenVersion for those that have breaks too.
	heldVersion, brokenVersion = 3, 4
)

func (m *Model) version() byte {
	switch {
	case m.Deadlines > 0:
		return deadlineVersion
	case len(m.breaks) > 0:
		return brokenVersion
	case !m.Simple():
		return heldVersion
	}
	return plainVersion
}

// HasBreaks reports whether an encoded plan is of a model with breaks.
func HasBreaks(data []byte) bool { return len(data) > 0 && data[0] == brokenVersion }

// Encode writes a timed plan's order as two varints a task: its job, whose next task it is, and
// its option or vehicle. Unless the model is Simple, a third says how much later it starts than the task before,
// and four for each charge follow: its trip, its charger, its start and its length.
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
		if !m.Simple() {
			data, start = binary.AppendVarint(data, p.Starts[v]-start), p.Starts[v]
		}
	}
	for _, c := range p.Charges {
		for _, number := range [...]Time{Time(c.Trip), Time(c.Charger), c.Start, c.End - c.Start} {
			data = binary.AppendUvarint(data, uint64(number))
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
	if !m.Simple() {
		p.Held, p.Charged = make([]Time, len(m.Tasks)), true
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
		if p.Order = append(p.Order, v); !m.Simple() {
			later, n := binary.Varint(data)
			if start += later; n <= 0 || start < 0 {
				return nil, fmt.Errorf("entry %d of %d has no start", i+1, m.Size)
			} else if start > 2*m.latest {
				return nil, ErrTooLate
			}
			data, p.Held[v] = data[n:], start
		}
	}
	if len(data) > 0 && (len(m.chargers) == 0 || m.Simple()) {
		return nil, fmt.Errorf("more entries than the instance's %d", m.Size)
	}
	return p, m.decodeCharges(p, data)
}

func (m *Model) decodeCharges(p *Plan, data []byte) error {
	for len(data) > 0 {
		var numbers [4]Time
		for i, limit := range [...]Time{Time(len(m.Tasks)), Time(len(m.chargers)), 2 * m.latest, m.latest} {
			number, n := binary.Uvarint(data)
			if n > 0 && i == 2 && number >= uint64(limit) {
				return ErrTooLate
			}
			if n <= 0 || number >= uint64(limit) || i == 3 && number == 0 || len(p.Charges) == shop.MaxCharges {
				return fmt.Errorf("charge %d is not one of the instance", len(p.Charges)+1)
			}
			numbers[i], data = Time(number), data[n:]
		}
		p.Charges = append(p.Charges, Charge{int32(numbers[0]), int32(numbers[1]), numbers[2], numbers[2] + numbers[3]})
	}
	return nil
}
