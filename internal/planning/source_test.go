package planning

import (
	"maps"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/yaml"

	"github.com/gamx-dev/gamx/api/v1alpha1"
	"github.com/gamx-dev/gamx/internal/planning/request"
	"github.com/gamx-dev/gamx/solver"
	"github.com/gamx-dev/gamx/solver/shop"
)

const (
	routing       = "job,machine,duration\ngear,saw,4\ngear,mill,3\n"
	transportFile = "1 2\n2 1 1 4 1 2 3\n0 1 1\n1 0 2\n1 2 0\n"
	collection    = "instance one\n1 2\n0 9 1 9\ninstance two\n1 2\n0 4 1 3\n"
)

func readFrom(t *testing.T, file, fields string) (request.Source, error) {
	t.Helper()
	var from v1alpha1.InstanceSource
	must(t, yaml.UnmarshalStrict([]byte("{configMapKeyRef: {name: shop, key: file}, "+fields+"}"), &from))
	return ReadSource(&v1alpha1.SchedulingProblemSpec{InstanceFrom: &from}, &corev1.ConfigMap{
		BinaryData: map[string][]byte{"file": []byte(file)},
		Data: map[string]string{
			"travel":  ",saw,mill,dock\nsaw,0,2,1\nmill,2,0,5\ndock,1,5,0\n",
			"metres":  "from,to,distance (m),both ways\nsaw,mill,120,yes\n",
			"plant":   "machines: [{name: saw}]\nproducts: [{name: gear, operations: [{machine: saw, perUnit: 2}]}]",
			"floor":   "job,done\ngear,1\n",
			"profile": "columns: {machine: Cell}\nwords: {status: {done: [Gone]}}",
			"now":     "2027-03-22T07:00\n",
		},
	})
}

func TestInstanceFromReadsEachTextFormatWithItsOptions(t *testing.T) {
	for name, c := range map[string]struct {
		file, fields string
		makespan     shop.Time
	}{
		"csv":        {routing, "", 7},
		"tsv":        {strings.ReplaceAll(routing, ",", "\t"), "", 7},
		"orlib":      {"1 2\n0 4 1 3\n", "", 7},
		"taillard":   {"1 2\nTimes\n4 3\nMachines\n1 2\n", "", 7},
		"fjs":        {"1 2\n2 2 1 4 2 9 1 2 3\n", "format: fjs", 7},
		"dat":        {transportFile, "vehicles: 1", 10},
		"manifest":   {"{machines: [{name: saw}], jobs: [{name: gear, operations: [{machine: saw, duration: 7}]}]}", "format: yaml", 7},
		"collection": {collection, "instance: two", 7},
		"travel":     {routing, "travelKey: travel, emptyTravelKey: travel, vehicles: 1, source: dock, sink: dock", 15},
		"decimal":    {"job;machine;duration\ngear;saw;1,250\n", `decimal: ","`, 1.25},
		"plant":      {"product,quantity\ngear,5\n", "plantKey: plant", 10},
		"columns":    {"A,B,C\ngear,saw,4\n", "columns: {job: A, machine: B, duration: C}", 4},
		"profile":    {"job,Cell,duration,status\ngear,saw,4,Gone\ngear,mill,3,Parked\n", `profileKey: profile, answers: {"status:Parked": open}`, 3},
		"same step":  {"job,seq,machine,duration\ngear,1,saw,4\ngear,1,mill,3\n", "sameStep: sequence", 7},
		"unlimited":  {routing + "pin,saw,4\n", "unlimited: [saw]", 7},
		"shifts":     {routing, `start: "2027-03-22T06:00", timeZone: Asia/Tokyo, unit: Hour, shifts: "Mon-Fri 06:00-12:00"`, 25},
		"dates":      {"job,machine,duration (h),release\ngear,saw,4,03/04/27\n", `start: "2027-04-02", dates: dmy`, 28},
		"distances":  {routing, "travelKey: metres, speed: 2, handling: 0.5, vehicles: 1, unit: Minute", 8.5},
		"progress":   {routing, "progressKey: floor", 3},
		"now":        {"job,machine,duration (min),status\ngear,saw,4,done\ngear,mill,3,\n", `start: "2027-03-22T06:00", nowKey: now`, 63},
		"encoding":   {"job,machine,duration\ngear,fr\xe9za,7\n", "encoding: windows-1250", 7},
	} {
		t.Run(name, func(t *testing.T) {
			read, err := readFrom(t, c.file, c.fields)
			must(t, err)
			result, err := solver.Solve(t.Context(), read.Instance, solver.Options{Reported: read.Progress, Generations: 1, Threads: 1})
			must(t, err)
			if result.Makespan != c.makespan {
				t.Errorf("the makespan is %v, want %v", result.Makespan, c.makespan)
			}
		})
	}
}

