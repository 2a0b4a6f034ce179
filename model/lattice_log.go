package model

import (
	"math"
	"slices"
)

func logEdits(d *Edits) *Edits {
	logs := func(table []float64) []float64 {
		out := make([]float64, len(table))
		for k, p := range table {
			out[k] = math.Log(p)
		}
		return out
	}
	return &Edits{d.Rows, d.Cols, logs(d.Sub), logs(d.Del), logs(d.Ins), logs(d.End)}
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
	inserting := 0.0
	for k := range d.Sub {
		l.fIns[k] = inserting
		l.fSub[k+d.Cols] = logAdd(d.End[k]+inserting, d.Del[k]+l.fSub[k])
		inserting = logAdd(d.Ins[k]+inserting, d.Sub[k]+l.fSub[k])
	}
	return l.fSub[len(l.fSub)-1]
}

func (l *Lattice) logPosterior(expected, d *Edits) float64 {
	total := l.logForward(d)
	if math.IsInf(total, -1) {
		return total
	}
	l.bSub, l.bIns = impossible(len(l.fSub)), impossible(len(l.fSub))
	l.bSub[len(l.bSub)-1] = -total
	for k := len(d.Sub) - 1; k >= 0; k-- {
		written, moved := l.bIns[k+1], l.bSub[k+d.Cols]
		sub, del, ins, end := d.Sub[k]+written, d.Del[k]+moved, d.Ins[k]+written, d.End[k]+moved
		l.bSub[k], l.bIns[k] = logAdd(sub, del), logAdd(ins, end)
		expected.Sub[k], expected.Del[k] = math.Exp(l.fSub[k]+sub), math.Exp(l.fSub[k]+del)
		expected.Ins[k], expected.End[k] = math.Exp(l.fIns[k]+ins), math.Exp(l.fIns[k]+end)
	}
	return total
}
