// Package trie finds the LSTM steps that a batch of words has in common.
package trie

import (
	"math/bits"
	"slices"

	"github.com/urwort/urwort/model"
)

// A Direction is the way an LSTM reads a word between its boundaries, #w#.
type Direction bool

// In either direction, position 0 of a word is its first boundary and position
// i > 0 is w[i-1].
const (
	Forward  Direction = false
	Backward Direction = true
)

// A Level is the nodes [Start, End) of one depth. Those before Leaves have
// children, and those from Read on are some word's state.
type Level struct{ Start, Read, Leaves, End int }

// A Trie has a node for each distinct LSTM state. Node 0 is the zero state and
// alone on level 0. The zero value is ready, and keeps its memory between builds.
type Trie struct {
	Parent  []int32 // the state that a node continues
	Segment []int32 // the segment that it reads
	Levels  []Level
	States  []int32 // the node at positions 0 to len(w) of each word in turn
	Offsets []int   // where each word starts in States, and lastly len(States)

	nodes  []node
	slots  []int32 // a hash table of nodes, by parent and segment
	starts []int32
}

type node struct {
	parent, depth int32
	shorter       int32 // the node that has not read the oldest segment; -1 until known
	number        int32
	segment       model.Segment
	inner, read   bool
}

// Word returns the nodes at the positions of word w.
func (t *Trie) Word(w int) []int32 { return t.States[t.Offsets[w]:t.Offsets[w+1]] }

// Build makes the trie of words. The state at a position has read that position
// and at most context before it in reading order; a negative context is unlimited.
func (t *Trie) Build(words []model.Word, direction Direction, context int) {
	t.Offsets = append(t.Offsets[:0], 0)
	positions := 0
	for _, w := range words {
		positions += len(w) + 1
		t.Offsets = append(t.Offsets, positions)
	}
	t.States = sized(t.States, positions)
	t.nodes = append(t.nodes[:0], node{inner: true})
	t.rehash(2 * positions)
	for k, w := range words {
		states, at := t.Word(k), int32(0)
		if direction == Backward {
			at = t.child(0, model.Boundary)
		}
		for step := range states {
			i := step
			if direction == Backward {
				i = len(w) - step
			}
			if context >= 0 && int(t.nodes[at].depth) > context {
				at = t.shorter(at)
			}
			at = t.child(at, w.At(i-1))
			t.nodes[at].read, states[i] = true, at
		}
	}
	t.number()
}

func (t *Trie) child(parent int32, segment model.Segment) int32 {
	slot := t.find(parent, segment)
	if *slot != 0 {
		return *slot
	}
	n := int32(len(t.nodes))
	*slot, t.nodes[parent].inner = n, true
	t.nodes = append(t.nodes, node{parent: parent, depth: t.nodes[parent].depth + 1, shorter: -1, segment: segment})
	if 2*len(t.nodes) > len(t.slots) {
		t.rehash(2 * len(t.slots))
	}
	return n
}

func (t *Trie) find(parent int32, segment model.Segment) *int32 {
	const golden = 0x9e3779b97f4a7c15
	for hash := (uint64(parent)<<16 | uint64(segment)) * golden >> 32; ; hash++ {
		slot := &t.slots[hash&uint64(len(t.slots)-1)]
		if n := &t.nodes[*slot]; *slot == 0 || n.parent == parent && n.segment == segment {
			return slot
		}
	}
}

func (t *Trie) rehash(least int) {
	t.slots = sized(t.slots, 1<<bits.Len(uint(least|15)))
	clear(t.slots)
	for n := 1; n < len(t.nodes); n++ {
		*t.find(t.nodes[n].parent, t.nodes[n].segment) = int32(n)
	}
}

func (t *Trie) shorter(n int32) int32 {
	if at := t.nodes[n]; at.shorter < 0 {
		shorter := int32(0)
		if at.depth > 1 {
			shorter = t.child(t.shorter(at.parent), at.segment)
		}
		t.nodes[n].shorter = shorter
	}
	return t.nodes[n].shorter
}

// group orders nodes by depth, and then as a [Level] does.
func (n *node) group() int32 {
	switch {
	case !n.read:
		return 3 * n.depth
	case n.inner:
		return 3*n.depth + 1
	}
	return 3*n.depth + 2
}

// number sorts the nodes by group, counting.
func (t *Trie) number() {
	t.starts = t.starts[:0]
	for k := range t.nodes {
		n := &t.nodes[k]
		if 3*int(n.depth) >= len(t.starts) {
			t.starts = append(t.starts, 0, 0, 0)
		}
		n.number = t.starts[n.group()]
		t.starts[n.group()]++
	}
	t.Levels = t.Levels[:0]
	end := 0
	for counts := range slices.Chunk(t.starts, 3) {
		level := Level{Start: end, Read: end + int(counts[0])}
		level.Leaves = level.Read + int(counts[1])
		level.End = level.Leaves + int(counts[2])
		counts[0], counts[1], counts[2] = int32(level.Start), int32(level.Read), int32(level.Leaves)
		t.Levels, end = append(t.Levels, level), level.End
	}
	t.Parent, t.Segment = sized(t.Parent, end), sized(t.Segment, end)
	for k := range t.nodes { // parents come first
		n := &t.nodes[k]
		n.number += t.starts[n.group()]
		t.Parent[n.number], t.Segment[n.number] = t.nodes[n.parent].number, int32(n.segment)
	}
	for k, n := range t.States {
		t.States[k] = t.nodes[n].number
	}
}

func sized(s []int32, n int) []int32 { return slices.Grow(s[:0], n)[:n] }
