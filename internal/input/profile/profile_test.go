package profile

import (
	"slices"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/internal/input/source"
)

func TestNoBuiltInProfileBothListsAndIgnoresAHeading(t *testing.T) {
	for name, l := range builtins() {
		for key, hits := range l.headings {
			if isIgnored := func(h hit) bool { return h.field == ignored }; key != "*" && slices.ContainsFunc(hits, isIgnored) && !isIgnored(hits[0]) {
				t.Errorf("%s ignores %q, which is a heading of the %s", name, key, hits[0].field)
			}
		}
	}
}

func TestASystemIsKnownByItsHeadings(t *testing.T) {
	p, _ := Load(source.Options{})
	for header, want := range map[string]string{
		"job,machine,duration":                                              Common,
		"Order,Operation,Work Center,Duration":                              Common,
		"REFERENCE,WORK ORDERS/WORK CENTER,WORK ORDERS/EXPECTED DURATION":   "odoo",
		"Référence,Ordres de travail/Poste de travail,Durée prévue":         "odoo",
		"ID,Workstation (Operations),Time (Operations)":                     "erpnext",
		"Work Order,Workstation,Expected Time Required (In Mins)":           "erpnext-job-cards",
		"Ordem,Centro de trabalho,Horas":                                    "sap",
		"JobOper_JobNum,JobOper_OprSeq,JobOper_OpCode,JobOper_EstProdHours": "epicor",
	} {
		if got := p.For(strings.Split(header, ",")).System; got != want {
			t.Errorf("%s is taken for %s, want %s", header, got, want)
		}
	}
}

func TestAnAnswerOverridesTheProfileAndIsKeptInIt(t *testing.T) {
	file := &source.File{Name: "p", Data: []byte("base: odoo\nwords: {status: {done: [Parked, Gone]}}\nhabits: {repeats: once}")}
	p, err := Load(source.Options{Profile: file, Answers: map[string]string{"status:parked": "hold", "repeats": "each"}, Columns: map[string]string{"Work Center": "Cell"}})
	text, _ := p.Own().Text()
	const want = "base: odoo\ncolumns:\n  machine: Cell\nwords:\n  status:\n    done: [Gone]\n    hold: [parked]\nhabits:\n  repeats: each\n"
	if err != nil || string(text) != want {
		t.Errorf("got %v and\n%s", err, text)
	}
	if meaning, _ := p.Means("material", "Exp 19/04/2027"); meaning != "19/04/2027" || p.Habit("unit") != "minute" {
		t.Errorf("the base is lost: %q", meaning)
	}
}

func TestAFaultOfAProfileHasItsLine(t *testing.T) {
	for text, want := range map[string]string{
		"base: odo":                    `p, line 1: base: "odo" is not a built-in profile (did you mean "odoo"?)`,
		"headings:\n  machnie: [Cell]": `p, line 2: headings.machnie: "machnie" is not a field (did you mean "machine"?)`,
		"\nhabit: {}":                  `p, line 2: habit: unknown field`,
	} {
		if _, err := Load(source.Options{Profile: &source.File{Name: "p", Data: []byte(text)}}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
