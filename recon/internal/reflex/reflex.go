// Package reflex predicts the word that a language lacks from those of its sisters.
//
// The sisters' words are aligned. At each site, a column or a slot between two,
// the table says what the target usually has beside each sister's segment and
// beside the whole pattern. A small network weighs that evidence, and a beam
// search writes the word from left to right.
//
// The network learns from the table itself: each word is predicted from the
// counts of all the others.
package reflex

import (
	"cmp"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
)

// A Predictor is what a table teaches. It is safe for concurrent use.
type Predictor struct {
	alphabet *alphabet
	sets     [][]model.Word // by set, then language
	ranker   *ranker

	mu      sync.Mutex
	targets []*target // those last used, oldest first
}

const (
	// The ranker learns from about this many sites, of at most so many languages.
	lessonSites, lessonLanguages = 24_000, 20

	// Targets are forgotten when together they have more tallies than this, of
	// about 100 bytes each.
	mostTallies = 2_000_000

	// The search keeps this many drafts, and none this much less likely than the best.
	beamWidth, beamDepth = 24, 0.003
)

// Learn studies one or more sets, each with a form, possibly empty, for every
// language. The same sets always give the same predictor.
func Learn(sets [][]dataset.Form) *Predictor {
	var symbols []string
	for _, forms := range sets {
		symbols = append(symbols, slices.Concat(forms...)...)
	}
	p := &Predictor{alphabet: newAlphabet(symbols)}
	for _, forms := range sets {
		p.sets = append(p.sets, p.words(forms))
	}
	random := rand.New(rand.NewPCG(1, 1))
	languages := random.Perm(len(sets[0]))
	languages = languages[:min(len(languages), lessonLanguages)]
	var lessons []lesson
	for _, language := range languages {
		t := p.target(language)
		enough := len(lessons) + lessonSites/len(languages)
		for _, k := range random.Perm(len(t.examples)) {
			if len(lessons) >= enough {
				break
			}
			lessons = t.teach(lessons, t.examples[k])
			runtime.Gosched() // keep the explorer answering keys
		}
	}
	p.ranker = train(lessons, random)
	return p
}

func (p *Predictor) words(forms []dataset.Form) []model.Word {
	words := make([]model.Word, len(forms))
	for language, form := range forms {
		words[language] = p.alphabet.word(form)
	}
	return words
}

func (p *Predictor) target(language int) *target {
	p.mu.Lock()
	defer p.mu.Unlock()
	if k := slices.IndexFunc(p.targets, func(t *target) bool { return t.language == language }); k >= 0 {
		t := p.targets[k]
		p.targets = append(slices.Delete(p.targets, k, k+1), t)
		return t
	}
	t := newTarget(p.alphabet, p.sets, language)
	size := t.size()
	for k, older := range slices.Backward(p.targets) {
		size += older.size()
		if size > mostTallies {
			p.targets = slices.Delete(p.targets, 0, k+1)
			break
		}
	}
	p.targets = append(p.targets, t)
	return t
}

// A Candidate is a form that the missing word may have.
type Candidate struct {
	Form        dataset.Form
	Probability float64
}

// Predict returns the likeliest forms of a language's word, best first, given
// the set's forms in the others. It returns none if they have none.
func (p *Predictor) Predict(forms []dataset.Form, language int) []Candidate {
	t := p.target(language)
	q := t.ask(p.words(forms))
	if q == nil {
		return nil
	}
	beam := []draft{newDraft(q)}
	for site, c := range t.choices(q) {
		beam = p.advance(t, beam, site, &c)
	}
	candidates := make([]Candidate, len(beam))
	for k, d := range beam {
		candidates[k] = Candidate{p.alphabet.Form(d.word), float64(d.probability)}
	}
	return candidates
}

// advance writes one more site, merging the drafts that come to the same word.
func (p *Predictor) advance(t *target, beam []draft, site int, c *choice) (next []draft) {
	bySite, shares := make([]sums, len(c.options)), make([]float32, len(c.options))
	for k := range c.options {
		p.ranker.add(&bySite[k], 0, c.options[k].features[:])
	}
	var best float32
	for _, d := range beam {
		h := t.phonotactics.after(d.word)
		for k, s := range bySite {
			following := t.follow(&d, h, c, &c.options[k])
			p.ranker.add(&s, siteFeatures, following[:])
			shares[k] = p.ranker.score(&s)
		}
		softmax(shares)
		best = max(best, d.probability*slices.Max(shares))
		for k, share := range shares {
			if d.probability*share < beamDepth*best {
				continue
			}
			e := t.extend(d, site, c.options[k].outcome, c.options[k].bySister)
			e.probability *= share
			if same := slices.IndexFunc(next, func(other draft) bool { return slices.Equal(other.word, e.word) }); same >= 0 {
				next[same].probability += e.probability
			} else {
				next = append(next, e)
			}
		}
	}
	slices.SortStableFunc(next, func(a, b draft) int { return cmp.Compare(b.probability, a.probability) })
	return next[:min(len(next), beamWidth)]
}
