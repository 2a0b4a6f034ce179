package neural

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gorgonia.org/gorgonia"
	"gorgonia.org/tensor"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/kernel"
)

// A reference is the model as the paper states it, in float64, with no tries,
// tables or factored softmax.
type reference struct {
	*backend.Shape
	weights [len(parameters{})][][]float64
}

func referenceOf(m *Model) *reference {
	r := &reference{Shape: m.shape}
	for p, matrix := range m.weights {
		for i := range matrix.Rows {
			var row []float64
			for _, x := range matrix.Row(i) {
				row = append(row, float64(x))
			}
			r.weights[p] = append(r.weights[p], row)
		}
	}
	return r
}

// window returns what an LSTM has read on reaching position i of #w#.
func window(w model.Word, i, lstm, context int) model.Word {
	bounded := slices.Concat(model.Word{model.Boundary}, w, model.Word{model.Boundary})
	read := bounded[:i+1]
	if lstm == backend.Backward {
		read = bounded[i:]
		slices.Reverse(read)
	}
	if context >= 0 {
		read = read[max(0, len(read)-context-1):]
	}
	return read
}

// addProduct adds x·weights to sum.
func addProduct(sum, x []float64, weights [][]float64) {
	for k := range x {
		for j, w := range weights[k] {
			sum[j] += x[k] * w
		}
	}
}

func (r *reference) state(lstm int, w model.Word, i int) []float64 {
	sigmoid := func(x float64) float64 { return 1 / (1 + math.Exp(-x)) }
	h, c := make([]float64, r.Dim), make([]float64, r.Dim)
	for _, s := range window(w, i, lstm, r.Context) {
		z := slices.Clone(r.weights[inputWeights+lstm][r.Dim])
		addProduct(z, r.weights[embeddingOf(lstm)][s], r.weights[inputWeights+lstm])
		addProduct(z, h, r.weights[recurrentWeights+lstm])
		for u := range h {
			c[u] = sigmoid(z[r.Dim+u])*c[u] + sigmoid(z[u])*math.Tanh(z[2*r.Dim+u])
			h[u] = sigmoid(z[3*r.Dim+u]) * math.Tanh(c[u])
		}
	}
	return h
}

func (r *reference) edits(x, y model.Word) *model.Edits {
	var e model.Edits
	e.Reset(len(x), len(y))
	var g [][]float64
	for j := range e.Cols {
		g = append(g, r.state(backend.Output, y, j))
	}
	for i := range e.Rows {
		forward, backward := r.state(backend.Forward, x, i), r.state(backend.Backward, x, i)
		for j := range e.Cols {
			sum, logits := slices.Clone(g[j]), slices.Clone(r.weights[headWeights][r.Dim])
			for u := range sum {
				sum[u] += (forward[u] + backward[u]) / 2
			}
			addProduct(logits, sum, r.weights[headWeights])
			for head, tables := range [][2][]float64{{e.Sub, e.Del}, {e.Ins, e.End}} {
				if head == backend.Sub && i == 0 {
					continue
				}
				own, total := logits[r.HeadStart(head):][:r.Outcomes], 0.0
				for _, logit := range own {
					total += math.Exp(logit)
				}
				tables[1][i*e.Cols+j] = math.Exp(own[0]) / total
				if outcome := r.Outcome[y.At(j)]; outcome != 0 {
					tables[0][i*e.Cols+j] = math.Exp(own[outcome]) / total
				}
			}
		}
	}
	return &e
}

func flat(e *model.Edits) []float64 { return slices.Concat(e.Sub, e.Del, e.Ins, e.End) }

func (r *reference) loss(examples []model.Example) (loss float64) {
	for _, example := range examples {
		delta := flat(r.edits(example.X, example.Y))
		for k, expected := range flat(example.Expected) {
			if expected > 0 {
				loss -= expected * math.Log(delta[k]) / float64(len(examples))
			}
		}
	}
	return loss
}

