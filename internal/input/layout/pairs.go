package layout

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/gamx-dev/gamx/internal/input/draft"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// pairHeadings recognise the columns of a list of pairs, as [table.HeadingKey] spells them.
var pairHeadings = []struct {
	field string
	key   *regexp.Regexp
}{
	{"from", regexp.MustCompile(`^(from|origin|source|start|von)(station|node|point|location|place|machine)?(id|name)?$`)},
	{"to", regexp.MustCompile(`^(to|destination|dest|target|end|nach)(station|node|point|location|place|machine)?(id|name)?$`)},
	{"empty", regexp.MustCompile(`^(empty|unloaded)`)},
	{"speed", regexp.MustCompile(`^(max(imum)?)?(speed|velocity)`)},
	{"time", regexp.MustCompile(`time|duration|zeit|^loaded|^(min|sec|minute|second|hour)s?$`)},
	{"distance", regexp.MustCompile(`^dist|length|entfernung|strecke|^(metre|meter)s?$|^m$`)},
	{"both ways", regexp.MustCompile(`^(both|bothways|twoway|bidirectional|symmetric)$`)},
	{"locked", regexp.MustCompile(`^(locked|blocked|closed)$`)},
}

// pairsHeader finds the row with from, to and a time or a distance. Any third column is a time, if it is the only one.
func pairsHeader(t table.Table) (table.Header, bool) {
	for _, r := range t.Top() {
		h := table.Header{Row: r, Column: map[string]int{}}
		var others []int
		for column, c := range r.Cells {
			key, field := table.HeadingKey(c.Text), ""
			for _, each := range pairHeadings {
				if field == "" && key != "" && !h.Has(each.field) && each.key.MatchString(key) {
					field, h.Column[each.field] = each.field, column
				}
			}
			if field == "" && key != "" {
				others = append(others, column)
			}
		}
		if !h.Has("time") && !h.Has("distance") && len(others) == 1 {
			h.Column["time"] = others[0]
		}
		if h.Has("from", "to") && (h.Has("time") || h.Has("distance")) && !namesRows(t, h) {
			return h, true
		}
	}
	return table.Header{}, false
}

// namesRows tells a from-to table with places called Start and End.
func namesRows(t table.Table, h table.Header) bool {
	e, found := FindEdges(t)
	return found && e.header.Line == h.Line && h.Of("from") != e.labels && h.Of("to") != e.labels
}

// IsPairs recognises a table with a row for each path.
func IsPairs(t table.Table) bool {
	_, found := pairsHeader(t)
	return found
}

// HasPairs is false of a list that has only its header.
func HasPairs(t table.Table) bool {
	h, _ := pairsHeader(t)
	return t.HasRowBelow(h.Row)
}

// pairs builds a network of a list. Each place is a station.
type pairs struct {
	*network
	shop    *draft.Shop
	names   source.Spellings
	pointOf map[string]int
	// listed holds the pairs of different places that a row has named.
	listed map[[2]int]link
	// value is the field of the loaded times.
	value         string
	loaded, empty scale
	hasDistances  bool
	// speedUnit is that of the speed limits, in metres a second.
	speedUnit float64
}

var speedUnits = map[string]float64{"": 1, "m/s": 1, "mm/s": 0.001, "m/min": 1.0 / 60, "km/h": 1 / 3.6}

func readPairs(s *draft.Shop, t table.Table) (*network, error) {
	h, _ := pairsHeader(t)
	p := &pairs{network: &network{Place: t.Place, entry: "path"}, shop: s, pointOf: map[string]int{}, listed: map[[2]int]link{}, value: "time"}
	s.CheckOthers(t, h)
	if h.Has("time") {
		delete(h.Column, "distance")
		delete(h.Column, "speed")
	} else {
		p.value = "distance"
	}
	if p.speedUnit = speedUnits[table.UnitKey(table.Bracketed(h.Heading("speed")))]; p.speedUnit == 0 {
		return nil, t.At(h.Row, h.Of("speed")).Errorf("give speeds in m/s, mm/s, m/min or km/h")
	}
	titles := scaleOfTitles(t, h.Row)
	p.loaded.readTitle(h.Heading(p.value))
	if p.loaded.time == "" && p.loaded.metres == 0 && (!p.loaded.isTime || titles.metres == 0) && (!p.loaded.isDistance || titles.time == "") {
		p.loaded.time, p.loaded.metres, p.loaded.isDistance = titles.time, titles.metres, p.loaded.isDistance || titles.isDistance
	}
	if err := p.loaded.settle(s, t.Place); err != nil {
		return nil, err
	}
	p.empty = p.loaded
	p.empty.readTitle(h.Heading("empty"))
	err := s.Records(t, h, p.read)
	// A time is that of a trip. Distances are the paths of a network, unless every pair has one.
	p.direct = !p.hasDistances || len(p.listed) == len(p.stations)*(len(p.stations)-1)
	return p.network, err
}

func (p *pairs) read(row draft.Record) {
	if !row.Has("from") && !row.Has("to") && !strings.ContainsAny(row.Cell(p.value).Text, "0123456789") {
		p.loaded.readUnit(row.Cell(p.value).Text)
		p.empty.readUnit(cmp.Or(row.Cell("empty").Text, row.Cell(p.value).Text))
		return
	}
	if !row.Has("to") && table.TotalsLabel.MatchString(row.Cell("from").Text) {
		p.shop.Options.Notef(row.At(""), "skipped as a row of totals")
		return
	}
	if !row.Requires("from", "to") || source.Fold(row.Name("from")) == source.Fold(row.Name("to")) || !row.Requires(p.value) {
		return
	}
	from, to := p.point(row, "from"), p.point(row, "to")
	own, _ := p.loaded.of(row.Cell(p.value))
	p.hasDistances = p.hasDistances || own.metres > 0
	speed := slower(p.shop.Options.Speed, row.Number("speed")*p.speedUnit)
	loaded := p.loaded.read(p.shop, row.Values, row.Cell(p.value), row.At(p.value), speed)
	empty := loaded
	if row.Has("empty") {
		empty = p.empty.read(p.shop, row.Values, row.Cell("empty"), row.At("empty"), speed)
	}
	if row.Yes("locked") {
		loaded, empty = closed, closed
	}
	p.add(row, from, link{to: to, loaded: loaded, empty: empty})
	if row.Yes("both ways") {
		p.add(row, to, link{to: from, loaded: loaded, empty: empty})
	}
	if err := p.checkSize(); err != nil {
		row.Stop(err)
	}
}

// add allows two paths of different lengths between two places, but not two times for one trip.
func (p *pairs) add(row draft.Record, from int, l link) {
	earlier, twice := p.listed[[2]int{from, l.to}]
	if twice && earlier != l && !p.hasDistances && max(earlier.loaded, l.loaded) != closed {
		row.Fail(row.At(p.value).Faultf(shop.Conflict, "an earlier row gives another time from %s to %s: keep one", source.Quote(p.stations[from].id), source.Quote(p.stations[l.to].id)))
	}
	p.listed[[2]int{from, l.to}] = l
	if l.loaded != closed {
		p.addLink(from, l)
	}
}

func (p *pairs) point(row draft.Record, field string) int {
	name, _ := p.names.First(row.Name(field))
	point, known := p.pointOf[name]
	if !known {
		point = p.addPoint()
		p.pointOf[name], p.stations = point, append(p.stations, station{id: name, points: []int{point}})
	}
	return point
}
