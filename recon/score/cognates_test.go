package score

import (
	"math"
	"strings"
	"testing"
)

func TestCognates(t *testing.T) {
	// By word, precision is 2/3, 2/3, 1/3, 1 and 1, and recall is 1, 1, 1/3, 1/3 and 1/3.
	got := Cognates(strings.Fields("a a a b c"), strings.Fields("1 1 2 2 2"))
	if got.Words != 5 || math.Abs(got.Precision-11.0/15) > 1e-12 || math.Abs(got.Recall-0.6) > 1e-12 || math.Abs(got.F-0.66) > 1e-12 {
		t.Errorf("got %+v", got)
	}
	if got := Cognates(nil, nil); got != (Clustering{}) {
		t.Errorf("no words scored %+v", got)
	}
}
