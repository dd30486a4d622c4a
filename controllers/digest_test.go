package controllers

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/randfill"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/solver/shop"
)

// digestsByField names the digests that an edit of each field of the spec changes.
var digestsByField = map[string][]string{
	"Instance":                {"input", "model"},
	"InstanceFrom":            {"request", "input"},
	"Objective":               {"request", "model"},
	"TimeLimitSeconds":        {"request"},
	"TargetMakespan":          {"request"},
	"NoImprovementSeconds":    {"request"},
	"Islands":                 {"request"},
	"GAMX":                    {"request"},
	"InitialSchedule":         {"request", "model"},
	"MinIslands":              {"request"},
	"InitialPlan":             {"request"},
	"Start":                   {"request"},
	"HistoryLimit":            nil,
	"FrozenUntil":             {"request", "model"},
	"FrozenUntilAt":           {"request", "model"},
	"Progress":                {"request", "model"},
	"Pinned":                  {"request", "model"},
	"Costs":                   {"request", "model"},
	"Suspend":                 nil,
	"Solver":                  {"settings", "job"},
	"StartDeadlineSeconds":    {"settings"},
	"BackoffLimit":            {"settings", "job"},
	"TTLSecondsAfterFinished": nil,
}

// changedDigests names the digests in which a spec differs from the empty one.
func changedDigests(edited spec) (names []string) {
	digests := func(s spec) []string {
		p, request, solving := &v1alpha1.SchedulingProblem{Spec: s}, requestDigest(&s, s.Objective), solvingFields(&s)
		return []string{request, inputDigest(&s, &corev1.ConfigMap{}), modelDigest(&solving), settingsDigest(p), jobDigest(p)}
	}
	before, after := digests(spec{}), digests(edited)
	for i, name := range []string{"request", "input", "model", "settings", "job"} {
		if before[i] != after[i] {
			names = append(names, name)
		}
	}
	return names
}

func TestEachFieldOfTheSpecChangesTheDigestsThatWereChosenForIt(t *testing.T) {
	for field := range reflect.TypeFor[spec]().Fields() {
		want, chosen := digestsByField[field.Name]
		if !chosen {
			t.Errorf("spec.%s is new: if it affects solving, copy it in solvingFields. Then list it in digestsByField", field.Name)
			continue
		}
		var edited spec
		filler := randfill.NewWithSeed(1).NilChance(0).NumElements(1, 1)
		for value := reflect.ValueOf(&edited).Elem().FieldByIndex(field.Index); value.IsZero() || reflect.Indirect(value).IsZero(); {
			filler.Fill(value.Addr().Interface())
		}
		if got := changedDigests(edited); !slices.Equal(got, want) {
			t.Errorf("an edit of spec.%s changes the digests %q, want %q", field.Name, got, want)
		}
	}
}

func TestTheInputDigestCoversEachKeyThatInstanceFromCanName(t *testing.T) {
	for field := range reflect.TypeFor[v1alpha1.InstanceSource]().Fields() {
		if !strings.HasSuffix(field.Name, "Key") {
			continue
		}
		s := &spec{InstanceFrom: &v1alpha1.InstanceSource{}}
		reflect.ValueOf(s.InstanceFrom).Elem().FieldByIndex(field.Index).SetString("key")
		with := func(text string) string {
			return inputDigest(s, &corev1.ConfigMap{Data: map[string]string{"key": text}})
		}
		if with("monday") == with("tuesday") {
			t.Errorf("an edit of the file of %s would start no run: list it in inputDigest", field.Name)
		}
	}
}

func TestAnEditOfTheObjectiveStartsARunOnlyIfItChangesWhatIsMinimised(t *testing.T) {
	h := newHarness(t)
	h.apply(h.fromFile("job,machine,duration,due\ngear,saw,4,3\n"))
	h.finish()
	for _, step := range []struct {
		written, solvedFor shop.Objective
		run                int64
	}{
		{shop.TotalTardiness, shop.TotalTardiness, 1}, {"", shop.TotalTardiness, 1}, {shop.Makespan, shop.Makespan, 2}, {"", shop.TotalTardiness, 3},
	} {
		h.edit(func(s *spec) { s.Objective = step.written })
		if h.settle(); !h.status().Phase.Finished() {
			h.finish()
		}
		equal(t, "the run", h.status().Run.Number, step.run)
		equal(t, "the objective", h.status().Objective, step.solvedFor)
	}
}
