package state

import (
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/decide"
)

// Revise returns the state as it would stand in a corrected corpus, whose alphabet
// and renamings begin with those of its own. A set whose words have changed keeps
// only its root's form, and teaches nothing until it is sampled again.
func (s *State) Revise(c *corpus.Corpus) *State {
	if c == s.Corpus {
		return s
	}
	r := *s
	r.Corpus, r.Draws = c, slices.Clone(s.Draws)
	r.Learned.Corpus, r.Learned.Samples = c, slices.Clone(s.Learned.Samples)
	r.Learned.SetRoot(s.Learned.Inventory.Root)
	for set := range c.Sets {
		if !c.Sets[set].Same(&s.Corpus.Sets[set]) {
			r.restart(set)
		}
	}
	for _, renaming := range c.Renamings[len(s.Corpus.Renamings):] {
		r.rename(renaming)
	}
	if c.Alphabet.Len() != s.Corpus.Alphabet.Len() {
		r.Learned.Network = nil // it has no place for the new segments
	}
	return &r
}

func (s *State) restart(set int) {
	old, forms := s.Draws[set], s.firstForms(set)
	s.Draws[set] = Draw{Forms: forms, Form: forms[0]}
	if old.Form != nil && forms[0] != nil {
		old.Forms, old.Visited, old.Sure = slices.Concat(old.Forms[:1], forms[1:]), nil, nil
		s.Draws[set] = old
	}
	if s.Learned.Samples != nil {
		s.Learned.Samples[set] = nil
	}
}

// rename gives a proto-segment another symbol at every ancestor.
func (s *State) rename(renaming corpus.Renaming) {
	names := corpus.Identity(s.Corpus.Alphabet.Len())
	names[renaming.From] = renaming.To
	one := func(w model.Word) model.Word { return corpus.Relabel(w, names) }
	many := func(words []model.Word) []model.Word { return each(words, one) }
	samples := func(samples []corpus.Sample) []corpus.Sample {
		return each(samples, func(s corpus.Sample) corpus.Sample { return corpus.Sample{Forms: many(s.Forms), Paths: s.Paths} })
	}
	for set := range s.Draws {
		d := &s.Draws[set]
		d.From, d.Form, d.Forms, d.Visited = one(d.From), one(d.Form), many(d.Forms), samples(d.Visited)
		d.Candidates = decide.Respell(d.Candidates, one)
	}
	l := &s.Learned
	l.Samples, l.Words = each(l.Samples, samples), many(l.Words)
	l.SetRoot(corpus.Segments(one(l.Inventory.Root), model.Word{renaming.To}))
}

func each[T any](items []T, change func(T) T) []T {
	changed := slices.Clone(items)
	for i, item := range items {
		changed[i] = change(item)
	}
	return changed
}

// SetRoot changes the segments that the root may have. Bigrams that remain keep their tilt.
func (l *Learned) SetRoot(root []model.Segment) {
	old := l.Inventory
	l.Inventory = l.Cache.Inventory(l.Corpus, l.Recipe, root)
	if l.Tilt == nil || slices.Equal(old.Root, root) {
		return
	}
	width, oldWidth := len(root)+1, len(old.Root)+1
	tilt := make([]float32, width*width)
	for i, a := range l.Inventory.Segments[:width] {
		for j, b := range l.Inventory.Segments[:width] {
			if (i == 0 || old.AtRoot(a)) && (j == 0 || old.AtRoot(b)) {
				tilt[i*width+j] = l.Tilt[int(old.Places[a])*oldWidth+int(old.Places[b])]
			}
		}
	}
	l.Tilt = tilt
}
