package gantt

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// dueRow marks the due dates that are met, or those that are missed. Two rows, and not two
// colours, tell them apart.
type dueRow struct {
	Label string
	Late  bool
	Marks []due
}

// due is the jobs that are due at one moment.
type due struct {
	Jobs []*job
	// Label and Code name the first, and count the others.
	Label, Code string
	// Room is the distance to the next mark, which a label may take.
	At, Room float64
	// Beyond says that the date lies past the end of the axis.
	Beyond bool
}

func (c *chart) dueRows() (rows []dueRow) {
	for _, r := range []dueRow{{Label: "due, on time"}, {Label: "due, late", Late: true}} {
		moments := map[float64][]*job{}
		for _, job := range c.Jobs {
			if job.Due != nil && !job.Finished && (job.Tardiness > 0) == r.Late {
				moments[c.at(*job.Due)] = append(moments[c.at(*job.Due)], job)
			}
		}
		sorted := append(slices.Sorted(maps.Keys(moments)), 1)
		for i, at := range sorted[:len(moments)] {
			jobs := moments[at]
			slices.SortStableFunc(jobs, func(a, b *job) int { return cmp.Compare(*a.Due, *b.Due) })
			first, others := jobs[0], ""
			if len(jobs) > 1 {
				others = fmt.Sprintf(" +%d", len(jobs)-1)
			}
			r.Marks = append(r.Marks, due{Jobs: jobs, Label: first.Label + others, Code: first.Code + others, At: at, Room: sorted[i+1] - at, Beyond: *first.Due > c.to})
		}
		if len(r.Marks) > 0 {
			rows = append(rows, r)
		}
	}
	return rows
}

// First is the job whose colour the mark has.
func (d due) First() *job { return d.Jobs[0] }

func (d due) Tip() string {
	const listed = 10
	lines := []string{"Due date"}
	for _, job := range d.Jobs[:min(listed, len(d.Jobs))] {
		lines = append(lines, job.Label+": "+job.againstDue())
	}
	if more := len(d.Jobs) - listed; more > 0 {
		lines = append(lines, fmt.Sprintf("and %d more", more))
	}
	return strings.Join(lines, "\n")
}
