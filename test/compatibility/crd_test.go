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
	Name             string
	Served           bool
	Subresources     map[string]any
	SelectableFields []any
	Schema           struct{ OpenAPIV3Schema schema }
}

// The manual lists each field of a problem, and a cluster has stored objects of every kind.
func TestTheCRDsTakeAllThatTheReleasedOnesDid(t *testing.T) {
	const folder = "config/crd/bases"
	shell.EachRelease(t, func(t *testing.T, released string) {
		files, err := os.ReadDir(filepath.Join(released, folder))
		shell.Must(t, err)
		for _, file := range files {
			compareCRDs(t, parse[crd](t, text(t, released, folder, file.Name())), parse[crd](t, text(t, shell.Root, folder, file.Name())))
		}
	})
}

func compareCRDs(t *testing.T, old, now crd) {
	kind := old.Spec.Names["kind"].(string)
	if old.Spec.Scope != now.Spec.Scope {
		t.Errorf("%s: the scope was %s, and is %s", kind, old.Spec.Scope, now.Spec.Scope)
	}
	for key, names := range old.Spec.Names {
		if !includes(now.Spec.Names[key], names) {
			broken(t, "%s: %s was %v, and is %v", kind, key, names, now.Spec.Names[key])
		}
	}
	for _, was := range old.Spec.Versions {
		i := slices.IndexFunc(now.Spec.Versions, func(v crdVersion) bool { return v.Name == was.Name && v.Served })
		if i < 0 {
			t.Fatalf("%s: %s is no longer served", kind, was.Name)
		}
		is := now.Spec.Versions[i]
		for _, narrowing := range narrowings(kind, was.Schema.OpenAPIV3Schema, is.Schema.OpenAPIV3Schema) {
			broken(t, "%s", narrowing)
		}
		if !reflect.DeepEqual(was.Subresources, is.Subresources) || !includes(is.SelectableFields, was.SelectableFields) {
			broken(t, "%s: the subresources and selectable fields were %v and %v, and are %v and %v",
				kind, was.Subresources, was.SelectableFields, is.Subresources, is.SelectableFields)
		}
	}
}
