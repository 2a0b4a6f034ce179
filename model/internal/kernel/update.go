package kernel

import "math"

// AddScaled adds scale·src to dst. They come in whole vectors.
func (s ISA) AddScaled(dst, src []float32, scale float32) {
	src = src[:len(dst)]
	if s != Portable {
		s.addScaled(&addScaledArgs{&dst[0], &src[0], s.whole(dst), scale})
		return
	}
	for k := range dst {
		dst[k] += scale * src[k]
	}
}

type addScaledArgs struct {
	dst, src *float32
	vectors  int
	scale    float32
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
	if s != Portable {
		s.adam(&adamArgs{&weights[0], &mean[0], &square[0], &gradient[0], &r, s.whole(weights)})
		return
	}
	for k, g := range gradient {
		mean[k] += r.Mean * (g - mean[k])
		square[k] += r.Square * (g*g - square[k])
		weights[k] -= r.Step * mean[k] / (float32(math.Sqrt(float64(square[k]*r.Unbias))) + r.Epsilon)
	}
}

type adamArgs struct {
	weights, mean, square, gradient *float32
	rates                           *AdamRates
	vectors                         int
}
