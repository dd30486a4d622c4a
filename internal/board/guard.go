package board

import (
	"crypto/rand"
	"crypto/subtle"
	"net/http"
	"strings"
	"sync/atomic"
	"time"
)

// policy lets no script run but the board's own, and no other page frame it.
const policy = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; connect-src 'self'; img-src 'self' data:; " +
	"frame-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// guard admits only the browser that has the link. The token is the first part of every path, and no cookie,
// which the browser would also send to any other port of this computer.
type guard struct {
	next  http.Handler
	port  string
	token string
	// ticket leads to the link once, and only at first. Other users can read the command line that starts a browser.
	ticket  string
	spent   atomic.Bool
	expires time.Time
}

func newGuard(next http.Handler, port string) *guard {
	return &guard{next: next, port: port, token: rand.Text(), ticket: rand.Text(), expires: time.Now().Add(time.Minute)}
}

func (g *guard) link(secret string) string { return "http://127.0.0.1:" + g.port + "/" + secret + "/" }

func (g *guard) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	for name, value := range map[string]string{
		"Content-Security-Policy": policy, "Referrer-Policy": "same-origin", "X-Content-Type-Options": "nosniff", "Cache-Control": "no-store",
		"Cross-Origin-Resource-Policy": "same-origin", "Cross-Origin-Opener-Policy": "same-origin",
	} {
		w.Header().Set(name, value)
	}
	secret, rest, whole := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
	is := func(wanted string) bool { return subtle.ConstantTimeCompare([]byte(secret), []byte(wanted)) == 1 }
	origin, site := r.Header.Get("Origin"), r.Header.Get("Sec-Fetch-Site")
	// The link may be clicked on another site's page.
	opensPage := r.Method == http.MethodGet && rest == "" && r.Header.Get("Sec-Fetch-Mode") == "navigate"
	switch {
	case r.Host != "127.0.0.1:"+g.port && r.Host != "localhost:"+g.port:
		http.Error(w, "The board answers only to 127.0.0.1 and localhost, on its own port.", http.StatusForbidden)
	case origin != "" && origin != "http://"+r.Host, site != "" && site != "same-origin" && site != "none" && !opensPage:
		http.Error(w, "The board answers only its own page.", http.StatusForbidden)
	case is(g.token) && !whole, is(g.ticket) && time.Now().Before(g.expires) && g.spent.CompareAndSwap(false, true):
		http.Redirect(w, r, "/"+g.token+"/", http.StatusSeeOther)
	case !is(g.token):
		http.Error(w, "Open the link that gamx board printed when it started. Each start makes a new one.", http.StatusForbidden)
	default:
		http.StripPrefix("/"+g.token, g.next).ServeHTTP(w, r)
	}
}
