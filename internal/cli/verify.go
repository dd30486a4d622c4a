package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/internal/planning"
)

func newVerifyCommand() *cobra.Command {
	var scheduleFile string
	cmd := &cobra.Command{
		Use:   "verify FILE",
		Short: "Check a schedule against its spec",
		Long: `Check status.schedule against the spec, and list every broken rule. The check shares no code
with the search. It also compares the status's makespan, tardiness, cost and bound with the
schedule.

Frozen entries are compared with --previous or spec.initialSchedule, and changed operations
are counted against it. A frozen past with neither cannot be checked, which is an error.

With --schedule, the plan comes from the CSV file or workbook that gamx wrote, which may have
been edited since. FILE is then what it was made from, with the same flags.`,
		Example: `  gamx solve examples/machining-cell.yaml -o yaml | gamx verify -
  gamx verify sp/machining-cell -n plant
  gamx verify noon.yaml --previous morning.yaml
  gamx verify orders.csv --plant plant.xlsx --schedule plan.xlsx`,
	}
	in, format := addShopInput(cmd), addAnswerFormat(cmd)
	cmd.Flags().StringVar(&scheduleFile, "schedule", "", "check the schedule of this `FILE` instead: work lists as CSV or xlsx, or a solved manifest")
	cmd.Flags().StringVar(&in.paths.previous, "previous", "", "the solved `FILE` that the schedule was replanned from")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		problems, previous, err := in.loadWithPrevious(cmd, args[0])
		if err != nil {
			return err
		}
		if scheduleFile != "" {
			if problems[0], err = in.withSchedule(cmd, scheduleFile, problems); err != nil {
				return err
			}
		}
		var verdicts []error
		for _, p := range problems {
			verdicts = append(verdicts, verify(cmd, *format, p, previous))
		}
		return errors.Join(verdicts...)
	}
	return cmd
}

// withSchedule returns the one problem with the schedule of another file.
func (in *input) withSchedule(cmd *cobra.Command, argument string, problems []planning.Problem) (planning.Problem, error) {
	if len(problems) != 1 {
		return planning.Problem{}, badInputf("--schedule needs one problem, and there are %d: choose one with --instance", len(problems))
	}
	other, err := in.openPlan(cmd, "--schedule", argument)
	if err == nil {
		other.Previous, err = in.planFor(cmd, other, problems)
	}
	return problems[0].WithSchedule(other.Previous), err
}

func verify(cmd *cobra.Command, format answerFormat, p planning.Problem, previous planning.Previous) error {
	v, err := p.Verify(previous)
	showNotes(cmd, v.Notes...)
	if err == nil {
		err = format.print(cmd, verdict{v, p})
	}
	switch {
	case err != nil:
		return err
	case !v.Feasible:
		return fmt.Errorf("the schedule of %s has %s", p.Name, plaintext.Count(len(v.Broken), "fault"))
	case len(v.Misreported) > 0:
		return fmt.Errorf("the status of %s has %s", p.Name, plaintext.Count(len(v.Misreported), "fault"))
	}
	return nil
}

type verdict struct {
	planning.Verdict
	problem planning.Problem
}

func (v verdict) WriteText(w io.Writer) error {
	var lines []string
	switch {
	case !v.Feasible:
		lines = []string{"infeasible"}
	case len(v.Misreported) > 0:
		lines = []string{"the schedule keeps every rule, but the status misreports it"}
	default:
		lines = []string{plaintext.Escape(strings.Join(append([]string{"feasible", describeScore(v.problem, v.Score)}, v.Caveats...), ", "))}
	}
	for _, fault := range append(v.Broken, v.Misreported...) {
		lines = append(lines, plaintext.Escape(fault.String()))
	}
	_, err := fmt.Fprintf(w, "%s: %s\n", v.Name, strings.Join(lines, "\n  "))
	return err
}
