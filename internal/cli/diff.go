package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/output/explain"
)

func newDiffCommand() *cobra.Command {
	var chart chartFile
	cmd := &cobra.Command{
		Use:   "diff OLD NEW",
		Short: "Tell what has changed between two plans",
		Long: `Compare the plans of two solved problems: which jobs are now later or earlier, and what has
changed on each machine. They may be a plan and its replan, or two variants of one plant.
Their clocks may start at different times.

The exit status is 0 whether they differ or not.`,
		Example: `  gamx diff monday.yaml tuesday.yaml
  gamx diff monday.yaml sp/plant --out changes.html`,
	}
	in, format := addInput(cmd), addAnswerFormat(cmd)
	cmd.Args = func(_ *cobra.Command, args []string) error {
		if len(args) != 2 {
			return fmt.Errorf("give OLD and NEW, not %d files: each a path, - for standard input, or sp/NAME", len(args))
		}
		return nil
	}
	cmd.ValidArgsFunction = func(cmd *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
		return in.complete(cmd, args[min(1, len(args)):], typed)
	}
	chart.addFlags(cmd, "also draw the new plan, with its changes marked, in a `FILE` that ends in .html or .svg")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := chart.prepare(cmd); err != nil {
			return err
		}
		old, err := in.loadPlan(cmd, args[0])
		if err != nil {
			return err
		}
		checked, err := in.loadPlan(cmd, args[1])
		if err != nil {
			return err
		}
		diff, err := explain.Compare(old, checked)
		if err != nil {
			return err
		}
		if err := format.print(cmd, diff); err != nil || chart.path == "" {
			return err
		}
		return chart.draw(cmd, in, checked)
	}
	return cmd
}
