package prior

import (
	"cmp"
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
	Smoothing Smoothing       // the zero value stands for [UsualSmoothing]

	// The last Guessed words are not known to be right. Each counts as GuessWeight of a
	// word, and only toward histories of up to GuessOrder.
	Guessed     int
	GuessWeight float32
	GuessOrder  int
}

// Smoothing is Pitman-Yor smoothing: of n observations after a history, n^Growth
// are credited to its parent, and each of those gives up Discount. Strength more
// go to the parent whatever n is.
type Smoothing struct {
	Growth   float64 `json:"growth"`
	Discount float32 `json:"discount"`
	Strength float32 `json:"strength"`
}

// UsualSmoothing suits lists of tens to thousands of words. Saved runs rely on
// these values, so they never change.
func UsualSmoothing() Smoothing { return Smoothing{Growth: 0.4, Discount: 0.8, Strength: 0.5} }

// This many segments of history back off through their class.
const classedDepth = 2

// Beyond this size, a huge word list adds no longer histories.
const mostEntries = 1 << 25

// A history is a node of the context tree. Its parent remembers less: one
// segment fewer, or only the class of the oldest.
type history struct {
	parent State
	cue    int32 // what it adds to its parent: a segment, or -1-class
	depth  int
}

type branch struct {
	from State
	cue  int32
}

type observation struct {
	at     int // index in the probabilities
	weight float32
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
	config.Smoothing = cmp.Or(config.Smoothing, UsualSmoothing())
	t := &tree{Config: config, nodes: []history{{}}, children: map[branch]State{}}
	var seen []observation
	for w, word := range words {
		weight, order := float32(1), config.Order
		if w >= len(words)-config.Guessed {
			weight, order = config.GuessWeight, config.GuessOrder
		}
		for i := range len(word) + 1 {
			if column := g.column[word.At(i)]; column >= 0 {
				seen = append(seen, observation{int(t.grow(word, i, order))*g.width + int(column), weight})
			}
		}
	}
	g.prob, g.next = make([]float32, len(t.nodes)*g.width), make([]State, len(t.nodes)*g.width)
	for _, o := range seen {
		g.prob[o.at] += o.weight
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
	case t.Class != nil && back <= classedDepth:
		return []int32{-1 - int32(t.Class[s]), int32(s)}
	}
	return []int32{int32(s)}
}

// grow returns the longest history of position i, adding it if it is new.
func (t *tree) grow(word model.Word, i, order int) State {
	at := State(0)
	for back := 1; back <= i+1 && back < order; back++ {
		for _, cue := range t.cues(word.At(i-back), back) {
			child, ok := t.children[branch{at, cue}]
			if !ok && len(t.nodes)*len(t.Inventory) > mostEntries {
				return at
			}
			if !ok {
				child = State(len(t.nodes))
				t.children[branch{at, cue}] = child
				t.nodes = append(t.nodes, history{at, cue, back})
			}
			at = child
		}
	}
	return at
}

// smooth turns the counts at the longest histories into probabilities at all of them.
func (t *tree) smooth(g *NGram) {
	credited := func(count float32) float32 {
		if count <= 1 {
			return count
		}
		return float32(math.Pow(float64(count), t.Smoothing.Growth))
	}
	for id := len(t.nodes) - 1; id > 0; id-- {
		own, _ := g.Row(State(id))
		parent, _ := g.Row(t.nodes[id].parent)
		for column, count := range own {
			if count > 0 {
				parent[column] += credited(count)
			}
		}
	}
	below := slices.Repeat([]float32{1 / float32(g.width)}, g.width)
	for id, node := range t.nodes {
		own, _ := g.Row(State(id))
		if id > 0 {
			below, _ = g.Row(node.parent)
		}
		total, spare := t.Smoothing.Strength, t.Smoothing.Strength
		for column, count := range own {
			if count > 0 {
				taken := t.Smoothing.Discount * credited(count)
				own[column], total, spare = count-taken, total+count, spare+taken
			}
		}
		for column := range own {
			own[column] = (own[column] + spare*below[column]) / total
		}
	}
}

// link points each history and segment at the longest known history that they
// make together: where its parent goes, extended by its own cue if possible.
func (t *tree) link(g *NGram) {
	whole := make([]bool, len(g.next)) // the target forgets nothing, so may be extended
	newest := func(s model.Segment) (at State, ok bool) {
		for _, cue := range t.cues(s, 1) {
			child, known := t.children[branch{at, cue}]
			if !known {
				return at, false
			}
			at = child
		}
		return at, true
	}
	g.start, _ = newest(model.Boundary)
	for k, s := range t.Inventory {
		g.next[k+1], whole[k+1] = newest(s)
	}
	for id := 1; id < len(t.nodes); id++ {
		node := t.nodes[id]
		for column := 1; column < g.width; column++ {
			k, above := id*g.width+column, int(node.parent)*g.width+column
			g.next[k], whole[k] = g.next[above], whole[above]
			if whole[k] && (node.cue >= 0 || node.depth < classedDepth) {
				child, known := t.children[branch{g.next[k], node.cue}]
				whole[k] = known
				if known {
					g.next[k] = child
				}
			}
		}
	}
}
