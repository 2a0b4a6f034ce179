package recon

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/prior"
)

// PriorSummary says which prior a run uses, in words for its users.
type PriorSummary struct {
	Label      string // a few words, such as "6-gram of 3488 words"
	Caution    string // a sentence on how far to trust it; empty for a large word list
	Confidence string
}

// PriorSummary describes the prior.
func (p *Problem) PriorSummary() PriorSummary {
	const smallList = 500
	switch {
	case !p.listed:
		return PriorSummary{
			Label:   "no word list: derived from the daughters",
			Caution: "With no list of proto-language words, what every daughter lost or changed cannot be restored, so expect forms close to the daughters' and several times the error. Give --prior, or a few dozen --pins.",
		}
	case len(p.Prior) == 0:
		return PriorSummary{
			Label:   fmt.Sprintf("%d-gram of the %d pins", p.priorOrder(), len(p.Pins)),
			Caution: "The pins are the only known proto-language words, and the prior carries much of the result: more pins, or --prior, will help.",
		}
	}
	summary := PriorSummary{Label: fmt.Sprintf("%d-gram of %d words", p.priorOrder(), len(p.Prior))}
	if p.PriorName != "" {
		summary.Label += " (" + p.PriorName + ")"
	}
	if len(p.Prior) < smallList {
		summary.Caution = "The word list is small, and the prior carries much of the result: a longer list will help."
	}
	return summary
}

const (
	listedOrder   = 6
	unlistedOrder = 2
	pinsForAList  = 20
	mostInventory = 400 // the sampler's tables grow with its square
)

func (p *Problem) priorOrder() int {
	switch {
	case p.Settings.Preset == PresetPaper:
		return cmp.Or(p.Settings.PriorOrder, 2)
	case p.listed:
		return cmp.Or(p.Settings.PriorOrder, listedOrder)
	}
	return cmp.Or(p.Settings.PriorOrder, unlistedOrder)
}

// preparePrior decides where the prior comes from and what the inventory is.
func (p *Problem) preparePrior() {
	p.priors = new(priorCache)
	p.listed = len(p.Prior) > 0 || len(p.Pins) >= pinsForAList
	weight := make([]float64, p.alphabet.Len())
	if !p.listed || p.Settings.Preset == PresetPaper {
		for _, segments := range p.outputs {
			for _, s := range segments {
				weight[s] += 1 / float64(len(p.outputs))
			}
		}
	}
	known := slices.Clone(p.priorWords)
	for pin := range maps.Values(p.Pins) {
		known = append(known, p.word(pin, nil))
	}
	for _, s := range slices.Concat(known...) {
		weight[s] += 2
	}
	for s, w := range weight {
		if w > 0 {
			p.inventory = append(p.inventory, model.Segment(s))
		}
	}
	slices.SortStableFunc(p.inventory, func(a, b model.Segment) int { return cmp.Compare(weight[b], weight[a]) })
	p.inventory = distinctSegments(p.inventory[:min(len(p.inventory), mostInventory)])
	p.places = make([]int32, p.alphabet.Len())
	for i, s := range p.inventory {
		p.places[s] = int32(i + 1)
	}
}

// updatePrior is the prior's part of an M-step.
func (t *trainer) updatePrior(it *Iteration) {
	it.learned.Pinned = nil
	for set, d := range it.draws {
		if it.pin(set) != nil {
			it.learned.Pinned = append(it.learned.Pinned, d.From)
		}
	}
	switch {
	case t.Settings.Preset == PresetPaper:
	case t.listed:
		it.learned.Tilt = t.matchPrior(it)
	default:
		width := len(t.inventory) + 1
		it.learned.Tilt = slices.Repeat([]float32{-float32(segmentCost)}, width*width)
		it.learned.Samples = make([]model.Word, len(it.draws))
		for set, d := range it.draws {
			it.learned.Samples[set] = d.From
		}
	}
}

// A priorCache holds the last prior that did not depend on the samples.
type priorCache struct {
	sync.Mutex
	pinned []model.Word
	model  *prior.NGram
}

func (it *Iteration) priorFor(fold int) *prior.NGram {
	p, pinned := it.problem, it.learned.Pinned
	if it.learned.Samples != nil {
		words := slices.Clone(pinned)
		for set, sample := range it.learned.Samples {
			if fold == everySet || p.fold(set) != fold {
				words = append(words, sample)
			}
		}
		return p.estimatePrior(words)
	}
	p.priors.Lock()
	defer p.priors.Unlock()
	if p.priors.model == nil || !slices.EqualFunc(p.priors.pinned, pinned, slices.Equal) {
		words := p.priorWords
		if !p.listed {
			words = present(slices.Concat(p.reflexes...))
		}
		p.priors.pinned, p.priors.model = pinned, p.estimatePrior(slices.Concat(words, pinned))
	}
	return p.priors.model
}

func (p *Problem) estimatePrior(words []model.Word) *prior.NGram {
	config := prior.Config{Order: p.priorOrder(), Segments: p.alphabet.Len(), Inventory: p.inventory}
	if p.Settings.Preset == PresetBest && p.Settings.has(features) {
		config.Class = make([]uint8, len(p.sounds))
		for s := 1; s < len(p.sounds); s++ {
			config.Class[s] = 1 + uint8(p.sounds[s].Group())
		}
	}
	return prior.Estimate(words, config)
}
