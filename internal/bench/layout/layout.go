// Package layout fills the tables of generated shops.
package layout

import "github.com/gamx-dev/gamx/solver/shop"

// Matrix fills everything but the diagonal, row by row.
func Matrix(size int, time func(from, to int) shop.Time) shop.Matrix {
	rows := make(shop.Matrix, size)
	for from := range rows {
		rows[from] = make([]shop.Time, size)
		for to := range size {
			if from != to {
				rows[from][to] = time(from, to)
			}
		}
	}
	return rows
}

// Grid returns how many cells lie between two places of a grid that is numbered row by row.
func Grid(width, from, to int) int {
	apart := func(a, b int) int { return max(a-b, b-a) }
	return apart(from%width, to%width) + apart(from/width, to/width)
}

// Setups has a changeover from each family to each other, drawn between two lengths.
func Setups(families []string, between func(low, high int) int, shortest, longest int) (setups []shop.Setup) {
	for _, from := range families {
		for _, to := range families {
			if from != to {
				setups = append(setups, shop.Setup{From: from, To: to, Duration: shop.Time(between(shortest, longest))})
			}
		}
	}
	return setups
}
