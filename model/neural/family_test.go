package neural

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/internal/testenv"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/kernel"
)

var letters = model.NewAlphabet(strings.Split("aiuptkbdgfmnsl", ""))

func spell(text string) (w model.Word) {
	for _, letter := range text {
		s, _ := letters.Segment(string(letter))
		w = append(w, s)
	}
	return w
}

// familyOf has a branch for each string of outputs.
func familyOf(tb testing.TB, dim int, outputs ...string) *Family {
	tb.Helper()
	c := FamilyConfig{Dim: dim, Context: -1, LearningRate: 0.02, Seed: 1}
	for s := range letters.Len() {
		c.Sounds = append(c.Sounds, phone.Describe(letters.Symbol(model.Segment(s))))
	}
	for _, text := range outputs {
		c.Outputs = append(c.Outputs, spell(text))
	}
	f, err := NewFamily(c)
	check(tb, err)
	return f
}

const everyLetter = "aiuptkbdgfmnsl"

// changed returns CVCV words of some consonants, with their reflexes under a
// change of one letter for another.
func (f coiner) changed(count int, consonants string, change *strings.Replacer) (examples []model.Example) {
	pick := func(from string) string { return string(from[f.IntN(len(from))]) }
	for range count {
		word := pick(consonants) + pick("aiu") + pick(consonants) + pick("aiu")
		e := new(model.Edits)
		e.Reset(len(word), len(word))
		e.End[0] = 1
		for at := range word {
			e.Sub[(at+1)*e.Cols+at], e.End[(at+1)*e.Cols+at+1] = 1, 1
		}
		examples = append(examples, model.Example{X: spell(word), Y: spell(change.Replace(word)), Expected: e})
	}
	return examples
}

func fitFamily(tb testing.TB, d *Device, f *Family, examples [][]model.Example, plan Plan) (*Family, float64) {
	tb.Helper()
	next, loss, err := d.FitFamily(tb.Context(), f, examples, plan)
	check(tb, err)
	return next, loss
}

func savedFamily(tb testing.TB, f *Family) []byte {
	tb.Helper()
	data, err := f.MarshalBinary()
	check(tb, err)
	return data
}

func TestASmallBranchLearnsFromLargeOnes(t *testing.T) {
	c := newCoiner(0)
	examples := [][]model.Example{
		c.changed(200, "ptkbdmnsl", strings.NewReplacer()),
		c.changed(200, "ptkbdmnsl", strings.NewReplacer("p", "f")),
		c.changed(12, "ptk", strings.NewReplacer("t", "s")),
	}
	f, _ := fitFamily(t, deviceOf(kernel.Best(), 2), familyOf(t, 24, everyLetter, everyLetter, everyLetter), examples, Plan{Epochs: 25, BatchSize: 32})
	for _, want := range []struct {
		branch int
		x, y   string
	}{
		{0, "pati", "pati"},
		{1, "pati", "fati"},
		{2, "kuta", "kusa"},
		{2, "mulu", "mulu"}, // the branch has shown neither consonant
	} {
		if p := math.Exp(logLikelihood(f.Branch(want.branch), spell(want.x), spell(want.y))); p < 0.6 {
			t.Errorf("%+v has probability %.2f", want, p)
		}
	}
}

func TestFamilyGradientMatchesAPlainGorgoniaGraph(t *testing.T) {
	f := familyOf(t, 5, "pa", "fai")
	examples := [][]model.Example{{{X: spell("pa"), Y: spell("ap")}}, {{X: spell("p"), Y: spell("f")}}}
	for branch := range examples {
		check(t, deviceOf(kernel.Best(), 1).Expect(t.Context(), f.Branch(branch), examples[branch]))
	}
	joint, err := f.join(examples)
	check(t, err)
	matchPlainGraph(t, &Model{shape: joint.shape, weights: f.weights}, joint.examples, joint.mixtures[:]...)
}

