package lexicon

import (
	"math"
	"slices"
)

// assign returns, for each row, a column of its own, so that the summed worth is the
// greatest. Some such choice must be finite. It is the Hungarian method: each row in
// turn takes the cheapest chain of displacements that ends at a free column.
func assign(worth [][]float64) []int {
	if len(worth) == 0 {
		return nil
	}
	columns := len(worth[0])
	chosen, owner := make([]int, len(worth)), slices.Repeat([]int{-1}, columns)
	price := make([]float64, columns)
	for row := range worth {
		cost, via := slices.Repeat([]float64{math.Inf(1)}, columns), make([]int, columns)
		reached, column := make([]bool, columns), -1
		for at, paid := row, 0.0; at >= 0; {
			column = -1
			for c := range columns {
				if total := paid + price[c] - worth[at][c]; !reached[c] && total < cost[c] {
					cost[c], via[c] = total, at
				}
				if !reached[c] && (column < 0 || cost[c] < cost[column]) {
					column = c
				}
			}
			reached[column], at = true, owner[column]
			if at >= 0 {
				paid = cost[column] - price[column] + worth[at][column]
			}
		}
		for c := range columns {
			if reached[c] {
				price[c] += cost[column] - cost[c]
			}
		}
		for at := -1; at != row; {
			at = via[column]
			owner[column] = at
			chosen[at], column = column, chosen[at]
		}
	}
	return chosen
}
