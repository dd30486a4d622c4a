//go:build e2e

package e2e

import (
	"errors"
	"reflect"
	"strings"
	"sync/atomic"
	"testing"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/internal/output/plan/plantest"
	runcluster "github.com/gamx-dev/gamx/internal/run/cluster"
	"github.com/gamx-dev/gamx/solver/shop"
	"github.com/gamx-dev/gamx/test/internal/cluster"
	"github.com/gamx-dev/gamx/test/internal/manual"
)

// killOperator spares the test the kubelet's back-off and the lease's expiry.
func killOperator(ns *cluster.Namespace, leader *corev1.Pod) *corev1.Pod {
	ns.Must(ns.Refresh(leader))
	ns.Signal(leader, "KILL")
	ns.Must(ns.Client.Delete(ns.Context(), leader, client.GracePeriodSeconds(0)))
	ns.Run("kubectl", "delete", "lease/gamx-operator", "-n", cluster.OperatorNamespace)
	return ns.Leader(leader.Name)
}

func awaitObjectOfPlan(ns *cluster.Namespace, kind, plan string) {
	ns.Eventually("a "+kind+" of "+plan, func() error {
		var list metav1.PartialObjectMetadataList
		list.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind(kind + "List"))
		if err := ns.Client.List(ns.Context(), &list, client.InNamespace(ns.Name), client.MatchingLabels{v1alpha1.LabelPlan: plan}); err != nil || len(list.Items) > 0 {
			return err
		}
		return errors.New("there is none")
	})
}

func TestTheHistoryOfAPlantOf1000Orders(t *testing.T) {
	ns := alone(t)
	page := manual.Open(t, "docs/history.md").In(ns.Name)
	plant := &v1alpha1.SchedulingProblem{}
	ns.Must(yaml.Unmarshal([]byte(ns.Run("bin/gamx", "generate", "plant", "works", "1000", "1", "--time-limit", "2s")), plant))
	plant.ObjectMeta = ns.Meta("plant")
	ns.Create(plant)
	replanWithKills(t, ns, page, plant)
	expectText(t, page.Follow("List and compare plans"), "FirstRun", "InputChanged", "SpecChanged", "plant-2: feasible")
	expectText(t, page.Follow("Read the input"), plant.Spec.Instance.Clock.Start)
	expectSameActivities(t, ns, "plant-1")
	restore(t, ns, page, plant, printDayAsViewer(t, ns, page))
	ns.Delete(plant)
	ns.AwaitGone(plant)
}

// replanWithKills has each run lose the real operator at another stage. The controller's tests fail each single write.
func replanWithKills(t *testing.T, ns *cluster.Namespace, page *manual.Page, p *v1alpha1.SchedulingProblem) {
	leader := ns.Leader()
	edit := func(change func()) func() { return func() { ns.Patch(p, change) } }
	var schedules []*shop.Schedule
	for _, step := range []struct{ edit, killAt func() }{
		{func() {}, func() { ns.Await(p, "to have a run", func() bool { return p.Status.Run != nil }) }},
		{edit(func() { p.Spec.Instance.Jobs[999].Weight = new(100.0) }), func() { awaitObjectOfPlan(ns, v1alpha1.SchedulingPlanPartKind, "plant-2") }},
		{edit(func() { p.Spec.FrozenUntil = new(shop.Time(240)) }), func() { awaitObjectOfPlan(ns, v1alpha1.SchedulingPlanKind, "plant-3") }},
		{edit(func() { p.Spec.FrozenUntil = new(shop.Time(480)) }), func() {}},
		{func() { page.Follow("Start from an earlier plan, or from none") }, func() { ns.Await(p, "to have a pod", func() bool { return p.Status.StartTime != nil }) }},
	} {
		step.edit()
		step.killAt()
		leader = killOperator(ns, leader)
		schedules = append(schedules, ns.AwaitSolved(p))
	}
	ns.Must(shop.CheckFrozen(p.Spec.Instance, schedules[0], 480, schedules[4]))
	if moved := shop.Moved(schedules[0], schedules[4]); int(*p.Status.MovedEntries) != moved {
		t.Errorf("%d entries have moved, and %d from the first plan", *p.Status.MovedEntries, moved)
	}

	var plans v1alpha1.SchedulingPlanList
	ns.Must(ns.Client.List(ns.Context(), &plans, client.InNamespace(ns.Name)))
	reader, err := runcluster.New(ns.Config, ns.Name)
	ns.Must(err)
	parts := 0
	for i, plan := range plans.Items[:min(len(plans.Items), len(schedules))] {
		record, err := reader.Record(ns.Context(), plan.Name)
		ns.Must(err)
		if parts += int(plan.Spec.Parts); plan.Spec.Detail != v1alpha1.DetailFull || !reflect.DeepEqual(record.Status.Schedule, schedules[i]) {
			t.Errorf("%s, with the detail %s, is not the schedule that was published", plan.Name, plan.Spec.Detail)
		}
	}
	if stored := strings.Count(ns.Kubectl("get", "splanpart", "--no-headers"), "\n"); len(plans.Items) != len(schedules) || stored != parts {
		t.Errorf("there are %d plans and %d parts, of which %d are theirs", len(plans.Items), stored, parts)
	}
}

// bind returns once a user has a role in the namespace.
func bind(ns *cluster.Namespace, user, role string) {
	ns.Kubectl("create", "rolebinding", user, "--clusterrole="+role, "--user="+user)
	ns.Eventually("the role to apply", func() error {
		if !may(ns, user, "list", "splanpart") {
			return errors.New("it does not")
		}
		return nil
	})
}

