package kernel

import "math"

// AddScaled adds scale·src to dst. They come in whole vectors.
func (s ISA) AddScaled(dst, src []float32, scale float32) {
	src = src[:len(dst)]
	for k := range dst {
		dst[k] += scale * src[k]
	}
}

// AdamRates are the coefficients of one step of Adam.
type AdamRates struct {
	Mean, Square float32 // how far each moment moves toward the new gradient, 1-β
	Unbias       float32 // the second moment's bias correction
	Epsilon      float32
	Step         float32 // the learning rate times the first moment's bias correction
}

// Adam updates weights and their two moments. All come in whole vectors.
func (s ISA) Adam(weights, mean, square, gradient []float32, r AdamRates) {
	mean, square, gradient = mean[:len(weights)], square[:len(weights)], gradient[:len(weights)]
	for k, g := range gradient {
		mean[k] += r.Mean * (g - mean[k])
		square[k] += r.Square * (g*g - square[k])
		weights[k] -= r.Step * mean[k] / (float32(math.Sqrt(float64(square[k]*r.Unbias))) + r.Epsilon)
	}
}
