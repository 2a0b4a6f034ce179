package model

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

func randomMargins(random *rand.Rand, m int, scale float64) Margins {
	margins := Margins{Unrelated: 0.1 * scale * random.Float64()}
	for range m + 1 {
		margins.Prefix = append(margins.Prefix, scale*random.Float64())
		margins.Suffix = append(margins.Suffix, random.Float64())
	}
	return margins
}

// allPaths returns every path between two words with its probability.
func allPaths(d *Edits) map[Path]float64 {
	paths, m := map[Path]float64{}, d.Cols-1
	if d.Margins.Unrelated > 0 {
		paths[Unrelated] = d.Margins.Unrelated
	}
	var walk func(i, j int, inserting bool, p float64, moves string)
	walk = func(i, j int, inserting bool, p float64, moves string) {
		k := i*d.Cols + j
		switch {
		case p == 0:
		case i == d.Rows && d.Margins.After(j, m) > 0:
			paths[Path(moves+strings.Repeat(string(Suffixed), m-j))] = p * d.Margins.After(j, m)
		case i == d.Rows:
		case inserting:
			walk(i, j+1, true, p*d.Ins[k], moves+string(Inserted))
			walk(i+1, j, false, p*d.End[k], moves)
		default:
			walk(i, j+1, true, p*d.Sub[k], moves+string(Substituted))
			walk(i+1, j, false, p*d.Del[k], moves+string(Deleted))
		}
	}
	for start := range d.Cols {
		walk(0, start, true, d.Margins.Before(start), strings.Repeat(string(Prefixed), start))
	}
	return paths
}

func sumOf(paths map[Path]float64) (total float64) {
	for _, p := range paths {
		total += p
	}
	return total
}

// posteriorOf replays each path between words of n and m segments, and counts its edits.
func posteriorOf(paths map[Path]float64, n, m int) *Edits {
	e, total := new(Edits), sumOf(paths)
	e.Reset(n, m)
	e.Margins = Margins{make([]float64, m+1), make([]float64, m+1), paths[Unrelated] / total}
	for path, p := range paths {
		if path == Unrelated {
			continue
		}
		share := p / total
		from, to := path.Stem()
		e.Margins.Prefix[from] += share
		e.Margins.Suffix[to] += share
		k, inserting := from, true
		for _, move := range strings.Trim(string(path), string(Prefixed)+string(Suffixed)) {
			if move == Inserted {
				e.Ins[k] += share
				k++
				continue
			}
			if inserting {
				e.End[k] += share
			}
			k += e.Cols
			inserting = move == Substituted
			if inserting {
				e.Sub[k] += share
				k++
			} else {
				e.Del[k] += share
			}
		}
		if inserting {
			e.End[k] += share
		}
	}
	return e
}

func TestLatticeWithMarginsEqualsEnumeration(t *testing.T) {
	const tooSmallForPlainArithmetic = 1e-270
	random := rand.New(rand.NewPCG(3, 3))
	var lattice Lattice
	for _, scale := range []float64{1, tooSmallForPlainArithmetic} {
		for range 200 {
			n, m := random.IntN(5), random.IntN(5)
			d := randomEdits(random, n, m, 1)
			d.Margins = randomMargins(random, m, scale)
			paths := allPaths(d)
			var got Edits
			for _, logP := range []float64{lattice.LogLikelihood(d), lattice.Posterior(&got, d)} {
				if want := math.Log(sumOf(paths)); !(math.Abs(logP-want) < 1e-10) {
					t.Fatalf("log p = %v, want %v", logP, want)
				}
			}
			posteriors := cells(&got)
			for k, want := range cells(posteriorOf(paths, n, m)) {
				if !(math.Abs(posteriors[k]-want) < 1e-10) {
					t.Fatalf("from %d segments to %d at scale %v, posterior %d = %v, want %v", n, m, scale, k, posteriors[k], want)
				}
			}
		}
	}
}

func TestDrawFollowsThePosterior(t *testing.T) {
	const draws = 40_000
	random := rand.New(rand.NewPCG(4, 4))
	var lattice Lattice
	for trial := range 12 {
		n, m := 1+trial%3, 1+trial/4
		d := randomEdits(random, n, m, 1)
		if trial%2 == 1 {
			d.Margins = randomMargins(random, m, 1)
		}
		paths, drawn := allPaths(d), map[Path]float64{}
		total := sumOf(paths)
		for range draws {
			path, logP := lattice.Draw(d, random)
			if paths[path] == 0 || !(math.Abs(logP-math.Log(total)) < 1e-10) {
				t.Fatalf("from %d segments to %d it drew %q with log p = %v", n, m, path, logP)
			}
			drawn[path]++
		}
		for path, p := range paths {
			if want := draws * p / total; math.Abs(drawn[path]-want) > 5*math.Sqrt(want)+2 {
				t.Errorf("from %d segments to %d it drew %q %v times, want %.0f", n, m, path, drawn[path], want)
			}
			if !path.Joins(n, m) || path != Unrelated && (path.Joins(n+1, m) || path.Joins(n, m+1)) {
				t.Errorf("%q should join %d segments to %d, and no others", path, n, m)
			}
		}
	}
}
