package checkpoint

import (
	"bytes"
	"encoding/gob"
	"errors"
	"slices"
	"time"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
	"github.com/urwort/urwort/model/neural"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/decide"
	"github.com/urwort/urwort/recon/internal/learn"
	"github.com/urwort/urwort/recon/internal/recipe"
	"github.com/urwort/urwort/recon/internal/state"
)

// format1 is an iteration as the first release saved it, always of a flat family.
type format1 struct {
	Alphabet []string // the boundary first
	Number   int
	LogJoint float64
	Changed  float64
	Loss     []float64
	Elapsed  time.Duration
	Note     string
	Step     step1
	Plan     []step1
	Pins     map[string]dataset.Form
	Draws    []draw1
	Learned  struct {
		Counts          [][][]classical.Count
		Smoothing       float64
		Tilt            []float32
		Pinned, Samples []model.Word
		Networks        []*neural.Model
	}
}

type step1 struct {
	Stage                     string
	Fit, Final                bool
	Smoothing, Matching       float64
	Epochs, BatchSize, Sweeps int
	Power, Blend, Memory      float64
}

type draw1 struct {
	From, Sample, Form   model.Word
	Visited              []model.Word
	Confidence, LogJoint float32
	Weighed              int32
	Candidates           []struct {
		Word               model.Word
		Score, Probability float32
	}
}

func decodeFormat1(data []byte, run Run) (Header, *state.State, error) {
	var stored format1
	if err := gob.NewDecoder(bytes.NewReader(data)).Decode(&stored); err != nil {
		return Header{}, nil, malformed(err)
	}
	header := Header{Symbols: stored.Alphabet[min(1, len(stored.Alphabet)):], Pins: stored.Pins, Elapsed: stored.Elapsed}
	s, err := run.Begin(header)
	if err != nil {
		return Header{}, nil, err
	}
	if len(stored.Draws) != len(s.Corpus.Sets) || !s.Corpus.Family.Flat() {
		return Header{}, nil, errors.New("the iteration was trained on other data")
	}
	s.Number, s.Step = stored.Number, stored.Step.step()
	s.Metrics = state.Metrics{LogJoint: stored.LogJoint, Changed: stored.Changed, Loss: stored.Loss, Note: stored.Note}
	for _, step := range stored.Plan {
		s.Plan = append(s.Plan, step.step())
	}
	for _, d := range stored.Draws {
		s.Draws = append(s.Draws, d.draw())
	}
	old, l := stored.Learned, &s.Learned
	*l = state.Untrained(s.Corpus, run.Format1, run.FirstRoot(s.Corpus, run.Format1), run.Cache)
	l.Local = learn.FromCounts(learn.Named(run.Format1.Learner), old.Counts)
	l.Smoothing, l.Tilt, l.Known, l.Words = old.Smoothing, old.Tilt, old.Pinned, old.Samples
	if old.Networks != nil {
		l.Network = learn.Networks(old.Networks)
	}
	if err := checkWords(s); err != nil {
		return Header{}, nil, malformed(err)
	}
	return header, s, nil
}

func (s step1) step() recipe.Step {
	return recipe.Step{
		Stage: recipe.Stage(s.Stage), Fit: s.Fit, Final: s.Final,
		Smoothing: s.Smoothing, Matching: s.Matching, Epochs: s.Epochs, BatchSize: s.BatchSize,
		Sweeps: s.Sweeps, Power: s.Power, Blend: s.Blend, Memory: s.Memory,
	}
}

func (old draw1) draw() state.Draw {
	d := state.Draw{
		From: old.From, Forms: []model.Word{old.Sample}, Form: old.Form,
		Confidence: old.Confidence, LogJoint: old.LogJoint, Weighed: old.Weighed,
	}
	if old.Visited == nil {
		old.Visited = d.Forms
	}
	for _, x := range old.Visited {
		d.Visited = append(d.Visited, corpus.Sample{Forms: []model.Word{x}})
	}
	for _, c := range old.Candidates {
		d.Candidates = append(d.Candidates, decide.Candidate(c))
	}
	return d
}

// checkWords fails if a state has a word that could not be spelled.
func checkWords(s *state.State) error {
	words := slices.Concat(s.Learned.Known, s.Learned.Words)
	for _, d := range s.Draws {
		words = append(words, d.From, d.Form)
		words = append(words, d.Forms...)
		for _, sample := range d.Visited {
			words = append(words, sample.Forms...)
		}
		for _, c := range d.Candidates {
			words = append(words, c.Word)
		}
	}
	unknown := func(segment model.Segment) bool { return int(segment) >= s.Corpus.Alphabet.Len() }
	for _, word := range words {
		if slices.ContainsFunc(word, unknown) {
			return errors.New("it has a word outside its alphabet")
		}
	}
	return nil
}
