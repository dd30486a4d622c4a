package plaintext_test

import (
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/internal/plaintext"
)

func TestAFileThatCouldNotBeReadAgainIsNotWritten(t *testing.T) {
	var out strings.Builder
	if err := plaintext.WriteWithin(&out, make([]byte, 1<<20+1), 1<<20); err == nil || out.Len() > 0 {
		t.Errorf("%d bytes were written (%v)", out.Len(), err)
	}
}

func TestJSONKeepsItsLinesAndLosesItsControlCharacters(t *testing.T) {
	if got := string(plaintext.EscapeJSON([]byte("[\n\"ä\u009b\u202e.\"]"))); got != "[\n\"ä\\u009b\\u202e.\"]" {
		t.Errorf("got %s", got)
	}
}

func TestText(t *testing.T) {
	table := plaintext.Table{Align: "lr"}
	table.Add("旋盤", "1")
	table.Add("a\n", "100")
	for _, test := range []struct{ got, want string }{
		{plaintext.Escape("\x1b[2J\r\n\u009b\u202e\xff"), `\x1b[2J\r\n\u009b\u202e` + "\uFFFD"},
		{plaintext.Escape(`Fräse "旋盤" a\b`), `Fräse "旋盤" a\b`},
		{plaintext.Shorten("machining-centre-12", 10), "machin…-12"},
		{plaintext.Shorten("旋盤旋盤旋盤", 7), "旋盤…盤"},
		{plaintext.Shorten("saw", 3), "saw"},
		{plaintext.Percent(0), "0%"},
		{plaintext.Percent(0.001), "<1%"},
		{plaintext.Percent(0.999), ">99%"},
		{plaintext.Percent(1), "100%"},
		{plaintext.Gap(0.0001), "<0.1%"},
		{plaintext.Gap(0.9999), ">99.9%"},
		{table.String(), "旋盤    1\na\\n   100\n"},
	} {
		if test.got != test.want {
			t.Errorf("got %q, want %q", test.got, test.want)
		}
	}
}
