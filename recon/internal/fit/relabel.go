package fit

import (
	"context"
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/learn"
	"github.com/urwort/urwort/recon/internal/lexicon"
	"github.com/urwort/urwort/recon/internal/recipe"
	"github.com/urwort/urwort/recon/internal/state"
)

// relabel makes moves over the whole lexicon, on where each set's sampler stands.
// The lesson then has that one sample of each, and the root only the segments that it needs.
func relabel(ctx context.Context, lesson *learn.Lesson, next *state.State) error {
	l, c := &next.Learned, next.Corpus
	config := lexicon.Config{Corpus: c, Recipe: l.Recipe, Pinned: lesson.Pinned, Names: l.Cache.Names(c, l.Recipe, next.Pins)}
	config.Last = !recipe.Relabels(next.Plan)
	for set, samples := range lesson.Samples {
		config.Samples = append(config.Samples, state.Standing(samples, next.Draws[set].From))
	}
	words := lexicon.New(config)
	words.Improve(ctx)
	if root := words.Inventory(); len(root) > 0 {
		l.SetRoot(corpus.Segments(root, c.Given))
		lesson.Inventory = l.Inventory
	}
	for set := range next.Draws {
		sample := words.Sample(set)
		if sample.Paths == nil {
			continue
		}
		sample.Forms = confine(next, set, sample.Forms)
		lesson.Samples[set], lesson.Forms[set] = []corpus.Sample{sample}, slices.Clone(sample.Forms)
		next.Draws[set].From, next.Draws[set].Forms = sample.Forms[0], lesson.Forms[set]
	}
	return ctx.Err()
}

// confine returns a set's forms with only the segments that the inventory allows.
func confine(s *state.State, set int, forms []model.Word) []model.Word {
	v, confined := s.Learned.Inventory, slices.Clone(forms)
	confined[0] = v.Respell(forms[0])
	for ancestor := 1; ancestor < len(forms); ancestor++ {
		if pin := s.InnerPin(set, ancestor); len(pin) == len(forms[ancestor]) {
			confined[ancestor] = pin
		} else if slices.ContainsFunc(forms[ancestor], func(s model.Segment) bool { return v.Places[s] == 0 }) {
			confined[ancestor] = v.Phonetics().Nearest(forms[ancestor])
		}
	}
	return confined
}
