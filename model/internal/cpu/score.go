package cpu

import (
	"context"
	"math"
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/kernel"
)

const (
	// Proposals share tries in groups of at most this many positions times Dim,
	// which bounds a thread's memory. Different sets have little to share, so they
	// join only until the products are large enough to be efficient.
	groupSize = 6000 * 50

	// The lattices take this many rows through the heads at a time.
	rowsAtOnce = 4

	// A lattice in float32 starts from startMass, not 1, to use the whole range of
	// exponents. When it ends above leastMass, what underflowed was too small to
	// matter; otherwise it is redone in float64.
	startMass = 0x1p120
	leastMass = 0x1p-95
)

// A run is some consecutive proposals of one query.
type run struct {
	*backend.Query
	from, to int
}

// group cuts the queries into runs, and collects runs that have the same
// branches to score into groups of a good size.
func group(networks []*backend.Network, queries []backend.Query) (groups [][]run) {
	limit := groupSize / max(networks[0].Dim, 50)
	runs, size := make([]run, 0, len(queries)), 0
	for q := range queries {
		query := &queries[q]
		positions := 0
		for _, x := range query.Proposals {
			positions += len(x) + 1
		}
		parts := min(partsOf(positions, limit), len(query.Proposals))
		for part := range parts {
			from, to := share(len(query.Proposals), parts, part)
			if len(runs) > 0 && (size+positions/parts > limit/4 || !sameBranches(networks, runs[0].Query, query)) {
				groups, runs, size = append(groups, runs), runs[len(runs):], 0
			}
			runs, size = append(runs, run{query, from, to}), size+positions/parts
		}
	}
	if len(runs) > 0 {
		groups = append(groups, runs)
	}
	return groups
}

func scorable(n *backend.Network, y model.Word) bool { return len(y) > 0 && n.Writable(y) }

func sameBranches(networks []*backend.Network, a, b *backend.Query) bool {
	for branch, n := range networks {
		if scorable(n, a.Reflexes[branch]) != scorable(n, b.Reflexes[branch]) {
			return false
		}
	}
	return true
}

// scoring is the memory of [Backend.Score].
type scoring struct {
	order             []int // the numbers of w.xs, each run's sorted by length
	forward, backward []int32
	columns           []kernel.Column
	heads             [backend.Heads]kernel.Head
	state             kernel.Matrix
}

// Score implements [backend.Backend].
func (b *Backend) Score(ctx context.Context, networks []*backend.Network, queries []backend.Query) error {
	groups := group(networks, queries)
	return b.each(ctx, b.threads, len(groups), func(w *workspace, g int) { w.score(ctx, networks, groups[g]) })
}

func (w *workspace) score(ctx context.Context, networks []*backend.Network, runs []run) {
	w.xs, w.order = w.xs[:0], w.order[:0]
	for _, r := range runs {
		first := len(w.xs)
		for _, x := range r.Proposals[r.from:r.to] {
			w.xs, w.order = append(w.xs, x), append(w.order, len(w.xs))
		}
		slices.SortFunc(w.order[first:], func(a, b int) int { return len(w.xs[b]) - len(w.xs[a]) })
	}
	w.buildInputs(networks[0].Shape)
	for branch := 0; branch < len(networks) && ctx.Err() == nil; branch++ {
		w.scoreBranch(ctx, networks[branch], branch, runs)
	}
}

func (r run) scores(branch int) []float64 {
	return r.LogLikelihood[branch*len(r.Proposals):][r.from:r.to]
}

