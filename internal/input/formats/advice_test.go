package formats

import (
	"strings"
	"testing"
)

func TestAMachineWithoutTravelTimesIsBlamedWhereTheFaultProbablyLies(t *testing.T) {
	clean, misspelt := travelBy(cleanTravel), travelBy(strings.ReplaceAll(cleanTravel, "mill", "mil"))
	withSource, withEmpty := clean, clean
	withSource.Source, withEmpty.EmptyTravel = "dokc", misspelt.Travel
	runReadCases(t, []readCase{
		{
			name: "a slip in one row", data: twoSteps + "b,sew,1", options: clean,
			fault: `f, line 4, column 2 (machine): travel has no row and column for the machine "sew" (did you mean "saw"?)`,
		},
		{name: "a slip copied down", data: twoSteps + "b,mell,1\nc,mell,1", options: clean, fault: `f, line 4, column 2 (machine): travel has no row and column for the machine "mell" (did you mean "mill"?)`},
		{name: "a slip in the travel table", data: twoSteps + "b,mill,1", options: misspelt, fault: `travel, line 4, column 1: "mil" is no machine (did you mean "mill"?)`},
		{name: "a new machine", data: twoSteps + "b,lathe,1", options: clean, fault: `line 4, column 2 (machine): travel has no row and column for the machine "lathe"; it has dock, saw, mill`},
		{name: "every slip at once", data: twoSteps + "b,sav,1\nb,mil,1", options: clean, fault: "(did you mean \"saw\"?)\nf, line 5"},
		{name: "a workbook", data: workbookOf(t, twoSteps+"b,mil,1", withSheets("Travel", cleanTravel)), fault: `cell B4 (machine): f, sheet "Travel" has no row and column for the machine "mil" (did you mean "mill"?)`},
		{name: "a manifest", data: "machines: [{name: mil}]\njobs: [{name: a, operations: [{machine: mil, duration: 1}]}]", options: clean, fault: `travel: has no row and column for the machine "mil" (did you mean "mill"?)`},
		{name: "a source", data: twoSteps, options: withSource, fault: `"dokc" is not a location (did you mean "dock"?)`},
		{name: "empty times", data: twoSteps, options: withEmpty, fault: `for "mill" (did you mean "mil"?)`},
		{name: "a row's label", data: twoSteps, options: travelBy(strings.Replace(cleanTravel, "\ndock", "\ndok", 1)), fault: `no column (did you mean "dock"?)`},
	})
}

func TestAPointBetweenCommasIsDoubtedOnlyOnGrounds(t *testing.T) {
	const due = "job,machine,duration,due,weight\n"
	steps := func(durations ...string) string { return short + "a,m," + strings.Join(durations, "\na,m,") }
	runReadCases(t, []readCase{
		{
			name: "among hundreds", data: steps("900", "1.250", "750"), fault: "\"1.250\" is ambiguous\n  if it is 1.25: --decimal point\n  if it is 1250: --decimal comma",
		},
		{name: "a due time below the durations", data: due + "a,m,400,1.250", fault: "\"1.250\" is ambiguous\n  if it is 1.25: --decimal point\n  if it is 1250: --decimal comma"},
		{name: "among small numbers", data: steps("3", "1.250", "40", "900", "2"), want: "a: m 3, m 1.25, m 40, m 900, m 2"},
		{name: "among its like", data: steps("1.250", "2.000"), want: "a: m 1.25, m 2"},
		{name: "of the others' size", data: steps("120", "130.125"), want: "a: m 120, m 130.125"},
		{name: "beside a certain decimal point", data: steps("900", "1.250", "2.5"), want: "a: m 900, m 1.25, m 2.5"},
		{name: "beside thousands without a mark", data: steps("900", "1.250", "1400"), want: "a: m 900, m 1.25, m 1400"},
		{name: "hundreds in other columns", data: due + "a,m,1.250,480,1.125", want: "a[d480 w1.125]: m 1.25"},
		{name: "with the option", data: steps("900", "1.250"), options: Options{Decimal: '.'}, want: "a: m 900, m 1.25"},
		{
			name: "in travel times", data: twoSteps, options: travelBy(",saw,mill,x\nsaw,0,1.250,1\nmill,1,0,1\nx,1,800,0"), fault: "\"1.250\" is ambiguous\n  if it is 1.25: --decimal point\n  if it is 1250: --decimal comma",
		},
	})
}

func TestAdviceIsWordedByTheCaller(t *testing.T) {
	noFleet := travelBy(cleanTravel)
	noFleet.Vehicles = 0
	cases := []readCase{
		{data: twoSteps, options: noFleet, fault: "<vehicles=2>"},
		{data: twoSteps, options: Options{Vehicles: 1}, fault: "<travel=>"},
		{data: twoSteps, options: Options{EmptyTravel: noFleet.Travel}, fault: "<travel=>"},
		{data: twoSteps, options: Options{Instance: "a"}, fault: "<instance=>"},
		{data: "instance a\n1 1\n0 1\ninstance b\n1 1\n0 1", fault: "<instance=>"},
		{data: "1 2\n0 x", fault: "<format=orlib>"},
		{data: short + `a,m,"1,250"`, fault: "<decimal=point>"},
		{data: short + "a,m,900\na,m,1.250", fault: "<decimal=comma>"},
		{data: short + "a,\xe0\xe1\xe2\xe3\xe4,1", fault: "<encoding=windows-1252>"},
	}
	for i := range cases {
		cases[i].options.Spell = func(option, value string) string { return "<" + option + "=" + value + ">" }
	}
	runReadCases(t, cases)
}
