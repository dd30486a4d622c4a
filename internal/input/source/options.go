package source

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/gamx-dev/gamx/internal/plaintext"
	"github.com/gamx-dev/gamx/solver/shop"
)

// MaxFileSize is the most bytes that a file may hold.
const MaxFileSize = plaintext.MaxFileSize

// Format is a kind of file.
type Format string

// The formats. CSV and TSV both take any of the usual separators.
const (
	Manifest  Format = "manifest"
	CSV       Format = "csv"
	TSV       Format = "tsv"
	XLSX      Format = "xlsx"
	ORLibrary Format = "orlib"
	Taillard  Format = "taillard"
	Flexible  Format = "fjs"
	Transport Format = "dat"
	FlowShop  Format = "flowshop"
)

// Options says what a file leaves open. The zero value suits most files.
type Options struct {
	// Format overrides recognition by content.
	Format Format
	// Instance picks one instance of a collection, or one sheet of a workbook.
	Instance string
	// Encoding names the code page of text that is not Unicode, such as windows-1250.
	Encoding string
	// Decimal is the decimal mark, '.' or ','. Zero infers it from the file.
	Decimal byte
	// Dates is the order in 03/04/27: dmy, mdy or ymd. Empty infers it from the file.
	Dates string
	// Columns gives the heading of a field. An empty heading leaves the field out.
	Columns map[string]string
	// SameStep says what rows of one job with one step number are.
	SameStep SameStep
	// Profile says what an export means. The options above and Answers are laid over it.
	Profile *File
	// Answers gives a habit its value, or under a key such as "status:Shipped" a word its meaning.
	Answers map[string]string

	// Plant holds what seldom changes.
	Plant *File
	// Start, TimeZone and Unit make the clock, or override the plant's.
	Start, TimeZone string
	Unit            shop.Unit
	// Today is the start of a file that needs one and has none. If it is zero, that is an error.
	Today time.Time
	// LocalZone is the time zone where nothing names one and no manifest has a clock. The default is UTC.
	LocalZone string
	// Shifts is the calendar of machines that have none, as in "Mon-Fri 06:00-14:00".
	Shifts string
	// Unlimited names machines that do any number of operations at once.
	Unlimited []string

	// Progress is a report from the floor, and Now the present time as a date or a number.
	Progress *File
	Now      string
	// Frozen says that the past comes from frozenUntil, so that a status column may report nothing.
	Frozen bool
	// Solved says that a manifest holds a plan. What it says of the plant is then a copy, which gives way to Plant.
	Solved bool

	// Vehicles is the size of the fleet.
	Vehicles int
	// DefaultVehicles is its size where the input has travel times, and nothing else gives a fleet.
	DefaultVehicles int
	// Travel and EmptyTravel are from-to tables of loaded and empty travel times.
	Travel, EmptyTravel *File
	// Source and Sink name the places where jobs begin and end.
	Source, Sink string
	// Speed, in metres a second, turns distances into times.
	Speed float64
	// Handling is added to each loaded trip: a number, or a time with its unit.
	Handling string

	// KeepLines lets a fault that is found before a search name its line, at the cost of keeping the text.
	KeepLines bool

	// Note, if set, is told of what has one reading, but may surprise.
	Note func(shop.Fault)
	// Tell, if set, is told in a few lines how a table was understood.
	Tell func(message string)

	// Spell, if set, words the advice to give an option, for a user who has no command line. The
	// option is named as its flag, and the value may be empty.
	Spell func(option, value string) string
}

// Flag words the advice to give an option.
func (o Options) Flag(option, value string) string {
	if o.Spell != nil {
		return o.Spell(option, value)
	}
	if strings.ContainsAny(value, " ()[]#&;|<>*?'$`\"\\!") {
		value = "'" + strings.ReplaceAll(value, "'", `'\''`) + "'"
	}
	return strings.TrimSpace("--" + option + " " + value)
}

