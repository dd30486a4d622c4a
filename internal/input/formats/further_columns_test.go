package formats

import (
	"testing"
)

func TestFurtherColumnsAreReadOrRefused(t *testing.T) {
	table := func(headings, first, second string) string {
		return "job,machine,duration," + headings + "\na,m1,1," + first + "\na,m2,2," + second
	}
	const want = "a: m1 1, m2 2"
	runReadCases(t, []readCase{
		{name: "two products", data: table("item,part", "x,y", "x,y"), want: want, told: `columns not used: "`},
		{name: "two quantities", data: table("order qty,lot size", "10,5", "10,5"), want: want, told: `columns not used: "`},
		{name: "two quantities that matter", data: table("min/pc,order qty,lot size", "1,10,5", "1,10,5"), fault: "could be the quantity"},
		{name: "remarks for a deadline", data: table("deadline", "ASAP", "CW 12"), fault: `line 2, column 4 (due): "ASAP" is not a number, nor a date`},
		{name: "dates that are needed, and no start", data: table("delivery date", "2027-03-24", ""), fault: "need the time at which the plan starts"},
		{name: "metres and pieces", data: table("unit", "m", "pcs"), want: want},
		{name: "a count of vehicles", data: table("vehicles", "2", "2"), fault: "it holds counts, and not names"},
		{name: "a state of an address", data: table("status,state", "open,TX", "open,TX"), want: want, told: `columns not used: "`},
		{name: "codes of operations", data: table("op", "7", "7"), fault: "--same-step sequence"},
		{name: "codes in another order", data: table("operation", "7", "3"), fault: "if they order the steps: --column step=operation"},
		{name: "operations that are named as steps", data: table("op", "7", "3"), options: columns("step=op"), want: "a: m2 2, m1 1"},
		{name: "two due dates", data: table("delivery date,ship date", "5,6", "5,6"), fault: "--column 'due=delivery date'"},
		{name: "ambiguous dates", data: table("delivery date", "03/04/27", ""), options: monday, fault: `"03/04/27" is ambiguous`},
		{name: "a setup group for each row", data: table("setup group", "x", "y"), want: "a[x]: m1 1, m2 2/y"},
		{name: "a time of day", data: table("earliest start", "08:00", ""), fault: `"08:00" may be a time of day`},
		{name: "a remark among due dates", data: table("deadline", "9", "ASAP"), fault: `line 3, column 4 (due): "ASAP"`},
		{name: "the column left out", data: table("deadline", "9", "ASAP"), options: columns("due="), want: want, told: `columns not used: "`},
		{name: "a fault in a setup time", data: table("setup time", "1", "soon"), fault: `"soon" is not a number`},
		{name: "predecessors that are no jobs", data: table("predecessor", "", "cutting"), fault: "--column after="},
		{name: "a second machine", data: "job,resource,workstation,duration\na,m,w,1\nb,m,x,1", fault: "--column machine=workstation"},
		{name: "a second job", fault: "could be the job", data: "production order,work order,machine,duration\np,a,m,1\np,b,m,1"},
		{name: "a second duration", data: "job,machine,expected duration,time\na,m,9,1", fault: "could be the duration"},
		{name: "a kind of machine", data: short + "a,Lathe,1\na,\"Lathe, CNC\",2", fault: "--answer machineLists=yes"},
		{name: "a machine with a slash", data: short + "a,L1/L2,1", fault: "--answer machineLists=yes"},
		{name: "a machine called SUM", data: short + "a,m,1\na,SUM,2", want: "a: m 1, SUM 2"},
		{name: "a sum", data: short + "a,m,1\na,m,2\na,Sum,3", want: "a: m 1, m 2", told: "left out (a total)"},
		{name: "a tool with a decimal comma", data: table("tool", `"drill 5,5 mm"`, ""), want: "a: m1 1+drill 5,5 mm, m2 2"},
		{name: "a remark in the duration's heading", data: "job,machine,duration (operation)\na,m,1", want: "a: m 1"},
		{
			name: "machines with their halls", data: short + "a,\"Saw, east\",1\na,\"Saw, west\",1\na,\"Mill, east\",1\na,\"Mill, west\",1", fault: "--answer machineLists=yes",
		},
		{
			name: "machines that occur only in lists", data: short + "a,saw;mill,1\na,saw;laser,1\na,mill;laser,1",
			want: "a: saw 1|mill 1, saw 1|laser 1, mill 1|laser 1", options: answers("machineLists=yes"),
		},
	})
}

func TestLinksAndEmptyLots(t *testing.T) {
	plant := Options{Plant: &File{Name: "plant", Data: []byte("product,machine,duration,per unit\np,m,5,1")}}
	steps := func(second, third string) string {
		return "job,step,machine,duration,predecessor\na,10,m,1,\na,20,n,1," + second + "\na,30,o,1," + third
	}
	const chain = "a: m 1, n 1, o 1"
	runReadCases(t, []readCase{
		{
			name: "a finished part", data: "order,product,quantity,after\na,p,1,\nb,p,1,a;gone", options: plant, fault: "--answer missing=done",
		},
		{name: "an order of no pieces", data: "order,product,quantity\na,p,0", options: plant, want: "a: m 5", note: `job "a" has the quantity 0`},
		{name: "a step of no pieces", data: "job,machine,qty,setup (min),min/pc\na,m,0,5,2", want: "a: m 5", note: `job "a" has the quantity 0`},
		{name: "a chain", data: steps("10", "20"), want: chain},
		{name: "a fork", data: steps("10", "10"), want: "a/1: m 1; a/2[after a/1]: n 1; a/3[after a/1]: o 1; a[after a/2+a/3]: n 0"},
		{name: "a fork with the job's name", data: steps("a-10", "a-10"), want: "a/1: m 1; a/2[after a/1]: n 1; a/3[after a/1]: o 1; a[after a/2+a/3]: n 0"},
		{name: "a join", data: steps("", "10;20"), want: "a/1: m 1; a/2: n 1; a[after a/1+a/2]: o 1"},
	})
}
