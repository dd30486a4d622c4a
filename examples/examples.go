// Package examples holds the files that the board offers to a newcomer.
package examples

import _ "embed"

// Plant is a manifest with a plant and its orders.
//
//go:embed gearbox-plant.yaml
var Plant []byte

// Workbook is a plant's workbook to fill in.
//
//go:embed templates/plant.xlsx
var Workbook []byte
