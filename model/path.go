package model

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset"
)

// A Path is one way in which x became y, as a string of moves: any prefix, then
// the stem's edits, then any suffix.
type Path string

// The moves. Each writes a segment of y, except Deleted.
const (
	Prefixed    = 'p'
	Substituted = 's' // reads a segment of x
	Deleted     = 'd' // reads a segment of x
	Inserted    = 'i'
	Suffixed    = 'x'
)

// Unrelated is the path of a word that does not descend from x.
const Unrelated Path = "?"

// Stem returns the stretch of y that comes from x.
func (p Path) Stem() (from, to int) {
	if p == Unrelated {
		return 0, 0
	}
	text := string(p)
	from = len(text) - len(strings.TrimLeft(text, string(Prefixed)))
	return from, len(strings.TrimRight(text, string(Suffixed))) - strings.Count(text, string(Deleted))
}

// Follow appends, for each segment of x, its place in y, or -1 if it was deleted.
// It appends nothing for an unrelated word.
func (p Path) Follow(places []int) []int {
	j := 0
	for _, move := range []byte(p) {
		switch move {
		case Deleted:
			places = append(places, -1)
			continue
		case Substituted:
			places = append(places, j)
		}
		j++
	}
	return places
}

// Draw returns a path drawn from the posterior, and log p(y | x). A pair too
// unlikely for plain arithmetic is taken to be unrelated.
func (l *Lattice) Draw(delta *Edits, random *rand.Rand) (Path, float64) {
	total := l.forward(delta)
	if total <= leastPlainTotal {
		return Unrelated, l.LogLikelihood(delta)
	}
	cols, last := delta.Cols, len(delta.Sub)
	left, end := random.Float64()*total, cols-1
	for ; end >= 0; end-- {
		left -= l.fSub[last+end] * delta.Margins.After(end, cols-1)
		if left < 0 {
			break
		}
	}
	if end < 0 {
		return Unrelated, math.Log(total)
	}
	moves := make([]byte, 0, 64)
	for range cols - 1 - end {
		moves = append(moves, Suffixed)
	}
	for k, inserting := last+end, false; ; {
		if !inserting {
			k -= cols
			inserting = random.Float64()*l.fSub[k+cols] >= delta.Del[k]*l.fSub[k]
			if !inserting {
				moves = append(moves, Deleted)
			}
			continue
		}
		point := random.Float64() * l.fIns[k]
		if k == 0 || k < cols && point < delta.Margins.Before(k) {
			for range k {
				moves = append(moves, Prefixed)
			}
			slices.Reverse(moves)
			if plain := Plain(len(moves)); string(plain) == string(moves) { // most are, and need no memory of their own
				return plain, math.Log(total)
			}
			return Path(moves), math.Log(total)
		}
		k--
		inserting = point >= delta.Sub[k]*l.fSub[k]
		if inserting {
			moves = append(moves, Inserted)
		} else {
			moves = append(moves, Substituted)
		}
	}
}

var plainest = Path(strings.Repeat(string(Substituted), dataset.MaxFormLength))

// Plain returns the path that substitutes each of n segments and does nothing else.
func Plain(n int) Path { return plainest[:min(n, len(plainest))] }

// Joins reports whether the path can lead from a word of n segments to one of m.
func (p Path) Joins(n, m int) bool {
	stem := strings.TrimRight(strings.TrimLeft(string(p), string(Prefixed)), string(Suffixed))
	kept, deleted := strings.Count(stem, string(Substituted)), strings.Count(stem, string(Deleted))
	inserted := strings.Count(stem, string(Inserted))
	return p == Unrelated || kept+deleted+inserted == len(stem) && kept+deleted == n && len(p)-deleted == m
}
