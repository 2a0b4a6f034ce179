package neural

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"math"

	"github.com/urwort/urwort/model"
)

const (
	magic   = "urwN"
	version = 1
)

// A saved model is, in little-endian order: this header; the outputs, a uint16
// each; the weights and Adam's two moments, a float32 each and without padding;
// and the CRC-32 of all that.
type header struct {
	Magic                  [len(magic)]byte
	Version                uint32
	Segments, Outputs, Dim uint32
	Context                int32
	LearningRate           float64
	Steps                  uint64
}

// size returns the length of the saved model.
func (h *header) size() int64 {
	outputs := int64(h.Outputs)
	weights := weightCount(int64(h.Segments), outputs+1, int64(h.Dim))
	return int64(binary.Size(h)) + 2*outputs + 3*4*weights + crc32.Size
}

func (m *Model) saved() []*parameters { return []*parameters{&m.weights, &m.adam.mean, &m.adam.square} }

// MarshalBinary encodes the weights and the optimiser's state exactly, in a form
// that does not depend on the device or the processor.
func (m *Model) MarshalBinary() ([]byte, error) {
	if m.borrowed() {
		return nil, errBorrowed
	}
	s := m.shape
	h := header{
		[len(magic)]byte([]byte(magic)), version, uint32(s.Segments), uint32(s.Outcomes - 1), uint32(s.Dim),
		int32(s.Context), m.learningRate, m.adam.steps,
	}
	data, err := binary.Append(make([]byte, 0, h.size()), binary.LittleEndian, h)
	if err != nil {
		return nil, err
	}
	for segment, outcome := range s.Outcome {
		if outcome != 0 {
			data = binary.LittleEndian.AppendUint16(data, uint16(segment))
		}
	}
	for _, p := range m.saved() {
		for _, row := range p.rows(s) {
			for _, x := range row {
				data = binary.LittleEndian.AppendUint32(data, math.Float32bits(x))
			}
		}
	}
	return binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data)), nil
}

// UnmarshalBinary decodes what [Model.MarshalBinary] wrote into a model that is
// not yet in use. After an error m is unchanged.
func (m *Model) UnmarshalBinary(data []byte) error {
	var h header
	read, err := binary.Decode(data, binary.LittleEndian, &h)
	switch {
	case err != nil || !bytes.HasPrefix(data, []byte(magic)):
		return errors.New("not a saved neural model")
	case h.Version != version:
		return fmt.Errorf("the neural model was saved in format %d, and this version reads format %d", h.Version, version)
	}
	decoded, err := decode(&h, data, read)
	if err != nil {
		return fmt.Errorf("the saved neural model is damaged: %w", err)
	}
	*m = *decoded
	return nil
}

func decode(h *header, data []byte, read int) (*Model, error) {
	c := Config{Segments: int(h.Segments), Dim: int(h.Dim), Context: int(h.Context), LearningRate: h.LearningRate}
	if err := c.Validate(); err != nil {
		return nil, err
	}
	if int64(len(data)) != h.size() {
		return nil, fmt.Errorf("it has %d bytes and should have %d", len(data), h.size())
	}
	end := len(data) - crc32.Size
	if crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]) {
		return nil, errors.New("its checksum is wrong")
	}
	data = data[read:]
	for previous := model.Boundary; len(c.Outputs) < int(h.Outputs); data = data[2:] {
		segment := model.Segment(binary.LittleEndian.Uint16(data))
		if segment <= previous || int(segment) >= c.Segments {
			return nil, errors.New("its outputs are out of order or outside its alphabet")
		}
		c.Outputs, previous = append(c.Outputs, segment), segment
	}
	m := blank(c.shape(), c.LearningRate)
	m.adam.steps = h.Steps
	for _, p := range m.saved() {
		for _, row := range p.rows(m.shape) {
			for k := range row {
				row[k], data = math.Float32frombits(binary.LittleEndian.Uint32(data)), data[4:]
			}
		}
	}
	if !m.inRange() {
		return nil, errors.New("a weight is out of range")
	}
	m.compile()
	return m, nil
}
