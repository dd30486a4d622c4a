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

// XML reads the elements of a document, and refuses one that is cut short or badly nested. The
// standard decoder would take several seconds for the workbook of a large plan.
type XML struct {
	input *parse.Input
	// open holds the names of the elements that have not ended.
	open       [][]byte
	attributes []attribute
	text       []byte
	// line is that of the byte at counted.
	line, counted int
}

type attribute struct{ name, value []byte }

// NewXML reads UTF-8, whatever the document declares. It may change the data.
func NewXML(data []byte) *XML { return &XML{input: parse.NewInputBytes(data), line: 1} }

// Line is where the last token ended.
func (x *XML) Line() int {
	x.line += bytes.Count(x.input.Bytes()[x.counted:x.input.Offset()], []byte("\n"))
	x.counted = x.input.Offset()
	return x.line
}

// Walk calls enter for each element, and leave at its end with the text after its last child.
// It stops at the first error.
func (x *XML) Walk(enter func(Element) error, leave func(name string, text []byte) error) (err error) {
	if !utf8.Valid(x.input.Bytes()) {
		return errors.New("it is not UTF-8")
	}
	var name, value []byte
	for tokens, begun := lexer.NewLexer(x.input), false; err == nil; {
		switch token, _ := tokens.Next(); token {
		case lexer.StartTagToken, lexer.StartTagPIToken:
			name, x.attributes = tokens.Text(), x.attributes[:0]
		case lexer.AttributeToken:
			err = x.addAttribute(tokens.Text(), tokens.AttrVal())
		case lexer.StartTagCloseToken, lexer.StartTagCloseVoidToken:
			x.open, x.text, begun = append(x.open, name), x.text[:0], true
			err = enter(Element{Name: string(local(name)), Depth: len(x.open), attributes: x.attributes})
			if err == nil && token == lexer.StartTagCloseVoidToken {
				err = x.end(name, leave)
			}
		case lexer.EndTagToken:
			err = x.end(tokens.Text(), leave)
		case lexer.TextToken:
			value, err = unescape(tokens.Text())
			x.text = append(x.text, value...)
		case lexer.CDATAToken:
			x.text = append(x.text, tokens.Text()...)
		case lexer.ErrorToken:
			if !begun || len(x.open) > 0 || !errors.Is(tokens.Err(), io.EOF) {
				return errors.New("its XML is missing, or ends early")
			}
			return nil
		}
		if len(x.open) > maxDepth || len(x.attributes) > maxAttributes || len(x.text) > maxTextSize {
			return fmt.Errorf("an element is past the limit of %d levels, %d attributes or %d MiB of text", maxDepth, maxAttributes, maxTextSize>>20)
		}
	}
	return err
}

func (x *XML) addAttribute(name, quoted []byte) error {
	if len(quoted) < 2 || quoted[0] != quoted[len(quoted)-1] || quoted[0] != '"' && quoted[0] != '\'' {
		return fmt.Errorf("the attribute %s has no value in quotes", Quote(string(name)))
	}
	value, err := unescape(quoted[1 : len(quoted)-1])
	x.attributes = append(x.attributes, attribute{local(name), value})
	return err
}

func (x *XML) end(name []byte, leave func(name string, text []byte) error) error {
	last := len(x.open) - 1
	if last < 0 || !bytes.Equal(x.open[last], name) {
		return fmt.Errorf("the element %s ends where it is not open", Quote(string(name)))
	}
	text := x.text
	x.open, x.text = x.open[:last], text[:0]
	return leave(string(local(name)), text)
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
