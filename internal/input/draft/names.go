package draft

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"unicode"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

// MaxComparisons keeps a search for misspelt names quick.
const MaxComparisons = 2_000_000

// roster is the names of the machines, or of the resources.
type roster struct {
	source.Spellings
	kind string
	// listed are those that a plant lists. If there are any, a table may name no others.
	listed []string
	// routed are those that a plant's routings name, of which a table may name no near miss.
	routed []string
	// byLetters finds a name by its small letters, in any order.
	byLetters map[string]string
}

// DefineNames lets tables refer to the machines, groups and resources that there are so far.
func (s *Shop) DefineNames() {
	s.machines.listed, s.resources.listed = nil, nil
	for _, machine := range s.Machines {
		s.machines.list(machine.Name)
		s.machines.list(machine.Group)
		for _, alias := range machine.Aliases {
			s.machines.Define(alias, machine.Name)
		}
	}
	for _, resource := range s.Resources {
		s.resources.list(resource.Name)
	}
}

// EndRoutings says that the machines so far are the plant's.
func (s *Shop) EndRoutings() { s.machines.routed = s.MachineNames() }

func (r *roster) list(name string) {
	if name != "" {
		r.Define(name, name)
		r.listed = append(r.listed, name)
	}
}

// FindMachine returns the spelling of a machine or a group that there is.
func (s *Shop) FindMachine(name string) (string, bool) { return s.machines.Find(name) }

// UnlimitedMachine adds one that no plant needs to list, unless it is there.
func (s *Shop) UnlimitedMachine(name string) {
	if _, isNew := s.machines.First(name); isNew {
		s.Machines = append(s.Machines, shop.Machine{Name: name, Unlimited: true})
	}
}

// FindResource returns the spelling of a resource that there is.
func (s *Shop) FindResource(name string) (string, bool) { return s.resources.Find(name) }

// Location spells a place as the machine of that name is, if there is one.
func (s *Shop) Location(name string) string {
	spelt, _ := s.FindMachine(name)
	return cmp.Or(spelt, name)
}

// Needs is [Values.List] for people and tools, which never parts the name of one that there is.
func (v *Values) Needs(c table.Cell, at source.Place) []string {
	// A comma in "drill 5,5 mm" parts no list either.
	if _, isOne := v.shop.FindResource(c.Text); isOne || withMeasure.MatchString(c.Text) {
		return []string{c.Text}
	}
	return v.List(c, at)
}

var withMeasure = regexp.MustCompile(`^[^,;\n]*\d,\d+ ?\pL[^,;\n]*$`)

// Machine returns the spelling of a machine or a group, and adds a machine that is new.
func (v *Values) Machine(name string, at source.Place) string {
	s := v.shop
	first, isNew := v.enter(&s.machines, name, at)
	if isNew {
		s.Note(at, "machines[%d]", len(s.Machines))
		s.Machines = append(s.Machines, shop.Machine{Name: name})
	}
	return first
}

// Resource returns the spelling of a resource, and adds one that is new.
func (v *Values) Resource(name string, at source.Place) string {
	s := v.shop
	first, isNew := v.enter(&s.resources, name, at)
	if isNew {
		s.Note(at, "resources[%d]", len(s.Resources))
		s.Resources = append(s.Resources, shop.Resource{Name: name})
	}
	return first
}

// enter asks about a new name that a plant lacks, or that swaps two letters of another: it would be one more
// machine or person, at work round the clock.
func (v *Values) enter(r *roster, name string, at source.Place) (string, bool) {
	field := map[string]string{"machine": "machine", "resource": "needs"}[r.kind]
	_, answered := v.shop.Profile.Means(field, name)
	first, isNew := r.First(name)
	if !isNew || v.Stopped() {
		return first, false
	} else if first != name {
		v.shop.Options.Notef(at, "%s is read as %s", source.Quote(name), source.Quote(first))
		return first, false
	}
	as := func(meant, meaning string) source.Reading { return source.Answer(field+":"+name+"="+meant, meaning) }
	letters, known := sortedLetters(name), [][]string{r.listed, r.routed}
	switch other := r.byLetters[letters]; {
	case r == &v.shop.machines && v.shop.isUnlimited(name), answered && r.listed == nil:
	case r.listed != nil, len(r.routed)*len(r.byLetters) <= MaxComparisons && slices.ContainsFunc(r.routed, func(routed string) bool { return typo.IsNearMiss(name, routed) }):
		meant, names := "NAME", slices.Concat(known...)
		if i := typo.Nearest(names, name); i >= 0 {
			meant = names[i]
		}
		v.shop.Ask(at, r.lacks(name), as(meant, "it is another name of one that the plant has"))
	case typo.IsNearMiss(name, other):
		v.shop.Ask(at, fmt.Sprintf("%s and %s look like one %s", source.Quote(name), source.Quote(other), r.kind), as(other, "they are one"), as(name, "they are two"))
	}
	r.byLetters[letters] = name
	return name, true
}

func (s *Shop) isUnlimited(machine string) bool {
	return source.IndexOfName(s.Options.Unlimited, machine) >= 0
}

func (r *roster) lacks(name string) string {
	return fmt.Sprintf("the plant has no %s %s%s: correct the name, or add it to the plant", r.kind, source.Quote(name), typo.Hint(slices.Concat(r.listed, r.routed), name))
}

// sortedLetters leaves capitals and digits in their order, which tells "Line AB" from "Line BA".
func sortedLetters(name string) string {
	letters := []rune(name)
	small := func(r rune) rune {
		if unicode.IsLower(r) {
			return r
		}
		return 0
	}
	slices.SortStableFunc(letters, func(a, b rune) int { return cmp.Compare(small(a), small(b)) })
	return string(letters)
}

// MachineNames lists the machines.
func (s *Shop) MachineNames() []string {
	return source.Names(s.Machines, func(m shop.Machine) string { return m.Name })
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
	named := map[string]bool{}
	for _, operations := range s.Routings() {
		for _, operation := range operations {
			for _, way := range Ways(operation) {
				named[way.Machine] = true
			}
		}
	}
	for _, machine := range s.Machines {
		if named[machine.Name] || machine.Group != "" && named[machine.Group] {
			used = append(used, machine.Name)
		}
	}
	return used
}
