package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/input/document"
	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/input/manifest"
	"github.com/gamx-dev/gamx/internal/output/explain"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/internal/run/cluster"
	"github.com/gamx-dev/gamx/solver/shop"
)

func newCompareCommand() *cobra.Command {
	var (
		studyPath   string
		format      = "text"
		generations int32
		folder      runFolder
	)
	cmd := &cobra.Command{
		Use:   "compare FILE",
		Short: "Say what each variant of a study would do",
		Long: `Run a SchedulingStudy on this computer, and rank its variants against the problem as it is, which
gets the same search again. A difference within the search's noise is unclear. FILE takes the
place of the study's problemName or selector. It may hold several problems, and with start: Cold
they need not be solved. A variant that is at fault fails alone. Ctrl-C prints the runs that have ended.

Given sstudy/NAME, it runs nothing, and prints what that study has found on the cluster.`,
		Example: `  gamx solve examples/gearbox-plant.yaml --out plan.yaml
  gamx compare plan.yaml --study examples/studies/what-if.yaml --out runs
  gamx compare examples/studies/shops.yaml --study examples/studies/paper-or-tuned.yaml -o csv
  gamx compare sstudy/what-if`,
	}
	in, budget := addShopInput(cmd), addBudget(cmd, "search this long in each run (default: the study's, or the problem's)")
	cmd.Flags().StringVar(&studyPath, "study", "", "the `FILE` with the SchedulingStudy")
	cmd.Flags().Int32Var(&generations, "generations", 0, "stop each run after `N` children; a study then gives one table")
	choiceFlag(cmd, &format, "output", "o", "print a table, the study with its status, or a row for each run", "text", "json", "yaml", "csv")
	folder.addFlags(cmd, "keep each run's solved problem in this `DIR`, as PROBLEM.VARIANT.SEED.json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if resource, name := cluster.Parse(args[0]); resource == cluster.Studies && inCluster(args[0]) {
			return in.printStoredStudy(cmd, format, name)
		}
		if studyPath == "" {
			return badInputf("name the variants with --study FILE, or let gamx advise propose them")
		}
		file, err := in.open(cmd, studyPath)
		if err != nil {
			return err
		}
		study, place, err := planning.ReadStudy(*file, formats.Options{Encoding: in.options.Encoding})
		if err != nil {
			return badInput(err)
		}
		if cmd.Flags().Changed("time-limit") {
			study.Spec.TimeLimitSeconds = wholeSeconds(budget.TimeLimit)
		}
		if cmd.Flags().Changed("generations") {
			if study.Spec.GAMX == nil {
				study.Spec.GAMX = &v1alpha1.GAMX{}
			}
			study.Spec.GAMX.Generations = &generations
		}
		problems, err := in.load(cmd, args[0])
		if err != nil {
			return err
		}
		if err := folder.prepare(in, problems); err != nil {
			return err
		}
		done := showRuns(cmd, budget)
		c, err := planning.Compare(cmd.Context(), study, problems, *budget)
		if done(); c.SchedulingStudy == nil {
			return err
		}
		warnOfVariants(cmd, c, place, format == "text")
		if err != nil {
			err = exitError{errors.New("stopped before all runs had ended"), 128 + int(syscall.SIGINT)}
		} else if c.Status.Phase == v1alpha1.PhaseFailed {
			err = errors.New("the base has no plan, so nothing can be compared")
		} else if len(study.Spec.Variants) > 0 && !slices.ContainsFunc(c.Status.Variants, func(row v1alpha1.VariantStatus) bool { return row.Verdict != "" }) {
			err = badInputf("no variant has a plan, so nothing can be compared")
		}
		return errors.Join(err, folder.keep(cmd, c), printStudy(cmd, format, c.SchedulingStudy))
	}
	return cmd
}

// addBudget adds the flags of a command that runs several searches.
func addBudget(cmd *cobra.Command, timeUsage string) *planning.Budget {
	budget := &planning.Budget{Version: version()}
	cmd.Flags().Var(timeLimit(&budget.TimeLimit, ""), "time-limit", timeUsage)
	addThreads(cmd, &budget.Threads)
	return budget
}

