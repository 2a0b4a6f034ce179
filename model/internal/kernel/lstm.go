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
	Saved       Matrix  // the gates and tanh(c) in the ISA's own order, for StepBack; optional
}

// Step writes the cells' states h and c. The gates' inputs are the sum of a row
// of table and the parent's row of carried, which is its h times the recurrent
// weights.
func (s ISA) Step(cells *Cells, h, c, table, carried Matrix) {
	dim, pad := h.Cols, h.Stride
	if s != Portable {
		vectors, count := s.vectors(dim), len(cells.Parent)
		width := vectors * s.lanes()
		args := stepArgs{
			parent: &cells.Parent[0], segment: &cells.Segment[:count][0], shift: -cells.FirstParent,
			table: table.need(table.Rows, 3*dim+width), carried: carried.need(carried.Rows, 3*dim+width),
			before: cells.Before.need(cells.Before.Rows, width), h: h.need(count, width), c: c.need(count, width),
			cells: count, vectors: vectors, dim: word * dim, gateStride: word * table.Stride, stateStride: word * pad,
			stateGap: word * (pad - width), savedGap: word * 5 * (pad - width),
		}
		if cells.Saved.Rows > 0 {
			args.saved, args.saving = cells.Saved.need(count, 5*width), 1
		}
		s.step(&args)
		return
	}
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

type stepArgs struct {
	parent, segment                                  *int32
	table, carried, before, h, c, saved              *float32
	shift, cells, vectors, saving                    int
	dim, gateStride, stateStride, stateGap, savedGap int
}

// StepBack takes the gradients of what [ISA.Step] wrote, whose padding must be
// zero, and adds to the gradients of what it read.
func (s ISA) StepBack(cells *Cells, dH, dC, dTable, dCarried, dBefore Matrix) {
	dim, pad := dH.Cols, dH.Stride
	if s != Portable {
		count := len(cells.Parent)
		args := stepBackArgs{
			parent: &cells.Parent[0], segment: &cells.Segment[:count][0], shift: -cells.FirstParent, cells: count,
			dim: word * dim, gateStride: word * dTable.Stride, stateStride: word * pad, savedStride: word * 5 * pad,
		}
		width := s.vectors(dim) * s.lanes()
		dH.need(count, width)
		dC.need(count, width)
		cells.Saved.need(count, 5*width)
		cells.Before.need(cells.Before.Rows, width)
		dBefore.need(dBefore.Rows, width)
		dTable.need(dTable.Rows, 3*dim+width)
		dCarried.need(dCarried.Rows, 3*dim+width)
		// Going down the cells keeps the overlapping stores of two gates far apart.
		for u := 0; u < dim; u += s.lanes() {
			args.dH, args.dC, args.saved, args.before = &dH.Data[u], &dC.Data[u], &cells.Saved.Data[5*u], &cells.Before.Data[u]
			args.dBefore, args.dTable, args.dCarried = &dBefore.Data[u], &dTable.Data[u], &dCarried.Data[u]
			s.stepBack(&args)
		}
		return
	}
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

type stepBackArgs struct {
	parent, segment                                  *int32
	dH, dC, saved, before, dBefore, dTable, dCarried *float32
	shift, cells                                     int
	dim, gateStride, stateStride, savedStride        int
}
