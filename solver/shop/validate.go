package shop

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	instancePath  = "spec.instance"
	clockPath     = instancePath + ".clock"
	transportPath = instancePath + ".transport"

	// A matrix of bad numbers would otherwise take more memory to report than to hold.
	maxFaults = 1000
)

// Validate returns nil, or [Faults] with everything that is wrong with the instance. An instance
// past a size limit is refused for that alone. Faults after the first thousand are only counted.
func (in *Instance) Validate() error {
	_, err := in.Resolve()
	return err
}

// validator reads an instance as it was written, and builds the resolved one as it goes.
type validator struct {
	index
	suggester
	in, out  *Instance
	dates    *Dates
	faults   Faults
	unlisted int
	// groups lists the machines of each group, in order.
	groups map[string][]int
	// told has the reports by name. An order that has begun is not cut. written has the position of each resolved job's order.
	told    map[string]JobProgress
	written []int
	roads   Roads
	// used marks the machines that a job may visit.
	used []bool
	// timeGrain and weightGrain learn how many decimals the instance really uses.
	timeGrain, weightGrain grain
	// latest is the last moment that the floor names, and remaining its running work in thousandths.
	latest    Time
	remaining int64
}

func (v *validator) add(code Code, path, format string, args ...any) {
	if len(v.faults) == maxFaults {
		v.unlisted++
		return
	}
	v.faults.add(code, path, format, args...)
}

func (v *validator) ok() bool { return len(v.faults) == 0 }

func (v *validator) err() error {
	if v.unlisted > 0 {
		return append(v.faults, Refuse(TooMany, instancePath, "has %d more faults", v.unlisted)...)
	}
	return v.faults.orNil()
}

func (v *validator) atMost(path string, count, limit int, things string) bool {
	if count > limit {
		v.add(TooMany, path, "has %d %s, and the limit is %d %s", count, things, limit, things)
	}
	return count <= limit
}

func (v *validator) name(path, name string) bool {
	if name == "" {
		v.add(Required, path, "is required")
		return false
	}
	return v.text(path, name, MaxNameLength)
}

func (v *validator) text(path, text string, limit int) bool {
	switch length := utf8.RuneCountInString(text); {
	case length > limit:
		v.add(TooMany, path, "has %d characters, and the limit is %d", length, limit)
	case !utf8.ValidString(text):
		v.add(Unreadable, path, "%q is not valid UTF-8", text)
	default:
		return true
	}
	return false
}

// definition checks the name of the list's item at the given position.
func (v *validator) definition(path, name string, position int, defined names, list string) {
	if first := defined[name]; v.name(path, name) && first != position {
		v.add(Duplicate, path, "%q is already the name of %s[%d]", name, list, first)
	}
}

func (v *validator) reference(path, name, kind string, defined names) {
	if _, known := defined[name]; !known && v.name(path, name) {
		v.add(UnknownName, path, "%q is not a %s%s", name, kind, v.suggest(name, defined))
	}
}

func (v *validator) time(path, field string, t Time) bool {
	if cause := numberFault(float64(t), MaxInputTime); cause != "" {
		v.add(OutOfRange, path+field, "%s", cause)
		return false
	}
	v.timeGrain.see(t.Millis())
	return true
}

// references checks a list of names, none of which may be given twice.
func (v *validator) references(list string, given []string, limit int, kind string, defined names) {
	if len(given) == 0 || !v.atMost(list, len(given), limit, kind+"s") {
		return
	}
	field := list[strings.LastIndexByte(list, '.')+1:]
	positions := namesOf(given, func(name *string) string { return *name })
	for i, name := range given {
		if first := positions[name]; first != i {
			v.add(Duplicate, item(list, i), "%.253q is already given by %s[%d]", name, field, first)
		} else if _, known := defined[name]; !known {
			v.reference(item(list, i), name, kind, defined)
		}
	}
}

func (v *validator) optionalName(path, name string) {
	if name != "" {
		v.name(path, name)
	}
}

// positive checks a number that may be left out, and may have any decimals.
func (v *validator) positive(path string, x *float64, limit float64) {
	if x != nil && *x == 0 {
		v.add(OutOfRange, path, "is 0, and has to be positive; leave it out for none")
	} else if x != nil && !(*x > 0 && *x <= limit) {
		v.add(OutOfRange, path, "%s", numberFault(*x, limit))
	}
}

func (v *validator) count(path string, count *int32) {
	if count := or(count, 1); count < 1 || count > maxCount {
		v.add(OutOfRange, path, "%d is not between 1 and %d", count, maxCount)
	}
}

// demands checks what a machine or an operation holds.
func (v *validator) demands(owner string, needs, setters []string, amounts Amounts) {
	if len(needs)+len(setters)+len(amounts) == 0 {
		return
	}
	v.references(owner+".needs", needs, MaxNeeds, "resource", v.resources)
	v.references(owner+".setupNeeds", setters, MaxNeeds, "resource", v.resources)
	if !v.atMost(owner+".amounts", len(amounts), maxAmounts, "amounts") {
		return
	}
	for _, name := range slices.Sorted(maps.Keys(amounts)) {
		path := fmt.Sprintf("%s.amounts[%.253q]", owner, name)
		v.reference(path, name, "resource", v.resources)
		if cause := numberFault(amounts[name], maxCount); cause != "" {
			v.add(OutOfRange, path, "%s", cause)
		} else {
			v.positive(path, new(amounts[name]), maxCount)
		}
	}
}

func (v *validator) labels(owner string, labels Labels) {
	if len(labels) == 0 || !v.atMost(owner+".labels", len(labels), MaxLabels, "labels") {
		return
	}
	for _, key := range slices.Sorted(maps.Keys(labels)) {
		if path := fmt.Sprintf("%s.labels[%.253q]", owner, key); v.name(path, key) {
			v.text(path, labels[key], MaxLabelLength)
		}
	}
}

// moment reads a time or its dated twin. A date before the clock's start gives a negative time.
func (v *validator) moment(path, field string, t Time, date string) (Time, bool) {
	if date == "" {
		return t, v.time(path, field, t)
	}
	twin := path + field + "At"
	switch {
	case t != 0:
		v.add(Conflict, twin, "give either %s or %[1]sAt, but not both", field[1:])
	case v.in.Clock == nil:
		v.add(Required, twin, "needs %s", clockPath)
	case v.dates != nil:
		parsed, err := v.dates.Parse(date, field == ".due" || field == ".end")
		if err != nil {
			v.add(Unreadable, twin, "%s", err)
		} else if parsed > MaxInputTime {
			v.add(OutOfRange, twin, "%.40q is after %s, the last date that the clock can count to", date, v.dates.Format(MaxInputTime))
		} else {
			v.timeGrain.see(parsed.Millis())
			return parsed, true
		}
	}
	return 0, false
}

// fromStart is [validator.moment] where a date before the clock's start counts as that start.
func (v *validator) fromStart(path, field string, t Time, date string) Time {
	t, _ = v.moment(path, field, t, date)
	return max(0, t)
}

// sorted returns the list itself if it is in order, and else a copy that is.
func sorted(list []string) []string {
	if slices.IsSorted(list) {
		return list
	}
	return slices.Sorted(slices.Values(list))
}
