package kernel

// Floor is how far [ISA.ExpColumns] lets a logit lie below the greatest of its
// column. It keeps the product of two results, and its ratio to a sum of such
// products, a normal float32.
const Floor = 40

// Gather sets column l of dst to the mean of rows i[l] of a and j[l] of b. The
// indexes come in whole vectors, and dst has room for Pad(a.Cols) rows.
func (s ISA) Gather(dst, a, b Matrix, i, j []int32) {
	for l := range i {
		left, right := a.Row(int(i[l])), b.Row(int(j[l]))
		for o := range left {
			dst.Data[o*dst.Stride+l] = 0.5 * (left[o] + right[o])
		}
	}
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
	for l := range m.Cols {
		column := m.Data[l : l+(m.Rows-1)*m.Stride+1]
		greatest := column[0]
		for k := 0; k < len(column); k += m.Stride {
			greatest = max(greatest, column[k])
		}
		for k := 0; k < len(column); k += m.Stride {
			column[k] = power(max(column[k]-greatest, -Floor) * log2e)
		}
	}
}

// Scatter adds scale·(factor∘share - count) to dst, row r to row index[r]. All
// four have the same stride.
func (s ISA) Scatter(dst Matrix, index []int32, factor, share, count Matrix, scale float32) {
	for r, to := range index {
		out, f, sh, n := dst.Row(int(to)), factor.Row(r), share.Row(r), count.Row(r)
		for o := range out {
			out[o] += scale * (f[o]*sh[o] - n[o])
		}
	}
}

// LogDot returns Σ weight·ln p. Both come in whole vectors, and every p is
// positive and normal.
func (s ISA) LogDot(weight, p []float32) float64 {
	var sums [Lanes]float32
	for k, w := range weight {
		sums[k%Lanes] += w * logarithm(p[k])
	}
	return total(&sums)
}

func total(sums *[Lanes]float32) (sum float64) {
	for _, x := range sums {
		sum += float64(x)
	}
	return sum
}
