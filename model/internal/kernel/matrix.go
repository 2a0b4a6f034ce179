package kernel

// Lanes is the widest vector of any [ISA], in numbers.
const Lanes = 16

// Pad rounds n up to whole vectors.
func Pad(n int) int { return (n + Lanes - 1) &^ (Lanes - 1) }

// A Matrix is stored by rows. Kernels work on whole vectors, so they may read
// and write up to Pad(Cols) numbers of a row.
type Matrix struct {
	Data               []float32
	Rows, Cols, Stride int
}

// NewMatrix returns a matrix of zeros whose rows are padded to whole vectors.
func NewMatrix(rows, cols int) Matrix {
	return Matrix{make([]float32, rows*Pad(cols)), rows, cols, Pad(cols)}
}

// Resize gives m a new shape and arbitrary contents, reusing its memory.
func (m *Matrix) Resize(rows, cols, stride int) {
	size := rows * stride
	if size > cap(m.Data) {
		m.Data = make([]float32, Pad(size+size/4))
	}
	m.Data, m.Rows, m.Cols, m.Stride = m.Data[:size], rows, cols, stride
}

// Reset is [Matrix.Resize] to zeros.
func (m *Matrix) Reset(rows, cols, stride int) {
	m.Resize(rows, cols, stride)
	clear(m.Data)
}

// Row returns row i without its padding.
func (m Matrix) Row(i int) []float32 { return m.Data[i*m.Stride:][:m.Cols] }

// Slice returns a view of rows [from, to).
func (m Matrix) Slice(from, to int) Matrix {
	return Matrix{m.Data[min(from*m.Stride, len(m.Data)):min(to*m.Stride, len(m.Data))], to - from, m.Cols, m.Stride}
}

// Columns returns a view of columns [from, to).
func (m Matrix) Columns(from, to int) Matrix {
	return Matrix{m.Data[from:], m.Rows, to - from, m.Stride}
}

// need returns m's address for assembly that touches so many rows and columns,
// after checking the bounds that assembly does not.
func (m Matrix) need(rows, cols int) *float32 {
	_ = m.Data[(rows-1)*m.Stride+cols-1]
	return &m.Data[0]
}