// fusedGradient returns the mean loss and its gradient as training finds them.
func fusedGradient(t *testing.T, isa kernel.ISA, m *Model, examples []model.Example, mixtures ...mixture) (float64, parameters) {
	t.Helper()
	gradient := m.weights.clone()
	g, err := newGraph(isa, m.shape, &gradient, mixtures...)
	check(t, err)
	defer g.machine.Close()
	trainer, err := deviceOf(isa, 1).backend.Load(t.Context(), m.shape, examples)
	check(t, err)
	defer trainer.Close()
	batch := make([]int, len(examples))
	for k := range batch {
		batch[k] = k
	}
	_, err = g.run(t.Context(), trainer, batch[:1]) // must leave no trace
	check(t, err)
	sum, err := g.run(t.Context(), trainer, batch)
	check(t, err)
	for p, w := range g.weights {
		value, err := w.Grad()
		check(t, err)
		gradient[p] = like(gradient[p], value)
	}
	return sum / float64(len(examples)), gradient
}

// unrelated returns examples whose posteriors come from another model than the
// one under test, as they do in training.
func (f coiner) unrelated(t *testing.T, count, longest int) []model.Example {
	t.Helper()
	return f.examples(t, f.model(4, 0), count, longest)
}

func TestFillMatchesTheReference(t *testing.T) {
	f := newCoiner(20)
	for _, dim := range []int{1, 10, 50} {
		for _, context := range []int{-1, 0, 1, 2, 5} {
			m := f.model(dim, context)
			m, _ = fit(t, deviceOf(kernel.Best(), 1), m, f.unrelated(t, 10, 5), Plan{Epochs: 5})
			unwritable := model.Word{3, model.Segment(f.segments - 1), 4}
			for _, pair := range [][2]model.Word{{nil, nil}, {nil, f.word(2)}, {f.word(9), f.word(8)}, {unwritable, unwritable}} {
				var e model.Edits
				m.Fill(&e, pair[0], pair[1])
				got := flat(&e)
				for k, want := range flat(referenceOf(m).edits(pair[0], pair[1])) {
					if !(math.Abs(got[k]-want) <= 1e-5*want) {
						t.Fatalf("dim %d, context %d, %v: edit %d has probability %v, want %v", dim, context, pair, k, got[k], want)
					}
				}
			}
		}
	}
}

func TestGradientMatchesFiniteDifferences(t *testing.T) {
	const step = 1e-5
	for _, context := range []int{-1, 0, 1} {
		f := newCoiner(5)
		m, examples := f.model(3, context), f.unrelated(t, 4, 4)
		loss, gradient := fusedGradient(t, kernel.Best(), m, examples)
		r := referenceOf(m)
		if want := r.loss(examples); !near(loss, want, 1e-6) {
			t.Errorf("context %d: loss is %v, want %v", context, loss, want)
		}
		for p, matrix := range r.weights {
			for i, row := range matrix {
				for j, w := range row {
					row[j] = w + step
					above := r.loss(examples)
					row[j] = w - step
					want := (above - r.loss(examples)) / (2 * step)
					row[j] = w
					if got := float64(gradient[p].Row(i)[j]); !near(got, want, 2e-6) {
						t.Fatalf("context %d: gradient of matrix %d at (%d, %d) is %v, want %v", context, p, i, j, got, want)
					}
				}
			}
		}
	}
}

// A plainGraph is the model in Gorgonia's own operations, on row vectors.
type plainGraph struct {
	*backend.Shape
	graph    *gorgonia.ExprGraph
	weights  gorgonia.Nodes
	inputs   int
	mixtures []mixture // of a family
}

func (p *plainGraph) input(rows, cols int, data []float64) *gorgonia.Node {
	p.inputs++
	value := tensor.New(tensor.WithShape(rows, cols), tensor.WithBacking(data))
	return gorgonia.NodeFromAny(p.graph, value, gorgonia.WithName(fmt.Sprint("input ", p.inputs)))
}

