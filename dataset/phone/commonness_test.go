package phone

import "testing"

func TestPlainSoundsAreCommoner(t *testing.T) {
	for _, pair := range [][2]string{{"k", "ç"}, {"j", "i̯"}, {"g", "ɣ"}, {"t͡s", "t͡sʰ"}, {"a", "aː"}, {"t", "ts"}} {
		if Commonness(pair[0]) <= Commonness(pair[1]) {
			t.Errorf("%s should be commoner than %s", pair[0], pair[1])
		}
	}
}
