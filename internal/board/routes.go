package board

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"mime/multipart"
	"net/http"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/explain"
	"github.com/gamx-dev/gamx/internal/output/load"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/solver/shop"
)

// maxUpload bounds a request with its files. The page knows it too, and refuses a larger file before sending it.
const maxUpload = 32 << 20

var errEmpty = errors.New("there is no plan yet")

// named is the request for one thing.
type named struct {
	Name string `json:"name"`
}

type takeRequest struct {
	// Number is that of the answers, among which Index counts.
	Number int `json:"number"`
	Index  int `json:"index"`
}

// routes has one for each thing that the page can ask or do.
func (b *Board) routes() *http.ServeMux {
	mux := http.NewServeMux()
	route := func(name string, handler http.HandlerFunc) { mux.Handle("POST /api/"+name, handler) }
	route("status", serve(func(c call[none]) (any, error) {
		b.look(c.ctx)
		return b.locked(func() (any, error) { return b.status(), nil })
	}))
	route("view", reading(b, func(none) (any, error) { return b.view(), nil }))
	route("answers", reading(b, func(none) (any, error) { return b.answers, nil }))
	route("inspect", reading(b, b.inspect))
	route("handout", reading(b, b.handOut))
	route("stop", reading(b, func(none) (any, error) {
		if b.search != nil {
			b.search.stop()
		}
		return b.status(), nil
	}))
	route("order", reading(b, needingPlan(b, func(r named) (any, error) { return newOrderView(b.draft(), r.Name) })))
	route("reasons", reading(b, needingPlan(b, b.reasons)))
	route("plant", reading(b, needingPlan(b, func(none) (any, error) { return b.shown.Described(), nil })))
	route("load", reading(b, needingPlan(b, func(r named) (any, error) { return load.Of(b.checked, load.By(r.Name)) })))
	route("changes", reading(b, needingPlan(b, func(none) (any, error) { return explain.Compare(cmp.Or(b.official, b.checked), b.checked) })))
	route("history", serve(func(c call[none]) (any, error) {
		b.looking.Lock()
		defer b.looking.Unlock()
		return b.home.History(c.ctx)
	}))

	route("example", changing(b, false, func(c call[none]) error { return b.bringExample(c.ctx) }))
	route("bring", changing(b, false, func(c call[upload]) error { return b.bring(c.ctx, c.request, c.consent) }))
	route("undo", changing(b, false, func(c call[none]) error { return b.step(c.ctx, &b.undos, &b.redos, true) }))
	route("redo", changing(b, false, func(c call[none]) error { return b.step(c.ctx, &b.redos, &b.undos, false) }))
	route("discard", changing(b, true, func(c call[none]) error { return b.discard(c.ctx) }))
	route("workbook", changing(b, true, func(c call[upload]) error { return b.bringPlant(c.ctx, c.request) }))
	route("change", changing(b, true, func(c call[planning.Change]) error {
		draft, done, err := b.draft().Change(c.ctx, c.request)
		if err != nil {
			return err
		}
		return b.commit(draft, done)
	}))
	route("replan", changing(b, true, func(c call[replanRequest]) error { return b.replan(c.request) }))
	route("promise", changing(b, true, func(c call[promiseRequest]) error { return b.promise(c.request) }))
	route("advise", changing(b, true, func(c call[named]) error { return b.advise(c.request.Name) }))
	route("compare", changing(b, true, func(c call[compareRequest]) error { return b.compare(c.request) }))
	route("take", changing(b, true, func(c call[takeRequest]) error { return b.takeAnswer(c.request, c.consent) }))
	route("restore", serve(b.restore))
	route("publish", serve(func(c call[none]) (any, error) {
		if err := b.publish(c.ctx, c.revision, c.consent); err != nil {
			return nil, err
		}
		return b.locked(func() (any, error) { return b.view(), nil })
	}))
	return mux
}

func (b *Board) takeAnswer(r takeRequest, consent Consent) error {
	if r.Number != b.answers.Number {
		return errStale
	}
	if b.answers.Revision != b.revision {
		err := consent.to(Doubt{Key: fmt.Sprint(b.revision), Title: "Take an older answer?", Action: "Take it",
			Text: "The draft has changed since you asked. The answer has none of those changes, and would replace them. Undo brings them back."})
		if err != nil {
			return err
		}
	}
	return b.take(r.Index)
}

