package shop

import (
	"archive/zip"
	_ "embed"
	"io/fs"
	"path"
	"strings"
	"sync"
	"time"

	"github.com/gamx-dev/gamx/internal/typo"
)

// zoneData is IANA's release 2026c, from hack/zones. Hosts differ in theirs, and a plan must get one verdict on all.
//
//go:embed zones.zip
var zoneData string

var zones = sync.OnceValue(func() *zip.Reader {
	files, err := zip.NewReader(strings.NewReader(zoneData), int64(len(zoneData)))
	if err != nil {
		panic(err)
	}
	return files
})

// loadZone returns nil for a zone that is unknown.
func loadZone(name string) *time.Location {
	if name == "" {
		return time.UTC
	}
	data, err := fs.ReadFile(zones(), name)
	if err != nil {
		return nil
	}
	zone, _ := time.LoadLocationFromTZData(name, data)
	return zone
}

// suggestZone also takes a city alone.
func suggestZone(name string) string {
	var names, cities []string
	for _, file := range zones().File {
		names, cities = append(names, file.Name), append(cities, path.Base(file.Name))
	}
	name = strings.ReplaceAll(strings.TrimSpace(name), " ", "_")
	if hint := typo.Hint(names, name); hint != "" {
		return hint
	}
	if i := typo.Nearest(cities, path.Base(name)); i >= 0 {
		return typo.Hint(names[i:i+1], names[i])
	}
	return "; write one such as Europe/Warsaw"
}

// wallClock returns what the clocks read at a date, as a date in UTC.
func wallClock(date time.Time) time.Time {
	_, offset := date.Zone()
	return date.UTC().Add(time.Duration(offset) * time.Second)
}

// inZone is the inverse of [wallClock]. A reading that occurs twice means the first, and one that
// does not exist takes the offset from before the change. [time.Date] promises neither.
func inZone(wall time.Time, zone *time.Location) (date time.Time, exists bool) {
	withOffsetOf := func(other time.Time) time.Time {
		_, offset := other.In(zone).Zone()
		return wall.Add(-time.Duration(offset) * time.Second).In(zone)
	}
	before := withOffsetOf(wall.Add(-day))
	if wallClock(before).Equal(wall) {
		return before, true
	}
	if after := withOffsetOf(wall.Add(day)); wallClock(after).Equal(wall) {
		return after, true
	}
	return before, false
}
