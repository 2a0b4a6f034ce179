package neural

import (
	"testing"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/kernel"
)

func TestFitThenScore(t *testing.T) {
	f, d := newFamily(12), deviceOf(kernel.Best(), 2)
	m := f.model(20, -1)
	examples := f.examples(t, m, 100, 8)
	_, first := fit(t, d, m, examples, Plan{Epochs: 1})
	m, last := fit(t, d, m, examples, Plan{Epochs: 10, BatchSize: 40})
	if t.Log(first, last); last > 0.9*first {
		t.Errorf("loss went from %v to %v", first, last)
	}
	q := []Query{{Reflexes: []model.Word{f.word(7)}}}
	for k := range 64 {
		q[0].Proposals = append(q[0].Proposals, f.word(k))
	}
	check(t, d.Score(t.Context(), []*Model{m}, q))
	for k, x := range q[0].Proposals {
		if got, want := q[0].LogLikelihood[k], logLikelihood(m, x, q[0].Reflexes[0]); !near(got, want, 1e-5) {
			t.Errorf("proposal %d scores %v, want %v", k, got, want)
		}
	}
}
