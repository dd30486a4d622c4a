package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// The exit statuses, besides 0.
const (
	exitFailure  = 1
	exitBadInput = 2
)

// Run runs a command line, whose first word is the program's name, and returns its exit status.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newRootCommand(stdout)
	program, args := strings.TrimSuffix(filepath.Base(args[0]), ".exe"), args[1:]
	switch program {
	case "kubectl-gamx":
		presentAsPlugin(root)
	case "kubectl_complete-gamx":
		// This is the name under which kubectl asks a plugin for completions.
		args = append([]string{cobra.ShellCompRequestCmd}, args...)
	}
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetErr(stderr)

	var command *cobra.Command
	// An error before the command's work has begun is cobra's own, and about usage.
	begun := false
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		err := cmp.Or(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups())
		begun = err == nil
		return err
	}
	err := untilAbandoned(ctx, func(ctx context.Context) (err error) {
		command, err = root.ExecuteContextC(ctx)
		return err
	})
	if err == nil {
		return 0
	}
	report(stderr, "error", err.Error())
	if coded, ok := errors.AsType[exitError](err); ok {
		return coded.code
	}
	if !begun {
		fmt.Fprintf(stderr, "Run '%s --help' for usage.\n", command.CommandPath())
	} else if _, isInput := errors.AsType[shop.Faults](err); !isInput {
		return exitFailure
	}
	return exitBadInput
}

func newRootCommand(stdout io.Writer) *cobra.Command {
	root := &cobra.Command{
		Use:   "gamx",
		Short: "Schedule a factory's machines and vehicles",
		Long: `Schedule a factory's machines and vehicles, in a browser, here or on a Kubernetes cluster.

FILE is a path, - for standard input, sp/NAME for a problem in the current cluster, or
splan/NAME for one of its plans.
The exit status is 0 when done, 1 for an infeasible schedule or a failure, 2 for bad input
or usage, and 130 or 143 after Ctrl-C or SIGTERM.`,
		Example: `  gamx board my-plant
  gamx solve examples/machining-cell.yaml
  gamx convert routing.csv --travel travel.csv --vehicles 3 --source dock | kubectl apply -f -
  gamx verify sp/routing`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("gamx {{.Version}}\n")
	root.AddCommand(
		newBoardCommand(),
		newSolveCommand(),
		newInspectCommand(),
		newVerifyCommand(),
		newGanttCommand(),
		newListCommand(),
		newExplainCommand(),
		newPromiseCommand(),
		newLoadCommand(),
		newAdviseCommand(),
		newCompareCommand(),
		newProgressCommand(),
		newDiffCommand(),
		newTransportOrdersCommand(),
		newConvertCommand(),
		newGenerateCommand(),
		newBenchCommand(),
		newOperatorCommand(),
		newIslandCommand(),
		newVersionCommand(),
	)
	// The completion commands take their output when they are made.
	root.SetOut(stdout)
	root.InitDefaultCompletionCmd()
	root.InitDefaultHelpCmd()
	root.SetFlagErrorFunc(explainNumberFlag)
	visit(root, func(command *cobra.Command) {
		if strings.Contains(command.CommandPath(), " completion") {
			command.Example = completionExamples[command.Name()]
		}
		refuseUnknownTopics(command)
	})
	return root
}

// refuseUnknownTopics mends two of cobra's own commands, which answer any word with help and success.
func refuseUnknownTopics(command *cobra.Command) {
	switch command.Name() {
	case "completion":
		command.Args = cobra.NoArgs
		command.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
	case "help":
		command.Example = "  gamx help solve"
		command.Args = func(cmd *cobra.Command, args []string) error {
			topic, rest, err := cmd.Root().Find(args)
			if err == nil && len(rest) > 0 {
				return fmt.Errorf("unknown command %q for %q", rest[0], topic.CommandPath())
			}
			return err
		}
	}
}

var completionExamples = map[string]string{
	"completion": "  source <(gamx completion bash)",
	"bash":       "  source <(gamx completion bash)",
	"zsh":        "  source <(gamx completion zsh)",
	"fish":       "  gamx completion fish | source",
	"powershell": "  gamx completion powershell | Out-String | Invoke-Expression",
}

func visit(command *cobra.Command, do func(*cobra.Command)) {
	do(command)
	for _, child := range command.Commands() {
		visit(child, do)
	}
}

func presentAsPlugin(root *cobra.Command) {
	root.Annotations = map[string]string{cobra.CommandDisplayNameAnnotation: "kubectl gamx"}
	visit(root, func(command *cobra.Command) {
		command.Example = strings.NewReplacer("  gamx ", "  kubectl gamx ", "| gamx ", "| kubectl gamx ").Replace(command.Example)
	})
}

type exitError struct {
	error
	code int
}

func (e exitError) Unwrap() error { return e.error }

// badInput marks an error as the user's to fix, with exit status 2. Nil stays nil.
func badInput(err error) error {
	if err == nil {
		return nil
	}
	return exitError{err, exitBadInput}
}

func badInputf(format string, args ...any) error { return badInput(fmt.Errorf(format, args...)) }

// report escapes the message, since it may quote a user's file.
func report(w io.Writer, kind, message string) {
	prefix := kind + ": "
	for line := range strings.SplitSeq(strings.TrimSpace(message), "\n") {
		fmt.Fprintln(w, prefix+plaintext.Escape(strings.TrimLeft(line, "\t")))
		prefix = strings.Repeat(" ", len(prefix))
	}
}

func showNotes(cmd *cobra.Command, notes ...shop.Fault) {
	for _, note := range notes {
		warnf(cmd, "%s", note)
	}
}

func warnf(cmd *cobra.Command, format string, args ...any) {
	report(cmd.ErrOrStderr(), "warning", fmt.Sprintf(format, args...))
}
