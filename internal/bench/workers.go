package bench

import (
	"fmt"

	"github.com/gamx-dev/gamx/solver/shop"
)

// readWorkers reads a flexible job shop of Hutter et al., in which each way to do an operation is a
// machine and a worker. Both count from 1.
func readWorkers(n *numbers) *shop.Instance {
	jobs := n.next("the number of jobs", 1, shop.MaxJobs)
	machines, workers := n.next("the number of machines", 1, shop.MaxOperations), n.next("the number of workers", 1, shop.MaxOperations)
	in := &shop.Instance{Machines: machinesFrom(1, machines)}
	for w := range workers {
		in.Resources = append(in.Resources, shop.Resource{Name: fmt.Sprint("w", w+1)})
	}
	for j := range jobs {
		job := shop.Job{Name: fmt.Sprint("j", j+1)}
		for range n.next("a job's number of operations", 1, shop.MaxOperations) {
			var operation shop.Operation
			for range n.next("an operation's number of machines", 1, machines) {
				machine := machineName(n.next("a machine", 1, machines))
				for range n.next("a machine's number of workers", 1, workers) {
					worker := in.Resources[n.next("a worker", 1, workers)-1].Name
					operation.Options = append(operation.Options, shop.Option{Machine: machine, Needs: []string{worker}, Duration: n.time()})
				}
			}
			job.Operations = append(job.Operations, operation)
		}
		in.Jobs = append(in.Jobs, job)
	}
	return in
}
