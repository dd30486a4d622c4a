package cli

import (
	"path/filepath"
	"strings"
	"testing"
)

func promise(t *testing.T, name, orders string, flags ...string) outcome {
	t.Helper()
	return run(t, twoOrders, append([]string{"promise", "-", "--orders", write(t, name, orders), "--time-limit", "50ms"}, flags...)...)
}

func TestAPromiseIsShownByAPlanThatVerifies(t *testing.T) {
	shown := filepath.Join(t.TempDir(), "new.yaml")
	got := promise(t, "new.csv", "order,product,quantity,due date\nc,gear,5,2027-03-22 09:00\n", "--out", shown, "-o", "json")
	got.expect(t, 0, "wrote")
	wantJSON(t, got.stdout, map[string]string{
		"orders.0.name": "c", "orders.0.complete": "210", "orders.0.completeAt": "2027-03-22T09:30:00+01:00", "orders.0.tardiness": "30", "orders.0.earliest": "30", "delayed": "[]",
	})
	wantJSON(t, mustRun(t, "", "verify", shown, "-o", "json"), map[string]string{"feasible": "true", "jobCount": "3"})
}

func TestTheNextPromiseKeepsTheLast(t *testing.T) {
	first := filepath.Join(t.TempDir(), "first.yaml")
	wantJSON(t, promise(t, "c.csv", "order,product,quantity\nc,gear,5\n", "--out", first, "-o", "json").stdout, map[string]string{"orders.0.complete": "210", "orders.0.due": "<nil>"})
	wantJSON(t, mustRun(t, "", "explain", first, "--job", "c", "-o", "json"), map[string]string{"due": "210"})
	next := mustRun(t, "order,product,quantity\nd,gear,5\n", "promise", first, "--orders", "-", "--time-limit", "50ms", "-o", "json")
	wantJSON(t, next, map[string]string{"orders.0.complete": "240", "later": "[]"})
}

func TestARushNamesWhoPays(t *testing.T) {
	const orders = "jobs:\n- {name: c, product: gear, quantity: 5}\n"
	wantJSON(t, promise(t, "new.yaml", orders, "--rush", "-o", "json").stdout, map[string]string{"orders.0.complete": "30", "delayed.0.by": "30", "delayed.1": "<nil>"})
	promise(t, "new.yaml", orders, "--rush").expect(t, 0, "Mon 22 Mar 06:30", "This makes 1 other order late, or later", "no report from the floor")
	promise(t, "new.yaml", orders, "--rush", "--now", "2027-03-22T06:20").expect(t, 0, "Mon 22 Mar 07:30", "New work starts at Mon 22 Mar 06:20")
}

func TestANewOrderMayComeAfterOneOfThePlan(t *testing.T) {
	got := promise(t, "new.csv", "order,product,quantity,after\nc,gear,5,a\n", "--rush", "-o", "json")
	wantJSON(t, got.stdout, map[string]string{"orders.0.complete": "90"})
}

func TestAPromiseRefusesWhatIsNoNewOrder(t *testing.T) {
	const steps = "job,machine,duration (min)\n"
	for _, c := range []struct{ name, orders, flags, want string }{
		{"new.csv", steps + "c,mill,5\nb,mill,5\n", "", `new.csv, line 3`},
		{"new.csv", steps + "b,mill,5\n", "", `the plan already has an order "b"`},
		{"new.csv", steps + "c,mil,5\n", "", `the plant has no machine "mil" (did you mean "mill"?)`},
		{"new.yaml", "jobs:\n- {name: c, product: gear}\n- {name: d, product: gaer}\n", "", `new.yaml, line 3`},
		{"new.csv", "order,product,quantity,parent\nc,gear,5,a\n", "", `"a" is an order of the plan, and a promise cannot make it wait for "c"`},
		{"new.csv", steps + "c,mill,5\n", "--unit hour", "the plan counts in another unit"},
		{"new.csv", steps + "c,mill,5\n", "--vehicles 2", "no travel times"},
		{"new.yaml", "jobs: []\n", "", "there is no order to add"},
		{"new.csv", "job,machine,duration (min),status\nc,mill,5,done\nc,mill,6,open\n", "", `work on "c" has begun`},
		{"new.csv", steps + "c,mill,5\n", "--now 2027-03-21T06:00", "before the plan's own present time"},
		{"new.csv", steps + "c,mill,5\n", "--start 2027-03-23T06:00", "all its dates would move"},
		{"new.csv", steps + "c,mill,5\n", "--shifts Tue_06:00-14:00", "is not the one that two was planned for"},
	} {
		flags := strings.Fields(c.flags)
		for i := range flags {
			flags[i] = strings.ReplaceAll(flags[i], "_", " ")
		}
		promise(t, c.name, c.orders, flags...).expect(t, exitBadInput, c.want)
	}
}

func TestAPromiseTakesTheFlagsThatThePlanWasSolvedWith(t *testing.T) {
	plan, flags := filepath.Join(t.TempDir(), "plan.yaml"), []string{"--plant", templates + "plant.xlsx", "--time-limit", "50ms"}
	mustRun(t, "", append([]string{"solve", templates + "orders.csv", "--out", plan}, flags...)...)
	for _, given := range [][]string{flags, flags[2:]} {
		run(t, "order,product,quantity\nMO-99,Shaft,10\n", append([]string{"promise", plan, "--orders", "-"}, given...)...).expect(t, 0, "MO-99", "No other order becomes late")
	}
}
