package compare

// pairPrior is the weight of the family's model against two languages' own counts.
const pairPrior = 5

// A pairModel is the edit model of two languages, X and Y, over their local symbols.
type pairModel struct {
	prior              *soundModel
	counts             []float32 // a row for each symbol of X
	marginsX, marginsY []margin
	seen               []correspondence // what the counts are made of, in order of meaning
}

// A correspondence is one column of an alignment of likely cognates.
type correspondence struct {
	meaning int
	x, y    symbol
	belief  float32
}

// scoreByCorrespondences learns the edit model of languages a and b, and scores
// their words with it. A meaning's own words are taken out of the counts while
// they are scored, so only correspondences that recur are evidence.
func (s *search) scoreByCorrespondences(w *worker, a, b int) {
	model := &w.model
	model.reset(&s.languages[a], &s.languages[b])
	for _, m := range w.matches {
		belief := s.pairs[m.pair].belief
		if belief < minBelief || a == b {
			continue
		}
		for _, step := range w.aligner.align(s.family[m.x.Meaning%folds], m.x, m.y) {
			model.seen = append(model.seen, correspondence{m.x.Meaning, at(m.x.local, step.i), at(m.y.local, step.j), belief})
		}
	}
	model.add(model.seen, 1)

	matches, seen := w.matches, model.seen
	for len(matches) > 0 {
		meaning, own := matches[0].x.Meaning, 0
		for own < len(seen) && seen[own].meaning == meaning {
			own++
		}
		model.prior = s.family[meaning%folds]
		model.add(seen[:own], -1)
		for len(matches) > 0 && matches[0].x.Meaning == meaning {
			s.pairs[matches[0].pair].score = w.aligner.score(model, matches[0].x, matches[0].y)
			matches = matches[1:]
		}
		model.add(seen[:own], 1)
		seen = seen[own:]
	}
}

func (m *pairModel) reset(x, y *language) {
	m.counts = zeroed(m.counts, len(x.frequency)*len(y.frequency))
	m.marginsX, m.marginsY, m.seen = m.marginsX[:0], m.marginsY[:0], m.seen[:0]
	for _, f := range x.frequency {
		m.marginsX = append(m.marginsX, margin{frequency: f})
	}
	for _, f := range y.frequency {
		m.marginsY = append(m.marginsY, margin{frequency: f})
	}
}

func (m *pairModel) add(seen []correspondence, sign float32) {
	for _, c := range seen {
		n := sign * c.belief
		m.counts[int(c.x)*len(m.marginsY)+int(c.y)] += n
		if c.x != gap && c.y != gap {
			m.marginsX[c.x].paired += n
			m.marginsY[c.y].paired += n
		}
	}
}

// count is never negative, although taking a meaning out may round below zero.
func (m *pairModel) count(x, y symbol) float32 {
	return max(0, m.counts[int(x)*len(m.marginsY)+int(y)])
}

func (m *pairModel) fill(x, y *entry, paired, lostX, lostY []float32) {
	for i, a := range x.local {
		prior := m.prior.row(x.symbols[i])
		lostX[i] = log(estimateLoss(m.count(a, gap), m.marginsX[a], prior[gap], pairPrior))
		for j, b := range y.local {
			paired[i*len(y.local)+j] = log(estimate(m.count(a, b), m.marginsX[a], m.marginsY[b], prior[y.symbols[j]], pairPrior))
		}
	}
	for j, b := range y.local {
		lostY[j] = log(estimateLoss(m.count(gap, b), m.marginsY[b], m.prior.row(y.symbols[j])[gap], pairPrior))
	}
}
