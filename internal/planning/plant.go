package planning

import (
	"cmp"
	"maps"
	"slices"

	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/solver/shop"
)

// plant is what flags or a plant's file may have given an instance. Plans' workbooks store it as JSON.
type plant struct {
	Merged bool
	// Ends has, for each machine, resource and vehicle, the time up to which each kind of part matters.
	Ends map[string]map[string]shop.Time
	// Groups has the machines' groups, by which orders alone may know them.
	Groups map[string]string
}

// flagOf has the kinds of part that a flag can give.
var flagOf = map[string]string{"shifts": "--shifts or ", "vehicles": "--travel or ", "unlimited capacity": "--unlimited or "}

// wholePlant owns what no single machine has.
const wholePlant = ""

func (p Problem) plant() plant {
	in := cmp.Or(p.Spec.Instance, &shop.Instance{})
	all := plant{p.mergedPlant, map[string]map[string]shop.Time{}, map[string]string{}}
	dates, _ := in.Clock.Dates()
	lastEnd := func(windows []shop.Window, days ...string) (last shop.Time) {
		for _, w := range windows {
			last, days = max(last, w.End), append(days, w.EndAt)
		}
		for _, day := range days {
			if day != "" && dates != nil {
				end, _ := dates.Parse(day, true) // The instance is valid.
				last = max(last, end)
			}
		}
		return last
	}
	exceptions, always := map[string]shop.Time{}, map[bool]shop.Time{true: shop.MaxInputTime}
	for _, calendar := range in.Calendars {
		exceptions[calendar.Name] = lastEnd(calendar.Overtime, slices.Clip(calendar.Holidays)...)
	}
	add := func(owner, calendar string, downtime []shop.Window, ends map[string]shop.Time) {
		ends["shifts"], ends["holidays or overtime"], ends["downtime"] = always[calendar != ""], exceptions[calendar], lastEnd(downtime)
		maps.DeleteFunc(ends, func(_ string, end shop.Time) bool { return end == 0 })
		all.Ends[owner] = ends
	}
	for _, v := range cmp.Or(in.Transport, &shop.Transport{}).Vehicles {
		add(v.Name, v.Calendar, v.Downtime, map[string]shop.Time{"a battery": always[v.Battery != nil], "a factor": always[v.Factor != nil]})
	}
	for _, r := range in.Resources {
		add(r.Name, r.Calendar, r.Downtime, map[string]shop.Time{"a count": always[r.Count != nil && *r.Count > 1]})
	}
	for _, m := range in.Machines {
		add(m.Name, m.Calendar, m.Downtime, map[string]shop.Time{
			"unlimited capacity": always[m.Unlimited], "changeovers": always[len(m.Setups) > 0], "an oven capacity": always[m.Capacity != nil],
			"a setup": always[m.Setup > 0], "setters": always[len(m.SetupNeeds) > 0], "needs": always[len(m.Needs) > 0],
			"alternatives": always[len(m.Alternatives) > 0], "a buffer": always[m.Buffer != nil],
		})
		all.Groups[m.Name] = cmp.Or(m.Group, m.Name)
	}
	add(wholePlant, "", nil, map[string]shop.Time{"vehicles": always[in.Transport != nil], "handling": always[in.Transport != nil && len(in.Transport.Handling) > 0]})
	return all
}

// lostPlant refuses an instance that lacks parts of the previous plan's plant, as it does when a flag is
// forgotten. A manifest or a plant's file is believed, unless it lacks all of a kind that a flag can give.
func (p Problem) lostPlant(previous Previous) (faults shop.Faults) {
	was, is, lost, kept := previous.plant, p.plant(), map[string][]string{}, map[string]bool{}
	now := *cmp.Or(Request(&p.Spec).Past().Now, new(shop.Time))
	now = request.Past{Dating: p.Spec.Instance.Clock}.On(previous.Past.Dating, now)
	for owner, ends := range was.Ends {
		if is.Ends[owner] == nil {
			owner = cmp.Or(was.Groups[owner], owner)
		}
		for kind, end := range ends {
			if is.Ends[owner][kind] > 0 {
				kept[kind] = true
			} else if is.Ends[owner] != nil && end > now {
				lost[kind] = append(lost[kind], owner)
			}
		}
	}
	for _, kind := range slices.Sorted(maps.Keys(lost)) {
		if flags := flagOf[kind]; p.lacksPlant || was.Merged && !is.Merged || flags != "" && !kept[kind] {
			if owners := slices.Compact(slices.Sorted(slices.Values(lost[kind]))); owners[0] != wholePlant {
				kind += " for " + source.Some(owners)
			}
			faults = append(faults, shop.Refuse(shop.Conflict, "spec.instance",
				"the previous plan has %s, and this one would not: give %s--plant as for that plan, or --new-plant if that is gone for good", kind, flags)...)
		}
	}
	return faults
}
