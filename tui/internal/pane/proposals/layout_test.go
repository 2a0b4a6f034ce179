package proposals

import (
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/screen"
)

// randomGraph returns a graph in which every node lies on a whole path.
func randomGraph(random *rand.Rand) *graph {
	var paths recon.PathGraph
	for _, width := range []int{1, 1 + random.IntN(6), 1 + random.IntN(6), 1 + random.IntN(6), 1} {
		layer := make([]recon.PathNode, width)
		for i := range layer {
			logJoint := -10 * random.Float64()
			layer[i] = recon.PathNode{Form: slices.Repeat(dataset.Form{"a"}, 1+random.IntN(9)), LogJoint: logJoint, Probability: math.Exp(logJoint)}
		}
		paths.Layers = append(paths.Layers, layer)
	}
	for depth, targets := range paths.Layers[1:] {
		sources := paths.Layers[depth]
		for from := range sources {
			for to := range targets {
				if from == to%len(sources) || to == from%len(targets) || random.IntN(3) == 0 {
					sources[from].Edges = append(sources[from].Edges, recon.PathEdge{To: to, Old: "t͡ʃ", New: "s"})
				}
			}
		}
	}
	return newGraph(paths, nil)
}

func TestWiresNeverCrossNorRunThroughText(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		g := randomGraph(random)
		nodes := slices.Concat(g.layers...)
		cursor := nodes[random.IntN(len(nodes))]
		l := g.fit(cursor, image.Pt(30+random.IntN(120), 5+random.IntN(25)))
		if _, shown := l.at[cursor]; !shown {
			t.Fatal("the cursor is folded")
		}
		var text []image.Rectangle
		for n, at := range l.at {
			text = append(text, image.Rect(at.X, at.Y, at.X+markWidth+n.width+tailWidth, at.Y+1))
		}
		through := map[image.Point][]wire{}
		for _, r := range l.rows {
			for _, w := range r.wires {
				for at := range l.trace(w) {
					if slices.ContainsFunc(text, at.In) || !at.In(image.Rectangle{Max: l.size}) {
						t.Fatalf("a wire runs through a node, or off the sheet, at %v", at)
					}
					if slices.ContainsFunc(through[at], func(other wire) bool { return other.from != w.from && other.to != w.to }) {
						t.Fatalf("unrelated wires meet at %v", at)
					}
					through[at] = append(through[at], w)
				}
			}
		}
		for _, r := range l.rows {
			for _, w := range r.wires {
				text = append(text, image.Rect(w.lane-screen.Width(w.label)-1, w.labelY, w.lane, w.labelY+1))
			}
		}
		for i, box := range text {
			if box.Min.X < 0 || slices.ContainsFunc(text[:i], box.Overlaps) {
				t.Fatalf("the text at %v is cut or covered", box)
			}
		}
	}
}

func TestTheBoldPathIsTheLikeliestOfAll(t *testing.T) {
	var best func(n *node) float64
	best = func(n *node) float64 {
		if len(n.out) == 0 {
			return n.logJoint
		}
		onward := math.Inf(-1)
		for _, e := range n.out {
			onward = max(onward, best(e.to))
		}
		return n.logJoint + onward
	}
	random := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		g, bold := randomGraph(random), 0.0
		for _, layer := range g.layers {
			if !layer[0].likeliest {
				t.Fatal("the likeliest path is not leftmost")
			}
			bold += layer[0].logJoint
		}
		if want := best(g.layers[0][0]); math.Abs(bold-want) > 1e-9 {
			t.Fatalf("the bold path scores %v, and the best %v", bold, want)
		}
	}
}
