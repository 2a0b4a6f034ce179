package neural

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"math"
)

// A saved family is: familyMagic; its layout as a line of JSON; its weights, the
// upper half of each float32, little-endian and without padding; and the CRC-32
// of all that.
const familyMagic = "urwF1"

// round keeps the upper 16 bits of each weight, so that a family is the same
// whether it was trained or read from a file.
func (f *Family) round() {
	for _, row := range f.weights.rows(f.shape) {
		for k, x := range row {
			row[k] = math.Float32frombits((math.Float32bits(x) + 1<<15) &^ (1<<16 - 1))
		}
	}
}

// MarshalBinary encodes the family exactly, in two bytes a weight.
func (f *Family) MarshalBinary() ([]byte, error) {
	layout, err := json.Marshal(f.layout)
	if err != nil {
		return nil, err
	}
	data := fmt.Appendf(nil, "%s%s\n", familyMagic, layout)
	for _, row := range f.weights.rows(f.shape) {
		for _, x := range row {
			data = binary.LittleEndian.AppendUint16(data, uint16(math.Float32bits(x)>>16))
		}
	}
	return binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data)), nil
}

// ReadFamily decodes what [Family.MarshalBinary] wrote.
func ReadFamily(data []byte) (*Family, error) {
	if !bytes.HasPrefix(data, []byte(familyMagic)) || len(data) < len(familyMagic)+crc32.Size {
		return nil, errors.New("not a saved family network")
	}
	end := len(data) - crc32.Size
	if crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]) {
		return nil, errors.New("the saved family network is damaged: its checksum is wrong")
	}
	f, err := decodeFamily(data[len(familyMagic):end])
	if err != nil {
		return nil, fmt.Errorf("the saved family network is damaged: %w", err)
	}
	return f, nil
}

func decodeFamily(data []byte) (*Family, error) {
	line, weights, _ := bytes.Cut(data, []byte("\n"))
	var layout familyLayout
	if err := json.Unmarshal(line, &layout); err != nil {
		return nil, err
	}
	if err := layout.validate(); err != nil {
		return nil, err
	}
	if want := 2 * weightCount(int64(layout.partCount()), int64(layout.jointShape().Outcomes), int64(layout.Dim)); int64(len(weights)) != want {
		return nil, fmt.Errorf("it has %d bytes of weights and should have %d", len(weights), want)
	}
	f := blankFamily(layout)
	for _, row := range f.weights.rows(f.shape) {
		for k := range row {
			row[k] = math.Float32frombits(uint32(binary.LittleEndian.Uint16(weights)) << 16)
			weights = weights[2:]
		}
	}
	if !f.weights.within(-2*maxWeight, 2*maxWeight) { // rounding may have passed the limit
		return nil, errors.New("a weight is out of range")
	}
	return f, nil
}
