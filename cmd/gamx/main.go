// Gamx schedules factories with vehicles, from the command line or as a Kubernetes operator.
package main

import (
	"os"

	"github.com/gamx-dev/gamx/internal/cli"
)

func main() {
	os.Exit(cli.Run(cli.UntilSignal(), os.Args, os.Stdin, os.Stdout, os.Stderr))
}
