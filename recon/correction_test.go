package recon

import (
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/urwort/urwort/dataset"
)

const french, italian = 0, 1

// eachFinished runs a test on finished runs of each shape, with no word list.
func eachFinished(t *testing.T, test func(*testing.T, *Engine, *Iteration)) {
	t.Helper()
	input, _ := smallInput(t, 15)
	input.Prior = nil
	for name, input := range shapes(input) {
		t.Run(name, func(t *testing.T) {
			e := start(t, input, quick(PresetBest, ModelClassical, ""), Options{})
			test(t, e, send(t, e, Command{Action: Run}).Result())
		})
	}
}

func correct(t *testing.T, e *Engine, c Correction) *Iteration {
	t.Helper()
	return send(t, e, Command{Action: Correct, Correction: c}).Result()
}

func undo(t *testing.T, e *Engine) *Iteration {
	t.Helper()
	return send(t, e, Command{Action: Undo}).Result()
}

func trainOn(t *testing.T, e *Engine) *Iteration {
	t.Helper()
	s := send(t, e, Command{Action: Extend, Iterations: 1})
	if s.State != Finished {
		t.Fatalf("%s with %v", s.State, s.Err)
	}
	return s.Result()
}

// witness returns the word of a language that an iteration aligns with a set's form.
func witness(it *Iteration, set, language int) dataset.Form {
	if a := it.Explain(set, it.Reconstruction(set).Form).Alignments[language]; a != nil {
		return a.Reflex
	}
	return nil
}

// uses counts a segment in the forms of every ancestor.
func uses(it *Iteration, segment string) (n int) {
	for node := len(it.Problem().Table.Languages); node <= it.Problem().Root(); node++ {
		for _, s := range slices.Concat(it.At(node).Forms()...) {
			if s == segment {
				n++
			}
		}
	}
	return n
}

func TestAWordTakenOutIsNoWitnessUntilThatIsUndone(t *testing.T) {
	eachFinished(t, func(t *testing.T, e *Engine, before *Iteration) {
		set := before.Problem().Table.Sets[2]
		for _, kind := range []CorrectionKind{TakeOut, MarkLoan} {
			for _, it := range []*Iteration{correct(t, e, Correction{Kind: kind, ID: set.ID, Language: "French"}), trainOn(t, e)} {
				if witness(it, 2, french) != nil || witness(it, 2, italian) == nil || len(it.Corrections()) != 1 {
					t.Errorf("after %s, iteration %d has the witnesses %v and %v", kind, it.Number, witness(it, 2, french), witness(it, 2, italian))
				}
			}
			for _, it := range []*Iteration{before, undo(t, e), trainOn(t, e)} {
				if got := witness(it, 2, french); got == nil || !slices.Equal(got, set.Forms[french]) || len(it.Corrections()) != 0 {
					t.Errorf("without the %s, iteration %d has the witness %v", kind, it.Number, got)
				}
			}
		}
	})
}

func TestAMovedWordWitnessesItsNewSet(t *testing.T) {
	eachFinished(t, func(t *testing.T, e *Engine, before *Iteration) {
		const from, to = 1, 4 // the second has no French word
		sets := before.Problem().Table.Sets
		word := sets[from].Forms[french]
		for _, it := range []*Iteration{correct(t, e, Correction{Kind: Move, ID: sets[from].ID, Language: "French", To: sets[to].ID}), trainOn(t, e)} {
			if witness(it, from, french) != nil || !slices.Equal(witness(it, to, french), word) {
				t.Errorf("iteration %d has %v in the old set and %v in the new", it.Number, witness(it, from, french), witness(it, to, french))
			}
		}
		for _, it := range []*Iteration{undo(t, e), trainOn(t, e)} {
			if witness(it, to, french) != nil || !slices.Equal(witness(it, from, french), word) {
				t.Errorf("undone, iteration %d has %v in the old set and %v in the new", it.Number, witness(it, from, french), witness(it, to, french))
			}
		}
	})
}

