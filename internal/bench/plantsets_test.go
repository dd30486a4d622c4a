package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/gamx-dev/gamx/solver/shop"
)

// onlyCase opens a folder with these files, given as pairs of name and content, and loads its case.
func onlyCase(t *testing.T, pairs ...string) (Case, *shop.Instance, error) {
	t.Helper()
	folder, files := t.TempDir(), fstest.MapFS{}
	for i := 0; i < len(pairs); i += 2 {
		files[pairs[i]] = &fstest.MapFile{Data: []byte(pairs[i+1])}
	}
	if err := os.CopyFS(folder, files); err != nil {
		t.Fatal(err)
	}
	cases, err := OpenPlantSets(folder, folder)
	if err != nil {
		return Case{}, nil, err
	}
	in, err := cases[0].Load()
	return cases[0], in, err
}

const oneValue = "name,lower,best\nx,,9\n"

func assemblyFiles(text string) []string {
	return []string{"assembly/values.csv", oneValue, "assembly/x.txt", text}
}
func workersFiles(text string) []string {
	return []string{"workers/values.csv", oneValue, "workers/x.fjs", text}
}

func describe(in *shop.Instance) string {
	var text strings.Builder
	for _, job := range in.Jobs {
		fmt.Fprintf(&text, "%s%v:", job.Name, job.After)
		for _, operation := range job.Operations {
			separator := " "
			for _, option := range operation.Alternatives() {
				fmt.Fprintf(&text, "%s%s=%s", separator, strings.Join(append([]string{option.Machine}, option.Needs...), "+"), option.Duration)
				separator = "|"
			}
		}
		text.WriteString("; ")
	}
	return text.String()
}

func TestReadingThePlantSets(t *testing.T) {
	for name, test := range map[string]struct {
		files []string
		want  string
	}{
		"an assembly that forks and joins, with an arc given twice": {
			assemblyFiles("# made up\n7 8 2\n0 1\n1 2\n1 3\n3 4\n2 5\n4 5\n5 6\n5 6\n1 0 10\n1 1 11\n2 0 12 1 22\n1 0 13\n1 0 14\n1 1 15\n1 1 16\n"),
			"from-0[]: m0=10 m1=11; from-2[from-0]: m0=12|m1=22; from-3[from-0]: m0=13 m0=14; from-5[from-2 from-3]: m1=15 m1=16; ",
		},
		"workers, as Windows saves them": {
			workersFiles("\ufeff1 2 3 \r\n2 2 1 2 1 5 3 6 2 1 2 7 1 2 1 1 8 \r\n\r\n"), "j1[]: m1+w1=5|m1+w3=6|m2+w2=7 m2+w1=8; ",
		},
		"operators": {[]string{"operators/values.csv", "base,operators,lower,best\nx,2,,\n", "x.txt", "1 2\n0 3 1 4\n"}, "+operator=4; "},

		"a circle of one chain":      {assemblyFiles("2 2 1\n0 1\n1 0\n1 0 1\n1 0 1"), "x.txt: the arcs lead from operation 0 back to it"},
		"a circle through a join":    {assemblyFiles("3 3 1\n0 1\n1 2\n2 1\n1 0 1\n1 0 1\n1 0 1"), "from-1"},
		"an arc to no operation":     {assemblyFiles("# made up\n2 1 1\n0 2\n"), `x.txt, line 3, column 3: an arc's second operation is 2, above the limit of 1`},
		"a file that is cut short":   {workersFiles("1 1 1\n1 1 1 1 1\n\n"), "x.fjs, line 2, column 10: the line ends where a time should follow"},
		"a worker counted from 0":    {workersFiles("1 1 2\n1 1 1 1 0 5\n"), `line 2, column 9: a worker must be at least 1, not 0`},
		"more jobs than were named":  {workersFiles("1 1 1\n1 1 1 1 1 5\n1 1 1 1 1 5\n"), `line 3, column 1: "1" is left over`},
		"an empty file":              {workersFiles(""), "x.fjs: is empty"},
		"a name without its factor":  {[]string{"tardiness/values.csv", oneValue}, `values.csv, row 2: name: "x" is not a job shop and a factor`},
		"half an operator":           {[]string{"operators/values.csv", "base,operators,lower,best\nx,1.5,,\n"}, `row 2: operators: "1.5" is not a whole number`},
		"a makespan of 0":            {[]string{"large/values.csv", "name,lower,best\nx,0,0\n"}, "row 2: the best known value must be above 0"},
		"a folder of something else": {[]string{"notes.txt", ""}, "has none of tardiness/values.csv, "},
	} {
		t.Run(name, func(t *testing.T) {
			_, in, err := onlyCase(t, test.files...)
			got := fmt.Sprint(err)
			if err == nil {
				got = describe(in)
			}
			if !strings.Contains(got, test.want) || (err == nil) != strings.HasSuffix(test.want, "; ") {
				t.Errorf("got %s\nwant %s", got, test.want)
			}
		})
	}
}

func TestDueDatesAreRoundedDownExactlyAndWeightsGoByFifths(t *testing.T) {
	// As floats, 1.15 times 100 is just below 115.
	c, in, err := onlyCase(t, "tardiness/values.csv", "name,lower,best\nx-f1.15,0,0\n", "x.txt", "5 2\n0 60 1 40\n0 1 1 9\n0 2 1 4\n0 3 1 4\n0 9 1 11\n")
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, job := range in.Jobs {
		got = append(got, fmt.Sprint(*job.Due, "x", *job.Weight))
	}
	if fmt.Sprint(got) != "[115x4 11x2 6x2 8x2 23x1]" || !c.Rated || c.Floor.Objective != shop.TotalTardiness {
		t.Errorf("due dates and weights %s in %+v", got, c)
	}
}

func TestEveryPublicPlantCaseLoadsAndIsValid(t *testing.T) {
	folder, benchmarks := os.Getenv("GAMX_PLANT_BENCHMARKS"), os.Getenv("GAMX_BENCHMARKS")
	if folder == "" || benchmarks == "" {
		t.Skip("GAMX_PLANT_BENCHMARKS and GAMX_BENCHMARKS do not both name a folder of public benchmarks")
	}
	cases, err := OpenPlantSets(folder, filepath.Join(benchmarks, "jsp"))
	if err != nil {
		t.Fatal(err)
	}
	loadAll(t, cases)
}
