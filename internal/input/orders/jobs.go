package orders

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/floor"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

// builder makes jobs and products of the orders that a reader has collected.
type builder struct {
	*reader
	products     map[string]*shop.Product
	productNames source.Spellings
	// setupFamilies are those that the plant's changeovers name.
	setupFamilies source.Spellings
	members       map[string][]int
	// ways counts the options so far, and busy the steps that are running on each machine.
	ways int
	busy map[string]int
}

// build adds each order, as a job or as a product.
func (r *reader) build(add func(*builder, *order)) {
	b := &builder{reader: r, products: map[string]*shop.Product{}, members: r.shop.Members(), busy: map[string]int{}}
	for i, product := range r.shop.Products {
		b.products[product.Name] = &r.shop.Products[i]
		b.productNames.Define(product.Name)
	}
	for _, machine := range r.shop.Machines {
		for _, setup := range machine.Setups {
			b.setupFamilies.Define(setup.From)
			b.setupFamilies.Define(setup.To)
		}
	}
	for i := 0; i < len(r.orders) && !r.Stopped(); i++ {
		add(b, r.orders[i])
	}
}

func (b *builder) addProduct(o *order) {
	rt := b.route(o)
	if rt.delay > 0 || len(rt.stages) == 0 {
		b.Failf(b.at(o.line, machineField), "the first step of product %s has no machine", source.Quote(o.name))
		return
	}
	path := fmt.Sprintf("products[%d]", len(b.shop.Products))
	b.shop.Note(b.at(o.line, jobField), "%s", path)
	operations, _ := b.operations(o, slices.Concat(rt.stages...), path, draft.Routing{Product: o.name}, true)
	b.shop.Products = append(b.shop.Products, shop.Product{Name: o.name, Family: b.family(o, nil), Operations: operations})
}

// addOrder adds the job of an order, or several if some of its steps run side by side.
func (b *builder) addOrder(o *order) {
	rt, product := b.route(o), b.product(o)
	job := b.job(o, product, rt.delay)
	switch {
	case b.Stopped():
	case len(rt.stages) > 0:
		b.addParts(o, job, rt)
	case len(o.rows) > 0:
		b.Failf(b.at(o.rows[0].line, machineField), "the cell is empty, and no other row of job %s names a machine", source.Quote(o.name))
	case product != nil:
		b.addFromProduct(o, job, product)
	case b.header.isOrderList && !o.state.Settled():
		name := o.facts[productField].text
		b.Failf(b.at(o.line, productField), "%s is not a product of the plant%s", source.Quote(name), typo.Hint(slices.Sorted(maps.Keys(b.products)), name))
	default:
		b.counts.empty++
		if !o.state.Settled() {
			b.shop.Unplanned = append(b.shop.Unplanned, o.name)
		}
	}
}

// product finds an order's product, also by either half of Odoo's "[code] name".
func (b *builder) product(o *order) *shop.Product {
	text := o.facts[productField].text
	code, name, _ := strings.Cut(strings.TrimPrefix(text, "["), "] ")
	for _, spelt := range []string{text, code, name} {
		if found, known := b.productNames.Find(spelt); known {
			return b.products[found]
		}
	}
	return nil
}

// family is the order's own, or its product's, or the product itself if changeovers name that.
func (b *builder) family(o *order, product *shop.Product) string {
	name := o.facts[productField].text
	if b.header.ofProducts {
		name = o.name
	}
	if own := o.facts[familyField].text; own != "" {
		spelt, _ := b.setupFamilies.Find(own)
		return cmp.Or(spelt, own)
	} else if product != nil && product.Family != "" {
		return product.Family
	}
	spelt, _ := b.setupFamilies.Find(name)
	return spelt
}

// job holds all of an order but its steps.
func (b *builder) job(o *order, product *shop.Product, delay float64) shop.Job {
	job := shop.Job{Name: o.name, Family: b.family(o, product)}
	release := o.facts[releaseField].moment
	if job.Release, job.ReleaseAt = release.Fields(); delay > 0 {
		job.Release, job.ReleaseAt = b.Round(float64(max(0, release.Time))+delay, b.at(o.line, b.header.mainTime())), ""
	}
	if due, given := o.facts[dueField]; given && due.moment.Date != "" {
		job.DueAt = due.moment.Date
	} else if given {
		job.Due = &due.moment.Time
	}
	if weight, given := o.facts[weightField]; given {
		job.Weight = &weight.number
	}
	if quantity, given := o.facts[quantityField]; given {
		job.Quantity = &quantity.number
	}
	if vehicles, given := o.facts[vehiclesField]; given {
		job.Vehicles = b.List(table.Cell{Text: vehicles.text}, b.at(vehicles.line, vehiclesField))
	}
	return job
}

