// Package cli is the gamx command: flags, files and printing. Package planning decides what they
// mean for a plan. Results go to standard output, and all else to standard error.
//
// root.go lists the commands, and each has the file of its name. They share these steps:
//
//   - input*.go, fetch.go: FILE and its flags become problems.
//   - settings.go, flags*.go: flags become an edit.
//   - output*.go, summary.go, terminal.go: printing, and writing files.
//   - signal.go: how a command ends at a signal.
package cli
