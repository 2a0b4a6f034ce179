package notation

import (
	"slices"
	"testing"
)

func TestAbbreviationsTellNamesApart(t *testing.T) {
	got := Abbreviations([]string{"French", "mokilese", "Mortlockese", "Pulo-Annan", "Puluwatese", "Marquesan North", "Marquesan South", "Wu"})
	want := []string{"Fre", "Mok", "Mor", "Pulo", "Pulu", "Mar…orth", "Mar…outh", "Wu"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestANodesNameKeepsWhatTellsItApart(t *testing.T) {
	for width, want := range map[int]string{16: "Proto-Highlander", 10: "Highlander", 7: "Hig…der"} {
		if got := Node("Proto-Highlander", width); got != want {
			t.Errorf("in %d cells got %q, want %q", width, got, want)
		}
	}
}
