package recon

import (
	"bytes"
	"fmt"
	"math"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/internal/testenv"
)

// checkReproducible trains a run again on more threads, and on from some of its
// checkpoints. Each must save the same bytes.
func checkReproducible(t *testing.T, whole *Snapshot, options Options, resumeFrom ...int) {
	t.Helper()
	for _, kept := range append(resumeFrom, 0) {
		problem := must(NewProblem(whole.Problem.Input, whole.Problem.Settings))
		options.Threads, options.History = 3, reload(problem, whole.Iterations[:kept])
		again := must(Train(t.Context(), problem, options))
		if len(again.Iterations) != len(whole.Iterations) {
			t.Fatalf("from %d checkpoints it ran to %d, not %d", kept, len(again.Iterations), len(whole.Iterations))
		}
		for n, it := range again.Iterations {
			if !bytes.Equal(saved(it), saved(whole.Iterations[n])) {
				t.Fatalf("on more threads and from %d checkpoints, iteration %d differs", kept, n)
			}
		}
	}
}

func TestEveryRecipeIsReproducibleAndResumable(t *testing.T) {
	input, _ := smallInput(t, 12)
	input.Pins = map[string]dataset.Form{input.Table.Sets[1].ID: {"p", "a", "ʁ"}}
	for _, preset := range Presets() {
		for _, system := range Models() {
			for _, proposals := range ProposalKinds() {
				t.Run(fmt.Sprint(preset, "/", system, "/", proposals), func(t *testing.T) {
					if system != ModelNeural { // which has the others' stages too
						testenv.Long(t)
					}
					input := input
					if proposals == ProposalsOneEdit || system == ModelClassical {
						input.Prior = nil
					}
					checkRecipe(t, input, quick(preset, system, proposals))
				})
			}
			t.Run(fmt.Sprint(preset, "/", system, "/tree"), func(t *testing.T) {
				checkRecipe(t, shapes(input)["tree"], quick(preset, system, ""))
			})
		}
		for _, proposals := range ProposalKinds() {
			t.Run(fmt.Sprint(preset, "/tree/", proposals), func(t *testing.T) {
				checkRecipe(t, shapes(input)["tree"], quick(preset, ModelClassical, proposals))
			})
		}
	}
}

func checkRecipe(t *testing.T, input Input, settings Settings) {
	t.Helper()
	whole := train(t, input, settings, Options{Threads: 1})
	checkReproducible(t, whole, Options{}, max(1, len(whole.Iterations)-2))
	stage := Stage(settings.Model)
	if settings.Model == ModelLogLinear {
		stage = StageClassical
	}
	if last := whole.Result(); last.Stage != stage || !last.Final || !(last.LogJoint < 0) || math.IsInf(last.LogJoint, 0) {
		t.Errorf("ended in the %s stage with log joint %v", last.Stage, last.LogJoint)
	}
}

// The default's own plan has moves over the lexicon, which a short one lacks.
func TestTheWholeDefaultIsReproducibleAndResumable(t *testing.T) {
	input, _ := smallInput(t, 10)
	input.Prior = nil
	for name, input := range shapes(input) {
		t.Run(name, func(t *testing.T) {
			whole := train(t, input, DefaultSettings(), Options{Threads: 1})
			checkReproducible(t, whole, Options{}, len(whole.Iterations)/4, len(whole.Iterations)/4+1)
		})
	}
}

func TestACorrectedRunIsReproducibleAndResumable(t *testing.T) {
	input, _ := smallInput(t, 12)
	id := func(set int) string { return input.Table.Sets[set].ID }
	options := Options{Threads: 1, Pins: map[string]dataset.Form{id(3): {"ǂ", "a"}}, Corrections: []Correction{
		{Kind: MarkLoan, ID: id(0), Language: "French"},
		{Kind: Move, ID: id(1), Language: "French", To: id(0)},
		{Kind: Rename, From: "l", To: "n"},
		{Kind: Rename, From: "a", To: "ɶ"},
	}}
	for name, input := range shapes(input) {
		t.Run(name, func(t *testing.T) {
			whole := train(t, input, quick(PresetBest, ModelNeural, ""), options)
			checkReproducible(t, whole, options, 1, 2, len(whole.Iterations)-2)
		})
	}
}
