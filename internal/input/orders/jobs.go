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

// catalogue is what the plant has, for making jobs of orders.
type catalogue struct {
	products     map[string]*shop.Product
	productNames source.Spellings
	// families has the spellings of the plant's changeovers first, which setupFamilies has alone.
	families, setupFamilies source.Spellings
	members                 map[string][]int
	// busy counts the steps that are running on each machine.
	busy map[string]int
}

// part is a chain of an order's steps, which becomes a job.
type part struct {
	shop.Job
	steps []*step
	// release is nil unless its first step has a later one than the order.
	release *draft.Moment
	// isFirst says that nothing of its order is left before it.
	isFirst bool
}

// Completion is the operation of no length that ends an order whose last steps run side by side.
const Completion = "(complete)"

func (r *reader) openCatalogue() {
	r.products, r.busy = map[string]*shop.Product{}, map[string]int{}
	for i, product := range r.shop.Products {
		r.products[product.Name] = &r.shop.Products[i]
		r.productNames.Define(product.Name, product.Name)
	}
	for _, machine := range r.shop.Machines {
		for _, setup := range machine.Setups {
			for _, name := range []string{setup.From, setup.To} {
				r.families.Define(name, name)
				r.setupFamilies.Define(name, name)
			}
		}
	}
}

func (r *reader) prepareJobs() {
	r.members = r.shop.Members()
	if r.checkSums(); r.has("priority") {
		r.weighPriorities()
	}
}

func (r *reader) addProduct(o *order) {
	steps, path := r.route(o), fmt.Sprintf("products[%d]", len(r.shop.Products))
	if o.delay > 0 || len(steps) == 0 {
		r.Failf(r.at(o.rows[0], "machine"), "the first step of product %s has no machine", source.Quote(o.name))
		return
	}
	r.shop.Note(r.at(o.rows[0], "job"), "%s", path)
	p := &part{Job: shop.Job{Family: r.family(o, nil)}, steps: steps}
	r.addOperations(o, p, path)
	r.shop.Products = append(r.shop.Products, shop.Product{Name: o.name, Family: p.Family, Labels: r.labelsOf(o.rows), Holds: p.Holds, Operations: p.Operations})
}

// addOrder adds the job of an order, or several if its steps are no chain.
func (r *reader) addOrder(o *order) {
	isHeld := !o.state.Settled() && (o.state == floor.Held || slices.ContainsFunc(o.entries, func(e *entry) bool { return e.state == floor.Held }))
	product, row := r.product(o), o.rows[0]
	switch name := r.cell(row, "product").Text; {
	case isHeld:
		o.state, r.shop.Unplanned = floor.Held, append(r.shop.Unplanned, o.name)
		r.report.leave(row, "an order on hold")
		return
	case len(o.entries) > 0:
		if steps := r.route(o); !r.Stopped() {
			r.addParts(o, r.job(o, product), steps)
		}
	case product != nil:
		r.addFromProduct(o, r.job(o, product), product)
	case r.gives(row, "source") && r.gives(row, "sink") && name == "" && o.state == floor.Open:
		o.first = []int{len(r.shop.Jobs)}
		r.add(o, new(r.job(o, nil)), nil, 0)
	case r.isOrderList && !o.state.Settled() && name != "":
		r.shop.Ask(r.at(row, "product"), source.Quote(name)+" is not a product of the plant"+typo.Hint(slices.Sorted(maps.Keys(r.products)), name),
			source.Answer("product:"+name+"=NAME", "it is another name of one"), source.Answer("product:"+name+"=", "its orders are not to be planned"))
	default:
		if r.report.leave(row, "an order without steps"); !o.state.Settled() {
			r.shop.Unplanned = append(r.shop.Unplanned, o.name)
		}
		return
	}
	for _, row := range o.rows {
		r.report.Origins[row.Line] = draft.Step{Job: o.name}
	}
	for _, e := range o.entries {
		if e.step != nil && e.step.job != nil {
			r.report.Origins[e.Line] = draft.Step{Job: e.step.job.Name, Count: int32(e.step.count)}
		} else {
			delete(r.report.Origins, e.Line)
		}
	}
}

