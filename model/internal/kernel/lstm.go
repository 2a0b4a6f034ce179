package kernel

// GateStride returns the stride of a matrix whose rows hold an LSTM's input,
// forget, cell and output gates, dim numbers each with nothing between them. It
// leaves room to read the last gate in whole vectors.
func GateStride(dim int) int { return Pad(3*dim + Pad(dim)) }

// SavedStride returns the stride of [Cells.Saved].
func SavedStride(dim int) int { return 5 * Pad(dim) }

// Cells are LSTM cells that step together, one a row. Each continues from a
// parent, which several may share. State matrices have stride Pad(dim) and gate
// matrices [GateStride].
type Cells struct {
	Parent      []int32 // less FirstParent, a row of Before
	FirstParent int
	Segment     []int32 // what the cell reads, a row of the table
	Before      Matrix  // the parents' cell states
	Saved       Matrix  // the gates and tanh(c), for StepBack; Step skips it when it has no rows
}

// Step writes the cells' states h and c. The gates' inputs are the sum of a row
// of table and the parent's row of carried, which is its h times the recurrent
// weights.
func (s ISA) Step(cells *Cells, h, c, table, carried Matrix) {
	dim, pad := h.Cols, h.Stride
	for n, parent := range cells.Parent {
		p := int(parent) - cells.FirstParent
		x, r, before := table.Row(int(cells.Segment[n])), carried.Row(p), cells.Before.Row(p)
		hRow, cRow := h.Row(n), c.Row(n)
		for u := range dim {
			in, forget := sigmoid(x[u]+r[u]), sigmoid(x[dim+u]+r[dim+u])
			cell, out := tanh(x[2*dim+u]+r[2*dim+u]), sigmoid(x[3*dim+u]+r[3*dim+u])
			cRow[u] = forget*before[u] + in*cell
			squashed := tanh(cRow[u])
			hRow[u] = out * squashed
			if cells.Saved.Rows > 0 {
				saved := cells.Saved.Row(n)[u:]
				saved[0], saved[pad], saved[2*pad], saved[3*pad], saved[4*pad] = in, forget, cell, out, squashed
			}
		}
	}
}

// StepBack takes the gradients of what [ISA.Step] wrote, whose padding must be
// zero, and adds to the gradients of what it read.
func (s ISA) StepBack(cells *Cells, dH, dC, dTable, dCarried, dBefore Matrix) {
	dim, pad := dH.Cols, dH.Stride
	for n, parent := range cells.Parent {
		p := int(parent) - cells.FirstParent
		x, r := dTable.Row(int(cells.Segment[n])), dCarried.Row(p)
		before, dBeforeRow, dCRow := cells.Before.Row(p), dBefore.Row(p), dC.Row(n)
		for u, dh := range dH.Row(n) {
			saved := cells.Saved.Row(n)[u:]
			in, forget, cell, out, squashed := saved[0], saved[pad], saved[2*pad], saved[3*pad], saved[4*pad]
			dc := dCRow[u] + dh*out*(1-squashed*squashed)
			dBeforeRow[u] += dc * forget
			for gate, d := range [4]float32{
				dc * cell * in * (1 - in),
				dc * before[u] * forget * (1 - forget),
				dc * in * (1 - cell*cell),
				dh * squashed * out * (1 - out),
			} {
				x[gate*dim+u] += d
				r[gate*dim+u] += d
			}
		}
	}
}
