//go:build compatibility

package compatibility

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"github.com/gamx-dev/gamx/test/internal/shell"
)

type crd struct {
	Spec struct {
		Scope    string
		Names    map[string]any
		Versions []crdVersion
	}
}

type crdVersion struct {
	Name                     string
	Served                   bool
	Subresources             map[string]any
	SelectableFields         []any
	AdditionalPrinterColumns []struct {
		Name     string
		Priority int
	}
	Schema struct{ OpenAPIV3Schema schema }
}

// columns are those that `kubectl get` prints without -o wide.
func (v crdVersion) columns() []string {
	var names []string
	for _, column := range v.AdditionalPrinterColumns {
		if column.Priority == 0 {
			names = append(names, column.Name)
		}
	}
	return names
}

func TestTheCRDsTakeAllThatTheReleasedOnesDid(t *testing.T) {
	const folder = "config/crd/bases"
	released := shell.Released(t, "5221165")
	files, err := os.ReadDir(filepath.Join(released, folder))
	shell.Must(t, err)
	for _, file := range files {
		t.Run(file.Name(), func(t *testing.T) {
			old, now := read[crd](t, released, folder, file.Name()).Spec, read[crd](t, shell.Root, folder, file.Name()).Spec
			if old.Scope != now.Scope {
				t.Errorf("the scope was %s, and is %s", old.Scope, now.Scope)
			}
			for key, names := range old.Names {
				if !includes(now.Names[key], names) {
					t.Errorf("%s was %v, and is %v", key, names, now.Names[key])
				}
			}
			for _, version := range old.Versions {
				i := slices.IndexFunc(now.Versions, func(v crdVersion) bool { return v.Name == version.Name && v.Served })
				if i < 0 {
					t.Fatalf("%s is no longer served", version.Name)
				}
				compareVersions(t, version, now.Versions[i])
			}
		})
	}
}

func compareVersions(t *testing.T, old, now crdVersion) {
	for _, narrowing := range narrowings("", old.Schema.OpenAPIV3Schema, now.Schema.OpenAPIV3Schema) {
		t.Error(narrowing)
	}
	if !reflect.DeepEqual(old.Subresources, now.Subresources) || !includes(now.SelectableFields, old.SelectableFields) {
		t.Errorf("the subresources and selectable fields were %v and %v, and are %v and %v",
			old.Subresources, old.SelectableFields, now.Subresources, now.SelectableFields)
	}
	// Scripts read columns by their position.
	if was, is := old.columns(), now.columns(); !slices.Equal(was, is[:min(len(was), len(is))]) {
		t.Errorf("the columns were %v, and are %v", was, is)
	}
}
