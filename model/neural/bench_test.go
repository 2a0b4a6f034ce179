package neural

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/kernel"
)

// A workload is made up to resemble the Romance data: four daughters with 35 of
// 55 segments, words of 8 or 9, and about 100 proposals a set.
type workload struct {
	models   []*Model
	examples [][]model.Example
	queries  []Query
}

func newWorkload(b *testing.B, sets, window int) workload {
	const branches = 4
	f, w := newCoiner(37), workload{examples: make([][]model.Example, branches)}
	for range sets {
		x, q := f.word(5+f.IntN(8)), Query{}
		for branch := range branches {
			y := f.mutate(x, 2+f.IntN(7))
			w.examples[branch] = append(w.examples[branch], model.Example{X: x, Y: y})
			q.Reflexes, q.Proposals = append(q.Reflexes, y), append(q.Proposals, between(x, y)...)
		}
		slices.SortFunc(q.Proposals, slices.Compare)
		q.Proposals = slices.CompactFunc(q.Proposals, slices.Equal)
		w.queries = append(w.queries, q)
	}
	d := deviceOf(kernel.Best(), 1)
	for _, examples := range w.examples {
		c := f.config(50, window)
		c.Segments = 55
		m := New(c)
		check(b, d.Expect(b.Context(), m, examples))
		m, _ = fit(b, d, m, examples, Plan{Epochs: 3})
		w.models = append(w.models, m)
	}
	return w
}

// between returns the words made by some of the edits in one alignment of x and y.
func between(x, y model.Word) []model.Word {
	if len(x) == 0 && len(y) == 0 {
		return []model.Word{nil}
	}
	for _, step := range [][2]int{{1, 1}, {1, 0}, {0, 1}} {
		i, j := step[0], step[1]
		if i > len(x) || j > len(y) || model.Distance(x[:i], y[:j])+model.Distance(x[i:], y[j:]) != model.Distance(x, y) {
			continue
		}
		var words []model.Word
		for _, rest := range between(x[i:], y[j:]) {
			for _, first := range slices.CompactFunc([]model.Word{x[:i], y[:j]}, slices.Equal) {
				words = append(words, slices.Concat(first, rest))
			}
		}
		return words
	}
	return nil
}

func (w workload) fit(b *testing.B, d *Device, threads int, plan Plan) {
	check(b, parallel.For(b.Context(), threads, len(w.models), func(_, branch int) {
		if _, _, err := d.Fit(b.Context(), w.models[branch], w.examples[branch], plan); err != nil {
			b.Error(err)
		}
	}))
}

// BenchmarkIteration is the neural part of one iteration of the paper's method.
func BenchmarkIteration(b *testing.B) {
	w := newWorkload(b, 400, -1)
	for _, isa := range kernel.Available() {
		for _, threads := range []int{1, 2} {
			b.Run(fmt.Sprintf("%v/threads=%d", isa, threads), func(b *testing.B) {
				d := deviceOf(isa, threads)
				for b.Loop() {
					for branch, m := range w.models {
						check(b, d.Expect(b.Context(), m, w.examples[branch]))
					}
					w.fit(b, d, threads, Plan{Epochs: 5})
					check(b, d.Score(b.Context(), w.models, w.queries))
				}
				b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*len(w.queries)), "µs/set")
			})
		}
	}
}

func BenchmarkScore(b *testing.B) {
	for _, window := range []int{-1, 0, 2, 5, 10} {
		b.Run(fmt.Sprint("context=", window), func(b *testing.B) {
			w, d, pairs := newWorkload(b, 200, window), deviceOf(kernel.Best(), 1), 0
			for _, q := range w.queries {
				pairs += len(q.Proposals) * len(q.Reflexes)
			}
			b.ReportAllocs()
			for b.Loop() {
				check(b, d.Score(b.Context(), w.models, w.queries))
			}
			b.ReportMetric(float64(pairs), "pairs")
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*pairs), "ns/pair")
		})
	}
}

func BenchmarkEpoch(b *testing.B) {
	const sets, epochs = 1924, 5
	w, d := newWorkload(b, sets, -1), deviceOf(kernel.Best(), 1)
	for _, size := range []int{0, 32, 128} {
		b.Run(fmt.Sprint("batch=", size), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				w.fit(b, d, 1, Plan{Epochs: epochs, BatchSize: size})
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*sets*epochs*len(w.models)), "ns/pair")
		})
	}
}

// BenchmarkCancel measures the longest wait for a cancelled call, with long
// words in a wide model.
func BenchmarkCancel(b *testing.B) {
	f := newCoiner(55)
	m, queries := f.model(200, -1), []Query{{Reflexes: []model.Word{f.word(64)}}}
	examples := f.examples(b, m, 100, 64)
	for _, example := range examples {
		queries[0].Proposals = append(queries[0].Proposals, example.X)
	}
	for _, isa := range []kernel.ISA{kernel.Portable, kernel.Best()} {
		b.Run(isa.String(), func(b *testing.B) {
			d, longest := deviceOf(isa, 1), time.Duration(0)
			for b.Loop() {
				for _, call := range []func(context.Context) error{
					func(ctx context.Context) error { return d.Score(ctx, []*Model{m}, queries) },
					func(ctx context.Context) error {
						_, _, err := d.Fit(ctx, m, examples, Plan{Epochs: 100})
						return err
					},
				} {
					deadline := time.Now().Add(time.Duration(f.IntN(300)) * time.Millisecond)
					ctx, cancel := context.WithDeadline(b.Context(), deadline)
					err := call(ctx)
					longest = max(longest, time.Since(deadline))
					cancel()
					if !errors.Is(err, context.DeadlineExceeded) {
						check(b, err)
					}
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(longest.Seconds()*1000, "ms-longest-wait")
		})
	}
}
