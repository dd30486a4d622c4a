package document

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

// MaxFaults is the number of faults at which decoding stops.
const MaxFaults = 100

// Decode fills a T by its json tags. A field that T lacks is a fault, and so is the absence of one
// whose tag has neither omitempty nor omitzero, unless a field that its tag "or" names is there.
// A field of the type any or json.RawMessage takes whatever is there.
// With the [Faults] it returns all that it could read.
func Decode[T any](source Document) (*T, error) {
	d := decoder{file: source.file, path: []byte(source.path), fields: map[reflect.Type]*fieldSet{}}
	target := new(T)
	d.value(source.node, reflect.ValueOf(target).Elem())
	if len(d.faults) > 0 {
		return target, d.faults
	}
	return target, nil
}

// Fault is one thing that is wrong with a document.
type Fault struct {
	shop.Fault
	// Meant is the path of the field that a misspelt one probably stands for.
	Meant string
}

// Faults lists what is wrong with a document, one fault a line.
type Faults []Fault

func (f Faults) Error() string { return f.Unwrap().Error() }

// Unwrap returns the same faults as [shop.Faults].
func (f Faults) Unwrap() error {
	plain := make(shop.Faults, len(f))
	for i, fault := range f {
		plain[i] = fault.Fault
	}
	return plain
}

type decoder struct {
	file string
	// path is that of the value in hand.
	path   []byte
	fields map[reflect.Type]*fieldSet
	faults Faults
}

func (d *decoder) fail(code shop.Code, line int, cause string) {
	if len(d.faults) < MaxFaults {
		d.faults = append(d.faults, Fault{Fault: shop.Fault{Code: code, Place: place(d.file, line), Path: string(d.path), Cause: cause}})
	}
}

// enter makes the path that of a key in the object at the path's first bytes.
func (d *decoder) enter(object int, key string) {
	d.path = d.path[:object]
	if object > 0 {
		d.path = append(d.path, '.')
	}
	d.path = append(d.path, key...)
}

func (d *decoder) value(n *node, target reflect.Value) {
	if len(d.faults) >= MaxFaults {
		return
	}
	var err error
	custom, decodesItself := reflect.TypeAssert[json.Unmarshaler](target.Addr())
	switch kind := target.Kind(); {
	case decodesItself:
		err = custom.UnmarshalJSON(toJSON(nil, n))
	case kind == reflect.Interface:
		err = json.Unmarshal(toJSON(nil, n), target.Addr().Interface())
	case kind == reflect.Pointer:
		target.Set(reflect.New(target.Type().Elem()))
		d.value(n, target.Elem())
	case kind == reflect.Struct && n.kind == object:
		d.object(n, target)
	case kind == reflect.Map && n.kind == object:
		d.mapping(n, target)
	case kind == reflect.Slice && n.kind == list:
		d.list(n, target)
	default:
		err = setScalar(n, target)
	}
	if err != nil {
		d.fail(shop.Unreadable, n.line, err.Error())
	}
}

func (d *decoder) children(n *node) []child {
	children := n.children()
	if len(children) > maxItems {
		d.fail(shop.OutOfRange, n.line, fmt.Sprintf("has more than the limit of %d items", maxItems))
		return nil
	}
	return children
}

func (d *decoder) list(n *node, target reflect.Value) {
	items, own := d.children(n), len(d.path)
	target.Set(reflect.MakeSlice(target.Type(), len(items), len(items)))
	for i := range items {
		d.path = append(strconv.AppendInt(append(d.path[:own], '['), int64(i), 10), ']')
		d.value(&items[i].node, target.Index(i))
	}
}

func (d *decoder) object(n *node, target reflect.Value) {
	fields, members, own := d.fieldsOf(target.Type()), d.children(n), len(d.path)
	seen := make([]bool, len(fields.list))
	// A misspelt field is one fault, and not also a missing one.
	var meant []string
	for m := 0; m < len(members) && len(d.faults) < MaxFaults; m++ {
		member := &members[m]
		d.enter(own, member.key)
		i, known := fields.byName[member.key]
		switch {
		case !known:
			cause, suggestion := fields.unknown(member)
			d.fail(shop.Unreadable, member.keyLine, cause)
			if suggestion != "" {
				meant = append(meant, suggestion)
				d.faults[len(d.faults)-1].Meant = join(string(d.path[:own]), suggestion)
			}
			continue
		case seen[i]:
			d.fail(shop.Conflict, member.keyLine, "is given twice")
		case member.kind != null:
			d.value(&member.node, target.FieldByIndex(fields.list[i].index))
		case fields.list[i].required && !mayBeNull(target.FieldByIndex(fields.list[i].index)):
			d.fail(shop.Required, member.keyLine, "needs a value"+nullHint(&member.node))
		}
		seen[i] = true
	}
	given := func(name string) bool {
		i, known := fields.byName[name]
		return known && seen[i] || slices.Contains(meant, name)
	}
	for i, field := range fields.list {
		if field.required && !seen[i] && !given(fields.names[i]) && !slices.ContainsFunc(field.or, given) {
			d.enter(own, fields.names[i])
			d.fail(shop.Required, n.line, "is required")
		}
	}
}

// mayBeNull is true of the values that Go writes as null when they are empty.
func mayBeNull(value reflect.Value) bool {
	return value.Kind() == reflect.Slice || value.Kind() == reflect.Map || value.Kind() == reflect.Interface
}

func (d *decoder) mapping(n *node, target reflect.Value) {
	target.Set(reflect.MakeMap(target.Type()))
	own := len(d.path)
	for _, member := range d.children(n) {
		d.enter(own, member.key)
		key := reflect.ValueOf(member.key).Convert(target.Type().Key())
		if target.MapIndex(key).IsValid() {
			d.fail(shop.Conflict, member.keyLine, "is given twice")
		}
		value := reflect.New(target.Type().Elem()).Elem()
		d.value(&member.node, value)
		target.SetMapIndex(key, value)
	}
}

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
