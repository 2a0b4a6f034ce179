package export

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon"
)

func TestMergeSharesColumnsOfInsertions(t *testing.T) {
	step := func(op model.Op, row, col int) model.Step {
		return model.Step{Op: op, Row: row, Col: col, Posterior: 0.5}
	}
	const sub, del, ins = model.Substitute, model.Delete, model.Insert
	a := merge(dataset.Form{"s", "k", "o"}, []string{"A", "B", "C", "D"}, []*recon.Alignment{
		{Reflex: dataset.Form{"e", "k", "w", "e"}, Steps: []model.Step{step(ins, 0, 0), step(del, 1, 1), step(sub, 2, 1), step(sub, 3, 2), step(ins, 3, 3)}},
		nil,
		{Reflex: dataset.Form{"s", "k", "u", "o", "l"}, Steps: []model.Step{step(sub, 1, 0), step(sub, 2, 1), step(sub, 3, 2), step(ins, 3, 3), step(ins, 3, 4)}},
		{Reflex: dataset.Form{"x"}, LogLikelihood: math.Inf(-1)},
	})
	got := []string{a.Proto.String()}
	for _, reflex := range a.Reflexes {
		got = append(got, reflex.Language+": "+reflex.Row.String())
	}
	if want := []string{"- s k o - -", "A: e - k w e -", "C: - s k u o l", "D: x - - - - -"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if got, want := a.Reflexes[0].Posterior, []float64{0.5, 0.5, 0.5, 0.5, 0.5, 0}; !slices.Equal(got, want) {
		t.Errorf("got posteriors %v, want %v", got, want)
	}
	if math.IsInf(a.Reflexes[2].LogLikelihood, 0) {
		t.Error("JSON cannot hold an infinite log likelihood")
	}
}

func TestAffixesAreBracketedInEveryRow(t *testing.T) {
	aligner := &soundAligner{likeness: map[[2]string]float64{}}
	proto := dataset.Form{"t", "u"}
	branch := func(word string, prefix, suffix int) *recon.Alignment {
		a := aligner.align(proto, strings.Fields(word))
		a.Prefix, a.Suffix = prefix, suffix
		return a
	}
	a := merge(proto, make([]string, 3), []*recon.Alignment{branch("m a t u", 2, 0), branch("i t u l", 1, 1), branch("s t u", 0, 0)})
	got := []string{a.bracketed(a.Proto)}
	for _, reflex := range a.Reflexes {
		got = append(got, a.bracketed(reflex.Row))
	}
	if want := []string{"( - - ) - t u ( - )", "( m a ) - t u ( - )", "( - i ) - t u ( l )", "( - - ) s t u ( - )"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
