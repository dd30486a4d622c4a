package formats

import (
	"os"
	"testing"

	"github.com/gamx-dev/gamx/internal/input/source"
)

func TestOrdersAreToldFromOtherFilesByTheirContent(t *testing.T) {
	example := func(name string) string {
		data, err := os.ReadFile("../../../examples/" + name)
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	for want, files := range map[bool]map[string]string{
		true: {
			"a routing":           example("templates/routing.csv"),
			"a list of orders":    example("templates/orders.csv"),
			"a workbook":          example("templates/routing.xlsx"),
			"a manifest":          example("gearbox-plant.yaml"),
			"a bad cell":          "job,machine,duration\ngear,saw,soon\n",
			"a code page":         "job;machine;duration\nko\xb3o;pi\xb3a;4\n",
			"a bare instance":     "jobs:\n- {name: gear, operations: [{machine: saw, duration: soon}]}\n",
			"a benchmark":         "2 2\n0 3 1 2\n1 4 0 1\n",
			"a set of benchmarks": "instance a\n1 1\n0 3\ninstance b\n1 1\n0 4\n",
		},
		false: {
			"nothing":              "",
			"a word":               "green",
			"settings":             "host=db\nport=5432\n",
			"another table":        "login,phrase,level\nann,green,3\n",
			"two of three columns": "job,machine,phrase\nbackup,db-1,green\n",
			"another kind":         "apiVersion: v1\nkind: Service\nspec: {instance: {jobs: []}}\n",
			"a pipeline":           "machines: [db-1]\njobs:\n- {name: backup, operations: [dump, copy]}\n",
			"broken YAML":          "kind: [green\n",
			"numbers and words":    "2 2\ngreen\n",
			"bytes":                "\x1f\x8b\x08\x00\x00",
			"a broken archive":     "PK\x03\x04green",
		},
	} {
		for name, text := range files {
			if got := HoldsOrders(source.File{Data: []byte(text)}); got != want {
				t.Errorf("%s: got %v, want %v", name, got, want)
			}
		}
	}
}
