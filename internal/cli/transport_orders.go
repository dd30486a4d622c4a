package cli

import (
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/output/opentcs"
)

func newTransportOrdersCommand() *cobra.Command {
	var (
		options opentcs.Options
		out     outFile
	)
	cmd := &cobra.Command{
		Use:   "transport-orders FILE",
		Short: "Write a plan's trips as transport orders for openTCS",
		Long: `Write the trips of a solved problem as a JSON list of openTCS transport orders, each with its
vehicle and deadline, and each dependent on that vehicle's trip before it. The problem needs
a clock.

Nothing is sent. Post each entry's order to /v1/transportOrders/NAME when its sendAt has come.`,
		Example: `  gamx transport-orders plan.yaml --out orders.json
  gamx transport-orders sp/plant --load pick --unload drop`,
	}
	in, flags := addInput(cmd), cmd.Flags()
	flags.StringVar(&options.Load, "load", "Load cargo", "the `NAME` of the plant model's operation at a pick-up")
	flags.StringVar(&options.Unload, "unload", "Unload cargo", "the `NAME` of its operation at a drop-off")
	flags.StringVar(&options.Prefix, "prefix", "", "begin each order's name with this `TEXT` (default: the problem's name and the plan's start)")
	out.addFlags(cmd, "write to a `FILE` instead")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if options.Load == "" || options.Unload == "" {
			return badInputf("--load and --unload must each name an operation, such as NOP for none")
		}
		if strings.ContainsAny(options.Prefix, "/?#% ") {
			return badInputf("--prefix becomes part of an address, so it cannot have a space or any of / ? # %%")
		}
		checked, err := in.loadPlan(cmd, args[0])
		if err != nil {
			return err
		}
		requests, err := opentcs.Requests(checked, options)
		if err != nil {
			return badInputf("%s: %w", checked.Name, err)
		}
		if len(requests) == 0 {
			warnf(cmd, "%s has no trips to send", checked.Name)
		}
		return out.save(cmd, in, "json", oldTransportOrders, func(w io.Writer) error { return opentcs.Write(w, requests) })
	}
	return cmd
}
