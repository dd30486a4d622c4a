package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/output/load"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

var loadPictures = map[string]func(load.Load, io.Writer) error{"svg": load.Load.SVG, "html": load.Load.HTML}

func newLoadCommand() *cobra.Command {
	var (
		by  load.By
		out outFile
	)
	cmd := &cobra.Command{
		Use:   "load PLAN",
		Short: "Tell how full each work centre is, by week or by day",
		Long: `Tell how much of its open time each work centre, person and the fleet spends on work and
setups, in each week or day of a solved problem. Days and weeks are the plant's local ones.

-o json has the times, and each machine too. --out draws a heat map.`,
		Example: `  gamx load plan.yaml
  gamx load plan.yaml --by day --out load.svg
  gamx load sp/plant -o json`,
	}
	in, format := addInput(cmd), addAnswerFormat(cmd)
	choiceFlag(cmd, &by, "by", "", "the period (default: a week, or a round length without a clock)", string(load.Day), string(load.Week))
	out.addFlags(cmd, "also draw the load in a `FILE` that ends in .svg or .html")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ending := formatOf(out.path)
		if out.path != "" && loadPictures[ending] == nil {
			return badInputf("--out %s: end the name in .html or .svg", out.path)
		}
		checked, err := in.loadPlan(cmd, args[0])
		if err != nil {
			return err
		}
		found, err := load.Of(checked, by)
		if err != nil {
			return fmt.Errorf("%s: %w", checked.Name, err)
		}
		if omission := checked.Caveats(5); omission != "" {
			warnf(cmd, "%s", omission)
		}
		if out.path != "" {
			draw := func(w io.Writer) error { return loadPictures[ending](found, w) }
			if err := out.save(cmd, in, ending, marked("picture of a load", `<svg [^>]*class="gamx-load"`), draw); err != nil {
				return err
			}
			fmt.Fprintln(cmd.ErrOrStderr(), "wrote", plaintext.Escape(out.path))
		}
		return format.print(cmd, found)
	}
	return cmd
}
