package cli

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/input/manifest"
	"github.com/gamx-dev/gamx/internal/output/dated"
	"github.com/gamx-dev/gamx/internal/output/gantt"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/output/worklist"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/solver/shop"
)

const (
	// maxApplySize is the limit on annotations, in one of which kubectl apply keeps a copy.
	maxApplySize = 256 << 10
	// maxObjectSize is what etcd takes by default.
	maxObjectSize = 1536 << 10
)

const extensions = ".xlsx, .csv, .html, .svg, .yaml, .json or .txt"

var (
	formatByExtension = map[string]string{
		".yaml": "yaml", ".yml": "yaml", ".json": "json", ".csv": "csv", ".xlsx": "xlsx", ".html": "html", ".svg": "svg", ".txt": "table",
	}
	planWriters = map[string]func(io.Writer, *plan.Plan) error{
		"table": worklist.Table, "csv": worklist.CSV, "xlsx": worklist.XLSX, "activities": dated.Write,
		"html": func(w io.Writer, p *plan.Plan) error { return gantt.HTML(w, p, gantt.View{}) },
		"svg":  func(w io.Writer, p *plan.Plan) error { return gantt.SVG(w, p, gantt.View{}) },
	}
)

// output is where and how a command prints problems.
type output struct {
	outFile
	format string
	// previous is the schedule against which a chart marks changes, or nil.
	previous *shop.Schedule
}

func addOutput(cmd *cobra.Command, fallback string) *output {
	out := &output{format: fallback}
	choiceFlag(cmd, &out.format, "output", "o", "print the manifest, or the plan as work lists or as dated activities in JSON", "table", "yaml", "json", "csv", "activities")
	out.addFlags(cmd, "write to a `FILE` instead, in the format of its ending: "+extensions)
	return out
}

// wanted is the format that the flags ask for.
func (o *output) wanted(cmd *cobra.Command) string {
	if o.path == "" || cmd.Flags().Changed("output") {
		return o.format
	}
	return formatOf(o.path)
}

// namesOtherFormat is false for an unknown ending, and for that of plain text, which may hold anything.
func namesOtherFormat(path, format string) bool {
	ending := formatOf(path)
	return ending != format && ending != "" && ending != "table" && (format != "activities" || ending != "json")
}

// formatOf is empty for an unknown ending.
func formatOf(path string) string { return formatByExtension[strings.ToLower(filepath.Ext(path))] }

// prepare is [output.prepareAs] the format that the flags ask for.
func (o *output) prepare(cmd *cobra.Command, problems []planning.Problem, argument string, in *input, solves bool) error {
	return o.prepareAs(o.wanted(cmd), problems, argument, in, solves)
}

// prepareAs settles the format, and finds out now what would otherwise lose a long search. Solves
// says that the problems will have a schedule, whether or not they have one now.
func (o *output) prepareAs(format string, problems []planning.Problem, argument string, in *input, solves bool) error {
	if o.format = format; o.path != "" {
		if o.format == "" {
			return badInputf("--out %s: end the name in %s, or choose a format with -o", o.path, extensions)
		}
		if namesOtherFormat(o.path, o.format) {
			return badInputf("-o %s contradicts --out %s: leave out one of them", o.format, o.path)
		}
		old := oldPlans[o.format]
		if planWriters[o.format] == nil {
			old = oldManifest(problems, solves)
		}
		if err := o.check(in, old); err != nil {
			return err
		}
	}
	if planWriters[o.format] != nil && o.format != "table" {
		return requireOne(problems, argument)
	}
	return nil
}

func (o *output) write(cmd *cobra.Command, problems []planning.Problem) error {
	return emit(cmd, o.path, func(w io.Writer) error { return o.render(cmd, w, problems) })
}

func (o *output) render(cmd *cobra.Command, w io.Writer, problems []planning.Problem) error {
	objects := make([]*v1alpha1.SchedulingProblem, len(problems))
	for i, p := range problems {
		objects[i] = p.SchedulingProblem
	}
	switch o.format {
	case "yaml":
		return manifest.WriteYAML(w, objects...)
	case "json":
		return manifest.WriteJSON(w, objects...)
	}
	for i, p := range problems {
		checked, err := p.Plan(cmd.Context())
		if err != nil {
			return err
		}
		showNotes(cmd, checked.Notes...)
		if o.previous != nil {
			checked.MarkChanges(o.previous)
		}
		if i > 0 {
			fmt.Fprintln(w)
		}
		if err := planWriters[o.format](w, checked.Plan); err != nil {
			return err
		}
		if notice := checked.Notice(); o.format == "table" && notice != "" {
			fmt.Fprintf(w, "\n%s\n%s: %s\n", notice, plaintext.Escape(p.Name), checked.Ending(checked.Makespan))
		} else if o.format == "table" {
			fmt.Fprintf(w, "\n%s\n", summary(p, checked.Score, checked.Claims))
		}
	}
	return nil
}

// warnOfSize says how to get a large manifest to a cluster, since the cluster's refusal does not.
func (o *output) warnOfSize(cmd *cobra.Command, problems []planning.Problem) error {
	if planWriters[o.format] != nil {
		return nil
	}
	for _, p := range problems {
		switch size, err := manifest.Size(p.SchedulingProblem); {
		case err != nil:
			return err
		case size > maxObjectSize:
			warnf(cmd, "%s takes %d KiB, too much for a Kubernetes object: for a cluster, put a routing table in a ConfigMap and use instanceFrom", p.Name, size>>10)
		case size > maxApplySize:
			warnf(cmd, "%s takes %d KiB: apply it with kubectl apply --server-side", p.Name, size>>10)
		}
	}
	return nil
}
