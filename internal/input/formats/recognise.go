package formats

import (
	"regexp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/benchmark"
	"github.com/gamx-dev/gamx/internal/input/document"
	"github.com/gamx-dev/gamx/internal/input/orders"
	"github.com/gamx-dev/gamx/internal/input/profile"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

var (
	manifestStart = regexp.MustCompile(`^\s*(#.*\n\s*)*(\{|\[\s*\{|%YAML|---\s)`)
	manifestKey   = regexp.MustCompile(`(?m)^[ -]*["']?((apiVersion|kind)["']? *:|(metadata|spec|items|machines|jobs)["']? *: *([\[{#&]|$))`)
)

// IsManifest reports whether a file is to be read as YAML or JSON.
func IsManifest(file source.File, options source.Options) bool {
	if options.Format != "" {
		return options.Format == source.Manifest
	}
	if table.IsWorkbook(file.Data) {
		return false
	}
	p, options, _ := withProfile(options) // A fault of the profile is reported when the file is read.
	text, err := source.Text(file, options)
	return err == nil && recognise(text, p) == source.Manifest
}

// recognise tells manifests and tables from the rest. It returns "" for the benchmark formats,
// which only a trial reading tells apart.
func recognise(text string, p profile.Stack) source.Format {
	start := source.Head(text, 500)
	if benchmark.IsJSON(start) || benchmark.HasTitle(start) {
		return ""
	} else if manifestKey.MatchString(start) {
		return source.Manifest
	}
	t := table.Delimited("", start, holdsOrders(p))
	switch fit, header := orders.FitOf(t, p); {
	case fit > orders.NoFit && (hasCellsBelowHeader(t, header) || !benchmark.HasHeader(start)):
		return source.CSV
	case manifestStart.MatchString(start):
		return source.Manifest
	case !benchmark.HasHeader(start) && strings.ContainsAny(start, ",;\t"):
		return source.CSV
	}
	return ""
}

// holdsOrders accepts a header that lacks one column too, so that the error can name it.
func holdsOrders(p profile.Stack) func(table.Table) bool {
	return func(t table.Table) bool {
		fit, _ := orders.FitOf(t, p)
		return fit > orders.NoFit
	}
}

// hasCellsBelowHeader tells a table from a benchmark file with a comment such as "# machine, time".
func hasCellsBelowHeader(t table.Table, h table.Row) bool {
	return slices.ContainsFunc(t.Top(), func(r table.Row) bool {
		first := r.Cells[0].Text
		return r.Line > h.Line && len(r.Cells) > 1 && (benchmark.WithoutComment(first) == first || benchmark.WithoutComment(h.Cells[0].Text) == h.Cells[0].Text)
	})
}

// parseText returns the documents of YAML or JSON, which a key of its own kind may show, or else a table of that kind.
func parseText(file source.File, options source.Options, ownKey *regexp.Regexp, expected func(table.Table) bool) ([]document.Document, *table.Table, error) {
	text, err := source.Text(file, options)
	if err != nil {
		return nil, nil, err
	}
	if start := source.Head(text, 500); manifestKey.MatchString(start) || manifestStart.MatchString(text) || ownKey.MatchString(start) {
		documents, err := document.Parse(file.Name, text)
		return documents, nil, err
	}
	return nil, new(table.Delimited(file.Name, text, expected)), source.CheckLineLengths(file.Name, text)
}

// HoldsOrders reports whether a file was plainly made to be planned, though it may have faults. It
// takes no options, since with a format and some columns any text can pass for a table.
func HoldsOrders(file source.File) bool {
	p, _ := profile.Load(source.Options{})
	if table.IsWorkbook(file.Data) {
		book, err := openWorkbook(file, p)
		return err == nil && book.fit > orders.LacksColumn
	}
	text, err := source.Text(file, source.Options{})
	if err != nil {
		// Headings and keys in ASCII read the same in every code page.
		text, _ = source.Text(file, source.Options{Encoding: "windows-1252"})
	}
	switch recognise(text, p) {
	case source.Manifest:
		documents, _ := document.Parse(file.Name, text)
		return slices.ContainsFunc(documents, hasInstance)
	case source.CSV:
		fit, _ := orders.FitOf(table.Delimited("", source.Head(text, 500), holdsOrders(p)), p)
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
