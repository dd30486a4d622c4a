package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/output/explain"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/solver/shop"
)

func explainFleets(cmd *cobra.Command, in *input, argument string, search *settings, study planning.FleetStudy) error {
	in.options.DefaultVehicles, in.options.KeepLines = study.Smallest, true
	p, err := in.loadOne(cmd, argument)
	if err != nil {
		return err
	}
	edited, err := search.apply(cmd, p)
	if err != nil {
		return err
	}
	study.TimeLimit = search.timeLimit
	study.Tried = func(vehicles int, score shop.Score) {
		// Ctrl-C now leaves rows to print.
		handleSignals(cmd, syscall.SIGINT)
		fmt.Fprintf(cmd.ErrOrStderr(), "%s: %s\n", plaintext.Count(vehicles, "vehicle"), describeScore(edited[0], score))
	}
	trials, err := edited[0].StudyFleets(cmd.Context(), study)
	return errors.Join(explain.WriteFleet(cmd.OutOrStdout(), trials), err)
}

// fleetSizes is a flag for a range such as 1..6, or one number.
func fleetSizes(study *planning.FleetStudy) parsed {
	return parsed{kind: "FROM..TO", set: func(text string) error {
		from, to, isRange := strings.Cut(text, "..")
		if !isRange {
			to = from
		}
		smallest, badFrom := strconv.Atoi(from)
		largest, badTo := strconv.Atoi(to)
		if badFrom != nil || badTo != nil || smallest < 1 || smallest > largest || largest > shop.MaxVehicles {
			return fmt.Errorf("use a rising range such as 1..6, within 1..%d", shop.MaxVehicles)
		}
		study.Smallest, study.Largest = smallest, largest
		return nil
	}}
}
