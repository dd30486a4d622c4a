package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestALongerSetupThatReachesIntoThePastIsRefused(t *testing.T) {
	withSetup := func(duration int) string {
		return fmt.Sprintf(`apiVersion: gamx.dev/v1alpha1
kind: SchedulingProblem
metadata: {name: p}
spec:
  instance:
    machines: [{name: saw, setups: [{from: x, to: z, duration: %d}]}]
    jobs:
    - {name: a, family: x, operations: [{machine: saw, duration: 10}]}
    - {name: b, family: z, release: 55, operations: [{machine: saw, duration: 5}]}
`, duration)
	}
	morning := filepath.Join(t.TempDir(), "morning.yaml")
	if err := os.WriteFile(morning, []byte(mustRun(t, withSetup(5), "solve", "-", "--generations", "1", "-o", "yaml")), 0o600); err != nil {
		t.Fatal(err)
	}
	replan := func(setup int, until string) outcome {
		return run(t, withSetup(setup), "solve", "-", "--generations", "1", "--previous", morning, "--frozen-until", until)
	}
	replan(40, "20").expect(t, exitBadInput, `the edit has "saw" get ready for job "b" from 15`)
	replan(40, "52").expect(t, exitBadInput, `the edit has "saw" get ready for job "b" from 15`)
	for _, got := range []outcome{replan(5, "52"), replan(30, "20")} {
		if got.status != 0 || strings.Contains(got.stderr, "warning") {
			t.Errorf("the past is as planned, but: exit status %d, %s", got.status, got.stderr)
		}
	}
}

func TestAdviceToCorrectThePastSaysThatPreviousOverridesIt(t *testing.T) {
	longer := solvedWith(t, "duration: 4", "duration: 5")
	run(t, longer, "solve", "-", "--frozen-until", "50", "--previous", "testdata/solved.yaml").expect(t, exitBadInput, "leave out --previous", "gamx help progress")
	if got := run(t, longer, "solve", "-", "--frozen-until", "50"); got.status != exitBadInput || strings.Contains(got.stderr, "--previous") {
		t.Errorf("exit status %d, %s", got.status, got.stderr)
	}
}

func TestAReplanDoesNotGoBackUnawares(t *testing.T) {
	inDefaults(t)
	line(t, "solve two.yaml --progress two.floor.csv --now 2027-03-22T08:00 --previous two.solved.yaml --out r1.yaml").expect(t, 0)
	line(t, "convert r1.yaml --out r1.xlsx").expect(t, 0)
	line(t, "solve two.yaml --frozen-until 2027-03-22T08:00 --previous two.solved.yaml --out frozen.yaml").expect(t, 0)
	line(t, "solve two.yaml --progress two.floor.csv --now 0 --out begun.yaml").expect(t, 0)
	line(t, "convert begun.yaml --out begun.xlsx").expect(t, 0)
	write(t, "./idle.yaml", "now: 10\njobs: []\n")
	write(t, "./lost.yaml", "now: 200\njobs: [{name: A, done: 2}]\n")
	write(t, "./rework.yaml", "now: 200\njobs: [{name: A, done: 1, at: Saw}, {name: B, skipped: [1]}]\n")
	write(t, "./other.csv", "job,machine,duration (min)\nC,Saw,5\n")
	for command, refusal := range map[string]string{
		"two.yaml --previous r1.yaml":                                                 "was made at 2027-03-22 08:00, and this one would begin in its past, at 2027-03-22 06:00",
		"two.yaml --previous r1.xlsx":                                                 "was made at 2027-03-22 08:00",
		"two.yaml --previous frozen.yaml":                                             "was made at 2027-03-22 08:00",
		"two.yaml --previous two.0630.yaml":                                           "was made at 2027-03-22 06:30",
		"two.0630.yaml --progress idle.yaml":                                          "was made at 2027-03-22 06:30",
		"two.yaml --previous begun.yaml":                                              `open again (step 1 of "A", step 1 of "B")`,
		"two.yaml --previous begun.xlsx":                                              `open again (step 1 of "B")`,
		"r1.yaml --progress lost.yaml":                                                `open again (step 1 of "B")`,
		"two.yaml --previous r1.yaml --start 2027-03-22T07:00":                        "in its past, at 2027-03-22 07:00",
		"two.yaml --previous r1.yaml --start 2027-03-23T06:00":                        "open again",
		"two.yaml --previous r1.yaml --progress two.floor.csv --now 2027-03-22T07:00": "in its past, at 2027-03-22 07:00",

		"r1.yaml": "",
		"two.yaml --previous r1.yaml --progress rework.yaml":                              "",
		"two.yaml --previous r1.yaml --progress two.floor.csv --now 0 --start 2027-03-23": "",
		"two.yaml --previous frozen.yaml --frozen-until 2027-03-22T07:00":                 "",
		"other.csv --previous r1.yaml --start 2027-03-22T06:00":                           "",
	} {
		t.Run(command, func(t *testing.T) {
			if refusal != "" {
				line(t, "solve "+command).expect(t, exitBadInput, refusal, "--rewind")
				command += " --rewind"
			}
			line(t, "solve "+command).expect(t, 0)
		})
	}
}

