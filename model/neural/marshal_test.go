package neural

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"math"
	"slices"
	"testing"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/kernel"
)

func TestAResumedModelContinuesExactly(t *testing.T) {
	for _, isa := range kernel.Available() {
		f, d := newCoiner(9), deviceOf(isa, 1)
		start, examples := f.model(7, 2), f.unrelated(t, 20, 6)
		halfway, _ := fit(t, d, start, examples, Plan{Epochs: 3})
		var loaded Model
		check(t, loaded.UnmarshalBinary(saved(t, halfway)))
		if !slices.Equal(loaded.network.Data, halfway.network.Data) {
			t.Errorf("%v: the loaded model scores differently", isa)
		}
		got, _ := fit(t, d, &loaded, examples, Plan{Epochs: 2})
		want, _ := fit(t, d, start, examples, Plan{Epochs: 5})
		if !bytes.Equal(saved(t, got), saved(t, want)) {
			t.Errorf("%v: 3 epochs and then 2 differ from 5", isa)
		}
	}
}

// sealed returns data with a right checksum, so that the later checks are reached.
func sealed(data []byte) []byte {
	body := slices.Clone(data[:max(0, len(data)-crc32.Size)])
	return binary.LittleEndian.AppendUint32(body, crc32.ChecksumIEEE(body))
}

func TestDamageIsNoticed(t *testing.T) {
	good, outputs := saved(t, newCoiner(4).model(1, -1)), binary.Size(header{})
	damaged := [][]byte{sealed(append(good, 0))}
	for k := range good {
		flipped := slices.Clone(good)
		flipped[k] ^= 0x10
		damaged = append(damaged, good[:k], flipped)
	}
	for at, value := range map[int]uint32{
		4: version + 1, outputs: 1<<16 | 2, outputs + 4: math.Float32bits(float32(math.NaN())), len(good) - 8: math.Float32bits(-1),
	} {
		changed := slices.Clone(good)
		binary.LittleEndian.PutUint32(changed[at:], value)
		damaged = append(damaged, sealed(changed))
	}
	for k, data := range damaged {
		if new(Model).UnmarshalBinary(data) == nil {
			t.Errorf("damage %d was accepted", k)
		}
	}
}

func FuzzUnmarshalBinary(f *testing.F) {
	f.Add(saved(f, newCoiner(4).model(1, -1)))
	f.Add(saved(f, newCoiner(3).model(2, 1)))
	f.Fuzz(func(t *testing.T, data []byte) {
		var m Model
		if m.UnmarshalBinary(sealed(data)) != nil {
			return
		}
		if got := logLikelihood(&m, model.Word{1}, nil); !(got <= 1e-5) {
			t.Errorf("an accepted model gives log probability %v", got)
		}
		check(t, new(Model).UnmarshalBinary(saved(t, &m)))
	})
}
