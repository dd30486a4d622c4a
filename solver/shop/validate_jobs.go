package shop

import (
	"maps"
	"slices"
	"strings"
)

const (
	jobsPath     = instancePath + ".jobs"
	productsPath = instancePath + ".products"
)

func (v *validator) checkJobs() {
	r := routeReader{validator: v, known: maps.Clone(v.machines)}
	for group, members := range v.groups {
		r.known[group] = len(v.in.Machines) + members[0]
	}
	ordered := make(map[string]bool)
	for i := range v.in.Jobs {
		ordered[v.in.Jobs[i].Product] = true
	}
	options := make([]int, len(v.in.Products))
	for i, product := range v.in.Products {
		path := item(productsPath, i)
		v.definition(path+".name", product.Name, i, v.products, "products")
		v.optionalName(path+".family", product.Family)
		v.labels(path, product.Labels)
		v.workpiece(path, &Job{LotSize: product.LotSize, Size: product.Size, Holds: product.Holds, Source: product.Source, Sink: product.Sink, Vehicles: product.Vehicles})
		if len(product.Operations) == 0 && product.Source+product.Sink == "" {
			v.add(Required, path+".operations", "needs at least one operation")
		}
		options[i] = r.route(path, product.Operations, ordered[product.Name])
	}

	if len(v.in.Jobs) == 0 {
		v.add(Required, jobsPath, "needs at least one job")
	}
	v.out.Jobs = slices.Clone(v.in.Jobs)
	total := 0
	for i := range v.out.Jobs {
		job, path := &v.out.Jobs[i], item(jobsPath, i)
		v.definition(path+".name", job.Name, i, v.jobs, "jobs")
		v.order(path, job)
		v.workpiece(path, job)
		switch product, known := v.products[job.Product]; {
		case job.Product == "" && len(job.Operations) == 0 && job.Source+job.Sink == "":
			v.add(Required, path+".operations", "needs at least one operation")
		case job.Product == "":
			total += r.route(path, job.Operations, true) * int(v.lotCount(job))
		case len(job.Operations) > 0:
			v.add(Conflict, path, "give either product or operations, but not both")
		case known:
			total += options[product] * int(v.lotCount(new(v.withProduct(*job))))
		default:
			v.reference(path+".product", job.Product, "product", v.products)
		}
	}
	if limit := r.written + maxAddedOptions; total > limit {
		v.add(TooMany, jobsPath, "has %d options once products, groups and lots are expanded, and the limit is %d", total, limit)
	}
	v.circles()
}

// order checks all of a job but its name and its route, and turns its dates into numbers.
func (v *validator) order(path string, job *Job) {
	job.Release, job.ReleaseAt = v.fromStart(path, ".release", job.Release, job.ReleaseAt), ""
	if job.Due != nil || job.DueAt != "" {
		job.Due, job.DueAt = new(v.due(path, job)), ""
	}
	if cause := numberFault(job.weight(), maxWeight); cause != "" {
		v.add(OutOfRange, path+".weight", "%s", cause)
	} else if job.Due != nil {
		v.weightGrain.see(Time(job.weight()).Millis())
	}
	v.optionalName(path+".family", job.Family)
	v.labels(path, job.Labels)
	v.factor(path, ".quantity", or(job.Quantity, 0))
	v.references(path+".after", job.After, MaxJobs, "job", v.orders)
}

// workpiece checks the fields that a job and a product have alike.
func (v *validator) workpiece(path string, job *Job) {
	v.positive(path+".lotSize", job.LotSize, maxFactor)
	v.positive(path+".size", job.Size, maxFactor)
	v.jobTransport(path, job)
	if !v.atMost(path+".holds", len(job.Holds), maxShort, "holds") {
		return
	}
	for i, hold := range job.Holds {
		at := item(path+".holds", i) + ".name"
		if r, known := v.resources[hold.Name]; !known {
			v.reference(at, hold.Name, "resource", v.resources)
		} else if resource := &v.in.Resources[r]; resource.Calendar != "" || len(resource.Downtime) > 0 {
			v.add(Conflict, at, "%s has a calendar or downtime, and so cannot stay with a job; name it in the steps' needs instead", quote(hold.Name))
		}
	}
}

func (v *validator) due(path string, job *Job) Time {
	due := or(job.Due, 0)
	if due >= 0 || job.DueAt != "" {
		var ok bool
		if due, ok = v.moment(path, ".due", due, job.DueAt); !ok || due >= 0 {
			return due
		}
	}
	switch {
	case due < -MaxInputTime && job.DueAt != "":
		v.add(OutOfRange, path+".dueAt", "%.40q is before %s, the first date that the clock can count to", job.DueAt, v.dates.Format(-MaxInputTime))
	case due < -MaxInputTime:
		v.add(OutOfRange, path+".due", "%.15g is below the limit of %s", float64(due), Time(-MaxInputTime))
	case !inThousandths(float64(due)):
		v.add(OutOfRange, path+".due", "%v has more than three decimals", float64(due))
	default:
		v.timeGrain.see(due.Millis())
	}
	return due
}

// factor checks a quantity or a time per unit, which may have any number of decimals.
func (v *validator) factor(path, field string, x float64) {
	if !(x >= 0 && x <= maxFactor) {
		v.add(OutOfRange, path+field, "%s", numberFault(x, maxFactor))
	}
}

// circles reports each group of jobs that wait for one another, once.
func (v *validator) circles() {
	const unseen, finished = 0, -1
	// depth is a job's position on the trail, from 1.
	depth := make([]int, len(v.in.Jobs))
	var trail []string
	reported := false
	var visit func(job int)
	visit = func(job int) {
		trail = append(trail, quote(v.in.Jobs[job].Name))
		depth[job] = len(trail)
		for i, name := range v.in.Jobs[job].After {
			switch other, known := v.orders[name]; {
			case !known || depth[other] == finished:
			case depth[other] == unseen:
				visit(other)
			case !reported:
				reported = true
				v.add(Conflict, item(item(jobsPath, job)+".after", i), "closes a circle: %s is after %s",
					trail[len(trail)-1], strings.Join(trail[depth[other]-1:], ", which is after "))
			}
		}
		trail, depth[job] = trail[:len(trail)-1], finished
	}
	for job := range v.in.Jobs {
		if depth[job] == unseen && len(v.in.Jobs[job].After) > 0 {
			reported = false
			visit(job)
		}
	}
}
