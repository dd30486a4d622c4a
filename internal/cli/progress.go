package cli

import (
	"bytes"
	"encoding/json"
	"io"
	"strings"

	"github.com/spf13/cobra"
	"sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/internal/input/document"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

func newProgressCommand() *cobra.Command {
	var (
		at    moment
		patch bool
		out   outFile
	)
	cmd := &cobra.Command{
		Use:   "progress FILE --at TIME",
		Short: "Write the floor's report that a plan implies",
		Long: `Write what the floor would report at a time if it had kept to the plan of a solved problem:
the steps that are done and running, where jobs and vehicles are, and how full each battery is.

Correct what went otherwise, and give the report to solve --progress, or put it into the
manifest as spec.progress. For a problem that Git owns, --patch writes it for kubectl patch.`,
		Example: `  gamx progress monday.yaml --at 2027-03-23T09:30 --out floor.yaml
  gamx solve plant.yaml --progress floor.yaml --previous monday.yaml
  gamx progress sp/cell-a --at 90 --patch |
    kubectl patch sp/cell-a --field-manager=floor --type=json --patch-file=/dev/stdin`,
	}
	in, format := addInput(cmd), addAnswerFormat(cmd)
	cmd.Flags().Var(&at, "at", "the present `TIME`: a date such as 2027-03-23T09:30, or a number")
	cmd.Flags().BoolVar(&patch, "patch", false, "write a JSON patch that replaces spec.progress")
	out.addFlags(cmd, "write to a `FILE` instead")
	cobra.CheckErr(cmd.MarkFlagRequired("at"))
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		checked, err := in.loadPlan(cmd, args[0])
		if err != nil {
			return err
		}
		if checked.Outline {
			return badInputf("a report needs the instance that the schedule of %s was made for: give the file of that plan", checked.Name)
		}
		now, err := at.on(checked.Clock)
		if err != nil {
			return badInputf("--at: %w", err)
		}
		if now < checked.Now {
			return badInputf("--at %s is before the plan's start, %s", &at, checked.Dates.Format(checked.Now))
		}
		report, err := json.Marshal(withDates(checked.ProgressAt(now), checked.Clock))
		if err == nil {
			report, err = document.JSONToYAML(report)
		}
		if err != nil {
			return err
		}
		if now == 0 && !checked.Dated() {
			report = append([]byte("now: 0\n"), report...)
		}
		earlier := oldReport(report)
		if patch {
			report = asPatch(report)
		}
		if format.isJSON() {
			return saveAsJSON(cmd, in, out, report, earlier)
		}
		return out.save(cmd, in, "yaml", func(old []byte) string { return earlier(reportIn(old)) }, func(w io.Writer) error {
			_, err := w.Write(report)
			return err
		})
	}
	return cmd
}

// saveAsJSON writes the same report, which stays one that solve reads: so a time is a date or a number, and never both.
func saveAsJSON(cmd *cobra.Command, in *input, out outFile, report []byte, earlier oldResult) error {
	value, err := yaml.YAMLToJSON(report)
	if err != nil {
		return err
	}
	return out.save(cmd, in, "json", func(old []byte) string {
		if same, _ := yaml.YAMLToJSON(old); bytes.Equal(same, value) {
			return ""
		}
		asYAML, _ := yaml.JSONToYAML(old)
		return earlier(reportIn(asYAML))
	}, func(w io.Writer) error { return plaintext.WriteJSON(w, json.RawMessage(value)) })
}

// patchHead replaces the whole field, since a merge would keep what only an earlier report said.
const (
	patchHead   = "- op: add\n  path: /spec/progress\n  value:"
	patchIndent = "\n    "
)

func asPatch(report []byte) []byte {
	lines := strings.TrimSuffix(string(report), "\n")
	return []byte(patchHead + patchIndent + strings.ReplaceAll(lines, "\n", patchIndent) + "\n")
}

// reportIn undoes [asPatch], and returns any other content as it is.
func reportIn(content []byte) []byte {
	if lines, isPatch := strings.CutPrefix(string(content), patchHead+patchIndent); isPatch {
		return []byte(strings.ReplaceAll(lines, patchIndent, "\n"))
	}
	return content
}

// withDates writes the report's times as dates, but for fractions of a second, which numbers say better.
func withDates(progress *shop.Progress, clock plan.Clock) *shop.Progress {
	if !clock.Dated() {
		return progress
	}
	date := func(number *shop.Time, twin *string) {
		if *number > 0 || number == &progress.Now {
			*number, *twin = clock.Fields(*number)
		}
	}
	date(&progress.Now, &progress.NowAt)
	for i := range progress.Jobs {
		date(&progress.Jobs[i].Ready, &progress.Jobs[i].ReadyAt)
	}
	for i := range progress.Machines {
		date(&progress.Machines[i].Ready, &progress.Machines[i].ReadyAt)
	}
	for i := range progress.Vehicles {
		date(&progress.Vehicles[i].Ready, &progress.Vehicles[i].ReadyAt)
	}
	return progress
}
