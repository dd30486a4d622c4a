package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestALongerSetupThatReachesIntoThePastIsRefused(t *testing.T) {
	withSetup := func(duration int) string {
		return fmt.Sprintf(`apiVersion: gamx.dev/v1alpha1
kind: SchedulingProblem
metadata: {name: p}
spec:
  instance:
    machines: [{name: saw, setups: [{from: x, to: z, duration: %d}]}]
    jobs:
    - {name: a, family: x, operations: [{machine: saw, duration: 10}]}
    - {name: b, family: z, release: 55, operations: [{machine: saw, duration: 5}]}
`, duration)
	}
	morning := filepath.Join(t.TempDir(), "morning.yaml")
	if err := os.WriteFile(morning, []byte(mustRun(t, withSetup(5), "solve", "-", "--generations", "1", "-o", "yaml")), 0o600); err != nil {
		t.Fatal(err)
	}
	replan := func(setup int, until string) outcome {
		return run(t, withSetup(setup), "solve", "-", "--generations", "1", "--previous", morning, "--frozen-until", until)
	}
	replan(40, "20").expect(t, exitBadInput, `the edit has "saw" get ready for job "b" from 15`)
	replan(40, "52").expect(t, exitBadInput, `the edit has "saw" get ready for job "b" from 15`)
	for _, got := range []outcome{replan(5, "52"), replan(30, "20")} {
		if got.status != 0 || strings.Contains(got.stderr, "warning") {
			t.Errorf("the past is as planned, but: exit status %d, %s", got.status, got.stderr)
		}
	}
}

func TestAdviceToCorrectThePastSaysThatPreviousOverridesIt(t *testing.T) {
	longer := solvedWith(t, "duration: 4", "duration: 5")
	run(t, longer, "solve", "-", "--frozen-until", "50", "--previous", "testdata/solved.yaml").expect(t, exitBadInput, "leave out --previous", "gamx help progress")
	if got := run(t, longer, "solve", "-", "--frozen-until", "50"); got.status != exitBadInput || strings.Contains(got.stderr, "--previous") {
		t.Errorf("exit status %d, %s", got.status, got.stderr)
	}
}
