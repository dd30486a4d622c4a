package board

import (
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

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

// takeover says which fields of others a patch would take. Without any, its key is empty.
func takeover(object *v1alpha1.SchedulingProblem, patch []operation, cutsSource bool) Doubt {
	var lines []string
	for _, entry := range object.ManagedFields {
		var owned tree
		if entry.Manager == fieldManager || entry.FieldsV1 == nil || json.Unmarshal(entry.FieldsV1.Raw, &owned) != nil {
			continue
		}
		var taken []string
		for _, change := range patch {
			if fields := strings.Split(change.Path, "/")[1:]; holds(owned, fields) {
				taken = append(taken, strings.Join(fields, "."))
			}
		}
		if taken != nil {
			lines = append(lines, fmt.Sprintf("%s has set %s.", entry.Manager, strings.Join(taken, ", ")))
		}
	}
	if lines != nil {
		lines = append(lines, "If Git has a field, its next sync puts Git's value back, and the cluster plans again. A change that is to last belongs in Git.")
	}
	if cutsSource {
		lines = append(lines, fmt.Sprintf("The problem reads its orders and its plant from the ConfigMap %s. The draft differs from that and would take its place, so later exports would no longer be read.",
			object.Spec.InstanceFrom.ConfigMapKeyRef.Name))
	}
	text := strings.Join(lines, "\n")
	return Doubt{Key: text, Title: "Take over what others have set?", Text: text, Action: "Take over and publish"}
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
