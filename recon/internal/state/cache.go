package state

import (
	"slices"
	"sync"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/prior"
	"github.com/urwort/urwort/recon/internal/affix"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/learn"
	"github.com/urwort/urwort/recon/internal/recipe"
)

// A Cache keeps what most of a run's iterations have in common. Each thing is kept
// with all that it depends on, so any iterations may share one. The zero value is ready.
type Cache struct {
	inventory memo[inventoryKey, *corpus.Inventory]
	names     memo[inventoryKey, *corpus.Inventory]
	prior     memo[priorKey, *prior.NGram]
	spelling  memo[*corpus.Corpus, *affix.Phonotactics]
	lists     memo[*corpus.Corpus, map[int]*prior.NGram]
}

// A memo holds the last value made, with its key.
type memo[K comparable, V any] struct {
	mu    sync.Mutex
	key   K
	value V
}

func (m *memo[K, V]) get(key K, build func() V) V {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.key != key {
		m.key, m.value = key, build()
	}
	return m.value
}

type inventoryKey struct {
	corpus *corpus.Corpus
	recipe recipe.Recipe
	root   string
}

type priorKey struct {
	inventory *corpus.Inventory
	known     string
}

// Inventory returns the inventory in which the root has some segments.
func (c *Cache) Inventory(of *corpus.Corpus, r *recipe.Recipe, root []model.Segment) *corpus.Inventory {
	return c.inventory.get(inventoryKey{of, *r, model.Word(root).Key()}, func() *corpus.Inventory { return of.NewInventory(root, r) })
}

// Names returns the inventory of every segment that the root might be given.
func (c *Cache) Names(of *corpus.Corpus, r *recipe.Recipe, pins []model.Word) *corpus.Inventory {
	return c.names.get(inventoryKey{of, *r, model.Word(corpus.Segments(pins...)).Key()}, func() *corpus.Inventory {
		root := of.FirstRoot(r, pins)
		if r.Inventory.NumberTones && of.Tonal(r.Edits.TonalShare) {
			root = corpus.Segments(root, of.ToneNumbers())
		}
		return of.NewInventory(root, r)
	})
}

func (c *Cache) fixedPrior(l *Learned) *prior.NGram {
	var known model.Word
	for _, word := range l.Known {
		known = append(append(known, word...), model.Boundary)
	}
	return c.prior.get(priorKey{l.Inventory, known.Key()}, l.fixedPrior)
}

func (c *Cache) phonotactics(of *corpus.Corpus) *affix.Phonotactics {
	return c.spelling.get(of, func() *affix.Phonotactics { return affix.NewPhonotactics(of) })
}

// innerLists weighs an inner node's form by how much likelier it is under the
// node's word list than its segments are on their own.
func (c *Cache) innerLists(g *learn.Ground) func(node int, x model.Word) float64 {
	if len(g.Corpus.Lists) == 0 {
		return nil
	}
	const order = 3
	plain := c.phonotactics(g.Corpus)
	lists := c.lists.get(g.Corpus, func() map[int]*prior.NGram {
		lists := map[int]*prior.NGram{}
		for node, words := range g.Corpus.Lists {
			words = slices.Concat(words, slices.DeleteFunc(slices.Clone(g.Corpus.Pins[node]), func(w model.Word) bool { return w == nil }))
			config := prior.Config{Order: order, Segments: g.Corpus.Alphabet.Len(), Inventory: corpus.Segments(words...), Class: g.Corpus.Groups()}
			lists[node] = prior.Estimate(words, config)
		}
		return lists
	})
	return func(node int, x model.Word) float64 {
		if list := lists[node]; list != nil {
			return list.LogProb(x) - plain.LogAlone(node, x)
		}
		return 0
	}
}
