package shop

import (
	"cmp"
	"maps"
	"slices"
)

// Resolve validates the instance, and returns it in plain numbers and lists: without dated fields, groups of
// machines, products, perUnit and alternatives, and with each lot as a job. Each option has its own setup and sorted
// needs, and those that their job could not take even alone are gone. Releases and windows start at 0 or
// later, and the clock and calendars stay. The receiver is not changed, and the result may share its memory.
//
// An order that has begun is not cut into lots, so with a report use [Floor.Resolve].
func (in *Instance) Resolve() (*Instance, error) {
	v := resolve(in, nil)
	if !v.ok() {
		return nil, v.err()
	}
	return v.out, nil
}

// resolve takes the report as it was written, or nil.
func resolve(in *Instance, progress *Progress) *validator {
	if in == nil {
		return &validator{faults: Refuse(Required, instancePath, "is required")}
	}
	v := &validator{in: in, out: new(*in), index: newIndex(in), used: make([]bool, len(in.Machines)), told: map[string]JobProgress{}}
	for _, report := range cmp.Or(progress, &Progress{}).Jobs {
		v.told[report.Name] = report
	}
	if v.limits(); !v.ok() {
		return v
	}
	v.checkCalendars()
	v.checkMachines()
	v.checkAliases()
	v.checkResources()
	v.checkJobs()
	v.checkTransport()
	for _, then := range []func(){v.expand, v.checkAlone, v.checkFit, func() { v.exactness(instancePath) }} {
		if v.ok() {
			then()
		}
	}
	return v
}

// jobPath is where a resolved job was written.
func (v *validator) jobPath(job int) string { return item(jobsPath, v.written[job]) }

// stepPath is where a step of a resolved job was written.
func (v *validator) stepPath(job, step int) string {
	if product := v.in.Jobs[v.written[job]].Product; product != "" {
		return item(item(productsPath, v.products[product])+".operations", step)
	}
	return item(v.jobPath(job)+".operations", step)
}

// withProduct returns a job with all that it takes from its product.
func (v *validator) withProduct(job Job) Job {
	i, known := v.products[job.Product]
	if !known || job.Product == "" {
		return job
	}
	product := &v.in.Products[i]
	job.Operations, job.Family = product.Operations, cmp.Or(job.Family, product.Family)
	job.LotSize, job.Size = cmp.Or(job.LotSize, product.LotSize), cmp.Or(job.Size, product.Size)
	job.Source, job.Sink = cmp.Or(job.Source, product.Source), cmp.Or(job.Sink, product.Sink)
	if len(job.Holds) == 0 {
		job.Holds = product.Holds
	}
	if len(job.Vehicles) == 0 {
		job.Vehicles = product.Vehicles
	}
	return job
}

// expand gives each lot its own operations, with machines in place of groups and whole lengths.
func (v *validator) expand() {
	v.roads = v.out.Transport.Roads()
	orders := v.out.Jobs
	v.out.Jobs = make([]Job, 0, len(orders))
	for j := range orders {
		order := v.withProduct(orders[j])
		if order.Product != "" {
			order.Labels = order.Labels.over(v.in.Products[v.products[order.Product]].Labels)
		}
		order.Product, order.Vehicles = "", v.vehiclesOf(order.Vehicles)
		for _, lot := range v.lots(j, order) {
			v.out.Jobs, v.written = append(v.out.Jobs, lot), append(v.written, j)
			v.expandJob(len(v.out.Jobs) - 1)
		}
	}
	v.out.Products = nil
	for i := range v.out.Machines {
		v.out.Machines[i].Setup, v.out.Machines[i].Alternatives = 0, nil
	}
	if len(v.out.Jobs) > len(orders) {
		v.index = newIndex(v.out)
		v.products = namesOf(v.in.Products, func(p *Product) string { return p.Name })
	}
}