// With the same outputs on every branch, they are scored just as they were trained.
func TestABranchIsTheNetworkThatWasTrained(t *testing.T) {
	c, f := newCoiner(0), familyOf(t, 7, everyLetter, everyLetter)
	f.layout.LearningRate = 0
	examples := [][]model.Example{c.changed(3, "ptk", strings.NewReplacer()), c.changed(2, "bdm", strings.NewReplacer("b", "f"))}
	want := 0.0
	for branch := range examples {
		for _, e := range examples[branch] {
			var delta model.Edits
			f.Branch(branch).Fill(&delta, e.X, e.Y)
			probabilities := flat(&delta)
			for k, count := range flat(e.Expected) {
				if count > 0 {
					want -= count * math.Log(probabilities[k]) / 5
				}
			}
		}
	}
	if _, got := fitFamily(t, deviceOf(kernel.Best(), 1), f, examples, Plan{Epochs: 1}); !near(got, want, 1e-5) {
		t.Errorf("the loss is %v, and the branches give %v", got, want)
	}
}

func TestFamilyContinuesExactlyFromItsSavedForm(t *testing.T) {
	c, plan := newCoiner(0), Plan{Epochs: 2, BatchSize: 40, Seed: 5}
	examples := [][]model.Example{c.changed(70, "ptk", strings.NewReplacer()), nil, c.changed(30, "pt", strings.NewReplacer("p", "f"))}
	first, _ := fitFamily(t, deviceOf(kernel.Best(), 1), familyOf(t, 9, "ptkaiu", "", "ftaiu"), examples, plan)
	data := savedFamily(t, first)
	read, err := ReadFamily(data)
	check(t, err)
	want, _ := fitFamily(t, deviceOf(kernel.Best(), 1), first, examples, plan)
	got, _ := fitFamily(t, deviceOf(kernel.Best(), 3), read, examples, plan)
	if !bytes.Equal(savedFamily(t, got), savedFamily(t, want)) || bytes.Equal(savedFamily(t, got), data) {
		t.Error("training from the saved form, on more threads, gives another network or the same as before")
	}
	if !slices.Equal(read.Branch(2).network.Data, first.Branch(2).network.Data) {
		t.Error("a branch changed in saving")
	}
	if _, _, err := deviceOf(kernel.Best(), 1).FitFamily(t.Context(), first, [][]model.Example{nil, nil, examples[0]}, plan); err == nil {
		t.Error("a branch trained on segments that it cannot write")
	}
	sounds := make([]phone.Sound, letters.Len())
	if !first.Covers(FamilyConfig{Sounds: sounds, Outputs: [][]model.Segment{spell("pa"), nil, spell("f")}}) ||
		first.Covers(FamilyConfig{Sounds: sounds, Outputs: [][]model.Segment{spell("fa"), nil, spell("f")}}) {
		t.Error("it is wrong about what it can write")
	}
	if _, err := first.Branch(0).MarshalBinary(); err == nil {
		t.Error("a branch was saved without its family")
	}
}

func FuzzReadFamily(f *testing.F) {
	data := savedFamily(f, familyOf(f, 1, "pa", "a"))
	f.Add(data[:len(data)-crc32.Size])
	f.Add(data[:len(data)/2])
	f.Add([]byte(familyMagic + `{"Features":[[65535]],"Outputs":[[9]],"Dim":1024}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		family, err := ReadFamily(binary.LittleEndian.AppendUint32(slices.Clip(data), crc32.ChecksumIEEE(data)))
		if err != nil {
			return
		}
		if p := logLikelihood(family.Branch(0), model.Word{1}, nil); !(p <= 1e-6) {
			t.Errorf("it reads a network that gives a log probability of %v", p)
		}
	})
}

func TestFamilyOnOpenCLAgreesWithPortable(t *testing.T) {
	if _, err := Accelerators(); err != nil {
		testenv.Missing(t, "an OpenCL device, such as pocl-opencl-icd's: "+err.Error())
	}
	device, err := Open("opencl", 2)
	check(t, err)
	defer device.Close()
	c, f := newCoiner(0), familyOf(t, 11, everyLetter, "ftkaiu")
	examples := [][]model.Example{c.changed(200, "ptkmn", strings.NewReplacer()), c.changed(70, "ptk", strings.NewReplacer("p", "f"))}
	_, got := fitFamily(t, device, f, examples, Plan{Epochs: 4, BatchSize: 256})
	_, want := fitFamily(t, deviceOf(kernel.Portable, 1), f, examples, Plan{Epochs: 4, BatchSize: 256})
	if !near(got, want, 1e-4) || !strings.HasPrefix(device.Name(), "opencl") {
		t.Errorf("the loss on %s is %v, want %v", device.Name(), got, want)
	}
}
