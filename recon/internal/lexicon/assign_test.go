package lexicon

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// bestWorth tries every way to give the rows columns that are not taken.
func bestWorth(worth [][]float64, taken []int) float64 {
	if len(worth) == 0 {
		return 0
	}
	best := math.Inf(-1)
	for column, w := range worth[0] {
		if !slices.Contains(taken, column) {
			best = max(best, w+bestWorth(worth[1:], append(taken, column)))
		}
	}
	return best
}

// randomWorth has ties and forbidden cells, but always some finite choice.
func randomWorth(random *rand.Rand, rows, columns int) [][]float64 {
	worth, allowed := make([][]float64, rows), random.Perm(columns)
	for row := range worth {
		for column := range columns {
			w := 3 * random.NormFloat64()
			switch kind := random.IntN(4); {
			case kind == 0 && column != allowed[row]:
				w = math.Inf(-1)
			case kind == 1:
				w = math.Round(w / 3)
			}
			worth[row] = append(worth[row], w)
		}
	}
	return worth
}

func TestAssignEqualsBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		rows := random.IntN(6)
		worth := randomWorth(random, rows, rows+random.IntN(3))
		chosen, got := assign(worth), 0.0
		for row, column := range chosen {
			got += worth[row][column]
		}
		distinct := len(slices.Compact(slices.Sorted(slices.Values(chosen))))
		if want := bestWorth(worth, nil); distinct != rows || !(math.Abs(got-want) < 1e-9) {
			t.Fatalf("in %v it chose %v, worth %v; the best is worth %v", worth, chosen, got, want)
		}
	}
}
