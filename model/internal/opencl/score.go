package opencl

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/urwort/urwort/internal/parallel"
	"github.com/urwort/urwort/model/internal/backend"
)

// A scoring job holds about this many numbers: some hundred proposals, enough to
// share their tries and to occupy a work-group.
const scoringJobRoom = 1 << 20

// A stretch is some consecutive proposals of one query.
type stretch struct {
	*backend.Query
	from, to int
}

// A bundle is proposals that share their tries, and makes a job for each branch.
type bundle struct {
	branches  []int
	stretches []stretch
	footprint int
}

// Score implements [backend.Backend].
func (b *Backend) Score(ctx context.Context, networks []*backend.Network, queries []backend.Query) error {
	outcomes := 0
	for _, n := range networks {
		outcomes = max(outcomes, n.Outcomes)
	}
	f := newFormat(networks[0].Shape, outcomes, b.width, false)
	room := b.launchRoom(&f)
	launches := fill(bundles(&f, room, networks, queries), room, func(b bundle) int { return b.footprint })

	work, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	if parallel.For(work, b.threads, len(launches), func(_, k int) {
		if err := b.scoreLaunch(work, &f, networks, launches[k]); err != nil {
			fail(err)
		}
	}) == nil {
		return nil
	}
	return cmp.Or(ctx.Err(), context.Cause(work))
}

// fill cuts things into consecutive parts that fit in room, or are a single thing.
func fill[T any](things []T, room int, size func(T) int) (parts [][]T) {
	from, used := 0, 0
	for k, thing := range things {
		used += size(thing)
		if used > room && k > from {
			parts, from, used = append(parts, things[from:k]), k, size(thing)
		}
	}
	if from < len(things) {
		parts = append(parts, things[from:])
	}
	return parts
}

// settle writes the scores that need no arithmetic, and returns the branches that
// remain with the length of their longest reflex.
func settle(networks []*backend.Network, q *backend.Query) (branches []int, longest int) {
	for branch, y := range q.Reflexes {
		score := 0.0
		if !networks[branch].Writable(y) {
			score = math.Inf(-1)
		} else if len(y) > 0 {
			branches, longest = append(branches, branch), max(longest, len(y))
			continue
		}
		for k := range q.Proposals {
			q.LogLikelihood[branch*len(q.Proposals)+k] = score
		}
	}
	return branches, longest
}

// bundles settles the queries and collects what remains into bundles that fit in room.
func bundles(f *format, room int, networks []*backend.Network, queries []backend.Query) (all []bundle) {
	for k := range queries {
		q := &queries[k]
		branches, longest := settle(networks, q)
		if len(branches) == 0 {
			continue
		}
		limit := min(scoringJobRoom*len(branches), room)
		for p, x := range q.Proposals {
			input, output := f.footprint(len(x), longest)
			input, output = input*len(branches), output*len(branches)
			if n := len(all) - 1; n < 0 || all[n].footprint+input+output > limit || p == 0 && !slices.Equal(all[n].branches, branches) {
				all = append(all, bundle{branches: branches})
			}
			last := &all[len(all)-1]
			if p == 0 || len(last.stretches) == 0 {
				last.stretches, last.footprint = append(last.stretches, stretch{q, p, p}), last.footprint+output
			}
			last.stretches[len(last.stretches)-1].to++
			last.footprint += input
		}
	}
	return all
}

func (b *Backend) scoreLaunch(ctx context.Context, f *format, networks []*backend.Network, bundles []bundle) error {
	l, err := b.borrow(ctx)
	if err != nil {
		return err
	}
	defer b.giveBack(l)
	l.reset(f)
	var outputs []int // of each input
	for _, bundle := range bundles {
		l.xs, outputs = l.xs[:0], outputs[:0]
		for y, s := range bundle.stretches {
			for _, x := range s.Proposals[s.from:s.to] {
				l.xs, outputs = append(l.xs, x), append(outputs, y)
			}
		}
		l.addInputs()
		for _, branch := range bundle.branches {
			l.ys = l.ys[:0]
			for _, s := range bundle.stretches {
				l.ys = append(l.ys, s.Reflexes[branch])
			}
			l.addJob(networks[branch].Shape, branch, func(x int) (int, int) { return outputs[x], 0 })
		}
	}

	d := &l.device
	if !slices.Equal(l.networks, networks) {
		l.packed, l.networks, l.sent = f.pack(l.packed, networks...), slices.Clone(networks), false
	}
	scores, err := l.fetch(ctx, &d.results, l.results, func() {
		l.encode()
		l.queue.RunGroups("score", len(l.jobs), &d.jobs, &d.plan, &d.logits, &d.factors, &d.cells, &d.results)
	})
	if err != nil {
		return err
	}
	for _, bundle := range bundles {
		for _, branch := range bundle.branches {
			for _, s := range bundle.stretches {
				for p := s.from; p < s.to; p++ {
					s.LogLikelihood[branch*len(s.Proposals)+p], scores = float64(scores[0]), scores[1:]
				}
			}
		}
	}
	return nil
}
