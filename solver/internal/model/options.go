package model

import (
	"github.com/gamx-dev/gamx/solver/internal/model/calendar"
	"github.com/gamx-dev/gamx/solver/shop"
)

// termsKey is Terms in a form that can be compared, so that options share them.
type termsKey struct {
	hours               calendar.ID
	needs               [shop.MaxNeeds]int32
	count               int
	notBefore, notAfter Time
	pausable            bool
}

func (c *compiler) options(operation *shop.Operation, family string) []Option {
	alternatives := operation.Alternatives()
	options := make([]Option, len(alternatives))
	for i, alternative := range alternatives {
		machine := c.shop.Names.Machines[alternative.Machine]
		o := &options[i]
		*o = Option{Length: c.Scale(alternative.Duration), Resource: None, Machine: machine, Place: c.place(alternative.Machine)}
		if o.Length == 0 {
			continue
		}
		if !c.shop.Machines[machine].Unlimited {
			o.Resource, o.Row, o.Column = machine, c.familyRow(int(machine), family), c.families[machine][family]
		}
		o.Terms = c.termsOf(o, c.shop.Names.Resources.FindAll(alternative.Needs), Never)
	}
	return options
}

// termsOf returns the terms of an option that holds some pools, and has to start at a time unless that is Never.
func (c *compiler) termsOf(o *Option, needs []int32, start Time) int32 {
	key := termsKey{notAfter: start}
	if o.Length > 0 && o.Machine != None {
		key.hours, key.count = c.shop.Hours.Working(o.Machine, needs), copy(key.needs[:], needs)
		key.pausable = c.shop.Machines[o.Machine].Pausable && key.hours != 0
		if c.shop.Machines[o.Machine].Unlimited {
			key.notBefore = c.Resources[o.Machine].Ready
		}
	}
	if start != Never {
		key.notBefore = max(key.notBefore, start)
	} else if o.Resource != None && key.count == 0 && !key.pausable {
		return 0
	}
	if c.terms[key] == 0 {
		c.terms[key] = int32(len(c.Terms))
		c.Terms = append(c.Terms, Terms{
			Hours: c.shop.Hours.Get(key.hours), Needs: needs[:key.count], NotBefore: key.notBefore, NotAfter: key.notAfter, Pausable: key.pausable,
		})
	}
	return c.terms[key]
}
