// Package document reads YAML and JSON strictly into Go structs, and writes compact YAML.
//
// It decodes by the target's type, so a machine named 1 or no needs no quotes, and it reports
// every fault at once, each with its line and path.
package document

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Document is an object in a file, or a part of one. It is not safe for concurrent use.
type Document struct {
	file string
	path string
	node *node
}

// Parse returns the documents of a text. A List or an array counts as its items.
func Parse(file, text string) ([]Document, error) {
	roots, err := parseRoots(text)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	var documents []Document
	for i := range roots {
		whole := Document{file: file, node: &roots[i]}
		if items, found := whole.Field("items"); found && strings.HasSuffix(whole.Text("kind"), "List") {
			whole.node = items.node
		}
		if whole.node.kind == list {
			for _, item := range whole.node.children() {
				documents = append(documents, Document{file: file, node: &item.node})
			}
		} else if whole.node.kind != null {
			documents = append(documents, whole)
		}
		if max(len(roots), len(documents)) > maxItems {
			return nil, fmt.Errorf("%s: holds more than the limit of %d objects", file, maxItems)
		}
	}
	return documents, nil
}

// maxBracedYAML keeps one slip in a large JSON file from costing a YAML tree of it.
const maxBracedYAML = 2 << 20

func parseRoots(text string) ([]node, error) {
	if start := strings.TrimSpace(text); !strings.HasPrefix(start, "{") && !strings.HasPrefix(start, "[") {
		return parseYAML(text)
	}
	roots, jsonErr := parseJSON([]byte(text))
	if jsonErr != nil && len(text) <= maxBracedYAML {
		// YAML may start with a brace too.
		if roots, err := parseYAML(text); err == nil {
			return roots, nil
		}
	}
	return roots, jsonErr
}

// Field returns the part under a path of keys, unless it is absent or null.
func (d Document) Field(keys ...string) (Document, bool) {
	for _, key := range keys {
		d.node, d.path = d.node.member(key), join(d.path, key)
		if d.node == nil {
			return Document{}, false
		}
	}
	return d, true
}

// Items returns those of a list.
func (d Document) Items() (items []Document, isList bool) {
	for _, item := range d.node.keep() {
		items = append(items, Document{file: d.file, node: &item.node})
	}
	return items, d.node.kind == list
}

// Within returns a document that has this one under a path of keys.
func (d Document) Within(keys ...string) Document {
	for _, key := range slices.Backward(keys) {
		d.node = &node{kind: object, line: d.node.line, kept: []child{{*d.node, key, d.node.line}}}
	}
	return d
}

// Text returns the text under a path of keys, or "".
func (d Document) Text(keys ...string) string {
	field, found := d.Field(keys...)
	if !found {
		return ""
	}
	return field.node.text
}

// Place names the file and line of a path such as spec.jobs[3].name, or of as much of it as exists.
func (d Document) Place(path string) string {
	at := d.node
	for step := range strings.FieldsFuncSeq(path, func(r rune) bool { return r == '.' || r == '[' || r == ']' }) {
		if index, err := strconv.Atoi(step); err == nil && at.kind == list && index >= 0 && index < len(at.keep()) {
			at = &at.kept[index].node
		} else if field := at.member(step); field != nil {
			at = field
		} else {
			break
		}
	}
	return place(d.file, at.line)
}

func place(file string, line int) string { return fmt.Sprintf("%s, line %d", file, line) }

func join(path, key string) string {
	if path == "" {
		return key
	}
	return path + "." + key
}
