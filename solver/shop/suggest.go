package shop

import (
	"maps"
	"slices"

	"github.com/gamx-dev/gamx/internal/typo"
)

// maxComparisons keeps a large instance in which every name is wrong quick to refuse.
const maxComparisons = 200_000

// suggester finds the name that was probably meant.
type suggester struct{ comparisons int }

func (s *suggester) suggest(name string, defined names) string {
	if near := s.nearest(name, defined); near != "" {
		return " (did you mean " + quote(near) + "?)"
	}
	return ""
}

// nearest returns the first of the closest names, or nothing if none is close.
func (s *suggester) nearest(name string, defined names) string {
	s.comparisons += len(defined)
	if s.comparisons > maxComparisons {
		return ""
	}
	list := slices.SortedFunc(maps.Keys(defined), func(a, b string) int { return defined[a] - defined[b] })
	if i := typo.Nearest(list, name); i >= 0 {
		return list[i]
	}
	return ""
}