func (w *workspace) scoreBranch(ctx context.Context, n *backend.Network, branch int, runs []run) {
	if !scorable(n, runs[0].Reflexes[branch]) {
		for _, r := range runs {
			scores := r.scores(branch)
			clear(scores)
			if len(r.Reflexes[branch]) > 0 {
				for k := range scores {
					scores[k] = math.Inf(-1)
				}
			}
		}
		return
	}
	w.ys = w.ys[:0]
	for _, r := range runs {
		w.ys = append(w.ys, r.Reflexes[branch])
	}
	if !w.encode(ctx, n, false) {
		return
	}
	first := 0
	for y, r := range runs {
		scores := r.scores(branch)
		w.setColumns(n.Shape, y)
		for xs := range slices.Chunk(w.order[first:first+len(scores)], kernel.Lanes) {
			if ctx.Err() != nil {
				return
			}
			masses := w.lattices(n.Shape, xs, y)
			for lane, x := range xs {
				if masses[lane] > leastMass {
					scores[x-first] = math.Log(float64(masses[lane]) / startMass)
				} else {
					scores[x-first] = w.scoreWide(n.Shape, x, y)
				}
			}
		}
		first += len(scores)
	}
}

func (w *workspace) setColumns(shape *backend.Shape, y int) {
	at := w.encoders[backend.Output].span(y)
	sub, ins := w.out.head(shape, backend.Sub).Columns(at.from, at.to), w.out.head(shape, backend.Ins).Columns(at.from, at.to)
	w.columns = w.columns[:0]
	for j := range sub.Cols { // what the last column writes is never used
		o := shape.Outcome[w.ys[y].At(j)]
		w.columns = append(w.columns, kernel.Column{
			Outcome: o, Sub: sub.Row(int(o))[j], Del: sub.Row(0)[j], Ins: ins.Row(int(o))[j], End: ins.Row(0)[j],
		})
	}
}

// lattices returns startMass·p(y | x) for a vector of inputs, the longest first.
func (w *workspace) lattices(shape *backend.Shape, xs []int, y int) (masses [kernel.Lanes]float32) {
	forward, backward := &w.encoders[backend.Forward], &w.encoders[backend.Backward]
	rows, at := len(w.xs[xs[0]])+1, w.encoders[backend.Output].span(y)
	w.forward, w.backward = interleave(w.forward, forward, xs, rows), interleave(w.backward, backward, xs, rows)
	w.state.Reset(len(w.columns), kernel.Lanes, kernel.Lanes)
	last, unfinished := w.state.Row(len(w.columns)-1), len(xs)
	inserting := float32(startMass)
	for top := 0; top < rows; top += rowsAtOnce {
		from, to := top*kernel.Lanes, min(top+rowsAtOnce, rows)*kernel.Lanes
		w.in.compute(w.isa, shape, forward, backward, w.forward[from:to], w.backward[from:to])
		for head := range w.heads {
			h := &w.heads[head]
			h.Factors = w.in.head(shape, head)
			h.Totals.Resize(len(w.columns), to-from, w.in.Stride)
			w.isa.Multiply(h.Totals, w.out.head(shape, head).Columns(at.from, at.to), h.Factors, kernel.TransposeA)
		}
		for i := top; i < to/kernel.Lanes; i++ {
			w.isa.Advance(w.state.Data, w.columns, &w.heads[backend.Sub], &w.heads[backend.Ins], i*kernel.Lanes-from, inserting)
			inserting = 0
			for unfinished > 0 && len(w.xs[xs[unfinished-1]]) == i {
				unfinished--
				masses[unfinished] = last[unfinished]
			}
		}
	}
	return masses
}

// interleave lists the words' nodes a position at a time, a word to a lane, with
// node 0 where there is none.
func interleave(nodes []int32, e *encoder, words []int, rows int) []int32 {
	nodes = slices.Grow(nodes[:0], rows*kernel.Lanes)[:rows*kernel.Lanes]
	clear(nodes)
	for lane, word := range words {
		for i, node := range e.Word(word) {
			nodes[i*kernel.Lanes+lane] = node
		}
	}
	return nodes
}

// scoreWide scores a pair too unlikely for float32.
func (w *workspace) scoreWide(shape *backend.Shape, x, y int) float64 {
	forward, backward := &w.encoders[backend.Forward], &w.encoders[backend.Backward]
	w.in.compute(w.isa, shape, forward, backward, forward.Word(x), backward.Word(x))
	w.fill(&w.delta, shape, span{0, w.in.Cols}, y)
	return w.lattice.LogLikelihood(&w.delta)
}
