package day

import (
	"slices"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/gantt/browsertest"
)

// Part is a part of the day. Each begins where the one before it has ended, and the first with examples/gearbox-plant.yaml published.
type Part struct {
	Name string
	Do   func(Board)
}

// Parts has one for each part of the board.
var Parts = []Part{
	{"see the plan", see}, {"change it", change}, {"ask", ask}, {"describe the plant", describe},
	{"bring orders", bring}, {"hand it out", handOut}, {"restore", restore},
}

func (b Board) order(name string) {
	b.Helper()
	if b.Has("button", "Back to all orders") {
		b.Click("button", "Back to all orders")
	}
	b.Fill("searchbox", "Find an order", name)
	b.Press("Tab", "Enter")
	b.WaitText("Dates and priority")
}

func see(b Board) {
	b.WaitText("gearbox-plant", "Published", "late order", "Europe/Warsaw", "Mon 22 Mar 06:00")
	if first := b.Texts(".orders li")[0]; !strings.Contains(first, " late") || !strings.Contains(first, "Waits ") {
		b.Errorf("the first order is %q, want a late one with its reason", first)
	}
	b.Check("plan")
	for view, row := range map[string]string{"Person": "fitter", "Vehicle": "agv-2", "Order": "MO-107"} {
		b.Click("button", view)
		b.Wait("the row "+row, func() bool { return strings.Contains(strings.Join(b.Texts(".canvas"), ""), row) })
	}
	b.Click("button", "Machine")
	b.order("MO-105")
	b.WaitText("60 × shaft", "Tue 23 Mar 12:00", "It waits for")
	b.Check("order")
	b.Go("Load")
	b.WaitText("milling", "fitter", "Vehicles", "of 16 h")
	b.Check("load")
}

func change(b Board) {
	b.Go("Plan")
	b.Fill("searchbox", "Search the chart", "MO-106")
	b.Press("Enter", "Enter", "Shift+ArrowRight", "Shift+ArrowRight", "Enter")
	b.WaitText("Pinned MO-106, step 1", "Draft")
	pinned := b.Texts(".effect strong")[0]
	b.Drag(b.Box(".chart-selected"), 200, 0)
	b.WaitGone(pinned)
	b.WaitText("Pinned MO-106, step 1", "later")
	b.Press("Control+z", "Control+z")
	b.WaitText("Published")
	b.Press("Control+Shift+z")
	b.WaitText(pinned)
	b.Click("button", "Free")
	b.WaitText("Freed MO-106, step 1")

	b.order("MO-107")
	b.Set("Due", "2027-03-23T06:00")
	b.Fill("spinbutton", "Priority", "2")
	b.Press("Enter")
	b.WaitText("Changed the dates or the priority of MO-107", "now late")

	b.Click("button", "lathe")
	b.Set("From", "2027-03-22T06:00")
	b.Set("Until", "2027-03-22T05:00")
	b.ClickAt(b.Box("dialog .primary").Middle())
	b.WaitText("Must be after the start")
	b.WantTexts("dialog :is(.fault, .note)", "Must be after the start")
	b.Check("down")
	b.Set("Until", "2027-03-22T12:00")
	b.Submit()
	b.WaitText("Marked lathe down Mon 22 Mar 06:00 to 12:00", "later")

	b.order("MO-105")
	b.Click("button", "Done…")
	b.Set("It is now", "2027-03-22T07:30")
	b.Submit()
	b.WaitText("Reported 1 of 3 steps of MO-105 done", "Mon 22 Mar 07:30")

	b.Click("button", "Replan…")
	b.Set("Search for", "600")
	b.Submit()
	b.WaitText("Best so far")
	b.Check("replanning")
	b.Click("button", "Stop and keep the best")
	b.WaitText("Replanned")
	b.Go("Changes")
	b.WaitText("Since the published plan", "Was complete", "MO-107")
	b.Check("changes")
	b.publishAsItIs()
}

// publishAsItIs fails unless each order is complete in the published plan when it was in the draft.
func (b Board) publishAsItIs() {
	b.Helper()
	b.Go("Plan")
	if b.Has("button", "Back to all orders") {
		b.Click("button", "Back to all orders")
	}
	b.Fill("searchbox", "Find an order", "O")
	draft := b.Texts(".orders li")
	b.Publish()
	b.WantTexts(".orders li", draft...)
	if browsertest.Evaluate[bool](b.Tab, "document.activeElement === document.body") {
		b.Error("the focus is lost")
	}
}

