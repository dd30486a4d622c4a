package board

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

func TestOnlyTheBoardsOwnPageWithTheTokenGetsThrough(t *testing.T) {
	g := newGuard(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusTeapot) }), "8123")
	const through, refused = http.StatusTeapot, http.StatusForbidden
	navigation := []string{"Sec-Fetch-Site", "cross-site", "Sec-Fetch-Mode", "navigate"}
	for _, c := range []struct {
		name, method, address string
		headers               []string
		want                  int
	}{
		{"the link", "GET", "127.0.0.1:8123/TOKEN/", nil, through},
		{"by name", "POST", "localhost:8123/TOKEN/api/view", []string{"Origin", "http://localhost:8123", "Sec-Fetch-Site", "same-origin"}, through},
		{"a click on another site", "GET", "127.0.0.1:8123/TOKEN/", navigation, through},
		{"no slash", "GET", "127.0.0.1:8123/TOKEN", nil, http.StatusSeeOther},
		{"the ticket", "GET", "127.0.0.1:8123/TICKET/", nil, http.StatusSeeOther},
		{"the ticket again", "GET", "127.0.0.1:8123/TICKET/", nil, refused},
		{"no token", "GET", "127.0.0.1:8123/", nil, refused},
		{"no token for a call", "POST", "127.0.0.1:8123/api/view", nil, refused},
		{"a longer token", "GET", "127.0.0.1:8123/TOKENx/", nil, refused},
		{"another host", "GET", "board.example:8123/TOKEN/", nil, refused},
		{"another port", "GET", "127.0.0.1:8124/TOKEN/", nil, refused},
		{"another origin", "POST", "127.0.0.1:8123/TOKEN/api/undo", []string{"Origin", "http://127.0.0.1:9000"}, refused},
		{"an origin that hides", "POST", "127.0.0.1:8123/TOKEN/api/undo", []string{"Origin", "null"}, refused},
		{"another site's form", "POST", "127.0.0.1:8123/TOKEN/api/undo", navigation, refused},
		{"another port's script", "GET", "127.0.0.1:8123/TOKEN/dist/board.js", []string{"Sec-Fetch-Site", "same-site"}, refused},
	} {
		r := httptest.NewRequest(c.method, "http://"+strings.NewReplacer("TOKEN", g.token, "TICKET", g.ticket).Replace(c.address), nil)
		for i := 0; i < len(c.headers); i += 2 {
			r.Header.Set(c.headers[i], c.headers[i+1])
		}
		w := httptest.NewRecorder()
		if g.ServeHTTP(w, r); w.Code != c.want || w.Header().Get("Content-Security-Policy") == "" {
			t.Errorf("%s: got %d, want %d with a policy", c.name, w.Code, c.want)
		}
		if w.Code == refused && strings.Contains(w.Body.String(), g.token) {
			t.Errorf("%s: the refusal gives the token away", c.name)
		}
	}
}

func TestTheBoardListensOnLoopbackOnly(t *testing.T) {
	if address := openFolder(t, t.TempDir()).listener.Addr().String(); !strings.HasPrefix(address, "127.0.0.1:") {
		t.Errorf("it listens on %s", address)
	}
}
