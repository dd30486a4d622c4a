package formats

import (
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"testing"

	kubeyaml "sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/internal/input/document"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/solver/shop"
)

func TestLongListsWithinTheLimitsAreRead(t *testing.T) {
	windows, row := slices.Repeat([]shop.Window{{End: 1}}, shop.MaxWindows), make([]shop.Time, shop.MaxLocations)
	job := shop.Job{Name: "a", Loaded: slices.Repeat(shop.Matrix{row}, len(row)), Operations: []shop.Operation{{Machine: "m"}}}
	want := &shop.Instance{Machines: slices.Repeat([]shop.Machine{{Name: "m", Downtime: windows}}, 4), Jobs: slices.Repeat([]shop.Job{job}, 5)}
	data, err := json.Marshal(want)
	if err != nil {
		t.Fatal(err)
	}
	asItIs := func(data []byte) ([]byte, error) { return data, nil }
	for name, write := range map[string]func([]byte) ([]byte, error){"JSON": asItIs, "ours": document.JSONToYAML, "kubectl's": kubeyaml.JSONToYAML} {
		text, err := write(data)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := Read(File{Name: name, Data: text}, Options{Format: source.Manifest}); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s is misread: %v", name, err)
		}
	}
}

func TestOnlyAListIsBoundedInItsItems(t *testing.T) {
	commas := strings.Repeat("a,", 110_000)
	runReadCases(t, []readCase{
		{name: "a comment", data: bareInstance + "# " + commas, want: "1: no 2"},
		{name: "a ConfigMap", data: bareInstance + "---\nkind: ConfigMap\ndata:\n  a.csv: |\n    " + commas, want: "1: no 2"},
		{name: "a list", data: bareInstance + "unplanned: [" + commas + "]", fault: "f, line 5: unplanned: has more than the limit of 100000 items"},
	})
}
