package shop_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/gamx-dev/gamx/solver/shop"
)

func datesIn(t *testing.T, clock shop.Clock) *shop.Dates {
	t.Helper()
	dates, err := clock.Dates()
	if err != nil {
		t.Fatal(err)
	}
	return dates
}

func TestADateIsTheRealTimeSinceTheStart(t *testing.T) {
	// Warsaw's clocks skip 02:00 to 03:00 on 28 March 2027, and repeat that hour on 31 October.
	spring := shop.Clock{Start: "2027-03-28", TimeZone: "Europe/Warsaw"}
	autumn := shop.Clock{Start: "2027-10-31", TimeZone: "Europe/Warsaw"}
	for _, test := range []struct {
		clock  shop.Clock
		text   string
		dayEnd bool
		want   shop.Time
		shown  string
	}{
		{spring, "2027-03-28", false, 0, "2027-03-28 00:00"},
		{spring, "2027-03-28", true, 23 * 60, "2027-03-29 00:00"},
		{spring, "2027-03-28T03:00", true, 120, "2027-03-28 03:00"},
		{spring, "2027-03-28T01:00Z", false, 120, "2027-03-28 03:00"},
		{spring, "2027-03-27 23:59:30", false, -0.5, "2027-03-27 23:59:30"},
		{autumn, "2027-10-31", true, 25 * 60, "2027-11-01 00:00"},
		{autumn, "2027-10-31T02:30", false, 150, "2027-10-31 02:30"},
		{autumn, "2027-10-31T02:30+01:00", false, 210, "2027-10-31 02:30+01:00"},
		{shop.Clock{Start: "2027-12-31T23:00", Unit: shop.Hour}, "2028-01-01T00:40", false, 1.667, "2028-01-01 00:40"},
		{shop.Clock{Start: "2028-02-28", Unit: shop.Second}, "2028-03-01", false, 2 * 86_400, "2028-03-01 00:00"},
		// Havana's clocks skip midnight itself.
		// The clocks there no longer change, which older data do not know.
		{shop.Clock{Start: "2027-03-13", TimeZone: "America/Vancouver", Unit: shop.Hour}, "2027-03-15", false, 48, "2027-03-15 00:00"},
		{shop.Clock{Start: "2027-03-13", TimeZone: "America/Havana", Unit: shop.Hour}, "2027-03-14", false, 24, "2027-03-14 01:00"},
	} {
		dates := datesIn(t, test.clock)
		if got, err := dates.Parse(test.text, test.dayEnd); err != nil || got != test.want || dates.Format(got) != test.shown {
			t.Errorf("%+v: %s is %v (%s), %v; want %v (%s)", test.clock, test.text, got, dates.Format(got), err, test.want, test.shown)
		}
	}
}

func TestACalendarIsClosedOutsideItsShiftsAndOvertime(t *testing.T) {
	shift := func(from, to string, days ...string) []shop.Shift {
		return []shop.Shift{{Days: days, From: from, To: to}}
	}
	for name, test := range map[string]struct {
		start    string
		calendar shop.Calendar
		until    shop.Time
		want     [][2]shop.Time
	}{
		"a night shift is an hour shorter in spring": {
			"2027-03-27", shop.Calendar{Shifts: shift("22:00", "06:00", "Sat", "Sun")}, 40, [][2]shop.Time{{0, 22}, {29, 45}},
		},
		"and an hour longer in autumn": {
			"2027-10-30", shop.Calendar{Shifts: shift("22:00", "06:00", "Sat", "Sun")}, 40, [][2]shop.Time{{0, 22}, {31, 47}},
		},
		"an edge that the clocks skip keeps the offset from before": {
			"2027-03-28", shop.Calendar{Shifts: shift("02:30", "06:00", "Sun", "Mon")}, 10, [][2]shop.Time{{0, 2.5}, {5, 25.5}},
		},
		"an edge that occurs twice means the first": {
			"2027-10-31", shop.Calendar{Shifts: shift("02:30", "06:00", "Sun", "Mon")}, 10, [][2]shop.Time{{0, 2.5}, {7, 27.5}},
		},
		"a shift may be under way at the start": {
			"2027-06-01T03:00", shop.Calendar{Shifts: shift("22:00", "06:00", "Mon", "Tue")}, 10, [][2]shop.Time{{3, 19}},
		},
		"a shift runs into a holiday, but none begins on it": {
			"2026-12-31", shop.Calendar{Shifts: shift("22:00", "06:00", "Thu", "Fri", "Sat"), Holidays: []string{"2027-01-01"}}, 60, [][2]shop.Time{{0, 22}, {30, 70}},
		},
		"a shift that ends when it begins lasts a day, and joins the next": {
			"2027-06-07", shop.Calendar{Shifts: shift("06:00", "06:00", "Mon", "Tue")}, 60, [][2]shop.Time{{0, 6}, {54, 174}},
		},
		"overtime opens a holiday and lengthens a shift": {
			"2027-06-07", shop.Calendar{
				Shifts: shift("06:00", "14:00", "Mon", "Tue", "Wed"), Holidays: []string{"2027-06-08"},
				Overtime: []shop.Window{{StartAt: "2027-06-08T08:00", EndAt: "2027-06-08"}, {Start: 13, End: 16}},
			}, 50, [][2]shop.Time{{0, 6}, {16, 32}, {48, 54}},
		},
	} {
		t.Run(name, func(t *testing.T) {
			in := longJob(1, 1)
			test.calendar.Name = "c"
			in.Clock, in.Calendars = &shop.Clock{Start: test.start, TimeZone: "Europe/Warsaw", Unit: shop.Hour}, []shop.Calendar{test.calendar}
			resolved, err := in.Resolve()
			if err != nil {
				t.Fatal(err)
			}
			var got [][2]shop.Time
			for _, w := range resolved.Closed("c", test.until) {
				got = append(got, [2]shop.Time{w.Start, w.End})
			}
			if diff := cmp.Diff(test.want, got); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}
