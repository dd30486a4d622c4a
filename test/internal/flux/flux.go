// Package flux runs Flux's source-controller and kustomize-controller against the test cluster, as
// processes of this machine, and serves them a Git repository on loopback.
package flux

import (
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	appsv1 "k8s.io/api/apps/v1"
	"sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/test/internal/cluster"
)

// Namespace holds Flux's own objects.
const Namespace = "flux-system"

// Flux is a running pair of controllers.
type Flux struct {
	c *cluster.Cluster
	t *testing.T
}

// InstallCRDs has to come before tests run in parallel. Their kubectls share a cache of the server's
// kinds, which should not change under them.
func InstallCRDs(c *cluster.Cluster) {
	for _, controller := range []string{"source-controller", "kustomize-controller"} {
		crds := filepath.Join(module(c, controller), "config/crd/bases")
		c.Run("kubectl", "apply", "--server-side", "-f", crds)
		c.Eventually("the CRDs of "+controller, func() error {
			_, err := c.Try("", "kubectl", "wait", "--for=condition=Established", "-f", crds)
			return err
		})
	}
	// This fills that cache anew.
	c.Run("kubectl", "api-resources")
}

// Start runs the controllers until the test ends, and then removes all that they have applied. A kustomize
// component amends the Deployment of kustomize-controller, which gives that controller its arguments.
func Start(t *testing.T, c *cluster.Cluster, component string) *Flux {
	t.Helper()
	f := &Flux{c, t}
	c.Run("kubectl", "create", "namespace", Namespace)
	address := f.freeAddress()
	f.run("source-controller", "--storage-path="+t.TempDir(), "--storage-addr="+address, "--storage-adv-addr="+address)
	f.run("kustomize-controller", f.arguments(component)...)
	t.Cleanup(func() {
		if t.Failed() {
			state, err := c.Try("", "kubectl", "get", "-n", Namespace, "gitrepositories,helmcharts,kustomizations")
			t.Logf("Flux's objects: %v\n%s", err, state)
		}
		// The controllers have to see to their finalizers before they end.
		c.Run("kubectl", "delete", "-n", Namespace, "--all", "--timeout=3m", "kustomizations,helmcharts,gitrepositories")
		c.Run("kubectl", "delete", "--wait=false", "namespace", Namespace)
	})
	return f
}

// module returns the folder of a controller's source, in Go's module cache.
func module(c *cluster.Cluster, controller string) string {
	return strings.TrimSpace(c.Run("go", "-C", "hack/tools/flux", "list", "-find", "-f", "{{.Dir}}", "github.com/fluxcd/"+controller))
}

func (f *Flux) freeAddress() string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	f.c.Must(err)
	f.c.Must(listener.Close())
	return listener.Addr().String()
}

func (f *Flux) arguments(component string) []string {
	install := f.t.TempDir()
	f.c.Must(os.CopyFS(filepath.Join(install, "manager"), os.DirFS(filepath.Join(module(f.c, "kustomize-controller"), "config/manager"))))
	f.c.Must(os.CopyFS(filepath.Join(install, "component"), os.DirFS(filepath.Join(cluster.Root, component))))
	f.c.Must(os.WriteFile(filepath.Join(install, "kustomization.yaml"), []byte("{resources: [manager/deployment.yaml], components: [component]}"), 0o600))
	var deployment appsv1.Deployment
	f.c.Must(yaml.Unmarshal([]byte(f.c.Run("kubectl", "kustomize", install)), &deployment))
	return deployment.Spec.Template.Spec.Containers[0].Args
}

func (f *Flux) run(controller string, args ...string) {
	program := strings.TrimSpace(f.c.Run("hack/tool", "flux", controller))
	// Outside a pod there is no namespace for a lease, and the default ports may be taken.
	cmd := exec.Command(program, append(args, "--enable-leader-election=false", "--metrics-addr=0", "--health-addr=0")...)
	var log strings.Builder
	cmd.Env, cmd.Stdout, cmd.Stderr = append(os.Environ(), "TMPDIR="+f.t.TempDir()), &log, &log
	f.c.Must(cmd.Start())
	f.t.Cleanup(func() {
		_, _ = cmd.Process.Kill(), cmd.Wait()
		if f.t.Failed() {
			f.t.Logf("the end of the log of %s:\n%s", controller, log.String()[max(0, log.Len()-3000):])
		}
	})
}
