package controllers

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/bench/shopgen"
	"github.com/gamx-dev/gamx/solver/shop"
)

func (h *harness) fromFile(text string) spec {
	must(h.t, h.Client.Create(h.t.Context(), &corev1.ConfigMap{
		ObjectMeta: metav1.ObjectMeta{Namespace: h.Namespace, Name: "shop"}, Data: map[string]string{"file": text},
	}))
	return spec{InstanceFrom: &v1alpha1.InstanceSource{ConfigMapKeyRef: v1alpha1.ConfigMapKeyRef{Name: "shop", Key: "file"}}}
}

// The other passes are made in the middle of the first one's, so one that blocks would never return.
func TestALargeProblemWaitsForAnotherWithoutAWorkerAndASmallOneDoesNotWait(t *testing.T) {
	for name, large := range map[string]func(*harness) spec{
		"operations": func(*harness) spec { return spec{Instance: wordy(2500)} },
		"families":   func(*harness) spec { return spec{Instance: shopgen.ManyFamilies(1000)} },
		"a product": func(*harness) spec {
			return spec{Instance: shopgen.OneProduct(shopgen.Size{Jobs: 60, Steps: 60, Machines: 1})}
		},
		"a group": func(*harness) spec {
			return spec{Instance: shopgen.OneProduct(shopgen.Size{Jobs: 20, Steps: 20, Machines: 200})}
		},
		"a calendar": func(*harness) spec { return spec{Instance: shopgen.Century(1, 12)} },
		"its copies": func(*harness) spec { return spec{Instance: shopgen.Century(12, 1)} },
		// These files are not even valid: they wait before they are read.
		"a long file": func(h *harness) spec { return h.fromFile(strings.Repeat("?\n", 100_000)) },
		"aliases":     func(h *harness) spec { return h.fromFile("a: &a [1]\nb: [*a, *a]") },
		"a workbook":  func(h *harness) spec { return h.fromFile("PK\x03\x04") },
	} {
		t.Run(name, func(t *testing.T) {
			h := newHarness(t)
			var woken []string
			h.r.turns.wake = func(key client.ObjectKey) { woken = append(woken, key.Name) }
			h.name = "first"
			h.apply(spec{Instance: wordy(2500)})
			h.sabotage = func(_ string, do func() error) error {
				h.sabotage, h.name = nil, "second"
				h.apply(large(h))
				h.passes(1)
				equal(t, "the second large problem", h.status().Phase, "")
				h.name = "small"
				h.apply(spec{})
				h.finish()
				return do()
			}
			h.passes(1)
			equal(t, "the woken", fmt.Sprint(woken), "[second]")
			h.name = "second"
			h.passes(1)
			equal(t, "its generation, once it has the turn", h.status().ObservedGeneration, 1)
		})
	}
}

// Each kind of shop grows until it counts as large. Up to there, all workers may hold one at once.
func TestAProblemThatNeedsNoTurnTakesLittleMemory(t *testing.T) {
	if testing.Short() {
		t.Skip("measures memory")
	}
	for name, grow := range map[string]func(n int) *shop.Instance{
		"operations": func(n int) *shop.Instance {
			return shopgen.Plant(1, shopgen.Size{Jobs: n, Steps: 20, Machines: 20, Vehicles: 5})
		},
		"families": shopgen.ManyFamilies,
		"a group":  func(n int) *shop.Instance { return shopgen.OneProduct(shopgen.Size{Jobs: n, Steps: 10, Machines: 200}) },
		"shifts":   func(n int) *shop.Instance { return shopgen.Century(1, n) },
		"machines": func(n int) *shop.Instance { return shopgen.Century(n, 1) },
	} {
		n := 1
		for !sizeOf(&spec{Instance: grow(n + 1 + n/4)}).isLarge() {
			n += 1 + n/4
		}
		largestSmall := &spec{Instance: grow(n)}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := checkInput(t.Context(), largestSmall)
		runtime.ReadMemStats(&after)
		allocated := (after.TotalAlloc - before.TotalAlloc) >> 20
		if largestSmall.Instance.Calendars != nil {
			allocated /= 5 // Lists of windows grow by a quarter at a time, and leave the rest as garbage.
		}
		if err != nil || allocated > 32 {
			t.Errorf("%s: %d take %d MiB, with the error %v", name, n, allocated, err)
		}
	}
}

func TestAPassThatHasTimedOutFailsNoProblem(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	instance := plant()
	impossible := &spec{Instance: instance, Pinned: []shop.Pin{
		{Job: instance.Jobs[0].Name, Step: 6, Start: new(shop.Time(1))},
	}}
	if _, err := checkInput(ctx, impossible); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}
