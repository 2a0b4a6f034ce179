package model

import (
	"math"
	"slices"
)

// logEdits takes the logarithms of the four tables. The margins stay plain.
func logEdits(d *Edits) *Edits {
	logs := func(table []float64) []float64 {
		out := make([]float64, len(table))
		for k, p := range table {
			out[k] = math.Log(p)
		}
		return out
	}
	return &Edits{d.Rows, d.Cols, logs(d.Sub), logs(d.Del), logs(d.Ins), logs(d.End), d.Margins}
}

func logAdd(a, b float64) float64 {
	high, low := max(a, b), min(a, b)
	if math.IsInf(low, -1) {
		return high
	}
	return high + math.Log1p(math.Exp(low-high))
}

func impossible(size int) []float64 { return slices.Repeat([]float64{math.Inf(-1)}, size) }

func (l *Lattice) logForward(d *Edits) float64 {
	l.fSub, l.fIns = impossible(len(d.Sub)+d.Cols), impossible(len(d.Sub))
	inserting := math.Inf(-1)
	for k := range d.Sub {
		if k < d.Cols {
			inserting = logAdd(inserting, math.Log(d.Margins.Before(k)))
		}
		l.fIns[k] = inserting
		l.fSub[k+d.Cols] = logAdd(d.End[k]+inserting, d.Del[k]+l.fSub[k])
		inserting = logAdd(d.Ins[k]+inserting, d.Sub[k]+l.fSub[k])
	}
	total := math.Log(d.Margins.Unrelated)
	for j, f := range l.fSub[len(d.Sub):] {
		total = logAdd(total, f+math.Log(d.Margins.After(j, d.Cols-1)))
	}
	return total
}

func (l *Lattice) logPosterior(expected, d *Edits) float64 {
	total := l.logForward(d)
	if math.IsInf(total, -1) {
		return total
	}
	l.bSub, l.bIns = impossible(len(l.fSub)), impossible(len(l.fSub))
	for j := range d.Cols {
		l.bSub[len(d.Sub)+j] = math.Log(d.Margins.After(j, d.Cols-1)) - total
	}
	for k := len(d.Sub) - 1; k >= 0; k-- {
		written, moved := l.bIns[k+1], l.bSub[k+d.Cols]
		sub, del, ins, end := d.Sub[k]+written, d.Del[k]+moved, d.Ins[k]+written, d.End[k]+moved
		l.bSub[k], l.bIns[k] = logAdd(sub, del), logAdd(ins, end)
		expected.Sub[k], expected.Del[k] = math.Exp(l.fSub[k]+sub), math.Exp(l.fSub[k]+del)
		expected.Ins[k], expected.End[k] = math.Exp(l.fIns[k]+ins), math.Exp(l.fIns[k]+end)
	}
	if m := d.Margins; m.Prefix != nil {
		expected.Margins = Margins{make([]float64, d.Cols), make([]float64, d.Cols), math.Exp(math.Log(m.Unrelated) - total)}
		for j := range d.Cols {
			last := len(d.Sub) + j
			expected.Margins.Prefix[j] = math.Exp(math.Log(m.Prefix[j]) + l.bIns[j])
			expected.Margins.Suffix[j] = math.Exp(l.fSub[last] + l.bSub[last])
		}
	}
	return total
}
