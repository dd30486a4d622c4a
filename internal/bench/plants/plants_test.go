package plants

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/solver/shop"
)

func TestEveryKindIsValidAtEverySizeAndDependsOnItsSeedAlone(t *testing.T) {
	for _, kind := range Kinds {
		for _, orders := range []int{1, 30, 300, MaxOrders} {
			name := Name{kind, orders, 1}
			in := name.Generate()
			if err := in.Validate(); err != nil || len(in.Jobs) != orders {
				t.Errorf("%s has %d jobs: %.300v", name, len(in.Jobs), err)
			}
			if !reflect.DeepEqual(in, name.Generate()) || reflect.DeepEqual(in, Name{kind, orders, 2}.Generate()) {
				t.Errorf("%s does not follow its seed", name)
			}
		}
	}
}

func TestPromisesCanBeKept(t *testing.T) {
	for seed, orders := range []int{1, 20, 100, 300, 1000} {
		d := dice{rand.New(rand.NewPCG(uint64(seed), 0))}
		in := week(d, orders)
		schedule := promise(d, in)
		if score, err := shop.Check(in, schedule); err != nil || score.TotalTardiness != 0 {
			t.Fatalf("%d orders: %+v, %v", orders, score, err)
		}
		for j := range in.Jobs {
			in.Jobs[j].Due = new(max(0, *in.Jobs[j].Due-day))
		}
		if outcome, err := (shop.Floor{}).Outcome(in, schedule); len(outcome.LateJobs) != orders {
			t.Errorf("only %d of %d orders are late when promised a day earlier: %v", len(outcome.LateJobs), orders, err)
		}
	}
}

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"week/300/1":  "week/300/1 <nil>",
		"weak/300/1":  "the kinds are week, promised, works",
		"works/300":   "as in works/300/1",
		"works/0/1":   "from 1 to 2500",
		"works/x/1":   "from 1 to 2500",
		"works/30/-1": "the seed must be",
	} {
		if name, err := Parse(text); !strings.Contains(fmt.Sprint(name, " ", err), want) {
			t.Errorf("%s gives %s, %v; want %q", text, name, err, want)
		}
	}
}
