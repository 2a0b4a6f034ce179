package recon

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/internal/testenv"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/score"
)

func distanceOf(t *testing.T, input Input, gold dataset.Gold, settings Settings) float64 {
	t.Helper()
	testenv.Long(t)
	return score.Compare(input.Table, train(t, input, settings, Options{}).Result().Forms(), gold, input.Pins).Distance
}

func TestBestPresetHalvesThePapersError(t *testing.T) {
	input, gold := smallInput(t, 200)
	best := quick(PresetBest, ModelClassical, "")
	best.Iterations = 10
	got, paper := distanceOf(t, input, gold, best), distanceOf(t, input, gold, quick(PresetPaper, ModelClassical, ""))
	centroid := distanceOf(t, input, gold, quick(PresetPaper, ModelCentroid, ""))
	if got > paper/2 || paper > centroid {
		t.Errorf("best %.2f, paper %.2f, centroid %.2f", got, paper, centroid)
	}
}

func TestPinsStandInForAWordList(t *testing.T) {
	input, gold := smallInput(t, 150)
	input.Prior = nil
	settings := quick(PresetBest, ModelClassical, "")
	settings.Iterations = 6
	without := distanceOf(t, input, gold, settings)
	input.Pins = map[string]dataset.Form{}
	for i := 0; i < len(input.Table.Sets); i += 4 {
		id := input.Table.Sets[i].ID
		input.Pins[id] = gold.Forms[id]
	}
	if with := distanceOf(t, input, gold, settings); with > 0.6*without {
		t.Errorf("the other words score %.2f with pins and %.2f without", with, without)
	}
}

func TestAwkwardTablesTrain(t *testing.T) {
	long := dataset.Form(strings.Split(strings.Repeat("pataki", 11)[:64], ""))
	other := dataset.Form(strings.Split(strings.Repeat("su", 32), ""))
	for name, sets := range map[string][]dataset.Set{
		"one set":           {{ID: "1", Forms: []dataset.Form{{"a"}, {"a"}, {"a"}}}},
		"an empty language": {{ID: "1", Forms: []dataset.Form{{"a"}, {"b"}, nil}}, {ID: "2", Forms: []dataset.Form{nil, {"a", "b"}, nil}}},
		"longest words":     {{ID: "1", Forms: []dataset.Form{long, other, {"a"}}}, {ID: "2", Forms: []dataset.Form{long, long, long}}},
		"no IPA":            {{ID: "1", Forms: []dataset.Form{{"犬", "#"}, {"☃"}, {"#"}}}, {ID: "2", Forms: []dataset.Form{{"☃"}, {"☃"}, nil}}},
	} {
		for _, preset := range Presets() {
			input := Input{Table: &dataset.Table{Languages: []string{"A", "B", "C"}, Sets: sets}}
			it := train(t, input, quick(preset, ModelNeural, ""), Options{}).Result()
			for set := range sets {
				r := it.Reconstruction(set)
				if e := it.Explain(set, r.Form); len(r.Form) == 0 || !(r.Confidence > 0 && r.Confidence <= 1) || !(e.LogJoint > math.Inf(-1)) {
					t.Errorf("%s, %s: %+v with log joint %v", name, preset, r, e.LogJoint)
				}
			}
			if laws := it.Laws(); len(laws) != 3 || len(it.Reflex(it.Forms()[0], 2)) > dataset.MaxFormLength {
				t.Errorf("%s, %s: laws for %d languages", name, preset, len(laws))
			}
		}
	}
}

func TestBadSettingsNameTheirFlag(t *testing.T) {
	for flag, spoil := range map[string]func(*Settings){
		"--preset": func(s *Settings) { s.Preset = "" }, "--model": func(s *Settings) { s.Model = "big" },
		"--dim": func(s *Settings) { s.Dim = 0 }, "--learning-rate": func(s *Settings) { s.LearningRate = math.NaN() },
		"--without": func(s *Settings) { s.Without = []Ingredient{"salt"} }, "--iterations": func(s *Settings) { s.Iterations = -1 },
	} {
		settings := DefaultSettings()
		spoil(&settings)
		if fault, ok := errors.AsType[*dataset.InputError](settings.Validate()); !ok || !strings.Contains(fault.Cause, flag) {
			t.Errorf("%s: %v", flag, fault)
		}
	}
}

