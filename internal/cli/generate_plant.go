package cli

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/bench"
	"github.com/gamx-dev/gamx/internal/bench/plants"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/internal/planning"
)

const plantExample = `  gamx generate plant works 300 1 | gamx solve - --time-limit 10s
  gamx generate plant week 1000 7 --islands 4 -o json | kubectl create -f -`

func newGeneratePlantCommand() *cobra.Command {
	kinds := plaintext.Table{Align: "ll", Indent: "  "}
	for _, kind := range plants.Kinds {
		kinds.Add(kind.Name, kind.Description)
	}
	cmd := &cobra.Command{
		Use:   "plant KIND ORDERS SEED",
		Short: "Make a plant with due dates and shifts",
		Long: "Print an invented plant as a manifest whose objective is the total tardiness. The same\narguments always give the same plant. The kinds are:\n\n" +
			strings.TrimRight(kinds.String(), "\n"),
		Example:           plantExample,
		ValidArgsFunction: cobra.FixedCompletions(plants.KindNames(), cobra.ShellCompDirectiveNoFileComp),
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("give a kind, a number of orders and a seed, as in: works 300 1")
			}
			return nil
		},
	}
	addGenerator(cmd, "manifest's", func(args []string) ([]planning.Problem, error) {
		name, err := plants.Parse(strings.Join(args, "/"))
		if err != nil {
			return nil, err
		}
		return []planning.Problem{{SchedulingProblem: bench.Generated(name).Manifest(name.Generate())}}, nil
	}).addName(cmd)
	return cmd
}
