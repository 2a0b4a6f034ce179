package descent_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/descent"
	"github.com/urwort/urwort/recon/internal/likelihood"
	"github.com/urwort/urwort/recon/internal/testfamily"
)

// A tinySet is small enough to list all its histories whose forms are among words.
type tinySet struct {
	target  *descent.Target
	lineage *corpus.Lineage
	words   []model.Word
	fixed   []bool // by ancestor; a fixed form is words[start]
}

const start = 3

func newTinySet(t *testing.T, newick string, longest int) *tinySet {
	t.Helper()
	f := testfamily.New(t, newick, []string{"a", "t"}, rand.New(rand.NewPCG(1, 1)))
	reflexes := []dataset.Form{{"t", "a"}, {"a"}, {"a", "t"}, {"t"}}
	s := &tinySet{lineage: f.Lineage(reflexes[:f.Family.Languages]...), words: f.AllWords(longest)}
	s.fixed = make([]bool, s.lineage.Ancestors())
	s.target = &descent.Target{
		Models: f.Models, Inventory: f.Inventory, Groups: f.Groups(), Kinds: f.Kinds(), Power: 1,
		LogPrior: func(x model.Word) float64 { return f.Models.Prior.LogProb(x) - 0.5*float64(len(x)) },
	}
	return s
}

// logTarget scores a history by the reference lattice.
func (s *tinySet) logTarget(forms []model.Word) float64 {
	var scorer likelihood.Scorer
	m := s.target.Models
	total := s.target.LogPrior(forms[0])
	total += s.target.Power * scorer.AddLikelihoods(0, m, forms[0], m.Witnesses(s.lineage, forms, 0))
	for ancestor := 1; ancestor < len(forms); ancestor++ {
		total = scorer.AddLikelihoods(total, m, forms[ancestor], m.Witnesses(s.lineage, forms, ancestor))
		if m.Lists != nil {
			total += m.Lists(s.lineage.Nodes[ancestor], forms[ancestor])
		}
	}
	return total
}

// A tally has the weight of each pair of forms at the ends of each inner branch.
type tally map[branchForms]float64

type branchForms struct {
	ancestor     int
	parent, form string
}

func (s *tinySet) count(t tally, forms []model.Word, weight float64) {
	for ancestor := 1; ancestor < len(forms); ancestor++ {
		t[branchForms{ancestor, forms[s.lineage.Parents[ancestor]].Key(), forms[ancestor].Key()}] += weight
	}
}

// enumerate counts every history that begins with forms.
func (s *tinySet) enumerate(t tally, forms []model.Word) {
	if len(forms) == len(s.fixed) {
		s.count(t, forms, math.Exp(s.logTarget(forms)))
		return
	}
	for i, word := range s.words {
		if i == start || !s.fixed[len(forms)] {
			s.enumerate(t, append(forms, word))
		}
	}
}

func (s *tinySet) firstForms() []model.Word {
	return slices.Repeat([]model.Word{s.words[start]}, len(s.fixed))
}

// sample leaves out the histories that enumerate does, so that the two can be compared.
func (s *tinySet) sample(sweeps int) tally {
	var sampler descent.Sampler
	visits, forms, random := tally{}, s.firstForms(), rand.New(rand.NewPCG(2, 2))
	tooLong := func(x model.Word) bool { return len(x) > len(s.words[len(s.words)-1]) }
	for range sweeps {
		sampler.Sweep(s.target, s.lineage, forms, s.fixed, random)
		if !slices.ContainsFunc(forms, tooLong) {
			s.count(visits, forms, 1)
		}
	}
	return visits
}

func (t tally) total() (total float64) {
	for _, weight := range t {
		total += weight
	}
	return total
}

func totalVariation(a, b tally) float64 {
	totalA, totalB, overlap := a.total(), b.total(), 0.0
	for key, weight := range a {
		overlap += min(weight/totalA, b[key]/totalB)
	}
	return 1 - overlap
}

func TestSweepsTargetTheExactPosterior(t *testing.T) {
	const (
		shallow = "((A,B)P,C)root;"
		deep    = "(((A,B)P,C)Q,D)root;"
		forked  = "((A,B)P,(C,D)Q)root;"
	)
	for name, c := range map[string]struct {
		newick string
		change func(*tinySet)
	}{
		"no affixes":   {shallow, func(s *tinySet) { s.target.Models.Affixes = nil }},
		"tempered":     {forked, func(s *tinySet) { s.target.Power = 0.6 }},
		"deep":         {deep, func(*tinySet) {}},
		"a fixed root": {deep, func(s *tinySet) { s.fixed[0] = true }},
		"an inner pin": {deep, func(s *tinySet) { s.fixed[1] = true }},
		"an inner list": {shallow, func(s *tinySet) {
			s.target.Models.Lists = func(_ int, x model.Word) float64 { return float64(x[0]) - 0.5*float64(len(x)) }
		}},
	} {
		t.Run(name, func(t *testing.T) {
			s, exact := newTinySet(t, c.newick, 3), tally{}
			c.change(s)
			s.enumerate(exact, nil)
			variation := totalVariation(s.sample(40_000), exact)
			t.Logf("total variation %.4f", variation)
			if !(variation < 0.04) {
				t.Error("the samples are too far from the posterior")
			}
		})
	}
}

func TestSweepsLeaveFixedFormsAndOldWordsAlone(t *testing.T) {
	for _, pruning := range []float64{0, 0.01} {
		s := newTinySet(t, "(((A,B)P,C)Q,D)root;", 3)
		s.target.Pruning, s.fixed[1] = pruning, true
		var sampler descent.Sampler
		forms, random := s.firstForms(), rand.New(rand.NewPCG(3, 3))
		var history [][]model.Word
		var spelled []string
		for range 200 {
			sampler.Sweep(s.target, s.lineage, forms, s.fixed, random)
			history = append(history, slices.Clone(forms))
			spelled = append(spelled, fmt.Sprint(forms))
		}
		for i, forms := range history {
			if fmt.Sprint(forms) != spelled[i] || !slices.Equal(forms[1], s.words[start]) || len(forms[0]) == 0 || len(forms[2]) == 0 {
				t.Fatalf("with pruning %v, sweep %d left %s, which is now %v", pruning, i, spelled[i], forms)
			}
		}
	}
}
