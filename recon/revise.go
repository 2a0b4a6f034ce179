package recon

import (
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/state"
)

// revisions are the problems made from an original, by their symbols and corrections.
type revisions struct {
	sync.Mutex
	made map[string]*Problem
}

// revised returns the original problem with some corrections, and an alphabet that
// has the symbols too. Equal arguments give the same problem.
func (p *Problem) revised(symbols []string, corrections []Correction) (*Problem, error) {
	original, cache := p.shared.original, &p.shared.revisions
	alphabet := original.corpus.Alphabet.Extend(symbols)
	added := alphabet.Form(corpus.Identity(alphabet.Len())[original.corpus.Alphabet.Len():])
	if len(added) == 0 && len(corrections) == 0 {
		return original, nil
	}
	key := fmt.Sprintf("%q %q", added, corrections)
	cache.Lock()
	defer cache.Unlock()
	if q := cache.made[key]; q != nil {
		return q, nil
	}
	table, err := original.correctTable(corrections)
	if err != nil {
		return nil, err
	}
	q := new(*original)
	q.Table, q.corpus = table, original.revisedCorpus(table, alphabet, corrections)
	if cache.made == nil {
		cache.made = map[string]*Problem{}
	}
	cache.made[key] = q
	return q, nil
}

func (p *Problem) revisedCorpus(table *dataset.Table, alphabet *model.Alphabet, corrections []Correction) *corpus.Corpus {
	c := new(*p.corpus)
	c.SetAlphabet(alphabet)
	c.Sets = slices.Clone(c.Sets)
	for _, correction := range corrections {
		switch correction.Kind {
		case Rename:
			pair := c.Word(dataset.Form{correction.From, correction.To}, p.firstRoot(p.corpus, p.recipe))
			c.Rename(corpus.Renaming{From: pair[0], To: pair[1]})
			continue
		case Move:
			c.Sets[p.setByID[correction.To]] = c.Trace(table.Sets[p.setByID[correction.To]])
		}
		c.Sets[p.setByID[correction.ID]] = c.Trace(table.Sets[p.setByID[correction.ID]])
	}
	return c
}

// revise returns the latest iteration as it stands under the guidance, whose
// corrections have been checked. A merger cannot be unmixed, so after one is undone
// the forms and models are those of the last iteration before it.
func revise(history []*Iteration, g guidance) (*Problem, *state.State) {
	latest, wanted := history[len(history)-1], renamings(g.corrections)
	base := latest
	for _, it := range slices.Backward(history) {
		base = it
		if had := renamings(it.corrections); len(had) <= len(wanted) && slices.Equal(had, wanted[:len(had)]) {
			break
		}
	}
	symbols := base.state.Corpus.Symbols()
	if base.state.Recipe().Inventory.Widen {
		symbols = append(symbols, g.symbols()...)
	}
	p, err := latest.problem.revised(symbols, g.corrections)
	if err != nil || latest.state.Corpus.Foreign {
		return latest.problem, latest.state
	}
	s := new(*base.state.Revise(p.corpus))
	s.Number, s.Step, s.Plan, s.Metrics = latest.Number, latest.state.Step, latest.state.Plan, latest.state.Metrics
	return p, s
}

// Result returns the latest iteration with the current pins and corrections laid over it.
func (s *Snapshot) Result() *Iteration {
	latest := s.Iterations[len(s.Iterations)-1]
	g := guidance{map[string]dataset.Form{}, s.Corrections}
	maps.Copy(g.pins, latest.pins)
	maps.Copy(g.pins, s.Pins)
	result := *latest
	if !g.matches(latest) {
		overlay := s.overlay(latest, g)
		result.problem, result.state, result.derived = overlay.problem, overlay.state, overlay.derived
	}
	result.pins, result.corrections = g.pins, g.corrections
	return &result
}

func (g guidance) matches(it *Iteration) bool {
	return it != nil && maps.EqualFunc(g.pins, it.pins, slices.Equal) && slices.Equal(g.corrections, it.corrections)
}

func (s *Snapshot) overlay(latest *Iteration, g guidance) *Iteration {
	cache := latest.derived
	cache.mu.Lock()
	defer cache.mu.Unlock()
	if !g.matches(cache.overlay) {
		p, revised := revise(s.Iterations, guidance{corrections: g.corrections})
		cache.overlay = newIteration(p, revised, g.pins, g.corrections)
		if slices.Equal(g.corrections, latest.corrections) {
			cache.overlay.derived.views = cache.views
		}
	}
	return cache.overlay
}
