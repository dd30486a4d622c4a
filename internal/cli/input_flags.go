package cli

import (
	"cmp"
	"errors"
	"os"
	"regexp"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/thlib/go-timezone-local/tzlocal"

	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/input/profile"
	"github.com/gamx-dev/gamx/solver/shop"
)

// addShopInput is [addInput] for a command that also takes spreadsheets and benchmark files.
func addShopInput(cmd *cobra.Command) *input {
	in := addInput(cmd)
	flags, o := cmd.Flags(), &in.options
	choiceFlag(cmd, &o.Format, "format", "", "read the file as this, whatever it looks like", formats.Names()...)
	choiceFlag(cmd, &in.words.decimal, "decimal", "", "the decimal mark of numbers such as 1,250", "point", "comma")
	choiceFlag(cmd, &o.Dates, "dates", "", "the order of day, month and year in 03/04/27", "dmy", "mdy", "ymd")
	choiceFlag(cmd, &o.SameStep, "same-step", "", "what the rows of one job with one step number are", "alternatives", "sequence", "parallel")
	flags.StringArrayVar(&in.columns, "column", nil, "which heading holds a field, as `FIELD=HEADING`; may be repeated")
	flags.StringVar(&in.paths.profile, "profile", "", "what the export means: a `FILE` that gamx inspect saved, or one of "+strings.Join(profile.Names, ", "))
	flags.StringArrayVar(&in.answers, "answer", nil, "settle a question, with the `KEY=VALUE` that it shows; may be repeated")

	flags.StringVar(&in.paths.plant, "plant", "", "a `FILE` with what seldom changes: a workbook, or a manifest without jobs")
	flags.StringVar(&o.Start, "start", "", "the date and `TIME` at which the plan starts, such as 2027-03-22T06:00 (default: the plant's, or now)")
	flags.StringVar(&o.TimeZone, "time-zone", "", "the time zone of all dates, by a `NAME` such as Europe/Warsaw (default: the plant's, or this computer's)")
	choiceFlag(cmd, &in.words.unit, "unit", "", "the unit of the plan, and of times that name none", "minute", "hour", "second")
	flags.StringVar(&o.Shifts, "shifts", "", "the `HOURS` of machines without a calendar, as in \"Mon-Fri 06:00-14:00,14:30-22:00; Sat 06:00-12:00\"")
	flags.StringArrayVar(&o.Unlimited, "unlimited", nil, "the `NAME` of a machine that does any number of operations at once; may be repeated")

	flags.StringVar(&in.paths.progress, "progress", "", "a `FILE` with the floor's report, as YAML or as a table")
	flags.StringVar(&o.Now, "now", "", "the present `TIME`, a date or a number: nothing is planned before it")

	flags.IntVar(&o.Vehicles, "vehicles", 0, "a fleet of `N` vehicles")
	flags.StringVar(&in.paths.travel, "travel", "", "a `FILE` with travel times or distances: a from-to table, a list of pairs, a LIF layout or an openTCS plant model")
	flags.StringVar(&in.paths.emptyTravel, "empty-travel", "", "a `FILE` with the times of empty runs, where they differ")
	flags.Float64Var(&o.Speed, "speed", 0, "the vehicles' speed in `M_PER_S`, for distances and layouts")
	flags.StringVar(&o.Handling, "handling", "", "the `TIME` to load and unload, which is added to each loaded trip, such as 0.5 or 30s")
	flags.StringVar(&o.Source, "source", "", "the `NAME` of the place that jobs are fetched from")
	flags.StringVar(&o.Sink, "sink", "", "the `NAME` of the place that finished jobs are taken to")
	return in
}

// cellOptions are those that say how text and cells are read.
func (in *input) cellOptions(cmd *cobra.Command) formats.Options {
	return formats.Options{
		Encoding: in.options.Encoding, Dates: in.options.Dates, Decimal: map[string]byte{"point": '.', "comma": ','}[in.words.decimal],
		Note: func(note shop.Fault) { report(cmd.ErrOrStderr(), "note", note.String()) },
	}
}

func (in *input) readOptions(cmd *cobra.Command) (options formats.Options, err error) {
	flags, cells := cmd.Flags(), in.cellOptions(cmd)
	options = in.options
	options.Decimal, options.Note, options.Today = cells.Decimal, cells.Note, time.Now()
	options.Tell = func(message string) { report(cmd.ErrOrStderr(), "read", message) }
	options.Frozen = flags.Changed("frozen-until")
	options.LocalZone = cmp.Or(options.LocalZone, localZone())
	// These flags may be another input's.
	vehicles, _ := flags.GetInt("vehicles")
	speed, _ := flags.GetFloat64("speed")
	switch {
	case flags.Changed("vehicles") && vehicles < 1:
		return options, errors.New("--vehicles must be at least 1")
	case flags.Changed("speed") && !(speed > 0):
		return options, errors.New("--speed must be above 0")
	}
	for _, choice := range in.columns {
		err = cmp.Or(err, options.Set("column", choice))
	}
	for _, choice := range in.answers {
		err = cmp.Or(err, options.Set("answer", choice))
	}
	if err = cmp.Or(err, options.Set("unit", in.words.unit)); err != nil {
		return options, err
	}
	if name := in.paths.profile; profile.Builtin(name) != nil && !exists(name) {
		options.Profile = &formats.File{Name: name, Data: []byte("base: " + name)}
	} else if name != "" {
		options.Profile, err = in.open(cmd, name)
	}
	for _, each := range []struct {
		path string
		file **formats.File
	}{{in.paths.plant, &options.Plant}, {in.paths.travel, &options.Travel}, {in.paths.emptyTravel, &options.EmptyTravel}, {in.paths.progress, &options.Progress}} {
		if each.path != "" && err == nil {
			*each.file, err = in.open(cmd, each.path)
		}
	}
	return options, err
}

var zoneFolder = regexp.MustCompile(`^.*/zoneinfo[^/]*/(posix/)?`)

// localZone names the computer's time zone, and is empty for UTC. A clock refuses what is no name, such as JST-9.
func localZone() string {
	name, set := os.LookupEnv("TZ")
	if name = strings.TrimPrefix(name, ":"); !set || name == "/etc/localtime" {
		name, _ = tzlocal.LocalTZ()
		if short, _ := time.Now().Zone(); name == "" && short != "UTC" {
			return "local time"
		}
	}
	if name = zoneFolder.ReplaceAllString(name, ""); strings.TrimPrefix(name, "Etc/") == "UTC" || name == "UTC0" {
		return ""
	}
	return name
}
