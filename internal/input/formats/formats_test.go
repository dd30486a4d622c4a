package formats

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/gamx-dev/gamx/internal/input/document"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/internal/input/table"
	"github.com/gamx-dev/gamx/solver/shop"
)

// sketch writes an instance on one line, as "gear[r2 d9 w3 steel]: saw 5 ~60, mill 2+ann|lathe 3; ...",
// with each length for the whole lot, and each wait after a tilde.
func sketch(instance *shop.Instance) string {
	var parts []string
	resolved, err := instance.Resolve()
	if err != nil {
		resolved = instance
	}
	for i, job := range instance.Jobs {
		var facts, steps []string
		if job.Release != 0 || job.ReleaseAt != "" {
			facts = append(facts, "r"+cmp.Or(job.ReleaseAt, job.Release.String()))
		}
		if job.Due != nil {
			facts = append(facts, "d"+job.Due.String())
		} else if job.DueAt != "" {
			facts = append(facts, "d"+job.DueAt)
		}
		if job.Weight != nil {
			facts = append(facts, fmt.Sprint("w", *job.Weight))
		}
		if family := resolved.Jobs[i].Family; family != "" {
			facts = append(facts, family)
		}
		if job.After != nil {
			facts = append(facts, "after "+strings.Join(job.After, "+"))
		}
		for _, operation := range resolved.Jobs[i].Operations {
			var options []string
			for _, option := range operation.Alternatives() {
				options = append(options, strings.Join(slices.Concat([]string{option.Machine + " " + option.Length().String()}, option.Needs), "+"))
			}
			steps = append(steps, strings.Join(options, "|")+strings.TrimSuffix(" ~"+operation.Wait.String(), " ~0")+strings.TrimSuffix("/"+operation.Family, "/"))
		}
		parts = append(parts, job.Name+strings.TrimPrefix(fmt.Sprint(facts), "[]")+": "+strings.Join(steps, ", "))
	}
	if instance.Unplanned != nil {
		parts = append(parts, fmt.Sprint("unplanned ", instance.Unplanned))
	}
	if t := instance.Transport; t != nil {
		text := fmt.Sprintf("%d vehicles %s>%s %v %v", len(t.Vehicles), t.Source, t.Sink, t.Locations, t.Loaded)
		if t.Empty != nil {
			text += fmt.Sprint(" empty ", t.Empty)
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, "; ")
}

// readCase expects either an instance, as [sketch] writes it, or an error. The error and the
// note are parts of the message.
type readCase struct {
	name, data        string
	options           Options
	want, fault, note string
	// told is part of a line that says how the files were read.
	told string
	// progress is what the floor reports, as JSON without its quotation marks.
	progress string
}

var monday = Options{Start: "2027-03-22T06:00"}

// inMinutes adds the unit that dates need to options.
func inMinutes(options Options) Options {
	options.Unit = shop.Minute
	return options
}

func runReadCases(t *testing.T, cases []readCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			notes, told := "", ""
			c.options.Tell = func(line string) { told += line + "\n" }
			c.options.Note = func(note shop.Fault) { notes += note.String() + "\n" }
			read, err := ReadWithProgress(File{Name: "f", Data: []byte(c.data)}, nil, c.options)
			instance, progress := read.Instance, read.Progress
			switch {
			case c.fault != "" && err == nil:
				t.Fatalf("read as %s, want the error %s", sketch(instance), c.fault)
			case c.fault != "" && !strings.Contains(err.Error(), c.fault):
				t.Fatalf("got the error\n%v\nwant\n%s", err, c.fault)
			case c.fault != "":
				return
			case err != nil:
				t.Fatal(err)
			}
			if got := sketch(instance); got != c.want {
				t.Errorf("got\n%s\nwant\n%s", got, c.want)
			}
			if _, _, err := (shop.Floor{Progress: progress}).Resolve(instance); err != nil {
				t.Error(err)
			}
			if got := compact(t, progress); got != cmp.Or(c.progress, "null") {
				t.Errorf("got the progress\n%s\nwant\n%s", got, c.progress)
			}
			if !strings.Contains(told, c.told) {
				t.Errorf("was told %q, want %q", told, c.told)
			}
			if !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
				t.Errorf("got the notes %q, want %q", notes, c.note)
			}
		})
	}
}

