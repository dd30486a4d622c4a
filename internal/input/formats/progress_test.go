package formats

import (
	"fmt"
	"testing"
)

func withStatus(states ...string) string {
	return "job,step,machine,duration,status\n" + repeat(len(states), func(i int) string { return fmt.Sprintf("a,%d0,m%[1]d,%[1]d,%s\n", i+1, states[i]) })
}

const threeSteps = "a: m1 1, m2 2, m3 3"

func TestAStatusColumnBecomesProgress(t *testing.T) {
	const outside = "job,machine,duration,status,remaining\na,m,1,done\na,,48,%s\na,n,2,"
	runReadCases(t, []readCase{
		{name: "nothing has begun", data: withStatus("Ready", "", "To Do"), want: threeSteps},
		{name: "done, running and cancelled", data: withStatus("Finished", "In Progress", "Cancelled"), want: threeSteps, progress: "{jobs:[{name:a,done:1,running:{machine:m2,remaining:2},skipped:[3]}]}"},
		{name: "done out of order", data: withStatus("open", "done", "open"), want: threeSteps, progress: "{jobs:[{name:a,skipped:[2]}]}"},
		{name: "running after a cancelled step", data: withStatus("cancelled", "PCNF REL", "REL"), want: threeSteps, progress: "{jobs:[{name:a,done:1,running:{machine:m2,remaining:2}}]}"},
		{name: "running out of order", data: withStatus("open", "running", "open"), fault: "an earlier one has not begun"},
		{name: "an unknown word", data: withStatus("hotovo", "", ""), fault: `line 2, column 5 (status): "hotovo" is no known status`},
		{name: "beside frozenUntil", data: withStatus("done", "", ""), options: Options{Frozen: true}, fault: "and so does frozenUntil"},
		{name: "the present time alone", data: withStatus("", "", ""), options: Options{Now: "90"}, want: threeSteps, progress: "{now:90}"},
		{
			name: "the present time as a date", data: "job,machine,duration (h)\na,m,1", options: with(monday, func(o *Options) { o.Now = "23.03.2027 09:30" }),
			want: "a: m 1", progress: "{nowAt:2027-03-23T09:30}",
		},
		{name: "a present before the start", data: twoSteps, options: with(monday, func(o *Options) { o.Now = "2027-03-01" }), fault: `--now: "2027-03-01" is before the start`},
		{
			name: "a date that has lost its format", data: "job,machine,duration (h)\na,m,1", options: with(reportBy("machine,ready\nm,46468.5"), func(o *Options) { o.Start = monday.Start }),
			want: "a: m 1", progress: "{machines:[{name:m,readyAt:2027-03-22T12:00}]}", note: "is read as the date",
		},
		{name: "what remains", data: "job,machine,duration,status,remaining\na,m,9,started,4", want: "a: m 9", progress: "{jobs:[{name:a,running:{machine:m,remaining:4}}]}"},
		{
			name: "the alternative that is running", data: "job,step,machine,duration,status\na,1,m1,1,\na,1,m2,2,running",
			want: "a: m1 1|m2 2", progress: "{jobs:[{name:a,running:{machine:m2,remaining:2}}]}",
		},
		{
			name: "away at a subcontractor", data: fmt.Sprintf(outside, "in progress,20"), options: Options{Now: "100"},
			want: "a: m 1, n 2", progress: "{now:100,jobs:[{name:a,done:1,ready:120}]}",
		},
		{name: "back from there", data: fmt.Sprintf(outside, "done"), want: "a: m 1, n 2", progress: "{jobs:[{name:a,done:1}]}"},
		{
			name: "a wait after a cancelled step", data: "job,machine,duration,status\na,m,1,\na,n,2,cancelled\na,,48,\na,m,3,",
			want: "a: m 1 ~48, n 2, m 3", progress: "{jobs:[{name:a,skipped:[2]}]}",
		},
	})
}

var reportCases = []struct{ name, report, progress, fault string }{
	{name: "YAML", report: "now: 5\njobs: [{name: a, done: 2}]", progress: "{now:5,jobs:[{name:a,done:2}]}"},
	{name: "a whole spec", report: "spec:\n  progress: {now: 5}", progress: "{now:5,jobs:[{name:a,done:1}]}"},
	{name: "an unknown job in YAML", report: "now: 5\njobs:\n- {name: b}", fault: `floor, line 3: spec.progress.jobs[0].name: "b" is not a job`},
	{name: "a misspelt field", report: "now: 5\njbos: []", fault: `did you mean "jobs"`},
	{name: "a date without a clock", report: `nowAt: "2027-03-23T09:30"`, fault: "--start"},
	{
		name: "a row for each job", report: "job;done;machine;remaining;skipped;ready;family;now\na;1;M1;0,5;30;;;7\n;;m3;;;9;oak;",
		progress: "{now:7,jobs:[{name:a,done:1,running:{machine:m1,remaining:0.5},skipped:[3]}],machines:[{name:m3,family:oak,ready:9}]}",
	},
	{name: "only when a job is ready", report: "job,ready\na,9", progress: "{jobs:[{name:a,done:1,ready:9}]}"},
	{name: "a row for each step", report: "job,step,status\na,20,running", progress: "{jobs:[{name:a,done:1,running:{machine:m2,remaining:2}}]}"},
	{name: "steps by their count", report: "job,step,status\na,1,done\na,3,cancelled", progress: "{jobs:[{name:a,done:1,skipped:[3]}]}"},
	{name: "an unknown job", report: "job,done\nb,1", fault: `floor, line 2, column 1 (job): "b" is not a job`},
	{name: "an unknown step", report: "job,step,status\na,40,done", fault: `job "a" has no step "40"`},
	{name: "a step's number as the count", report: "job,done\na,20", fault: "has only 3 steps"},
	{name: "a job twice", report: "job,done\na,1\na,2", fault: "is reported on line 2 too"},
	{name: "another table", report: "a,b\n1,2", fault: "floor: is no report from the floor"},
}

func reportBy(text string) Options {
	return Options{Progress: &File{Name: "floor", Data: []byte(text)}}
}

func TestAReportOverridesTheStatusColumn(t *testing.T) {
	var cases []readCase
	for _, c := range reportCases {
		cases = append(cases, readCase{name: c.name, data: withStatus("done", "", ""), options: reportBy(c.report), want: threeSteps, progress: c.progress, fault: c.fault})
	}
	runReadCases(t, cases)
}
