package profile

// Kind is what the cells of a field hold.
type Kind uint8

// The kinds.
const (
	Name Kind = iota
	// Label is a text that changes no plan.
	Label
	Number
	Length
	Moment
)

// level says what a column belongs to, in an export that marks those of an order's steps.
type level string

const ofEither, ofOrder, ofStep level = "", "order", "step"

// Field is what a column can mean.
type Field struct {
	Name  string
	Kind  Kind
	level level
}

// Fields is in the order in which they choose their columns.
var Fields = []Field{
	{"machine", Name, ofStep}, {"job", Name, ofOrder}, {"line", Name, ofEither}, {"product", Name, ofOrder}, {"group", Name, ofStep},
	{"step", Name, ofStep}, {"section", Name, ofStep}, {"operation", Label, ofStep}, {"id", Label, ofStep}, {"orderId", Label, ofOrder},
	{"duration", Length, ofStep}, {"total", Length, ofStep}, {"setup", Length, ofStep}, {"teardown", Length, ofStep},
	{"perUnit", Length, ofStep}, {"rate", Length, ofStep}, {"perBatch", Length, ofStep}, {"wait", Length, ofStep}, {"move", Length, ofStep}, {"maxWait", Length, ofStep},
	{"status", Name, ofStep}, {"orderStatus", Name, ofOrder}, {"done", Name, ofStep},
	{"remaining", Length, ofStep}, {"spent", Length, ofStep}, {"started", Moment, ofStep},
	{"quantity", Number, ofEither}, {"batchSize", Number, ofEither}, {"baseQuantity", Number, ofEither}, {"lotSize", Number, ofOrder}, {"size", Number, ofOrder},
	{"made", Number, ofStep}, {"unmade", Number, ofStep}, {"percentDone", Name, ofStep}, {"transferSize", Number, ofStep},
	{"release", Moment, ofEither}, {"material", Moment, ofEither}, {"due", Moment, ofEither},
	{"weight", Name, ofOrder}, {"priority", Name, ofOrder}, {"family", Name, ofEither}, {"after", Name, ofEither}, {"parent", Name, ofOrder},
	{"operator", Name, ofStep}, {"tool", Name, ofStep}, {"needs", Name, ofStep}, {"amounts", Name, ofStep}, {"setters", Name, ofStep}, {"holds", Name, ofEither},
	{"vehicles", Name, ofOrder}, {"sink", Name, ofOrder}, {"source", Name, ofOrder},
	{"unit", Name, ofStep}, {"quantityUnit", Label, ofEither},
}

// FieldNames lists the fields, and fieldNamed finds one.
var FieldNames, fieldNamed = func() (names []string, named map[string]Field) {
	named = map[string]Field{}
	for _, field := range Fields {
		names, named[field.Name] = append(names, field.Name), field
	}
	return names, named
}()

// KindOf returns the kind of a field. A column that is passed through is a label.
func KindOf(field string) Kind {
	if known, is := fieldNamed[field]; is {
		return known.Kind
	}
	return Label
}

// ofTheOrder is what a step's heading means in a column of the order.
var ofTheOrder = map[string]string{"status": "orderStatus", "id": "orderId"}

// habits has the values of each habit, parted by bars. One without any takes a text of the user's.
var habits = map[string]string{
	"encoding": "", "sheet": "", "decimal": "point|comma", "dates": "dmy|mdy|ymd",
	"unit": "second|minute|hour", "colon": "h:mm|mm:ss", "day": "", "midnight": "day-end|exact", "serials": "dates|times",
	"sameStep": "alternatives|sequence|parallel|ask", "repeats": "once|each|bookings",
	"bareTimes": "wait|total", "noJob": "total", "noTime": "zero", "noStep": "rows", "noMachine": "above|none", "titles": "ignore",
	"stepOrder": "rows|oldest-first|newest-first", "stepNumbers": "decimal|outline", "sections": "rows|falling",
	"stepLinks": "only|also", "stepReleases": "each|earliest", "missing": "done", "linkSeparator": "", "backorders": "yes|no",
	"machineLists": "yes|no", "priority": "low-first|high-first", "lift": "",
	"begun": "open", "unbooked": "done|open", "runningOn": "any", "lastWait": "over|whole", "noneLeft": "done|whole",
}

// wordLists are the lists of words that belong to no single field.
var wordLists = []string{"any", "year", "statusCode", "notFirst"}
