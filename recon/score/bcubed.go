package score

import (
	"maps"
	"slices"

	"github.com/urwort/urwort/dataset"
)

// A site is one column of an alignment. A gap is the empty string.
type site struct{ found, gold string }

// sites counts the columns of all the alignments of a form with its gold form.
type sites map[site]int

// add aligns two forms by Needleman-Wunsch, with 1 for a match and -1 for a
// mismatch or a gap. Ties fall as they do in LingPy, so that scores can be set
// beside published ones.
func (s sites) add(found, gold dataset.Form) {
	cols := len(found) + 1
	best := make([]int, (len(gold)+1)*cols)
	paired := func(i, j int) int {
		if gold[i-1] == found[j-1] {
			return best[(i-1)*cols+j-1] + 1
		}
		return best[(i-1)*cols+j-1] - 1
	}
	for k := range best {
		i, j := k/cols, k%cols
		if i == 0 || j == 0 {
			best[k] = -i - j
		} else {
			best[k] = max(best[k-cols]-1, paired(i, j), best[k-1]-1)
		}
	}
	for i, j := len(gold), len(found); i > 0 || j > 0; {
		k := i*cols + j
		switch {
		case i > 0 && best[k] == best[k-cols]-1:
			i--
			s[site{gold: gold[i]}]++
		case i > 0 && j > 0 && best[k] == paired(i, j):
			i, j = i-1, j-1
			s[site{found[j], gold[i]}]++
		default:
			j--
			s[site{found: found[j]}]++
		}
	}
}

// bCubed groups the sites once by reconstructed and once by gold segment, and
// returns the harmonic mean of the two groupings' B-cubed precision and recall.
// This is J.-M. List's measure for reconstructions, as LingRex computes it.
func (s sites) bCubed() float64 { return harmonicMean(s.precision(), s.recall()) }

func (s sites) precision() float64 { return s.purity(func(at site) string { return at.found }) }
func (s sites) recall() float64    { return s.purity(func(at site) string { return at.gold }) }

func harmonicMean(a, b float64) float64 { return 2 * a * b / (a + b) }

// purity is the mean, over sites, of the share of a site's group that equals it.
func (s sites) purity(group func(site) string) float64 {
	sizes, squares, total := map[string]int{}, map[string]int{}, 0
	for at, n := range s {
		sizes[group(at)] += n
		squares[group(at)] += n * n
		total += n
	}
	sum := 0.0
	for _, name := range slices.Sorted(maps.Keys(sizes)) { // a fixed order gives the same bits
		sum += float64(squares[name]) / float64(sizes[name])
	}
	return sum / float64(total)
}
