package bench

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/util/validation"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/input/manifest"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Manifest returns a case as a problem, given its instance.
func (c Case) Manifest(instance *shop.Instance) *v1alpha1.SchedulingProblem {
	name := c.Set + " " + strings.TrimPrefix(c.Name, c.Set+"/")
	// The end of a long path tells files apart, and a name is cut short.
	p := manifest.New(name[max(0, len(name)-validation.DNS1123LabelMaxLength):], instance)
	f, spec := c.Floor, &p.Spec
	spec.Objective, spec.InitialSchedule, spec.FrozenUntilAt, spec.Progress, spec.Costs = f.Objective, f.Previous, f.FrozenUntilAt, f.Progress, f.Costs
	if f.FrozenUntil > 0 {
		spec.FrozenUntil = &f.FrozenUntil
	}
	if len(f.Pinned) > 0 {
		spec.Pinned = f.Pinned
	}
	return p
}

// runBaseline gives another program the seconds as its argument and the problem as JSON on its
// standard input, and scores the status.schedule that it prints.
func runBaseline(ctx context.Context, program string, seconds float64, c Case, instance *shop.Instance) (*Outcome, error) {
	var problem, solved, complaints bytes.Buffer
	if err := manifest.WriteJSON(&problem, c.Manifest(instance)); err != nil {
		return nil, err
	}
	patience := 2*duration(seconds) + time.Minute
	limited, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	command := exec.CommandContext(limited, program, plaintext.Number(seconds))
	command.Stdin, command.Stdout, command.Stderr, command.WaitDelay = &problem, &solved, &complaints, 10*time.Second
	switch err := command.Run(); {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case limited.Err() != nil:
		return nil, fmt.Errorf("it did not end within %s", patience)
	case err != nil:
		return nil, fmt.Errorf("%w: %.1000s", err, strings.TrimSpace(complaints.String()))
	}
	var answer struct {
		Status struct{ Schedule *shop.Schedule }
	}
	if err := json.Unmarshal(solved.Bytes(), &answer); err != nil {
		return nil, fmt.Errorf("it did not print a problem as JSON: %w", err)
	}
	if answer.Status.Schedule == nil {
		return nil, errors.New("it printed no status.schedule")
	}
	outcome, err := c.check(instance, answer.Status.Schedule)
	return &outcome, err
}
