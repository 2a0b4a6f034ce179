// Package series holds the constants of the elementary functions, so that the
// plain Go kernels and the generator of their assembly use the same ones.
package series

// The coefficients of 2^x on [-1/2, 1/2], to a relative error of 2e-7. The
// constant term is 1.
const (
	Exp1 = 0.693147
	Exp2 = 0.24022242
	Exp3 = 0.055507336
	Exp4 = 0.009671513
	Exp5 = 0.0013264727
)

const (
	// MaxPower is the exponent of 2 that saturates a gate, far from denormal numbers.
	MaxPower = 60

	// Rounder is added to a float32 to leave its nearest integer in the low bits,
	// biased as an exponent is.
	Rounder = 1<<23 + 1<<22 + 127

	// HalfRoot2 is where the range of a logarithm's mantissa starts.
	HalfRoot2 = 0.70710678

	// Floor is how far a logit may lie below the greatest.
	Floor = 40
)
