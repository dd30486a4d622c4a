package cli

import (
	"github.com/spf13/cobra"
)

func newConvertCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert FILE",
		Short: "Turn any supported file into a manifest, or a solved one into work lists",
		Long: `Print a routing table (CSV, TSV, xlsx), a benchmark file (OR-Library, Taillard, .fjs, .dat)
or a manifest as a SchedulingProblem that kubectl can apply. The file's content decides how
it is read.

A problem that has a schedule can also be printed as work lists, without solving it again.`,
		Example: `  gamx convert routing.csv --travel travel.csv --vehicles 3 --source dock | kubectl apply -f -
  gamx convert jobshop1.txt --instance ft10 -o json
  gamx convert sp/machining-cell --out plan.xlsx`,
	}
	in, settings, out := addShopInput(cmd), addSettings(cmd), addOutput(cmd, "yaml")
	settings.addName(cmd)
	settings.addIslands(cmd)
	settings.addCostsAndPins(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		in.forSchedule = planWriters[out.wanted(cmd)] != nil
		problems, err := in.load(cmd, args[0])
		if err != nil {
			return err
		}
		if problems, err = settings.apply(cmd, problems...); err != nil {
			return err
		}
		for _, p := range problems {
			if err := p.CheckClock(); err != nil {
				return err
			}
		}
		if err := out.prepare(cmd, problems, args[0], in, false); err != nil {
			return err
		}
		if err := out.warnOfSize(cmd, problems); err != nil {
			return err
		}
		return out.write(cmd, problems)
	}
	return cmd
}
