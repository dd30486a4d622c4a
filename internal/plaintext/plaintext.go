// Package plaintext keeps users' names plain on their way to a terminal or a document, and lines
// them up by the width that they really have.
package plaintext

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// Escape writes control characters, line breaks and changes of text direction as in a Go string,
// such as \x1b or \n. All else stays as it is, in any script.
func Escape(text string) string {
	if isPlain(text) {
		return text
	}
	text = strings.ToValidUTF8(text, "\uFFFD")
	if !strings.ContainsFunc(text, unsafe) {
		return text
	}
	var escaped strings.Builder
	for _, r := range text {
		if unsafe(r) {
			escaped.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}

// WriteJSON writes a value as indented JSON that is safe on a terminal.
func WriteJSON(w io.Writer, value any) error {
	data, err := json.MarshalIndent(value, "", "  ")
	if err == nil {
		_, err = w.Write(append(EscapeJSON(data), '\n'))
	}
	return err
}

// EscapeJSON escapes the same characters in encoded JSON, where the encoder has left them raw.
func EscapeJSON(encoded []byte) (escaped []byte) {
	for {
		i := bytes.IndexFunc(encoded, func(r rune) bool { return r > '~' && unsafe(r) })
		if i < 0 && escaped == nil {
			return encoded
		} else if i < 0 {
			return append(escaped, encoded...)
		}
		r, size := utf8.DecodeRune(encoded[i:])
		escaped, encoded = append(escaped, encoded[:i]...), encoded[i+size:]
		for _, unit := range utf16.AppendRune(nil, r) {
			escaped = fmt.Appendf(escaped, `\u%04x`, unit)
		}
	}
}

// unsafe includes the noncharacters, since XML forbids some of them.
func unsafe(r rune) bool {
	return unicode.IsControl(r) ||
		r > unicode.MaxLatin1 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp, unicode.Noncharacter_Code_Point)
}

// Width is the number of terminal columns that escaped text takes.
func Width(text string) int {
	if isPlain(text) {
		return len(text)
	}
	return uniseg.StringWidth(text)
}

// isPlain is true of printable ASCII, which most text is.
func isPlain(text string) bool {
	for i := range len(text) {
		if text[i] < ' ' || text[i] > '~' {
			return false
		}
	}
	return true
}

// Clip cuts text to at most so many bytes, between two characters, and lets go of the rest's memory.
func Clip(text string, length int) string {
	const more = " ..."
	if len(text) <= length {
		return text
	}
	return strings.ToValidUTF8(text[:length-len(more)], "") + more
}

// Shorten cuts escaped text to at most width columns. It keeps both ends, since names often
// differ only in a number at the end.
func Shorten(text string, width int) string {
	if Width(text) <= width {
		return text
	}
	var characters []string
	for graphemes := uniseg.NewGraphemes(text); graphemes.Next(); {
		characters = append(characters, graphemes.Str())
	}
	head, tail := "", ""
	for i := len(characters) - 1; Width(characters[i]+tail) <= (width-1)/3; i-- {
		tail = characters[i] + tail
	}
	for i := 0; Width(head+characters[i]+tail) < width; i++ {
		head += characters[i]
	}
	return head + "…" + tail
}

// Pad adds spaces on the right, up to width columns.
func Pad(text string, width int) string { return text + strings.Repeat(" ", max(0, width-Width(text))) }

// Wrap joins items by a gap, in as few lines as fit that many columns. Width measures an item.
func Wrap(items []string, gap string, columns int, width func(string) int) string {
	var text strings.Builder
	used := 0
	for _, item := range items {
		if used > 0 && used+Width(gap)+width(item) > columns {
			text.WriteByte('\n')
			used = 0
		} else if used > 0 {
			item = gap + item
		}
		text.WriteString(item)
		used += width(item)
	}
	return text.String() + "\n"
}

// Percent rounds a share to whole percent, but never to a misleading 0% or 100%.
func Percent(share float64) string {
	switch {
	case share > 0 && share <= 0.005:
		return "<1%"
	case share < 1 && share >= 0.995:
		return ">99%"
	}
	return fmt.Sprintf("%.0f%%", 100*share)
}

// Number writes the shortest exact decimal, never an exponent.
func Number(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// Count gives "1 job" or "3 jobs".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Join leaves out the empty texts.
func Join(separator string, texts ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(texts), func(text string) bool { return text == "" }), separator)
}

// Some quotes and escapes up to most names, and counts the rest.
func Some(names []string, most int) string {
	text := `"` + Escape(strings.Join(names[:min(most, len(names))], `", "`)) + `"`
	if len(names) > most {
		text += fmt.Sprint(", and ", len(names)-most, " more")
	}
	return text
}

// Gap writes a distance to a bound to a tenth of a percent, but never as a misleading 0% or 100%.
func Gap(share float64) string {
	switch {
	case share > 0 && share < 0.001:
		return "<0.1%"
	case share < 1 && share > 0.999:
		return ">99.9%"
	}
	return fmt.Sprintf("%.1f%%", 100*share)
}
