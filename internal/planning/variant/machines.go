package variant

import (
	"cmp"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/solver/shop"
)

// addMachine changes no routing. The new machine joins its model's group, and stands in wherever that one is named or stands in.
func (e *editor) addMachine(path string, added v1alpha1.AddedMachine) {
	if i := slices.IndexFunc(e.Machines, func(m shop.Machine) bool { return m.Group == added.Like }); i >= 0 && added.Like != "" && !slices.Contains(e.machineNames(), added.Like) {
		e.refuse(shop.UnknownName, path+".like", "%q is a group: name one of its machines, such as %q", added.Like, e.Machines[i].Name)
		return
	}
	like := e.find(path+".like", added.Like, "machine", e.machineNames())
	taken := e.isTaken(added.Name)
	if added.Name == "" {
		e.refuse(shop.Required, path+".name", "is required")
	} else if taken {
		e.refuse(shop.Duplicate, path+".name", "%.253q is already the name of a machine, a group or a location", added.Name)
	}
	if like < 0 || taken || !e.affords(path, bytesOf(e.Machines[like])+len(e.Machines)*(perItem+len(added.Name))) {
		return
	}
	machine := *e.Machines[like].DeepCopy()
	machine.Name, machine.Aliases, machine.Alternatives = added.Name, nil, nil
	// A repair is one machine's own, and a closure that others have too is the plant's.
	closures := map[shop.Window]bool{}
	for i, m := range e.Machines {
		if i != like && len(machine.Downtime) > 0 && e.affords(path, perItem*len(m.Downtime)) {
			for _, window := range m.Downtime {
				closures[window] = true
			}
		}
	}
	machine.Downtime = slices.DeleteFunc(machine.Downtime, func(window shop.Window) bool { return !closures[window] })
	for i := range e.Machines {
		standIns := &e.Machines[i].Alternatives
		if i == like {
			*standIns = append(*standIns, shop.Alternative{Machine: added.Name})
		} else if k := slices.IndexFunc(*standIns, func(a shop.Alternative) bool { return a.Machine == added.Like }); k >= 0 {
			*standIns = append(*standIns, shop.Alternative{Machine: added.Name, Factor: (*standIns)[k].Factor})
		}
	}
	e.Machines = append(e.Machines, machine)
	e.addPlace(path, added)
}

func (e *editor) isTaken(name string) bool {
	return slices.Contains(cmp.Or(e.Transport, &shop.Transport{}).Locations, name) || slices.ContainsFunc(e.Machines, func(m shop.Machine) bool {
		return m.Name == name || m.Group == name || slices.Contains(m.Aliases, name)
	})
}

// addPlace puts the machine where its model is, so no trip lies between the two.
func (e *editor) addPlace(path string, added v1alpha1.AddedMachine) {
	t := cmp.Or(e.Transport, &shop.Transport{})
	place := slices.Index(t.Locations, added.Like)
	if place < 0 {
		return
	}
	t.Locations = append(t.Locations, added.Name)
	for _, matrix := range e.matrices() {
		if !e.affords(path, 2*perItem*len(*matrix)) {
			return
		}
		for i, row := range *matrix {
			(*matrix)[i] = append(row, row[place])
		}
		if len(*matrix) > 0 {
			*matrix = append(*matrix, slices.Clone((*matrix)[place]))
		}
	}
	if i := slices.IndexFunc(t.Handling, func(h shop.Handling) bool { return h.Location == added.Like }); i >= 0 {
		t.Handling = append(t.Handling, shop.Handling{Location: added.Name, Load: t.Handling[i].Load, Unload: t.Handling[i].Unload})
	}
}

// removeMachine takes a machine out of each step that has another. It stays in the plant only for
// a step that runs on it, or that needs it and is behind every job. Its location stays in any case, since jobs may wait there.
func (e *editor) removeMachine(path string, position int) {
	gone := e.Machines[position]
	e.Machines[position].Group, e.Machines[position].Alternatives = "", nil
	groups := map[string]string{}
	for i, m := range e.Machines {
		groups[m.Name] = m.Group
		e.Machines[i].Alternatives = slices.DeleteFunc(m.Alternatives, func(a shop.Alternative) bool { return a.Machine == gone.Name })
	}
	if slices.ContainsFunc(e.Machines, func(m shop.Machine) bool { return m.Group == gone.Group }) {
		gone.Group = "" // The steps that name it still have a machine.
	}
	report := cmp.Or(e.floor.Progress, &shop.Progress{})
	stays := slices.ContainsFunc(report.Jobs, func(job shop.JobProgress) bool {
		return slices.ContainsFunc(job.UnderWay(), func(r shop.Running) bool { return r.Machine == gone.Name })
	})
	isLost := func(way shop.Option) bool {
		return way.Machine != "" && (way.Machine == gone.Name || way.Machine == gone.Group)
	}
	for _, step := range e.steps() {
		if !isLost(shop.Option{Machine: step.Machine}) && !slices.ContainsFunc(step.Options, isLost) {
			continue
		}
		ways := waysWithout(step, isLost, gone, groups)
		if !e.affords(path, bytesOf(ways)+len(ways)*(len(ways)+len(step.Options)*len(gone.Alternatives))) {
			return
		} else if len(ways) == 0 && e.open[step] != "" {
			e.refuse(shop.Conflict, path, "without %q, no machine can do %s", gone.Name, e.open[step])
			return
		} else if len(ways) == 0 {
			ways, stays = draft.Ways(*step)[:1], true
			ways[0].Machine = gone.Name
		}
		setWays(step, ways)
	}
	e.floor.Pinned = slices.DeleteFunc(e.floor.Pinned, func(pin shop.Pin) bool { return pin.Machine == gone.Name })
	if !stays {
		e.Machines = slices.Delete(e.Machines, position, position+1)
		report.Machines = slices.DeleteFunc(report.Machines, func(m shop.MachineProgress) bool { return m.Name == gone.Name })
	}
}

// waysWithout returns a step's options but those on a machine or its group. The machine's alternatives take its place.
func waysWithout(step *shop.Operation, isLost func(shop.Option) bool, gone shop.Machine, groups map[string]string) []shop.Option {
	written := draft.Ways(*step)
	ways := slices.DeleteFunc(slices.Clone(written), isLost)
	needs := func(way shop.Option) []string {
		if len(way.Needs) == 0 {
			way.Needs = step.Needs
		}
		return slices.Sorted(slices.Values(way.Needs))
	}
	for _, lost := range slices.DeleteFunc(written, func(way shop.Option) bool { return way.Machine != gone.Name }) {
		for _, standIn := range gone.Alternatives {
			listed := slices.ContainsFunc(ways, func(way shop.Option) bool {
				return (way.Machine == standIn.Machine || way.Machine == groups[standIn.Machine]) && slices.Equal(needs(way), needs(lost))
			})
			if standIn.Machine != gone.Name && !listed {
				way := scaled(lost, ptr.Deref(standIn.Factor, 1))
				way.Machine = standIn.Machine
				ways = append(ways, way)
			}
		}
	}
	return ways
}
