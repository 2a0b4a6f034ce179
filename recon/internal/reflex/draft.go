package reflex

import (
	"math"
	"slices"

	"github.com/urwort/urwort/model"
)

// A draft is the start of a word, written as far as some site.
type draft struct {
	word        model.Word
	probability float32
	trust       [mostSisters]float32 // in each sister, going by how well it foretold the word so far
	surprise    float32              // of the last column's outcome
	skipped     float32              // columns since the last segment
}

func newDraft(q *question) draft {
	d := draft{probability: 1}
	copy(d.trust[:], q.weights)
	return d
}

// extend returns the draft after an outcome at a site. bySister is nil if the
// outcome was not among the options.
func (t *target) extend(d draft, site int, o outcome, bySister []float32) draft {
	d.word = t.write(slices.Clip(d.word), o)
	if o != nothing {
		d.skipped = 0
	} else if site%2 == 1 {
		d.skipped++
	}
	var total float32
	for k, p := range bySister {
		d.trust[k] *= p + 0.05
		total += d.trust[k]
	}
	for k := range bySister {
		d.trust[k] /= total
	}
	if site%2 == 1 {
		d.surprise = -log(max(total, 0.05))
	}
	return d
}

// follow returns the evidence for an option that depends on the draft, whose history is h.
func (t *target) follow(d *draft, h history, c *choice, option *option) [draftFeatures]float32 {
	var trusted, trustedLog float32
	for k, p := range option.bySister {
		trusted += d.trust[k] * p
		trustedLog += d.trust[k] * fastLog(p)
	}
	var (
		ngram, harmony, shape float32
		room                  [32]model.Segment
	)
	word := t.write(append(room[:0], d.word...), option.outcome)
	for i := len(d.word); i < len(word); i++ {
		n, v, s := t.phonotactics.fit(h, word[i])
		ngram, harmony, shape = ngram+n, harmony+v, shape+s
		h = t.phonotactics.after(word[:i+1])
	}
	nextNgram, nextHarmony, nextShape := t.phonotactics.fit(h, c.next)
	repeats := len(word) > len(d.word) && slices.Contains(d.word, word[len(d.word)])
	return [draftFeatures]float32{
		fastLog(trusted), trustedLog, ngram, harmony, shape, nextNgram, nextHarmony, nextShape,
		indicator(repeats), min(d.skipped, 2), d.surprise, fastLog(float32(1 + len(d.word))),
	}
}

// fastLog is the logarithm to within 0.005, which is all that a feature needs.
func fastLog(x float32) float32 {
	bits := math.Float32bits(x)
	mantissa := math.Float32frombits(bits&(1<<23-1) | 127<<23)
	return math.Ln2 * (float32(int32(bits>>23)-128) + (-0.34484843*mantissa+2.02466578)*mantissa - 0.67487759)
}
