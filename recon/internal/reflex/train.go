package reflex

import (
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
)

// A lesson is the options at one site, and which was right.
type lesson struct {
	options [][features]float32
	right   int
}

// teach appends the lessons of an example, as it looks when left out of the counts.
func (t *target) teach(lessons []lesson, e example) []lesson {
	t.count(e, -1)
	defer t.count(e, 1)
	d := newDraft(e.question)
	for site, c := range t.choices(e.question) {
		right := slices.IndexFunc(c.options, func(o option) bool { return o.outcome == e.answer[site] })
		var bySister []float32
		if right >= 0 {
			bySister = c.options[right].bySister
		}
		if right >= 0 && len(c.options) > 1 {
			l, h := lesson{make([][features]float32, len(c.options)), right}, t.phonotactics.after(d.word)
			for k := range c.options {
				following := t.follow(&d, h, &c, &c.options[k])
				copy(l.options[k][:], c.options[k].features[:])
				copy(l.options[k][siteFeatures:], following[:])
			}
			lessons = append(lessons, l)
		}
		d = t.extend(d, site, e.answer[site], bySister)
	}
	return lessons
}

// differentiate adds the gradient of a lesson's log loss to g.
func (r *ranker) differentiate(g *ranker, l lesson) {
	var (
		all  [mostOptions + 1]sums
		room [mostOptions + 1]float32
	)
	shares := room[:len(l.options)]
	for k := range l.options {
		r.add(&all[k], 0, l.options[k][:])
		shares[k] = r.score(&all[k])
	}
	softmax(shares)
	shares[l.right]--
	for k, slope := range shares {
		if slope*slope < 1e-5 { // most options are plainly wrong, and teach nothing
			continue
		}
		for u, sum := range all[k] {
			row, step := &g.rows[u], slope
			if u < hiddenUnits {
				active := sum + r.rows[u][bias]
				if active <= 0 {
					continue
				}
				step *= r.rows[u][output]
				row[output] += slope * active
				row[bias] += step
			}
			for f, x := range &l.options[k] {
				row[f] += step * x
			}
		}
	}
}

const (
	epochs       = 5
	batchSize    = 32
	learningRate = 0.006
	weightDecay  = 0.05
)

// train fits a ranker by Adam, with a rate that falls to zero. It standardises
// the lessons' features in place.
func train(lessons []lesson, random *rand.Rand) *ranker {
	centre, scale := standardise(lessons)
	var (
		r         ranker
		optimiser adam
	)
	for u := range hiddenUnits {
		for f := range output {
			r.rows[u][f] = float32(random.NormFloat64() / math.Sqrt(features))
		}
	}
	// Untaught, it goes by the sisters' mean estimate.
	r.rows[hiddenUnits][0] = 1 / scale[0]
	steps := epochs * ((len(lessons) + batchSize - 1) / batchSize)
	for range epochs {
		random.Shuffle(len(lessons), func(i, j int) { lessons[i], lessons[j] = lessons[j], lessons[i] })
		for batch := range slices.Chunk(lessons, batchSize) {
			runtime.Gosched() // keep the explorer answering keys
			var gradient ranker
			for _, l := range batch {
				r.differentiate(&gradient, l)
			}
			optimiser.step(&r, &gradient, learningRate*(1-float32(optimiser.steps)/float32(steps)))
		}
	}
	for u := range r.rows {
		for f := range features {
			r.rows[u][f] *= scale[f]
			r.rows[u][bias] -= r.rows[u][f] * centre[f]
		}
	}
	return &r
}

// adam is the state of the optimiser.
type adam struct {
	mean, square ranker
	steps        int
}

func (a *adam) step(r, gradient *ranker, rate float32) {
	const beta1, beta2, epsilon = 0.9, 0.99, 1e-12
	a.steps++
	unbias := float32(math.Sqrt(1-math.Pow(beta2, float64(a.steps))) / (1 - math.Pow(beta1, float64(a.steps))))
	for u := range r.rows {
		mean, square, weights := &a.mean.rows[u], &a.square.rows[u], &r.rows[u]
		for f, g := range &gradient.rows[u] {
			mean[f] += (1 - beta1) * (g - mean[f])
			square[f] += (1 - beta2) * (g*g + epsilon - square[f])
			weights[f] -= rate * (unbias*mean[f]/float32(math.Sqrt(float64(square[f]))) + weightDecay*weights[f])
		}
	}
}

// standardise replaces each feature x with (x - centre)·scale.
func standardise(lessons []lesson) (centre, scale [features]float32) {
	var sum, squares [features]float64
	n := 1e-9
	for _, l := range lessons {
		for k := range l.options {
			n++
			for f, x := range &l.options[k] {
				sum[f] += float64(x)
				squares[f] += float64(x * x)
			}
		}
	}
	for f := range features {
		centre[f] = float32(sum[f] / n)
		scale[f] = float32(1 / math.Sqrt(max(squares[f]/n-sum[f]*sum[f]/(n*n), 0.02)))
	}
	for _, l := range lessons {
		for k := range l.options {
			for f := range features {
				l.options[k][f] = (l.options[k][f] - centre[f]) * scale[f]
			}
		}
	}
	return centre, scale
}