func TestExplanationsAreWhatTheSamplerWeighed(t *testing.T) {
	input, _ := smallInput(t, 12)
	for _, it := range train(t, input, quick(PresetPaper, ModelNeural, ""), Options{}).Iterations[1:] {
		for set := range input.Table.Sets {
			candidates, weighed := it.Candidates(set)
			if weighed < len(candidates) || !slices.ContainsFunc(candidates, func(c Candidate) bool { return c.Drawn }) {
				t.Fatalf("iteration %d, set %d: %d weighed and %+v kept", it.Number, set, weighed, candidates)
			}
			for _, c := range candidates {
				if got := it.Explain(set, c.Form).LogJoint; math.Abs(got-c.Score) > 0.01 {
					t.Fatalf("iteration %d weighed %v at %v but explains it at %v", it.Number, c.Form, c.Score, got)
				}
			}
		}
	}
}

func TestSamplesExplainToTheLogJoint(t *testing.T) {
	input, _ := smallInput(t, 12)
	for _, without := range [][]Ingredient{nil, {"affixes", "loans"}} {
		settings := quick(PresetBest, ModelNeural, "")
		settings.Without = without
		for _, it := range train(t, input, settings, Options{}).Iterations[1:] {
			mean, tolerance := 0.0, 0.01
			for set := range input.Table.Sets {
				mean += it.Explain(set, it.Sample(set)).LogJoint / float64(len(input.Table.Sets))
			}
			if it.Stage == StageNeural && without == nil { // the sampler finds the stems before it draws
				tolerance = -0.05 * it.LogJoint
			}
			if !(math.Abs(mean-it.LogJoint) < tolerance) {
				t.Errorf("without %v, iteration %d has log joint %v but its samples explain to %v", without, it.Number, it.LogJoint, mean)
			}
		}
	}
}

func TestPathGraphJoinsTheFormToItsReflex(t *testing.T) {
	input, _ := smallInput(t, 4)
	it := train(t, input, quick(PresetPaper, ModelUntrained, ""), Options{}).Result()
	form, reflex := input.Table.Sets[2].Forms[0], input.Table.Sets[2].Forms[1]
	for _, width := range []int{1, 1000} {
		graph := it.Paths(2, 1, form, width)
		shown, total := 0, 0.0
		for depth, layer := range graph.Layers {
			for _, node := range layer {
				shown, total = shown+1, total+node.Probability
				if model.Distance(form, node.Form) != depth || (len(node.Edges) == 0) != slices.Equal(node.Form, reflex) {
					t.Errorf("layer %d has %+v", depth, node)
				}
				for _, edge := range node.Edges {
					if next := graph.Layers[depth+1][edge.To]; model.Distance(node.Form, next.Form) != 1 {
						t.Errorf("%v leads to %v", node.Form, next.Form)
					}
				}
			}
		}
		if want := min(graph.Total, width*len(graph.Layers)); shown != want || shown < 2 || math.Abs(total-1) > 1e-9 {
			t.Errorf("width %d shows %d nodes of %d, with probability %v", width, shown, graph.Total, total)
		}
	}
}

func TestTheNetworkRunsUnaskedOnlyWhereItGains(t *testing.T) {
	listed, _ := smallInput(t, 660)
	unlisted := listed
	unlisted.Prior = nil
	for name, c := range map[string]struct {
		input   Input
		model   Model
		without []Ingredient
		want    Stage
	}{
		"with a list":        {input: listed, want: StageNeural},
		"with none":          {input: unlisted, want: StageClassical},
		"left out":           {input: listed, without: []Ingredient{"neural"}, want: StageClassical},
		"asked for, on tree": {input: shapes(unlisted)["tree"], model: ModelNeural, want: StageNeural},
	} {
		settings := DefaultSettings()
		settings.Model, settings.Without = c.model, c.without
		plan := must(NewProblem(c.input, settings)).plan
		if got := Stage(plan[len(plan)-1].Stage); got != c.want {
			t.Errorf("%s, it ends in the %s stage", name, got)
		}
	}
}
