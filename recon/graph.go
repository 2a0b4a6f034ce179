package recon

import (
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/decide"
	"github.com/urwort/urwort/recon/internal/propose"
)

// A PathGraph shows the minimum edit paths from a form to a reflex. Its scores
// are made for display; [Iteration.Candidates] has what the sampler weighed.
type PathGraph struct {
	Layers [][]PathNode // layer n is n edits from the form, likeliest first
	Total  int          // forms on any such path, shown or not
	Capped bool         // there are more than Total
}

// A PathNode is a form on a minimum edit path.
type PathNode struct {
	Form        dataset.Form
	LogJoint    float64
	Probability float64    // its share among the nodes shown
	Edges       []PathEdge // to the next layer
}

// A PathEdge is one edit. Old is empty for an insertion and New for a deletion.
type PathEdge struct {
	To       int // index in the next layer
	Old, New string
}

const mostPathsCounted = 9999

// Paths returns the graph from form to one of a set's reflexes, keeping the
// width likeliest nodes of each layer. Every node lies on a whole path.
func (it *Iteration) Paths(set, language int, form dataset.Form, width int) PathGraph {
	h, member := it.history(it.view(set), set, form), it.lineage(set).Member(language)
	if h == nil || !h.Below(member) {
		return PathGraph{}
	}
	x, y := it.word(form), h.Word(nil, member)
	layers := likeliestLayers(x, y, h.Scorer(), max(width, 1))
	graph := PathGraph{Layers: make([][]PathNode, len(layers)), Total: mostPathsCounted, Capped: true}
	if all, ok := propose.Between(x, y).All(mostPathsCounted); ok {
		graph.Total, graph.Capped = len(all), false
	}
	for depth := len(layers) - 1; depth >= 0; depth-- {
		var kept []decide.Scored
		for _, node := range layers[depth] {
			var edges []PathEdge
			for _, edit := range propose.Between(node.Word, y).FirstEdits() {
				if to := decide.Index(layers[depth+1], edit.Result); to >= 0 {
					edges = append(edges, PathEdge{to, it.symbol(edit.From), it.symbol(edit.To)})
				}
			}
			if edges != nil || depth == len(layers)-1 {
				kept = append(kept, node)
				graph.Layers[depth] = append(graph.Layers[depth], PathNode{Form: it.spell(node.Word), LogJoint: node.Score, Edges: edges})
			}
		}
		layers[depth] = kept
	}
	shares := decide.Softmax(slices.Concat(layers...), 1)
	for _, layer := range graph.Layers {
		for i := range layer {
			layer[i].Probability, shares = shares[0], shares[1:]
		}
	}
	return graph
}

// likeliestLayers returns, for each number of edits from x toward y, the best
// forms that follow from those of the layer before.
func likeliestLayers(x, y model.Word, score func(model.Word) float64, width int) [][]decide.Scored {
	layers := [][]decide.Scored{{{Word: x, Score: score(x)}}}
	for range model.Distance(x, y) {
		var layer []decide.Scored
		for _, node := range layers[len(layers)-1] {
			for _, edit := range propose.Between(node.Word, y).FirstEdits() {
				if decide.Index(layer, edit.Result) < 0 {
					layer = append(layer, decide.Scored{Word: edit.Result, Score: score(edit.Result)})
				}
			}
		}
		slices.SortStableFunc(layer, decide.BestFirst)
		layers = append(layers, layer[:min(len(layer), width)])
	}
	return layers
}
