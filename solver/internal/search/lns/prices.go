package lns

import "github.com/gamx-dev/gamx/solver/internal/model"

const (
	// While jobs are late, any delay of a task of the mean weight costs delayPrice. Beyond the task's
	// slack it costs slackPrice more, less the share slackDiscount by the plan's end, where few jobs are left to suffer.
	delayPrice, slackPrice, slackDiscount = 0.17, 0.8, 0.8
)

// weighTasks gives each task the weight of the late jobs that wait for it, as in Morton and Pentico's bottleneck
// dynamics. A task passes its weight back to its job or its resource, or to both if they let it go at about one time.
func (n *reinserter) weighTasks() {
	g, nodes, weights := n.g, n.g.Nodes, n.weights
	clear(weights)
	for j := range g.Model.Jobs {
		if job := &g.Model.Jobs[j]; nodes[job.Last].End >= job.Due {
			weights[job.Last] = float64(job.Weight)
		}
	}
	sum, perTime := 0.0, 0.5/float64(n.blur)
	for i := len(g.Order) - 1; i >= 0; i-- {
		v := g.Order[i]
		node, weight := &nodes[v], weights[v]
		byJob := weight
		if node.Resource != model.None {
			byJob *= perTime * float64(max(0, min(2*n.blur, n.blur+nodes[v-1].End-nodes[node.Prev].End-node.Lead)))
		}
		if weights[v-1] += byJob; !g.Plain && nodes[v-1].End > g.Job(v).Ready && nodes[v-1].Kind == model.Boundary {
			weights[g.LatestPart(g.Job(v))] += byJob
		}
		weights[node.Prev] += weight - byJob
		sum += weight
	}
	g.Work += 2 * int64(len(g.Order))
	n.perWeight = delayPrice * float64(len(g.Order)) / max(1, sum)
	n.discount = slackPrice * slackDiscount / float64(1+g.Cost.Makespan)
}

// delayPrices returns what each step costs by which task v starts later, and what more each step beyond its slack does.
func (n *reinserter) delayPrices(v int32) (always, beyondSlack float64) {
	if !n.late {
		return 0, 1
	}
	return n.perWeight * n.weights[v], slackPrice - n.discount*float64(n.g.Nodes[v].Start())
}
