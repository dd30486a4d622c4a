package storage

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/solver/shop"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestAScheduleLargerThanAConfigMapComesBackWhole(t *testing.T) {
	random, want := rand.New(rand.NewPCG(1, 2)), &shop.Schedule{}
	for range 10_000 {
		name := make([]byte, 200)
		for i := range name {
			name[i] = byte('a' + random.IntN(26))
		}
		want.Operations = append(want.Operations, shop.ScheduledOperation{Job: string(name), Step: 1, End: 0.001})
	}
	packed, err := PackSchedule(want)
	must(t, err)
	parts := Split(packed)
	if len(parts) != 2 {
		t.Fatalf("there are %d parts, want 2", len(parts))
	}
	stored := map[string][]byte{"plan/key": parts[0], "plan-1/key": parts[1]}
	status := &v1alpha1.SchedulingProblemStatus{ScheduleRef: &v1alpha1.ScheduleRef{Name: "plan", Key: "key", Parts: 2}}
	read := func(configMap, key string) ([]byte, error) { return stored[configMap+"/"+key], nil }
	got, err := LoadSchedule(status, read)
	must(t, err)
	if !reflect.DeepEqual(got.Operations, want.Operations) {
		t.Error("the schedule changed")
	}

	stored["plan-1/key"] = bytes.ToUpper(parts[1])
	if _, err := LoadSchedule(status, read); !errors.As(err, &DamagedError{}) {
		t.Errorf("a changed part gives %v, want DamagedError", err)
	}
}

func TestASnapshotOfALaterVersionIsRefused(t *testing.T) {
	packed, err := pack(&Snapshot{Version: snapshotVersion + 1, Spec: v1alpha1.SchedulingProblemSpec{Instance: &shop.Instance{}}})
	must(t, err)
	if _, err := UnpackSnapshot(packed); err == nil || !strings.Contains(err.Error(), "version 2") {
		t.Errorf("got %v, want a refusal that names the version", err)
	}
}
