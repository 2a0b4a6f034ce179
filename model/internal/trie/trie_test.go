package trie

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/urwort/urwort/model"
)

func TestEachPositionReadsItsWindowAndNothingIsRepeated(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var trie Trie
	for round := range 400 {
		words := make([]model.Word, 1+random.IntN(12))
		for k := range words {
			for range random.IntN(16) {
				words[k] = append(words[k], model.Segment(1+random.IntN(2+round%20)))
			}
		}
		direction, context := Direction(round%2 == 0), random.IntN(9)-1
		trie.Build(words, direction, context)

		paths := []model.Word{nil}
		for n := 1; n < len(trie.Parent); n++ {
			paths = append(paths, append(slices.Clone(paths[trie.Parent[n]]), model.Segment(trie.Segment[n])))
		}
		needed := map[string]bool{}
		for k, w := range words {
			for i, node := range trie.Word(k) {
				var want model.Word
				for at := i; at >= 0 && at <= len(w)+1 && (context < 0 || len(want) <= context); {
					want = slices.Insert(want, 0, w.At(at-1))
					at += map[Direction]int{Forward: -1, Backward: 1}[direction]
				}
				if !slices.Equal(paths[node], want) {
					t.Fatalf("context %d, backward %v: position %d of %v reads %v, want %v", context, direction, i, w, paths[node], want)
				}
				for n := range len(want) + 1 {
					needed[want[:n].Key()] = true
				}
			}
		}
		if len(paths) != len(needed) {
			t.Fatalf("%d nodes for %d states", len(paths), len(needed))
		}
		for depth, l := range trie.Levels {
			for n := l.Start; n < l.End; n++ {
				read, inner := slices.Contains(trie.States, int32(n)), slices.Contains(trie.Parent, int32(n))
				if len(paths[n]) != depth || read != (n >= l.Read) || inner != (n < l.Leaves) {
					t.Fatalf("node %d (read %v, inner %v) is misplaced in %+v", n, read, inner, l)
				}
			}
		}
	}
}