func compact[T shop.Progress | shop.Instance](t *testing.T, value *T) string {
	t.Helper()
	text, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), `"`, "")
}

func repeat(count int, line func(i int) string) string {
	var text strings.Builder
	for i := range count {
		text.WriteString(line(i))
	}
	return text.String()
}

const bareInstance = "machines: [{name: no}]\njobs:\n- name: 1\n  operations: [{machine: no, duration: 2}]\n"

var manifestCases = []readCase{
	{name: "an instance alone", data: bareInstance, want: "1: no 2"},
	{
		name: "the instance of a manifest in JSON", want: "a: m 1",
		data: `{"kind": "SchedulingProblem", "spec": {"instance": {"machines": [{"name": "m"}], "jobs": [{"name": "a", "operations": [{"machine": "m", "duration": 1}]}]}}}`,
	},
	{name: "a manifest without an instance", data: "kind: Pod\n", fault: "f: holds neither a manifest with spec.instance"},
	{name: "a misspelt field", data: bareInstance + "transprot: {}\n", fault: `f, line 5: transprot: unknown field (did you mean "transport"?)`},
}

func TestManifests(t *testing.T) { runReadCases(t, manifestCases) }

func TestLimitsAreNamed(t *testing.T) {
	if _, err := Load("f", strings.NewReader(strings.Repeat("1", source.MaxFileSize+1))); err == nil || !strings.Contains(err.Error(), "limit of 128 MiB") {
		t.Errorf("a file past the limit gives %v", err)
	}
	const header = "job,step,machine,duration\n"
	places := repeat(201, func(i int) string { return fmt.Sprint(",p", i) })
	travel := places + repeat(201, func(i int) string { return fmt.Sprint("\np", i, strings.Repeat(",0", 201)) })
	runReadCases(t, []readCase{
		{name: "line length", data: header + strings.Repeat(",", source.MaxLineLength+1), fault: "line 2: the line is longer than the limit"},
		{name: "columns", data: header + strings.Repeat(",", table.MaxColumns), fault: "limit of 16384 columns"},
		{name: "headings", data: "job,machine,duration" + strings.Repeat(",x", 1000) + "\na,m,1", fault: "limit of 1000 headings"},
		{name: "jobs in a table", data: header + repeat(5001, func(i int) string { return fmt.Sprint(i, ",1,m,1\n") }), fault: "line 5002: there are more than the limit of 5000 jobs"},
		{name: "operations in a table", data: header + repeat(20001, func(i int) string { return fmt.Sprint("j,", i, ",m,1\n") }), fault: "limit of 20000 operations"},
		{name: "jobs in a header", data: "1000000000 5\n", fault: "line 1, column 1: the number of jobs is 1000000000, above the limit of 5000"},
		{name: "operations in a benchmark file", data: "1 1\n" + strings.Repeat("0 1 ", 20001), fault: "limit of 20000 operations"},
		{name: "locations", data: header + "j,1,p0,1", options: travelBy(travel), fault: "limit of 200 locations"},
		{name: "vehicles", data: "1 1\n1 1 1 5\n0 1\n1 0", options: Options{Vehicles: 101}, fault: "limit of 100"},
		{name: "size of YAML", data: "jobs: []\n" + strings.Repeat("\n", document.MaxYAMLSize), fault: "limit of 64 MiB for YAML"},
		{name: "a list in JSON", data: `{"jobs": [], "machines": [` + strings.Repeat("{},", 200_000) + "{}]}", fault: "machines: has more than the limit of 100000 items"},
		{name: "objects in a file", data: strings.Repeat("{}", 200_000), fault: "limit of 100000 objects"},
	})
}
