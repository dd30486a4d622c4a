package draft

import (
	"cmp"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/spelling"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Merge adds the parts of an instance. Each replaces the part of its name that is there already.
func (s *Shop) Merge(in *shop.Instance) {
	s.Clock, s.Transport = cmp.Or(in.Clock, s.Clock), cmp.Or(in.Transport, s.Transport)
	s.Calendars = merged(s.Calendars, in.Calendars, func(c shop.Calendar) string { return c.Name })
	s.Machines = merged(s.Machines, in.Machines, func(m shop.Machine) string { return m.Name })
	s.Resources = merged(s.Resources, in.Resources, func(r shop.Resource) string { return r.Name })
	s.Products = merged(s.Products, in.Products, func(p shop.Product) string { return p.Name })
	s.Jobs = in.Jobs
	if in.Clock != nil {
		s.dates = nil
		s.AdoptClock()
	}
	s.DefineNames()
}

func merged[T any](old, added []T, name func(T) string) []T {
	if len(old) == 0 {
		return added
	}
	position := map[string]int{}
	for i, part := range old {
		position[name(part)] = i
	}
	for _, part := range added {
		if i, known := position[name(part)]; known {
			old[i] = part
			delete(position, name(part))
		} else {
			old = append(old, part)
		}
	}
	return old
}

// DefineNames lets tables refer to the machines, groups and resources that there are so far.
func (s *Shop) DefineNames() {
	for _, machine := range s.Machines {
		if s.machineNames.Define(machine.Name); machine.Group != "" {
			s.machineNames.Define(machine.Group)
		}
	}
	for _, resource := range s.Resources {
		s.resourceNames.Define(resource.Name)
	}
}

// FindMachine returns the spelling of a machine or a group that there is.
func (s *Shop) FindMachine(name string) (string, bool) { return s.machineNames.Find(name) }

// FindResource returns the spelling of a resource that there is.
func (s *Shop) FindResource(name string) (string, bool) { return s.resourceNames.Find(name) }

// Machine returns the spelling of a machine or a group, and adds a machine that is new.
func (s *Shop) Machine(name string, at source.Place) string {
	first, isNew := s.enter(&s.machineNames, name, at)
	if isNew {
		if s.HasPlant {
			s.warnOfAddition(at, "machine", name, s.MachineNames)
		}
		s.Note(at, "machines[%d]", len(s.Machines))
		s.Machines = append(s.Machines, shop.Machine{Name: name})
	}
	return first
}

// Resource returns the spelling of a resource, and adds one that is new.
func (s *Shop) Resource(name string, at source.Place) string {
	first, isNew := s.enter(&s.resourceNames, name, at)
	if isNew {
		if s.HasPlant {
			s.warnOfAddition(at, "resource", name, func() (names []string) {
				for _, resource := range s.Resources {
					names = append(names, resource.Name)
				}
				return names
			})
		}
		s.Note(at, "resources[%d]", len(s.Resources))
		s.Resources = append(s.Resources, shop.Resource{Name: name})
	}
	return first
}

func (s *Shop) enter(names *spelling.Spellings, name string, at source.Place) (string, bool) {
	first, isNew := names.First(name)
	if isNew && first != name {
		s.Options.Warnf(at, "%s is read as %s", source.Quote(name), source.Quote(first))
	}
	return first, isNew && first == name
}

func (s *Shop) warnOfAddition(at source.Place, kind, name string, others func() []string) {
	switch s.additions++; {
	case s.additions <= source.MaxFaults:
		s.Options.Warnf(at, "the plant has no %s %s%s, so it is added", kind, source.Quote(name), typo.Hint(others(), name))
	case s.additions == source.MaxFaults+1:
		s.Options.Warnf(at, "further machines and resources that the plant lacks are added too")
	}
}

// MachineNames lists the machines.
func (s *Shop) MachineNames() []string {
	names := make([]string, len(s.Machines))
	for i, machine := range s.Machines {
		names[i] = machine.Name
	}
	return names
}

// Members returns, for each machine and group, the positions of the machines that it stands for.
func (s *Shop) Members() map[string][]int {
	members := map[string][]int{}
	for i, machine := range s.Machines {
		if members[machine.Name] = append(members[machine.Name], i); machine.Group != "" {
			members[machine.Group] = append(members[machine.Group], i)
		}
	}
	return members
}

// Routings returns the operations of each job, which may be those of its product.
func (s *Shop) Routings() map[string][]shop.Operation {
	products, jobs := map[string][]shop.Operation{}, map[string][]shop.Operation{}
	for _, product := range s.Products {
		products[product.Name] = product.Operations
	}
	for _, job := range s.Jobs {
		if jobs[job.Name] = job.Operations; len(job.Operations) == 0 {
			jobs[job.Name] = products[job.Product]
		}
	}
	return jobs
}

// UsedMachines lists the machines that some job may visit.
func (s *Shop) UsedMachines() (used []string) {
	named, ordered := map[string]bool{}, map[string]bool{}
	visit := func(operations []shop.Operation) {
		for _, operation := range operations {
			named[operation.Machine] = true
			for _, option := range operation.Options {
				named[option.Machine] = true
			}
		}
	}
	for _, job := range s.Jobs {
		visit(job.Operations)
		ordered[job.Product] = true
	}
	for _, product := range s.Products {
		if ordered[product.Name] {
			visit(product.Operations)
		}
	}
	for _, machine := range s.Machines {
		if named[machine.Name] || machine.Group != "" && named[machine.Group] {
			used = append(used, machine.Name)
		}
	}
	return used
}
