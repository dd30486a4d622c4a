package erp_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/gamx-dev/gamx/internal/output/erp"
	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/output/plan/plantest"
	"github.com/gamx-dev/gamx/solver/shop"
)

func dates(p *plan.Plan, system erp.System, zone string) string {
	file, err := erp.New(p, system, zone)
	if err != nil {
		return err.Error()
	}
	var out strings.Builder
	if err := file.Write(&out); err != nil {
		return err.Error()
	}
	return out.String()
}

// plant gives ids to the rotor, which has a changeover and pauses over a change of the clocks, and to the pump.
func plant() (*shop.Instance, *shop.Schedule) {
	in, schedule := plantest.Plant()
	for i, id := range []string{"rotor", "pump"} {
		job := &in.Jobs[i+1]
		job.Labels, job.Operations[0].Labels = shop.Labels{"id": "WO-1"}, shop.Labels{"id": "__export__." + id}
	}
	return in, schedule
}

func TestEachSystemGetsItsOwnFile(t *testing.T) {
	in, schedule := plant()
	p := plantest.New(t, in, shop.Floor{}, schedule)
	const steps = "__export__.rotor,2027-03-26 11:20:00,2027-03-29 07:00:00,220\n__export__.pump,2027-03-29 07:30:00,2027-03-29 09:00:00,90\n"
	for _, c := range []struct {
		system     erp.System
		zone, want string
	}{
		{erp.Odoo, "", "id,date_start,date_finished,duration_expected\n" + steps},
		{erp.Odoo16, "", "id,date_planned_start,date_planned_finished,duration_expected\n" + steps},
		{erp.ERPNext, "", "ID,Planned Start Date,Planned End Date\nWO-1,2027-03-26 11:20:00,2027-03-29 09:00:00\n"},
		{erp.ERPNext, "UTC", "ID,Planned Start Date,Planned End Date\nWO-1,2027-03-26 10:20:00,2027-03-29 07:00:00\n"},
	} {
		if diff := cmp.Diff(c.want, dates(p, c.system, c.zone)); diff != "" {
			t.Errorf("%s in %q: %s", c.system, c.zone, diff)
		}
	}
}

func TestWorkThatRunsOrHasNoIDIsNamed(t *testing.T) {
	in, _ := plant()
	replan := plantest.Replan(t)
	in.Jobs = append(in.Jobs, *replan.Job("rush").Job)
	file, err := erp.New(plantest.New(t, in, replan.Floor, replan.Schedule), erp.Odoo, "")
	if err != nil || len(file.Rows) != 2 || len(file.Unknown) != 4 || !cmp.Equal(file.Begun, []string{"rotor step 1"}) {
		t.Errorf("got %+v (%v)", file, err)
	}
}

func TestABegunOrderKeepsItsStartInERPNext(t *testing.T) {
	in, _ := plant()
	replan := plantest.Replan(t)
	in.Jobs = append(in.Jobs, *replan.Job("rush").Job)
	if got := dates(plantest.New(t, in, replan.Floor, replan.Schedule), erp.ERPNext, ""); !strings.Contains(got, "\nWO-1,,2027-") {
		t.Errorf("got %s", got)
	}
}

func TestOneStepGoesBack(t *testing.T) {
	for _, c := range []struct {
		start, id  string
		system     erp.System
		zone, want string
	}{
		{"2027-06-01", "a.b", erp.Odoo, "", "a.b,2027-06-01 00:00:00,2027-06-01 00:40:00,40.02\n"},
		{"2027-06-01", "42", erp.Odoo, "", ".id,date_start"},
		{"2027-06-01", "=1+1", erp.ERPNext, "", "\n'=1+1,"},
		{"2027-06-01", "", erp.Odoo, "", "import-compatible export"},
		{"2027-06-01", "", erp.ERPNext, "", "export the work orders from ERPNext with their ID"},
		{"2027-06-01", "a.b", erp.Odoo, "Europe/Warsow", "is not a time zone"},
		{"", "a.b", erp.Odoo, "", "has no dates"},
		{"2027-10-31T02:30", "a.b", erp.Odoo, "", "2027-10-31 02:30:00 occurs twice"},
		{"2027-10-31T02:30", "a.b", erp.Odoo, "UTC", "a.b,2027-10-31 00:30:00,2027-10-31 01:10:00"},
		{"2027-10-31T02:30+01:00", "a.b", erp.Odoo, "", "a.b,2027-10-31 02:30:00,2027-10-31 03:10:00"},
		{"2027-10-31T02:30", "WO", erp.ERPNext, "", "WO,2027-10-31 02:30:00,2027-10-31 02:30:00"},
	} {
		labels := shop.Labels{"id": c.id}
		in := &shop.Instance{
			Machines: []shop.Machine{{Name: "oven"}},
			Jobs:     []shop.Job{{Name: "loaf", Labels: labels, Operations: []shop.Operation{{Machine: "oven", Duration: new(shop.Time(0.667)), Labels: labels}}}},
		}
		if c.start != "" {
			in.Clock = &shop.Clock{Start: c.start, TimeZone: "Europe/Warsaw", Unit: shop.Hour}
		}
		if got := dates(plantest.Random(t, in, plan.Run{}), c.system, c.zone); !strings.Contains(got, c.want) {
			t.Errorf("%+v gives %s", c, got)
		}
	}
}
