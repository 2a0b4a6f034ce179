package proposals

import (
	"image"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
)

func randomGraph(random *rand.Rand) (graph recon.PathGraph) {
	for _, width := range []int{1, 1 + random.IntN(6), 1 + random.IntN(6), 1 + random.IntN(6), 1} {
		layer := make([]recon.PathNode, width)
		for to := range layer {
			layer[to].Form = slices.Repeat(dataset.Form{"a"}, 1+random.IntN(9))
			if len(graph.Layers) > 0 {
				sources := graph.Layers[len(graph.Layers)-1]
				for _, from := range random.Perm(len(sources))[:1+random.IntN(len(sources))] {
					sources[from].Edges = append(sources[from].Edges, recon.PathEdge{To: to, Old: "t͡ʃ", New: "s"})
				}
			}
		}
		graph.Layers = append(graph.Layers, layer)
	}
	return graph
}

// If unrelated edges ran along each other, the drawing would show an edge that is not there.
func TestUnrelatedEdgesOnlyEverCross(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		l := arrange(randomGraph(random), 1+random.IntN(30))
		through := map[image.Point][]wire{}
		for _, w := range l.wires {
			sides := w.trace()
			for at := range sides {
				if slices.ContainsFunc(slices.Concat(l.nodes...), at.In) || !at.In(image.Rectangle{Max: l.size}) {
					t.Fatalf("%v runs through a node, or off the sheet, at %v", w, at)
				}
				for _, other := range through[at] {
					if other.labelAt == w.labelAt || other.from != w.from && other.to != w.to && other.trace()[at]&sides[at] != 0 {
						t.Fatalf("%v and %v run together at %v", w, other, at)
					}
				}
				through[at] = append(through[at], w)
			}
		}
	}
}
