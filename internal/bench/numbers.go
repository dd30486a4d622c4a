package bench

import (
	"cmp"
	"fmt"

	"github.com/gamx-dev/gamx/internal/input/benchmark"
	"github.com/gamx-dev/gamx/internal/input/source"
	"github.com/gamx-dev/gamx/solver/shop"
)

// numbersLoader loads the files of a set that has a layout of its own.
func numbersLoader(read func(*benchmark.Cursor) (*shop.Instance, error)) func(path string) load {
	return func(path string) load {
		return func() (in *shop.Instance, err error) {
			file, err := source.Open(path)
			if err != nil {
				return nil, err
			}
			text, textErr := source.Text(file, source.Options{})
			if err := cmp.Or(textErr, benchmark.ReadNumbers(path, text, func(n *benchmark.Cursor) { in, err = read(n) })); err != nil {
				return nil, err
			}
			if err = cmp.Or(err, in.Validate()); err != nil {
				return nil, fmt.Errorf("%s: %w", path, err)
			}
			return in, nil
		}
	}
}

func machineName(number int) string { return fmt.Sprint("m", number) }

// machinesFrom names machines by their numbers in the file.
func machinesFrom(first, count int) []shop.Machine {
	machines := make([]shop.Machine, count)
	for i := range machines {
		machines[i].Name = machineName(first + i)
	}
	return machines
}
