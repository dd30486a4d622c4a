package cli

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	apisettings "github.com/gamx-dev/gamx/api/settings"
	"github.com/gamx-dev/gamx/internal/planning"
)

// parsed is a flag whose text a function reads.
type parsed struct {
	// kind stands for the value in the help, and initial is the default that the help names.
	kind, initial string
	set           func(text string) error
}

func (p parsed) Type() string          { return p.kind }
func (p parsed) String() string        { return p.initial }
func (p parsed) Set(text string) error { return p.set(text) }

// choiceFlag adds a flag that takes one of a few words, in any letter case, and completes them.
func choiceFlag[Word ~string](cmd *cobra.Command, target *Word, name, shorthand, usage string, choices ...string) {
	cmd.Flags().VarP(parsed{"WORD", string(*target), func(text string) error {
		i := indexOfWord(choices, text)
		if i < 0 {
			return errors.New("use one of " + strings.Join(choices, ", "))
		}
		*target = Word(choices[i])
		return nil
	}}, name, shorthand, usage+": "+strings.Join(choices, ", "))
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)))
}

// indexOfWord finds text in any letter case, and with any hyphens.
func indexOfWord(words []string, text string) int {
	return slices.IndexFunc(words, func(word string) bool { return strings.EqualFold(word, strings.ReplaceAll(text, "-", "")) })
}

// timeLimit is a flag for a positive duration, where a bare number means seconds.
func timeLimit(limit *time.Duration, initial string) parsed {
	return parsed{"DURATION", initial, func(text string) (err error) {
		if _, err := strconv.ParseFloat(text, 64); err == nil {
			text += "s"
		}
		if *limit, err = time.ParseDuration(text); err != nil || *limit <= 0 || *limit > apisettings.MaxSeconds*time.Second {
			return errors.New("use a duration above 0 and up to 30 days, such as 10s, 500ms or 2m")
		}
		return nil
	}}
}

// wholeSeconds rounds up, since a spec has no fractions of them.
func wholeSeconds(limit time.Duration) *int32 { return new(int32(math.Ceil(limit.Seconds()))) }

// addThreads adds a flag with the range of spec.solver.threads.
func addThreads(cmd *cobra.Command, count *int) {
	cmd.Flags().Var(parsed{kind: "N", set: func(text string) (err error) {
		if *count, err = strconv.Atoi(text); err != nil || *count < 1 || *count > planning.MaxThreads {
			return fmt.Errorf("use a whole number from 1 to %d", planning.MaxThreads)
		}
		return nil
	}}, "threads", "search on `N` threads (default: one per CPU)")
}

// explainNumberFlag replaces the error of Go's parser, which the flag library passes on.
func explainNumberFlag(_ *cobra.Command, err error) error {
	flag, cause, found := strings.Cut(err.Error(), ": strconv.")
	switch {
	case !found:
		return err
	case strings.HasSuffix(cause, strconv.ErrRange.Error()):
		return errors.New(flag + ": the number is too large")
	case strings.HasPrefix(cause, "ParseFloat"):
		return errors.New(flag + ": use a number such as 90 or 1.5, with a decimal point")
	case strings.HasPrefix(cause, "ParseBool"):
		return errors.New(flag + ": use true or false")
	}
	return errors.New(flag + ": use a whole number")
}
