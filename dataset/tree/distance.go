package tree

import (
	"math"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/phone"
)

// A matrix holds a number for each pair of languages; row i has columns 0 to i-1.
type matrix [][]float32

func newMatrix(n int) matrix {
	m := make(matrix, n)
	cells := make([]float32, n*(n-1)/2)
	for i := range m {
		m[i], cells = cells[:i:i], cells[i:]
	}
	return m
}

func (m matrix) at(i, j int) *float32 { return &m[max(i, j)][min(i, j)] }

// A comparison is what the cognate sets say of each pair of languages.
type comparison struct {
	words  []float64 // by language, in sets that it shares with another
	shared matrix    // sets that have both
	differ matrix    // the sum over those sets of how much the two words differ, each 0 to 1
}

func compare(table *dataset.Table) *comparison {
	n := len(table.Languages)
	c := &comparison{words: make([]float64, n), shared: newMatrix(n), differ: newMatrix(n)}
	sounds := newSoundCosts()
	for _, set := range table.Sets {
		c.add(set, sounds)
	}
	return c
}

// add compares a set's words. In a large set many are the same, so each distinct
// pair is aligned once.
func (c *comparison) add(set dataset.Set, sounds *soundCosts) {
	type witness struct{ language, variant int }
	var witnesses []witness
	var variants [][]int
	places := map[string]int{}
	for language, form := range set.Forms {
		if len(form) == 0 {
			continue
		}
		variant, known := places[form.String()]
		if !known {
			variant = len(variants)
			places[form.String()] = variant
			variants = append(variants, sounds.encode(form))
		}
		witnesses = append(witnesses, witness{language, variant})
	}
	if len(witnesses) < 2 {
		return
	}
	differences := newMatrix(len(variants))
	for i, row := range differences {
		for j := range row {
			row[j] = sounds.difference(variants[i], variants[j])
		}
	}
	for i, a := range witnesses {
		c.words[a.language]++
		for _, b := range witnesses[:i] {
			c.shared[a.language][b.language]++
			if a.variant != b.variant {
				c.differ[a.language][b.language] += *differences.at(a.variant, b.variant)
			}
		}
	}
}

// distances returns amounts of change that add up along the branches of a tree: in
// sounds and words together, and in sounds alone.
//
// Sounds and words are both replaced at some rate, so the logarithm of the share
// that is left adds up. A language that is poorly documented shares fewer sets
// with all others alike, which lengthens its own branch and moves it nowhere.
func (c *comparison) distances() (evidence, sounds matrix) {
	var shared, differ float64
	for i, row := range c.shared {
		for j := range row {
			shared += float64(row[j])
			differ += float64(c.differ[i][j])
		}
	}
	usual := differ / max(shared, 1)
	evidence, sounds = newMatrix(len(c.words)), newMatrix(len(c.words))
	for i, row := range sounds {
		for j := range row {
			sets := float64(c.shared[i][j])
			// A pair with few sets in common is taken to be nearly as far apart as most.
			difference := (float64(c.differ[i][j]) + pseudoSets*usual) / (sets + pseudoSets)
			overlap := (sets + 1) / math.Sqrt((c.words[i]+1)*(c.words[j]+1))
			row[j] = float32(-math.Log(max(1-difference, 0.05)))
			evidence[i][j] = row[j] - float32(lexicalWeight*math.Log(overlap))
		}
	}
	return evidence, sounds
}

// soundCosts numbers segments, and knows what it costs to replace one by another.
type soundCosts struct {
	numbers map[string]int
	sounds  []phone.Sound
	costs   [][]float32
}

func newSoundCosts() *soundCosts { return &soundCosts{numbers: map[string]int{}} }

func (s *soundCosts) encode(form dataset.Form) []int {
	word := make([]int, len(form))
	for i, segment := range form {
		if _, known := s.numbers[segment]; !known {
			s.learn(segment)
		}
		word[i] = s.numbers[segment]
	}
	return word
}

func (s *soundCosts) learn(segment string) {
	sound := phone.Describe(segment)
	row := make([]float32, len(s.sounds)+1)
	for i, other := range s.sounds {
		row[i] = float32(min(1, leastChange+phone.Distance(sound, other)))
		s.costs[i] = append(s.costs[i], row[i])
	}
	s.numbers[segment] = len(s.sounds)
	s.sounds = append(s.sounds, sound)
	s.costs = append(s.costs, row)
}

// difference is the weighted edit distance of two words over the longer's length.
func (s *soundCosts) difference(a, b []int) float32 {
	var buffer [dataset.MaxFormLength + 1]float32
	row := buffer[:0]
	for j := range len(b) + 1 {
		row = append(row, float32(j)*gapCost)
	}
	for _, x := range a {
		costs, diagonal := s.costs[x], row[0]
		row[0] += gapCost
		for j, y := range b {
			best := diagonal + costs[y]
			diagonal = row[j+1]
			// Comparisons are several times faster than min, which must handle NaN.
			if gap := diagonal + gapCost; gap < best {
				best = gap
			}
			if gap := row[j] + gapCost; gap < best {
				best = gap
			}
			row[j+1] = best
		}
	}
	return row[len(b)] / float32(max(len(a), len(b)))
}
