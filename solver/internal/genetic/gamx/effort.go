package gamx

import (
	"cmp"
	"math"
	"time"

	"github.com/gamx-dev/gamx/solver/internal/model"
	"github.com/gamx-dev/gamx/solver/internal/search/trial"
)

// effort is how the tuned search divides its budget. It follows from the shop's size and from
// what limits it, so that one configuration serves all.
type effort struct {
	mix
	population int
	// These are the budgets of a birth from nothing, from a given plan and from parents, and of one that is to be quick.
	founder, warmStart, child, quickStart trial.Budget
	// settling is about the seconds in which tabu search or annealing stops gaining.
	settling float64
	// shortBirths says that a birth is too short to mend what a crossover breaks.
	shortBirths bool
	// following says that births are too few for a migrant to wait for the next one.
	following bool
}

// planEffort takes the size of the population, or 0 to choose it.
func planEffort(m *model.Model, searches mix, config *Config, horizon time.Duration, population int) effort {
	e := effort{mix: searches, settling: settling(m)}
	if searches.search != onGraph {
		e.settling *= generalSettles
	}
	if searches.search == inWindows && !m.Simple() && config.Generations == 0 {
		e.settling *= replaySettles
	}
	if config.Generations > 0 {
		e.byWork(config.Generations)
	} else {
		e.byTime(horizon, config.Threads)
	}
	if e.shortBirths && m.Vehicles() > 0 {
		// A tabu move retimes the whole plan, and an annealing move only its focus.
		e.annealing, e.relaxing = max(e.annealing, shortAnnealing), 0
	}
	if m.Size <= tinyShop {
		e.population, e.child.Time = min(e.population, tinyMembers), min(e.child.Time, seconds(tinySettles*e.settling))
	}
	// Annealing from nothing takes longer than from two good parents.
	e.founder, e.warmStart = e.child.Share(1+founderAnnealing*e.annealing), e.child
	e.population = cmp.Or(population, e.population)
	if (e.lns > 0 && m.Size > tinyShop || e.search == byWeaving) && config.Generations == 0 {
		e.forLNS(horizon, config, population)
	}
	return e
}

func (e *effort) byWork(generations int) {
	e.child = trial.Budget{Work: int64(trial.WorkPerSecond * childSeconds(e.settling))}
	e.quickStart, e.shortBirths, e.population = e.child.Share(quickShare), e.settling*shortSettles > longestChild, populationFor(float64(generations))
}

func (e *effort) byTime(horizon time.Duration, threads int) {
	// More time buys both more births and longer ones.
	total := horizon.Seconds() * float64(threads)
	births := max(birthsPerSettling*math.Pow(total/e.settling, birthsExponent), leastBirths*float64(threads))
	e.child = trial.Budget{Time: seconds(total / births)}
	e.quickStart, e.shortBirths = e.child.Share(min(quickShare, e.settling*births/total)), total/births < e.settling*shortSettles
	e.population = populationFor(births)
}

// forLNS plans few, long births: LNS gains from breeding only once it has had time to cool.
func (e *effort) forLNS(horizon time.Duration, config *Config, population int) {
	turns := max(1, math.Round(math.Pow(horizon.Seconds()/e.settling/founderSettles, birthsExponent)))
	e.population = cmp.Or(population, min(mostMembers, int(turns)*config.Threads))
	turns = math.Ceil(float64(e.population) / float64(config.Threads))
	e.following = turns <= fewTurns
	// The fewer the founders, the less there is to gain from their children.
	founding := lnsFounding + lnsFoundingOfOne/float64(e.population)
	e.founder = trial.Budget{Time: seconds(founding * horizon.Seconds() / turns)}
	if config.NoImprovement > 0 {
		// A birth finds nothing better while it is hot.
		e.founder.Time = max(1, min(e.founder.Time, config.NoImprovement/5*4))
	}
	e.warmStart, e.child = e.founder, e.founder.Share(lnsChild)
}

// lnsWarmth scales the temperatures of LNS down where a budget leaves little time to cool.
func (e *effort) lnsWarmth(b trial.Budget) float64 {
	return max(leastWarmth, min(1, math.Sqrt(b.Seconds()/e.settling/lnsSettles)))
}

func settling(m *model.Model) float64 {
	return max(leastSettling, settlingPerPair*float64(m.Size)*float64(m.Size))
}

func childSeconds(settling float64) float64 { return min(longestChild, childSettles*settling) }

func populationFor(births float64) int {
	return int(max(leastMembers, min(mostMembers, membersPerRoot*math.Sqrt(births))))
}

func seconds(s float64) time.Duration { return max(1, time.Duration(s*float64(time.Second))) }
