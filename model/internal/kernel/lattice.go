package kernel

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
