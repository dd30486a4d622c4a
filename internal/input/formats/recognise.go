package formats

import (
	"regexp"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/benchmark"
	"github.com/gamx-dev/gamx/internal/input/orders"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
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
	text, err := source.Text(file, options)
	return err == nil && recognise(text, options) == source.Manifest
}

// recognise tells manifests and tables from the rest. It returns "" for the benchmark formats,
// which only a trial reading tells apart.
func recognise(text string, options source.Options) source.Format {
	start := source.Head(text, 500)
	t := table.Delimited("", start, holdsOrders(options))
	fit, header := orders.FitOf(t, options)
	switch {
	case manifestKey.MatchString(start):
		return source.Manifest
	case fit > orders.NoFit && (hasCellsBelowHeader(t, header) || !hasBenchmarkHeader(start)):
		return source.CSV
	case manifestStart.MatchString(start):
		return source.Manifest
	}
	if !hasBenchmarkHeader(start) && strings.ContainsAny(start, ",;\t") {
		return source.CSV
	}
	return ""
}

// holdsOrders accepts a header that lacks one column too, so that the error can name it.
func holdsOrders(options source.Options) func(table.Table) bool {
	return func(t table.Table) bool {
		fit, _ := orders.FitOf(t, options)
		return fit > orders.NoFit
	}
}

func hasBenchmarkHeader(text string) bool {
	for line := range strings.Lines(text) {
		if benchmark.IsHeader(benchmark.WithoutComment(line)) || benchmark.InstanceTitle.MatchString(line) {
			return true
		}
	}
	return false
}

// hasCellsBelowHeader tells a table from a benchmark file with a comment such as "# machine, time".
func hasCellsBelowHeader(t table.Table, h table.Row) bool {
	return slices.ContainsFunc(t.Top(), func(r table.Row) bool {
		first := r.Cells[0].Text
		return r.Line > h.Line && len(r.Cells) > 1 && (benchmark.WithoutComment(first) == first || benchmark.WithoutComment(h.Cells[0].Text) == h.Cells[0].Text)
	})
}
