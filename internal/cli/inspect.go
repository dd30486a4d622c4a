package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/internal/input/orders"
	"github.com/gamx-dev/gamx/internal/input/profile"
	"github.com/gamx-dev/gamx/internal/plaintext"
)

func newInspectCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "inspect FILE",
		Short: "Show how an export is read, and keep the corrections",
		Long: `Show what each column of a table is taken for, which rows are left out, and totals to hold
against the ERP. Any questions follow, each with the flag that answers it. While there are
questions or faults, the exit status is 2.

--save-profile keeps the columns and the answers, for --profile. Without a FILE, the command
prints the built-in profile that --profile names.`,
		Example: `  gamx inspect examples/first-week/monday.csv
  gamx inspect week12.csv --column machine=Cell --answer status:Parked=hold --save-profile erp.yaml
  gamx inspect --profile odoo`,
	}
	in, format, saved := addShopInput(cmd), addAnswerFormat(cmd), outFile{}
	cmd.Flags().StringVar(&saved.path, "save-profile", "", "write a `FILE` by which the next such export is read in the same way")
	cmd.Flags().BoolVar(&saved.force, "force", false, "let --save-profile replace a file other than that of --profile")
	oneFile := cmd.Args
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 && profile.Builtin(in.paths.profile) != nil {
			return nil
		}
		return oneFile(cmd, args)
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			return saveProfile(cmd, in, saved, profile.Builtin(in.paths.profile))
		}
		options, err := in.readOptions(cmd)
		if err != nil {
			return badInput(err)
		}
		file, err := in.open(cmd, args[0])
		if err != nil {
			return err
		}
		found := formats.Inspect(*file, options)
		if err := format.print(cmd, inspection{found}); err != nil {
			return err
		}
		// A fault may be the profile's own, which must then not be replaced by an empty one.
		if saved.path != "" && len(found.Faults) == 0 {
			text, err := found.Profile.Text()
			if err := cmp.Or(err, saveProfile(cmd, in, saved, text)); err != nil {
				return err
			}
		}
		return refusalOf(found)
	}
	return cmd
}

// saveProfile may replace the profile that was read, since the new one holds all that it said.
func saveProfile(cmd *cobra.Command, in *input, out outFile, text []byte) error {
	old, _ := os.Stat(out.path)
	if read, _ := os.Stat(in.paths.profile); old != nil && read != nil && os.SameFile(old, read) {
		out.force, in.opened = true, slices.DeleteFunc(in.opened, func(other os.FileInfo) bool { return other != nil && os.SameFile(other, read) })
	}
	err := out.check(in, func(content []byte) string {
		return map[bool]string{false: "holds something else"}[bytes.Equal(content, text)]
	})
	if err != nil {
		return err
	}
	return emit(cmd, out.path, func(w io.Writer) error {
		_, err := w.Write(text)
		return err
	})
}

func refusalOf(found formats.Inspection) error {
	var lines []string
	for _, question := range found.Questions {
		lines = append(lines, question.Error())
	}
	if lines = append(lines, found.Faults...); len(lines) == 0 {
		return nil
	}
	return badInput(errors.New(strings.Join(lines, "\n")))
}

type inspection struct{ formats.Inspection }

func (found inspection) WriteText(w io.Writer) error {
	var sections []string
	if table := found.Table; table != nil {
		title := fmt.Sprintf("%s: %s below the header on line %d, read by the profile %s\n", table.Table.Place, plaintext.Count(table.Rows, "row"), table.Header, table.Profile)
		sections = append(sections, plaintext.Escape(strings.TrimSpace(title))+"\n", describeColumns(table.Columns), describeRows(table))
	}
	if found.Totals != nil {
		sections = append(sections, describeTotals(found.Totals, len(found.Questions) > 0), describeWork(found.Totals))
	}
	var notes strings.Builder
	for _, note := range found.Notes {
		report(&notes, "note", note)
	}
	sections = slices.DeleteFunc(append(sections, notes.String()), func(text string) bool { return text == "" })
	_, err := io.WriteString(w, strings.Join(sections, "\n"))
	return err
}

func describeColumns(columns []orders.Column) string {
	table := plaintext.Table{Align: "rlll"}
	table.Add("", "COLUMN", "READ AS", "FOR EXAMPLE")
	for _, c := range columns {
		role := cmp.Or(c.Field, "left out: "+c.Why)
		if c.Unit != "" {
			role += ", in " + string(c.Unit)
		}
		if c.Hidden {
			role += " (hidden)"
		}
		table.Add(strconv.Itoa(c.Number), plaintext.Shorten(c.Heading, 40), role, plaintext.Shorten(strings.Join(c.Samples, " | "), 50))
	}
	return table.String()
}

func describeRows(report *orders.Report) string {
	var text strings.Builder
	var habits []string
	for _, name := range slices.Sorted(maps.Keys(report.Habits)) {
		habits = append(habits, name+"="+report.Habits[name])
	}
	if habits != nil {
		fmt.Fprintf(&text, "Habits: %s\n", plaintext.Escape(strings.Join(habits, ", ")))
	}
	for _, rows := range report.LeftOut {
		more := map[bool]string{true: " and more"}[rows.Count > len(rows.Lines)]
		fmt.Fprintf(&text, "%s left out (%s): line %s%s\n", plaintext.Count(rows.Count, "row"), rows.Why, strings.ReplaceAll(strings.Trim(fmt.Sprint(rows.Lines), "[]"), " ", ", "), more)
	}
	if report.HiddenRows > 0 {
		fmt.Fprintf(&text, "%s read: delete the rows that are not to be planned, since a filter only hides them\n", plaintext.Count(report.HiddenRows, "hidden row"))
	}
	return text.String()
}

func describeTotals(t *formats.Totals, inQuestion bool) string {
	table := plaintext.Table{Align: "ll"}
	table.Add("Orders", fmt.Sprintf("%d, and %d not planned", t.Orders, t.Unplanned))
	table.Add("Steps", fmt.Sprintf("%d: %d open, %d in progress, %d finished, %d skipped", t.Steps, t.Steps-t.Running-t.Done-t.Skipped, t.Running, t.Done, t.Skipped))
	if t.Waits > 0 {
		table.Add("Waits", strings.TrimSpace(plaintext.Number(t.Waits)+" "+t.Unit))
	}
	if t.FirstDue != "" {
		table.Add("Due", t.FirstDue+" to "+t.LastDue)
	}
	return table.String() + map[bool]string{true: "The answers to the questions may change these totals.\n"}[inQuestion]
}

func describeWork(t *formats.Totals) string {
	table, sum := plaintext.Table{Align: "lrrr"}, formats.Work{Machine: "All"}
	table.Add("WORK CENTRE", "STEPS", strings.ToUpper(cmp.Or(t.Unit, "time")), "TO DO")
	for _, work := range t.Work {
		sum.Steps, sum.All, sum.Left = sum.Steps+work.Steps, sum.All+work.All, sum.Left+work.Left
	}
	for _, work := range append(slices.Clip(t.Work), sum) {
		table.Add(plaintext.Shorten(work.Machine, 50), strconv.Itoa(work.Steps), fmt.Sprintf("%.2f", work.All), fmt.Sprintf("%.2f", work.Left))
	}
	return table.String()
}
