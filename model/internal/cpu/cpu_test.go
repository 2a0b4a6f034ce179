package cpu

import (
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"

	"github.com/urwort/urwort/internal/testenv"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/kernel"
)

// The tolerances that docs/backends.md states.
const (
	scoreTolerance    = 1e-5 // of a log-likelihood or loss, or of 1 if that is more
	gradientTolerance = 1e-5 // of the greatest derivative in a matrix
)

// A problem is a random network with words to score and to learn from.
type problem struct {
	network  *backend.Network
	query    backend.Query
	examples []model.Example
}

func newProblem(t *testing.T, shape backend.Shape, words int) (p problem) {
	t.Helper()
	random := rand.New(rand.NewPCG(1, uint64(shape.Dim)))
	shape.Segments = shape.Outcomes
	for s := range shape.Segments {
		shape.Outcome = append(shape.Outcome, int32(s))
	}
	p.network = backend.NewNetwork(&shape)
	randomise := func(m kernel.Matrix, scale float64) {
		for i := range m.Rows {
			for j := range m.Row(i) {
				m.Row(i)[j] = float32(scale * random.NormFloat64())
			}
		}
	}
	for lstm := range backend.LSTMs {
		randomise(p.network.Table[lstm], 1)
		randomise(p.network.Recurrent[lstm], 1/math.Sqrt(float64(shape.Dim)))
	}
	for head := range backend.Heads {
		randomise(p.network.Heads.Columns(shape.HeadStart(head), shape.HeadStart(head)+shape.Outcomes), 0.5)
	}
	word := func(length int) (w model.Word) {
		for range length {
			w = append(w, model.Segment(1+random.IntN(shape.Segments-1)))
		}
		return w
	}
	p.query = backend.Query{Reflexes: []model.Word{word(7)}, LogLikelihood: make([]float64, words)}
	for k := range words {
		x := word(k * 7 % 19)
		p.query.Proposals = append(p.query.Proposals, x)
		p.examples = append(p.examples, model.Example{X: x, Y: word(k * 5 % 18), Expected: new(model.Edits)})
	}
	if err := New(kernel.Best(), 1).Expect(t.Context(), p.network, p.examples); err != nil {
		t.Fatal(err)
	}
	return p
}

// solve returns the scores followed by the loss, and the gradient.
func (p problem) solve(t *testing.T, b backend.Backend) ([]float64, *backend.Network) {
	t.Helper()
	if err := b.Score(t.Context(), []*backend.Network{p.network}, []backend.Query{p.query}); err != nil {
		t.Fatal(err)
	}
	trainer, err := b.Load(t.Context(), p.network.Shape, p.examples)
	if err != nil {
		t.Fatal(err)
	}
	defer trainer.Close()
	gradient := backend.NewNetwork(p.network.Shape)
	loss, err := trainer.Gradient(t.Context(), p.network, rand.New(rand.NewPCG(1, 1)).Perm(len(p.examples)), gradient)
	if err != nil {
		t.Fatal(err)
	}
	return append(append([]float64{}, p.query.LogLikelihood...), loss), gradient
}

func TestEveryISAAgreesWithPortable(t *testing.T) {
	for _, shape := range []backend.Shape{
		{Dim: 200, Outcomes: 21, Context: -1}, {Dim: 10, Outcomes: 2, Context: -1}, {Dim: 100, Outcomes: 16, Context: 0},
		{Dim: 17, Outcomes: 49, Context: 2}, {Dim: 50, Outcomes: 37, Context: -1}, {Dim: 25, Outcomes: 7, Context: 5},
	} {
		p := newProblem(t, shape, min(37, 1000/shape.Dim))
		wantScores, want := p.solve(t, New(kernel.Portable, 1))
		for _, isa := range kernel.Available()[1:] {
			scores, got := p.solve(t, New(isa, 2))
			for k, x := range wantScores {
				if !(math.Abs(scores[k]-x) <= scoreTolerance*max(1, math.Abs(x))) {
					t.Errorf("%v, %+v: score %d is %v, want %v", isa, shape, k, scores[k], x)
				}
			}
			for k, m := range want.Matrices() {
				var greatest, worst float64
				for n, x := range m.Data { // with the padding
					y := got.Matrices()[k].Data[n]
					greatest, worst = max(greatest, math.Abs(float64(x))), max(worst, math.Abs(float64(x-y)))
					if n%m.Stride >= m.Cols && y != 0 {
						t.Fatalf("%v, %+v: matrix %d has %v in its padding", isa, shape, k, y)
					}
				}
				if !(worst <= gradientTolerance*greatest) {
					t.Errorf("%v, %+v: the gradient of matrix %d is off by %v of %v", isa, shape, k, worst, greatest)
				}
			}
		}
	}
}

func TestInnerLoopsDoNotAllocate(t *testing.T) {
	p := newProblem(t, backend.Shape{Dim: 10, Outcomes: 5, Context: -1}, 20)
	w, gradient := &workspace{isa: kernel.Best()}, backend.NewNetwork(p.network.Shape)
	trainer, chunk := &trainer{Backend: New(w.isa, 1), examples: p.examples}, []int{3, 1, 4, 15, 9}
	networks, runs := []*backend.Network{p.network}, []run{{&p.query, 0, len(p.query.Proposals)}}
	if n := testing.AllocsPerRun(3, func() {
		trainer.transpose(p.network)
		w.learn(t.Context(), trainer, p.network, chunk, gradient)
		w.score(t.Context(), networks, runs)
	}); n != 0 {
		t.Errorf("%v allocations in a warm workspace", n)
	}
}

func TestNEONUnderEmulation(t *testing.T) {
	if runtime.GOOS != "linux" || runtime.GOARCH == "arm64" || testing.Short() {
		t.Skip("runs in full tests on Linux, where NEON is not native")
	}
	cmd := exec.CommandContext(t.Context(), testenv.Program(t, "go"), "test", "-vet=off", "-exec", testenv.Program(t, "qemu-aarch64"), ".", "../kernel")
	cmd.Env = append(os.Environ(), "GOARCH=arm64", "CGO_ENABLED=0", "GOFLAGS=")
	if out, err := cmd.CombinedOutput(); err != nil || strings.Count(string(out), "ok ") != 2 {
		t.Fatalf("%v\n%s", err, out)
	}
}
