package kernel

import "unsafe"

// A Column is the output word's share in one column of the edit lattice.
type Column struct {
	Outcome            int32   // of the segment to write next
	Sub, Del, Ins, End float32 // the output side's factor in each edit's probability
}

// A Head is the input words' share in one softmax, a word to a lane. An edit's
// probability is Factors[outcome] times the [Column]'s factor over Totals[column].
// Outcome 0 writes nothing.
type Head struct{ Factors, Totals Matrix }

// Advance moves the forward program down one row of [Lanes] lattices, which
// share their output word. The heads' lanes start at column lane, and their four
// matrices have the same stride. state holds f_sub, a vector for each column,
// and inserting is f_ins in the first column.
func (s ISA) Advance(state []float32, columns []Column, sub, ins *Head, lane int, inserting float32) {
	stride := sub.Factors.Stride
	if s != Portable {
		args := advanceArgs{
			column: &columns[0], columns: len(columns), inserting: inserting,
			columnSize: int(unsafe.Sizeof(Column{})), stride: word * stride, stateStride: word * Lanes,
		}
		_ = state[len(columns)*Lanes-1]
		for _, h := range [...]*Head{sub, ins} {
			h.Factors.need(h.Factors.Rows, lane+Lanes)
			h.Totals.need(len(columns), lane+Lanes)
		}
		for l := lane; l < lane+Lanes; l += s.lanes() {
			args.state, args.subs, args.inss = &state[l-lane], &sub.Factors.Data[l], &ins.Factors.Data[l]
			args.subTotals, args.insTotals = &sub.Totals.Data[l], &ins.Totals.Data[l]
			s.advance(&args)
		}
		return
	}
	for l := range Lanes {
		subs, inss := sub.Factors.Data[lane+l:], ins.Factors.Data[lane+l:]
		fIns := inserting
		for j, c := range columns {
			fSub, written := state[j*Lanes+l], int(c.Outcome)*stride
			perSub, perIns := 1/sub.Totals.Data[j*stride+lane+l], 1/ins.Totals.Data[j*stride+lane+l]
			state[j*Lanes+l] = subs[0]*c.Del*perSub*fSub + inss[0]*c.End*perIns*fIns
			fIns = subs[written]*c.Sub*perSub*fSub + inss[written]*c.Ins*perIns*fIns
		}
	}
}

type advanceArgs struct {
	state, subs, inss, subTotals, insTotals  *float32
	column                                   *Column
	columns, columnSize, stride, stateStride int
	inserting                                float32
}
