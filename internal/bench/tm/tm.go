// Package tm generates the 480 instances of Tyński's paper from Lawrence's 40 job shops.
package tm

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"
	"strconv"

	"github.com/gamx-dev/gamx/internal/bench/layout"
	"github.com/gamx-dev/gamx/internal/input/formats"
	"github.com/gamx-dev/gamx/solver/shop"
)

// The paper's layout 1 is a loop of machines, and its layout 2 a grid of this width.
const loop, gridWidth = 1, 5

// Name identifies an instance, as TM38/2/1/2/5 does.
type Name struct {
	// Lawrence is the number of the job shop, from 1 to 40.
	Lawrence int
	Vehicles int
	Layout   int
	// Empty and Loaded are the times per unit of distance.
	Empty, Loaded int
}

func (n Name) String() string {
	return fmt.Sprintf("TM%02d/%d/%d/%d/%d", n.Lawrence, n.Vehicles, n.Layout, n.Empty, n.Loaded)
}

// All lists the paper's instances.
func All() []Name {
	var names []Name
	for lawrence := 1; lawrence <= 40; lawrence++ {
		for _, vehicles := range []int{2, 4} {
			for _, shape := range []int{1, 2} {
				for _, times := range [][2]int{{2, 2}, {2, 5}, {5, 5}} {
					names = append(names, Name{lawrence, vehicles, shape, times[0], times[1]})
				}
			}
		}
	}
	return names
}

var namePattern = regexp.MustCompile(`(?i)^TM(0?[1-9]|[1-3]\d|40)[/-]([24])[/-]([12])[/-](2[/-][25]|5[/-]5)$`)

// Parse reads a name such as TM38/2/1/2/5, or tm38-2-1-2-5 as a manifest has it.
func Parse(text string) (Name, error) {
	match := namePattern.FindStringSubmatch(text)
	if match == nil {
		return Name{}, fmt.Errorf("%q is not an instance of the paper: write TMa/v/b/c/d, as in TM38/2/1/2/5, "+
			"with a from 1 to 40, v 2 or 4, b 1 or 2, and c/d one of 2/2, 2/5 and 5/5", text)
	}
	lawrence, err := strconv.Atoi(match[1])
	digit := func(b byte) int { return int(b - '0') }
	return Name{lawrence, digit(match[2][0]), digit(match[3][0]), digit(match[4][0]), digit(match[4][2])}, err
}

// Load builds the instance from a folder with Lawrence's job shops, as la01.txt or la01 and so on,
// or in OR-Library's jobshop1.txt.
func (n Name) Load(folder string) (*shop.Instance, error) {
	base := fmt.Sprintf("la%02d", n.Lawrence)
	for _, source := range []struct{ file, instance string }{{base + ".txt", ""}, {base, ""}, {"jobshop1.txt", base}} {
		file, err := formats.Open(filepath.Join(folder, source.file))
		if errors.Is(err, fs.ErrNotExist) {
			continue
		} else if err != nil {
			return nil, err
		}
		instance, err := formats.Read(file, formats.Options{Format: formats.ORLibrary, Instance: source.instance})
		if err != nil {
			return nil, err
		}
		n.addTransport(instance)
		return instance, nil
	}
	return nil, fmt.Errorf("%s needs Lawrence's %s, but %s has no %[2]s.txt, %[2]s or jobshop1.txt", n, base, folder)
}

func (n Name) addTransport(instance *shop.Instance) {
	machines := len(instance.Machines)
	transport := &shop.Transport{Vehicles: formats.Fleet(n.Vehicles), Loaded: n.matrix(machines, n.Loaded)}
	if n.Empty != n.Loaded {
		transport.Empty = n.matrix(machines, n.Empty)
	}
	for _, machine := range instance.Machines {
		transport.Locations = append(transport.Locations, machine.Name)
	}
	instance.Transport = transport
	if n.Vehicles == 2 {
		return
	}
	// Formula 5 gives each job two neighbouring vehicles. Here jobs and vehicles count from 0.
	for j := range instance.Jobs {
		first := min(n.Vehicles-2, j*(n.Vehicles-1)/len(instance.Jobs))
		instance.Jobs[j].Vehicles = []string{transport.Vehicles[first].Name, transport.Vehicles[first+1].Name}
	}
}

// matrix has the distances of formula 2 for the loop, and of formula 3 for the grid.
func (n Name) matrix(machines, timePerUnit int) shop.Matrix {
	return layout.Matrix(machines, func(from, to int) shop.Time {
		if apart := max(from-to, to-from); n.Layout == loop {
			return shop.Time(timePerUnit * min(apart, machines-apart))
		}
		return shop.Time(timePerUnit * layout.Grid(gridWidth, from, to))
	})
}
