package kernel

import "math"

// The assembly evaluates the same polynomials with the same constants.
const (
	log2e    = 1 / math.Ln2
	maxPower = 60                  // 2^±60 saturates a gate, far from denormal numbers
	rounder  = 1<<23 + 1<<22 + 127 // adding it leaves the biased nearest integer in the low bits

	// 2^x on [-1/2, 1/2], to a relative error of 2e-7.
	exp1, exp2, exp3, exp4, exp5 = 0.693147, 0.24022242, 0.055507336, 0.009671513, 0.0013264727

	halfRoot2Bits = 0x3f3504f3 // √½
)

// power returns 2^x for |x| ≤ maxPower.
func power(x float32) float32 {
	whole := x + rounder
	x -= whole - rounder
	return (1 + x*(exp1+x*(exp2+x*(exp3+x*(exp4+x*exp5))))) * math.Float32frombits(math.Float32bits(whole)<<23)
}

// logistic returns 1 / (1 + 2^x).
func logistic(x float32) float32 {
	if x > maxPower {
		x = maxPower
	} else if x < -maxPower {
		x = -maxPower
	}
	return 1 / (1 + power(x))
}

func sigmoid(x float32) float32 { return logistic(-log2e * x) }

func tanh(x float32) float32 { return 2*logistic(-2*log2e*x) - 1 }

// logarithm returns ln x for a positive normal x = 2^e·m, from the series of
// ln m = 2·atanh((m-1)/(m+1)) with m in [√½, √2).
func logarithm(x float32) float32 {
	bits := int32(math.Float32bits(x))
	e := (bits - halfRoot2Bits) >> 23
	m := math.Float32frombits(uint32(bits - e<<23))
	t := (m - 1) / (m + 1)
	u := t * t
	return float32(e)*math.Ln2 + t*(2+u*(2.0/3+u*(2.0/5+u*(2.0/7))))
}