// printDayAsViewer solves a problem from a ConfigMap, whose mill pauses over the weekend in which the clocks go forward.
func printDayAsViewer(t *testing.T, ns *cluster.Namespace, page *manual.Page) *v1alpha1.SchedulingProblem {
	instance, _ := plantest.Plant()
	text, err := yaml.Marshal(instance)
	ns.Must(err)
	ns.Create(&corev1.ConfigMap{ObjectMeta: ns.Meta("orders"), Data: map[string]string{"week.yaml": string(text)}})
	p := ns.Problem("week", 1)
	p.Spec.Instance, p.Spec.InstanceFrom = nil, &v1alpha1.InstanceSource{ConfigMapKeyRef: v1alpha1.ConfigMapKeyRef{Name: "orders", Key: "week.yaml"}}
	p.Spec.Pinned = []shop.Pin{{Job: "case", Step: 1, Start: new(shop.Time(0))}, {Job: "rotor", Step: 1, Start: new(shop.Time(320))}}
	ns.Create(p)
	ns.AwaitSolved(p)
	if made := p.Status.Plan; made.Version == "" || made.Threads != 1 {
		t.Errorf("it was made by %q with %d threads", made.Version, made.Threads)
	}
	bind(ns, "mes", "gamx-viewer")
	if may(ns, "mes", "get", "configmaps") || may(ns, "mes", "delete", "splan") {
		t.Error("a viewer can read ConfigMaps, or delete a plan")
	}
	want := "2027-03-26T11:20:00+01:00\t2027-03-29T07:00:00+02:00\tOperation\trotor\t1\n2027-03-26T14:00:00+01:00\t2027-03-29T06:00:00+02:00\tPause\trotor\t1\n"
	if got := page.Follow("The dated list", "sp/plant", "sp/week", "kubectl", "kubectl --as=mes"); got != want {
		t.Errorf("the mill's Monday is:\n%swant:\n%s", got, want)
	}
	return p
}

// restore deletes the namespace between its dump and a planner's apply.
func restore(t *testing.T, ns *cluster.Namespace, page *manual.Page, problems ...*v1alpha1.SchedulingProblem) {
	// With the first plan, which the spec names, that leaves two.
	ns.Patch(problems[0], func() { problems[0].Spec.HistoryLimit = new(int32(2)) })
	ns.Eventually("the others to go", func() error {
		if left := ns.Kubectl("get", "splan,splanpart", "--no-headers", "-l", v1alpha1.LabelPlan+" in (plant-2,plant-3,plant-4)"); left != "" {
			return errors.New(left)
		}
		return nil
	})
	results := func() (all []any) {
		for _, p := range problems {
			schedule := ns.AwaitSolved(p)
			all = append(all, schedule, p.Status.Plan.PlanHeader, p.Status.BestMakespan)
		}
		return append(all, ns.Kubectl("get", "splan", "-o", "jsonpath={.items[*].spec.digest}"), ns.Kubectl("get", "splanpart", "-o", "name"))
	}
	before := results()
	page.Follow("Back up")
	ns.Run("kubectl", "delete", "--timeout=3m", "namespace", ns.Name)
	ns.Run("kubectl", "create", "namespace", ns.Name)
	var jobs atomic.Int32
	cluster.OnChange(ns, &batchv1.Job{}, func(_, _ *batchv1.Job) { jobs.Add(1) })
	bind(ns, "planner", "edit")
	page.Follow("Restore", "kubectl", "kubectl --as=planner")
	if !reflect.DeepEqual(results(), before) || jobs.Load() > 0 {
		t.Errorf("with %d changes to Jobs, the plans are:\n%s", jobs.Load(), ns.Kubectl("get", "sp,splan"))
	}
}

// expectSameActivities compares the list in a plan's objects with the one that the command writes.
func expectSameActivities(t *testing.T, ns *cluster.Namespace, plan string) {
	t.Helper()
	stored := ns.Pipe(ns.Kubectl("get", "splan,splanpart", "-l", v1alpha1.LabelPlan+"="+plan, "-o", "json"), "jq", "-S", "[.items[].spec.activities[]?]")
	written := ns.Pipe(ns.Run("bin/gamx", "convert", "-n", ns.Name, "splan/"+plan, "-o", "activities"), "jq", "-S", ".activities")
	if stored != written || len(stored) < 100 {
		t.Errorf("the plan lists %.500s, and the command %.500s", stored, written)
	}
}

func TestUnderAQuotaOfOneConfigMapALargePlanIsMadeLostAndReplanned(t *testing.T) {
	ns := together(t)
	ns.SetQuota("count/configmaps", "2") // The other is kube-root-ca.crt.
	p := ns.Problem("large", cluster.Forever)
	p.Spec.Instance, p.Spec.TargetMakespan = shopgen.Plant(1, shopgen.Size{Jobs: 250, Steps: 10, Machines: 10, Vehicles: 5}), new(shop.Time(1e9))
	schedule := ns.AwaitSolved(ns.Start(p))

	ns.Kubectl("delete", "configmap", p.Status.ScheduleRef.Name)
	awaitEvent(ns, p, v1alpha1.ReasonPlanLost)
	ns.Await(p, "to have its ConfigMap again", func() bool { return p.Status.ScheduleRef != nil && len(ns.ConfigMaps(p)) == 1 })
	ns.Kubectl("delete", "splan/large-1")
	awaitObjectOfPlan(ns, v1alpha1.SchedulingPlanKind, "large-1")
	if !reflect.DeepEqual(ns.AwaitSolved(p), schedule) || p.Status.Run.Number != 1 {
		t.Errorf("after run %d the schedule is another", p.Status.Run.Number)
	}

	ns.Patch(p, func() { p.Spec.FrozenUntil = new(shop.Time(100)) })
	ns.Must(shop.CheckFrozen(p.Spec.Instance, schedule, 100, ns.AwaitSolved(p)))
}
