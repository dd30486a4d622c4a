package controllers

import (
	"context"
	"errors"
	"slices"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/run/storage"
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
	verdicts verdicts
	// best is the best checked solution so far, which pacing may not have let into the status yet.
	best *verdict
	// announced is the resourceVersion of each island's last report that got an event.
	announced map[int]string
}

func newMemo(run string, packed []byte, snapshot *storage.Snapshot, parts []types.UID) *memo {
	return &memo{
		run: run, packed: packed, parts: parts, goal: planning.GoalOf(&snapshot.Spec),
		size: sizeOf(&snapshot.Spec), announced: map[int]string{}, verdicts: verdicts{},
	}
}

func (p *pass) snapshotOf(ctx context.Context, run *v1alpha1.Run) (*storage.Snapshot, error) {
	m, err := p.memoOf(ctx, run)
	if err != nil {
		return nil, err
	}
	if err := p.takeTurnIf(m.size.isLarge()); err != nil {
		return nil, err
	}
	return storage.UnpackSnapshot(m.packed)
}

// remembered returns the memo of a run of the pass's problem, or nil.
func (p *pass) remembered(run string) *memo {
	if found, ok := p.memos.Load(p.key(p.problem.Name)); ok && found.(*memo).run == run {
		return found.(*memo)
	}
	return nil
}

// recall returns the memo of the run in the status, if there is one to be had, and whether the
// stored snapshot is lost, without which no pod can start.
func (p *pass) recall(ctx context.Context, configMaps []metav1.PartialObjectMetadata) (m *memo, lost bool, err error) {
	run := p.problem.Status.Run
	m = p.remembered(run.Name)
	gone := func(part types.UID) bool {
		return !slices.ContainsFunc(configMaps, func(c metav1.PartialObjectMetadata) bool { return c.UID == part })
	}
	if m != nil && !slices.ContainsFunc(m.parts, gone) {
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
	p.memos.Store(p.key(p.problem.Name), stored)
	return stored, false, nil
}

// memoOf returns the memo of a run whose snapshot exists.
func (p *pass) memoOf(ctx context.Context, run *v1alpha1.Run) (*memo, error) {
	if m := p.remembered(run.Name); m != nil {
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
	return newMemo(run.Name, packed, snapshot, parts), nil
}

// readConfigMap does not ask for an owner, since a restored backup keeps scheduleRef but no UID.
func (p *pass) readConfigMap(ctx context.Context, name string) (*corev1.ConfigMap, error) {
	var configMap corev1.ConfigMap
	return &configMap, during("reading ConfigMap "+name, p.live.Get(ctx, p.key(name), &configMap))
}

// isLost reports whether reading stored parts failed in a way that no retry mends.
func isLost(err error) bool {
	_, damaged := errors.AsType[storage.DamagedError](err)
	return damaged || apierrors.IsNotFound(err)
}
