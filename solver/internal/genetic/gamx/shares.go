package gamx

// shares divides a run's time among recipes by what each has lately gained for it.
type shares [recipes]struct {
	// least is the share that it has in any case. One of 0 is out.
	least float64
	// spent is all its seconds. Gain and recent fade with each of its births.
	spent, gain, recent float64
}

// next returns the recipe that is furthest behind its share, of those that may go.
func (s *shares) next(may func(recipe) bool) (next recipe) {
	var rates [recipes]float64
	var sum, free = 0.0, 1.0
	for r, each := range s {
		if each.recent > 0 {
			rates[r] = each.gain / each.recent
		}
		sum, free = sum+rates[r], free-each.least
	}
	most := 0.0
	for r, each := range s {
		share := each.least
		if sum > 0 {
			share += free * rates[r] / sum
		}
		if claim := share / (each.spent + 1e-9); claim > most && each.least > 0 && may(recipe(r)) {
			next, most = recipe(r), claim
		}
	}
	return next
}

// credit notes what a birth has gained in its seconds.
func (s *shares) credit(r recipe, gain, seconds float64) {
	s[r].gain, s[r].recent = fading*s[r].gain+gain, fading*s[r].recent+seconds
}
