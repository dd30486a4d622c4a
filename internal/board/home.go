package board

import (
	"context"
	"slices"
	"time"

	"github.com/gamx-dev/gamx/internal/planning"
)

// Home is where plans are published: a folder, or a problem on a cluster. One call runs at a time.
type Home interface {
	// Name is for the planner.
	Name() string
	// Look returns what is published now. It is called each second, and has to be cheap while nothing changes.
	Look(ctx context.Context) Published
	// Publish replaces the version that Look has just given.
	Publish(ctx context.Context, draft planning.Problem, consent Consent) error
	// History lists the published plans, the newest first, and Past returns one of them.
	History(ctx context.Context) ([]Edition, error)
	Past(ctx context.Context, name string) (planning.Problem, error)
}

// Published is the state of a home.
type Published struct {
	// Version changes with the problem, which is zero if there is none or it cannot be read.
	Version string
	Problem planning.Problem
	// Pending says what is under way there, and Fault what is wrong.
	Pending, Fault string
	// Behind says that the problem lacks a change which the home has taken, so that a draft from it would undo that.
	Behind bool
}

// Edition is a plan that was published.
type Edition struct {
	Name string    `json:"name"`
	Time time.Time `json:"time"`
}

// Doubt is a refusal that the planner may overrule. Its key holds only for what they were told.
type Doubt struct {
	Key    string `json:"key"`
	Title  string `json:"title"`
	Text   string `json:"text"`
	Action string `json:"action"`
}

func (d Doubt) Error() string { return d.Text }

// Consent has the keys of the doubts that the planner has overruled.
type Consent []string

// to returns the doubt as an error, unless it is overruled or has no key.
func (c Consent) to(doubt Doubt) error {
	if doubt.Key == "" || slices.Contains(c, doubt.Key) {
		return nil
	}
	return doubt
}
