package kernel

import (
	"math"

	"github.com/urwort/urwort/model/internal/kernel/series"
)

// Floor is how far [ISA.ExpColumns] lets a logit lie below the greatest of its
// column. It keeps the product of two results, and its ratio to a sum of such
// products, a normal float32.
const Floor = series.Floor

// Gather sets column l of dst to the mean of rows i[l] of a and j[l] of b. The
// indexes come in whole vectors, and dst has room for Pad(a.Cols) rows.
func (s ISA) Gather(dst, a, b Matrix, i, j []int32) {
	if s != Portable {
		squares, lanes := s.vectors(a.Cols), s.lanes()
		args := gatherArgs{
			a: a.need(a.Rows, squares*lanes), b: b.need(b.Rows, squares*lanes), squares: squares,
			aStride: word * a.Stride, bStride: word * b.Stride, dstStride: word * dst.Stride,
		}
		dst.need(squares*lanes, len(i))
		for l := 0; l < len(i); l += lanes {
			args.i, args.j, args.dst = &i[l : l+lanes][0], &j[l : l+lanes][0], &dst.Data[l]
			s.gather(&args)
		}
		return
	}
	for l := range i {
		left, right := a.Row(int(i[l])), b.Row(int(j[l]))
		for o := range left {
			dst.Data[o*dst.Stride+l] = 0.5 * (left[o] + right[o])
		}
	}
}

type gatherArgs struct {
	dst, a, b                            *float32
	i, j                                 *int32
	squares, aStride, bStride, dstStride int
}

// Transpose resizes dst to hold srcᵀ, padded with zeros.
func (s ISA) Transpose(dst *Matrix, src Matrix) {
	dst.Resize(Pad(src.Cols), src.Rows, Pad(src.Rows))
	dst.Rows = src.Cols
	var rows [Lanes]int32
	for from := 0; from < src.Rows; from += Lanes {
		for l := range rows {
			rows[l] = int32(min(from+l, src.Rows-1))
		}
		s.Gather(dst.Columns(from, from+Lanes), src, src, rows[:], rows[:])
	}
	if dst.Cols < dst.Stride {
		for i := range dst.Rows {
			clear(dst.Data[i*dst.Stride:][dst.Cols:dst.Stride])
		}
	}
}

// ExpColumns replaces each x in m with exp(max(x - greatest, -Floor)), where
// greatest is the greatest of its column.
func (s ISA) ExpColumns(m Matrix) {
	if s != Portable {
		vectors := s.vectors(m.Cols)
		s.expColumns(&expColumnsArgs{m.need(m.Rows, vectors*s.lanes()), m.Rows, vectors, word * m.Stride})
		return
	}
	for l := range m.Cols {
		column := m.Data[l : l+(m.Rows-1)*m.Stride+1]
		greatest := column[0]
		for k := 0; k < len(column); k += m.Stride {
			greatest = max(greatest, column[k])
		}
		for k := 0; k < len(column); k += m.Stride {
			column[k] = power(max(column[k]-greatest, -Floor) * math.Log2E)
		}
	}
}

type expColumnsArgs struct {
	m                     *float32
	rows, vectors, stride int
}

// Scatter adds scale·(factor∘share - count) to dst, row r to row index[r]. All
// four have the same stride.
func (s ISA) Scatter(dst Matrix, index []int32, factor, share, count Matrix, scale float32) {
	if s != Portable {
		rows, vectors := len(index), s.vectors(dst.Cols)
		width := vectors * s.lanes()
		s.scatter(&scatterArgs{
			dst: dst.need(dst.Rows, width), factor: factor.need(rows, width), share: share.need(rows, width), count: count.need(rows, width),
			index: &index[0], rows: rows, vectors: vectors, stride: word * dst.Stride, gap: word * (dst.Stride - width), scale: scale,
		})
		return
	}
	for r, to := range index {
		out, f, sh, n := dst.Row(int(to)), factor.Row(r), share.Row(r), count.Row(r)
		for o := range out {
			out[o] += scale * (f[o]*sh[o] - n[o])
		}
	}
}

type scatterArgs struct {
	dst, factor, share, count  *float32
	index                      *int32
	rows, vectors, stride, gap int
	scale                      float32
}

// LogDot returns Σ weight·ln p. Both come in whole vectors, and every p is
// positive and normal.
func (s ISA) LogDot(weight, p []float32) (sum float64) {
	var sums [Lanes]float32
	if s != Portable {
		s.logDot(&logDotArgs{&weight[0], &p[:len(weight)][0], &sums[0], s.whole(weight)})
	} else {
		for k, w := range weight {
			sums[k%Lanes] += w * logarithm(p[k])
		}
	}
	for _, x := range sums {
		sum += float64(x)
	}
	return sum
}

type logDotArgs struct {
	weight, p, sums *float32
	vectors         int
}
