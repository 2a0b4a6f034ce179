// Package compare sorts the words of each meaning into cognate sets.
//
// A first pass scores every pair of words by how alike they sound, and tests each
// pair of languages against chance. Each later round learns sound correspondences
// from the sets so far and scores the words again by them. Every pass ends by
// turning scores into probabilities and clustering each meaning.
package compare

import (
	"context"
	"runtime"
	"sync"

	"github.com/urwort/urwort/internal/parallel"
)

// rounds is how often correspondences are learned. A third round gains nothing.
const rounds = 2

// A Word is a whole word or one morpheme. Languages and meanings are numbered from 0.
type Word struct {
	Language, Meaning int
	Segments          []string // at least one

	// Whole is the same for the morphemes of one word, which never share a set
	// unless they are Known to.
	Whole int
	// Known is the same positive number for words that the user put in one set,
	// and 0 for a word that is to be judged.
	Known int
}

// A Verdict places one word.
type Verdict struct {
	// Set is the index of a word of the same set: the same for all of them, and a
	// Known one if there is any.
	Set int
	// Confidence is the probability that the word is cognate with most of its
	// set or, if it is alone, with no other word.
	Confidence float64
}

// A Result is what Sets found.
type Result struct {
	Verdicts []Verdict // by word
	// Families has, by language, a number that it shares with the languages that
	// it resembles beyond chance, directly or through others.
	Families []int
}

// Options are the settings of Sets. Threads never change the result.
type Options struct {
	Seed     uint64
	Threads  int                // 0 for all cores
	Progress func(done float64) // from 0 to 1, one call at a time; may be nil
}

// Sets judges the words. Its errors are ErrTooLarge's or the context's.
func Sets(ctx context.Context, words []Word, opts Options) (*Result, error) {
	s, err := newSearch(words, opts)
	if err != nil {
		return nil, err
	}
	if err := s.firstPass(ctx, soundOdds); err != nil {
		return nil, err
	}
	for range rounds {
		if err := s.round(ctx, correspondenceOdds); err != nil {
			return nil, err
		}
	}
	return &Result{Verdicts: s.verdicts, Families: s.families}, nil
}

// A search is the state of Sets between its passes.
type search struct {
	*lexicon
	opts    Options
	workers []worker

	pairs    []pair // indexed by lexicon.pair
	phonetic *soundModel
	family   [folds]*soundModel // each learned without one fold of the meanings
	rates    *rates             // nil during the first pass
	families []int
	verdicts []Verdict

	mu   sync.Mutex // guards done and the calls of Progress
	done float64    // in passes over the pairs of languages
}

// A pair is what is known of two words of one meaning.
type pair struct {
	score       float32 // of their best alignment, per segment
	belief      float32 // how far they count as cognate when learning
	firstBelief float32 // the belief after the first pass
}

// A worker is one thread's scratch space.
type worker struct {
	aligner aligner
	model   pairModel
	matches []match
	linkage linkage
}

func newSearch(words []Word, opts Options) (*search, error) {
	lex, err := newLexicon(words)
	if err != nil {
		return nil, err
	}
	if opts.Threads < 1 {
		opts.Threads = runtime.GOMAXPROCS(0)
	}
	s := &search{
		lexicon: lex, opts: opts, workers: make([]worker, opts.Threads),
		pairs: make([]pair, lex.pairCount), phonetic: phoneticModel(lex), verdicts: make([]Verdict, len(words)),
	}
	for fold := range s.family {
		s.family[fold] = s.phonetic
	}
	return s, nil
}

func (s *search) firstPass(ctx context.Context, odds coefficients) error {
	related := make([]bool, len(s.languages)*len(s.languages))
	err := s.forLanguagePairs(ctx, func(w *worker, a, b int) {
		for _, m := range w.matches {
			s.pairs[m.pair].score = w.aligner.score(s.phonetic, m.x, m.y)
		}
		related[a*len(s.languages)+b] = a != b && s.beyondChance(w, a, b, odds)
	})
	if err != nil {
		return err
	}
	s.families = connect(len(s.languages), related)
	if err := s.cluster(ctx, odds); err != nil {
		return err
	}
	s.rates = s.measureRates()
	return nil
}

func (s *search) round(ctx context.Context, odds coefficients) error {
	if err := s.learnFamily(ctx); err != nil {
		return err
	}
	if err := s.forLanguagePairs(ctx, s.scoreByCorrespondences); err != nil {
		return err
	}
	return s.cluster(ctx, s.adapt(odds))
}

// forLanguagePairs calls do for each a <= b, with the worker's matches set to theirs.
func (s *search) forLanguagePairs(ctx context.Context, do func(w *worker, a, b int)) error {
	n := len(s.languages)
	return parallel.For(ctx, len(s.workers), n, func(thread, a int) {
		w := &s.workers[thread]
		for b := a; b < n && ctx.Err() == nil; b++ {
			w.matches = s.appendMatches(w.matches[:0], a, b)
			if len(w.matches) > 0 {
				do(w, a, b)
			}
		}
		s.advance(float64(n-a) / float64(n*(n+1)/2))
	})
}

func (s *search) advance(passes float64) {
	if s.opts.Progress == nil {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.done += passes
	s.opts.Progress(min(1, s.done/(1+rounds)))
}
