package formats

import (
	"slices"

	"github.com/gamx-dev/gamx/internal/input/benchmark"
	"github.com/gamx-dev/gamx/internal/input/document"
	"github.com/gamx-dev/gamx/internal/input/orders"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// HoldsOrders reports whether a file was plainly made to be planned, though it may have faults. It
// takes no options, since with a format and some columns any text can pass for a table.
func HoldsOrders(file source.File) bool {
	if table.IsWorkbook(file.Data) {
		book, err := openWorkbook(file, source.Options{})
		return err == nil && book.fit > orders.LacksColumn
	}
	text, err := source.Text(file, source.Options{})
	if err != nil {
		// Headings and keys in ASCII read the same in every code page.
		text, _ = source.Text(file, source.Options{Encoding: "windows-1252"})
	}
	switch recognise(text, source.Options{}) {
	case source.Manifest:
		documents, _ := document.Parse(file.Name, text)
		return slices.ContainsFunc(documents, hasInstance)
	case source.CSV:
		fit, _ := orders.FitOf(table.Delimited("", source.Head(text, 500), holdsOrders(source.Options{})), source.Options{})
		return fit > orders.LacksColumn
	}
	return isBenchmark(text)
}

// hasInstance asks more than a list of jobs, which many a program's configuration has.
func hasInstance(object document.Document) bool {
	if object.Text("kind") == "SchedulingProblem" {
		return true
	}
	instance, _ := document.Decode[shop.Instance](object)
	return IsBareInstance(object) && slices.ContainsFunc(instance.Jobs, func(job shop.Job) bool {
		return job.Product != "" || slices.ContainsFunc(job.Operations, func(o shop.Operation) bool { return o.Machine != "" || len(o.Options) > 0 })
	})
}

// isBenchmark has to read the first instance whole, since a line of two numbers says little.
func isBenchmark(text string) bool {
	lines, _ := benchmark.SplitLines("", text)
	names, _ := benchmark.SplitCollection(lines)
	return slices.ContainsFunc([]source.Format{"", source.ORLibrary, source.Flexible}, func(format source.Format) bool {
		_, err := benchmark.Read("", text, source.Options{Instance: names[0], Format: format})
		return err == nil
	})
}
