package explain

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
	"github.com/urwort/urwort/recon/internal/testfamily"
)

func TestAWordThatLacksItsParentsReduplicationIsNoLoan(t *testing.T) {
	f := testfamily.New(t, "((A,B)Inner,C)Root;", strings.Fields("p t k m s a i u"), rand.New(rand.NewPCG(1, 1)))
	untrained := f.Inventory.Phonetics().Evidence(make([][][]classical.Count, len(f.Models.Local)))
	for branch := range f.Models.Local {
		local := untrained.Branch(branch, 1)
		f.Models.Local[branch], f.Models.Branches[branch] = local, local
	}
	plain := dataset.Form{"p", "a", "t", "i", "k", "u"}
	lineage := f.Lineage(plain, slices.Repeat(plain, 2), plain)
	lineage.Typical = 0 // or it could not be doubted at all
	x := lineage.Reflexes[0]
	h := &History{Lineage: lineage, Models: f.Models, Forms: []model.Word{x, slices.Repeat(x, 2)}}

	a := lineage.Ancestors()
	if doubt := h.Branch(a).Doubt; doubt < 0.5 {
		t.Fatalf("beside its parent alone, the word has a doubt of only %v", doubt)
	}
	if got := h.Reflexes()[a]; got.Doubt > 0.05 || len(got.Steps) != len(x) {
		t.Errorf("the word has a doubt of %v and the steps %v", got.Doubt, got.Steps)
	}
}
