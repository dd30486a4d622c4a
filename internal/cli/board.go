package cli

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"syscall"

	"github.com/pkg/browser"
	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/board"
	"github.com/gamx-dev/gamx/internal/input/manifest"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/internal/run/cluster"
)

func newBoardCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "board [DIR | sp/NAME]",
		Short: "Plan in a browser",
		Long: `Serve the planning board on this computer, and open it. Its plans are the files plan.yaml and
draft.json of DIR, which is the current folder by default. In an empty folder it offers an
example, or takes an export.

With sp/NAME it shows that problem and its plans, with your own rights. Drafts stay on this
computer until you publish them.

The link is the only key to the board, and works until Ctrl-C.`,
		Example: `  gamx board my-plant
  gamx board sp/gearbox-plant -n plans`,
		Args: cobra.MaximumNArgs(1),
	}
	var config cluster.Config
	addClusterFlags(cmd, &config)
	flags := cmd.Flags()
	port := flags.Uint16("port", 0, "listen on the port `N` of 127.0.0.1 (default: a free one)")
	quiet := flags.Bool("no-open", false, "only print the link")
	drafts := flags.String("drafts", "", "keep the draft of sp/NAME in this `DIR` (default: one in your folder of settings)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		home, folder, err := findHome(cmd, append(args, ".")[0], config, *drafts)
		if err != nil {
			return badInput(err)
		}
		if os.Getenv("GOGC") == "" {
			// A change shows about a sixth sooner with rarer garbage collection.
			debug.SetGCPercent(300)
		}
		server, err := board.Listen(board.Open(cmd.Context(), home, folder), int(*port))
		if err != nil {
			return err
		}
		handleSignals(cmd, syscall.SIGINT, syscall.SIGTERM)
		fmt.Fprintf(cmd.ErrOrStderr(), "The board of %s is at this link until Ctrl-C:\n", plaintext.Escape(home.Name()))
		fmt.Fprintln(cmd.OutOrStdout(), server.Link())
		if !*quiet {
			go func() {
				browser.Stdout, browser.Stderr = nil, nil
				if browser.OpenURL(server.Ticket()) != nil {
					server.Void()
					fmt.Fprintln(cmd.ErrOrStderr(), "No browser could be started: open the link yourself.")
				}
			}()
		}
		return server.Serve()
	}
	return cmd
}

// findHome returns where plans are published, and the folder of the draft, which it makes.
func findHome(cmd *cobra.Command, argument string, config cluster.Config, drafts string) (board.Home, string, error) {
	if !inCluster(argument) {
		if info, err := os.Stat(argument); err == nil && !info.IsDir() {
			return nil, "", fmt.Errorf("%s is a file: give a folder, and drop the file on the board", argument)
		} else if drafts != "" {
			return nil, "", fmt.Errorf("--drafts needs sp/NAME: the draft of %s is in that folder", argument)
		}
		folder, err := filepath.Abs(argument)
		return board.Folder(folder), folder, cmp.Or(err, os.MkdirAll(argument, 0o777))
	}
	resource, name := cluster.Parse(argument)
	if resource != cluster.Problems || !manifest.IsValidName(name) {
		return nil, "", fmt.Errorf("%s: give a folder, or a problem as sp/NAME", argument)
	}
	client, err := config.Connect()
	if err != nil {
		return nil, "", err
	}
	home, err := board.Cluster(cmd.Context(), client, name)
	if err != nil {
		return nil, "", fmt.Errorf("%s: %w", argument, err)
	}
	if drafts == "" {
		settings, err := os.UserConfigDir()
		if err != nil {
			return nil, "", fmt.Errorf("%w: name a folder with --drafts", err)
		}
		server, namespace, _ := config.Load() // It has just been loaded.
		drafts = filepath.Join(settings, "gamx", "drafts", request.Digest(server.Host)[:8], namespace, name)
	}
	return home, drafts, os.MkdirAll(drafts, 0o700)
}
