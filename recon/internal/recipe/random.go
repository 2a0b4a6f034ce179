package recipe

import "math/rand/v2"

// Random returns the stream for one set in one iteration. Streams depend on
// nothing else, which makes results the same at any number of threads.
func (r *Recipe) Random(iteration, set int) *rand.Rand {
	place := mix(uint64(iteration)<<32 + uint64(set) + 1)
	return rand.New(rand.NewPCG(mix(r.Seed+place), place))
}

// mix is SplitMix64's finaliser. PCG streams with near seeds start alike.
func mix(z uint64) uint64 {
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}
