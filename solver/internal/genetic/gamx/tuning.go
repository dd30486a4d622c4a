package gamx

import "github.com/gamx-dev/gamx/solver/internal/search/tabu"

// This file has the tuned search's numbers. Sizes count tasks: operations and trips.

const (
	// In a tinyShop births are plenty and the few good plans may lie far apart, so some start from anywhere, at any heat.
	tinyShop = 100
	// slackFleet is the fleetPressure below which windows try to do without the vehicles.
	slackFleet = 0.8
)

// The race.
const (
	// A heat of the final has from leastHeat to mostHeat of the run, and one that qualifies for it a share of that.
	leastHeat, mostHeat, qualifyingHeat = 0.015, 0.15, 0.2
	// closeRace is the share of its gain by which crossing dates has to win. A makespan of hopeless times the best needs no final.
	closeRace, hopeless = 0.1, 1.07
	// Nor does a sum of hopelessSum times that of dates under all rules.
	hopelessSum = 2
	// Rules that move the jobs' ends by less than the share harmless are left to the exact evaluation.
	harmless = 0.002
)

// How a birth is shared among the searches on the graph, by the fleet's pressure.
var (
	// Where operations have a choice of machines, some annealing is always needed to add and remove trips.
	flexibleAnnealing = ramp{from: 0.7, to: 1.5, low: 0.1, high: 0.55}
	fixedAnnealing    = ramp{from: 1.4, to: 2.4, low: 0, high: 0.6}
	fixedRelaxing     = ramp{from: 1, to: 1.9, low: 0.8, high: 0}
)

const (
	// With downtime or tardiness, large neighbourhood search has mostLNS, less lnsForAnnealing of the share that the
	// fleet wants annealed. Of the rest, at least leastAnnealing is annealed. In a tiny shop it has at most tinyLNS.
	mostLNS, lnsForAnnealing, leastAnnealing, tinyLNS = 0.95, 0.6, 0.45, 0.4
	// shortAnnealing is the least share in short births with a fleet.
	shortAnnealing = 0.6
)

// The tabu search's tenures, unless the user gives others.
var (
	sequenceTenure, assignmentTenure         = tabu.Tenure{Min: 6, Max: 18}, tabu.Tenure{Min: 5, Max: 15}
	tinySequenceTenure, tinyAssignmentTenure = tabu.Tenure{Min: 1, Max: 5}, tabu.Tenure{Min: 1, Max: 4}
)

// The population.
const (
	// It has membersPerRoot for the square root of the births, so that more time buys both members and generations.
	leastMembers, mostMembers, tinyMembers, membersPerRoot = 4, 40, 10, 0.9
	// quickStarts is the number of quick first births, which give a good plan early in a long run.
	quickStarts = 2
	// spliceShare is the share of children that are spliced, which keeps routes whole. The others are blended.
	spliceShare = 0.8
	// tinyEpoch is the births after which a tiny shop's population has converged and begins anew.
	tinyEpoch = 500
	// fewTurns is the most founders on each thread with which a run follows its migrants.
	fewTurns = 4
	// A warm run gives firstPhaseShare of its time to variants of the given plan. Their population is smaller and
	// closer than the usual one, since all of it has one ancestor.
	firstPhaseShare, firstPhasePopulation, firstPhaseSpacing = 0.1, 0.6, 0.5
)

// A birth's budget.
const (
	// Tabu search settles, or stops gaining, in about settlingPerPair seconds for each pair of tasks.
	settlingPerPair, leastSettling = 1e-7, 2e-4
	// A run as long as one settling has birthsPerSettling, which grow by birthsExponent with the time. A thread has leastBirths.
	birthsPerSettling, birthsExponent, leastBirths = 4, 0.6, 10
	// A repeatable run's child has childSettles, up to longestChild seconds of work. A tiny shop's has tinySettles at most.
	childSettles, longestChild, tinySettles = 2, 2, 3
	// Births are short below shortSettles, or where large neighbourhood search has only time for shortWarmth of its heat.
	shortSettles, shortWarmth = 0.5, 0.5
	// A quick start has quickShare of a child's budget. A founder has founderAnnealing times its annealing on top.
	quickShare, founderAnnealing = 0.25, 2
	// Founders of large neighbourhood search have lnsFounding of the run, and a lone one lnsFoundingOfOne more.
	// A child has lnsChild of a founder's time.
	lnsFounding, lnsFoundingOfOne, lnsChild = 0.6, 0.3, 0.3
	// These shares of a founder go to the dispatcher: more where the local search has no time to make up for a poor start.
	usualDispatching, shortDispatching = 0.05, 0.3
	// mendingWork is what windows add to a birth on the graph where pools bind, as a multiple.
	mendingWork = 3
	// placing is the share that looks for places for new jobs.
	placing = 0.03
	// fleetlessShare goes to windows without the fleet, and the rest to those with it, which can reach any plan.
	fleetlessShare = 0.7
	// These searches take so many times longer to settle than tabu search on the graph.
	lnsSettles, generalSettles = 50, 6
	// Windows take replaySettles times longer again where each move times the whole window.
	replaySettles = 10
	// founderSettles is the same for a founder of large neighbourhood search: one long cooling beats several short ones.
	founderSettles = 250
)

