package solver_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// upset returns a plan under way, and a shop that was edited with no regard for it.
func upset(t *testing.T, seed int64) (*shop.Instance, solver.Options) {
	t.Helper()
	in, options := withDeadlines(t, seed, small)
	rng, now := rand.New(rand.NewPCG(uint64(seed), 4)), options.FrozenUntil
	job, machine := rng.IntN(len(in.Jobs)), &in.Machines[rng.IntN(len(in.Machines))]
	switch later := shop.FromMillis(now.Millis() + 30_000); {
	case seed%4 == 0:
		in.Jobs[job].Release = later
	case seed%4 == 1 && len(in.Jobs) > 1:
		in.Jobs = slices.Delete(in.Jobs, job, job+1)
	default:
		machine.Downtime = append(machine.Downtime, shop.Window{Start: now, End: later})
	}
	return in, options
}

func TestTheAdvisedFrozenUntilWorks(t *testing.T) {
	advice, followed := regexp.MustCompile(`set frozenUntil to ([\d.]+)`), 0
	eachSeed(t, 200, func(t *testing.T, seed int64) {
		in, options := upset(t, seed)
		_, refusal := solver.Check(t.Context(), in, options)
		if refusal == nil {
			return
		}
		match := advice.FindStringSubmatch(refusal.Error())
		if match == nil {
			return
		}
		followed++
		until, _ := strconv.ParseFloat(match[1], 64)
		options.FrozenUntil = shop.Time(until)
		if _, err := solver.Check(t.Context(), in, options); err != nil {
			t.Errorf("following %v\ngives %v", refusal, err)
		}
	})
	if followed < 60 {
		t.Errorf("only %d of 200 edits brought that advice", followed)
	}
}

func startedBefore(s *shop.Schedule, now shop.Time) *shop.Schedule {
	return &shop.Schedule{
		Operations: slices.DeleteFunc(slices.Clone(s.Operations), func(o shop.ScheduledOperation) bool { return o.Start >= now }),
		Trips:      slices.DeleteFunc(slices.Clone(s.Trips), func(t shop.Trip) bool { return t.Start >= now }),
	}
}

func TestGivingOnlyWhatHasStartedFreesEveryEntryThatIsGettingReady(t *testing.T) {
	const advice = "give only the entries that start before"
	followed := 0
	eachSeed(t, 200, func(t *testing.T, seed int64) {
		in, options := upset(t, seed)
		_, refusal := solver.Check(t.Context(), in, options)
		if refusal == nil || strings.Count(refusal.Error(), advice) != strings.Count(refusal.Error(), " is frozen") {
			return
		}
		followed++
		options.Previous, options.TimeLimit = startedBefore(options.Previous, options.FrozenUntil), 1
		solve(t, in, options)
	})
	if followed < 20 {
		t.Errorf("only %d of 200 edits brought that advice", followed)
	}
}

func TestACancelledOrderThatAVehicleIsFetchingSaysSo(t *testing.T) {
	in := jobShop(1, [][2]int{{0, 1}})
	in.Transport = &shop.Transport{
		Vehicles: []shop.Vehicle{{Name: "a", Start: "m0"}}, Source: "dock",
		Locations: []string{"dock", "m0"}, Loaded: shop.Matrix{{0, 4}, {4, 0}},
	}
	previous := shopgen.Schedule(1, in)
	previous.Trips[0].Start, previous.Trips[0].End = 5, 9
	previous.Operations[0].Start, previous.Operations[0].End = 9, 10
	in.Jobs[0].Name = "other"

	const want = `the trip of job "j0" to step 1 on "a" from 5 to 9 is frozen, as its empty run began at 1, but the job is no longer in the instance; ` +
		`put the job back, or give only the entries that start before 3 as spec.initialSchedule, or set frozenUntil to 1 and plan again from there`
	if _, err := solver.Check(t.Context(), in, solver.Options{Previous: previous, FrozenUntil: 3}); err == nil || !strings.HasSuffix(err.Error(), want) {
		t.Errorf("got %v\nwant %s", err, want)
	}
}
