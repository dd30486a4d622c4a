//go:build compatibility

package compatibility

import (
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// schema is a JSON schema, of a CRD or of the chart's values.
type schema = map[string]any

// narrowings lists where the new schema may refuse, drop or change a value that the old one took.
// Any keyword that it does not know has to stay as it was, or go.
func narrowings(path string, old, now schema) []string {
	var found []string
	report := func(keyword string) {
		found = append(found, fmt.Sprintf("%s: %s was %v, and is %v", path, keyword, old[keyword], now[keyword]))
	}
	for _, keyword := range []string{"default", "x-kubernetes-preserve-unknown-fields", "x-kubernetes-list-type", "x-kubernetes-map-type"} {
		if old[keyword] != nil && now[keyword] == nil {
			report(keyword)
		}
	}
	for _, keyword := range slices.Sorted(maps.Keys(now)) {
		was, is := old[keyword], now[keyword]
		var kept bool
		switch keyword {
		case "description", "definitions", "properties":
			kept = true
		case "type", "enum":
			kept = was != nil && includes(is, was)
		case "required":
			kept = includes(was, is)
		case "x-kubernetes-validations":
			kept = includes(rules(was), rules(is))
		case "minProperties":
			kept = is.(float64) <= max(bound(old, keyword, 0, 0), float64(len(list(old["required"]))))
		case "minimum", "minItems", "minLength":
			kept = is.(float64) <= bound(old, keyword, math.Inf(-1), math.MinInt32)
		case "maximum", "maxItems", "maxLength", "maxProperties":
			kept = is.(float64) >= bound(old, keyword, math.Inf(1), math.MaxInt32)
		default:
			oldPart, wasSchema := was.(schema)
			newPart, isSchema := is.(schema)
			if kept = reflect.DeepEqual(was, is); wasSchema && isSchema && keyword != "default" {
				found, kept = append(found, narrowings(path+"[]", oldPart, newPart)...), true
			}
		}
		if !kept {
			report(keyword)
		}
	}
	oldFields, _ := old["properties"].(schema)
	newFields, _ := now["properties"].(schema)
	for _, name := range slices.Sorted(maps.Keys(oldFields)) {
		if field, kept := newFields[name].(schema); kept {
			found = append(found, narrowings(path+"."+name, oldFields[name].(schema), field)...)
		} else {
			found = append(found, path+"."+name+": is gone")
		}
	}
	return found
}

// bound returns a limit of the schema. An int32 beyond its range never worked, even where it was admitted.
func bound(s schema, keyword string, none, ofInt32 float64) float64 {
	if limit, set := s[keyword].(float64); set {
		return limit
	}
	if s["format"] == "int32" {
		return ofInt32
	}
	return none
}

func list(value any) []any {
	if values, isList := value.([]any); isList || value == nil {
		return values
	}
	return []any{value}
}

func includes(all, some any) bool {
	return !slices.ContainsFunc(list(some), func(value any) bool {
		return !slices.ContainsFunc(list(all), func(other any) bool { return reflect.DeepEqual(value, other) })
	})
}

func rules(validations any) []any {
	var all []any
	for _, validation := range list(validations) {
		all = append(all, validation.(schema)["rule"])
	}
	return all
}

func TestEachKindOfNarrowingIsFoundAndNoWidening(t *testing.T) {
	for _, change := range []struct{ wide, narrow, want string }{
		{"properties: {a: {}, b: {}}", "properties: {a: {}}", ".b: is gone"},
		{"type: [string, integer]", "type: string", "type"},
		{"enum: [a, b]", "enum: [a]", "enum"},
		{"{}", "enum: [a]", "enum"},
		{"required: [a]", "required: [a, b]", "required"},
		{"minimum: 0", "minimum: 1", "minimum"},
		{"format: int32", "{format: int32, maximum: 100}", "maximum"},
		{"items: {}", "items: {maxLength: 9}", "[]: maxLength"},
		{"additionalProperties: {}", "additionalProperties: {pattern: a}", "[]: pattern"},
		{"{}", "x-kubernetes-validations: [{rule: self > 0}]", "validations"},
	} {
		wide, narrow := parse[schema](t, change.wide), parse[schema](t, change.narrow)
		if found := narrowings("", wide, narrow); len(found) != 1 || !strings.Contains(found[0], change.want) {
			t.Errorf("from %s to %s: found %q; want %s", change.wide, change.narrow, found, change.want)
		}
		if found := narrowings("", narrow, wide); len(found) > 0 {
			t.Errorf("from %s to %s: found %q", change.narrow, change.wide, found)
		}
	}
	for _, now := range []string{"default: 2", "{}"} {
		if len(narrowings("", parse[schema](t, "default: 1"), parse[schema](t, now))) != 1 {
			t.Errorf("from default: 1 to %s: found nothing", now)
		}
	}
}
