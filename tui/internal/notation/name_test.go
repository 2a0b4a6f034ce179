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
