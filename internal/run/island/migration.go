package island

import (
	"cmp"
	"context"
	"crypto/sha256"
	"maps"
	"slices"
	"time"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

const (
	// inheritedSolutions is how many of the run's best solutions a new pod starts from.
	inheritedSolutions = 4
	// migrantQueue holds what a pod starts from, or a round from all its neighbours.
	migrantQueue = 16
)

// neighbours returns the islands 1, 2, 4, ... places further round the ring. A solution thus
// reaches all of 64 islands within six rounds, for six reads each a round.
func neighbours(index, islands int) []int {
	var found []int
	for step := 1; step < islands; step *= 2 {
		found = append(found, (index+step)%islands)
	}
	return found
}

// migrationDelay is the time between a report and the reading of the neighbours' reports, which
// are due at the same moment.
func migrationDelay(limit time.Duration) time.Duration { return min(limit/100, 2*time.Second) }

// immigrants are the solutions that come from elsewhere. Each reaches the search once.
type immigrants struct {
	queue    chan solver.Solution
	seen     map[[sha256.Size]byte]bool
	admitted int64
}

func newImmigrants() *immigrants {
	return &immigrants{queue: make(chan solver.Solution, migrantQueue), seen: map[[sha256.Size]byte]bool{}}
}

// offer reports whether the solution was new and found room.
func (in *immigrants) offer(solution solver.Solution) bool {
	digest := sha256.Sum256(solution)
	if len(solution) == 0 || in.seen[digest] {
		return false
	}
	select {
	case in.queue <- solution:
		in.seen[digest] = true
		return true
	default:
		return false
	}
}

// exported keeps an island's own solution from coming back to it.
func (in *immigrants) exported(solution solver.Solution) { in.seen[sha256.Sum256(solution)] = true }

// inherit offers the solutions that claim to be the run's best. The search checks them.
func (in *immigrants) inherit(reports map[int]v1alpha1.IslandStatus, objective shop.Objective) {
	ranked := slices.DeleteFunc(slices.Collect(maps.Values(reports)), func(r v1alpha1.IslandStatus) bool {
		return r.Makespan == nil
	})
	slices.SortFunc(ranked, func(a, b v1alpha1.IslandStatus) int {
		return CompareClaims(a, b, objective)
	})
	for _, report := range ranked[:min(len(ranked), inheritedSolutions)] {
		in.offer(report.Solution)
	}
}

// Claim returns the score that a report gives for its solution.
func Claim(report v1alpha1.IslandStatus) shop.Score {
	return shop.Score{Makespan: *cmp.Or(report.Makespan, new(shop.Time)), TotalTardiness: report.TotalTardiness, Cost: report.Cost}
}

// CompareClaims orders reports from the best claim to the worst.
func CompareClaims(a, b v1alpha1.IslandStatus, objective shop.Objective) int {
	switch {
	case Claim(a).Better(Claim(b), objective):
		return -1
	case Claim(b).Better(Claim(a), objective):
		return 1
	}
	return 0
}

// migrate takes in the neighbours' best solutions. One that is optimal or meets the target stops
// this island's search too, and so the news spreads with the operator down.
func (i *island) migrate(ctx context.Context) {
	for _, neighbour := range neighbours(i.Index, i.islands) {
		report, err := i.Board.Read(ctx, neighbour)
		if err != nil {
			if ctx.Err() == nil {
				i.Log.Warn("Cannot read a neighbour", "neighbour", neighbour, "error", err)
			}
			return
		}
		if i.immigrants.offer(report.Solution) {
			i.immigrants.admitted++
		}
	}
}
