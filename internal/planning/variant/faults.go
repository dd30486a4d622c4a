package variant

import (
	"errors"
	"strings"

	"github.com/gamx-dev/gamx/solver/shop"
)

// Moved returns an error as faults below another field. What lies below the field from keeps the
// rest of its path. Any other fault is given at the field itself, with its own path in its cause.
func Moved(err error, from, to string) (moved shop.Faults) {
	faults, found := errors.AsType[shop.Faults](err)
	if !found && err != nil {
		faults = shop.Faults{{Code: shop.Conflict, Cause: err.Error()}}
	}
	for _, fault := range faults {
		if rest, below := strings.CutPrefix(fault.Path, from); below {
			fault.Path = strings.Trim(to+"."+strings.TrimPrefix(rest, "."), ".")
		} else {
			fault.Path, fault.Cause = to, fault.String()
		}
		moved = append(moved, fault)
	}
	return moved
}
