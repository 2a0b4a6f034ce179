package decide

import (
	"slices"
	"testing"

	"github.com/urwort/urwort/model"
)

func TestAgreementFallsWhereCandidatesDiffer(t *testing.T) {
	ranked := []Candidate{
		{Word: model.Word{1, 2, 3}, Probability: 0.5}, {Word: model.Word{1, 4, 3}, Probability: 0.25}, {Word: model.Word{5, 1, 2}, Probability: 0.25},
	}
	if got := Agreement(model.Word{1, 2, 3}, ranked); !slices.Equal(got, []float64{1, 0.75, 0.75}) {
		t.Errorf("got %v", got)
	}
}

func TestConsensusIsNearestToAllTheLikelyWords(t *testing.T) {
	ranked := []Candidate{
		{Word: model.Word{7, 8, 9}, Probability: 0.3}, {Word: model.Word{1, 2, 3}, Probability: 0.25},
		{Word: model.Word{1, 2, 4}, Probability: 0.23}, {Word: model.Word{5, 2, 3}, Probability: 0.22},
	}
	if got := Consensus(ranked).Word; !slices.Equal(got, model.Word{1, 2, 3}) {
		t.Errorf("got %v", got)
	}
}
