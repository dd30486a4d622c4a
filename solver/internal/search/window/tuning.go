package window

// The windows.
const (
	// depth is a window's tasks for each resource. Fewer leave no room to regroup setups, and more make a move dear.
	depth = 6
	// replayedDepth is that where each move times the whole window.
	replayedDepth = 3
	// A plan of up to wholePlan tasks is one window, and no window has fewer than leastWidth.
	wholePlan, leastWidth = 400, 60
	// stride is the share of its width by which a window moves on.
	stride = 0.33
	// visits is the moves for each task of a window, unless that leaves no time for leastSweeps.
	visits, leastSweeps = 40, 3
	// A window has leastMoves for each task of the plan, since all of that is timed again when the window closes.
	leastMoves = 0.8
	// windowCooling is the share of its temperature that a window ends at, so that it leaves no noise behind.
	windowCooling = 0.2
	// tolerance is by how much a window may worsen the plan, in temperatures for each of its tasks.
	tolerance = 0.5
	// A move is not timed to its end once it is above its allowance by hopelessRise, in the unit of the temperature.
	hopelessRise = 0.5
	// workPerMove is about what a move adds to the trial's work.
	workPerMove = 480
)

// Boarding.
const (
	// emptyPrice weighs a vehicle's empty run against its standing.
	emptyPrice = 30
	// The trips of a plan's first operations' lengths keep their routes. That span doubles while boarding loses more than routedLoss.
	leastRoutedSpan, mostRoutedSpan, routedLoss = 0.5, 16, 0.005
	// A run without the fleet gives up after a sweep that leaves the plan worse by this share.
	boardingLoss = 0.1
	// It also does after leastRefusals, and one more for each tasksPerRefusal: the larger the plan, the less any other search gains.
	leastRefusals, tasksPerRefusal = 8, 400
)

// The prices. Spans are in operations' lengths.
const (
	// blur is the span within which a task counts as held up by both its job and its resource.
	blur = 1.5
	// A job that is on time has a price too, which falls by a factor of e with each cautionSpan of its slack.
	cautionSpan = 2
	// pull is the share of its own price that a job pays even while it would only queue.
	pull = 0.3
	// busyPrice is that of a resource's time, in jobs of the mean weight. It stands for gains that the plan's present order hides.
	busyPrice = 1
	// Lateness counts more, up to mostUrgency times, once the share of late jobs is below fewLate.
	mostUrgency, fewLate = 30, 0.15
	// tiePrice is that of the makespan while jobs are late, in jobs of the mean weight.
	tiePrice = 0.02
	// Each job that ends within nearSpan of the makespan pays nearShare of its price, which gives a plateau a slope.
	nearSpan, nearShare = 1, 0.2
)

// The moves, as shares of those that are possible.
const (
	jobShifts, reassignments = 0.05, 0.4
	// exchanges are of reassignments, and swaps and runs of the moves on one resource.
	exchanges, swaps, runs = 0.5, 0.2, 0.15
	// tightCarries put a job's other steps right beside the moved one, rather than at their own times.
	tightCarries = 0.3
	farMoves     = 0.3
	// Unless the model is Simple, more moves shift a job, and mendings of those that leave no timing are mended.
	coupledJobShifts, mendings = 0.15, 0.3
	// regroupings are of the moves in an oven.
	regroupings = 0.25
)
