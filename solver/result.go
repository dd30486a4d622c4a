package solver

import (
	"time"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Solution is a schedule in compact form: orders, assignments and any held starts, in a few bytes an operation.
// [Decode] turns it back into a schedule.
type Solution []byte

// Progress is the state of a search.
type Progress struct {
	// Score is that of the best schedule so far.
	shop.Score
	// Solution is that schedule. Do not change it.
	Solution Solution
	// LowerBound is proven: no schedule has a smaller value of the objective.
	LowerBound float64
	// Optimal says that no schedule is better, ties under TotalTardiness included.
	Optimal bool
	// Elapsed is the time since the search began, and FoundAfter the time at which it found
	// the best schedule.
	Elapsed, FoundAfter time.Duration
	// Generations counts children, and Iterations the moves of their local searches.
	Generations, Iterations int64
}

// Result is the best schedule of a search. It has passed [shop.Check].
type Result struct {
	Progress
	Schedule   *shop.Schedule
	StopReason StopReason
	// Slipped has the pins that [Options.Slip] has moved, with their new starts.
	Slipped []shop.Pin
}

// StopReason says why a search ended.
type StopReason string

// The reasons for which a search ends.
const (
	TimeLimit     StopReason = "TimeLimit"
	Optimal       StopReason = "Optimal"
	Target        StopReason = "Target"
	NoImprovement StopReason = "NoImprovement"
	Generations   StopReason = "Generations"
	Interrupted   StopReason = "Interrupted"
	Kept          StopReason = "Kept"
)
