package document

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/typo"
)

// fieldSet is a struct's fields as JSON names them.
type fieldSet struct {
	list   []field
	names  []string
	byName map[string]int
}

type field struct {
	index    []int
	required bool
	// or names the fields of which any makes a required one optional.
	or []string
}

func (d *decoder) fieldsOf(structType reflect.Type) *fieldSet {
	set := d.fields[structType]
	if set == nil {
		set = &fieldSet{byName: map[string]int{}}
		set.add(structType, nil)
		d.fields[structType] = set
	}
	return set
}

func (s *fieldSet) add(structType reflect.Type, parent []int) {
	for f := range structType.Fields() {
		name, flags, _ := strings.Cut(f.Tag.Get("json"), ",")
		index := slices.Concat(parent, f.Index)
		switch {
		case f.Anonymous && name == "" && f.Type.Kind() == reflect.Struct:
			s.add(f.Type, index)
		case name != "" && name != "-":
			s.byName[name], s.names = len(s.list), append(s.names, name)
			s.list = append(s.list, field{index: index, required: !strings.Contains(flags, "omit"), or: strings.Split(f.Tag.Get("or"), ",")})
		}
	}
}

// unknown explains a key that is no field, and returns the field that was probably meant.
func (s *fieldSet) unknown(m *child) (cause, suggestion string) {
	key := strings.ToLower(m.key[:min(len(m.key), 64)])
	if key != "" && strings.Trim(key, "0123456789") == "" && m.kind == null {
		return "unknown field (if it follows a decimal comma, write a point)", ""
	}
	near := typo.Nearest(s.names, key)
	if near < 0 && len(key) >= 3 {
		near = slices.IndexFunc(s.names, func(name string) bool {
			return strings.HasPrefix(strings.ToLower(name), key) || strings.HasPrefix(key, strings.ToLower(name))
		})
	}
	if near < 0 {
		return "unknown field (the fields here are " + strings.Join(s.names, ", ") + ")", ""
	}
	return fmt.Sprintf("unknown field (did you mean %q?)", s.names[near]), s.names[near]
}
