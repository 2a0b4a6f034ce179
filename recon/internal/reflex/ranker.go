package reflex

import "slices"

const hiddenUnits = 24

// A ranker scores an option from its features, with one hidden layer beside a
// linear term. It is the same for every language and sound, so a few hundred
// words are enough to train it.
type ranker struct {
	// A row for each hidden unit and a last for the linear term: the weights of the
	// features, the bias, and the unit's weight in the score.
	rows [hiddenUnits + 1][features + 2]float32
}

const (
	bias   = features
	output = features + 1
)

// sums are the inputs of the hidden units, and the linear term.
type sums [hiddenUnits + 1]float32

// dot takes vectors whose length is a multiple of four.
func dot(a, b []float32) float32 {
	var s0, s1, s2, s3 float32
	for len(a) >= 4 && len(b) >= 4 {
		s0, s1, s2, s3 = s0+a[0]*b[0], s1+a[1]*b[1], s2+a[2]*b[2], s3+a[3]*b[3]
		a, b = a[4:], b[4:]
	}
	return s0 + s1 + s2 + s3
}

// add adds the part of the sums that is due to the features from first on.
func (r *ranker) add(s *sums, first int, x []float32) {
	for u := range s {
		s[u] += dot(r.rows[u][first:], x)
	}
}

func (r *ranker) score(s *sums) float32 {
	score := s[hiddenUnits]
	for u := range hiddenUnits {
		score += r.rows[u][output] * max(s[u]+r.rows[u][bias], 0)
	}
	return score
}

func softmax(scores []float32) {
	var total float32
	top := slices.Max(scores)
	for k := range scores {
		scores[k] = exp(scores[k] - top)
		total += scores[k]
	}
	for k := range scores {
		scores[k] /= total
	}
}
