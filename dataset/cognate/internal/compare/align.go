package compare

// edgeGap discounts gaps at a word's ends, where affixes stand.
const edgeGap = 0.6

// An editModel says how well segments correspond.
type editModel interface {
	// fill writes, for words x and y, the log likelihood ratio of each pair of
	// segments to paired, a row for each of x's, and the log probability that each
	// segment has no counterpart to lostX and lostY.
	fill(x, y *entry, paired, lostX, lostY []float32)
}

// An aligner finds the best alignment of two words, by Needleman-Wunsch with each
// step scaled by its segments' weights. Its zero value is ready to use.
type aligner struct {
	paired, lostX, lostY []float32
	best                 []float32 // of each pair of prefixes
	steps                []step
}

// A step is a column of an alignment: a place in each word, or -1 for a gap.
type step struct{ i, j int }

// at returns the symbol at a step's place.
func at(symbols []symbol, place int) symbol {
	if place < 0 {
		return gap
	}
	return symbols[place]
}

func resize(s []float32, n int) []float32 {
	if cap(s) < n {
		return make([]float32, n)
	}
	return s[:n]
}

// gapScale returns the factor for a gap after the first i of the other word's n segments.
func gapScale(i, n int) float32 {
	if i == 0 || i == n {
		return edgeGap
	}
	return 1
}

// score returns the best alignment's score for each unit of the words' weight.
func (al *aligner) score(model editModel, x, y *entry) float32 {
	n, m := len(x.symbols), len(y.symbols)
	al.paired, al.lostX, al.lostY = resize(al.paired, n*m), resize(al.lostX, n), resize(al.lostY, m)
	al.best = resize(al.best, (n+1)*(m+1))
	model.fill(x, y, al.paired, al.lostX, al.lostY)

	row := al.best[:m+1]
	row[0] = 0
	for j, wy := range y.weights {
		al.lostY[j] *= wy
		row[j+1] = row[j] + edgeGap*al.lostY[j]
	}
	for i, wx := range x.weights {
		al.lostX[i] *= wx
		above, paired := row, al.paired[i*m:][:m]
		row = al.best[(i+1)*(m+1):][:m+1]
		row[0] = above[0] + edgeGap*al.lostX[i]
		scaleY := gapScale(i+1, n)
		for j, wy := range y.weights {
			paired[j] *= (wx + wy) / 2
			row[j+1] = max(above[j]+paired[j], above[j+1]+gapScale(j+1, m)*al.lostX[i], row[j]+scaleY*al.lostY[j])
		}
	}
	return 2 * row[m] / (x.weight + y.weight + 1)
}

// align returns the best alignment's steps, last first, valid until the next call.
func (al *aligner) align(model editModel, x, y *entry) []step {
	al.score(model, x, y)
	n, m := len(x.symbols), len(y.symbols)
	al.steps = al.steps[:0]
	for i, j := n, m; i > 0 || j > 0; {
		taken := step{i - 1, j - 1} // at the start of either word, this is a gap already
		if i > 0 && j > 0 {
			cell := i*(m+1) + j
			both := al.best[cell-m-2] + al.paired[(i-1)*m+j-1]
			onlyX := al.best[cell-m-1] + gapScale(j, m)*al.lostX[i-1]
			onlyY := al.best[cell-1] + gapScale(i, n)*al.lostY[j-1]
			if onlyX > both && onlyX >= onlyY {
				taken.j = -1
			} else if onlyY > both {
				taken.i = -1
			}
		}
		if taken.i >= 0 {
			i--
		}
		if taken.j >= 0 {
			j--
		}
		al.steps = append(al.steps, taken)
	}
	return al.steps
}
