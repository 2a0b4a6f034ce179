package recon

import (
	"bytes"
	"compress/flate"
	"io"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/internal/testenv"
)

// savedRuns returns a small finished run for each kind of thing that a checkpoint can hold.
func savedRuns(tb testing.TB) []*Snapshot {
	tb.Helper()
	listed, _ := smallInput(tb, 5)
	listed.Prior = listed.Prior[:10]
	unlisted := shapes(listed)["tree"]
	unlisted.Prior = nil
	id := func(set int) string { return listed.Table.Sets[set].ID }
	guided := Options{Pins: map[string]dataset.Form{id(1): {"ǂ", "a"}}, Corrections: []Correction{
		{Kind: Move, ID: id(0), Language: "French", To: id(4)}, {Kind: Rename, From: "a", To: "ɶ"},
	}}
	tiny := func(preset Preset, model Model) Settings {
		s := quick(preset, model, "")
		s.Dim = 1
		return s
	}
	return []*Snapshot{
		train(tb, listed, tiny(PresetBest, ModelNeural), Options{}),
		train(tb, unlisted, tiny(PresetBest, ModelClassical), guided),
		train(tb, listed, tiny(PresetPaper, ModelNeural), Options{}),
		train(tb, listed, tiny(PresetPaper, ModelLogLinear), Options{}),
	}
}

// A setView is what the explorer shows of one set.
type setView struct {
	Reconstructions []Reconstruction // by ancestor
	Candidates      []Candidate
	Sure            []float64
	Sample          dataset.Form
}

func viewSets(it *Iteration) (views []setView) {
	p := it.Problem()
	for set := range p.Table.Sets {
		v := setView{Sure: it.SegmentConfidence(set), Sample: it.Sample(set)}
		v.Candidates, _ = it.Candidates(set)
		for node := len(p.Table.Languages); node <= p.Root(); node++ {
			v.Reconstructions = append(v.Reconstructions, it.At(node).Reconstruction(set))
		}
		views = append(views, v)
	}
	return views
}

// exported returns an iteration with only its exported fields.
func exported(it *Iteration) Iteration {
	bare := *it
	bare.problem, bare.state, bare.pins, bare.corrections, bare.derived = nil, nil, nil, nil, nil
	return bare
}

func TestCheckpointsRoundTrip(t *testing.T) {
	for kind, run := range savedRuns(t) {
		problem := must(NewProblem(run.Problem.Input, run.Problem.Settings))
		for n, got := range reload(problem, run.Iterations) {
			want := run.Iterations[n]
			form := want.Sample(2)
			for part, same := range map[string]bool{
				"metrics":     reflect.DeepEqual(exported(got), exported(want)),
				"sets":        reflect.DeepEqual(viewSets(got), viewSets(want)),
				"models":      reflect.DeepEqual(got.Explain(2, form), want.Explain(2, form)),
				"pins":        reflect.DeepEqual(got.Pins(), want.Pins()),
				"corrections": slices.Equal(got.Corrections(), want.Corrections()),
				"plan":        slices.Equal(got.state.Plan, want.state.Plan),
				"bytes":       bytes.Equal(saved(got), saved(want)),
			} {
				if !same {
					t.Errorf("run %d, iteration %d: other %s once it is read", kind, n, part)
				}
			}
		}
	}
}

func TestACheckpointOfOtherDataIsRefused(t *testing.T) {
	few, _ := smallInput(t, 5)
	more, _ := smallInput(t, 6)
	settings := quick(PresetBest, ModelClassical, "")
	data := saved(train(t, few, settings, Options{}).Result())
	for name, input := range map[string]Input{"more sets": more, "another tree": shapes(few)["tree"]} {
		if _, err := must(NewProblem(input, settings)).UnmarshalIteration(data); err == nil {
			t.Errorf("a run with %s read it", name)
		}
	}
}

// unpack returns a checkpoint's first line, and the rest uncompressed. Damage to
// that gets further than damage to the compressed bytes does.
func unpack(data []byte) (line, body []byte) {
	end := bytes.IndexByte(data, '\n') + 1
	return data[:end:end], must(io.ReadAll(flate.NewReader(bytes.NewReader(data[end:]))))
}

func pack(tb testing.TB, line, body []byte) []byte {
	tb.Helper()
	data := bytes.NewBuffer(line)
	compressor := must(flate.NewWriter(data, flate.NoCompression))
	must(compressor.Write(body))
	if err := compressor.Close(); err != nil {
		tb.Fatal(err)
	}
	return data.Bytes()
}

// readDamaged reports whether a checkpoint was refused. If it was not, its forms
// must be fit to show, and it must read the same after it is saved again.
func readDamaged(t *testing.T, problem *Problem, data []byte) (refused bool) {
	it, err := problem.UnmarshalIteration(data)
	if err != nil {
		return true
	}
	viewSets(it)
	again, err := problem.UnmarshalIteration(saved(it))
	if err != nil || !reflect.DeepEqual(again.Forms(), it.Forms()) {
		t.Errorf("saved again, it reads otherwise: %v", err)
	}
	return false
}

func TestDamagedCheckpointsNeverPanic(t *testing.T) {
	testenv.Long(t)
	random := rand.New(rand.NewPCG(1, 1))
	for kind, run := range savedRuns(t) {
		whole := saved(run.Result())
		if !readDamaged(t, run.Problem, whole[:len(whole)/2]) {
			t.Errorf("run %d: half a checkpoint was read", kind)
		}
		line, body := unpack(whole)
		for range 150 {
			damaged := slices.Clone(body)
			damaged[random.IntN(len(damaged))] ^= 1 << random.IntN(8)
			readDamaged(t, run.Problem, pack(t, line, damaged))
		}
	}
}

func FuzzUnmarshalIteration(f *testing.F) {
	runs := savedRuns(f)
	line, _ := unpack(saved(runs[0].Result()))
	for kind, run := range runs {
		_, body := unpack(saved(run.Result()))
		f.Add(uint8(kind), body)
	}
	f.Fuzz(func(t *testing.T, kind uint8, body []byte) {
		problem := runs[int(kind)%len(runs)].Problem
		readDamaged(t, problem, pack(t, line, body))
		readDamaged(t, problem, body) // as format 1, which is not compressed
	})
}
