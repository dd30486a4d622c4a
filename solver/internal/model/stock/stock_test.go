package stock

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAProfileFindsTheFirstTimeWithAFreeUnit(t *testing.T) {
	p := Of(2)
	p.Add(-never, 10, -1)
	p.Add(5, 20, -1)
	p.Add(15, 18, -1)
	got := []time{p.Earliest(0, 5, 5), p.Earliest(0, 6, 5), p.Earliest(0, 6, 6), p.Full(0, 5), p.Full(11, 30)}
	if want := []time{0, 10, 18, never, 15}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAProfileAgreesWithATableOfEachMoment(t *testing.T) {
	const span = 60
	rng, p, table := rand.New(rand.NewPCG(1, 2)), Of(3), slices.Repeat([]int{3}, span)
	for range 2000 {
		start, end, amount := rng.IntN(span), rng.IntN(span), rng.IntN(5)-2
		p.Add(time(start), time(end), amount)
		for at := start; at < end; at++ {
			table[at] += amount
		}
		start, end, amount = rng.IntN(span), rng.IntN(span), table[rng.IntN(span)]
		last := -1
		for at := start; at < end; at++ {
			if table[at] < amount {
				last = at
			}
		}
		if over := p.Short(time(start), time(end), amount); (over < 0) != (last < 0) || last >= 0 && (over <= time(last) || last < end-1 && over != time(last+1)) {
			t.Fatalf("%v is short of %d from %d to %d last at %d, and the profile says until %d", table, amount, start, end, last, over)
		}
		if p.Free(time(start)) != table[start] {
			t.Fatalf("%d is free at %d, want %d", p.Free(time(start)), start, table[start])
		}
	}
}
