package plant

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

var (
	weekdays  = []string{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"}
	dayNames  = []string{"monday montag", "tuesday dienstag", "wednesday mittwoch", "thursday donnerstag", "friday freitag", "saturday samstag", "sunday sonntag"}
	dash      = regexp.MustCompile(`\s*(?:[-–—]|\bto\b|\bbis\b)\s*`)
	timeOfDay = regexp.MustCompile(`^(\d\d?)(?:[:.h]?([0-5]\d)(?::00)?)? ?(?:([ap])\.?m)?$`)
)

func dayNumber(word string) int {
	return slices.IndexFunc(dayNames, func(names string) bool {
		return len(word) > 1 && strings.Contains(" "+names, " "+strings.TrimSuffix(word, "."))
	})
}

// parseDays reads "Mon-Fri", "Mon, Wed" and "Fri-Mon".
func parseDays(text string) (days []string, err error) {
	folded := source.Fold(text)
	if slices.Contains([]string{"daily", "every day", "all"}, folded) {
		return slices.Clone(weekdays), nil
	}
	for word := range strings.FieldsFuncSeq(dash.ReplaceAllString(folded, "-"), func(r rune) bool { return strings.ContainsRune(" ,;+&/:", r) }) {
		firstWord, lastWord, isRange := strings.Cut(word, "-")
		first, last := dayNumber(firstWord), dayNumber(lastWord)
		if !isRange {
			last = first
		}
		if first < 0 || last < 0 {
			days = nil
			break
		}
		for day := first; day <= first+(last-first+7)%7; day++ {
			if !slices.Contains(days, weekdays[day%7]) {
				days = append(days, weekdays[day%7])
			}
		}
	}
	if days == nil {
		return nil, fmt.Errorf("%s is not days of the week, such as Mon-Fri or Mon, Wed", source.Quote(text))
	}
	return days, nil
}

// parseTimeOfDay spells 6:00, 6 and 6 am as 06:00.
func parseTimeOfDay(text string) (string, error) {
	parts := timeOfDay.FindStringSubmatch(source.Fold(text))
	if parts == nil {
		parts = make([]string, 4)
	}
	hour, err := strconv.Atoi(parts[1])
	minutes := cmp.Or(parts[2], "00")
	if err != nil || hour > 24 || hour == 24 && minutes != "00" || parts[3] != "" && hour > 12 {
		return "", fmt.Errorf("%s is not a time of day such as 06:00", source.Quote(text))
	}
	if parts[3] != "" {
		hour = hour%12 + map[string]int{"p": 12}[parts[3]]
	}
	return fmt.Sprintf("%02d:%s", hour%24, minutes), nil
}

// withShift adds hours on some days. Those that go on with a night shift of the same days, after its
// break, are on the next day.
func withShift(shifts []shop.Shift, days []string, fromText, toText string) ([]shop.Shift, error) {
	from, fromErr := parseTimeOfDay(fromText)
	to, toErr := parseTimeOfDay(toText)
	if err := cmp.Or(fromErr, toErr); err != nil {
		return shifts, err
	}
	if "01:00" <= to && to < from && from < "13:00" && toText[0] != '0' && !strings.ContainsAny(toText, "aApP") {
		return shifts, fmt.Errorf("%s would end on the next day: write the afternoon as in 09:00-17:00, and the night as in 9am-5am", source.Quote(fromText+"-"+toText))
	}
	isItsNight := func(night shop.Shift) bool {
		begins, _ := time.Parse("15:04", night.From) // It has been read already.
		return slices.Equal(night.Days, days) && night.To < night.From && night.To <= from && from < to && night.From > "12:00" && to <= begins.Add(12*time.Hour).Format("15:04")
	}
	if slices.ContainsFunc(shifts, isItsNight) {
		days = slices.Clone(days)
		for i, day := range days {
			days[i] = weekdays[(slices.Index(weekdays, day)+1)%7]
		}
	}
	return append(shifts, shop.Shift{Days: days, From: from, To: to}), nil
}

// parseShifts reads "Mon-Fri 06:00-14:00,14:30-22:00; Sat 06:00-12:00".
func parseShifts(text string) (shifts []shop.Shift, err error) {
	for part := range strings.SplitSeq(text, ";") {
		if part = strings.TrimSpace(part); part == "" {
			continue
		}
		start := strings.IndexAny(part, "0123456789")
		if start <= 0 {
			return nil, fmt.Errorf("%s is not days and hours, such as Mon-Fri 06:00-14:00,14:30-22:00", source.Quote(part))
		}
		days, err := parseDays(strings.TrimSpace(part[:start]))
		if err != nil {
			return nil, err
		}
		for hours := range strings.SplitSeq(part[start:], ",") {
			edges := dash.Split(strings.TrimSpace(hours), -1)
			if len(edges) != 2 {
				return nil, fmt.Errorf("%s is not hours such as 06:00-14:00: other days follow after a semicolon", source.Quote(strings.TrimSpace(hours)))
			}
			if shifts, err = withShift(shifts, days, edges[0], edges[1]); err != nil {
				return nil, err
			}
		}
	}
	if shifts == nil {
		return nil, errors.New("give days and hours, such as Mon-Fri 06:00-14:00")
	}
	return shifts, nil
}

// ApplyOptions makes machines unlimited, and then gives the shifts to the others that have no calendar.
func ApplyOptions(s *draft.Shop) error {
	members := s.Members()
	for _, name := range s.Options.Unlimited {
		spelt, known := s.FindMachine(source.Tidy(name))
		if !known {
			return source.Place{File: s.Options.Flag("unlimited", "")}.Faultf(shop.OutOfRange, "%s is not a machine of the orders or the plant%s", source.Quote(name), typo.Hint(s.MachineNames(), name))
		}
		for _, i := range members[spelt] {
			s.Machines[i].Unlimited = true
		}
		if s.Machines[members[spelt][0]].Calendar == "" && (s.Options.Shifts != "" || len(s.Calendars) > 0) {
			s.Options.Notef(source.Place{}, "%s is unlimited and has no shifts, so its times pass round the clock: if they are working hours, give it a calendar in a plant", source.Quote(spelt))
		}
	}
	if s.Options.Shifts == "" {
		return nil
	}
	at := source.Place{File: s.Options.Flag("shifts", "")}
	shifts, err := parseShifts(s.Options.Shifts)
	if err != nil {
		return at.Errorf("%v", err)
	}
	name, used := "shifts", false
	for number := 2; slices.ContainsFunc(s.Calendars, func(c shop.Calendar) bool { return c.Name == name }); number++ {
		name = fmt.Sprint("shifts-", number)
	}
	for i, machine := range s.Machines {
		if machine.Calendar == "" && !machine.Unlimited {
			s.Machines[i].Calendar, s.Machines[i].Pausable, used = name, true, true
		}
	}
	if used {
		s.Note(at, "calendars[%d]", len(s.Calendars))
		s.Calendars = append(s.Calendars, shop.Calendar{Name: name, Shifts: shifts})
	}
	// A plan that was made with these shifts has them already.
	if len(s.Calendars) > 0 && !slices.ContainsFunc(s.Calendars, func(c shop.Calendar) bool { return reflect.DeepEqual(c.Shifts, shifts) }) {
		return at.Faultf(shop.Conflict, "each machine has its own calendar or is unlimited, so these hours would not count: change the calendar %s, or leave them out", source.Quote(s.Calendars[0].Name))
	}
	return nil
}
