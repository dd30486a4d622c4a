package cli

import (
	"errors"
	"log/slog"
	"os"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"
	corev1 "k8s.io/api/core/v1"

	"github.com/gamx-dev/gamx/internal/run/cluster"
	"github.com/gamx-dev/gamx/internal/run/island"
)

// A running Job keeps its flags across an upgrade, so none may be renamed.
func newIslandCommand() *cobra.Command {
	var (
		config                   island.Config
		server                   cluster.Config
		namespace, run, snapshot string
	)
	cmd := &cobra.Command{
		Use:   "island",
		Short: "Search as one pod of a run (the operator starts this)",
		Long: `Search a run's snapshot as one of its islands. The island reports to its Island object, and
takes in the best schedules of the others. After SIGTERM it writes a last report and exits
with status 143, so that its Job replaces it.`,
		Example: `  gamx island --namespace plant --run cell-a-3f9c2d71e0 --index 0 --snapshot /snapshot`,
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			config.Log = startLogging(cmd, slog.LevelInfo).With("run", run, "island", config.Index)
			config.Version = version()
			reportPanics(config.Log)
			var err error
			if config.Snapshot, err = island.ReadSnapshot(snapshot); err != nil {
				return badInput(err)
			}
			connection, _, err := server.Load()
			if err != nil {
				return err
			}
			if config.Board, err = island.NewBoard(connection, namespace, run); err != nil {
				return err
			}
			handleSignals(cmd, syscall.SIGINT, syscall.SIGTERM)
			err = island.Run(cmd.Context(), config)
			if errors.Is(err, island.ErrInterrupted) {
				return exitError{err, island.ExitInterrupted}
			}
			if errors.Is(err, island.ErrUnreachable) {
				return exitError{err, island.ExitUnreachable}
			}
			return err
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&namespace, "namespace", "", "the run's namespace")
	flags.StringVar(&run, "run", "", "the run's name")
	flags.IntVar(&config.Index, "index", 0, "the island's index, from 0")
	flags.StringVar(&snapshot, "snapshot", "", "the folder that holds the parts of the run's snapshot")
	flags.StringVar(&config.Pod, "pod", "", "this pod's name, for its reports")
	flags.IntVar(&config.Threads, "threads", 1, "search threads")
	flags.DurationVar(&config.Used, "used", 0, "solving time that the run has used already")
	addAPIServer(cmd, &server)
	for _, name := range []string{"namespace", "run", "snapshot"} {
		cobra.CheckErr(cmd.MarkFlagRequired(name))
	}
	return cmd
}

// reportPanics makes a panic the pod's termination message, which the operator keeps. The end of the
// log, which is the default, would lack the panic's first line.
func reportPanics(log *slog.Logger) {
	file, err := os.OpenFile(corev1.TerminationMessagePathDefault, os.O_WRONLY, 0)
	if err == nil {
		err = errors.Join(debug.SetCrashOutput(file, debug.CrashOptions{}), file.Close())
	}
	if err != nil && !errors.Is(err, os.ErrNotExist) {
		log.Warn("Cannot open the termination log", "error", err)
	}
}
