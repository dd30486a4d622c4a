package gantt

import (
	"cmp"
	"strings"

	"github.com/gamx-dev/gamx/internal/output/plan"
	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// rowData is a [row], or a [dueRow] with the kind "due".
type rowData struct {
	Kind      plan.ResourceKind `json:"kind"`
	Name      string            `json:"name"`
	Label     string            `json:"label,omitempty"`
	Heading   string            `json:"heading,omitempty"`
	Tip       string            `json:"tip,omitempty"`
	Busy      string            `json:"busy,omitempty"`
	Working   float64           `json:"working,omitempty"`
	Preparing float64           `json:"preparing,omitempty"`
	Thin      bool              `json:"thin,omitempty"`
	Late      bool              `json:"late,omitempty"`
	Calendar  *int              `json:"calendar,omitempty"`
	// Levels are a battery's times and shares.
	Levels [][2]float64 `json:"levels,omitempty"`
	Bars   []barData    `json:"bars,omitempty"`
}

type piece struct {
	Kind  string    `json:"kind"`
	Start shop.Time `json:"start"`
	End   shop.Time `json:"end"`
}

// barData is a whole activity, or a due date.
type barData struct {
	piece
	// Pieces are left out where the bar is its only one, and Work where it has no pause.
	Pieces []piece    `json:"pieces,omitempty"`
	Work   *shop.Time `json:"work,omitempty"`
	Order  *int       `json:"order,omitempty"`
	Lot    string     `json:"lot,omitempty"`
	Step   int        `json:"step,omitempty"`
	// Tip has the lines of [chart.describe]. Labels are what a due date may say, the longest first.
	Tip    []int    `json:"tip"`
	Labels []string `json:"labels,omitempty"`
	// Choice is set on an operation that can be moved.
	Choice   *int `json:"choice,omitempty"`
	Changed  bool `json:"changed,omitempty"`
	Critical bool `json:"critical,omitempty"`
	Pinned   bool `json:"pinned,omitempty"`
	Running  bool `json:"running,omitempty"`
	// number counts the bars through all rows.
	number int
}

// table holds each item once.
type table[K comparable, T any] struct {
	items  []T
	places map[K]int
}

func newTable[K comparable, T any](room int) table[K, T] {
	return table[K, T]{make([]T, 0, room), make(map[K]int, room)}
}

// place returns where the item of a key is, and makes it if it is new.
func (t *table[K, T]) place(key K, item func() T) int {
	place, known := t.places[key]
	if !known {
		place = len(t.items)
		t.items, t.places[key] = append(t.items, item()), place
	}
	return place
}

// rowWriter turns the chart's rows into data.
type rowWriter struct {
	*chart
	texts     table[string, string]
	calendars table[*plan.Window, []span]
	choices   table[string, []string]
	critical  map[phase]bool
	// operations are the bars on the machines' rows, which those of people repeat.
	operations map[*plan.Task]*barData
	count      int
}

// phase is what a task or a charge spends some of its time on.
type phase struct {
	task *plan.Task
	kind plan.Kind
}

func newRowWriter(c *chart, path plan.Path) *rowWriter {
	operations := len(c.plan.Schedule.Operations)
	w := &rowWriter{
		chart: c, texts: newTable[string, string](3 * operations), calendars: newTable[*plan.Window, []span](0), choices: newTable[string, []string](0),
		critical: map[phase]bool{}, operations: make(map[*plan.Task]*barData, operations),
	}
	for _, a := range path {
		if task := cmp.Or(a.Task, a.Charge); task != nil {
			w.critical[phase{task, a.Kind}] = true
		}
	}
	return w
}

func (w *rowWriter) write() []rowData {
	rows := make([]rowData, 0, len(w.Dues)+len(w.Rows))
	for _, r := range w.Dues {
		rows = append(rows, w.dueRow(r))
	}
	for _, r := range w.Rows {
		rows = append(rows, w.row(r))
	}
	return rows
}

func (w *rowWriter) dueRow(r dueRow) rowData {
	data := rowData{Kind: "due", Name: r.Label, Label: r.Label, Late: r.Late}
	for _, mark := range r.Marks {
		at := max(w.from, min(w.to, *mark.First().Due))
		b := barData{piece: piece{"due", at, at}, Order: &mark.First().Index, Tip: w.lines(strings.Split(mark.Tip(), "\n")), Labels: []string{mark.Label, mark.Code}}
		if mark.Beyond {
			b.Kind = "beyond"
		}
		data.Bars = append(data.Bars, b)
	}
	w.count += len(data.Bars)
	return data
}

func (w *rowWriter) row(r row) rowData {
	data := rowData{Kind: r.Kind, Name: r.Name, Label: r.Label, Heading: r.Heading, Tip: r.Tip, Busy: r.Busy, Working: r.Working, Preparing: r.Preparing, Thin: r.Thin}
	if r.Battery {
		for _, level := range r.Levels {
			data.Levels = append(data.Levels, [2]float64{float64(level.At), level.Share})
		}
		return data
	}
	if len(r.Closed) > 0 && showsClosed(w.plan, r.Resource) {
		// Resources of one calendar share its windows.
		data.Calendar = new(w.calendars.place(&r.Closed[0], func() []span { return spans(r.Closed) }))
	}
	// It has room for all, so the bars keep their addresses.
	data.Bars = make([]barData, 0, len(r.Bars))
	for start, end := 0, 0; start < len(r.Bars); start = end {
		whole := r.Bars[start].of
		for end < len(r.Bars) && r.Bars[end].of == whole {
			end++
		}
		if whole == nil {
			continue
		}
		data.Bars = append(data.Bars, w.activity(r.Bars[start:end]))
		if whole.Kind == plan.Operation && r.Kind == plan.Machine {
			w.operations[whole.Task] = &data.Bars[len(data.Bars)-1]
		}
	}
	return data
}

func (w *rowWriter) activity(pieces []bar) barData {
	first, a := &pieces[0], *pieces[0].of
	b := barData{piece: piece{kindOf(a.Kind).Class, a.Start, a.End}, Lot: first.Lot, number: w.count}
	w.count++
	for i := range pieces {
		each := &pieces[i]
		if b.Critical = b.Critical || w.critical[phase{cmp.Or(a.Task, a.Charge), each.activity}]; len(pieces) > 1 {
			b.Pieces = append(b.Pieces, piece{each.Class, each.Start, each.End})
		}
	}
	if len(a.Pauses) > 0 {
		b.Work = new(a.Duration())
	}
	if first.Job != nil {
		b.Order = &first.Job.Index
	}
	if first.Job != nil && a.Task != nil {
		b.Step = a.Task.Step
	}
	if a.Kind != plan.Operation {
		b.Tip = w.lines(w.describe(a))
		return b
	}
	b.Changed, b.Pinned, b.Running = a.Task.Change != nil, a.Task.Pin != nil, a.Task.Running()
	if onMachine := w.operations[a.Task]; onMachine != nil {
		b.Tip, b.Choice = onMachine.Tip, onMachine.Choice
	} else {
		b.Tip, b.Choice = w.lines(w.describe(a)), w.choice(a.Task)
	}
	return b
}

func (w *rowWriter) lines(texts []string) []int {
	places := make([]int, 0, len(texts))
	for _, text := range texts {
		if text != "" {
			places = append(places, w.texts.place(text, func() string { return plaintext.Escape(text) }))
		}
	}
	return places
}

// choice returns the place of the machines that can do an operation, or nil if it has begun or is frozen.
func (w *rowWriter) choice(task *plan.Task) *int {
	if w.plan.Outline || task.Running() || task.Start < w.plan.FrozenUntil {
		return nil
	}
	var machines []string
	for _, option := range task.Job.Operations[task.Step-1].Alternatives() {
		machines = append(machines, option.Machine)
	}
	return new(w.choices.place(strings.Join(machines, "\x00"), func() []string { return machines }))
}
