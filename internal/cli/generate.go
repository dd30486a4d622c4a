package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/bench/tm"
	"github.com/gamx-dev/gamx/internal/input/manifest"
	"github.com/gamx-dev/gamx/internal/planning"
)

const tmExample = `  gamx generate tm TM38/2/1/2/5 --lawrence benchmarks/jsp | gamx solve - --time-limit 10s
  gamx generate tm --all --lawrence benchmarks/jsp --time-limit 10s | kubectl create -f -`

func newGenerateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "generate",
		Short:   "Make benchmark problems",
		Example: tmExample + "\n" + plantExample,
		Args:    cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			return badInputf("name what to generate, as in: gamx generate plant works 300 1, or gamx generate tm TM38/2/1/2/5 --lawrence DIR")
		},
	}
	cmd.AddCommand(newGenerateTMCommand(), newGeneratePlantCommand())
	return cmd
}

// addGenerator makes a command print the problems that its arguments name. Whose is a word for its help.
func addGenerator(cmd *cobra.Command, whose string, generate func(args []string) ([]planning.Problem, error)) *settings {
	settings, out := addSettings(cmd), &output{format: "yaml"}
	settings.addIslands(cmd)
	namespace := cmd.Flags().StringP("namespace", "n", "", "the `NAME` of the "+whose+" namespace")
	choiceFlag(cmd, &out.format, "output", "o", "the "+whose+" format", "yaml", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		problems, err := generate(args)
		if err != nil {
			return badInput(err)
		}
		for _, p := range problems {
			p.Namespace = *namespace
		}
		if problems, err = settings.apply(cmd, problems...); err != nil {
			return err
		}
		return out.write(cmd, problems)
	}
	return settings
}

func newGenerateTMCommand() *cobra.Command {
	var folder string
	var all bool
	cmd := &cobra.Command{
		Use:   "tm NAME... --lawrence DIR",
		Short: "Make the instances of Tyński's paper",
		Long: `Print instances of Tyński's paper as manifests. TMa/v/b/c/d is Lawrence's job shop a (1 to 40)
with v vehicles (2 or 4), machines in a loop (b = 1) or a grid (b = 2), and empty and loaded
times of c and d per unit of distance (2/2, 2/5 or 5/5).`,
		Example:           tmExample,
		ValidArgsFunction: cobra.FixedCompletions(tmNames(), cobra.ShellCompDirectiveNoFileComp),
		Args: func(_ *cobra.Command, args []string) error {
			if all == (len(args) > 0) {
				return errors.New("give either names such as TM38/2/1/2/5, or --all")
			}
			return nil
		},
	}
	cmd.Flags().StringVar(&folder, "lawrence", "", "the `DIR` with la01.txt to la40.txt, or with OR-Library's jobshop1.txt")
	cmd.Flags().BoolVar(&all, "all", false, "all 480 instances")
	cobra.CheckErr(errors.Join(cmd.MarkFlagRequired("lawrence"), cmd.MarkFlagDirname("lawrence")))
	addGenerator(cmd, "manifests'", func(names []string) (problems []planning.Problem, _ error) {
		if all {
			names = tmNames()
		}
		for _, text := range names {
			name, err := tm.Parse(text)
			if err != nil {
				return nil, err
			}
			instance, err := name.Load(folder)
			if err != nil {
				return nil, err
			}
			problems = append(problems, planning.Problem{SchedulingProblem: manifest.New(name.String(), instance)})
		}
		return problems, nil
	})
	return cmd
}

func tmNames() (names []string) {
	for _, name := range tm.All() {
		names = append(names, name.String())
	}
	return names
}