func (b *builder) addFromProduct(o *order, job shop.Job, product *shop.Product) {
	if job.Product = product.Name; job.Family == product.Family {
		job.Family = ""
	}
	if job.Quantity == nil && b.header.has(quantityField) && !o.state.Settled() {
		b.Failf(b.at(o.line, quantityField), "job %s has no quantity", source.Quote(o.name))
	} else if job.Quantity == nil {
		b.WarnOnce(b.at(b.header.Line, quantityField), "no column has the quantities, so each is 1: name one with %s", b.options.Flag("column", "quantity=HEADING"))
	} else if *job.Quantity == 0 && !o.state.Settled() {
		b.warnOfNoPieces(o.line, o)
	}
	if o.state == floor.Running {
		o.state = floor.Open
	}
	b.counts.steps += len(product.Operations)
	if b.limit(o.line, b.counts.steps, shop.MaxOperations, "operations"); !b.Stopped() {
		o.first, b.shop.Origins[o.line] = []int{len(b.shop.Jobs)}, draft.Origin{Job: o.name}
		b.add(o, job, slices.Repeat([]floor.Step{{State: o.state}}, len(product.Operations)), 0)
	}
}

// addParts cuts a route where steps run side by side. The last part keeps the order's name.
func (b *builder) addParts(o *order, whole shop.Job, rt route) {
	var groups [][]stage
	for i, each := range rt.stages {
		if len(each) == 1 && i > 0 && len(rt.stages[i-1]) == 1 {
			chain := &groups[len(groups)-1][0]
			*chain = append(*chain, each[0])
			continue
		}
		var group []stage
		for _, only := range each {
			group = append(group, stage{only})
		}
		groups = append(groups, group)
	}
	if last := rt.stages[len(rt.stages)-1]; len(last) > 1 {
		// A step of no length joins the last ones, so that the order is complete when all are.
		closing := &entry{line: last[0].rows[0].line, machine: last[0].rows[0].machine, quantity: -1, state: floor.Open}
		if !slices.ContainsFunc(rt.stages, func(each stage) bool { return !each.settled() }) {
			closing.state = floor.Done
		}
		join := &step{rows: []*entry{closing}, state: closing.state}
		groups = append(groups, []stage{{join}})
	}
	var after []string
	count, isFirst := 0, true
	for g, group := range groups {
		var names []string
		for _, steps := range group {
			part := whole
			if count++; g < len(groups)-1 {
				part.Name, part.Due, part.DueAt, part.Weight = fmt.Sprintf("%s/%d", o.name, count), nil, "", nil
			}
			if isFirst {
				o.first = append(o.first, len(b.shop.Jobs))
			}
			part.After, names = slices.Clone(after), append(names, part.Name)
			waiting := rt.waiting
			if steps.settled() && g < len(groups)-1 {
				waiting = 0
			}
			if b.addPart(o, part, steps, waiting); b.Stopped() {
				return
			}
		}
		// Nothing waits for a job that has nothing left, so what it came after is handed on.
		if slices.Concat(group...).settled() {
			after = append(after, names...)
		} else {
			after, isFirst = names, false
		}
	}
}

func (b *builder) addPart(o *order, job shop.Job, steps stage, waiting float64) {
	// With one quantity the times stay per unit.
	oneQuantity := job.Quantity != nil
	for _, each := range steps {
		for _, e := range each.rows {
			oneQuantity = oneQuantity && (e.perUnit == 0 || o.quantityOf(e) == *job.Quantity)
		}
	}
	if !oneQuantity {
		job.Quantity = nil
	}
	var reports []floor.Step
	job.Operations, reports = b.operations(o, steps, fmt.Sprintf("jobs[%d]", len(b.shop.Jobs)), draft.Routing{Job: job.Name}, oneQuantity)
	b.add(o, job, reports, waiting)
}

func (b *builder) add(o *order, job shop.Job, steps []floor.Step, waiting float64) {
	b.shop.Note(b.at(o.line, jobField), "jobs[%d]", len(b.shop.Jobs))
	b.shop.Jobs = append(b.shop.Jobs, job)
	b.limit(o.line, len(b.shop.Jobs), shop.MaxJobs, "jobs")
	b.counts.links += len(job.After)
	b.limit(o.line, b.counts.links, maxRows, "links between jobs")
	b.addStatus(o, job, steps, waiting)
}
