package controllers

import (
	"os"
	"testing"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/solver/shop"
)

// The files in testdata/v1alpha1 are objects as a cluster holds them: one run with every feature,
// while it goes on and after it. An upgrade meets such objects, so add samples, but never make
// these again.

func sample(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/v1alpha1/" + name)
	must(t, err)
	return data
}

func sampleObject[T v1alpha1.SchedulingProblem | v1alpha1.Island](t *testing.T, name string) *T {
	t.Helper()
	object := new(T)
	must(t, yaml.UnmarshalStrict(sample(t, name), object))
	return object
}

func TestAStoredRunIsRecognisedAndNotStartedAgain(t *testing.T) {
	p := sampleObject[v1alpha1.SchedulingProblem](t, "running.yaml")
	equal(t, "inputDigest", requestDigest(&p.Spec, p.Spec.Objective)+"."+inputDigest(&p.Spec, nil), p.Status.Run.InputDigest)
	equal(t, "settingsDigest", settingsDigest(p), p.Status.Run.SettingsDigest)
	equal(t, "the run's name", runName(p, p.Status.Run.Number, p.Status.Run.InputDigest), p.Status.Run.Name)
}

func TestTheDigestsOfAFileAndOfAConfigurationStayAsTheyWereStored(t *testing.T) {
	from := &v1alpha1.InstanceSource{ConfigMapKeyRef: v1alpha1.ConfigMapKeyRef{Name: "shop", Key: "routing.csv"}, Vehicles: new(int32(2)), TravelKey: "travel.csv"}
	equal(t, "the request", requestDigest(&spec{InstanceFrom: from}, shop.Makespan), "9d99cd4e05da3fef42b8bc44")
	files := &corev1.ConfigMap{Data: map[string]string{"routing.csv": routing}, BinaryData: map[string][]byte{"travel.csv": {0xff}}}
	equal(t, "the files", inputDigest(&spec{InstanceFrom: from}, files), "e39c46bd2e4034d0d47d8a49")
	equal(t, "the configuration", configDigest(Config{Image: "localhost/gamx:latest", PullPolicy: "Never"}), "668eeb0430e4488ddf628f97")
}

func TestStoredSolutionsStillDecodeAgainstTheirSnapshot(t *testing.T) {
	snapshot, err := storage.UnpackSnapshot(sample(t, storage.SnapshotKey))
	must(t, err)
	run := migrated(sampleObject[v1alpha1.SchedulingProblem](t, "running.yaml"))
	equal(t, "another instance in the snapshot", holdsAnotherInstance(run, snapshot), false)
	report := sampleObject[v1alpha1.Island](t, "island.yaml").Status
	must(t, judge(snapshot, report.Solution).against(report).err)

	status := sampleObject[v1alpha1.SchedulingProblem](t, "running.yaml").Status
	published, _ := planning.Score(&status)
	equal(t, "the score of status.run.best", judge(snapshot, status.Run.Best).Score, published)
}

func TestStoredSchedulesStillLoadAndPassTheirCheck(t *testing.T) {
	p := sampleObject[v1alpha1.SchedulingProblem](t, "solved.yaml")
	published, _ := planning.Score(&p.Status)
	for _, ref := range []*v1alpha1.ScheduleRef{nil, {Name: "any", Key: storage.ScheduleKey}} {
		p.Status.ScheduleRef = ref
		schedule, err := storage.LoadSchedule(&p.Status, func(_, key string) ([]byte, error) { return sample(t, key), nil })
		must(t, err)
		score, err := shop.Check(p.Spec.Instance, schedule)
		must(t, err)
		equal(t, "the score", score, published)
	}
}
