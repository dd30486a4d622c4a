package worklist_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/output/plan/plantest"
	"github.com/gamx-dev/gamx/internal/output/worklist"
	"github.com/gamx-dev/gamx/solver/shop"
)

func TestWithAClockTheJobsComeFirst(t *testing.T) {
	const table = `2 of 4 jobs late
  JOB    MAKES         DUE               COMPLETE          OUTCOME
  cover                Thu 25 Mar 24:00  Mon 29 Mar 07:30  late by 3 d 7 h
  pump                 Mon 29 Mar 08:00  Mon 29 Mar 09:00  late by 1 h
  case   30 × housing  Fri 26 Mar 24:00  Fri 26 Mar 13:30  on time
  rotor                                  Mon 29 Mar 07:00

machine mill: 82% busy
  START             END               ACTIVITY    JOB    STEP
  Fri 26 Mar 06:00  Fri 26 Mar 11:00  operation   case      1
  Fri 26 Mar 11:00  Fri 26 Mar 11:20  changeover  rotor     1  steel → brass
  Fri 26 Mar 11:20  Mon 29 Mar 07:00  operation   rotor     1  paused for 2 d 15 h; with ann

machine bench: 18% busy
  START             END               ACTIVITY   JOB    STEP
  Mon 29 Mar 07:00  Mon 29 Mar 07:30  operation  cover     2  with ann
  Mon 29 Mar 07:30  Mon 29 Mar 09:00  operation  pump      1  with ann

machine coater: unlimited
  START             END               ACTIVITY   JOB    STEP
  Fri 26 Mar 06:00  Fri 26 Mar 12:40  operation  cover     1
  Fri 26 Mar 11:00  Fri 26 Mar 13:00  operation  case      2  then waits 30 min

resource ann: 52% busy
  START             END               ACTIVITY   JOB    STEP
  Fri 26 Mar 11:20  Mon 29 Mar 07:00  operation  rotor     1  on mill
  Mon 29 Mar 07:00  Mon 29 Mar 07:30  operation  cover     2  on bench
  Mon 29 Mar 07:30  Mon 29 Mar 09:00  operation  pump      1  on bench
`
	const records = `resource,kind,activity,job,step,start,end,duration,from,to,resources,due,tardiness,product,quantity
,job,late,cover,,2027-03-26 06:00,2027-03-29 07:30,,,,,2027-03-26 00:00,4710,,
,job,late,pump,,2027-03-29 07:30,2027-03-29 09:00,,,,,2027-03-29 08:00,60,,
,job,on time,case,,2027-03-26 06:00,2027-03-26 13:30,,,,,2027-03-27 00:00,0,housing,30
,job,complete,rotor,,2027-03-26 11:20,2027-03-29 07:00,,,,,,,,
mill,machine,operation,case,1,2027-03-26 06:00,2027-03-26 11:00,300,,,,,,housing,30
mill,machine,setup,rotor,1,2027-03-26 11:00,2027-03-26 11:20,20,steel,brass,,,,,
mill,machine,operation,rotor,1,2027-03-26 11:20,2027-03-29 07:00,220,,,ann,,,,
bench,machine,operation,cover,2,2027-03-29 07:00,2027-03-29 07:30,30,,,ann,,,,
bench,machine,operation,pump,1,2027-03-29 07:30,2027-03-29 09:00,90,,,ann,,,,
coater,machine,operation,cover,1,2027-03-26 06:00,2027-03-26 12:40,400,,,,,,,
coater,machine,operation,case,2,2027-03-26 11:00,2027-03-26 13:00,120,,,,,,housing,30
`
	p := plantest.PlantPlan(t)
	if diff := cmp.Diff(table, written(t, worklist.Table, p)); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff(records, written(t, worklist.CSV, p)); diff != "" {
		t.Error(diff)
	}
}

func TestTheWorkbookHasDateCells(t *testing.T) {
	book := workbook(t, plantest.PlantPlan(t))
	if diff := cmp.Diff([]string{"Jobs", "Plan", "mill", "bench", "coater", "ann"}, book.GetSheetList()); diff != "" {
		t.Error(diff)
	}
	if got := lines(t, book, "Jobs")[2]; !strings.HasPrefix(got, `pump,Mon 2027-03-29 09:00,Mon 2027-03-29 08:00,late by 1 h,part "rotor",`) {
		t.Errorf("the second job is %s", got)
	}
	if got := lines(t, book, "ann")[1]; got != "ann,resource,operation,rotor,1,Fri 2027-03-26 11:20,Mon 2027-03-29 07:00,220,mill" {
		t.Errorf("ann begins with %s", got)
	}
	if days, err := book.GetCellValue("Jobs", "B3", excelize.Options{RawCellValue: true}); err != nil || days != "46475.375" {
		t.Errorf("the pump's completion is stored as %q (%v)", days, err)
	}
}

func TestAnHourThatOccursTwiceIsToldApart(t *testing.T) {
	hour := shop.Operation{Machine: "oven", Duration: new(shop.Time(60))}
	p := plantest.Random(t, &shop.Instance{
		Clock:    &shop.Clock{Start: "2027-10-31T02:30", TimeZone: "Europe/Warsaw"},
		Machines: []shop.Machine{{Name: "oven"}},
		Jobs:     []shop.Job{{Name: "loaf", Operations: []shop.Operation{hour}}},
	}, plan.Run{})
	if got := written(t, worklist.CSV, p); !strings.Contains(got, "1,2027-10-31 02:30,2027-10-31 02:30+01:00,60") {
		t.Errorf("got\n%s", got)
	}
	if got := lines(t, workbook(t, p), "Plan")[1]; got != "oven,machine,operation,loaf,1,Sun 2027-10-31 02:30,2027-10-31 02:30+01:00,60" {
		t.Errorf("got %s", got)
	}
}
