package source

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/tdewolff/parse/v2"
	lexer "github.com/tdewolff/parse/v2/xml"
)

const (
	maxTextSize   = 1 << 20
	maxAttributes = 256
	maxDepth      = 64
)

type attribute struct{ name, value []byte }

// WalkXML calls enter for each element of a document in UTF-8, and leave, unless that is nil, at its
// end with the text after its last child. It refuses a document that is cut short or badly nested, and
// returns the offset of the first error. It may change the data.
// The standard decoder would take several seconds for the workbook of a large plan.
func WalkXML(data []byte, enter func(Element) error, leave func(name string, text []byte) error) (offset int, err error) {
	if !utf8.Valid(data) {
		return 0, errors.New("it is not UTF-8")
	}
	// open holds the names of the elements that have not ended.
	var open [][]byte
	var attributes []attribute
	var name, text, value []byte
	end := func(name []byte) (err error) {
		if len(open) == 0 || !bytes.Equal(open[len(open)-1], name) {
			return fmt.Errorf("the element %s ends where it is not open", Quote(string(name)))
		} else if leave != nil {
			err = leave(string(local(name)), text)
		}
		open, text = open[:len(open)-1], text[:0]
		return err
	}
	input := parse.NewInputBytes(data)
	for tokens, begun := lexer.NewLexer(input), false; err == nil; {
		switch token, _ := tokens.Next(); token {
		case lexer.StartTagToken, lexer.StartTagPIToken:
			name, attributes = tokens.Text(), attributes[:0]
		case lexer.AttributeToken:
			value, err = unquote(tokens.Text(), tokens.AttrVal())
			attributes = append(attributes, attribute{local(tokens.Text()), value})
		case lexer.StartTagCloseToken, lexer.StartTagCloseVoidToken:
			open, text, begun = append(open, name), text[:0], true
			err = enter(Element{Name: string(local(name)), Depth: len(open), attributes: attributes})
			if err == nil && token == lexer.StartTagCloseVoidToken {
				err = end(name)
			}
		case lexer.EndTagToken:
			err = end(tokens.Text())
		case lexer.TextToken:
			value, err = unescape(tokens.Text())
			text = append(text, value...)
		case lexer.CDATAToken:
			text = append(text, tokens.Text()...)
		case lexer.ErrorToken:
			if begun && len(open) == 0 && errors.Is(tokens.Err(), io.EOF) {
				return 0, nil
			}
			err = errors.New("its XML is missing, or ends early")
		}
		if len(open) > maxDepth || len(attributes) > maxAttributes || len(text) > maxTextSize {
			err = fmt.Errorf("an element is past the limit of %d levels, %d attributes or %d MiB of text", maxDepth, maxAttributes, maxTextSize>>20)
		}
	}
	return input.Offset(), err
}

func unquote(name, quoted []byte) ([]byte, error) {
	if len(quoted) < 2 || quoted[0] != quoted[len(quoted)-1] || quoted[0] != '"' && quoted[0] != '\'' {
		return nil, fmt.Errorf("the attribute %s has no value in quotes", Quote(string(name)))
	}
	return unescape(quoted[1 : len(quoted)-1])
}

func local(name []byte) []byte { return name[bytes.IndexByte(name, ':')+1:] }

func unescape(text []byte) ([]byte, error) {
	if bytes.IndexByte(text, '&') < 0 {
		return text, nil
	}
	var decoded []byte
	err := xml.Unmarshal(fmt.Appendf(nil, "<text>%s</text>", text), &decoded)
	return decoded, err
}

// Element is an opening tag, and holds until the next one is read. The root has the depth 1.
type Element struct {
	Name       string
	Depth      int
	attributes []attribute
}

// Get returns an attribute, in any namespace, or "".
func (e Element) Get(name string) string {
	for _, attribute := range e.attributes {
		if string(attribute.name) == name {
			return string(attribute.value)
		}
	}
	return ""
}

// Is reads a boolean attribute.
func (e Element) Is(name string) bool { return e.Get(name) == "true" || e.Get(name) == "1" }
