package classical

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/model"
)

var alphabet = model.NewAlphabet(strings.Fields("a i k g t s ⁵⁵ ¹¹"))

func word(spaced string) (w model.Word) {
	for symbol := range strings.FieldsSeq(spaced) {
		s, _ := alphabet.Segment(symbol)
		w = append(w, s)
	}
	return w
}

// A row holds a proto-form and its reflexes.
type row []string

func newFamily(rows []row, config FamilyConfig) *Family {
	config.Sounds = make([]phone.Sound, alphabet.Len())
	for s := 1; s < alphabet.Len(); s++ {
		config.Sounds[s] = phone.Describe(alphabet.Symbol(model.Segment(s)))
		config.Inventory = append(config.Inventory, model.Segment(s))
	}
	for _, r := range rows {
		var reflexes []model.Word
		for _, y := range r[1:] {
			reflexes = append(reflexes, word(y))
		}
		config.Reflexes = append(config.Reflexes, reflexes)
	}
	return NewFamily(config)
}

// count is an M-step in which each row stands for weight words.
func count(m Local, rows []row, language int, weight float64) []Count {
	tally := m.Tally()
	for _, r := range rows {
		var delta model.Edits
		if e := (model.Example{X: word(r[0]), Y: word(r[1+language]), Expected: new(model.Edits)}); len(e.Y) > 0 {
			m.Fill(&delta, e.X, e.Y)
			new(model.Lattice).Posterior(e.Expected, &delta)
			tally.Add(e, weight)
		}
	}
	return tally.Counts()
}

// trained returns the first language's phonetic model after a few rounds of EM.
func trained(rows []row, config FamilyConfig) *Phonetic {
	f := newFamily(rows, config)
	counts := make([][][]Count, len(rows[0])-1)
	for range 3 {
		evidence := f.Evidence(slices.Clone(counts))
		for language := range counts {
			counts[language] = [][]Count{count(evidence.Branch(language, 1), rows, language, 50)}
		}
	}
	return f.Evidence(counts).Branch(0, 1)
}

func becomes(m model.EditModel, x string, i int, outcome string) float64 {
	sub, _ := m.Outcomes(word(x), i, nil)
	return sub[word(outcome)[0]]
}

var palatalising = []row{{"k i", "s i"}, {"k a", "k a"}, {"a k i", "a s i"}, {"a k a", "a k a"}, {"i k", "i"}, {"i a", "i a"}}

func everyModel() map[string]Local {
	kinds := make([]uint8, alphabet.Len())
	kinds[word("a")[0]], kinds[word("i")[0]] = 1, 2
	untrained := NewMultinomial(kinds, nil)
	return map[string]Local{
		"untrained":          untrained,
		"multinomial":        NewMultinomial(kinds, count(untrained, palatalising, 0, 50)),
		"untrained phonetic": newFamily(palatalising, FamilyConfig{}).Evidence(make([][][]Count, 1)).Branch(0, 1),
		"phonetic":           trained(palatalising, FamilyConfig{}),
	}
}

func TestLikelihoodSumsTowardOneOverReflexes(t *testing.T) {
	for name, m := range everyModel() {
		var (
			delta   model.Edits
			lattice model.Lattice
		)
		total, ys := 0.0, []model.Word{nil}
		for i := 0; i < len(ys); i++ {
			m.Fill(&delta, word("k i"), ys[i])
			total += math.Exp(lattice.LogLikelihood(&delta))
			for s := 1; s < alphabet.Len() && len(ys[i]) < 5; s++ {
				ys = append(ys, append(slices.Clip(ys[i]), model.Segment(s)))
			}
		}
		if !(total > 0.999 && total < 1.00001) {
			t.Errorf("%s: reflexes of up to five segments have probability %v", name, total)
		}
	}
}

