package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/bench"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/solver/shop"
)

// benchSources are where gamx bench finds its cases.
type benchSources struct {
	folder, plantFolder string
	input               input
}

var errNoBenchmarks = errors.New("name the folder with best-known.csv and the instances, by --benchmarks or GAMX_BENCHMARKS; " +
	"a manifest, or a generated plant such as week/300/1, needs none")

func (s *benchSources) catalogue() (catalogue bench.Catalogue, err error) {
	folder, plantFolder := cmp.Or(s.folder, os.Getenv("GAMX_BENCHMARKS")), cmp.Or(s.plantFolder, os.Getenv("GAMX_PLANT_BENCHMARKS"))
	switch {
	case folder != "":
		catalogue, err = bench.Open(folder)
	case plantFolder != "":
		folder = filepath.Join(plantFolder, "..", "benchmarks")
	default:
		err = errNoBenchmarks
	}
	if err != nil || plantFolder == "" {
		return catalogue, err
	}
	more, err := bench.OpenPlantSets(plantFolder, filepath.Join(folder, "jsp"))
	return append(catalogue, more...), err
}

// cases takes an argument for a file only if no set or instance has that name.
func (s *benchSources) cases(cmd *cobra.Command, arguments []string) (bench.Catalogue, error) {
	catalogue, missing := s.catalogue()
	if missing != nil && !errors.Is(missing, errNoBenchmarks) {
		return nil, missing
	}
	var cases bench.Catalogue
	for _, argument := range arguments {
		found, err := catalogue.Select(argument)
		if info, statErr := os.Stat(argument); err != nil && statErr == nil && !info.IsDir() {
			found, err = s.casesOfFile(cmd, argument)
		} else if err != nil && missing != nil && !bench.NamesPlant(argument) {
			err = fmt.Errorf("%s is no file: %w", argument, missing)
		}
		if err != nil {
			return nil, err
		}
		cases = cases.With(found)
	}
	return cases, nil
}

// casesOfFile keeps what a manifest says of the problem, and leaves its settings for the search to the flags.
func (s *benchSources) casesOfFile(cmd *cobra.Command, path string) (cases bench.Catalogue, err error) {
	s.input.options.KeepLines = true
	problems, err := s.input.load(cmd, path)
	for i, p := range problems {
		search, err := p.Prepare(planning.Previous{})
		if err != nil {
			return nil, err
		}
		floor := search.Options.Floor()
		// A saved result is no head start, unless the problem refers to it.
		if !search.FromInitialSchedule && planning.Request(&p.Spec).Frozen() == 0 && floor.Progress == nil {
			floor.Previous = nil
		}
		c := bench.Case{
			Set: "file", Name: path, Floor: floor,
			Load: func() (*shop.Instance, error) { return p.Spec.Instance, nil },
		}
		if len(problems) > 1 {
			c.Name += fmt.Sprint(":", i+1)
		}
		cases = append(cases, c)
	}
	return cases, err
}

func (s *benchSources) listSets(cmd *cobra.Command) error {
	catalogue, err := s.catalogue()
	if err != nil {
		return badInput(err)
	}
	table := plaintext.Table{Align: "lrl"}
	table.Add("SET", "INSTANCES", "SUCH AS")
	for _, set := range catalogue.Sets() {
		var names []string
		for _, c := range catalogue {
			if c.Set == set {
				names = append(names, c.Name)
			}
		}
		table.Add(set, fmt.Sprint(len(names)), strings.Join(names[:min(3, len(names))], " "))
	}
	_, err = fmt.Fprint(cmd.OutOrStdout(), &table)
	return err
}
