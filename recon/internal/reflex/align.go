package reflex

import (
	"slices"

	"github.com/urwort/urwort/model"
)

// An alignment has a column for each position, and in it a segment or a gap for
// each of its words.
type alignment struct {
	*alphabet
	columns []model.Word
	weights []float32 // by word
}

// The costs of alignment, beside distances between sounds of 0 to 1.
const (
	gapCost     = 0.6
	unlikeCost  = 1.5 // of two sounds that never correspond, such as a tone and a vowel
	gapPairCost = 0.4 // of a segment beside another word's gap
)

// cost returns the mean cost of putting s, which may be a gap, in a column.
func (a *alignment) cost(s model.Segment, column model.Word) float32 {
	var sum, total float32
	for k, t := range column {
		var cost float32
		switch {
		case s == t:
		case s == gap:
			cost = gapCost
		case t == gap:
			cost = gapPairCost
		case a.distances[s][t] == 1:
			cost = unlikeCost
		default:
			cost = a.distances[s][t]
		}
		sum += a.weights[k] * cost
		total += a.weights[k]
	}
	return sum / total
}

// place returns what the word has at each site, where it costs least. Site 2i+1
// is column i, and takes at most one segment. The even sites are the slots
// around the columns, and take any number.
func (a *alignment) place(word model.Word) []model.Word {
	type cell struct {
		cost              float32
		columns, segments int8 // that the last step took
	}
	width := len(word) + 1
	cells := make([]cell, (len(a.columns)+1)*width)
	for j := range word {
		cells[j+1] = cell{cells[j].cost + gapCost, 0, 1}
	}
	for i, column := range a.columns {
		above, row, skip := cells[i*width:], cells[(i+1)*width:], a.cost(gap, column)
		row[0] = cell{above[0].cost + skip, 1, 0}
		for j, s := range word {
			// Ties go to the gaps, which puts them as late in the word as they can be.
			best := cell{above[j+1].cost + skip, 1, 0}
			if cost := row[j].cost + gapCost; cost < best.cost {
				best = cell{cost, 0, 1}
			}
			if cost := above[j].cost + a.cost(s, column); cost < best.cost-1e-4 {
				best = cell{cost, 1, 1}
			}
			row[j+1] = best
		}
	}
	sites := make([]model.Word, 2*len(a.columns)+1)
	for i, j := len(a.columns), len(word); i+j > 0; {
		step := cells[i*width+j]
		i, j = i-int(step.columns), j-int(step.segments)
		if step.segments == 1 {
			site := 2*i + int(step.columns)
			sites[site] = word[j : j+1+len(sites[site])]
		}
	}
	return sites
}

// add aligns one more word, opening a column for each segment that fits none.
func (a *alignment) add(word model.Word, weight float32) {
	var columns []model.Word
	for site, segments := range a.place(word) {
		if site%2 == 1 {
			columns = append(columns, append(a.columns[site/2], segments.At(0)))
			continue
		}
		for _, s := range segments {
			columns = append(columns, append(make(model.Word, len(a.weights), mostSisters), s))
		}
	}
	a.columns, a.weights = columns, append(a.weights, weight)
}

// realign takes out each word in turn and aligns it again to all the others,
// which mends what the first words decided alone.
func (a *alignment) realign(words []model.Word) {
	if len(words) < 3 {
		return
	}
	for _, word := range words {
		weight := a.weights[0]
		a.weights = a.weights[1:]
		for i := range a.columns {
			a.columns[i] = a.columns[i][1:]
		}
		a.columns = slices.DeleteFunc(a.columns, func(column model.Word) bool { return slices.Max(column) == gap })
		a.add(word, weight)
	}
}
