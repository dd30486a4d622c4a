package bench

import (
	"fmt"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/benchmark"
	"github.com/gamx-dev/gamx/solver/shop"
)

// readAssembly reads a flexible job shop of Birgin et al., whose operations form a graph that may
// fork and join. Operations and machines count from 0.
func readAssembly(n *benchmark.Cursor) (*shop.Instance, error) {
	count := n.Whole("the number of operations", 1, shop.MaxOperations)
	arcs, machines := n.Whole("the number of arcs", 0, 10*shop.MaxOperations), n.Whole("the number of machines", 1, shop.MaxOperations)
	nodes := make([]node, count)
	for range arcs {
		from, to := n.Whole("an arc's first operation", 0, count-1), n.Whole("an arc's second operation", 0, count-1)
		if !slices.Contains(nodes[from].after, to) {
			nodes[from].after, nodes[to].before = append(nodes[from].after, to), append(nodes[to].before, from)
		}
	}
	for v := range nodes {
		for range n.Whole("an operation's number of machines", 1, machines) {
			nodes[v].options = append(nodes[v].options, shop.Option{Machine: machineName(n.Whole("a machine", 0, machines-1)), Duration: n.Time("a time")})
		}
	}
	in := &shop.Instance{Machines: machinesFrom(0, machines), Jobs: chains(nodes)}
	if v := slices.IndexFunc(nodes, func(v node) bool { return v.job == "" }); v >= 0 {
		return in, fmt.Errorf("the arcs lead from operation %d back to it", v)
	}
	return in, nil
}

type node struct {
	before, after []int
	options       []shop.Option
	job           string
}

// chains makes a job of each path with no fork or join inside it, named after its first operation.
// Every other arc then leads from the end of one job to the beginning of another, as After does.
func chains(nodes []node) []shop.Job {
	continues := func(v int) bool { return len(nodes[v].before) == 1 && len(nodes[nodes[v].before[0]].after) == 1 }
	var jobs []shop.Job
	var firsts []int
	for first := range nodes {
		if continues(first) {
			continue
		}
		job := shop.Job{Name: fmt.Sprint("from-", first)}
		for v := first; ; v = nodes[v].after[0] {
			nodes[v].job, job.Operations = job.Name, append(job.Operations, shop.Operation{Options: nodes[v].options})
			if len(nodes[v].after) != 1 || !continues(nodes[v].after[0]) {
				break
			}
		}
		jobs, firsts = append(jobs, job), append(firsts, first)
	}
	for j, first := range firsts {
		for _, v := range nodes[first].before {
			jobs[j].After = append(jobs[j].After, nodes[v].job)
		}
	}
	return jobs
}
