package neural

import (
	"gorgonia.org/gorgonia"

	"github.com/urwort/urwort/model/internal/kernel"
)

// A mixture lists, for each segment, the parts whose sum is its embedding.
type mixture [][]int

// sum writes the embeddings. Any rows beyond the mixture's are zero.
func (m mixture) sum(isa kernel.ISA, embedding, parts kernel.Matrix) {
	clear(embedding.Data)
	for s, rows := range m {
		for _, part := range rows {
			isa.AddScaled(embedding.Slice(s, s+1).Data, parts.Slice(part, part+1).Data, 1)
		}
	}
}

// mixing is [mixture.sum] into embedding, for an input shaped like parts.
func (g *graph) mixing(name string, m mixture, embedding, parts kernel.Matrix) *fused {
	dParts := zeros(parts)
	byParts := &fused{name: name + " by parts", output: dense(dParts), run: func(in []gorgonia.Value) error {
		dEmbedding := like(embedding, in[0])
		clear(dParts.Data)
		for s, rows := range m {
			for _, part := range rows {
				g.isa.AddScaled(dParts.Slice(part, part+1).Data, dEmbedding.Slice(s, s+1).Data, 1)
			}
		}
		return nil
	}}
	return &fused{
		name: name, output: dense(embedding),
		run: func(in []gorgonia.Value) error {
			m.sum(g.isa, embedding, like(parts, in[0]))
			return nil
		},
		derive: func(_ gorgonia.Nodes, _, dEmbedding *gorgonia.Node) (gorgonia.Nodes, error) {
			node, err := byParts.apply(dEmbedding)
			return gorgonia.Nodes{node}, err
		},
	}
}
