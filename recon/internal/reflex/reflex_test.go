package reflex

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/demo"
	"github.com/urwort/urwort/model"
)

func demoSets(tb testing.TB) (sets [][]dataset.Form) {
	tb.Helper()
	reading, _, err := demo.Load()
	if err != nil {
		tb.Fatal(err)
	}
	for _, set := range reading.Table.Sets {
		sets = append(sets, set.Forms)
	}
	return sets
}

func TestAlignmentsSpellTheirWords(t *testing.T) {
	p := Learn(demoSets(t)[:40])
	target := p.target(0)
	for _, e := range target.examples {
		var word model.Word
		for _, o := range e.answer {
			word = target.write(word, o)
		}
		if !slices.Equal(word, e.word) {
			t.Errorf("the answer spells %v, want %v", word, e.word)
		}
		set := p.sets[slices.IndexFunc(p.sets, func(words []model.Word) bool { return &words[0][0] == &e.word[0] })]
		for k, sister := range e.sisters {
			var row model.Word
			for _, column := range e.columns {
				row = target.write(row, outcome(column[k]))
			}
			if !slices.Equal(row, set[sister]) {
				t.Errorf("row %d spells %v, want %v", k, row, set[sister])
			}
		}
	}
}

// A lesson that knew its own answer would teach the ranker to trust rare contexts.
func TestALessonIsNoEvidenceForItself(t *testing.T) {
	p := Learn(demoSets(t)[:40])
	target := p.target(0)
	e := target.examples[len(target.examples)-1]
	original := target.teach(nil, e)

	// The same question, with a different answer in the counts.
	target.count(e, -1)
	other := e
	other.word, other.answer = nil, make([]outcome, len(e.answer))
	target.count(other, 1)
	if changed := target.teach(nil, other); !reflect.DeepEqual(original[0].options, changed[0].options) {
		t.Error("the evidence depends on the answer")
	}
}

func TestGradientMatchesFiniteDifferences(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var r, gradient ranker
	for u := range r.rows {
		for f := range r.rows[u] {
			r.rows[u][f] = float32(random.NormFloat64() / 10)
		}
	}
	l := lesson{options: make([][features]float32, 3), right: 1}
	for k := range l.options {
		for f := range features {
			l.options[k][f] = float32(random.NormFloat64())
		}
	}
	loss := func() float64 {
		shares := make([]float32, len(l.options))
		for k := range shares {
			var s sums
			r.add(&s, 0, l.options[k][:])
			shares[k] = r.score(&s)
		}
		softmax(shares)
		return -math.Log(float64(shares[l.right]))
	}
	r.differentiate(&gradient, l)
	const step = 1e-3
	for u := range r.rows {
		for _, f := range []int{0, features - 1, bias, output} {
			r.rows[u][f] += step
			above := loss()
			r.rows[u][f] -= 2 * step
			want := (above - loss()) / (2 * step)
			r.rows[u][f] += step
			if got := float64(gradient.rows[u][f]); math.Abs(got-want) > 2e-3 {
				t.Errorf("the derivative by weight %d of unit %d is %v, want %v", f, u, got, want)
			}
		}
	}
}

func TestFastLog(t *testing.T) {
	for x := float32(1e-20); x < 1e6; x *= 1.07 {
		if got, want := fastLog(x), log(x); math.Abs(float64(got-want)) > 0.005 {
			t.Fatalf("fastLog(%v) = %v, want %v", x, got, want)
		}
	}
}

func TestDemoWordsArePredicted(t *testing.T) {
	var known, unseen [][]dataset.Form
	for k, set := range demoSets(t) {
		if k%8 == 0 {
			unseen = append(unseen, set)
		} else if k%2 == 1 {
			known = append(known, set)
		}
	}
	p := Learn(known)
	var distance, words float64
	for _, set := range unseen {
		for language, form := range set {
			if len(form) > 0 {
				distance += float64(model.Distance(p.Predict(set, language)[0].Form, form))
				words++
			}
		}
	}
	if mean := distance / words; mean > 0.98 { // it is 0.91
		t.Errorf("the mean edit distance is %.2f", mean)
	}
}

func BenchmarkLearn(b *testing.B) {
	sets := demoSets(b)
	for b.Loop() {
		Learn(sets)
	}
}

func BenchmarkPredict(b *testing.B) {
	sets := demoSets(b)
	p := Learn(sets[100:])
	for k := 0; b.Loop(); k++ {
		p.Predict(sets[k%100], 0)
	}
}
