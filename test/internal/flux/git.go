package flux

import (
	"net/http"
	"net/http/cgi"
	"net/http/httptest"
	"os/exec"
	"path/filepath"
	"strings"

	"sigs.k8s.io/controller-runtime/pkg/client"
)

// Repository is a clone whose origin Flux can read.
type Repository struct {
	URL    string
	folder string
	f      *Flux
}

// Serve makes a folder the clone of a new, empty repository. Each push tells the GitRepository of the given
// name to fetch, as a webhook would.
func (f *Flux) Serve(folder, source string) *Repository {
	f.t.Helper()
	git, err := exec.LookPath("git")
	f.c.Must(err)
	root := f.t.TempDir()
	backend := &cgi.Handler{Path: git, Args: []string{"http-backend"}, Env: []string{"GIT_PROJECT_ROOT=" + root, "GIT_HTTP_EXPORT_ALL=1"}}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		backend.ServeHTTP(w, request)
		if strings.HasSuffix(request.URL.Path, "/git-receive-pack") {
			if _, err := f.request(gitRepository, source); client.IgnoreNotFound(err) != nil {
				f.t.Error(err)
			}
		}
	}))
	f.t.Cleanup(server.Close)

	origin := filepath.Join(root, "platform.git")
	f.c.Run("git", "init", "--bare", "--initial-branch=main", origin)
	f.c.Run("git", "-C", origin, "config", "http.receivepack", "true")
	r := &Repository{URL: server.URL + "/platform.git", folder: folder, f: f}
	r.git("init", "--initial-branch=main")
	r.git("remote", "add", "origin", r.URL)
	for key, value := range map[string]string{
		"user.name": "Planner", "user.email": "planner@example.com", "commit.gpgsign": "false", "push.default": "current",
		// A larger push would be sent in chunks, which CGI does not take.
		"http.postBuffer": "64M",
	} {
		r.git("config", key, value)
	}
	return r
}

// Push commits the examples and charts as they are now, and returns Flux's name for the commit.
func (r *Repository) Push(message string) (revision string) {
	r.f.t.Helper()
	r.f.t.Log("Commit:", message)
	r.git("add", "examples", "charts")
	r.git("commit", "--message", message)
	r.git("push")
	return r.Head()
}

// Head returns Flux's name for the last commit.
func (r *Repository) Head() (revision string) {
	return "main@sha1:" + strings.TrimSpace(r.git("rev-parse", "HEAD"))
}

func (r *Repository) git(args ...string) string {
	r.f.t.Helper()
	return r.f.c.Run(append([]string{"git", "-C", r.folder}, args...)...)
}
