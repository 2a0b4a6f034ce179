package recon

import "fmt"

// PriorSummary says which prior a run uses, in words for its users.
type PriorSummary struct {
	Label      string // a few words, such as "6-gram of 3488 words"
	Caution    string // a sentence on how far to trust it; empty for a large word list
	Confidence string // a sentence on what a word's confidence can and cannot tell
}

// PriorSummary describes the prior.
func (p *Problem) PriorSummary() PriorSummary {
	const smallList = 500
	prior := p.recipe.Prior
	summary := PriorSummary{
		Confidence: "With no word list, confidence says how far the daughters agree on a form. It ranks the words, but is no chance of being right: it cannot see what they all lost, or a sound that a linguist would write otherwise.",
	}
	switch {
	case len(p.Prior) > 0:
		summary.Label = fmt.Sprintf("%d-gram of %d words", prior.Order, len(p.Prior))
		summary.Confidence = "Confidence is the model's estimate of the chance that a form is exactly right."
		if p.PriorName != "" {
			summary.Label += " (" + p.PriorName + ")"
		}
		if len(p.Prior) < smallList {
			summary.Caution = "The word list is small, and the prior carries much of the result: a longer list will help."
		}
	case prior.Trust(len(p.Pins)) > 0:
		summary.Label = fmt.Sprintf("%d-gram of the %d pins", prior.Order, len(p.Pins))
		summary.Caution = "The pins are the only known proto-language words, and the prior carries much of the result: more pins, or --prior, will help."
	default:
		summary.Label = "no word list: derived from the daughters"
		summary.Caution = "With no list of proto-language words, what every daughter lost or changed cannot be restored. Even a few --pins help; so do --inventory and --prior."
	}
	return summary
}

// Inventory returns the segments that a reconstruction may contain at the start of the run.
func (p *Problem) Inventory() []string {
	original := p.shared.original
	return original.corpus.Alphabet.Form(original.firstRoot(original.corpus, p.recipe))
}
