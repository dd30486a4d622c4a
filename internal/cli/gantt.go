package cli

import (
	"cmp"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/output/gantt"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

// The widths of a text chart, in columns.
const minChartWidth, pipedChartWidth, maxChartWidth = 40, 100, 10_000

func newGanttCommand() *cobra.Command {
	var (
		chart chartFile
		width int
	)
	cmd := &cobra.Command{
		Use:   "gantt FILE",
		Short: "Draw a solved problem's plan",
		Long: `Draw the plan of a solved problem, with a row per machine, resource and vehicle.

--out plan.html writes one page that needs no network, with details, zoom and the critical
path. --out plan.svg writes a picture for documents. Without --out, the chart is text.

While a problem in a cluster is solved again, or has failed, its last published schedule is
drawn, and marked as that of an earlier version.`,
		Example: `  gamx solve examples/machining-cell.yaml -o yaml | gamx gantt - --out plan.html
  gamx gantt solved.yaml --fold --out plan.svg
  gamx gantt sp/machining-cell`,
	}
	in := addInput(cmd)
	chart.addFlags(cmd, "write a `FILE` that ends in .html or .svg")
	cmd.Flags().StringVar(&in.paths.previous, "previous", "", "mark the operations that have changed since the plan of this solved `FILE`")
	cmd.Flags().IntVar(&width, "width", 0, "draw the text chart `N` columns wide (default: the terminal's, or 100)")
	cmd.MarkFlagsMutuallyExclusive("out", "width")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if cmd.Flags().Changed("width") && (width < minChartWidth || width > maxChartWidth) {
			return badInputf("--width must be from %d to %d", minChartWidth, maxChartWidth)
		}
		if err := chart.prepare(cmd); err != nil {
			return err
		}
		checked, err := in.loadPlan(cmd, args[0])
		if err != nil {
			return err
		}
		if in.paths.previous != "" {
			old, err := in.loadPlan(cmd, in.paths.previous)
			if err != nil {
				return fmt.Errorf("--previous: %w", err)
			}
			checked.MarkChangesSince(old)
		}
		if chart.path != "" {
			return chart.draw(cmd, in, checked)
		}
		out := cmd.OutOrStdout()
		return gantt.Terminal(out, checked, gantt.View{Fold: chart.fold, Width: cmp.Or(width, terminalWidth(out), pipedChartWidth), Colour: useColour(out)})
	}
	return cmd
}

// chartFile is the flags that ask for a chart in a file.
type chartFile struct {
	outFile
	fold bool
}

func (c *chartFile) addFlags(cmd *cobra.Command, usage string) {
	c.outFile.addFlags(cmd, usage)
	cmd.Flags().BoolVar(&c.fold, "fold", false, "leave out of the chart the time in which the plant is closed")
	cobra.CheckErr(cmd.MarkFlagFilename("out", "html", "svg"))
}

var charts = map[string]func(io.Writer, *plan.Plan, gantt.View) error{"html": gantt.HTML, "svg": gantt.SVG}

func (c *chartFile) prepare(cmd *cobra.Command) error {
	if cmd.Flags().Changed("out") && charts[formatOf(c.path)] == nil {
		return badInputf("--out %s: end the name in .html or .svg", c.path)
	}
	return nil
}

func (c *chartFile) draw(cmd *cobra.Command, in *input, checked *plan.Plan) error {
	format := formatOf(c.path)
	if err := c.save(cmd, in, format, oldPlans[format], func(w io.Writer) error { return charts[format](w, checked, gantt.View{Fold: c.fold}) }); err != nil {
		return err
	}
	fmt.Fprintln(cmd.ErrOrStderr(), "wrote", plaintext.Escape(c.path))
	return nil
}
