package model

import (
	"fmt"
	"slices"

	"github.com/gamx-dev/gamx/solver/internal/model/calendar"
	"github.com/gamx-dev/gamx/solver/shop"
)

// termsKey is Terms in a form that can be compared, so that options share them.
type termsKey struct {
	hours, changing, setting calendar.ID
	setup, notBefore, pin    Time
	bulk                     int64
	family                   int32
	pausable                 bool
	// held is what the option lists and holds, as a text.
	held string
}

// step is an operation that is being compiled.
type step struct {
	job    *shop.Job
	number int32
	// ways are those that it may still take.
	ways []shop.Option
	// pin is its start, or Never.
	pin Time
	// holds has what it takes and gives back for its job.
	holds []Share
}

func (c *compiler) options(s step) []Option {
	options := make([]Option, len(s.ways))
	for i, way := range s.ways {
		machine, family := c.shop.Names.Machines[way.Machine], s.job.FamilyOf(s.number)
		o := &options[i]
		*o = Option{Length: c.Scale(way.Length()), Resource: None, Machine: machine, Place: c.place(way.Machine)}
		if o.Length > 0 && !c.shop.Machines[machine].Unlimited {
			o.Resource, o.Row, o.Column = machine, c.familyRow(int(machine), family), c.families[machine][family]
		}
		o.Terms = c.termsOf(o, s, way)
	}
	return options
}

// termsOf returns the terms of a step's option.
func (c *compiler) termsOf(o *Option, s step, way shop.Option) int32 {
	key, terms := termsKey{pin: s.pin}, Terms{Shares: slices.Clone(s.holds), NotAfter: s.pin}
	if o.Length > 0 && o.Machine != None {
		c.addDemands(&key, &terms, o.Machine, s, way)
	}
	if s.pin != Never {
		key.notBefore = max(key.notBefore, s.pin)
	} else if len(terms.Needs)+len(terms.Shares) == 0 && (o.Length == 0 || o.Resource != None && !key.pausable && key.family == 0) {
		return 0
	}
	if len(terms.Needs)+len(terms.Shares) > 0 {
		key.held = fmt.Sprintf("%q%v%v", terms.listed, terms.Needs, terms.Shares)
	}
	if c.terms[key] == 0 {
		terms.Hours, terms.NotBefore, terms.Pausable, terms.Bulk, terms.Family = c.shop.Hours.Get(key.hours), key.notBefore, key.pausable, key.bulk, key.family
		c.terms[key], c.Terms = int32(len(c.Terms)), append(c.Terms, terms)
		c.Intricate = c.Intricate || len(terms.Shares) > 0 || terms.Family > 0
	}
	return c.terms[key]
}

// addDemands adds what a machine, and all that a step holds there, mean for its terms.
func (c *compiler) addDemands(key *termsKey, terms *Terms, r int32, s step, way shop.Option) {
	machine, hours := &c.shop.Machines[r], c.shop.Hours
	demands := machine.Demands(&s.job.Operations[s.number-1], way.Needs)
	working, setters := c.shop.Holders(demands)
	key.hours, terms.listed = hours.Working(r, working), way.Needs
	terms.Needs = slices.DeleteFunc(working, func(r int32) bool { return c.stocked[r] })
	for _, d := range demands {
		share := Share{Stock: c.shop.Names.Resources[d.Resource], Setting: int(d.Amount), Running: int(d.Amount)}
		if d.Setter {
			share.Changing, share.Setting = shop.Whole, max(share.Setting, shop.Whole)
		}
		if c.stocked[share.Stock] {
			terms.Shares = withShare(terms.Shares, share)
		}
	}
	switch {
	case len(setters) > 0:
		key.setup, key.changing = c.Scale(way.Setup), hours.Working(r, setters)
		key.setting = hours.Joint(key.hours, key.changing)
		terms.Setters = &Setters{key.setup, hours.Get(key.changing), hours.Get(key.setting)}
	case machine.Capacity != nil:
		// Who would be held for a load's changeover is not clear, so an operation with setters has one to itself.
		family := s.job.FamilyOf(s.number)
		if c.loads[family] == 0 {
			c.loads[family] = int32(len(c.loads) + 1)
		}
		key.bulk, key.family = s.job.Bulk(), c.loads[family]
	}
	if key.pausable = machine.Pausable && key.hours|key.setting != 0; machine.Unlimited {
		key.notBefore = c.Resources[r].Ready
	}
}

// withShare adds a share to those of an option, which has one for each stock.
func withShare(shares []Share, more Share) []Share {
	i := slices.IndexFunc(shares, func(s Share) bool { return s.Stock == more.Stock })
	if i < 0 {
		return append(shares, more)
	}
	s := &shares[i]
	s.Changing, s.Setting, s.Running, s.Kept = s.Changing+more.Changing, s.Setting+more.Setting, s.Running+more.Running, s.Kept+more.Kept
	return shares
}
