package plants

import (
	"encoding/json"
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

func TestMachiningAndCellHaveTheirRulesAndAreValidUnderManySeeds(t *testing.T) {
	for kind, fields := range map[string]string{
		"machining": "setup setupNeeds amounts alternatives capacity transferSize maxWait holds lotSize",
		"cell":      "in out battery chargers",
	} {
		var text []byte
		for seed := range 20 {
			name, _ := Parse(fmt.Sprintf("%s/300/%d", kind, seed))
			in := name.Generate()
			if err := in.Validate(); err != nil {
				t.Errorf("%s: %.300v", name, err)
			}
			text, _ = json.Marshal(in)
		}
		for field := range strings.FieldsSeq(fields) {
			if !strings.Contains(string(text), `"`+field+`":`) {
				t.Errorf("%s has no %s", kind, field)
			}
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