func ask(b Board) {
	b.Go("Ask")
	b.Fill("textbox", "Name of the new order", "MO-101")
	b.Click("button", "Find a date")
	b.WaitText("The plan has an order of this name")
	b.Fill("textbox", "Name of the new order", "MO-<b>108")
	b.Press("Enter")
	b.WaitText("If no other order may get late", "As a rush order", "MO-<b>108 is complete at")
	b.Check("promise")
	b.Click("button", "Take into the draft: If no other")
	b.WaitText("1 order new", "MO-<b>108")
	if strings.Contains(b.Texts(".effect")[0], "now late") {
		b.Errorf("the promise has done harm: %s", b.Texts(".effect"))
	}

	b.Go("Ask")
	b.Click("button", "What would help?")
	b.Click("button", "Get advice")
	b.WaitText("Saves ", "Nothing added")
	b.Check("advice")

	b.Click("button", "What if…")
	b.Set("Which", "lathe")
	b.Click("button", "Add a variant")
	b.Set("Variant 2", "without")
	b.Click("button", "Compare")
	b.Wait("the fault of the second variant", func() bool { return len(b.Texts(".row .fault")) == 1 })
	b.Set("Variant 2", "slower")
	b.Set("By percent", "80")
	b.Click("button", "Compare")
	b.WaitText("The draft, searched again", "One more machine like lathe", "Steps take 80% longer", "A loss")
	b.Check("variants")
	b.Click("button", "Take into the draft: one more machine")
	b.Find("button", "lathe (2)")
}

func describe(b Board) {
	b.Go("Plant")
	b.Set("How many of fitter", "0")
	b.Click("button", "Apply to the draft")
	b.Wait("the fault at its field", func() bool { return len(b.Texts("td .fault")) == 1 })
	if at := browsertest.Evaluate[string](b.Tab, `document.activeElement.labels[0].textContent`); at != "How many of fitter" {
		b.Errorf("the focus is at %q", at)
	}
	b.Check("plant")
	b.Set("How many of fitter", "2")
	b.Set("How many like agv-1", "2")
	b.Click("button", "+ Holiday")
	b.Set("Holiday 2", "2027-03-23")
	b.Click("button", "Sat")
	b.Click("button", "Add downtime")
	b.Set("saw, start 1", "2027-03-25T07:00")
	b.Set("saw, end 1", "2027-03-25T09:00")
	// The edits outlive a look at another page.
	b.Go("Load")
	b.Go("Plant")
	b.Click("button", "Apply to the draft")
	b.WaitText("Changed the plant", "agv-3")
	b.Go("Load")
	b.Wait("the holiday", func() bool { return slices.Contains(b.Texts(".heat tr:nth-child(2) td"), "closed") })
}

const export = `order,product,quantity,due date,Customer
MO-201,shaft,10,04/05/2027,=1+1
MO-202,housing,5,04/06/2027,<img src=x onerror=alert(1)>
`

func bring(b Board) {
	b.Go("Bring orders")
	b.Upload("input[type=file]", b.File("orders.csv", export))
	b.Set("Time of the export", "2027-03-22T07:30")
	b.WaitText("1 question before it can be planned", "How it is read", "<img src=x")
	b.Check("orders")
	if b.Has("button", "Plan these orders") {
		b.Error("the orders can be planned before the question is answered")
	}
	b.ClickAt(b.Box(".question button").Middle())
	b.WaitText("All questions are answered", "The file lacks 8 open orders")
	b.Click("button", "Plan these orders")
	b.WaitText("Planned the orders", "2 orders new, 8 orders removed", "No order is late", "due Tue 4 May")

	b.Go("Bring orders")
	b.Upload("input[type=file]", b.File("next.csv", export))
	b.WaitText("Read it by the saved profile", "2027-05-04")
	b.Find("button", "Plan these orders")
	b.Click("button", "Cancel")
	b.publishAsItIs()
}

func handOut(b Board) {
	b.Go("Hand out")
	b.Set("Day", "2027-03-22")
	b.Set("For", "saw")
	b.Wait("the saw's list alone", func() bool {
		paper := browsertest.Evaluate[string](b.Tab, `document.querySelector("iframe")?.contentDocument.body?.innerText ?? ""`)
		return strings.Contains(paper, "MO-201") && !strings.Contains(paper, "MO-202")
	})
	b.Find("button", "Print")
	b.Check("handout")
	b.Upload("input[type=file]", b.File("orders.csv", export))
	if dates := b.Download("Save the file", "gearbox-plant-planned.csv"); !strings.Contains(dates, "planned start") || !strings.Contains(dates, "'=1+1,2027-03-22 ") {
		b.Errorf("the file for the ERP is\n%s", dates)
	}
}

func restore(b Board) {
	b.Go("History")
	b.Wait("three plans", func() bool { return len(b.Texts("tbody tr")) == 3 })
	b.Check("history")
	b.ClickAt(b.Box("tbody tr:last-child button").Middle())
	b.WaitText("7 orders new, 2 orders removed")
	b.publishAsItIs()
	b.WaitText("MO-105", "Mon 22 Mar 06:00")
}
