package shop

import (
	"cmp"
	"maps"
	"math/big"
	"slices"
	"strconv"
)

// Resolve validates the instance, and returns it in plain numbers and lists: without dated fields,
// groups, products, quantities and perUnit. Each option has its own sorted needs, releases and
// windows start at 0 or later, and the clock and calendars stay. The receiver is not changed, and
// the result may share its memory.
func (in *Instance) Resolve() (*Instance, error) {
	v := resolve(in)
	if !v.ok() {
		return nil, v.err()
	}
	return v.out, nil
}

func resolve(in *Instance) *validator {
	if in == nil {
		return &validator{faults: Refuse(Required, instancePath, "is required")}
	}
	v := &validator{in: in, out: new(*in), index: newIndex(in), used: make([]bool, len(in.Machines))}
	if v.limits(); !v.ok() {
		return v
	}
	v.checkCalendars()
	v.checkMachines()
	v.checkAliases()
	v.checkResources()
	v.checkJobs()
	v.checkTransport()
	if v.ok() {
		v.expand()
	}
	if v.ok() {
		v.checkFit()
		v.checkLongestWaits()
	}
	if v.ok() {
		v.exactness(instancePath)
	}
	return v
}

// stepPath is where a step of a job was written.
func (v *validator) stepPath(job, step int) string {
	if product := v.in.Jobs[job].Product; product != "" {
		return item(item(productsPath, v.products[product])+".operations", step)
	}
	return item(item(jobsPath, job)+".operations", step)
}

// expand gives each job its own operations, with machines in place of groups and whole lengths.
func (v *validator) expand() {
	for j := range v.out.Jobs {
		job := &v.out.Jobs[j]
		if job.Product != "" {
			product := &v.in.Products[v.products[job.Product]]
			job.Operations, job.Family = product.Operations, cmp.Or(job.Family, product.Family)
			job.Labels = job.Labels.over(product.Labels)
		}
		quantity := *cmp.Or(job.Quantity, new(1.0))
		job.Product, job.Quantity = "", nil
		if !slices.ContainsFunc(job.Operations, v.shortened) {
			continue
		}
		job.Operations = slices.Clone(job.Operations)
		for step := range job.Operations {
			if !v.expandStep(&job.Operations[step], quantity) {
				v.add(OutOfRange, v.stepPath(j, step), "lasts longer than the limit of %s for the quantity %s of job %s",
					Time(MaxInputTime), Time(quantity), quote(job.Name))
			}
		}
	}
	v.out.Products = nil
}

func (v *validator) shortened(o Operation) bool {
	if len(o.Options) == 0 {
		return o.PerUnit != nil || v.groups[o.Machine] != nil || !slices.IsSorted(o.Needs)
	}
	return len(o.Needs) > 0 || slices.ContainsFunc(o.Options, func(option Option) bool {
		return option.PerUnit != 0 || v.groups[option.Machine] != nil || !slices.IsSorted(option.Needs)
	})
}

// expandStep reports whether the step's lengths are within the limit.
func (v *validator) expandStep(o *Operation, quantity float64) bool {
	written, direct := o.Options, len(o.Options) == 0
	if direct {
		written = []Option{{Machine: o.Machine, Duration: orZero(o.Duration), PerUnit: orZero(o.PerUnit)}}
	}
	var options []Option
	for _, option := range written {
		if quantity*option.PerUnit > 2*MaxInputTime {
			return false
		}
		length := FromMillis(option.Duration.Millis() + millisOfProduct(quantity, option.PerUnit))
		if length > MaxInputTime {
			return false
		}
		v.timeGrain.see(length.Millis())
		plain := option
		plain.Duration, plain.PerUnit, plain.Needs = length, 0, o.needsOf(option)
		if v.groups[option.Machine] == nil {
			options = append(options, plain)
		}
		for _, member := range v.groups[option.Machine] {
			plain.Machine = v.in.Machines[member].Name
			options = append(options, plain)
		}
	}
	o.Machine, o.Duration, o.PerUnit, o.Needs, o.Options = "", nil, nil, nil, options
	if only := &options[0]; direct && len(options) == 1 {
		o.Machine, o.Duration, o.Needs, o.Options = only.Machine, &only.Duration, only.Needs, nil
	}
	return true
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

// millisOfProduct multiplies two numbers as the decimals that were written, and rounds up to
// thousandths. In floating point, 3 × 0.1 would round up to 0.301.
func millisOfProduct(a, b float64) int64 {
	switch {
	case a == 0 || b == 0:
		return 0
	case a*b < 0.0001:
		return 1
	case inThousandths(a) && inThousandths(b):
		return (Time(a).Millis()*Time(b).Millis() + 999) / 1000
	}
	product := big.NewRat(1000, 1)
	for _, factor := range [...]float64{a, b} {
		decimal, _ := new(big.Rat).SetString(strconv.FormatFloat(factor, 'e', -1, 64))
		product.Mul(product, decimal)
	}
	millis := new(big.Int).Quo(product.Num(), product.Denom()).Int64()
	if !product.IsInt() {
		millis++
	}
	return millis
}
