package formats

import (
	"github.com/gamx-dev/gamx/internal/input/orders"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/solver/shop"
)

// ReadSheet reads a table of orders as [Read] does. It returns which row became which step, and the operations of each job.
func ReadSheet(file source.File, options source.Options) (*orders.Report, map[string][]shop.Operation, error) {
	r := read(file.Place(), nil, options, func(r *reading) error { return r.readOrders(file) })
	if _, err := r.result(); err != nil {
		return nil, nil, err
	} else if r.report == nil {
		return nil, nil, file.Place().Errorf("is no table of orders")
	}
	return r.report, r.Routings(), nil
}
