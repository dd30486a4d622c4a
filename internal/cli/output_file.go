package cli

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/gamx-dev/gamx/internal/wholefile"
)

// outFile is the flags that send a result to a file.
type outFile struct {
	path  string
	force bool
}

func (o *outFile) addFlags(cmd *cobra.Command, usage string) {
	cmd.Flags().StringVar(&o.path, "out", "", usage)
	cmd.Flags().BoolVar(&o.force, "force", false, "let --out replace a file that is no earlier result of the same kind")
}

// save is [emit], if the path passes its check and its ending names no other format.
func (o *outFile) save(cmd *cobra.Command, in *input, format string, earlier oldResult, write func(io.Writer) error) error {
	if namesOtherFormat(o.path, format) {
		return badInputf("--out %s: end the name in .%s, which is the format of this result", o.path, format)
	}
	if err := o.check(in, earlier); err != nil {
		return err
	}
	return emit(cmd, o.path, write)
}

// check refuses a path that cannot be written, or whose file would be a loss.
func (o *outFile) check(in *input, earlier oldResult) error {
	if o.path == "" {
		return nil
	}
	old, err := os.Stat(o.path)
	exists := err == nil
	isOld := func(input os.FileInfo) bool { return input != nil && os.SameFile(input, old) }
	previous, _ := os.Stat(in.paths.previous)
	switch {
	case !exists:
	case old.IsDir():
		return badInputf("%s is a folder: name a file", o.path)
	case !old.Mode().IsRegular():
		return nil
	case isOld(previous) && !o.force:
		return badInputf("%s is an input, the previous plan, and would be lost: write to another file, or give --force", o.path)
	case slices.ContainsFunc(in.opened, isOld) && !isOld(previous):
		return badInputf("%s is an input, and would be lost: write to another file", o.path)
	case old.Mode().Perm()&0o222 == 0:
		return badInputf("%s is read-only: write to another file", o.path)
	}
	if err := probe(o.path, exists); err != nil {
		return badInputf("cannot write %s: %w", o.path, cmp.Or(errors.Unwrap(err), err))
	}
	if !exists || old.Size() == 0 || o.force {
		return nil
	}
	content, err := os.ReadFile(o.path)
	if loss := earlier(bytes.TrimPrefix(content, []byte("\ufeff"))); err == nil && loss != "" {
		return badInputf("%s %s, and would be lost: write to another file, or give --force", o.path, loss)
	}
	return badInput(err)
}

// probe tries what writing needs: the right to change the old file, and to make one beside it.
func probe(path string, exists bool) error {
	if exists {
		old, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err := cmp.Or(err, old.Close()); err != nil {
			return err
		}
	}
	target, err := wholefile.Target(path)
	if err != nil {
		return err
	}
	draft, err := os.CreateTemp(filepath.Dir(target), ".gamx-*")
	if err != nil {
		return err
	}
	return errors.Join(draft.Close(), os.Remove(draft.Name()))
}

// emit prints a result once it is whole. With a path it replaces that file in one step, so that a
// failure leaves the old one whole. Links, pipes and devices stay what they are.
func emit(cmd *cobra.Command, path string, write func(io.Writer) error) error {
	var content bytes.Buffer
	if err := write(&content); err != nil {
		return err
	}
	if path == "" {
		_, err := content.WriteTo(cmd.OutOrStdout())
		return err
	}
	if old, err := os.Stat(path); err == nil && !old.Mode().IsRegular() {
		return os.WriteFile(path, content.Bytes(), 0o666)
	}
	return uninterrupted(cmd, func() error { return wholefile.Write(path, content.Bytes()) })
}