func TestTheReadersAdviceNamesFieldsAndNoFlags(t *testing.T) {
	for _, c := range []struct{ file, fields, advice string }{
		{"job,machine,duration,status\ngear,saw,4,Parked\n", "", `spec.instanceFrom.answers: {"status:Parked": "done"}`},
		{transportFile, "", "spec.instanceFrom.vehicles: 2"},
		{routing, "travelKey: travel", "spec.instanceFrom.vehicles: 2"},
		{routing, "travelKey: metres, vehicles: 1", "spec.instanceFrom.speed: 1.2"},
		{routing, `shifts: "Mon 06:00-12:00"`, "spec.instanceFrom.start: 2027-03-22T06:00"},
		{"product,quantity\ngear,5\n", "", "spec.instanceFrom.plantKey"},
		{"job,machine,effort\ngear,saw,4\n", "", "spec.instanceFrom.columns: {duration: \"HEADING\"}"},
		{"job,seq,machine,duration\ngear,1,saw,4\ngear,1,mill,3\n", "", "spec.instanceFrom.sameStep: sequence"},
		{routing, "sink: dock", "spec.instanceFrom.travelKey"},
		{routing, "emptyTravelKey: travel", "spec.instanceFrom.travelKey"},
		{routing, "instance: two", "spec.instanceFrom.instance does not apply"},
		{collection, "", "spec.instanceFrom.instance"},
		{"2 2\n0 4 1 3\n0 4 7 3\n", "", "spec.instanceFrom.format: orlib"},
		{"job;machine;duration\ngear;saw;1,250\n", "", `spec.instanceFrom.decimal: ","`},
		{"job,machine,duration\ngear,fr\xe9za,7\n", "", "spec.instanceFrom.encoding: windows-1252"},
	} {
		read, err := readFrom(t, c.file, c.fields)
		messages := append(read.Summary, read.Notes.Error())
		if err != nil {
			messages = append(messages, err.Error())
		}
		if text := strings.Join(messages, "\n"); !strings.Contains(text, c.advice) || strings.Contains(text, "--") {
			t.Errorf("%q with {%s} gives %q, want %q and no flag", c.file, c.fields, text, c.advice)
		}
	}
}

// A cluster keeps no earlier instance, only the schedule and its origin.
func TestTheLastScheduleFollowsItsStepsIntoTheNextExport(t *testing.T) {
	const header = "job,step,machine,duration\n"
	old, err := readFrom(t, header+"gear,10,saw,1\ngear,20,mill,2\ngear,30,booth,3\n", "")
	must(t, err)
	next, err := readFrom(t, header+"gear,20,mill,2\ngear,25,saw,1\ngear,28,saw,1\ngear,30,booth,3\n", "")
	must(t, err)
	result, err := solver.Solve(t.Context(), old.Instance, solver.Options{Generations: 1, Threads: 1})
	must(t, err)
	status := &v1alpha1.SchedulingProblemStatus{ScheduleOrigin: OriginOf(request.Spec{Instance: old.Instance}, nil, false)}
	prepared, err := request.Spec{Instance: next.Instance}.Prepare(Last(status, result.Schedule))
	must(t, err)
	steps := map[string]int32{}
	for _, o := range prepared.Options.Previous.Operations {
		steps[o.Machine] = o.Step
	}
	if want := map[string]int32{"mill": 1, "booth": 4}; !maps.Equal(steps, want) {
		t.Errorf("the previous schedule has the steps %v, want %v", steps, want)
	}
}
