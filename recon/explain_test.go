package recon

import (
	"math"
	"slices"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
)

// checkSteps wants an alignment to read each segment of the form and write each of
// the reflex once, in order, and to write its affixes by insertion.
func checkSteps(t *testing.T, form dataset.Form, a *Alignment) {
	t.Helper()
	read, written := 0, 0
	for _, step := range a.Steps {
		if step.Op != model.Insert {
			read++
		}
		inAffix := written < a.Prefix || written >= len(a.Reflex)-a.Suffix
		if step.Row != read || step.Col != written || inAffix && step.Op == model.Substitute || !(step.Posterior >= 0 && step.Posterior < 1.001) {
			t.Fatalf("from %v to %v with affixes of %d and %d, %v is out of place in %v", form, a.Reflex, a.Prefix, a.Suffix, step, a.Steps)
		}
		if step.Op != model.Delete {
			written++
		}
	}
	if read != len(form) || written != len(a.Reflex) || a.Prefix+a.Suffix >= written {
		t.Fatalf("from %v to %v it has affixes of %d and %d, and the steps %v", form, a.Reflex, a.Prefix, a.Suffix, a.Steps)
	}
}

func checkOutcomes(t *testing.T, it *Iteration, set, language int, form dataset.Form, step model.Step) {
	t.Helper()
	sub, ins := it.Outcomes(set, language, form, step.Row, step.Col)
	if step.Row == 0 { // the start of a word only inserts
		sub = ins
	}
	for _, outcomes := range [][]Outcome{sub, ins} {
		total := 0.0
		for _, outcome := range outcomes {
			total += outcome.Probability
		}
		if !(math.Abs(total-1) < 1e-3) {
			t.Fatalf("at %v of %v in language %d, the outcomes sum to %v", step, form, language, total)
		}
	}
}

func TestAnyFormIsAlignedWholeAtAnyAncestor(t *testing.T) {
	input, _ := smallInput(t, 15)
	for _, set := range input.Table.Sets[:4] {
		set.Forms[italian] = slices.Concat(dataset.Form{"p", "a", "k", "u"}, set.Forms[italian], dataset.Form{"m", "i", "k"})
	}
	for name, input := range shapes(input) {
		t.Run(name, func(t *testing.T) {
			root := train(t, input, quick(PresetBest, ModelClassical, ""), Options{}).Result()
			affixed := 0
			for node := len(input.Table.Languages); node <= root.Node(); node++ {
				it := root.At(node)
				for set, own := range it.Forms() {
					for _, form := range []dataset.Form{own, root.Forms()[(set+1)%len(input.Table.Sets)], {"a"}} {
						for language, a := range it.Explain(set, form).Alignments {
							if a == nil {
								continue
							}
							affixed += a.Prefix + a.Suffix
							checkSteps(t, form, a)
							checkOutcomes(t, it, set, language, form, a.Steps[set%len(a.Steps)])
						}
					}
				}
			}
			if affixed == 0 {
				t.Error("no alignment had an affix")
			}
		})
	}
}

func TestATreesBranchesAddUpToItsExplanation(t *testing.T) {
	input, _ := smallInput(t, 15)
	it := train(t, shapes(input)["tree"], quick(PresetBest, ModelClassical, ""), Options{}).Result()
	nodes := it.Problem().Nodes()
	for set, form := range it.Forms() {
		if it.Problem().Ancestor(set) != it.Node() {
			continue
		}
		e := it.Explain(set, form)
		total := e.LogPrior
		for node, a := range it.Descent(set) {
			if a != nil {
				checkSteps(t, it.FormAt(set, nodes[node].Parent), a)
				total += a.LogLikelihood
			}
		}
		if !(math.Abs(total-e.LogJoint) < 1e-6) {
			t.Errorf("the branches of set %d add up to %v, and it explains to %v", set, total, e.LogJoint)
		}
	}
}
