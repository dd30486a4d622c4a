package cli

import (
	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/output/erp"
)

func newConvertCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert FILE",
		Short: "Turn any supported file into a manifest, or a solved one into work lists or dates for an ERP",
		Long: `Print a routing table (CSV, TSV, xlsx), a benchmark file (OR-Library, Taillard, .fjs, .dat)
or a manifest as a SchedulingProblem that kubectl can apply. The file's content decides how
it is read.

A problem that has a schedule can also be printed as work lists, without solving it again.
With --to, its dates are written for the system that the orders came from: in the plan's time
zone, or in --time-zone if that system's user has another. For other systems, --onto adds them
to the table itself.`,
		Example: `  gamx convert routing.csv --travel travel.csv --vehicles 3 --source dock | kubectl apply -f -
  gamx convert jobshop1.txt --instance ft10 -o json
  gamx convert sp/machining-cell --out plan.xlsx
  gamx convert plan.yaml --to odoo --out dates.csv
  gamx convert plan.yaml --onto orders.csv --out planned.csv`,
	}
	in, settings, out := addShopInput(cmd), addSettings(cmd), addOutput(cmd, "yaml")
	settings.addName(cmd)
	settings.addIslands(cmd)
	settings.addCostsAndPins(cmd)
	var system erp.System
	choiceFlag(cmd, &system, "to", "", "write the plan's dates as the CSV file that this system imports", string(erp.Odoo), string(erp.Odoo16), string(erp.ERPNext))
	orders := cmd.Flags().String("onto", "", "write this `FILE` of orders, which the plan was made from, as CSV with planned start, end and machine added")
	cmd.MarkFlagsMutuallyExclusive("to", "onto", "output")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if system != "" {
			return writeBack(cmd, in, args[0], system, out.outFile)
		} else if *orders != "" {
			return writeOnto(cmd, in, args[0], *orders, out.outFile)
		}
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
