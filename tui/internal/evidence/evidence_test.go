package evidence

import (
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/screen"
)

// aligned returns an alignment whose edits are s, d and i, for substitute, delete and insert.
func aligned(reflex, edits string) *recon.Alignment {
	a := &recon.Alignment{Reflex: strings.Fields(reflex), LogLikelihood: -1}
	row, col := 0, 0
	for _, edit := range edits {
		op := map[rune]model.Op{'s': model.Substitute, 'd': model.Delete, 'i': model.Insert}[edit]
		if op != model.Insert {
			row++
		}
		a.Steps = append(a.Steps, model.Step{Op: op, Row: row, Col: col, Posterior: 1})
		if op != model.Delete {
			col++
		}
	}
	return a
}

func TestAGridSetsAffixesApartAndFlagsDoubts(t *testing.T) {
	affixed, loan := aligned("m a t u n a", "iissii"), aligned("k o", "ss")
	affixed.Prefix, affixed.Suffix, loan.Doubt = 2, 2, 0.9
	grid := Grid{Languages: []string{"Plain", "Affixed", "Absent", "Loan"}, Explanation: recon.Explanation{
		Form: dataset.Form{"t", "u"}, Alignments: []*recon.Alignment{aligned("t s", "sid"), affixed, nil, loan},
	}}
	a := new(screen.Screen).Reset(32, 5)
	grid.Draw(a)
	want := `*proto        t       u
Plain         t   s   ·
p(edit)      1.0 1.0 1.0
Affixed (ma)  t       u  (na)
!Loan         k       o`
	if a.Text() != want {
		t.Errorf("got\n%s\nwant\n%s", a.Text(), want)
	}
}

func TestTheReasonForAConsensusGivesBothMeanDistances(t *testing.T) {
	candidates := []recon.Candidate{
		{Form: dataset.Form{"p", "u"}, Probability: 0.4},
		{Form: dataset.Form{"t", "a"}, Probability: 0.3},
		{Form: dataset.Form{"t", "a", "n"}, Probability: 0.3},
	}
	// ta is 2, 0 and 1 edits from the three; pu is 0, 2 and 3.
	want := "*ta is chosen as nearest to all the likely forms: 1.10 edits on average, to *pu's 1.50."
	if got := consensusReason(candidates[1].Form, candidates); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
