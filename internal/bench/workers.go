package bench

import (
	"fmt"

	"github.com/gamx-dev/gamx/internal/input/benchmark"
	"github.com/gamx-dev/gamx/solver/shop"
)

// readWorkers reads a flexible job shop of Hutter et al., in which each way to do an operation is a
// machine and a worker. Both count from 1.
func readWorkers(n *benchmark.Cursor) (*shop.Instance, error) {
	jobs := n.Whole("the number of jobs", 1, shop.MaxJobs)
	machines, workers := n.Whole("the number of machines", 1, shop.MaxOperations), n.Whole("the number of workers", 1, shop.MaxOperations)
	in := &shop.Instance{Machines: machinesFrom(1, machines)}
	for w := range workers {
		in.Resources = append(in.Resources, shop.Resource{Name: fmt.Sprint("w", w+1)})
	}
	for j := range jobs {
		job := shop.Job{Name: fmt.Sprint("j", j+1)}
		for range n.Whole("a job's number of operations", 1, shop.MaxOperations) {
			var operation shop.Operation
			for range n.Whole("an operation's number of machines", 1, machines) {
				machine := machineName(n.Whole("a machine", 1, machines))
				for range n.Whole("a machine's number of workers", 1, workers) {
					worker := in.Resources[n.Whole("a worker", 1, workers)-1].Name
					operation.Options = append(operation.Options, shop.Option{Machine: machine, Needs: []string{worker}, Duration: n.Time("a time")})
				}
			}
			job.Operations = append(job.Operations, operation)
		}
		in.Jobs = append(in.Jobs, job)
	}
	return in, nil
}