// showRuns counts the runs on a terminal, until done is called.
func showRuns(cmd *cobra.Command, budget *planning.Budget) (done func()) {
	line := &statusLine{w: cmd.ErrOrStderr()}
	line.show("searching")
	budget.Progress = func(status *v1alpha1.SchedulingStudyStatus) {
		// Ctrl-C now leaves rows to print.
		handleSignals(cmd, syscall.SIGINT)
		line.show(fmt.Sprintf("%d of %d runs have ended", status.FinishedRunCount, status.RunCount))
	}
	return line.clear
}

// warnOfVariants gives each fault of a variant once, whole and with its line. A table need not repeat it.
func warnOfVariants(cmd *cobra.Command, c planning.Comparison, place func(string) string, isTable bool) {
	told := map[shop.Fault]bool{}
	for i, runs := range c.Runs {
		faults, _ := errors.AsType[shop.Faults](runs[0].Err)
		for _, fault := range faults {
			if fault.Place = place(fault.Path); strings.HasPrefix(fault.Path, "spec.variants[") && !told[fault] {
				told[fault] = true
				showNotes(cmd, fault)
			}
			if told[fault] && isTable {
				c.Status.Variants[i].Message = ""
			}
		}
	}
}

// printStudy needs only the study's own status, wherever that was written.
func printStudy(cmd *cobra.Command, format string, study *v1alpha1.SchedulingStudy) error {
	return emit(cmd, "", func(w io.Writer) error {
		// This puts the fields in their customary order.
		printed := struct {
			APIVersion string `json:"apiVersion"`
			*v1alpha1.SchedulingStudy
		}{request.APIVersion, study}
		switch format {
		case "text":
			return explain.WriteStudy(w, study)
		case "csv":
			return explain.WriteRuns(w, study)
		case "json":
			return plaintext.WriteJSON(w, printed)
		}
		data, err := json.Marshal(printed)
		if err == nil {
			// A window in dates is for editing, and its numbers of 0 mean nothing.
			dated := strings.NewReplacer(`"start":0,"startAt"`, `"startAt"`, `"end":0,"endAt"`, `"endAt"`)
			data, err = document.JSONToYAML([]byte(dated.Replace(string(data))))
		}
		if err == nil {
			_, err = w.Write(data)
		}
		return err
	})
}

// runFolder is where the solved problems of runs go.
type runFolder struct{ outFile }

// prepare makes the folder, and finds out now whether a run's file would be a loss, or could not be written.
func (f runFolder) prepare(in *input, problems []planning.Problem) error {
	if f.path == "" {
		return nil
	}
	if err := os.MkdirAll(f.path, 0o777); err != nil {
		return badInputf("--out: %w", err)
	}
	files, err := os.ReadDir(f.path)
	if err == nil {
		err = probe(filepath.Join(f.path, "run"), false)
	}
	named := map[string]bool{}
	for _, p := range problems {
		if named[p.Name] {
			return badInputf("--out: two problems are named %s, so their runs would replace each other", p.Name)
		}
		named[p.Name] = true
		for _, file := range files {
			if matches, _ := filepath.Match(p.Name+".*.json", file.Name()); matches && err == nil {
				err = (&outFile{filepath.Join(f.path, file.Name()), f.force}).check(in, oldManifest(problems, true))
			}
		}
	}
	return badInput(err)
}

// keep writes the runs that have a plan, and names each one's file in the status.
func (f runFolder) keep(cmd *cobra.Command, c planning.Comparison) (err error) {
	for i, runs := range c.Runs {
		for k, run := range runs {
			if row := c.Status.Variants[i]; run.SchedulingProblem != nil && err == nil {
				row.Runs[k].Plan, err = f.write(cmd, run.Problem, fmt.Sprint(row.Name, ".", row.Runs[k].Seed))
			}
		}
	}
	return err
}

// write returns the path of the file, or nothing without a folder.
func (f runFolder) write(cmd *cobra.Command, solved planning.Problem, run string) (string, error) {
	if f.path == "" {
		return "", nil
	}
	path := filepath.Join(f.path, solved.Name+"."+run+".json")
	return path, emit(cmd, path, func(w io.Writer) error { return manifest.WriteJSON(w, solved.SchedulingProblem) })
}
