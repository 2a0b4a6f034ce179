package reflex

import (
	"cmp"
	"slices"

	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/model"
)

// The ranker sees each option as so many numbers: first those that the sisters
// decide, then those that depend on what has been written so far.
const (
	siteFeatures  = 44
	draftFeatures = 12
	features      = siteFeatures + draftFeatures
)

const (
	mostOptions = 12
	// An option needs this share of the sisters' support to be weighed at all.
	leastSupport = 0.004
)

// A choice is the options at one site.
type choice struct {
	options []option
	next    model.Segment // the target's likeliest next segment
}

// An option is one outcome, with the evidence for it.
type option struct {
	outcome  outcome
	bySister []float32 // its probability, going by each sister alone
	features [siteFeatures]float32
}

// A testimony is the tallies that bear on one sister's view of a site.
type testimony struct {
	segment     model.Segment
	own, pooled [contexts]*tally
}

// choices returns the options at every site of a question.
func (t *target) choices(q *question) []choice {
	choices := make([]choice, len(q.views))
	next := gap
	for site := len(choices) - 1; site >= 0; site-- {
		testimonies := make([]testimony, len(q.sisters))
		for k, v := range q.views[site] {
			testimonies[k].segment = v.segment
			for c, e := range t.environments(v) {
				testimonies[k].own[c], testimonies[k].pooled[c] = t.bySister[q.sisters[k]].in(e), t.pooled.in(e)
			}
		}
		options := t.shortlist(q, testimonies)
		choices[site] = choice{options, next}
		vote := t.consult(q, site)
		for k := range options {
			t.describe(&options[k], q, site, testimonies, &vote)
		}
		if likeliest := options[0].outcome; likeliest != nothing {
			next = t.write(nil, likeliest)[0]
		}
	}
	return choices
}

// shortlist returns the outcomes that the sisters support, best first.
func (t *target) shortlist(q *question, testimonies []testimony) (options []option) {
	var support tally
	support.add(nothing, leastSupport)
	for k, testimony := range testimonies {
		weight := (q.weights[k] + 1/float32(len(testimonies))) / 2
		for c := range contexts {
			if testimony.segment == slot && c == alone {
				continue // this would offer every insertion everywhere
			}
			for _, tally := range []*tally{testimony.own[c], testimony.pooled[c]} {
				for _, count := range tally.counts {
					support.add(count.outcome, weight*count.n/(tally.total+1)/contexts)
				}
			}
		}
		if s := testimony.segment; s != slot && s != gap {
			support.add(outcome(s), weight/4)
			// A rare segment may have any reflex that sounds like it.
			t.supportSimilar(&support, s, weight/(1+testimony.pooled[alone].total))
		}
	}
	slices.SortStableFunc(support.counts, func(a, b count) int { return cmp.Or(cmp.Compare(b.n, a.n), cmp.Compare(a.outcome, b.outcome)) })
	for rank, c := range support.counts {
		if c.outcome == nothing || rank < mostOptions && c.n >= leastSupport {
			options = append(options, option{outcome: c.outcome})
		}
	}
	return options
}

// supportSimilar supports the target's segments that sound like s.
func (t *target) supportSimilar(support *tally, s model.Segment, weight float32) {
	const reach = 0.3
	if weight < leastSupport/2 {
		return
	}
	for _, c := range t.phonotactics.tallies.in(environment{afterAny}).counts {
		if d := t.distances[s][c.outcome]; c.n > 0 && d < reach {
			support.add(c.outcome, weight*(reach-d))
		}
	}
}

// resemblance stands in for the probability of an outcome beside a segment
// that has never been counted.
func (t *target) resemblance(s model.Segment, o outcome) float32 {
	switch {
	case s == slot || s == gap:
		return 0.002 + 0.8*indicator(o == nothing)
	case o == nothing:
		return 0.08
	case int(o) >= t.Len():
		return 0.001
	}
	d := t.distances[s][o]
	return 0.001 + 0.4*indicator(d == 0) + 0.15/(1+400*d*d*d)
}

