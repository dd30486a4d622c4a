package solver

import (
	"testing"

	"github.com/gamx-dev/gamx/solver/shop"
)

// HasDeadlines reports whether some job has yet to reach one of its frozen entries.
func HasDeadlines(t *testing.T, instance *shop.Instance, options Options) bool {
	t.Helper()
	p, err := prepare(instance, options)
	if err != nil {
		t.Fatal(err)
	}
	return p.model.Deadlines > 0
}
