package document

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"

	"github.com/go-json-experiment/json/jsontext"
)

// lenient leaves a key that is given twice to [Decode], which reports it among the other faults.
var lenient = []jsontext.Options{jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true)}

// jsonReader reads one value after another, and follows their lines.
type jsonReader struct {
	decoder jsontext.Decoder
	// buffer lets the decoder read the data in place.
	buffer       bytes.Buffer
	data         []byte
	offset, line int
	children     []child
}

// jsonReaders saves a decoder for each of the many small objects.
var jsonReaders = sync.Pool{New: func() any { return new(jsonReader) }}

func (r *jsonReader) reset(data []byte, line int) {
	r.buffer, r.data, r.offset, r.line = *bytes.NewBuffer(data), data, 0, line
	r.decoder.Reset(&r.buffer, lenient...)
}

func (r *jsonReader) lineAt(offset int) int {
	r.line += bytes.Count(r.data[r.offset:offset], []byte("\n"))
	r.offset = offset
	return r.line
}

func (r *jsonReader) next() (node, error) {
	value, err := r.decoder.ReadValue()
	if err != nil {
		return node{}, err
	}
	end := int(r.decoder.InputOffset())
	start := end - len(value)
	n := node{kind: scalar, line: r.lineAt(start)}
	switch value[0] {
	case '{':
		n.kind, n.json = object, r.data[start:end]
	case '[':
		n.kind, n.json = list, r.data[start:end]
	case 'n':
		n.kind = null
	case '"':
		// Its only error is half a surrogate pair, for which it gives U+FFFD.
		text, _ := jsontext.AppendUnquote(make([]byte, 0, 64), value)
		n.text, n.quoted, n.isText = string(text), true, true
	default:
		n.text = string(value)
	}
	return n, nil
}

// parseJSON checks the syntax of the whole text, which may be one value after another.
func parseJSON(data []byte) (roots []node, err error) {
	var r jsonReader
	r.reset(data, 1)
	for len(roots) <= maxItems {
		root, err := r.next()
		if syntax, is := errors.AsType[*jsontext.SyntacticError](err); is {
			return nil, fmt.Errorf("not valid JSON: line %d: %w", r.lineAt(int(syntax.ByteOffset)), syntax.Err)
		} else if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		roots = append(roots, root)
	}
	return roots, nil
}

// jsonChildren meets no error, since [parseJSON] has checked the text.
func jsonChildren(parent *node) []child {
	r, _ := jsonReaders.Get().(*jsonReader)
	defer jsonReaders.Put(r)
	r.reset(parent.json, parent.line)
	_, _ = r.decoder.ReadToken()
	r.children = r.children[:0]
	for len(r.children) <= maxItems && r.decoder.PeekKind() != '}' && r.decoder.PeekKind() != ']' {
		var key node
		if parent.kind == object {
			key, _ = r.next()
		}
		value, _ := r.next()
		r.children = append(r.children, child{value, key.text, key.line})
	}
	return slices.Clone(r.children)
}

// toJSON writes a node for the types that decode themselves, and for opaque values.
func toJSON(out []byte, n *node) []byte {
	switch {
	case n.json != nil:
		return append(out, n.json...)
	case n.kind == null:
		return append(out, "null"...)
	case n.kind == scalar && !n.isText && jsontext.Value(n.text).IsValid():
		return append(out, n.text...)
	case n.kind == scalar:
		return appendQuoted(out, n.text)
	}
	brackets := "[]"
	if n.kind == object {
		brackets = "{}"
	}
	out = append(out, brackets[0])
	for i, c := range n.children() {
		if i > 0 {
			out = append(out, ',')
		}
		if n.kind == object {
			out = append(appendQuoted(out, c.key), ':')
		}
		out = toJSON(out, &c.node)
	}
	return append(out, brackets[1])
}

func appendQuoted(out []byte, text string) []byte {
	// Its only error is invalid UTF-8, for which it writes U+FFFD.
	out, _ = jsontext.AppendQuote(out, text)
	return out
}
