//go:build fleet

package fleet

import (
	"fmt"
	"sync"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/test/internal/cluster"
)

// Real pods go through a quota of two. Left to the Job controller's back-off, the later ones would wait for minutes.
func TestQuota(t *testing.T) {
	const count = 24
	c := cluster.Connect(t)
	c.Install(cluster.Chart)
	c.Leader()
	ns := c.NewNamespace()
	ns.SetQuota(corev1.ResourcePods, "2")
	var (
		mutex sync.Mutex
		ends  []time.Time
		jobs  int
	)
	cluster.OnChange(ns, &v1alpha1.SchedulingProblem{}, func(before, after *v1alpha1.SchedulingProblem) {
		mutex.Lock()
		defer mutex.Unlock()
		if before != nil && !before.Status.Phase.Finished() && after.Status.Phase.Finished() {
			ends = append(ends, time.Now())
		}
	})
	cluster.OnChange(ns, &batchv1.Job{}, func(before, _ *batchv1.Job) {
		mutex.Lock()
		defer mutex.Unlock()
		if before == nil {
			jobs++
		}
	})
	began, problems := time.Now(), make([]*v1alpha1.SchedulingProblem, count)
	for i := range problems {
		problems[i] = ns.Problem(fmt.Sprint("second-", i), 1)
		ns.Create(problems[i])
	}
	for _, p := range problems {
		ns.AwaitSolved(p)
	}
	ns.AwaitNoPods(problems[count-1])

	mutex.Lock()
	defer mutex.Unlock()
	// The very first pair also waits for all problems to be created, which would flatter the rest.
	pace, all := ends[5].Sub(ends[1]).Seconds()/2, ends[len(ends)-1].Sub(began).Seconds()
	first := ends[1].Sub(began).Seconds()
	t.Logf("%d problems took %.1f s and %d Jobs. The first pair took %.1f s and the next two %.1f s each, so that is %.2f times what they predict",
		count, all, jobs, first, pace, all/(first+pace*(count/2-1)))
	// A count fails where a time would only be noisy. Left to the back-off, each problem has its one Job.
	if jobs < count+count/4 {
		t.Error("the problems that waited got no new Job when room came")
	}
	if jobs > 6*count {
		t.Error("each pod that ends has many problems try for its room")
	}
}
