package cli

import (
	"cmp"
	"fmt"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/internal/planning"
)

func newPromiseCommand() *cobra.Command {
	var (
		inquiry planning.Inquiry
		orders  string
		out     output
	)
	cmd := &cobra.Command{
		Use:   "promise PLAN --orders FILE",
		Short: "Tell when new orders can be complete",
		Long: `Tell when new orders can be complete, if no order of a solved problem becomes late, or later
than it is late already. With --rush, tell how soon at best, and who pays.

FILE is any table of orders, or a manifest with only jobs. It is read as by solve, against
the plan's plant and clock. With --now, the floor is taken to have kept to the plan until then.`,
		Example: `  gamx promise plan.yaml --orders inquiry.csv
  gamx promise plan.yaml --orders inquiry.csv --now 2027-03-23T09:30 --rush --out new.yaml
  gamx promise sp/plant --orders inquiry.yaml -o json`,
	}
	in, format, flags := addShopInput(cmd), addAnswerFormat(cmd), cmd.Flags()
	flags.StringVar(&orders, "orders", "", "the `FILE` with the new orders")
	flags.BoolVar(&inquiry.Rush, "rush", false, "let other orders become late for an earlier date")
	flags.Var(timeLimit(&inquiry.TimeLimit, ""), "time-limit", "search this long (default: 6ms for each order of the plan, from 500ms to 15s)")
	addThreads(cmd, &inquiry.Threads)
	out.addFlags(cmd, "also write the plan that shows it to a `FILE`, in the format of its ending: "+extensions)
	cobra.CheckErr(cmd.MarkFlagRequired("orders"))
	// These can only repeat what the plan was solved with.
	for _, name := range []string{"progress", "start", "vehicles", "handling", "source", "sink"} {
		cobra.CheckErr(flags.MarkHidden(name))
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if flags.Changed("progress") {
			return badInputf("a report calls for a new plan: give --progress to solve, and promise on its result")
		}
		// The flags for reading are about the orders, but for those that find the plan.
		source := &input{cluster: in.cluster, forSchedule: true}
		source.options.Instance, in.options.Instance = in.options.Instance, ""
		p, err := source.loadOne(cmd, args[0])
		if err != nil {
			return err
		}
		in.opened, in.stdinUsed = source.opened, source.stdinUsed
		if err := readInquiry(cmd, in, orders, plan.ClockOf(p.Spec.Instance), &inquiry); err != nil {
			return err
		}
		if out.path != "" && formatOf(out.path) == "" {
			return badInputf("--out %s: end the name in %s", out.path, extensions)
		} else if out.path != "" {
			if err := out.prepareAs(formatOf(out.path), []planning.Problem{p}, args[0], in, true); err != nil {
				return err
			}
		}
		handleSignals(cmd, syscall.SIGINT)
		answer, solved, err := p.Promise(cmd.Context(), inquiry)
		if err != nil {
			return err
		}
		if out.previous = p.Status.Schedule; out.path != "" {
			if err := out.write(cmd, []planning.Problem{solved}); err != nil {
				return err
			}
			fmt.Fprintln(cmd.ErrOrStderr(), "wrote", plaintext.Escape(out.path))
		}
		return format.print(cmd, answer)
	}
	return cmd
}

func readInquiry(cmd *cobra.Command, in *input, orders string, clock plan.Clock, inquiry *planning.Inquiry) (err error) {
	if in.options.Now != "" {
		var now moment
		unread := now.Set(in.options.Now)
		at, err := now.on(clock)
		if err := cmp.Or(unread, err); err != nil {
			return badInputf("--now: %w", err)
		}
		inquiry.Now, in.options.Now = &at, ""
	}
	if inquiry.Options, err = in.readOptions(cmd); err != nil {
		return badInput(err)
	}
	inquiry.File, err = in.open(cmd, orders)
	return err
}
