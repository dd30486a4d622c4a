package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/output/erp"
	"github.com/gamx-dev/gamx/internal/planning"
)

var (
	oldImport = marked("file of dates as gamx writes it", `\A(\.?id,date_\w+,date_\w+,duration_expected|ID,Planned Start Date,Planned End Date)\n`)
	oldTable  = marked("table with planned dates", `planned start.planned end.planned machine\n`)
)

// writeOnto adds a plan's dates to its table of orders. The flags for reading are the table's.
func writeOnto(cmd *cobra.Command, in *input, argument, orders string, out outFile) error {
	solved := &input{cluster: in.cluster}
	checked, err := solved.loadPlan(cmd, argument)
	if err != nil {
		return err
	}
	in.opened, in.stdinUsed = solved.opened, solved.stdinUsed
	options, err := in.readOptions(cmd)
	if err != nil {
		return badInput(err)
	}
	file, err := in.open(cmd, orders)
	if err != nil {
		return err
	}
	return out.save(cmd, in, "csv", oldTable, func(w io.Writer) error { return badInput(planning.WriteDatedTable(w, checked, *file, options)) })
}

// writeBack sends a plan's dates back to where its orders came from.
func writeBack(cmd *cobra.Command, in *input, argument string, system erp.System, out outFile) error {
	// The plan keeps its clock: the zone is the one in which the system reads the dates.
	zone := in.options.TimeZone
	in.options.TimeZone = ""
	checked, err := in.loadPlan(cmd, argument)
	if err != nil {
		return err
	}
	file, err := erp.New(checked, system, zone)
	if err != nil {
		return badInputf("%s: --to %s: %w", checked.Name, system, err)
	}
	if err := out.save(cmd, in, "csv", oldImport, file.Write); err != nil {
		return err
	}
	if unknown := file.LeftOut(); unknown != "" {
		warnf(cmd, "%s", unknown)
	}
	for _, note := range file.Notes() {
		report(cmd.ErrOrStderr(), "note", note)
	}
	return nil
}
