package recon

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/prior"
)

// PriorSummary says which prior a run uses, in words for its users.
type PriorSummary struct {
	Label   string // a few words, such as "6-gram of 3488 words"
	Caution string // a sentence on how far to trust it; empty for a large word list
}

// PriorSummary describes the prior.
func (p *Problem) PriorSummary() PriorSummary {
	if len(p.Prior) == 0 {
		return PriorSummary{"no word list: derived from the daughters",
			"Without a list of proto-language words, whatever every daughter lost or changed cannot be restored, so expect forms close to the daughters'. Pins and --prior help most."}
	}
	summary := PriorSummary{Label: fmt.Sprintf("%d-gram of %d words", p.priorOrder(), len(p.Prior))}
	if p.PriorName != "" {
		summary.Label += " (" + p.PriorName + ")"
	}
	if len(p.Prior) < 500 {
		summary.Caution = "The word list is small, and the prior carries much of the result: a longer list will help."
	}
	return summary
}

func (p *Problem) priorOrder() int { return cmp.Or(p.Settings.PriorOrder, 2) }

func (p *Problem) preparePrior() {
	words := p.priorWords
	if len(words) == 0 {
		words = slices.DeleteFunc(slices.Concat(p.reflexes...), func(w model.Word) bool { return len(w) == 0 })
	}
	for s := 1; s < p.alphabet.Len(); s++ {
		p.inventory = append(p.inventory, model.Segment(s))
	}
	p.prior = prior.Estimate(words, prior.Config{Order: p.priorOrder(), Segments: p.alphabet.Len(), Inventory: p.inventory})
}