// product finds an order's product, also by either half of "[code] name".
func (r *reader) product(o *order) *shop.Product {
	row, _ := r.firstWith(o, "product")
	text := r.cell(row, "product").Text
	code, name, _ := strings.Cut(strings.TrimPrefix(text, "["), "] ")
	for _, spelt := range []string{text, code, name} {
		if found, known := r.productNames.Find(spelt); known {
			return r.products[found]
		}
	}
	return nil
}

// familyIn spells a row's family as the changeovers do, or else as its first row does.
func (r *reader) familyIn(row table.Row) string {
	family, _ := r.families.First(r.name(row, "family"))
	return family
}

// family is the first of the order's own, or its product's, or the product itself if changeovers name that.
func (r *reader) family(o *order, product *shop.Product) string {
	if row, given := r.firstWith(o, "family"); given {
		return r.familyIn(row)
	} else if product != nil && product.Family != "" {
		return product.Family
	}
	row, _ := r.firstWith(o, "product")
	spelt, _ := r.setupFamilies.Find(r.cell(row, "product").Text)
	return spelt
}

// job holds all of an order but its steps.
func (r *reader) job(o *order, product *shop.Product) shop.Job {
	job := shop.Job{Name: o.name, Family: r.family(o, product), Quantity: o.quantity, Weight: o.weight, Labels: r.labelsOf(o.rows, "id", "orderId", "product", "product", "unit", "quantityUnit")}
	release := *cmp.Or(o.release, &draft.Moment{})
	release.Time = max(0, release.Time)
	if job.Release, job.ReleaseAt = release.Fields(); o.delay > 0 {
		job.Release, job.ReleaseAt = r.Round(float64(release.Time)+o.delay, r.at(o.rows[0], r.mainTime())), ""
	}
	if o.due != nil && o.due.Date != "" {
		job.DueAt = o.due.Date
	} else if o.due != nil {
		job.Due = new(o.due.Time)
	}
	if row, given := r.only(o, "vehicles"); given {
		job.Vehicles = r.List(r.cell(row, "vehicles"), r.at(row, "vehicles"))
	}
	job.LotSize, job.Size, job.Source, job.Sink = o.lotSize, r.positive(o, "size"), r.place(o, "source"), r.place(o, "sink")
	// What a row names that is no step is held from the first step to the last.
	if i := slices.IndexFunc(o.rows, func(row table.Row) bool { return r.gives(row, "holds") && !r.isStep(row) }); i >= 0 {
		for _, name := range r.resources(o.rows[i], "holds") {
			job.Holds = append(job.Holds, shop.Hold{Name: name})
		}
	}
	if o.quantity != nil && *o.quantity == 0 && r.needsPieces && !o.state.Settled() {
		r.NoteOnce(r.at(o.rows[0], "quantity"), "job %s has the quantity 0, so it takes only its fixed times", source.Quote(o.name))
	}
	return job
}

func (r *reader) place(o *order, field string) string {
	row, _ := r.only(o, field)
	return r.shop.Location(r.name(row, field))
}

func (r *reader) addFromProduct(o *order, job shop.Job, product *shop.Product) {
	if job.Product = product.Name; job.Family == product.Family {
		job.Family = ""
	}
	if delete(job.Labels, "product"); len(job.Labels) == 0 {
		job.Labels = nil
	}
	if job.Quantity == nil && r.has("quantity") && !o.state.Settled() {
		r.Failf(r.at(o.rows[0], "quantity"), "job %s has no quantity", source.Quote(o.name))
	}
	if o.state == floor.Running {
		r.askWhereItIs(o)
		o.state = floor.Open
	}
	if r.count(o.rows[0], "operations", len(product.Operations), shop.MaxOperations); !r.Stopped() {
		o.first = []int{len(r.shop.Jobs)}
		r.add(o, &job, slices.Repeat([]floor.Step{{State: o.state}}, len(product.Operations)), 0)
	}
}