func TestAReplanLosesNoPartOfThePlantUnawares(t *testing.T) {
	inDefaults(t)
	const (
		clock  = "clock: {start: 2027-03-22T06:00, timeZone: Europe/Warsaw}\n"
		days   = clock + "calendars: [{name: days, shifts: [{days: [Mon, Tue, Wed], from: '06:00', to: '14:00'}], holidays: ['2027-03-23']}]\n"
		table  = "o.csv --start 2027-03-22T06:00 --time-zone Europe/Warsaw "
		shifts = table + "--shifts Mon-Wed~06:00-14:00 "
	)
	write(t, "./o.csv", "job,machine,duration (min),operator,status\nA,Saw,60,Ann,open\nA,Mill,60,,open\n")
	write(t, "./holiday.yaml", days+"machines: [{name: Saw-1, group: Saw, calendar: days}, {name: Mill, unlimited: true}]\n")
	write(t, "./ann.yaml", days+"machines: [{name: Saw, unlimited: true}, {name: Mill, unlimited: true}]\nresources: [{name: Ann, calendar: days, downtime: [{end: 60}]}]\n")
	write(t, "./cell.yaml", clock+"machines: [{name: Saw, buffer: {out: 0}}, {name: Mill, capacity: 5}]\n")
	write(t, "./mended.yaml", clock+"machines: [{name: Saw}, {name: Mill}]\n")
	for _, c := range []struct{ first, second, refusal string }{
		{"two.yaml --plant two.plant.yaml", "two.yaml", `downtime for "Saw"`},
		{"two.yaml --plant two.plant.yaml", "two.yaml --plant mended.yaml", ""},
		{"two.yaml --unlimited Saw", "two.yaml", "give --unlimited or --plant"},
		{table + "--plant holiday.yaml", shifts + "--unlimited Mill", `holidays or overtime for "Saw"`},
		{table + "--plant holiday.yaml", shifts + "--unlimited Mill --now 2027-03-24T06:00", ""},
		{table + "--plant ann.yaml", table + "--unlimited Saw --unlimited Mill", `downtime for "Ann"`},
		{table + "--plant ann.yaml", table + "--unlimited Saw --unlimited Mill --now 2027-03-24T06:00", `shifts for "Ann"`},
		{table + "--plant cell.yaml", table, `a buffer for "Saw"`},
		{table + "--plant cell.yaml", table, `an oven capacity for "Mill"`},
		{table + "--unlimited Saw --unlimited Mill", table + "--unlimited Saw", `unlimited capacity for "Mill"`},
	} {
		for _, plan := range []string{"first.yaml", "first.xlsx"} {
			line(t, "solve "+c.first+" --force --out "+plan).expect(t, 0)
			replan := "solve " + c.second + " --previous " + plan
			if c.refusal != "" {
				line(t, replan).expect(t, exitBadInput, c.refusal, "--new-plant")
				replan += " --new-plant"
			}
			line(t, replan).expect(t, 0)
		}
	}
}
