package shop

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"unicode/utf8"
)

// lotCount returns into how many lots a job is cut, once it has its product's fields. Its numbers need not be valid.
func (v *validator) lotCount(job *Job) float64 {
	quantity, size := or(job.Quantity, 1), or(job.LotSize, math.Inf(1))
	switch {
	case !(size > 0 && size < quantity && quantity <= maxFactor) || v.told[job.Name].Begun():
		return 1
	case quantity/size > MaxJobs:
		return min(math.Ceil(quantity/size), 1e15)
	}
	return float64(roundedUp(new(big.Rat).Quo(decimal(quantity), decimal(size))))
}

// lots cuts the order at a position into full lots and a rest.
func (v *validator) lots(position int, order Job) []Job {
	count, size := int(v.lotCount(&order)), order.LotSize
	order.LotSize = nil
	lots := slices.Repeat([]Job{order}, count)
	if count == 1 {
		return lots
	}
	for i := range lots {
		lot := &lots[i]
		lot.Name, lot.LotOf, lot.Quantity = order.Name+"/"+strconv.Itoa(i+1), order.Name, size
		if other, taken := v.jobs[lot.Name]; taken {
			v.add(Duplicate, item(jobsPath, other)+".name", "%q is also the name of a lot of jobs[%d]", lot.Name, position)
		}
	}
	last, full := &lots[count-1], new(big.Rat).Mul(decimal(*size), big.NewRat(int64(count-1), 1))
	rest, _ := full.Sub(decimal(or(order.Quantity, 1)), full).Float64()
	if last.Quantity = &rest; utf8.RuneCountInString(last.Name) > MaxNameLength {
		v.add(TooMany, item(jobsPath, position)+".name", "leaves no room for the numbers of its lots within %d characters", MaxNameLength)
	}
	return lots
}

// Lots returns the jobs that an order of a resolved instance has become, given the position of its first.
func (in *Instance) Lots(first int) []Job {
	end := first + 1
	for end < len(in.Jobs) && in.Jobs[end].Order() == in.Jobs[first].Order() {
		end++
	}
	return in.Jobs[first:end]
}

// lotReports passes the reports on orders that were cut on to those of their lots which have none.
func (r *floorReader) lotReports(reports []JobProgress) []JobProgress {
	own := namesOf(reports, func(report *JobProgress) string { return report.Name })
	all := make([]JobProgress, 0, len(reports))
	for _, report := range reports {
		first, known := r.orders[report.Name]
		if !known || r.out.Jobs[first].LotOf == "" {
			all = append(all, report)
			continue
		}
		for _, lot := range r.out.Lots(first) {
			if _, reported := own[lot.Name]; !reported {
				report.Name, r.reports[lot.Name] = lot.Name, report
				all = append(all, report)
			}
		}
	}
	return all
}
