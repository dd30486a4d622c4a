package plant

import (
	"cmp"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/internal/typo"
	"github.com/gamx-dev/gamx/solver/shop"
)

var settingNames = []string{"start", "time zone", "unit", "source", "sink", "speed", "handling"}

// settings reads the clock, and what the options for travel would say. An option overrides its setting.
func (r *reader) settings(sheets []table.Table) error {
	s := r.shop
	var clock shop.Clock
	for _, sheet := range named(sheets, settingsSheet) {
		header := sheet.FindHeader("setting", "value")
		if !header.Has("setting", "value") {
			return sheet.Errorf("needs a header with setting, value")
		}
		seen := map[string]bool{}
		err := s.Records(sheet, header, func(row draft.Record) {
			if key := table.HeadingKey(row.Cell("setting").Text); row.Has("value") && seen[key] {
				row.Failf(row.At("setting"), "%s is listed twice", source.Quote(row.Name("setting")))
			} else if row.Has("value") {
				seen[key] = true
				r.setting(row, key, &clock)
			}
		})
		if err != nil {
			return err
		}
	}
	unit := cmp.Or(clock.Unit, s.Options.Unit, shop.Minute)
	if s.FixUnit(unit); clock.Start != "" || clock.TimeZone != "" {
		clock.Unit, s.Clock = unit, &clock
	}
	return nil
}

func (r *reader) setting(row draft.Record, key string, clock *shop.Clock) {
	o, value, at := &r.shop.Options, row.Name("value"), row.At("value")
	switch key {
	case "start":
		row.Dates.Year = o.Today.Year()
		start, err := row.Dates.Read(row.Cell("value"))
		clock.Start = start
		row.Check(at, err)
		r.shop.Note(at, "clock.start")
	case "timezone":
		clock.TimeZone = value
		r.shop.Note(at, "clock.timeZone")
	case "unit":
		if clock.Unit = map[table.Unit]shop.Unit{table.Seconds: shop.Second, table.Minutes: shop.Minute, table.Hours: shop.Hour}[table.TimeUnit(value)]; clock.Unit == "" {
			row.Failf(at, "%s is not second, minute or hour", source.Quote(value))
		}
	case "source", "sink":
		// The flag, if there is one, is applied later.
		transport := r.transport()
		*map[string]*string{"source": &transport.Source, "sink": &transport.Sink}[key] = value
		r.shop.Note(at, "transport.%s", key)
	case "speed":
		o.Speed = cmp.Or(o.Speed, row.Number("value"))
	case "handling":
		if _, isLength := table.UnitOf(row.Cell("value"), ""); !isLength {
			row.Failf(at, "%s is not a length of time such as 0.5 or 30 s", source.Quote(value))
		}
		o.Handling = cmp.Or(o.Handling, row.Cell("value").Stored, value)
	default:
		row.Failf(row.At("setting"), "%s is no setting%s: they are %s", source.Quote(row.Name("setting")), typo.Hint(settingNames, row.Name("setting")), strings.Join(settingNames, ", "))
	}
}
