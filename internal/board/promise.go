package board

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/output/explain"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/solver/shop"
)

// promiseRequest has a file of orders, or else one order of a product or like another.
type promiseRequest struct {
	upload
	Order struct {
		shop.Job
		Like string `json:"like"`
	} `json:"order"`
}

// promise asks twice, so that the date which harms nobody stands beside the rush.
func (b *Board) promise(r promiseRequest) error {
	inquiry := planning.Inquiry{File: r.file, Options: formats.Options{Today: time.Now(), Spell: onThePage}, Jobs: []shop.Job{r.Order.Job}}
	if r.UseProfile {
		inquiry.Options.Profile = b.profile()
	}
	if like, found := b.shown.OrderLike(r.Order.Like, r.Order.Name); found {
		inquiry.Jobs[0] = like
	}
	if r.file == nil && b.checked.Job(r.Order.Name) != nil {
		return shop.Refuse(shop.Duplicate, "name", "the plan has an order of this name")
	}
	clock := b.checked.Clock
	b.ask("Finding a date", 0, nil, func(ctx context.Context, p planning.Problem, report func(progress)) (string, []answer, error) {
		var found []answer
		for i, title := range []string{"If no other order may get late", "As a rush order"} {
			report(progress{Done: i, Of: 2})
			inquiry.Rush = i > 0
			promised, solved, err := p.Promise(ctx, inquiry)
			if errors.Is(err, context.Canceled) && found != nil {
				break
			} else if err != nil {
				return "", nil, err
			}
			if a := promisedAnswer(title, clock, promised, solved); found == nil || !slices.Equal(a.Remarks, found[0].Remarks) {
				found = append(found, a)
			}
		}
		return "New work starts at " + clock.Moment(planning.Request(&p.Spec).Present()) + " or later. If that is not now, set the time on the plan first.", found, nil
	})
	return nil
}

func promisedAnswer(title string, clock plan.Clock, promised explain.Promise, solved planning.Problem) answer {
	a, last := answer{Title: title, problem: solved}, shop.Time(0)
	for _, order := range promised.Orders {
		if last = max(last, *order.Complete); len(a.Remarks) < namedOrders {
			a.Remarks = append(a.Remarks, fmt.Sprintf("%s is complete at %s.", order.Name, clock.Moment(*order.Complete)))
		}
	}
	a.Verdict = clock.Moment(last)
	return a
}
