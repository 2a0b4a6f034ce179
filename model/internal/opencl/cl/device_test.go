package cl

import "testing"

func TestComputeUnits(t *testing.T) {
	const vendorNvidia = 0x10de
	for _, c := range []struct{ reported, vendor, perSubslice, want int }{
		{512, vendorIntel, 16, 32},
		{24, vendorIntel, 0, 3},
		{6, vendorIntel, 0, 1},
		{46, vendorNvidia, 0, 46},
	} {
		if got := computeUnits(c.reported, c.vendor, func() int { return c.perSubslice }); got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}
