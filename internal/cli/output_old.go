package cli

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/document"
	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/solver/shop"
)

// oldResult tells why the content of a file is no earlier result of the kind that is about to
// replace it. It returns nothing if it is one.
type oldResult func(content []byte) (loss string)

// oldPlans has an entry for each of [planWriters].
var oldPlans = map[string]oldResult{
	"csv":        marked("list of work as gamx writes it", `\Aresource,kind,activity,job,step,start,end,duration,from,to(,resources)?(,due,tardiness)?(,(product|quantity|details|"?(job|step)\.).*)?\n`),
	"xlsx":       oldWorkbook,
	"activities": marked("list of activities", `\A\{\s*"activities": \[`),
	"table":      marked("table of a plan", `(?m)^machine .*\n +START +END +ACTIVITY`),
	"html":       marked("chart of a plan", `<title>.* · gamx</title>`),
	"svg":        marked("chart of a plan", `\A<svg .* role="img" .*\n<title>.*</title>\n<defs>\n<pattern id="hatch"`),
}

var (
	oldTransportOrders = marked("list of transport orders", `\A\[\s*(\]\s*\z|\{\s*"name": .*\s*"sendAt": )`)
	oldTrace           = marked("trace of a benchmark", `\Aset,instance,seed,preset,seconds,`)
)

func marked(kind, pattern string) oldResult {
	return func(content []byte) string {
		if regexp.MustCompile(pattern).Match(content) {
			return ""
		}
		return "is no " + kind
	}
}

func oldWorkbook(content []byte) string {
	if formats.IsUntouchedWorkbook(formats.File{Data: content}) {
		return ""
	}
	return "is no plan's workbook, or has been edited"
}

// oldManifest lets plans replace plans. Each must have a successor of its name. An only one may instead share
// a job with it, since a problem is named after its file, which may be another each day.
func oldManifest(problems []planning.Problem, solves bool) oldResult {
	return func(content []byte) string {
		documents, _ := formats.Documents(formats.File{Data: content}, formats.Options{})
		if len(documents) == 0 {
			return "holds no plan"
		}
		for _, old := range documents {
			name := old.Text("metadata", "name")
			written, solved := old.Field("status", "schedule")
			if !solved || old.Text("kind") != request.Kind {
				return "holds what is no plan"
			}
			if !slices.ContainsFunc(problems, func(p planning.Problem) bool {
				return (solves || p.Status.Schedule != nil) && (p.Name == name || len(documents) == 1 && sharesJob(written, p))
			}) {
				return fmt.Sprintf("holds a plan of %s, which the new file would lack", name)
			}
		}
		return ""
	}
}

func sharesJob(written document.Document, p planning.Problem) bool {
	schedule, err := document.Decode[shop.Schedule](written)
	return err == nil && p.Spec.Instance != nil && request.SharesJob(schedule, p.Spec.Instance)
}

// oldReport lets a report replace that of another time. One of the same time may hold corrections.
func oldReport(report []byte) oldResult {
	present := regexp.MustCompile(`(?m)^now(At)?: .*`)
	return func(content []byte) string {
		switch then := present.Find(content); {
		case then == nil:
			return "is no report"
		case bytes.Equal(bytes.TrimSpace(then), present.Find(report)) && !bytes.Equal(content, report):
			return "is another report of the same time"
		}
		return ""
	}
}