func TestOutcomesAreTheLatticesProbabilities(t *testing.T) {
	x, y := word("a k i"), word("a s i k")
	for name, m := range everyModel() {
		var delta model.Edits
		m.Fill(&delta, x, y)
		for i := range delta.Rows {
			for j := range y {
				sub, ins := m.Outcomes(x, i, y[:j])
				k := i*delta.Cols + j
				if got, want := [4]float64{sub[y[j]], sub[0], ins[y[j]], ins[0]}, [4]float64{delta.Sub[k], delta.Del[k], delta.Ins[k], delta.End[k]}; got != want {
					t.Errorf("%s at %d, %d: %v, want %v", name, i, j, got, want)
				}
			}
		}
	}
}

func TestRateIsTheLogOfTheSketchesMixture(t *testing.T) {
	const before, least = -2, 1e-3
	m, y, shares := trained(palatalising, FamilyConfig{}), word("s i"), []float32{0.5, 0.3, 0.2}
	first, _, _ := m.Sketch(0, y[0])
	second, _, _ := m.Sketch(y[0], y[1])
	lost, _, _ := m.Sketch(y[1], 0)
	for final, lost := range map[bool][]float32{false: lost, true: m.FinalLosses()} {
		logs := m.Rate(slices.Repeat([]float32{before}, alphabet.Len()), y, shares, final, least)
		for s, got := range logs {
			want := before + math.Log(float64(least+shares[0]*first[s]+shares[1]*second[s]+shares[2]*lost[s]))
			if !(math.Abs(float64(got)-want) < 0.06) {
				t.Errorf("segment %d, final %v: %v, want %v", s, final, got, want)
			}
		}
	}
}

func TestUntrainedModelIsThePapers(t *testing.T) {
	sub, ins := everyModel()["untrained"].Outcomes(word("k"), 1, nil)
	rare := 0.3 / float64(alphabet.Len())
	if math.Abs(sub[word("k")[0]]-0.7)+math.Abs(sub[0]-rare)+math.Abs(ins[0]-(1-rare)) > 1e-6 {
		t.Errorf("q_sub = %v, q_ins = %v", sub, ins)
	}
}

func TestModelsLearnAConditionedChange(t *testing.T) {
	for _, name := range []string{"multinomial", "phonetic"} {
		m := everyModel()[name]
		if front, back := becomes(m, "k i", 1, "s"), becomes(m, "k a", 1, "s"); front < 0.8 || back > 0.1 {
			t.Errorf("%s: k > s with probability %.2f before i and %.2f before a", name, front, back)
		}
	}
}

func TestToneIsConditionedByItsOnset(t *testing.T) {
	m := trained([]row{{"k a ⁵⁵", "k a ⁵⁵"}, {"g a ⁵⁵", "k a ¹¹"}}, FamilyConfig{})
	if voiced, voiceless := becomes(m, "g a ⁵⁵", 3, "¹¹"), becomes(m, "t a ⁵⁵", 3, "¹¹"); voiced < 0.8 || voiceless > 0.2 {
		t.Errorf("the tone lowers with probability %.2f after g and %.2f after t", voiced, voiceless)
	}
}

func TestUnseenSegmentBorrowsFromItsNeighbours(t *testing.T) {
	follows := func(config FamilyConfig) float64 { // how much k > s raises the probability of g > s
		shifted := trained([]row{{"k a", "s a"}, {"t a", "t a"}, {"s i", "s i"}}, config)
		swapped := trained([]row{{"k a", "t a"}, {"t a", "s a"}, {"s i", "s i"}}, config)
		return becomes(shifted, "g a", 1, "s") - becomes(swapped, "g a", 1, "s")
	}
	if with, without := follows(FamilyConfig{}), follows(FamilyConfig{NoFeatures: true}); with < 0.05 || without != 0 {
		t.Errorf("g follows k by %.2f, and by %.2f without features", with, without)
	}
}

func TestBranchesShareTheirTrends(t *testing.T) {
	// Only the second language shows a stop, k, becoming a fricative.
	rows := []row{{"s a", "s a", "s a"}, {"g i", "t i", "g i"}, {"k a", "", "s a"}}
	with, without := becomes(trained(rows, FamilyConfig{}), "t a", 1, "s"), becomes(trained(rows, FamilyConfig{NoSharing: true}), "t a", 1, "s")
	if with < without+0.05 {
		t.Errorf("the first has t > s with probability %.2f, and %.2f without sharing", with, without)
	}
}
