package state

import (
	"math"
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/prior"
)

// KnownWords returns the word list and the pins.
func (l *Learned) KnownWords() []model.Word { return slices.Concat(l.Corpus.Listed, l.Known) }

// Trust says from 0 to 1 how far the prior can be followed.
func (l *Learned) Trust() float64 {
	return l.Recipe.Prior.Trust(len(l.Corpus.Listed) + len(l.Known))
}

// Power returns the power of the likelihood in the iteration's target.
func (s *State) Power() float64 {
	if trust := s.Learned.Trust(); trust < 1 {
		return 1 - trust*(1-s.Step.Power)
	}
	return s.Step.Power
}

// Tilts returns the weight of each bigram of the root's places.
func (s *State) Tilts() []float32 {
	l := &s.Learned
	width := len(l.Inventory.Root) + 1
	tilts := make([]float32, width*width)
	copy(tilts, l.Tilt)
	for k, w := range tilts {
		tilts[k] = float32(math.Exp(float64(w - l.LengthCost)))
	}
	return tilts
}

// Prior estimates p(x) from the known words and the other folds' samples.
func (l *Learned) Prior(fold int) *prior.NGram {
	if l.Words == nil {
		return l.Cache.fixedPrior(l)
	}
	words := l.KnownWords()
	known := len(words)
	for set, sample := range l.Words {
		if sample != nil && l.sees(fold, set) {
			words = append(words, sample)
		}
	}
	return l.estimatePrior(words, known)
}

// fixedPrior is the prior when no samples inform it. With no word list, the
// daughters' words stand in for them.
func (l *Learned) fixedPrior() *prior.NGram {
	words := l.KnownWords()
	known := len(words)
	if !l.Recipe.Prior.Listed {
		for _, lineage := range l.Corpus.Sets {
			words = append(words, lineage.Reflexes...)
		}
	}
	return l.estimatePrior(words, known)
}

// estimatePrior takes words of which the first are known, and the rest guessed.
func (l *Learned) estimatePrior(words []model.Word, known int) *prior.NGram {
	r := l.Recipe.Prior
	config := prior.Config{Order: r.Order, Segments: l.Corpus.Alphabet.Len(), Inventory: l.Inventory.Root, Smoothing: r.Smoothing}
	if r.Classes {
		config.Class = l.Corpus.Groups()
	}
	if r.GuessOrder > 0 {
		config.Guessed, config.GuessOrder, config.GuessWeight = len(words)-known, r.GuessOrder, 1
		if known > 0 {
			config.GuessWeight = float32(min(r.Samples/float64(known*max(config.Guessed, 1)), 1))
		} else {
			config.Order = r.GuessOrder
		}
	}
	return prior.Estimate(words, config)
}
