package kernel

// A Mode varies [ISA.Multiply].
type Mode uint8

// The modes, which may be combined.
const (
	Set        Mode = 0 // c = a·b
	Add        Mode = 1 // c += a·b
	TransposeA Mode = 2 // aᵀ stands for a
)

// Multiply writes the product of a and b to c. Each number is summed in the
// order of b's rows, so it does not depend on the other rows or columns.
func (s ISA) Multiply(c, a, b Matrix, mode Mode) {
	rowStep, sumStep := a.Stride, 1
	if mode&TransposeA != 0 {
		rowStep, sumStep = 1, a.Stride
	}
	if c.Rows == 0 || b.Rows == 0 {
		return
	}
	if s != Portable {
		args := multiplyArgs{
			terms: b.Rows, mode: int(mode & Add),
			rowStep: word * rowStep, sumStep: word * sumStep, bStride: word * b.Stride, cStride: word * c.Stride,
		}
		_ = a.Data[(c.Rows-1)*rowStep+(b.Rows-1)*sumStep]
		vectors := s.vectors(b.Cols)
		b.need(b.Rows, vectors*s.lanes())
		c.need(c.Rows, vectors*s.lanes())
		s.multiplyTiles(&args, c.Data, a.Data, b.Data, c.Rows, vectors)
		return
	}
	for i := range c.Rows {
		out, left := c.Data[i*c.Stride:][:b.Cols], a.Data[i*rowStep:]
		if mode&Add == 0 {
			clear(out)
		}
		k := 0
		for ; k+4 <= b.Rows; k += 4 {
			a0, a1, a2, a3 := left[k*sumStep], left[(k+1)*sumStep], left[(k+2)*sumStep], left[(k+3)*sumStep]
			b0, b1, b2, b3 := b.Row(k), b.Row(k+1), b.Row(k+2), b.Row(k+3)
			for j := range out {
				out[j] = out[j] + a0*b0[j] + a1*b1[j] + a2*b2[j] + a3*b3[j]
			}
		}
		for ; k < b.Rows; k++ {
			s.AddScaled(out, b.Row(k), left[k*sumStep])
		}
	}
}

type multiplyArgs struct {
	a, b, c                            *float32
	tiles, rows, vectors, terms, mode  int
	rowStep, sumStep, bStride, cStride int
}

// tile returns the most rows and vectors of a product that the registers hold.
func (s ISA) tile() (rows, vectors int) {
	if s == AVX2 {
		return 4, 3
	}
	return 6, 4
}

// multiplyTiles takes b a panel at a time, which stays in the first cache while
// a passes. Panels are near-equal, as a narrow one would leave the adders idle.
func (s ISA) multiplyTiles(args *multiplyArgs, c, a, b []float32, rows, vectors int) {
	tall, wide := s.tile()
	tiles := rows / tall
	rest := rows - tiles*tall
	for column := 0; vectors > 0; vectors -= args.vectors {
		args.vectors = min(vectors, wide)
		if vectors > wide && vectors%wide != 0 {
			args.vectors--
		}
		args.b = &b[column]
		if tiles > 0 {
			args.a, args.c, args.tiles, args.rows = &a[0], &c[column], tiles, tall
			s.multiply(args)
		}
		if done := rows - rest; rest > 0 {
			args.a, args.c, args.tiles, args.rows = &a[done*args.rowStep/word], &c[done*args.cStride/word+column], 1, rest
			s.multiply(args)
		}
		column += args.vectors * s.lanes()
	}
}

// peakArgs are those of the loop against which benchmarks measure Multiply.
type peakArgs struct{ rounds int }