// cut parts the steps into chains: where they fork or join, and before one that has a later release.
func (r *reader) cut(o *order, steps []*step) (parts []*part) {
	next := map[*step]int{}
	for _, s := range steps {
		for _, before := range s.after {
			next[before]++
		}
	}
	if last := slices.DeleteFunc(slices.Clone(steps), func(s *step) bool { return next[s] > 0 }); len(last) > 1 {
		// The order is complete when all of them are.
		state := map[bool]floor.State{true: floor.Open, false: floor.Done}[slices.ContainsFunc(steps, isOpen)]
		closing := &entry{Row: table.Row{Line: last[0].entries[0].Line}, machine: last[0].entries[0].machine, state: state}
		steps = append(steps, &step{entries: []*entry{closing}, state: state, after: last})
	}
	for _, s := range steps {
		e, release := s.entries[0], (*draft.Moment)(nil)
		if e.release != nil && e.release.Time > max(0, o.release.Time) && s.state == floor.Open && (r.gives(e.Row, "material") ||
			r.habit(r.at(e.Row, "release"), "the rows of job "+source.Quote(o.name)+" have different releases",
				source.Answer("stepReleases=earliest", "the earliest is the job's"), source.Answer("stepReleases=each", "each step waits for its own")) == "each") {
			release = e.release
		}
		if len(s.after) == 1 && next[s.after[0]] == 1 && later(s.after[0].job.release, release) == s.after[0].job.release {
			s.job = s.after[0].job
		} else {
			s.job = &part{release: release}
			parts = append(parts, s.job)
		}
		s.job.steps = append(s.job.steps, s)
		s.count = len(s.job.steps)
	}
	return parts
}

// addParts makes a job of each chain. The last keeps the order's name, due date and weight.
func (r *reader) addParts(o *order, whole shop.Job, steps []*step) {
	parts := r.cut(o, steps)
	for i, p := range parts {
		if p.Job, p.isFirst = whole, true; len(parts) > 1 {
			p.Labels, r.shop.CutAt = withLabel(maps.Clone(p.Labels), "order", o.name), cmp.Or(r.shop.CutAt, r.at(o.rows[0], "job"))
		}
		if i < len(parts)-1 {
			p.Name, p.Due, p.DueAt, p.Weight = fmt.Sprintf("%s/%d", o.name, i+1), nil, "", nil
		}
		if p.release != nil {
			p.Release, p.ReleaseAt = p.release.Fields()
		}
		for _, before := range p.steps[0].after {
			// Nothing waits for a job that has nothing left, so what it came after is handed on.
			if slices.ContainsFunc(before.job.steps, isOpen) {
				p.After, p.isFirst = append(p.After, before.job.Name), false
			} else {
				p.After, p.isFirst = slices.Concat(p.After, before.job.After, []string{before.job.Name}), p.isFirst && before.job.isFirst
			}
			r.count(o.rows[0], "links between jobs", len(before.job.After)+1, maxRows)
			if r.Stopped() {
				return
			}
		}
		if p.After = slices.Compact(slices.SortedFunc(slices.Values(p.After), compareParts)); p.isFirst {
			o.first = append(o.first, len(r.shop.Jobs))
		}
		waiting := o.waiting
		if i < len(parts)-1 && !slices.ContainsFunc(p.steps, isOpen) {
			waiting = 0
		}
		reports := r.addOperations(o, p, fmt.Sprintf("jobs[%d]", len(r.shop.Jobs)))
		r.add(o, &p.Job, reports, waiting)
	}
}

func (r *reader) add(o *order, job *shop.Job, steps []floor.Step, waiting float64) {
	r.shop.Note(r.at(o.rows[0], "job"), "jobs[%d]", len(r.shop.Jobs))
	r.shop.Jobs = append(r.shop.Jobs, *job)
	r.count(o.rows[0], "jobs", 1, shop.MaxJobs)
	r.addStatus(o, job, steps, waiting)
}
