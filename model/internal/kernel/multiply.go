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
