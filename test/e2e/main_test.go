//go:build e2e

// Package e2e tests the image and both installs on a real cluster: `make e2e`.
//
// A test that changes the install or disturbs the whole cluster has it alone, and installs what
// it needs. The others then run together, each in a namespace of its own.
package e2e

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/test/internal/cluster"
)

var sharedInstall sync.Once

// together lets the test run beside others, against the chart's default install.
func together(t *testing.T) *cluster.Namespace {
	t.Helper()
	t.Parallel()
	c := cluster.Connect(t)
	sharedInstall.Do(func() { c.Install(cluster.Chart) })
	c.Leader()
	return c.NewNamespace()
}

// alone installs the chart for one test.
func alone(t *testing.T, values ...string) *cluster.Namespace {
	t.Helper()
	c := cluster.Connect(t)
	c.Install(cluster.Chart, values...)
	return c.NewNamespace()
}

// apply gives the problem's manifest to kubectl, and returns what that prints.
func apply(ns *cluster.Namespace, p *v1alpha1.SchedulingProblem) string {
	manifest, err := yaml.Marshal(p)
	ns.Must(err)
	return ns.Pipe(string(manifest), "kubectl", "apply", "-f", "-")
}

// awaitEvent waits until the problem's events hold a text.
func awaitEvent(ns *cluster.Namespace, p *v1alpha1.SchedulingProblem, text string) {
	ns.Eventually("an event with "+text, func() error {
		if events := ns.Kubectl("events", "--for", "sp/"+p.Name); !strings.Contains(events, text) {
			return fmt.Errorf("there are only:\n%s", events)
		}
		return nil
	})
}

func expectText(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("%q is missing from:\n%s", want, text)
		}
	}
}
