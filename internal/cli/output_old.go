package cli

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/planning"
	"github.com/gamx-dev/gamx/internal/planning/request"
)

// oldResult tells why the content of a file is no earlier result of the kind that is about to
// replace it. It returns nothing if it is one.
type oldResult func(content []byte) (loss string)

// oldPlans has an entry for each of [planWriters].
var oldPlans = map[string]oldResult{
	"csv":   oldWorkLists,
	"xlsx":  oldWorkLists,
	"table": marked("table of a plan", `(?m)^machine .*\n +START +END +ACTIVITY`),
	"html":  marked("chart of a plan", `<title>.* · gamx</title>`),
	"svg":   marked("chart of a plan", `\A<svg .* role="img" .*\n<title>.*</title>\n<defs>\n<pattern id="hatch"`),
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

func oldWorkLists(content []byte) string {
	if formats.HoldsWorkLists(formats.File{Data: content}) {
		return ""
	}
	return "holds no work lists"
}

// oldManifest lets plans replace plans. Where the file has several, each must have its successor.
func oldManifest(problems []planning.Problem, solves bool) oldResult {
	return func(content []byte) string {
		documents, _ := formats.Documents(formats.File{Data: content}, formats.Options{})
		if len(documents) == 0 {
			return "holds no plan"
		}
		for _, old := range documents {
			name := old.Text("metadata", "name")
			if _, solved := old.Field("status", "schedule"); !solved || old.Text("kind") != request.Kind {
				return "holds what is no plan"
			}
			if !slices.ContainsFunc(problems, func(p planning.Problem) bool {
				return (solves || p.Status.Schedule != nil) && (p.Name == name || len(documents) == 1)
			}) {
				return fmt.Sprintf("holds a plan of %s, which the new file would lack", name)
			}
		}
		return ""
	}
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
