package cli

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"strings"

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
			checked.MarkChanges(old.Schedule())
		}
		if chart.path != "" {
			return chart.save(cmd, in, checked)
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
	draw func(io.Writer, *plan.Plan, gantt.View) error
	old  oldResult
}

func (c *chartFile) addFlags(cmd *cobra.Command, usage string) {
	c.outFile.addFlags(cmd, usage)
	cmd.Flags().BoolVar(&c.fold, "fold", false, "leave out of the chart the time in which the plant is closed")
	cobra.CheckErr(cmd.MarkFlagFilename("out", "html", "svg"))
}

func (c *chartFile) prepare(cmd *cobra.Command) error {
	if !cmd.Flags().Changed("out") {
		return nil
	}
	switch strings.ToLower(filepath.Ext(c.path)) {
	case ".html":
		c.draw, c.old = gantt.HTML, oldPlans["html"]
	case ".svg":
		c.draw, c.old = gantt.SVG, oldPlans["svg"]
	default:
		return badInputf("--out %s: end the name in .html or .svg", c.path)
	}
	return nil
}

func (c *chartFile) save(cmd *cobra.Command, in *input, checked *plan.Plan) error {
	if err := c.check(in, c.old); err != nil {
		return err
	}
	var content bytes.Buffer
	if err := c.draw(&content, checked, gantt.View{Fold: c.fold}); err != nil {
		return err
	}
	if err := c.emit(cmd, content.Bytes()); err != nil {
		return err
	}
	fmt.Fprintln(cmd.ErrOrStderr(), "wrote", plaintext.Escape(c.path))
	return nil
}
