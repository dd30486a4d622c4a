package cli

import (
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/input/layout"
	"github.com/gamx-dev/gamx/internal/output/opentcs"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

func newTransportOrdersCommand() *cobra.Command {
	var (
		options opentcs.Options
		out     outFile
		model   string
	)
	cmd := &cobra.Command{
		Use:   "transport-orders FILE",
		Short: "Write a plan's trips and charges as transport orders for openTCS",
		Long: `Write the trips and charges of a solved problem as a JSON list of openTCS transport orders,
each with its vehicle and deadline. Each depends on that vehicle's order before it, and on
those that bring its load. The problem needs a clock. With the plant model as --travel, the
orders have its names, and only operations that it allows.

Nothing is sent. Post each entry's order to /v1/transportOrders/NAME when its sendAt has come.`,
		Example: `  gamx transport-orders plan.yaml --travel model.xml --out orders.json
  gamx transport-orders sp/plant --load pick --unload drop`,
	}
	in, flags := addInput(cmd), cmd.Flags()
	flags.StringVar(&model, "travel", "", "the `FILE` of the openTCS plant model that the kernel runs")
	flags.StringVar(&options.Load, "load", "Load cargo", "the `NAME` of the plant model's operation at a pick-up")
	flags.StringVar(&options.Unload, "unload", "Unload cargo", "the `NAME` of its operation at a drop-off")
	flags.StringVar(&options.Charge, "charge", "CHARGE", "the `NAME` of its operation at a charger")
	flags.StringVar(&options.Prefix, "prefix", "", "begin each order's name with this `TEXT` (default: the problem's name and the plan's start)")
	out.addFlags(cmd, "write to a `FILE` instead")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if options.Load == "" || options.Unload == "" || options.Charge == "" {
			return badInputf("--load, --unload and --charge must each name an operation, such as NOP for none")
		}
		if strings.ContainsAny(options.Prefix, "/?#% ") {
			return badInputf("--prefix becomes part of an address, so it cannot have a space or any of / ? # %%")
		}
		checked, err := in.loadPlan(cmd, args[0])
		if err != nil {
			return err
		}
		if model == "" {
			report(cmd.ErrOrStderr(), "note", "without the plant model as --travel, the names and operations are not checked")
		} else if file, err := in.open(cmd, model); err != nil {
			return err
		} else if options.Model, err = layout.ReadPlantModel(*file, in.options.Encoding); err != nil {
			return badInput(err)
		}
		requests, err := opentcs.Requests(checked, options)
		if err != nil {
			return badInputf("%s: %w", checked.Name, err)
		}
		if len(requests) == 0 {
			warnf(cmd, "%s has no trips to send", checked.Name)
		}
		if len(checked.Breaks) > 0 {
			warnf(cmd, "%s has %s of a rule, so the floor has to help first: gamx explain says how", checked.Name, plaintext.Count(len(checked.Breaks), "break"))
		}
		if places := options.OnlyStops(requests); len(places) > 0 {
			warnf(cmd, "vehicles only stop at %s, where the model does not allow %q or %q", plaintext.Some(places, 10), options.Load, options.Unload)
		}
		return out.save(cmd, in, "json", oldTransportOrders, func(w io.Writer) error { return opentcs.Write(w, requests) })
	}
	return cmd
}
