package solver_test

import (
	"encoding/json"
	"errors"
	"os"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

// Each release wrote two samples, as an Island holds them: encoding 1, and encoding 2 for a problem
// with deadlines. An upgrade meets such solutions, so never make them again.
func TestTheSolutionsThatTheReleasesStoredGiveTheSameSchedules(t *testing.T) {
	var stored struct {
		Instance *shop.Instance
		Samples  []struct {
			Release            string
			FrozenUntil        shop.Time
			Previous, Schedule *shop.Schedule
			Solution           solver.Solution
		}
	}
	data, err := os.ReadFile("testdata/released-solutions.json")
	if err = errors.Join(err, json.Unmarshal(data, &stored)); err != nil {
		t.Fatal(err)
	}
	encodings := map[string][]byte{}
	for _, sample := range stored.Samples {
		encodings[sample.Release] = append(encodings[sample.Release], sample.Solution[0])
		got, err := solver.Decode(stored.Instance, solver.Options{Previous: sample.Previous, FrozenUntil: sample.FrozenUntil}, sample.Solution)
		if err != nil {
			t.Errorf("encoding %d of %s: %v", sample.Solution[0], sample.Release, err)
		} else if diff := cmp.Diff(sample.Schedule, got.Schedule); diff != "" {
			t.Errorf("encoding %d of %s gives another schedule:\n%s", sample.Solution[0], sample.Release, diff)
		}
	}
	if diff := cmp.Diff(map[string][]byte{"5221165": {1, 2}, "5dcbb92": {1, 2}}, encodings); diff != "" {
		t.Errorf("samples are missing:\n%s", diff)
	}
}
