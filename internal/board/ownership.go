package board

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/rest"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

// fieldManager must not begin with "kubectl", whose fields Flux removes.
const fieldManager = "gamx-board"

// patch is a change to an object as it was read.
type patch struct {
	request    *rest.Request
	object     metav1.ObjectMeta
	operations []operation
}

// send fails if the object has been changed since. A status does not count, which a problem's generation leaves out.
func (p patch) send(ctx context.Context) error {
	unchanged := operation{"test", "/metadata/generation", p.object.Generation}
	if p.object.Generation == 0 {
		unchanged = operation{"test", "/metadata/resourceVersion", p.object.ResourceVersion}
	}
	body, err := json.Marshal(append(p.operations, unchanged))
	if err != nil {
		return err
	}
	return p.request.Name(p.object.Name).Param("fieldManager", fieldManager).SetHeader("Content-Type", string(types.JSONPatchType)).Body(body).Do(ctx).Error()
}

// operation is one of a JSON patch.
type operation struct {
	Op    string `json:"op"`
	Path  string `json:"path"`
	Value any    `json:"value,omitempty"`
}

type tree = map[string]any

func asTree(spec v1alpha1.SchedulingProblemSpec) (t tree) {
	data, _ := json.Marshal(spec) // A valid spec has no value that JSON lacks.
	_ = json.Unmarshal(data, &t)
	return t
}

// differences replaces lists whole, since that is how they are owned. The keys of a spec's objects need no escape.
func differences(path string, old, next tree) (patch []operation) {
	for _, key := range slices.Sorted(maps.Keys(old)) {
		if next[key] == nil {
			patch = append(patch, operation{Op: "remove", Path: path + "/" + key})
		}
	}
	for _, key := range slices.Sorted(maps.Keys(next)) {
		was, wasTree := old[key].(tree)
		if is, isTree := next[key].(tree); wasTree && isTree {
			patch = append(patch, differences(path+"/"+key, was, is)...)
		} else if !reflect.DeepEqual(old[key], next[key]) {
			patch = append(patch, operation{"add", path + "/" + key, next[key]})
		}
	}
	return patch
}

// takeover says which fields of others some patches would take. With nothing to ask, its key is empty.
func takeover(patches []patch, overrides bool) Doubt {
	var lines []string
	for _, p := range patches {
		for _, entry := range p.object.ManagedFields {
			if taken := p.takenFrom(entry); taken != nil {
				lines = append(lines, fmt.Sprintf("%s has set %s.", entry.Manager, strings.Join(taken, ", ")))
			}
		}
	}
	if lines != nil {
		lines = append(lines, "If that is Git, its next sync puts its own value back, and the cluster plans again, or stops if the two no longer fit. A change that is to last belongs in Git.")
	}
	if overrides {
		lines = append(lines, "The draft's report of finished work and its present time stay in spec.progress. Until they are replaced or removed, they count in the place of later exports' statuses.")
	}
	text := strings.Join(lines, "\n")
	return Doubt{Key: text, Title: "Take over what others have set?", Text: text, Action: "Take over and publish"}
}

func (p patch) takenFrom(entry metav1.ManagedFieldsEntry) (taken []string) {
	var owned tree
	if entry.Manager == fieldManager || entry.FieldsV1 == nil || json.Unmarshal(entry.FieldsV1.GetRawBytes(), &owned) != nil {
		return nil
	}
	for _, change := range p.operations {
		if fields := strings.Split(change.Path, "/")[1:]; holds(owned, fields) {
			taken = append(taken, strings.Join(fields, "."))
		}
	}
	return taken
}

// holds reports whether a manager's fields have one, or any part of it.
func holds(owned tree, fields []string) (found bool) {
	for _, field := range fields {
		if owned, found = owned["f:"+field].(tree); !found {
			break
		}
	}
	return found
}