// pick returns the matrix that takes n columns out of size, starting at from.
func (p *plainGraph) pick(size, from, n int) *gorgonia.Node {
	data := make([]float64, size*n)
	for k := range n {
		data[(from+k)*n+k] = 1
	}
	return p.input(size, n, data)
}

func (p *plainGraph) unit(size, k int) *gorgonia.Node {
	data := make([]float64, size)
	data[k] = 1
	return p.input(1, size, data)
}

func times(a, b *gorgonia.Node) *gorgonia.Node { return gorgonia.Must(gorgonia.Mul(a, b)) }
func plus(a, b *gorgonia.Node) *gorgonia.Node  { return gorgonia.Must(gorgonia.Add(a, b)) }
func each(a, b *gorgonia.Node) *gorgonia.Node  { return gorgonia.Must(gorgonia.HadamardProd(a, b)) }

// affine multiplies x by weights whose last row is a bias.
func (p *plainGraph) affine(x, weights *gorgonia.Node) *gorgonia.Node {
	widen := make([]float64, p.Dim*(p.Dim+1))
	for k := range p.Dim {
		widen[k*(p.Dim+1)+k] = 1
	}
	return times(plus(times(x, p.input(p.Dim, p.Dim+1, widen)), p.unit(p.Dim+1, p.Dim)), weights)
}

func (p *plainGraph) embed(side int, s model.Segment) *gorgonia.Node {
	parts := []int{int(s)}
	if p.mixtures != nil {
		parts = p.mixtures[side][s]
	}
	present := make([]float64, p.weights[side].Shape()[0])
	for _, part := range parts {
		present[part] = 1
	}
	return times(p.input(1, len(present), present), p.weights[side])
}

func (p *plainGraph) states(lstm int, w model.Word) (states gorgonia.Nodes) {
	last := len(w)
	if lstm == backend.Backward {
		last = 0
	}
	h, c := p.input(1, p.Dim, make([]float64, p.Dim)), p.input(1, p.Dim, make([]float64, p.Dim))
	for _, s := range window(w, last, lstm, -1) {
		x := p.embed(embeddingOf(lstm), s)
		z := plus(p.affine(x, p.weights[inputWeights+lstm]), times(h, p.weights[recurrentWeights+lstm]))
		gate := func(k int, squash func(*gorgonia.Node) (*gorgonia.Node, error)) *gorgonia.Node {
			return gorgonia.Must(squash(times(z, p.pick(4*p.Dim, k*p.Dim, p.Dim))))
		}
		c = plus(each(gate(1, gorgonia.Sigmoid), c), each(gate(0, gorgonia.Sigmoid), gate(2, gorgonia.Tanh)))
		h = each(gate(3, gorgonia.Sigmoid), gorgonia.Must(gorgonia.Tanh(c)))
		states = append(states, h)
	}
	if lstm == backend.Backward {
		slices.Reverse(states)
	}
	return states
}

func (p *plainGraph) losses(example model.Example) (terms gorgonia.Nodes) {
	e, width := example.Expected, p.weights[headWeights].Shape()[1]
	forward, backward := p.states(backend.Forward, example.X), p.states(backend.Backward, example.X)
	half := p.input(1, p.Dim, slices.Repeat([]float64{0.5}, p.Dim))
	for j, g := range p.states(backend.Output, example.Y) {
		for i := range e.Rows {
			logits := p.affine(plus(each(plus(forward[i], backward[i]), half), g), p.weights[headWeights])
			for head, tables := range [][2][]float64{{e.Sub, e.Del}, {e.Ins, e.End}} {
				own, weights := times(logits, p.pick(width, p.HeadStart(head), p.Outcomes)), make([]float64, p.Outcomes)
				weights[p.Outcome[example.Y.At(j)]] += tables[0][i*e.Cols+j]
				weights[0] += tables[1][i*e.Cols+j]
				ones := p.input(p.Outcomes, p.Outcomes, slices.Repeat([]float64{1}, p.Outcomes*p.Outcomes))
				logTotal := gorgonia.Must(gorgonia.Log(times(gorgonia.Must(gorgonia.Exp(own)), ones)))
				terms = append(terms, each(gorgonia.Must(gorgonia.Sub(logTotal, own)), p.input(1, p.Outcomes, weights)))
			}
		}
	}
	return terms
}