// Set takes a [Reading], or an option that a form has, as its flag would. It takes none that names a file.
func (o *Options) Set(option, value string) error {
	texts := map[string]*string{
		"instance": &o.Instance, "encoding": &o.Encoding, "dates": &o.Dates, "same-step": (*string)(&o.SameStep),
		"time-zone": &o.TimeZone, "shifts": &o.Shifts, "now": &o.Now,
	}
	switch text := texts[option]; {
	case text != nil:
		*text = value
	case option == "unlimited":
		o.Unlimited = append(o.Unlimited, value)
	case option == "decimal":
		o.Decimal = map[string]byte{"point": '.', "comma": ','}[value]
	case option == "unit":
		o.Unit = map[string]shop.Unit{"minute": shop.Minute, "hour": shop.Hour, "second": shop.Second}[value]
	case option == "column":
		return o.setColumn(value)
	case option == "answer":
		// A word of the export may hold an equals sign.
		cut := strings.LastIndexByte(value, '=')
		if cut < 0 {
			return fmt.Errorf("%s %q: write KEY=VALUE, as in repeats=once or status:Shipped=done", o.Flag(option, ""), value)
		}
		o.Answers = with(o.Answers, value[:cut], value[cut+1:])
	default:
		return fmt.Errorf("%s cannot be given here", o.Flag(option, ""))
	}
	return nil
}

func (o *Options) setColumn(choice string) error {
	field, heading, found := strings.Cut(choice, "=")
	field = strings.TrimSpace(field)
	if earlier, twice := o.Columns[field]; twice && field == "ignore" {
		heading = earlier + ", " + heading
	} else if twice {
		return fmt.Errorf("%s names %q twice", o.Flag("column", ""), field)
	} else if !found {
		return fmt.Errorf("%s %q: write FIELD=HEADING, as in job=Reference", o.Flag("column", ""), choice)
	}
	o.Columns = with(o.Columns, field, strings.TrimSpace(heading))
	return nil
}

// with leaves the map as it is, since copies of the options share it.
func with(old map[string]string, key, value string) map[string]string {
	all := maps.Collect(maps.All(old))
	all[key] = value
	return all
}

// Notef gives a note its place.
func (o Options) Notef(at Place, format string, args ...any) {
	if o.Note != nil {
		o.Note(shop.Fault{Place: at.String(), Cause: fmt.Sprintf(format, args...)})
	}
}

// MaxFaults is how many faults of a table are reported before reading stops.
const MaxFaults = 20

// Tellf tells how a file was understood.
func (o Options) Tellf(at Place, format string, args ...any) {
	if o.Tell != nil {
		o.Tell(at.Errorf(format, args...).Error())
	}
}

// ChangeInstance reports whether the options have anything to add to the instance or the progress of a manifest.
func (o Options) ChangeInstance() bool {
	return o.Vehicles != 0 || o.Travel != nil || o.EmptyTravel != nil || o.Source != "" || o.Sink != "" || o.Speed != 0 || o.Handling != "" ||
		o.Plant != nil || o.Start != "" || o.TimeZone != "" || o.Unit != "" || o.Shifts != "" || len(o.Unlimited) > 0 || o.Progress != nil || o.Now != ""
}

// SameStep is what rows of one job with one step number are.
type SameStep string

// The choices.
const (
	Alternatives SameStep = "alternatives"
	Sequence     SameStep = "sequence"
	Parallel     SameStep = "parallel"
)

// Choose returns the position of the instance that the user wants among those of a file. They
// may give its name or its position, and need give nothing where there is only one.
func (o Options) Choose(file string, names []string) (int, error) {
	wanted := o.Instance
	if wanted == "" && len(names) == 1 {
		return 0, nil
	}
	if i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, wanted) }); i >= 0 && wanted != "" {
		return i, nil
	}
	if position, err := strconv.Atoi(wanted); err == nil && position >= 1 && position <= len(names) {
		return position - 1, nil
	}
	at, list := Place{File: file}, ListNames(names)
	if wanted == "" {
		return 0, at.Faultf(shop.Ambiguous, "holds %d instances; choose one with %s: %s", len(names), o.Flag("instance", ""), list)
	}
	return 0, at.Errorf("has no instance %s; it holds: %s", Quote(wanted), list)
}
