package storage

import (
	"errors"
	"fmt"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/solver"
)

const (
	// SnapshotKey is the entry of a ConfigMap's binaryData that holds a packed snapshot.
	SnapshotKey = "snapshot.json.gz"

	snapshotVersion = 1
)

// Snapshot is the input of a run. Its pods search it, and the operator checks their reports
// against it.
type Snapshot struct {
	Version int `json:"version"`
	// Spec has only the fields that affect solving. It holds the instance itself, and its
	// InitialSchedule is the previous schedule, wherever that came from.
	Spec v1alpha1.SchedulingProblemSpec `json:"spec"`
	// Head is a solution of this same input that an earlier run had reached.
	Head solver.Solution `json:"head,omitempty"`
	// OfStudy says that the result is compared with others, and so must not depend on an eviction.
	OfStudy bool `json:"ofStudy,omitempty"`
}

// IsSnapshot is so for the source of a study's run. Its snapshot has the instance, the floor and the schedule to start from.
func IsSnapshot(from *v1alpha1.InstanceSource) bool {
	return from != nil && from.ConfigMapKeyRef.Key == SnapshotKey
}

// Pack returns the snapshot as gzipped JSON.
func (s Snapshot) Pack() ([]byte, error) {
	s.Version = snapshotVersion
	return pack(&s)
}

// UnpackSnapshot is the inverse of [Snapshot.Pack].
func UnpackSnapshot(packed []byte) (*Snapshot, error) {
	snapshot, err := unpack[Snapshot](packed)
	switch {
	case err != nil:
		return nil, err
	case snapshot.Version != snapshotVersion:
		return nil, DamagedError{fmt.Errorf("it has version %d, and this program reads version %d", snapshot.Version, snapshotVersion)}
	case snapshot.Spec.Instance == nil:
		return nil, DamagedError{errors.New("it has no instance")}
	}
	return snapshot, nil
}
