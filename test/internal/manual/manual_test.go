package manual

import "testing"

func TestEachHeadingsCommandsRunInOneShell(t *testing.T) {
	// The tests that use this package are one folder higher.
	t.Chdir("..")
	page := Open(t, "test/internal/manual/testdata/page.md")
	if got, want := page.Follow("Greet", "NAME", "Ann"), "hello Ann\n"; got != want {
		t.Errorf("got %q; want %q", got, want)
	}
	if got, want := page.Block("Greet", "text"), "## Nor is this, and it is not run.\n"; got != want {
		t.Errorf("got %q; want %q", got, want)
	}
	page.Edit("greeting", "Ann", "Bob")
	if got, want := page.FollowRest(), "title\nhello Bob\nexamples/every-morning/orders.csv\n"; got != want {
		t.Errorf("got %q; want %q", got, want)
	}
}