func TestGradientMatchesAPlainGorgoniaGraph(t *testing.T) {
	f := newCoiner(6)
	m, examples := f.model(5, -1), []model.Example{{X: model.Word{1, 5}, Y: model.Word{2, 3}}, {X: model.Word{1}, Y: model.Word{2}}}
	check(t, deviceOf(kernel.Best(), 1).Expect(t.Context(), f.model(3, 0), examples))
	matchPlainGraph(t, m, examples)
}

// matchPlainGraph compares the loss and gradient of two examples on every instruction set.
func matchPlainGraph(t *testing.T, m *Model, examples []model.Example, mixtures ...mixture) {
	t.Helper()
	p := &plainGraph{Shape: m.shape, graph: gorgonia.NewGraph(), mixtures: mixtures}
	for _, rows := range referenceOf(m).weights {
		p.weights = append(p.weights, p.input(len(rows), len(rows[0]), slices.Concat(rows...)))
	}
	terms := gorgonia.Must(gorgonia.ReduceAdd(slices.Concat(p.losses(examples[0]), p.losses(examples[1]))))
	cost := gorgonia.Must(gorgonia.Div(gorgonia.Must(gorgonia.Sum(terms)), gorgonia.NewConstant(2.0)))
	var wantLoss gorgonia.Value
	gorgonia.Read(cost, &wantLoss)
	gradients, err := gorgonia.Grad(cost, p.weights...)
	check(t, err)
	machine := gorgonia.NewTapeMachine(p.graph)
	defer machine.Close()
	check(t, machine.RunAll())

	for _, isa := range kernel.Available() {
		loss, gradient := fusedGradient(t, isa, m, examples, mixtures...)
		if !near(loss, wantLoss.Data().(float64), 1e-6) {
			t.Errorf("%v: loss is %v, want %v", isa, loss, wantLoss)
		}
		for k, matrix := range gradient {
			for n, want := range gradients[k].Value().Data().([]float64) {
				if got := matrix.Row(n / matrix.Cols)[n%matrix.Cols]; !near(float64(got), want, 2e-6) {
					t.Fatalf("%v: gradient %d of matrix %d is %v, want %v", isa, n, k, got, want)
				}
			}
		}
	}
}

// A held weight has a gradient that the test chooses.
type held struct{ value, gradient *tensor.Dense }

func (h held) Value() gorgonia.Value         { return h.value }
func (h held) Grad() (gorgonia.Value, error) { return h.gradient, nil }

func TestSolverMatchesGorgoniasAdam(t *testing.T) {
	for _, isa := range kernel.Available() {
		f := newCoiner(6)
		m := f.model(3, -1)
		theirs := m.weights.clone()
		solvers := map[*parameters]gorgonia.Solver{
			&m.weights: solver{&m.adam, isa, 0.01},
			&theirs:    gorgonia.NewAdamSolver(gorgonia.WithLearnRate(0.01)),
		}
		for range 20 {
			gradient := f.model(3, -1).weights
			for weights, solver := range solvers {
				var pairs []gorgonia.ValueGrad
				for p, g := range gradient.clone() {
					pairs = append(pairs, held{dense(weights[p]), dense(g)})
				}
				check(t, solver.Step(pairs))
			}
		}
		for p := range theirs {
			for k, want := range theirs[p].Data {
				if got := m.weights[p].Data[k]; !near(float64(got), float64(want), 2e-6) {
					t.Fatalf("%v: weight %d of matrix %d is %v, want %v", isa, k, p, got, want)
				}
			}
		}
	}
}
