// Package board serves the planning board to one person's browser. It keeps a draft, and its versions for
// undo, beside a [Home] in which plans are published. All planning is package planning's.
package board

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"sync"

	"github.com/gamx-dev/gamx/internal/input/manifest"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/wholefile"
)

const (
	maxUndo = 50
	// baseAnnotation holds, in the draft's file, the published version that the draft began from.
	baseAnnotation = "gamx.dev/draft-of"
)

// errStale refuses a change that was meant for a draft which is no more.
var errStale = errors.New("the draft has just been changed in another tab or in its file, so this was not done: look at it, and try again")

// Board is the state that all tabs share.
type Board struct {
	home Home
	// folder holds the draft and the profile.
	folder string
	// searches ends with the server, and running counts the searches that it has to wait for.
	searches context.Context
	running  sync.WaitGroup
	// looking guards the home. It is taken before mu. A cluster that hangs holds only this one, unless a draft is being published.
	looking sync.Mutex

	mu        sync.Mutex
	published Published
	// start is what a draft begins from, and official its plan if that is the published one as it stands.
	start    version
	official *plan.Plan
	// unplannable says why a published problem gives no start.
	unplannable string
	// shown is zero in an empty home.
	shown        version
	checked      *plan.Plan
	undos, redos []version
	// revision counts the changes to all of the above.
	revision int
	effect   *effect
	// beforeOrders is the plan that the last export has replaced, or nil.
	beforeOrders *plan.Plan
	// drawn is the view of the plan, or nil until a tab asks for it.
	drawn *planView
	// saved is the draft's file as it was last read or written. Refused is a later one, and unreadable what is wrong with that.
	saved, refused []byte
	unreadable     error
	search         *search
	answers        answers
}

// version is one state of the draft.
type version struct {
	planning.Problem
	// base is the published version that it began from, and done says how it came about.
	base, done string
}

// Open reads the home and the draft. Searches end with the context.
func Open(ctx context.Context, home Home, folder string) *Board {
	b := &Board{home: home, folder: folder, searches: ctx}
	b.look(ctx)
	b.undos, b.effect = nil, nil
	return b
}

// isDraft is false for the published plan itself, and for none.
func (b *Board) isDraft() bool {
	return b.checked != nil && (b.official == nil || b.shown.SchedulingProblem != b.start.SchedulingProblem)
}

func (b *Board) draft() planning.Draft {
	return planning.Draft{Problem: b.shown.Problem, Checked: b.checked}
}

// look takes in what others have written, unless that is being done already.
func (b *Board) look(ctx context.Context) {
	if !b.looking.TryLock() {
		return
	}
	defer b.looking.Unlock()
	published := b.home.Look(ctx)
	b.mu.Lock()
	defer b.mu.Unlock()
	b.follow(published)
	b.readDraft()
}

// follow shows a newly published plan, unless there is a draft.
func (b *Board) follow(published Published) {
	if published.Problem.SchedulingProblem != b.published.Problem.SchedulingProblem {
		var start planning.Draft
		own, err := false, error(nil)
		if published.Problem.SchedulingProblem != nil {
			start, own, err = published.Problem.AsDraft(b.searches)
		}
		b.start, b.official, b.drawn = version{Problem: start.Problem, done: "Took the published plan"}, nil, nil
		if b.revision++; own {
			b.official = start.Checked
		}
		if b.saved == nil {
			b.show(b.start, start.Checked, "The published plan has changed")
		}
		if b.unplannable = ""; err != nil {
			b.unplannable = "The published problem cannot be planned: " + err.Error()
		}
	}
	if b.published, b.start.base = published, published.Version; published.Behind {
		b.start.base = "before " + published.Version
	}
	if b.saved == nil && b.shown.SchedulingProblem == b.start.SchedulingProblem {
		b.shown.base = b.start.base
	}
}

// readDraft takes an edit of the draft's file as one more change, which can be undone.
func (b *Board) readDraft() {
	content, err := readIfThere(filepath.Join(b.folder, draftFile))
	if err == nil && bytes.Equal(content, b.saved) {
		b.unreadable, b.refused = nil, nil
		return
	}
	if err == nil && b.refused != nil && bytes.Equal(content, b.refused) {
		return
	}
	next, draft := b.start, planning.Draft{}
	if err == nil && len(content) > 0 {
		if next.Problem, err = readProblem(draftFile, content); err == nil {
			next.base = next.Annotations[baseAnnotation]
			delete(next.Annotations, baseAnnotation)
		}
	}
	if err == nil && next.SchedulingProblem != nil {
		draft, _, err = next.AsDraft(b.searches)
	}
	if b.unreadable, b.refused = nil, nil; err != nil {
		b.unreadable, b.refused = fmt.Errorf("%s cannot be used, so the board changes nothing until it is mended or removed:\n%w", draftFile, err), content
		return
	}
	next.Problem, next.done, b.saved = draft.Problem, "Took in an edit of "+draftFile, content
	b.remember()
	b.show(next, draft.Checked, next.done)
}

