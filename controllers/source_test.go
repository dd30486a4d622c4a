package controllers

import (
	"encoding/json"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/gamx-dev/gamx/api/v1alpha1"
)

const routing = "job,machine,duration\ngear,saw,4\ngear,mill,3\n"

func (h *harness) editConfigMap(name string, change func(*corev1.ConfigMap)) {
	h.t.Helper()
	var configMap corev1.ConfigMap
	must(h.t, h.Client.Get(h.t.Context(), h.key(name), &configMap))
	change(&configMap)
	must(h.t, h.Client.Update(h.t.Context(), &configMap))
}

func (h *harness) setFile(text string) {
	h.t.Helper()
	h.editConfigMap("shop", func(c *corev1.ConfigMap) { c.Data["file"] = text })
}

func markAsInput(c *corev1.ConfigMap) { c.Labels = map[string]string{v1alpha1.LabelInput: "true"} }

func TestAConfigMapThatIsNoInputCannotBeToldFromAMissingOne(t *testing.T) {
	key := func(key string) v1alpha1.ConfigMapKeyRef { return v1alpha1.ConfigMapKeyRef{Name: "other", Key: key} }
	for name, from := range map[string]v1alpha1.InstanceSource{
		"as it is":      {ConfigMapKeyRef: key("settings")},
		"a missing key": {ConfigMapKeyRef: key("guess")},
		"a format":      {ConfigMapKeyRef: key("settings"), Format: "manifest", Instance: "guess"},
		"columns":       {ConfigMapKeyRef: key("users"), Format: "csv", Columns: map[string]string{"job": "1", "machine": "2", "duration": "3"}},
		"further keys":  {ConfigMapKeyRef: key("users"), NowKey: "settings", TravelKey: "users", ProgressKey: "users", PlantKey: "settings"},
		"a snapshot":    {ConfigMapKeyRef: key("snapshot.json.gz")},
	} {
		t.Run(name, func(t *testing.T) {
			h := newHarness(t)
			h.apply(spec{InstanceFrom: &from})
			h.expect(v1alpha1.PhasePending, v1alpha1.ReasonInstanceNotFound, v1alpha1.LabelInput+"=true")
			before, events := h.problem(), len(h.events.Events)
			must(t, h.Client.Create(t.Context(), &corev1.ConfigMap{
				ObjectMeta: metav1.ObjectMeta{Namespace: h.Namespace, Name: "other"},
				Data:       map[string]string{"settings": "colour: green\n", "users": "login,phrase,level\nann,green,3\n"},
				BinaryData: map[string][]byte{"snapshot.json.gz": sample(t, "snapshot.json.gz")},
			}))
			h.settle()
			equal(t, "the problem's version", h.problem().ResourceVersion, before.ResourceVersion)
			equal(t, "events", len(h.events.Events), events)
			h.expectChildren(0, 0, 1)
		})
	}
}

func TestTheLabelOpensAConfigMapThatNeedsOptions(t *testing.T) {
	h := newHarness(t)
	s := h.fromFile("zlecenie#,gniazdo#,ile#\ngear,saw,4\n")
	s.InstanceFrom.Columns = map[string]string{"job": "1", "machine": "2", "duration": "3"}
	h.apply(s)
	h.expect(v1alpha1.PhasePending, v1alpha1.ReasonInstanceNotFound)
	h.editConfigMap("shop", markAsInput)
	equal(t, "bestMakespan", *h.finish().BestMakespan, 4)
}

func TestAnInputStaysOneWhateverIsExportedIntoIt(t *testing.T) {
	h := newHarness(t)
	h.apply(h.fromFile(routing))
	h.finish()
	for _, export := range []string{"<html>Bad gateway</html>", "job,machine\ngear,saw\n"} {
		h.setFile(export)
		h.expect(v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidSpec, "ConfigMap shop: file")
	}
}

func TestAnotherConfigMapInTheInputsPlaceIsNotReadAndNotPassedOver(t *testing.T) {
	h := newHarness(t)
	h.apply(h.fromFile(routing))
	h.finish()
	h.deleteAll(&corev1.ConfigMap{})
	h.fromFile("phrase,level\ngreen,3\n")
	status := h.expect(v1alpha1.PhasePending, v1alpha1.ReasonInstanceNotFound, v1alpha1.LabelInput)
	text, err := json.Marshal(status)
	must(t, err)
	if status.Schedule == nil || status.InstanceVersion != "" || strings.Contains(string(text), "phrase") {
		t.Errorf("want the last schedule, and nothing of the ConfigMap, got %s", text)
	}
}
