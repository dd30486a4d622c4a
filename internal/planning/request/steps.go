package request

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/solver/shop"
)

// CountSteps returns pins that name steps by a table's numbers with the steps' counts instead.
func CountSteps(pins []shop.Pin, instance *shop.Instance) ([]shop.Pin, error) {
	if len(pins) == 0 {
		return pins, nil
	}
	pins, routings := slices.Clone(pins), routingsOf(instance)
	for i, pin := range pins {
		var numbers []string
		for _, operation := range routings[pin.Job] {
			numbers = append(numbers, operation.Labels["step"])
		}
		if step, found := draft.StepOf(routings[pin.Job], strconv.Itoa(int(pin.Step))); found {
			pins[i].Step = int32(step)
		} else if len(numbers) > 0 && !slices.Contains(numbers, "") {
			return nil, shop.Refuse(shop.OutOfRange, "spec.pinned", "%d is not among the steps of job %q, which are %s", pin.Step, pin.Job, source.Few(numbers, 20, strings.Clone))
		}
	}
	return pins, nil
}

func routingsOf(instance *shop.Instance) map[string][]shop.Operation {
	return (&draft.Shop{Instance: *cmp.Or(instance, &shop.Instance{})}).Routings()
}
