package kernel

import (
	"math"

	"github.com/urwort/urwort/model/internal/kernel/series"
)

// power returns 2^x for |x| ≤ series.MaxPower.
func power(x float32) float32 {
	whole := x + series.Rounder
	x -= whole - series.Rounder
	fraction := 1 + x*(series.Exp1+x*(series.Exp2+x*(series.Exp3+x*(series.Exp4+x*series.Exp5))))
	return fraction * math.Float32frombits(math.Float32bits(whole)<<23)
}

// logistic returns 1 / (1 + 2^x).
func logistic(x float32) float32 {
	if x > series.MaxPower {
		x = series.MaxPower
	} else if x < -series.MaxPower {
		x = -series.MaxPower
	}
	return 1 / (1 + power(x))
}

func sigmoid(x float32) float32 { return logistic(-math.Log2E * x) }

func tanh(x float32) float32 { return 2*logistic(-2*math.Log2E*x) - 1 }

// logarithm returns ln x for a positive normal x = 2^e·m, from the series of
// ln m = 2·atanh((m-1)/(m+1)) with m in [√½, √2).
func logarithm(x float32) float32 {
	bits := int32(math.Float32bits(x))
	e := (bits - int32(math.Float32bits(series.HalfRoot2))) >> 23
	m := math.Float32frombits(uint32(bits - e<<23))
	t := (m - 1) / (m + 1)
	u := t * t
	return float32(e)*math.Ln2 + t*(2+u*(2.0/3+u*(2.0/5+u*(2.0/7))))
}
