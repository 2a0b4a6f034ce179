package prior

import (
	"math"
	"slices"

	"github.com/urwort/urwort/model"
)

// Config describes the model that [Estimate] makes.
type Config struct {
	Order     int             // 2 is a bigram
	Segments  int             // size of the alphabet
	Inventory []model.Segment // the segments that words may have, in any order
	Class     []uint8         // by segment, a broad sound class to back off through; may be nil
}

// Smoothing constants, chosen by held-out likelihood on proto-language word lists.
var (
	Discount     = 0.75
	Growth = 0.3
	Strength     = 0.5
	ClassedDepth = 2 // how many segments of history back off through their class
)

// A history is a node of the context tree. Its parent remembers less: one
// segment fewer, or only the class of the oldest.
type history struct {
	parent State
	cue    int32 // what it adds to its parent: a segment, or -1-class
	depth  int
	counts map[int32]float64 // by column
}

type branch struct {
	from State
	cue  int32
}

type tree struct {
	Config
	nodes    []history
	children map[branch]State
}

// Estimate fits an n-gram model to words with Pitman-Yor smoothing, of which
// Kneser-Ney is a special case. Segments outside the inventory are not counted.
func Estimate(words []model.Word, config Config) *NGram {
	g := &NGram{column: slices.Repeat([]int32{-1}, config.Segments), width: len(config.Inventory) + 1}
	g.column[model.Boundary] = 0
	for k, s := range config.Inventory {
		g.column[s] = int32(k + 1)
	}
	t := &tree{Config: config, nodes: []history{{counts: map[int32]float64{}}}, children: map[branch]State{}}
	for _, word := range words {
		for i := range len(word) + 1 {
			if column := g.column[word.At(i)]; column >= 0 {
				t.nodes[t.grow(word, i)].counts[column]++
			}
		}
	}
	t.smooth(g)
	t.link(g)
	return g
}

// cues lists what a history learns, in order, from the segment back places ago.
func (t *tree) cues(s model.Segment, back int) []int32 {
	switch {
	case back >= t.Order:
		return nil
	case t.Class != nil && back <= ClassedDepth:
		return []int32{-1 - int32(t.Class[s]), int32(s)}
	}
	return []int32{int32(s)}
}

// grow returns the longest history of position i, adding it if it is new.
func (t *tree) grow(word model.Word, i int) State {
	at := State(0)
	for back := 1; back <= i+1; back++ {
		for _, cue := range t.cues(word.At(i-back), back) {
			child, ok := t.children[branch{at, cue}]
			if !ok {
				child = State(len(t.nodes))
				t.children[branch{at, cue}] = child
				t.nodes = append(t.nodes, history{at, cue, back, map[int32]float64{}})
			}
			at = child
		}
	}
	return at
}

func (t *tree) smooth(g *NGram) {
	// A history passes on only as many observations as needed its parent's help.
	passed := func(count float64) float64 { return math.Pow(count, Growth) }
	for id := len(t.nodes) - 1; id > 0; id-- {
		for column, count := range t.nodes[id].counts {
			t.nodes[t.nodes[id].parent].counts[column] += passed(count)
		}
	}
	g.prob = make([]float32, len(t.nodes)*g.width)
	uniform := slices.Repeat([]float32{1 / float32(g.width)}, g.width)
	own := make([]float64, g.width)
	for id, node := range t.nodes {
		below := uniform
		if id > 0 {
			below = g.prob[int(node.parent)*g.width:][:g.width]
		}
		total, spare := Strength, Strength
		clear(own)
		for column, count := range node.counts {
			own[column] = count
		}
		for column, count := range own { // in a fixed order, so that sums round alike every time
			if count > 0 {
				taken := Discount * passed(count)
				own[column], total, spare = count-taken, total+count, spare+taken
			}
		}
		for column := range own {
			g.prob[id*g.width+column] = float32((own[column] + spare*float64(below[column])) / total)
		}
	}
}

func (t *tree) link(g *NGram) {
	g.start = t.after(0, model.Boundary)
	g.next = make([]State, len(g.prob))
	for id := range t.nodes {
		for k, s := range t.Inventory {
			g.next[id*g.width+k+1] = t.after(State(id), s)
		}
	}
}

// after returns the longest known history made of s and, before it, at.
func (t *tree) after(at State, s model.Segment) State {
	cues := make([]int32, 0, 32)
	for ; at != 0; at = t.nodes[at].parent {
		if node := &t.nodes[at]; node.cue >= 0 || node.depth < ClassedDepth {
			cues = append(cues, node.cue)
		}
	}
	cues = append(cues, int32(s))
	if t.Class != nil {
		cues = append(cues, -1-int32(t.Class[s]))
	}
	for _, cue := range slices.Backward(cues) {
		child, ok := t.children[branch{at, cue}]
		if !ok {
			break
		}
		at = child
	}
	return at
}
