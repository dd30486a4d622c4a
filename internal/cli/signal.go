package cli

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"slices"
	"sync"
	"syscall"

	"github.com/spf13/cobra"
)

// signalled is the cause of a context that a signal has ended. Any other cause counts as Ctrl-C.
type signalled struct{ syscall.Signal }

func (s signalled) Error() string { return "stopped by the signal " + s.String() }

// UntilSignal returns a context that the first SIGINT or SIGTERM ends. A second one kills the process.
func UntilSignal() context.Context {
	ctx, cancel := context.WithCancelCause(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGINT, syscall.SIGTERM)
	go func() {
		cancel(signalled{(<-signals).(syscall.Signal)})
		signal.Stop(signals)
	}()
	return ctx
}

// ending is what a running command has asked of a signal. By default it is abandoned at once,
// wherever it is, so no step has to watch for one.
type ending struct {
	sync.Mutex
	// handled are the signals at which the command ends by itself.
	handled   []syscall.Signal
	abandoned error
}

type endingKey struct{}

// untilAbandoned runs a command, and returns early at a signal that it does not handle.
func untilAbandoned(ctx context.Context, run func(context.Context) error) error {
	e, done := &ending{}, make(chan error, 1)
	work, cancel := context.WithCancel(context.WithValue(context.WithoutCancel(ctx), endingKey{}, e))
	defer cancel()
	go func() { done <- run(work) }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	cause, isSignal := errors.AsType[signalled](context.Cause(ctx))
	if !isSignal {
		cause = signalled{syscall.SIGINT}
	}
	e.Lock()
	if slices.Contains(e.handled, cause.Signal) {
		cancel()
	} else {
		e.abandoned = cause
	}
	e.Unlock()
	if e.abandoned != nil {
		// A shell gives this status to a program that the signal has killed.
		return exitError{cause, 128 + int(cause.Signal)}
	}
	return <-done
}

// handleSignals says that from now on, these signals only end the command's context.
func handleSignals(cmd *cobra.Command, signals ...syscall.Signal) {
	e := cmd.Context().Value(endingKey{}).(*ending)
	e.Lock()
	defer e.Unlock()
	e.handled = signals
}

// uninterrupted does a short step whole, or not at all if the command has been abandoned.
func uninterrupted(cmd *cobra.Command, step func() error) error {
	e := cmd.Context().Value(endingKey{}).(*ending)
	e.Lock()
	defer e.Unlock()
	if e.abandoned != nil {
		return e.abandoned
	}
	return step()
}
