package shop

import (
	"cmp"
	"math/big"
	"slices"
)

// This file says what the steps of a resolved instance come to. The checker, the search and the outputs all ask here.

// Whole is the amount of one unit of a resource, in thousandths.
const Whole = 1000

// Alternatives returns the ways to do a step of a resolved instance, however they were written.
func (o Operation) Alternatives() []Option {
	if len(o.Options) > 0 || o.Duration == nil {
		return o.Options
	}
	return []Option{{Machine: o.Machine, Duration: *o.Duration, Setup: o.Setup, Needs: o.Needs}}
}

// Length returns how long a resolved option takes: its setup and its run.
func (o Option) Length() Time { return FromMillis(o.Setup.Millis() + o.Duration.Millis()) }

// FamilyOf returns the family of a step, from 1, in a resolved instance. A step that the job lacks has the job's.
func (j *Job) FamilyOf(step int32) string {
	if step >= 1 && int(step) <= len(j.Operations) && j.Operations[step-1].Family != "" {
		return j.Operations[step-1].Family
	}
	return j.Family
}

// Order returns the name of the job as it was written, before any lots were cut.
func (j *Job) Order() string { return cmp.Or(j.LotOf, j.Name) }

// Written returns the position that a resolved job's order has among the jobs as they were written.
func (in *Instance) Written(job int) (position int) {
	for j := 1; j <= job; j++ {
		if in.Jobs[j].Order() != in.Jobs[j-1].Order() {
			position++
		}
	}
	return position
}

// Steps returns the first and the last step of a job's hold.
func (h Hold) Steps(job *Job) (from, to int32) {
	return or(h.From, 1), or(h.To, int32(len(job.Operations)))
}

// Units returns how many there are of the resource.
func (r *Resource) Units() int { return int(or(r.Count, 1)) }

// Demand is what an operation holds of one resource.
// +kubebuilder:object:generate=false
type Demand struct {
	Resource string
	// Amount is held from its start to its end, in thousandths. It is 0 for a resource that only sets up.
	Amount int64
	// Setter says that a whole unit, or the amount if that is more, is held during its changeover and its setup.
	Setter bool
}

// Demands returns all that a step holds on the machine, by name, given the needs of its option there.
func (m *Machine) Demands(step *Operation, needs []string) (demands []Demand) {
	if len(needs)+len(m.Needs)+len(step.SetupNeeds)+len(m.SetupNeeds) == 0 {
		return nil
	}
	names := slices.Concat(needs[:min(len(needs), MaxNeeds)], m.Needs, step.SetupNeeds, m.SetupNeeds)
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		d := Demand{Resource: name, Setter: slices.Contains(step.SetupNeeds, name) || slices.Contains(m.SetupNeeds, name)}
		if slices.Contains(needs, name) || slices.Contains(m.Needs, name) {
			d.Amount = Time(cmp.Or(step.Amounts[name], m.Amounts[name], 1)).Millis()
		}
		demands = append(demands, d)
	}
	return demands
}

// working names the resources that are held throughout, setters those that set up, and all both.
func working(demands []Demand) []string {
	return demanded(demands, func(d Demand) bool { return d.Amount > 0 })
}
func setters(demands []Demand) []string {
	return demanded(demands, func(d Demand) bool { return d.Setter })
}
func all(demands []Demand) []string { return demanded(demands, func(Demand) bool { return true }) }

func demanded(demands []Demand, counts func(Demand) bool) (names []string) {
	for _, d := range demands {
		if counts(d) {
			names = append(names, d.Resource)
		}
	}
	return names
}

// Transfers reports whether a step, from 1, hands parts on before it has done all.
func (j *Job) Transfers(step int32) bool {
	size := j.Operations[step-1].TransferSize
	return size != nil && *size < or(j.Quantity, 1)
}

// Share returns the part of a run time that the transferSize of a step takes, rounded up.
func (j *Job) Share(step int32, run Time) Time {
	share := decimal(*j.Operations[step-1].TransferSize)
	return FromMillis(roundedUp(share.Mul(share, big.NewRat(run.Millis(), 1)).Quo(share, decimal(or(j.Quantity, 1)))))
}

// Bulk returns the room that the job takes in an oven, in millionths and rounded up.
func (j *Job) Bulk() int64 {
	bulk := decimal(or(j.Quantity, 1))
	if or(j.Quantity, 1)*or(j.Size, 1) > 2*maxFactor {
		return maxFactor*1e6 + 1
	}
	return roundedUp(bulk.Mul(bulk, decimal(or(j.Size, 1))).Mul(bulk, big.NewRat(1e6, 1)))
}

// Room returns an oven's capacity in the unit of [Job.Bulk], rounded down, and 0 for any other machine.
func (m *Machine) Room() int64 {
	if m.Capacity == nil {
		return 0
	}
	room := decimal(*m.Capacity)
	room.Mul(room, big.NewRat(1e6, 1))
	return max(1, new(big.Int).Quo(room.Num(), room.Denom()).Int64())
}
