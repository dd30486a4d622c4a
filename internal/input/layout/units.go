package layout

import (
	"cmp"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// scale is what the numbers of a travel table measure. The zero value is a time in the shop's unit.
type scale struct {
	time table.Unit
	// metres is the length of a distance's unit. It is 0 for a time, and where no unit is named.
	metres float64
	// isDistance and isTime say what a title calls the numbers.
	isDistance, isTime bool
}

var distanceUnits = map[string]float64{
	"mm": 0.001, "millimetre": 0.001, "millimeter": 0.001, "cm": 0.01, "centimetre": 0.01, "centimeter": 0.01,
	"m": 1, "metre": 1, "meter": 1, "metern": 1, "km": 1000, "kilometre": 1000, "kilometer": 1000,
	"ft": 0.3048, "feet": 0.3048, "foot": 0.3048, "yd": 0.9144, "yard": 0.9144,
}

var (
	// unitInTitle finds the unit of "Travel (min)", "Times in minutes" and "distance_m".
	unitInTitle  = regexp.MustCompile(`[(\[]([^()\[\]]+)[)\]]|\bin (\pL+)|(?:^|(?:time|duration|distance|length|travel)s? ?[ _,/] ?)(\pL+)$`)
	distanceWord = regexp.MustCompile(`distan|\bdist\b|length|entfernung|strecke`)
	timeWord     = regexp.MustCompile(`time|duration|zeit|dauer`)
	// withUnit matches a cell such as "120 m".
	withUnit = regexp.MustCompile(`^(\d[\d., ']*?) ?(\pL+)$`)
)

// readTitle adds what a title, a heading or a cell of units says.
func (sc *scale) readTitle(text string) {
	if len(text) > shop.MaxNameLength {
		return
	}
	title := source.Fold(text)
	sc.isDistance, sc.isTime = sc.isDistance || distanceWord.MatchString(title), sc.isTime || timeWord.MatchString(title)
	for _, match := range unitInTitle.FindAllStringSubmatch(title, -1) {
		if word := match[1] + match[2] + match[3]; word != "yard" && (match[3] == "" || table.TimeUnit(word).Length() <= time.Hour) {
			sc.readUnit(word)
		}
	}
}

// readUnit takes m for metres, unless the numbers are called times.
func (sc *scale) readUnit(word string) {
	key := table.UnitKey(word)
	metres := cmp.Or(distanceUnits[key], distanceUnits[strings.TrimSuffix(key, "s")])
	if unit := table.TimeUnit(word); unit.Length() > 0 && (key != "m" || sc.isTime && !sc.isDistance) {
		sc.time, sc.metres = unit, 0
	} else if metres > 0 {
		sc.time, sc.metres = "", metres
	}
}

// settle takes numbers without a unit for metres, if they are called distances or a speed is given.
func (sc *scale) settle(s *draft.Shop, at source.Place) error {
	switch {
	case sc.metres > 0 || sc.time != "" || sc.isTime:
	case sc.isDistance || s.Options.Speed > 0:
		sc.metres = 1
		s.Options.Tellf(at, "distances in metres")
	case distanceWord.MatchString(strings.ToLower(filepath.Base(at.File))):
		return at.Faultf(shop.Ambiguous, "the file is named for distances, and its numbers name no unit: give %s if they are metres, or else a title such as Time (min)", s.Options.Flag("speed", ""))
	}
	return nil
}

// of returns the scale of a cell that may name its own unit, and the cell without that of a distance.
func (sc scale) of(c table.Cell) (scale, table.Cell) {
	if parts := withUnit.FindStringSubmatch(c.Text); parts != nil {
		sc.readUnit(parts[2])
		if sc.metres > 0 && distanceUnits[strings.TrimSuffix(table.UnitKey(parts[2]), "s")] > 0 {
			c.Text = parts[1]
		}
	}
	return sc, c
}

// read returns a cell as a time in the shop's unit. A distance is driven at a speed, which may be 0 for none.
func (sc scale) read(s *draft.Shop, values *draft.Values, c table.Cell, at source.Place, speed float64) float64 {
	sc, c = sc.of(c)
	if sc.metres == 0 {
		return values.Length(c, sc.time, at)
	}
	metres := values.Number(c, at) * sc.metres
	if speed == 0 {
		values.Stop(at.Errorf("%s is a distance: give the vehicles' speed in metres a second, as in %s", source.Quote(c.Text), s.Options.Flag("speed", "1.2")))
		return 0
	}
	second, err := oneSecond(s, at)
	if err != nil {
		values.Stop(err)
	}
	return metres / speed * second
}

// oneSecond is a second in the shop's unit, for a reader that drives distances.
func oneSecond(s *draft.Shop, at source.Place) (float64, error) {
	s.UsesSpeed = true
	s.Settle(nil, true, source.Place{File: at.File, Sheet: at.Sheet})
	second, err := s.Convert(table.Length{Value: 1, Unit: table.Seconds})
	if err != nil {
		return 0, at.Errorf("%v", err)
	}
	return second, nil
}

// slower returns the lower of two speeds, of which 0 is no limit.
func slower(a, b float64) float64 {
	if a == 0 || b == 0 {
		return max(a, b)
	}
	return min(a, b)
}

// scaleOfTitles reads a sheet's name, and the rows above a header.
func scaleOfTitles(t table.Table, header table.Row) (sc scale) {
	sc.readTitle(t.Sheet)
	for _, r := range t.Top() {
		for _, c := range r.Cells {
			if r.Line < header.Line {
				sc.readTitle(c.Text)
			}
		}
	}
	return sc
}

// scale reads a from-to table's titles, corner and row of units.
func (e edges) scale(t table.Table) scale {
	sc := scaleOfTitles(t, e.header)
	sc.readTitle(e.Corner().Text)
	for _, r := range t.Top() {
		if r.Line > e.header.Line && !table.IsFilled(r.Cell(e.labels)) {
			for _, c := range r.Cells {
				sc.readUnit(c.Text)
			}
		}
	}
	return sc
}
