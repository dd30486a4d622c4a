package source

import (
	"bytes"
	"cmp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// MaxLineLength keeps the cells of one line from taking far more memory than the file.
const MaxLineLength = 2 << 20

// Text decodes a file to UTF-8 with Unix line ends. Lines keep their numbers.
func Text(file File, options Options) (string, error) {
	data, err := toUTF8(file, options)
	if err != nil {
		return "", err
	}
	text := strings.TrimPrefix(string(data), "\ufeff")
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	// DOS ends a file with Ctrl-Z.
	text = withoutFence(strings.TrimSuffix(text, "\x1a"))
	if strings.TrimSpace(text) == "" {
		return "", file.Place().Errorf("is empty")
	}
	return text, nil
}

func toUTF8(file File, options Options) ([]byte, error) {
	named := encoding.Nop
	if options.Encoding != "" {
		var err error
		named, err = htmlindex.Get(options.Encoding)
		if err != nil {
			return nil, file.Place().Errorf("%s is not an encoding: use a name such as windows-1250, shift_jis or gbk", Quote(options.Encoding))
		}
	}
	// One flag serves all files of a command, and the plan that gamx wrote is always UTF-8.
	if utf8.Valid(file.Data) && bytes.IndexByte(file.Data, 0) < 0 {
		return file.Data, nil
	}
	data, _, err := transform.Bytes(unicode.BOMOverride(named.NewDecoder()), file.Data)
	if err != nil {
		return nil, file.Place().Errorf("cannot be decoded: %v", err)
	}
	if bad := bytes.IndexFunc(data, func(r rune) bool { return r == utf8.RuneError || r == 0 }); bad >= 0 {
		at := file.Place().LineAt(string(data[:bad]), bad)
		at.Column = utf8.RuneCount(data[bytes.LastIndexByte(data[:bad], '\n')+1:bad]) + 1
		if data[bad] == 0 {
			return nil, at.Errorf("the text has zero bytes, as UTF-32 has, or UTF-16 without a byte order mark: save the file as UTF-8")
		}
		return nil, at.Errorf("the text is not %s: save the file as UTF-8, or name its encoding, as in %s",
			cmp.Or(options.Encoding, "UTF-8"), options.Flag("encoding", "windows-1252"))
	}
	return data, nil
}

// withoutFence blanks the Markdown fence around text that was copied from a page.
func withoutFence(text string) string {
	trimmed := strings.TrimRight(text, " \n")
	first := strings.IndexByte(trimmed, '\n')
	if first < 0 || !strings.HasPrefix(trimmed, "```") || !strings.HasSuffix(trimmed, "\n```") {
		return text
	}
	return trimmed[first : len(trimmed)-len("```")]
}

func CheckLineLengths(name, text string) error {
	at := Place{File: name}
	for line := range strings.Lines(text) {
		if at.Line++; len(line) > MaxLineLength {
			return at.Errorf("the line is longer than the limit of %d MiB", MaxLineLength>>20)
		}
	}
	return nil
}

// Head returns the first lines of a text, which is where its kind shows.
func Head(text string, lines int) string {
	length := 0
	for line := range strings.Lines(text) {
		if lines--; lines < 0 {
			break
		}
		length += len(line)
	}
	return text[:min(length, 1<<18)]
}