// Temperatures, in what it costs to delay a task by a task's length.
const (
	// A search starts at one of the first three, and ends at the last.
	founderHeat, childHeat, copyHeat, cold = 0.15, 0.07, 0.04, 0.02
	// In a tiny shop annealing starts up to tinyHeat times hotter, and a restart up to restartHeat times.
	tinyHeat, restartHeat = 4, 40
	// leastWarmth is the share of its heat that large neighbourhood search keeps in the shortest birth.
	leastWarmth = 0.1
	// afterLNS is the share of the heat that is left for annealing.
	afterLNS = 0.4
	// Windows start windowHeat times hotter. In a tiny shop it is up to tinyWindowHeat times more, to cross a night.
	windowHeat, tinyWindowHeat = 2, 30
	// They are cooler for the makespan, which only a few tasks bear on.
	makespanHeat = 0.1
	// A plant's birth starts between the first two, and ends at the last.
	plantHot, plantWarm, plantCold = 0.2, 0.06, 0.03
	// Ejection moves whole jobs, and has its own unit.
	ejectionHot, ejectionCold = 0.15, 0.02
)

// Plants.
const (
	plantMembers = 4
	// firstBirthWork is for each task: about three sweeps. Later births take birthGrowth of the time so far, so
	// that a long run begins as a short one does.
	firstBirthWork, birthGrowth = 140_000, 0.2
	// plantDating is the share of a new plan's budget that goes to its dates, and hopefulDating that where they may leave no job late.
	plantDating, hopefulDating = 0.3, 0.6
	// intricateDating is that where only a dispatcher keeps all rules quickly. Each way to new dates then has intricateShare of the run at least.
	intricateDating, intricateShare = 0.85, 0.4
	// fleetPulling is the share of that which machines get for pulling their work, where the fleet binds.
	fleetPulling = 0.2
	// These shares of a birth are the search that follows a founder's dates, and a turn of each search on the best plan.
	foundersSearch, packingTurn, ejectingTurn = 0.1, 0.25, 0.05
	// continuingTurn is that for new dates from some task on, which is at most the share latestCut into the plan.
	continuingTurn, latestCut = 0.5, 0.7
	// Each recipe has leastShare of the time. What it has gained counts by the factor fading after each of its births.
	leastShare, fading = 0.1, 0.7
)

// Admitting new orders.
const (
	// admittingWork is a birth's, for each task.
	admittingWork = 15_000
	// These shares of the births evict jobs, and squeeze the whole plan: fewer where that is slow. The rest make room, for a share of the work.
	evicting, simpleSqueezing, intricateSqueezing, roomTurn = 0.1, 0.65, 0.1, 0.5
	// A birth moves up to mostVictims out of an order's way, or asks for at least leastSqueeze of what its bound leaves.
	mostVictims, leastSqueeze = 3, 0.03
	// The orders should all be in after insertingShare of the time that is left, if mostHaste allows it.
	insertingShare, mostHaste = 0.7, 40
	// While an order pulls, harm costs up to mostFirmness times what that gains.
	mostFirmness = 300
	// In a rush, a job of the mean weight has usualWeight, none more than mostWeight, and a new order rushWeight.
	usualWeight, mostWeight, rushWeight = 3, 100, 200
)

// spares are the shares of their idle and setup time in the first plan that work centres may yet turn into work.
var spares = []float64{0.6, 0.3, 0.12, 0}
