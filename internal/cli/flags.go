package cli

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	apisettings "github.com/gamx-dev/gamx/api/settings"
	"github.com/gamx-dev/gamx/internal/planning"
)

// choiceFlag adds a flag that takes one of a few words, in any letter case, and completes them.
func choiceFlag(cmd *cobra.Command, target *string, name, shorthand, usage string, choices ...string) {
	cmd.Flags().VarP(choice{target, choices}, name, shorthand, usage+": "+strings.Join(choices, ", "))
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)))
}

type choice struct {
	target  *string
	choices []string
}

func (c choice) String() string { return *c.target }
func (c choice) Type() string   { return "WORD" }

func (c choice) Set(text string) error {
	for _, word := range c.choices {
		if strings.EqualFold(word, strings.ReplaceAll(text, "-", "")) {
			*c.target = word
			return nil
		}
	}
	return errors.New("use one of " + strings.Join(c.choices, ", "))
}

// timeLimit is a flag for a positive duration, where a bare number means seconds.
type timeLimit time.Duration

func (t *timeLimit) Type() string { return "DURATION" }

func (t *timeLimit) String() string {
	if *t == 0 {
		return ""
	}
	return time.Duration(*t).String()
}

func (t *timeLimit) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil || limit <= 0 || limit > apisettings.MaxSeconds*time.Second {
		return errors.New("use a duration above 0 and up to 30 days, such as 10s, 500ms or 2m")
	}
	*t = timeLimit(limit)
	return nil
}

// seconds rounds up, since a spec has whole seconds.
func (t *timeLimit) seconds() *int32 { return new(int32(math.Ceil(time.Duration(*t).Seconds()))) }

// threadCount is a flag with the range of spec.solver.threads.
type threadCount int

func addThreads(cmd *cobra.Command, target *int) {
	cmd.Flags().Var((*threadCount)(target), "threads", "search on `N` threads (default: one per CPU)")
}

func (t *threadCount) Type() string   { return "N" }
func (t *threadCount) String() string { return strconv.Itoa(int(*t)) }

func (t *threadCount) Set(text string) error {
	count, err := strconv.Atoi(text)
	if err != nil || count < 1 || count > planning.MaxThreads {
		return fmt.Errorf("use a whole number from 1 to %d", planning.MaxThreads)
	}
	*t = threadCount(count)
	return nil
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
