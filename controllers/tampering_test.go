package controllers

import (
	"bytes"
	"compress/gzip"
	"runtime"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/internal/run/storage"
	"github.com/gamx-dev/gamx/solver/shop"
)

// replace makes an immutable ConfigMap again, with its labels, its owner and another content.
func (h *harness) replace(name, key string, packed []byte) {
	h.t.Helper()
	var configMap corev1.ConfigMap
	must(h.t, h.Client.Get(h.t.Context(), h.key(name), &configMap))
	must(h.t, h.Client.Delete(h.t.Context(), &configMap))
	configMap.ResourceVersion, configMap.UID, configMap.BinaryData = "", "", map[string][]byte{key: packed}
	must(h.t, h.Client.Create(h.t.Context(), &configMap))
}

func (h *harness) patchRun(fields string) {
	h.t.Helper()
	must(h.t, h.Client.Status().Patch(h.t.Context(), h.problem(), client.RawPatch(types.MergePatchType, []byte(`{"status":{"run":{`+fields+`}}}`))))
}

// forgetNewFields leaves the run as the first release stored it.
func (h *harness) forgetNewFields() {
	h.t.Helper()
	if run := h.status().Run; run.InputDigest != "" {
		instance := h.problem().Spec.Instance
		if instance == nil {
			instance = h.snapshot().Spec.Instance
		}
		h.patchRun(`"inputDigest":"` + run.RequestDigest + "." + request.Digest(spec{Instance: instance}) + `"`)
	}
	h.patchRun(`"state":null,"requestDigest":null,"refusedConfigDigest":null,"snapshotDigest":null,"defaultObjective":null,"sourceUID":null`)
	h.restartOperator()
}

func TestAReplacedSnapshotIsNotBelieved(t *testing.T) {
	for name, then := range map[string]func(*harness){
		"at once":                  func(*harness) {},
		"after a restart":          (*harness).restartOperator,
		"in a run without digests": (*harness).forgetNewFields,
	} {
		t.Run(name, func(t *testing.T) {
			h := newHarness(t)
			h.apply(spec{})
			h.settle()
			easier := h.snapshot()
			easier.Spec.Instance.Jobs = easier.Spec.Instance.Jobs[:1]
			packed, err := easier.Pack()
			must(t, err)
			h.replace(snapshotName(h.status().Run.Name), storage.SnapshotKey, packed)
			then(h)
			status := h.finish()
			equal(t, "the run", status.Run.Number, 2)
			_, err = shop.Check(plant(), status.Schedule)
			must(t, err)
		})
	}
}

func TestAReplacedScheduleIsNotFrozen(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{Instance: wordy(1000)})
	ref := h.finish().ScheduleRef
	published, other := h.loadSchedule(), h.loadSchedule()
	other.Operations = other.Operations[:1]
	packed, err := storage.PackSchedule(other)
	must(t, err)
	h.replace(ref.Name, ref.Key, packed)
	h.edit(func(s *spec) { s.FrozenUntil = new(shop.Time(100)) })
	h.expectPrevious(published)
}

func TestASnapshotThatWasPutThereBeforehandIsNotTaken(t *testing.T) {
	h := newHarness(t)
	h.apply(spec{})
	h.sabotage = func(write string, do func() error) error {
		if write != "create ConfigMap" {
			return errSabotage
		}
		return do()
	}
	if _, err := h.pass(); err == nil || !strings.Contains(err.Error(), "creating Island cell-") {
		t.Errorf("the error %q does not name the step", err)
	}
	h.sabotage = nil
	var stored corev1.ConfigMapList
	h.list(&stored)
	h.replace(stored.Items[0].Name, storage.SnapshotKey, []byte("other"))
	h.passes(1)
	equal(t, "the reason", reasonOf(h.status()), v1alpha1.ReasonCreateRefused)
	h.passUntil(v1alpha1.ReasonStarting)
	h.finish()
}

func TestASmallFileThatUnpacksToGigabytesIsRefusedInLittleMemory(t *testing.T) {
	if testing.Short() {
		t.Skip("measures memory")
	}
	job := `{"operations":[` + strings.Repeat("{},", 19_999) + "{}]},"
	for name, content := range map[string]string{
		"one long list": `"jobs":[` + strings.Repeat("{},", 2_000_000) + "{}]",
		"many lists":    `"jobs":[` + strings.Repeat(job, 100) + "{}]",
		"many values":   `"jobs":[` + strings.Repeat(`{"vehicles":[`+strings.Repeat(`"",`, 30_000)+`""]},`, 300) + "{}]",
	} {
		var packed bytes.Buffer
		zipper := gzip.NewWriter(&packed)
		_, err := zipper.Write([]byte(`{"version":1,"spec":{"instance":{` + content + "}}}"))
		must(t, err)
		must(t, zipper.Close())
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err = storage.UnpackSnapshot(packed.Bytes())
		runtime.ReadMemStats(&after)
		if used := (after.TotalAlloc - before.TotalAlloc) >> 20; !isLost(err) || used > 4 {
			t.Errorf("%s: %d KiB gave %v, and took %d MiB", name, packed.Len()>>10, err, used)
		}
	}
}
