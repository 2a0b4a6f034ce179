package compare

import (
	"context"
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/laws"
)

// evidence is an iteration's words, aligned and grouped by correspondence.
type evidence struct {
	languages       int
	confidence      []float64            // by set
	alignments      [][]*recon.Alignment // by set, then language
	correspondences []laws.Correspondence
}

func gather(ctx context.Context, it *recon.Iteration) (*evidence, error) {
	alignments, err := it.Align(ctx)
	if err != nil {
		return nil, err
	}
	e := &evidence{languages: len(it.Problem().Table.Languages), confidence: make([]float64, len(alignments)), alignments: alignments}
	var sets []laws.Cognates
	for set, byLanguage := range alignments {
		found := it.Reconstruction(set)
		e.confidence[set] = found.Confidence
		cognates := laws.Cognates{Set: set, Proto: found.Form}
		for language, a := range byLanguage {
			if a != nil {
				cognates.Words = append(cognates.Words, laws.Word{Language: language, Form: a.Reflex, Steps: stemSteps(a), Doubtful: doubtful(a)})
			}
		}
		if len(cognates.Words) > 1 || found.Pinned { // a lone word can only agree with its own reconstruction
			sets = append(sets, cognates)
		}
	}
	e.correspondences, err = laws.Correspond(ctx, sets)
	return e, err
}

// doubtful reports whether a word more likely than not does not descend from its set's form.
func doubtful(a *recon.Alignment) bool { return a.Doubt > 0.5 }

func stemSteps(a *recon.Alignment) []model.Step {
	if a.Prefix+a.Suffix == 0 {
		return a.Steps
	}
	return slices.DeleteFunc(slices.Clone(a.Steps), func(step model.Step) bool {
		return step.Op == model.Insert && (step.Col < a.Prefix || step.Col >= len(a.Reflex)-a.Suffix)
	})
}
