package model

import "math"

// Every term of the lattice is a product of probabilities, so when the total is
// above this, whatever underflowed was too small to matter.
const leastPlainTotal = 1e-250

// A Lattice sums over the edit sequences between two words. The zero value is
// ready; it keeps its memory between calls and is not safe for concurrent use.
//
// With f_sub(i, j) the probability of having written y[:j] and being about to
// substitute in row i, and f_ins(i, j) the same for inserting,
//
//	f_ins(0, 0) = 1
//	f_ins(i, j) = δ_ins(i, j-1)·f_ins(i, j-1) + δ_sub(i, j-1)·f_sub(i, j-1)
//	f_sub(i, j) = δ_end(i-1, j)·f_ins(i-1, j) + δ_del(i-1, j)·f_sub(i-1, j)
//	p(y | x)    = f_sub(len(x)+1, len(y))
//
// [Margins] add other ways into the first row and out of the last. This is the
// reference that every faster lattice is tested against. Pairs too unlikely for plain arithmetic are redone in logarithms.
type Lattice struct {
	fSub, fIns, bSub, bIns []float64
}

// LogLikelihood returns log p(y | x) for the probabilities in delta; it is -Inf
// when no edit sequence is possible.
func (l *Lattice) LogLikelihood(delta *Edits) float64 {
	if total := l.forward(delta); total > leastPlainTotal {
		return math.Log(total)
	}
	return l.logForward(logEdits(delta))
}

// Posterior writes into expected the probability that each edit occurred, given
// that x became y, and returns log p(y | x). When that is -Inf, expected is zero.
func (l *Lattice) Posterior(expected, delta *Edits) float64 {
	expected.Reset(delta.Rows-1, delta.Cols-1)
	total := l.forward(delta)
	if total <= leastPlainTotal {
		return l.logPosterior(expected, logEdits(delta))
	}
	cols := delta.Cols
	l.bSub, l.bIns = zeroed(l.bSub, len(l.fSub)), zeroed(l.bIns, len(l.fSub))
	for j := range cols {
		l.bSub[len(delta.Sub)+j] = delta.Margins.After(j, cols-1) / total
	}
	for k := len(delta.Sub) - 1; k >= 0; k-- {
		// Past the last column k+1 is another row, but Sub and Ins are zero there.
		written, moved := l.bIns[k+1], l.bSub[k+cols]
		sub, del := delta.Sub[k]*written, delta.Del[k]*moved
		ins, end := delta.Ins[k]*written, delta.End[k]*moved
		l.bSub[k], l.bIns[k] = sub+del, ins+end
		expected.Sub[k], expected.Del[k] = l.fSub[k]*sub, l.fSub[k]*del
		expected.Ins[k], expected.End[k] = l.fIns[k]*ins, l.fIns[k]*end
	}
	if m := delta.Margins; m.Prefix != nil {
		expected.Margins = Margins{make([]float64, cols), make([]float64, cols), m.Unrelated / total}
		for j := range cols {
			last := len(delta.Sub) + j
			expected.Margins.Prefix[j] = m.Prefix[j] * l.bIns[j]
			expected.Margins.Suffix[j] = l.fSub[last] * l.bSub[last]
		}
	}
	return math.Log(total)
}

func (l *Lattice) forward(d *Edits) float64 {
	size := len(d.Sub)
	l.fSub, l.fIns = zeroed(l.fSub, size+d.Cols), zeroed(l.fIns, size)
	sub, del, ins, end := d.Sub[:size], d.Del[:size], d.Ins[:size], d.End[:size]
	fSub, fIns, below := l.fSub[:size], l.fIns[:size], l.fSub[d.Cols:][:size]
	inserting := 0.0
	for k := range size {
		if k < d.Cols {
			inserting += d.Margins.Before(k)
		}
		fIns[k] = inserting
		below[k] = end[k]*inserting + del[k]*fSub[k]
		inserting = ins[k]*inserting + sub[k]*fSub[k]
	}
	total := d.Margins.Unrelated
	for j, f := range l.fSub[size:] {
		total += f * d.Margins.After(j, d.Cols-1)
	}
	return total
}
