package manifest_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/gamx-dev/gamx/manifest"
	"github.com/gamx-dev/gamx/solver"
)

func ExampleRead() {
	problem, err := manifest.Read("rush.yaml", strings.NewReader(`
machines: [{name: saw}]
jobs:
- {name: big, operations: [{machine: saw, duration: 100}]}
- {name: rush, due: 10, operations: [{machine: saw, duration: 10}]}
`))
	if err != nil {
		log.Fatal(err)
	}
	result, err := solver.Solve(context.Background(), problem.Instance, problem.Options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(problem.Options.Objective, result.TotalTardiness)
	// Output: TotalTardiness 0
}