// estimates is how many ways there are to estimate an outcome from one sister.
const estimates = 8

// estimate returns the probability of an outcome in the fullest context, in none,
// in each partial one, and going by any sister that has the same segment.
func (t *target) estimate(testimony *testimony, o outcome) [estimates]float32 {
	own, pooled := &testimony.own, &testimony.pooled
	anySister := pooled[alone].smooth(o, t.resemblance(testimony.segment, o))
	plain := own[alone].smooth(o, anySister)
	left := own[byLeft].smooth(o, own[byLeftClass].smooth(o, plain))
	right := own[byRight].smooth(o, own[byRightClass].smooth(o, plain))
	both := own[byStretch].smooth(o, own[byBoth].smooth(o, (left+right)/2))
	anyLeft := pooled[byLeft].smooth(o, pooled[byLeftClass].smooth(o, anySister))
	anyRight := pooled[byRight].smooth(o, pooled[byRightClass].smooth(o, anySister))
	anyBoth := pooled[byStretch].smooth(o, pooled[byBoth].smooth(o, (anyLeft+anyRight)/2))
	return [estimates]float32{both, plain, left, right, own[byBefore].smooth(o, plain), own[byAfter].smooth(o, plain), anySister, anyBoth}
}

// describe fills in the evidence for an option.
func (t *target) describe(option *option, q *question, site int, testimonies []testimony, vote *vote) {
	o := option.outcome
	var (
		// These are means over the sisters, weighted by closeness unless called even.
		mean, meanLog      [estimates]float32
		evenLog            float32
		copies, evenCopies float32 // of having the outcome itself
		distance           float32 // of the sister's sound from the outcome
		gaps               float32
		agreement          float32 // with the nearest sister
		seen               float32 // log count of the sister's segment
		stretch            float32 // times that the same stretch of a word had this outcome
	)
	option.bySister = make([]float32, len(testimonies))
	even := 1 / float32(len(testimonies))
	for k := range testimonies {
		testimony, w := &testimonies[k], q.weights[k]
		ps := t.estimate(testimony, o)
		for e, p := range ps {
			mean[e] += w * p
			meanLog[e] += w * fastLog(p)
		}
		option.bySister[k] = (ps[0] + ps[1]) / 2
		evenLog += even * fastLog(option.bySister[k])
		s := testimony.segment
		copies += w * indicator(outcome(s) == o)
		evenCopies += even * indicator(outcome(s) == o)
		gaps += w * indicator(s == gap)
		agreement += w * indicator(s == testimonies[0].segment)
		seen += w * fastLog(1+testimony.own[alone].total)
		stretch += w * min(testimony.pooled[byStretch].count(o), 2)
		if s != slot && s != gap && o != nothing && int(o) < t.Len() {
			distance += w * t.distances[s][o]
		}
	}
	f := option.features[:0]
	for e := range estimates {
		f = append(f, log(mean[e]), meanLog[e])
	}
	for k := range vote {
		f = append(f, log((vote[k].count(o)+0.2*mean[0])/(vote[k].total+0.2)), log(0.05+vote[k].total))
	}
	written := t.write(nil, o)
	first := written.At(0)
	f = append(f,
		mean[0], evenLog, log(slices.Max(option.bySister)), log(option.bySister[0]), q.weights[0], log(even),
		copies, evenCopies, distance, gaps, agreement, seen, stretch,
		log(t.phonotactics.frequency(first)), indicator(o == nothing), float32(len(written)),
		indicator(t.kind(first) == phone.Vowel), indicator(t.kind(first) == phone.Tone), indicator(t.classes[first] == breakClass),
		indicator(site%2 == 0), indicator(site <= 1), indicator(site >= len(q.views)-2),
	)
	option.features = [siteFeatures]float32(f)
}
