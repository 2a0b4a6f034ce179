package opencl

import (
	"slices"

	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/kernel"
)

// A layout places one LSTM's weights on the device, with its own copy of the
// heads. Sizes and offsets count vectors. Every matrix has a multiple of four
// rows, each gate and each head is whole vectors, and padding is zero.
type layout struct {
	depth int32 // rows of recurrent and of heads
	units int32 // vectors in a state or a gate
	head  int32 // vectors in a head

	// The table is at 0. The bias is zero but for the output LSTM.
	recurrent, heads, bias int32
	size                   int32 // of all those, and of their gradient

	recurrentBack, headsBack int32 // the transposes, which only training has
}

// A format is how networks of one size look on one device.
type format struct {
	layout
	width   int // numbers in a vector
	context int
	stride  int // vectors from one LSTM to the next
}

func partsOf(n, size int) int { return (n + size - 1) / size }

// newFormat returns a format for networks like s with up to that many outcomes.
func newFormat(s *backend.Shape, outcomes, width int, training bool) format {
	depth, units, head := 4*partsOf(s.Dim, 4), partsOf(s.Dim, width), partsOf(outcomes, width)
	f := format{width: width, context: s.Context}
	place := func(rows, vectors int) int32 {
		f.stride += rows * vectors
		return int32(f.stride - rows*vectors)
	}
	f.depth, f.units, f.head = int32(depth), int32(units), int32(head)
	place(4*partsOf(s.Segments, 4), 4*units)
	f.recurrent = place(depth, 4*units)
	f.heads = place(depth, backend.Heads*head)
	f.bias = place(4, backend.Heads*head)
	f.size = int32(f.stride)
	if training {
		f.recurrentBack = place(4*units*width, units)
		f.headsBack = place(backend.Heads*head*width, units)
	}
	return f
}

func (f *format) training() bool { return f.recurrentBack != 0 }

// stateSize and logitsSize count the numbers in a row.
func (f *format) stateSize() int  { return int(f.units) * f.width }
func (f *format) logitsSize() int { return backend.Heads * int(f.head) * f.width }

// match pairs each run of one LSTM's weights in n with its place in packed.
func (f *format) match(n *backend.Network, lstm int, packed []float32, visit func(host, device []float32)) {
	rows := func(m kernel.Matrix, at int32, parts, size, hostPart, devicePart int) {
		for r := range m.Rows {
			for part := range parts {
				visit(m.Row(r)[part*hostPart:][:size], packed[int(at)*f.width+(r*parts+part)*devicePart:][:size])
			}
		}
	}
	rows(n.Table[lstm], 0, 4, n.Dim, n.Dim, f.stateSize())
	rows(n.Recurrent[lstm], f.recurrent, 4, n.Dim, n.Dim, f.stateSize())
	rows(n.Heads.Slice(0, n.Dim), f.heads, backend.Heads, n.Outcomes, n.HeadStart(1), f.logitsSize()/backend.Heads)
	if lstm == backend.Output {
		rows(n.Heads.Slice(n.Dim, n.Dim+1), f.bias, backend.Heads, n.Outcomes, n.HeadStart(1), f.logitsSize()/backend.Heads)
	}
}

// pack lays out the networks' LSTMs in turn, reusing packed's memory.
func (f *format) pack(packed []float32, networks ...*backend.Network) []float32 {
	size := f.stride * f.width
	packed = sized(packed, len(networks)*backend.LSTMs*size)
	clear(packed)
	for k := range len(networks) * backend.LSTMs {
		n, weights := networks[k/backend.LSTMs], packed[k*size:][:size]
		f.match(n, k%backend.LSTMs, weights, func(host, device []float32) { copy(device, host) })
		if f.training() {
			f.transpose(weights, f.recurrentBack, f.recurrent, 4*f.stateSize())
			f.transpose(weights, f.headsBack, f.heads, f.logitsSize())
		}
	}
	return packed
}

func (f *format) transpose(weights []float32, to, from int32, columns int) {
	source, target, stride := weights[int(from)*f.width:], weights[int(to)*f.width:], f.stateSize()
	for r := 0; r < int(f.depth); r += 4 {
		for c := range columns {
			at := r*columns + c
			*(*[4]float32)(target[c*stride+r:]) = [4]float32{source[at], source[at+columns], source[at+2*columns], source[at+3*columns]}
		}
	}
}

// unpack overwrites gradient with the sum of its three LSTMs' gradients.
func (f *format) unpack(gradient *backend.Network, packed []float32) {
	clear(gradient.Data)
	for lstm := range backend.LSTMs {
		f.match(gradient, lstm, packed[lstm*int(f.size)*f.width:], func(host, device []float32) {
			for k, x := range device {
				host[k] += x
			}
		})
	}
}

// footprint bounds the numbers that the device holds for a pair of these
// lengths: those due to the input and the lattice, and those due to the output.
func (f *format) footprint(x, y int) (input, output int) {
	node, position := 2*f.stateSize()+f.logitsSize(), f.logitsSize()
	if f.training() {
		node, position = node+5*f.stateSize(), 2*position
	}
	nodes := func(length int) int { // a limited context restarts the LSTM at each position
		return length + 3 + max(f.context, 0)*max(length+1-f.context, 0)
	}
	return 2*nodes(x)*node + (x+1)*(position+4*(y+1)), nodes(y)*node + (y+1)*position
}

func sized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
