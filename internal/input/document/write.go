package document

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// JSONToYAML rewrites a JSON object as YAML that people can read: fields keep their order, and
// an operation or a row of a matrix takes one line. Text that any YAML reader could take for
// something else, such as no or 1e3, is quoted.
func JSONToYAML(data []byte) ([]byte, error) {
	roots, err := parseJSON(data)
	w := writer{spelt: map[string]string{}}
	for _, root := range roots {
		w.block(root.kind, root.children(), "", "")
	}
	return w.Bytes(), err
}

type writer struct {
	bytes.Buffer
	// spelt holds each text as it is written, since keys and names recur.
	spelt map[string]string
}

// block writes a collection line by line. Its first line starts with first, and the others with indent.
func (w *writer) block(of kind, children []child, first, indent string) {
	for _, c := range children {
		label, inner := first+"-", c.children()
		if of == object {
			label = first + w.text(c.key) + ":"
		}
		first = indent
		flat := !slices.ContainsFunc(inner, func(c child) bool { return c.kind == list || c.kind == object && c.key != "labels" })
		switch {
		case len(inner) == 0 || flat && (of == list || c.kind == list):
			w.WriteString(label + " ")
			w.inline(&c.node, inner)
			w.WriteByte('\n')
		case of == list:
			w.block(c.kind, inner, label+" ", indent+"  ")
		case c.kind == list:
			w.WriteString(label + "\n")
			w.block(list, inner, indent, indent)
		default:
			w.WriteString(label + "\n")
			w.block(object, inner, indent+"  ", indent+"  ")
		}
	}
}

// inline writes a scalar, or a collection of scalars and labels.
func (w *writer) inline(n *node, children []child) {
	switch {
	case n.kind == null:
		w.WriteString("null")
	case n.isText:
		w.WriteString(w.text(n.text))
	case n.kind == scalar:
		w.WriteString(n.text)
	default:
		w.WriteByte(n.json[0])
		for i, c := range children {
			if i > 0 {
				w.WriteString(", ")
			}
			if n.kind == object {
				w.WriteString(w.text(c.key) + ": ")
			}
			w.inline(&c.node, c.children())
		}
		w.WriteByte(n.json[len(n.json)-1])
	}
}

var plainText = regexp.MustCompile(`^\pL([\pL\pN_./ -]*[\pL\pN_.])?$`)

func (w *writer) text(text string) string {
	if spelt, known := w.spelt[text]; known {
		return spelt
	}
	spelt, lower := text, strings.ToLower(text)
	if _, isBoolean := booleans[lower]; isBoolean || lower == "null" || !plainText.MatchString(text) {
		// YAML knows each escape that Go writes.
		spelt = strconv.Quote(text)
	}
	w.spelt[text] = spelt
	return spelt
}
