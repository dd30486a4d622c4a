package formats

import (
	"github.com/gamx-dev/gamx/internal/input/benchmark"
	"github.com/gamx-dev/gamx/internal/input/layout"
	"github.com/gamx-dev/gamx/internal/input/source"
)

// What callers need of the readers behind this package.
type (
	File     = source.File
	Format   = source.Format
	Options  = source.Options
	SameStep = source.SameStep
	Question = source.Question
)

// What callers need of the readers behind this package.
const (
	ORLibrary = source.ORLibrary
	Station   = benchmark.Station
)

// What callers need of the readers behind this package.
var (
	Open        = source.Open
	Load        = source.Load
	Fleet       = layout.Fleet
	WithFleet   = layout.WithFleet
	CopyVehicle = layout.CopyVehicle
	DropVehicle = layout.DropVehicle
)
