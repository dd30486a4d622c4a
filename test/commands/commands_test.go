// Package commands_test runs every command that does not search, on shops up to the limits.
package commands_test

import (
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/internal/cli"
	"github.com/gamx-dev/gamx/solver/shop"
)

// A command runs in a folder that has plan.json. One that reads another file names the command that writes it.
type command struct{ name, line, after string }

var commands = []command{
	{name: "verify", line: "verify plan.json"},
	{name: "explain", line: "explain plan.json"},
	{name: "explain-job", line: "explain plan.json --job j0"},
	{name: "gantt-text", line: "gantt plan.json"},
	{name: "gantt-html", line: "gantt plan.json --out out.html"},
	{name: "gantt-svg", line: "gantt plan.json --out out.svg"},
	{name: "convert-yaml", line: "convert plan.json --out out.yaml"},
	{name: "convert-json", line: "convert plan.json --out out.json"},
	{name: "convert-csv", line: "convert plan.json --out out.csv"},
	{name: "convert-xlsx", line: "convert plan.json --out out.xlsx"},
	{name: "convert-table", line: "convert plan.json -o table"},
	{name: "diff", line: "diff plan.json plan.json"},
	{name: "progress", line: "progress plan.json --at 2027-03-22T12:00"},
	{name: "transport-orders", line: "transport-orders plan.json"},
	{name: "verify-yaml", line: "verify out.yaml", after: "convert plan.json --out out.yaml"},
	{name: "verify-csv", line: "verify plan.json --schedule out.csv", after: "convert plan.json --out out.csv"},
	{name: "verify-xlsx", line: "verify plan.json --schedule out.xlsx", after: "convert plan.json --out out.xlsx"},
}

func run(t testing.TB, line string) {
	t.Helper()
	var verdict, stderr strings.Builder
	stdout, verifies := io.Discard, strings.HasPrefix(line, "verify")
	if verifies {
		stdout = &verdict
	}
	if line != "" && cli.Run(t.Context(), strings.Fields("gamx "+line), nil, stdout, &stderr) != 0 || verifies && !strings.Contains(verdict.String(), ": feasible") {
		t.Fatalf("gamx %s: %.1000s%.1000s", line, &verdict, &stderr)
	}
}

// solve leaves a plan of the shape in a new working folder, and returns the commands that apply to it.
func solve(t testing.TB, s shape, orders int) (applying []command) {
	t.Helper()
	t.Chdir(t.TempDir())
	instance := s.make(generator{rand.New(rand.NewPCG(1, 1))}, orders)
	data, err := json.Marshal(instance)
	must(t, err, os.WriteFile("shop.json", data, 0o600))
	run(t, "solve shop.json --time-limit 100ms --threads 1 --out plan.json")
	for _, c := range commands {
		if c.name != "transport-orders" || instance.Transport != nil {
			applying = append(applying, c)
		}
	}
	return applying
}

func TestEveryCommandTakesEveryShape(t *testing.T) {
	for _, s := range shapes {
		t.Run(s.name, func(t *testing.T) {
			for _, c := range solve(t, s, 50) {
				run(t, c.after)
				run(t, c.line)
			}
		})
	}
}

func TestTheLargestFilesThatWeWriteAreRead(t *testing.T) {
	t.Run("the workbook of the most orders", func(t *testing.T) {
		solve(t, shapes[0], shop.MaxJobs)
		run(t, "convert plan.json --out out.xlsx")
		run(t, "verify plan.json --schedule out.xlsx")
	})
	t.Run("the manifest of the most setups", func(t *testing.T) {
		solve(t, shapes[len(shapes)-1], 2000)
		run(t, "verify plan.json")
	})
}

func BenchmarkCommands(b *testing.B) {
	for _, s := range shapes {
		for _, orders := range []int{200, 2000, shop.MaxJobs} {
			b.Run(fmt.Sprint(s.name, "-", orders), func(b *testing.B) {
				for _, c := range solve(b, s, orders) {
					b.Run(c.name, func(b *testing.B) {
						run(b, c.after)
						b.ReportAllocs()
						for b.Loop() {
							run(b, c.line)
						}
					})
				}
			})
		}
	}
}