func (v *validator) expandJob(j int) {
	job := &v.out.Jobs[j]
	if !slices.ContainsFunc(job.Operations, v.shortened) {
		return
	}
	job.Operations = slices.Clone(job.Operations)
	for step := range job.Operations {
		o := &job.Operations[step]
		options := v.ways(o, or(job.Quantity, 1))
		if slices.ContainsFunc(options, func(o Option) bool { return o.Length() > MaxInputTime }) {
			v.add(OutOfRange, v.stepPath(j, step), "lasts longer than the limit of %s for the quantity %s of job %s",
				Time(MaxInputTime), Time(or(job.Quantity, 1)), quote(job.Name))
		}
		o.setWays(options)
	}
}

func (v *validator) shortened(o Operation) bool {
	implies := func(name string) bool {
		i, isMachine := v.machines[name]
		return !isMachine || v.in.Machines[i].Setup > 0 || len(v.in.Machines[i].Alternatives) > 0
	}
	if len(o.Options) == 0 {
		return o.PerUnit != nil || implies(o.Machine) || !slices.IsSorted(o.Needs)
	}
	return len(o.Needs) > 0 || o.Setup > 0 || slices.ContainsFunc(o.Options, func(option Option) bool {
		return option.PerUnit != 0 || implies(option.Machine) || !slices.IsSorted(option.Needs)
	})
}

// ways returns a step's own options on single machines, and then those that the machines' alternatives add.
func (v *validator) ways(o *Operation, quantity float64) (ways []Option) {
	written := o.Options
	if len(written) == 0 {
		written = []Option{{Machine: o.Machine, Duration: or(o.Duration, 0), PerUnit: or(o.PerUnit, 0)}}
	}
	var standIns []Option
	for _, option := range written {
		on := func(machine int, run Time) Option {
			way := Option{Machine: v.in.Machines[machine].Name, Duration: run, Setup: cmp.Or(option.Setup, o.Setup), Needs: o.needsOf(option)}
			if way.Setup == 0 && run > 0 {
				way.Setup = v.in.Machines[machine].Setup
			}
			v.timeGrain.see(run.Millis())
			return way
		}
		run := FromMillis(option.Duration.Millis() + millisOfProduct(quantity, option.PerUnit))
		for _, member := range v.groups[option.Machine] {
			ways = append(ways, on(member, run))
		}
		if machine, named := v.machines[option.Machine]; named {
			ways = append(ways, on(machine, run))
			for _, other := range v.in.Machines[machine].Alternatives {
				standIns = append(standIns, on(v.machines[other.Machine], FromMillis(millisOfProduct(float64(run), or(other.Factor, 1)))))
			}
		}
	}
	slices.SortStableFunc(standIns, func(a, b Option) int { return cmp.Compare(a.Length(), b.Length()) })
	for _, way := range standIns {
		if !slices.ContainsFunc(ways, func(o Option) bool { return o.Machine == way.Machine && slices.Equal(o.Needs, way.Needs) }) {
			ways = append(ways, way)
		}
	}
	return ways
}

// setWays keeps the short form of a step that has it and can.
func (o *Operation) setWays(ways []Option) {
	direct := len(o.Options) == 0 && len(ways) == 1
	o.Machine, o.Duration, o.PerUnit, o.Setup, o.Needs, o.Options = "", nil, nil, 0, nil, ways
	if direct {
		o.Machine, o.Duration, o.Setup, o.Needs, o.Options = ways[0].Machine, &ways[0].Duration, ways[0].Setup, ways[0].Needs, nil
	}
}

// vehiclesOf returns names with each group's vehicles in its place.
func (v *validator) vehiclesOf(names []string) (vehicles []string) {
	if !slices.ContainsFunc(names, func(name string) bool { _, known := v.vehicles[name]; return !known }) {
		return names
	}
	for _, vehicle := range v.in.Transport.Vehicles {
		if slices.Contains(names, vehicle.Name) || slices.Contains(names, vehicle.Group) {
			vehicles = append(vehicles, vehicle.Name)
		}
	}
	return vehicles
}

// over returns the labels with those of a product that they lack.
func (l Labels) over(product Labels) Labels {
	if len(product) == 0 {
		return l
	}
	all := maps.Clone(product)
	maps.Copy(all, l)
	return all
}