// show makes a version the one that tabs see, and works out what that does to the orders.
func (b *Board) show(next version, checked *plan.Plan, done string) {
	b.set(next, checked, newEffect(done, b.checked, checked), nil)
}

func (b *Board) set(next version, checked *plan.Plan, effect *effect, drawn *planView) {
	b.shown, b.checked, b.effect, b.drawn = next, checked, effect, drawn
	b.revision++
}

func (b *Board) remember() {
	if b.redos = nil; b.checked != nil {
		b.undos = append(b.undos[max(0, len(b.undos)+1-maxUndo):], b.shown)
	}
}

// mayChange refuses a change that a tab has made to an older revision, or while a search runs.
func (b *Board) mayChange(revision int) error {
	switch b.readDraft(); {
	case b.unreadable != nil:
		return b.unreadable
	case revision != b.revision:
		return errStale
	case b.search != nil:
		return errors.New("a search is running: stop it, or wait for it")
	}
	return nil
}

// commit makes a draft the next version.
func (b *Board) commit(draft planning.Draft, done string) error {
	return b.turnTo(version{draft.Problem, b.shown.base, done}, draft.Checked, done, b.remember)
}

// turnTo shows a version if it can be saved, and first lets the caller note the one that it follows.
func (b *Board) turnTo(next version, checked *plan.Plan, done string, note func()) error {
	saved := make(chan error)
	go func() { saved <- b.save(next) }()
	effect, drawn := newEffect(done, b.checked, checked), newPlanView(next.Problem, checked, b.official)
	if err := <-saved; err != nil {
		return err
	}
	note()
	b.set(next, checked, effect, drawn)
	return nil
}

// save writes the draft's file, which the published plan does not need. It never replaces an edit that it has not read.
// The planner waits for this at each change, and YAML would take three times as long.
func (b *Board) save(v version) error {
	path := filepath.Join(b.folder, draftFile)
	var content bytes.Buffer
	if v.SchedulingProblem != nil && v.SchedulingProblem != b.start.SchedulingProblem {
		marked := *v.SchedulingProblem
		marked.Annotations = maps.Collect(maps.All(marked.Annotations))
		marked.Annotations[baseAnnotation] = v.base
		if err := manifest.WriteJSON(&content, &marked); err != nil {
			return err
		}
	}
	old, err := readIfThere(path)
	switch {
	case err != nil:
	case !bytes.Equal(old, b.saved):
		err = errStale
	case content.Len() > 0:
		err = wholefile.Write(path, content.Bytes())
	default:
		if err = os.Remove(path); errors.Is(err, fs.ErrNotExist) {
			err = nil
		}
	}
	if err == nil {
		b.saved = content.Bytes()
	}
	return err
}

// step goes back or on by one version.
func (b *Board) step(ctx context.Context, from, to *[]version, undo bool) error {
	if len(*from) == 0 {
		return errors.New("there is no such change")
	}
	next := (*from)[len(*from)-1]
	done := next.done
	if undo {
		done = "Took back: " + b.shown.done
	}
	return b.returnTo(ctx, next, done, func() { *from, *to = (*from)[:len(*from)-1], append(*to, b.shown) })
}

// discard goes back to the published plan, as a change that can be undone.
func (b *Board) discard(ctx context.Context) error {
	next := b.start
	next.done = "Discarded the draft"
	return b.returnTo(ctx, next, next.done, b.remember)
}

// returnTo checks an earlier version again, since a checked plan takes too much memory to keep for each.
func (b *Board) returnTo(ctx context.Context, earlier version, done string, note func()) (err error) {
	var draft planning.Draft
	if earlier.SchedulingProblem != nil {
		if draft, _, err = earlier.AsDraft(ctx); err != nil {
			return err
		}
	}
	return b.turnTo(earlier, draft.Checked, done, note)
}

// publish makes the draft the plan. The draft's file goes last, so that a kill at any moment leaves one of the two.
func (b *Board) publish(ctx context.Context, revision int, consent Consent) error {
	b.looking.Lock()
	defer b.looking.Unlock()
	published := b.home.Look(ctx)
	b.mu.Lock()
	defer b.mu.Unlock()
	b.follow(published)
	if err := b.mayChange(revision); err != nil {
		return err
	} else if !b.isDraft() {
		return errors.New("there is no draft to publish")
	}
	if published.Version != "" && published.Version != b.shown.base {
		err := consent.to(Doubt{Key: published.Version, Title: "Replace a newer plan?", Action: "Replace it",
			Text: "The published plan, or what it is made from, has changed since you began this draft. Your draft has none of those changes, and would replace them."})
		if err != nil {
			return err
		}
	}
	if err := b.home.Publish(ctx, b.shown.Problem, consent); err != nil {
		return err
	}
	if err := b.save(b.start); err != nil {
		return err
	}
	// A cluster shows its old plan until the operator has taken the new one.
	b.published, b.start, b.official, b.checked, b.shown = Published{}, version{}, nil, nil, version{}
	b.follow(b.home.Look(ctx))
	b.undos, b.redos, b.effect = nil, nil, &effect{Done: "Published"}
	return nil
}
