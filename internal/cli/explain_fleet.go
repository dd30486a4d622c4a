package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/solver/shop"
)

// fleetStudy is the flags of explain --fleet.
type fleetStudy struct{ Smallest, Largest, Threads int }

func explainFleets(cmd *cobra.Command, in *input, argument string, search *settings, study fleetStudy, format answerFormat) error {
	in.options.DefaultVehicles, in.options.KeepLines = study.Smallest, true
	p, err := in.loadOne(cmd, argument)
	if err != nil {
		return err
	}
	edited, err := search.apply(cmd, p)
	if err != nil {
		return err
	}
	budget := planning.Budget{Threads: study.Threads, TimeLimit: search.timeLimit}
	done := showRuns(cmd, &budget)
	fleets, err := edited[0].AdviseFleet(cmd.Context(), study.Smallest, study.Largest, budget)
	if done(); cmd.Context().Err() != nil {
		err = errors.New("interrupted before all fleets were tried")
	}
	if fleets.Sizes == nil {
		return err
	}
	return errors.Join(format.print(cmd, fleets), err)
}

// fleetSizes is a flag for a range such as 1..6, or one number.
func fleetSizes(study *fleetStudy) parsed {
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
