package plaintext

import (
	"bytes"
	"encoding/csv"
	"io"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// WriteCSV writes a table for a spreadsheet, and makes its cells [Inert] in place. Excel reads UTF-8 only
// after a byte order mark, and scripts stumble over one, so it is there only if some text is not ASCII.
func WriteCSV(w io.Writer, records [][]string, separator rune) error {
	var text bytes.Buffer
	for _, record := range records {
		for i, cell := range record {
			// A negative number is no formula.
			if !strings.HasPrefix(cell, "-") || strings.Trim(cell[1:], "0123456789.,") != "" {
				record[i] = Inert(cell)
			}
		}
	}
	table := csv.NewWriter(&text)
	table.Comma = separator
	if err := table.WriteAll(records); err != nil {
		return err
	}
	content := text.Bytes()
	if utf8.RuneCount(content) < len(content) {
		content = append([]byte("\ufeff"), content...)
	}
	return WriteWithin(w, content, MaxFileSize)
}

// formula finds where a spreadsheet would see one begin. In much of Europe, that is also after a
// semicolon.
var formula = regexp.MustCompile(`(^|;)([\s"]*[-=+@＝＋－＠])`)

// Inert keeps a name from running as a formula, or from driving the terminal that prints it.
func Inert(name string) string {
	name = Escape(name)
	if first, _ := utf8.DecodeRuneInString(name); name == "" || unicode.IsLetter(first) && !strings.Contains(name, ";") {
		return name // The pattern is slow.
	}
	return formula.ReplaceAllString(name, "$1'$2")
}
