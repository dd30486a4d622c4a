package cli

import (
	"cmp"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/output/worklist"
)

// floorFormats has the writer of each format, and what marks an earlier result of it.
var floorFormats = map[string]struct {
	write func(*worklist.Floor, io.Writer) error
	old   oldResult
}{
	"table": {(*worklist.Floor).Table, marked("list for the floor", `\A[a-z]+ .*: .*\n  (START +END +TIME|No work)`)},
	"json":  {(*worklist.Floor).JSON, marked("list for the floor", `\A\{\s*"lists": \[`)},
	"html":  {(*worklist.Floor).HTML, marked("page of lists", `<meta name="generator" content="gamx list">`)},
	"xlsx":  {(*worklist.Floor).XLSX, marked("workbook of lists as gamx wrote it", worklist.FloorSeal+`\z`)},
}

func newListCommand() *cobra.Command {
	var (
		selection worklist.Selection
		out       outFile
	)
	cmd := &cobra.Command{
		Use:   "list FILE",
		Short: "Hand out a plan as lists for the floor",
		Long: `List what each machine, person and vehicle of a solved problem has to do: which job, how many,
when, and where it comes from and goes to next. Days and shifts are in the plan's time zone.

--out lists.html writes a page to print, with a sheet of paper for each list.`,
		Example: `  gamx list plan.yaml --for lathe --day 2027-03-23
  gamx list plan.yaml --day tomorrow --shift 06:00-14:00 --out early.html
  gamx list sp/plant --for milling --for agv-1 --out lists.xlsx`,
	}
	in, flags, printed := addInput(cmd), cmd.Flags(), addAnswerFormat(cmd)
	flags.StringArrayVar(&selection.For, "for", nil, "the `NAME` of a machine, work centre, person or vehicle; may be repeated (default: each that has work)")
	flags.StringVar(&selection.Day, "day", "", "only this `DAY`: a date such as 2027-03-23, today or tomorrow")
	flags.StringVar(&selection.Shift, "shift", "", "only these `HOURS`, such as 22:00-06:00, which begin on --day, or else are the plan's first such shift")
	out.addFlags(cmd, "write to a `FILE` that ends in .html, .xlsx, .json or .txt")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		name := formatOf(cmp.Or(out.path, ".txt"))
		if printed.isJSON() {
			name = "json"
		}
		format, known := floorFormats[name]
		if !known {
			return badInputf("--out %s: end the name in .html, .xlsx, .json or .txt", out.path)
		}
		checked, err := in.loadPlan(cmd, args[0])
		if err != nil {
			return err
		}
		selection.Today = time.Now()
		lists, err := worklist.NewFloor(checked, selection)
		if err != nil {
			return badInputf("%s: %w", checked.Name, err)
		}
		if omission := checked.Caveats(5); omission != "" {
			warnf(cmd, "%s", omission)
		}
		return out.save(cmd, in, name, format.old, func(w io.Writer) error { return format.write(lists, w) })
	}
	return cmd
}
