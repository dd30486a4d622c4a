package controllers

import (
	"context"
	"crypto/sha256"
	"errors"
	"slices"
	"sync"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/solver/shop"
)

// memo spares the passes of one run from repeating work. It can be lost at any time. Only the
// pass of its problem touches it.
type memo struct {
	run string
	// packed is the snapshot, kept compressed because a fleet has thousands.
	packed []byte
	// parts identifies the ConfigMaps that held it. An immutable one can be deleted and made again.
	parts []types.UID
	goal  planning.Goal
	size  size
	// verdicts has an entry for each solution that an island now shows.
	verdicts map[[sha256.Size]byte]verdict
	// best is the best checked solution so far, which pacing may not have let into the status yet.
	best *verdict
	// announced is the resourceVersion of each island's last report that got an event.
	announced map[int]string
}

func newMemo(run string, packed []byte, snapshot *storage.Snapshot) *memo {
	return &memo{
		run: run, packed: packed, goal: planning.GoalOf(&snapshot.Spec),
		size: sizeOf(&snapshot.Spec), announced: map[int]string{}, verdicts: map[[sha256.Size]byte]verdict{},
	}
}

func (p *pass) unpack(m *memo) (*storage.Snapshot, error) {
	if err := p.takeTurnIf(m.size.isLarge()); err != nil {
		return nil, err
	}
	return storage.UnpackSnapshot(m.packed)
}

type memos struct {
	mutex     sync.Mutex
	byProblem map[client.ObjectKey]*memo
}

func (m *memos) get(key client.ObjectKey, run string) *memo {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if found := m.byProblem[key]; found != nil && found.run == run {
		return found
	}
	return nil
}

func (m *memos) put(key client.ObjectKey, value *memo) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.byProblem == nil {
		m.byProblem = map[client.ObjectKey]*memo{}
	}
	m.byProblem[key] = value
}

func (m *memos) forget(key client.ObjectKey) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	delete(m.byProblem, key)
}

// recall returns the memo of the run in the status, if there is one to be had, and whether the
// stored snapshot is lost, without which no pod can start.
func (p *pass) recall(ctx context.Context, configMaps []metav1.PartialObjectMetadata) (m *memo, lost bool, err error) {
	run := p.problem.Status.Run
	m = p.memos.get(p.key(p.problem.Name), run.Name)
	if m != nil && hasParts(configMaps, m.parts) {
		return m, false, nil
	}
	stored, err := p.readMemo(ctx, run)
	switch {
	case isLost(err):
		return m, true, nil
	case err != nil:
		return nil, false, err
	case m != nil:
		m.parts = stored.parts
		return m, false, nil
	}
	p.memos.put(p.key(p.problem.Name), stored)
	return stored, false, nil
}

// memoOf returns the memo of a run whose snapshot exists.
func (p *pass) memoOf(ctx context.Context, run *v1alpha1.Run) (*memo, error) {
	if m := p.memos.get(p.key(p.problem.Name), run.Name); m != nil {
		return m, nil
	}
	return p.readMemo(ctx, run)
}

func (p *pass) readMemo(ctx context.Context, run *v1alpha1.Run) (*memo, error) {
	var parts []types.UID
	if err := p.takeTurnIf(run.SnapshotParts > 1); err != nil {
		return nil, err
	}
	packed, err := storage.Join(snapshotName(run.Name), storage.SnapshotKey, run.SnapshotParts, run.SnapshotDigest, func(name, key string) ([]byte, error) {
		part, err := p.readConfigMap(ctx, name)
		parts = append(parts, part.UID)
		return part.BinaryData[key], err
	})
	if err != nil {
		return nil, err
	}
	if err := p.takeTurnIf(storage.UnpacksBeyond(packed, largeText)); err != nil {
		return nil, err
	}
	snapshot, err := storage.UnpackSnapshot(packed)
	if err != nil {
		return nil, err
	}
	if holdsAnotherInstance(run, snapshot) {
		return nil, storage.DamagedError{Cause: errors.New("it holds another instance")}
	}
	m := newMemo(run.Name, packed, snapshot)
	m.parts = parts
	return m, nil
}

// publishedSchedule returns the schedule in the status, or nil.
func (p *pass) publishedSchedule(ctx context.Context) (*shop.Schedule, error) {
	status := &p.whole.Status
	if err := p.takeTurnIf(status.ScheduleRef != nil); err != nil {
		return nil, err
	}
	return storage.LoadSchedule(status, p.partReader(ctx))
}

func (p *pass) partReader(ctx context.Context) storage.PartReader {
	return func(name, key string) ([]byte, error) {
		part, err := p.readConfigMap(ctx, name)
		return part.BinaryData[key], err
	}
}

// readConfigMap does not ask for an owner, since a restored backup keeps scheduleRef but no UID.
func (p *pass) readConfigMap(ctx context.Context, name string) (*corev1.ConfigMap, error) {
	var configMap corev1.ConfigMap
	return &configMap, during("reading ConfigMap "+name, p.live.Get(ctx, p.key(name), &configMap))
}

func hasParts(configMaps []metav1.PartialObjectMetadata, parts []types.UID) bool {
	for _, uid := range parts {
		if !slices.ContainsFunc(configMaps, func(c metav1.PartialObjectMetadata) bool { return c.UID == uid }) {
			return false
		}
	}
	return true
}

// isLost reports whether reading stored parts failed in a way that no retry mends.
func isLost(err error) bool {
	_, damaged := errors.AsType[storage.DamagedError](err)
	return damaged || apierrors.IsNotFound(err)
}