// restore makes an earlier plan the draft.
func (b *Board) restore(c call[named]) (any, error) {
	b.looking.Lock()
	past, err := b.home.Past(c.ctx, c.request.Name)
	b.looking.Unlock()
	if err != nil {
		return nil, err
	}
	draft, _, err := past.AsDraft(c.ctx)
	return b.locked(func() (any, error) {
		if err = cmp.Or(err, b.mayChange(c.revision)); err == nil {
			err = b.commit(draft, "Restored "+c.request.Name)
		}
		return b.view(), err
	})
}

type none struct{}

// call is a request, with the revision that its tab shows and the doubts that the planner has overruled.
type call[T any] struct {
	ctx      context.Context
	request  T
	revision int
	consent  Consent
}

// locked returns the result as JSON, since it may point into what the lock guards.
func (b *Board) locked(do func() (any, error)) (any, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	result, err := do()
	if err != nil {
		return nil, err
	}
	data, err := json.Marshal(result)
	return encoded(data), err
}

type encoded []byte

func reading[T any](b *Board, read func(T) (any, error)) http.HandlerFunc {
	return serve(func(c call[T]) (any, error) { return b.locked(func() (any, error) { return read(c.request) }) })
}

func needingPlan[T any](b *Board, read func(T) (any, error)) func(T) (any, error) {
	return func(request T) (any, error) {
		if b.checked == nil {
			return nil, errEmpty
		}
		return read(request)
	}
}

// changing answers with the view after the change.
func changing[T any](b *Board, needsPlan bool, change func(call[T]) error) http.HandlerFunc {
	return serve(func(c call[T]) (any, error) {
		return b.locked(func() (any, error) {
			err := b.mayChange(c.revision)
			if err == nil && needsPlan && b.checked == nil {
				err = errEmpty
			}
			if err == nil {
				err = change(c)
			}
			if err != nil {
				return nil, err
			}
			return b.view(), nil
		})
	})
}

// serve reads a form whose field "call" is JSON, and whose other fields are files.
func serve[T any](handle func(call[T]) (any, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		var sent struct {
			Request  T       `json:"request"`
			Revision int     `json:"revision"`
			Consent  Consent `json:"consent"`
		}
		r.Body = http.MaxBytesReader(w, r.Body, maxUpload)
		err := r.ParseMultipartForm(2 * maxUpload)
		if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
			err = fmt.Errorf("the upload is larger than the board's limit of %d MiB", maxUpload>>20)
		} else if err == nil {
			err = json.Unmarshal([]byte(r.FormValue("call")), &sent)
		}
		if files, has := any(&sent.Request).(interface{ attach(*multipart.Form) error }); has && err == nil {
			err = files.attach(r.MultipartForm)
		}
		var result any
		if err == nil {
			result, err = handle(call[T]{r.Context(), sent.Request, sent.Revision, sent.Consent})
		}
		w.Header().Set("Content-Type", "application/json")
		if err != nil {
			w.WriteHeader(http.StatusUnprocessableEntity)
			result = newFailure(err)
		}
		// A tab that has gone needs no answer.
		if data, isEncoded := result.(encoded); isEncoded {
			_, _ = w.Write(data)
		} else {
			_ = json.NewEncoder(w).Encode(result)
		}
	}
}

// failure is an error as the page shows it: each fault at its field, or as a question.
type failure struct {
	Faults []shop.Fault `json:"faults"`
	Doubt  *Doubt       `json:"doubt,omitempty"`
	Stale  bool         `json:"stale,omitempty"`
}

func newFailure(err error) *failure {
	if err == nil {
		return nil
	}
	f := &failure{Stale: errors.Is(err, errStale)}
	if doubt, is := errors.AsType[Doubt](err); is {
		f.Doubt = &doubt
	}
	if faults, is := errors.AsType[shop.Faults](err); is && strings.HasSuffix(err.Error(), faults.Error()) {
		f.Faults = faults
	} else {
		f.Faults = shop.Faults{{Cause: err.Error()}}
	}
	return f
}
