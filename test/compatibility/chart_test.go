//go:build compatibility

package compatibility

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/test/internal/shell"
)

const chart = "charts/gamx"

// valuesSchema returns a chart's schema, with its definitions in place of the references to them.
func valuesSchema(t *testing.T, root string) schema {
	t.Helper()
	whole := parse[schema](t, text(t, root, chart, "values.schema.json"))
	var expand func(s schema) schema
	expand = func(s schema) schema {
		if reference, found := s["$ref"].(string); found {
			s = whole["definitions"].(schema)[strings.TrimPrefix(reference, "#/definitions/")].(schema)
		}
		for key, value := range s {
			if part, isSchema := value.(schema); isSchema {
				s[key] = expand(part)
			}
		}
		return s
	}
	return expand(whole)
}

// The file values.yaml is the chart's own manual, so all that is in it counts as shown.
func TestTheReleasedValuesKeepTheirRangesAndDefaults(t *testing.T) {
	shell.EachRelease(t, func(t *testing.T, released string) {
		for _, narrowing := range narrowings("values", valuesSchema(t, released), valuesSchema(t, shell.Root)) {
			broken(t, "%s", narrowing)
		}
		for _, loss := range lost("values", defaults(t, released), defaults(t, shell.Root)) {
			broken(t, "%s", loss)
		}
	})
}

func defaults(t *testing.T, root string) map[string]any {
	t.Helper()
	return parse[map[string]any](t, text(t, root, chart, "values.yaml"))
}

func TestTheValuesThatEachManualShowsRender(t *testing.T) {
	shell.EachRelease(t, func(t *testing.T, released string) {
		known, shown := slices.Collect(maps.Keys(defaults(t, released))), 0
		for name, page := range manual(t, released) {
			for _, block := range blocks(page, "yaml") {
				keys := slices.Collect(maps.Keys(parse[map[string]any](t, block)))
				if slices.ContainsFunc(keys, func(key string) bool { return !slices.Contains(known, key) }) {
					continue
				}
				shown++
				if _, err := shell.TryChart(t, chart, block); err != nil {
					broken(t, "%s: the values %s: %v", name, block, err)
				}
			}
		}
		if shown == 0 {
			t.Error("the manual shows no values")
		}
	})
}