func TestASetCanLoseAllItsWordsAndGetThemBack(t *testing.T) {
	eachFinished(t, func(t *testing.T, e *Engine, before *Iteration) {
		table := before.Problem().Table
		for _, language := range table.Languages {
			correct(t, e, Correction{Kind: TakeOut, ID: table.Sets[0].ID, Language: language})
		}
		for _, it := range []*Iteration{e.Snapshot().Result(), trainOn(t, e)} {
			aligned := must(it.Align(t.Context()))
			if it.Forms()[0] != nil || aligned[0][french] != nil || len(must(it.BranchLaws(t.Context()))) == 0 {
				t.Errorf("iteration %d reconstructs %v from nothing", it.Number, it.Forms()[0])
			}
			if slices.ContainsFunc(must(it.Suggest(t.Context(), len(table.Sets))), func(s Suggestion) bool { return s.Set == 0 }) {
				t.Errorf("iteration %d suggests a set with no words", it.Number)
			}
		}
		for _, it := range []*Iteration{undo(t, e), trainOn(t, e)} {
			if len(it.Forms()[0]) == 0 {
				t.Errorf("iteration %d has no form for a set of one word", it.Number)
			}
		}
	})
}

func TestRenamingAndMergingHoldUntilUndone(t *testing.T) {
	for name, to := range map[string]string{"rename": "ȶ", "merge": "a"} {
		t.Run(name, func(t *testing.T) {
			eachFinished(t, func(t *testing.T, e *Engine, before *Iteration) {
				want := uses(before, "t") + uses(before, to)
				renamed := correct(t, e, Correction{Kind: Rename, From: "t", To: to})
				if uses(renamed, "t") != 0 || uses(renamed, to) != want {
					t.Errorf("*t stands %d times and *%s %d, want none and %d", uses(renamed, "t"), to, uses(renamed, to), want)
				}
				if forms := slices.Concat(trainOn(t, e).Forms()...); slices.Contains(forms, "t") || !slices.Contains(forms, to) {
					t.Errorf("training went on to %v", forms)
				}
				if got := undo(t, e).Forms(); !reflect.DeepEqual(got, before.Forms()) {
					t.Errorf("undone, the forms are %v, want %v", got, before.Forms())
				}
				if it := trainOn(t, e); uses(it, "t") == 0 || uses(it, "ȶ") != 0 {
					t.Errorf("after the undo, training went on to %v", it.Forms())
				}
			})
		})
	}
}

func TestImpossibleCorrectionsAreRefused(t *testing.T) {
	e, input := startPaused(t, nil)
	id := func(set int) string { return input.Table.Sets[set].ID }
	for name, c := range map[string]Correction{
		"no kind":          {ID: id(0), Language: "French"},
		"no set":           {Kind: TakeOut, ID: "no such set", Language: "French"},
		"no language":      {Kind: TakeOut, ID: id(0), Language: "Klingon"},
		"no word":          {Kind: MarkLoan, ID: id(4), Language: "French"},
		"to a full cell":   {Kind: Move, ID: id(0), Language: "French", To: id(1)},
		"to its own set":   {Kind: Move, ID: id(0), Language: "French", To: id(0)},
		"to no set":        {Kind: Move, ID: id(0), Language: "French", To: "no such set"},
		"an unused sound":  {Kind: Rename, From: "ǂ", To: "a"},
		"the same name":    {Kind: Rename, From: "a", To: "a"},
		"two sounds":       {Kind: Rename, From: "a", To: "a i"},
		"no sound to take": {Kind: Rename, From: "a"},
	} {
		err := e.Send(Command{Action: Correct, Correction: c})
		if _, ok := errors.AsType[*dataset.InputError](err); !ok || len(e.Snapshot().Corrections) > 0 {
			t.Fatalf("%s: got %v", name, err)
		}
	}
	if e.Send(Command{Action: Undo}) == nil {
		t.Error("it undid a correction that was never made")
	}
}

func TestAPinWidensTheInventory(t *testing.T) {
	eachFinished(t, func(t *testing.T, e *Engine, before *Iteration) {
		click := dataset.Form{"ǂ"}
		if slices.Equal(before.Explain(1, click).Form, click) {
			t.Fatal("the run knows the click already")
		}
		const free = 1
		for set, form := range before.Forms() {
			if at := slices.Index(form, "t"); at >= 0 && set != free {
				form[at] = "ǂ"
				send(t, e, Command{Action: Pin, ID: before.Problem().Table.Sets[set].ID, Form: form})
			}
		}
		after := trainOn(t, e)
		if got := after.Explain(free, click).Form; !slices.Equal(got, click) {
			t.Errorf("a free set reads the pinned sound as %v", got)
		}
		if got := after.Reflex(dataset.Form{"a", "ǂ", "a"}, italian); !slices.Contains(got, "t") {
			t.Errorf("the pinned sound gives %v in Italian, where the pins show t", got)
		}
	})
}
