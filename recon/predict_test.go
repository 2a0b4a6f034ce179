package recon

import (
	"bytes"
	"reflect"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon/score"
)

func TestPredictReconstructsNewSets(t *testing.T) {
	input, gold := smallInput(t, 160)
	unseen := &dataset.Table{Languages: input.Table.Languages}
	var kept []dataset.Set
	for i, set := range input.Table.Sets {
		if i%4 == 0 {
			unseen.Sets = append(unseen.Sets, set)
		} else {
			kept = append(kept, set)
		}
	}
	input.Table.Sets = kept
	unseen.Sets[0].Forms[0][0] = "ǂ"
	settings := quick(PresetBest, ModelClassical, "")
	settings.Iterations = 8
	it := train(t, input, settings, Options{}).Result()
	predicted := must(it.Predict(t.Context(), unseen, Options{}))
	trained := score.Compare(input.Table, it.Forms(), gold, nil).Distance
	if got := score.Compare(unseen, predicted.Result().Forms(), gold, nil).Distance; got > trained+0.6 || !strings.Contains(predicted.Notice, "ǂ as") {
		t.Errorf("new sets score %.2f against %.2f, with the notice %q", got, trained, predicted.Notice)
	}
	if _, err := it.Predict(t.Context(), &dataset.Table{Languages: []string{"Klingon"}}, Options{}); err == nil {
		t.Error("an unknown language was accepted")
	}
}

func TestPredictLeavesALoadedRunAsItWas(t *testing.T) {
	listed, _ := smallInput(t, 12)
	unlisted := listed
	unlisted.Prior = nil
	other, _ := smallInput(t, 7)
	for name, c := range map[string]struct {
		input  Input
		preset Preset
	}{
		"paper":         {listed, PresetPaper},
		"paper no list": {unlisted, PresetPaper},
		"best no list":  {unlisted, PresetBest},
		"tree":          {shapes(unlisted)["tree"], PresetBest},
	} {
		t.Run(name, func(t *testing.T) {
			settings := quick(c.preset, ModelClassical, "")
			whole := train(t, c.input, settings, Options{})
			problem := must(NewProblem(c.input, settings))
			history := reload(problem, whole.Iterations)
			for n, it := range history[1:] {
				original := whole.Iterations[n+1]
				predicted := must(it.Predict(t.Context(), other.Table, Options{})).Result()
				if !alike(predicted, must(original.Predict(t.Context(), other.Table, Options{})).Result()) {
					t.Errorf("iteration %d predicts other forms once it is loaded", it.Number)
				}
				if form := it.Sample(0); !reflect.DeepEqual(it.Explain(0, form), original.Explain(0, form)) {
					t.Errorf("iteration %d explains a form otherwise once it has predicted", it.Number)
				}
			}
			resumed := must(Train(t.Context(), problem, Options{History: history[:2]}))
			if !bytes.Equal(saved(resumed.Result()), saved(whole.Result())) {
				t.Error("the run resumed to another result")
			}
		})
	}
}
