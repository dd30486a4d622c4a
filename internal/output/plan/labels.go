package plan

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// The labels that have a meaning.
const (
	// LabelID is the id of the ERP's own record of a job or an operation.
	LabelID = "id"
	// LabelQuantity is an operation's pieces, where they are not the job's.
	LabelQuantity = "quantity"
	// LabelUnit is that of a job's quantity.
	LabelUnit    = "unit"
	labelProduct = "product"
	// LabelOrder names the order that a job is a part of.
	LabelOrder = "order"
	// labelStep is the table's own number of a step, and labelOperation its name.
	labelStep      = "step"
	labelOperation = "operation"
)

// step is the operation that a task does, or carries its job to. It is zero for a trip to the sink, and in an outline.
func (t *Task) step() shop.Operation {
	if t.Step < 1 || t.Step > len(t.Job.Operations) {
		return shop.Operation{}
	}
	return t.Job.Operations[t.Step-1]
}

// Labels are those of the task's step.
func (t *Task) Labels() shop.Labels { return t.step().Labels }

// OperationName is what the step is called, or empty.
func (t *Task) OperationName() string { return t.Labels()[labelOperation] }

// Number is the step as people know it: by the table's number, or else by its count. Among
// numbers such as 10 and 20, a trip to the sink has none.
func (t *Task) Number() string {
	if last := len(t.Job.Operations); last > 0 && t.Step > last && t.Job.Operations[last-1].Labels[labelStep] != "" {
		return ""
	}
	return cmp.Or(t.Labels()[labelStep], strconv.Itoa(t.Step))
}

// Title gives "step 2", or "step 20 (Weld)".
func (t *Task) Title() string {
	if name := t.OperationName(); name != "" {
		return "step " + t.Number() + " (" + name + ")"
	}
	return "step " + t.Number()
}

// OtherLabels words those of the step that its title lacks, as "drawing: D-7, id: 42".
func (t *Task) OtherLabels() string { return WordLabels(t.Labels(), labelStep, labelOperation) }

// OtherLabels words those of the job that its name and [Answer.Order] do not repeat.
func (j *Job) OtherLabels() string {
	if j.Labels[LabelID] == j.Name {
		return WordLabels(j.Labels, labelProduct, LabelUnit, LabelID)
	}
	return WordLabels(j.Labels, labelProduct, LabelUnit)
}

// FloorLabels words those of a step and its job that a list for the floor has no column for. Odoo makes up
// ids for an export, which mean nothing to anyone there.
func (t *Task) FloorLabels() string {
	word := func(labels shop.Labels, shown ...string) string {
		if id := labels[LabelID]; id == t.Job.Name || strings.HasPrefix(id, "__export__.") {
			shown = append(shown, LabelID)
		}
		return WordLabels(labels, shown...)
	}
	return plaintext.Join("; ", word(t.Job.Labels, labelProduct, LabelUnit), word(t.Labels(), labelStep, labelOperation, LabelQuantity))
}

// WordLabels lists labels by their keys, but for some.
func WordLabels(labels shop.Labels, except ...string) string {
	var words []string
	for _, key := range slices.Sorted(maps.Keys(labels)) {
		if labels[key] != "" && !slices.Contains(except, key) {
			words = append(words, key+": "+labels[key])
		}
	}
	return strings.Join(words, ", ")
}

// Details is what a program is told of a job beside its name, and of a task, which may be nil:
// "product", "quantity", a lot's "order", and the labels as "job.KEY" and "step.KEY".
func (j *Job) Details(task *Task) shop.Labels {
	details := shop.Labels{}
	if j.Product != "" {
		details["product"] = j.Product
	}
	if j.Quantity != nil {
		details["quantity"] = plaintext.Number(*j.Quantity)
	}
	if j.LotOf != "" {
		details[LabelOrder] = j.LotOf
	}
	for key, text := range j.Labels {
		details["job."+key] = text
	}
	delete(details, "job."+labelProduct)
	if task != nil {
		for key, text := range task.Labels() {
			details["step."+key] = text
		}
	}
	return details
}

// Families lists those of the job's steps, each once.
func (j *Job) Families() string {
	var families []string
	for step := range j.Operations {
		if family := j.FamilyOf(int32(step + 1)); family != "" && !slices.Contains(families, family) {
			families = append(families, family)
		}
	}
	return strings.Join(families, ", ")
}
