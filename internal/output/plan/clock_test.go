package plan_test

import (
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/solver/shop"
)

func TestTimesAsPeopleReadThem(t *testing.T) {
	clock := func(start string, unit shop.Unit) plan.Clock {
		return plan.ClockOf(&shop.Instance{Clock: &shop.Clock{Start: start, TimeZone: "Europe/Warsaw", Unit: unit}})
	}
	spring, autumn, winter := clock("2027-03-27", shop.Minute), clock("2027-10-31", shop.Minute), clock("2027-12-31T22:00", shop.Hour)
	for _, c := range [][2]string{
		{plan.Clock{}.Moment(11460.5), "11460.5"},
		{plan.Clock{}.Length(90), "90"},
		{spring.Moment(27 * 60), "Sun 28 Mar 04:00"},
		{spring.Deadline(47 * 60), "Sun 28 Mar 24:00"},
		{spring.Deadline(60), "Sat 27 Mar 01:00"},
		{spring.Stretch(60, 150), "Sat 27 Mar 01:00 to 02:30"},
		{autumn.Moment(90), "Sun 31 Oct 01:30"},
		{autumn.Moment(150), "Sun 31 Oct 02:30 CEST"},
		{autumn.Moment(210), "Sun 31 Oct 02:30 CET"},
		{autumn.Moment(240), "Sun 31 Oct 03:00"},
		{winter.Deadline(2), "Fri 31 Dec 24:00"},
		{winter.Stretch(1, 2.5), "Fri 31 Dec 23:00 to Sat 1 Jan 2028 00:30"},
		{clock("2027-03-27", shop.Second).Moment(61), "Sat 27 Mar 00:01:01"},
		{spring.Length(0.001), "0.06 s"},
		{spring.Length(1), "1 min"},
		{spring.Length(1.5), "1 min 30 s"},
		{spring.Length(59.999), "1 h"},
		{spring.Length(90), "1 h 30 min"},
		{spring.Length(3060), "2 d 3 h"},
		{spring.Length(1430), "23 h 50 min"},
		{spring.Hours(3060), "51 h"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestBothPassesOfARepeatedHourAreToldApart(t *testing.T) {
	for _, zone := range []string{"Europe/Warsaw", "Australia/Lord_Howe", "UTC"} {
		// Zones follow a rule this far ahead, and the year has a leap day.
		clock := plan.ClockOf(&shop.Instance{Clock: &shop.Clock{Start: "2040-01-02T00:00", TimeZone: zone}})
		wall := func(minute shop.Time) string { return clock.Dates.Date(minute).Format("2006-01-02 15:04") }
		seen := map[string]int{}
		for minute := shop.Time(0); minute < 367*24*60; minute += 30 {
			seen[wall(minute)]++
			if got, want := clock.NeedsOffset(minute), seen[wall(minute)] > 1; got != want {
				t.Errorf("%s %s needs its offset: %t, want %t", zone, wall(minute), got, want)
			}
		}
		for minute := shop.Time(0); minute < 367*24*60; minute += 30 {
			if text := clock.Moment(minute); strings.HasSuffix(text, wall(minute)[10:]) != (seen[wall(minute)] == 1) {
				t.Errorf("%s: %s occurs %d times", zone, text, seen[wall(minute)])
			}
		}
	}
}
