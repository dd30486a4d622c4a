package gamx

import "testing"

func TestTimeGoesToTheRecipeThatGainsAndEachKeepsItsLeastShare(t *testing.T) {
	s := shares{packing: {least: 0.1}, ejecting: {least: 0.1}, redating: {least: 0.1}}
	lengths, gains := [recipes]float64{2, 1, 5}, [recipes]float64{ejecting: 3}
	for range 1000 {
		r := s.next(func(recipe) bool { return true })
		s[r].spent += lengths[r]
		s.credit(r, gains[r], lengths[r])
	}
	total := s[packing].spent + s[ejecting].spent + s[redating].spent
	for r, want := range [recipes]float64{0.1, 0.8, 0.1} {
		if got := s[r].spent / total; got < want-0.01 || got > want+0.01 {
			t.Errorf("recipe %d has had %.3f of the time, want %v", r, got, want)
		}
	}
}
