package main

import (
	"math"

	"github.com/urwort/urwort/model/internal/kernel/series"
)

// power returns 2^x for each x. Their instructions alternate, since each is one
// long chain.
func (f *function) power(xs ...*register) []*register {
	wholes, sums := make([]*register, len(xs)), make([]*register, len(xs))
	rounder := f.constant(series.Rounder)
	for k, x := range xs {
		wholes[k] = f.do(add, x, rounder)
		xs[k] = f.do(subtract, x, f.do(subtract, wholes[k], rounder))
	}
	highest := f.constant(series.Exp5)
	for k := range sums {
		sums[k] = highest
	}
	for _, coefficient := range []float32{series.Exp4, series.Exp3, series.Exp2, series.Exp1, 1} {
		c := f.constant(coefficient)
		for k, x := range xs {
			sums[k] = f.do(multiplyAdd, c, sums[k], x)
		}
	}
	for k := range sums {
		sums[k] = f.do(multiply, sums[k], f.do(toExponent, wholes[k]))
	}
	return sums
}

// A squashing is sigmoid or tanh, as slope / (1 + e^(-slope·x)) + 1 - slope.
type squashing struct {
	slope float32
	x     *register
}

func sigmoid(x *register) squashing { return squashing{1, x} }

func tanh(x *register) squashing { return squashing{2, x} }

func (f *function) squash(all ...squashing) []*register {
	xs := make([]*register, len(all))
	for k, s := range all {
		x := f.do(multiply, s.x, f.constant(-s.slope*math.Log2E))
		xs[k] = f.do(maximum, f.do(minimum, x, f.constant(series.MaxPower)), f.constant(-series.MaxPower))
	}
	xs = f.power(xs...)
	one := f.constant(1)
	for k, s := range all {
		xs[k] = f.do(divide, f.constant(s.slope), f.do(add, xs[k], one))
		if s.slope != 1 {
			xs[k] = f.do(subtract, xs[k], one)
		}
	}
	return xs
}

func (f *function) logarithm(x *register) *register {
	e := f.do(fromExponent, f.do(subtractInteger, x, f.constant(series.HalfRoot2)))
	m, one := f.do(subtractInteger, x, f.do(toExponent, e)), f.constant(1)
	t := f.do(divide, f.do(subtract, m, one), f.do(add, m, one))
	u, sum := f.do(multiply, t, t), f.constant(2.0/7)
	for _, coefficient := range []float32{2.0 / 5, 2.0 / 3, 2} {
		sum = f.do(multiplyAdd, f.constant(coefficient), sum, u)
	}
	return f.do(multiplyAdd, f.do(multiply, t, sum), f.do(toFloat, e), f.constant(math.Ln2))
}
