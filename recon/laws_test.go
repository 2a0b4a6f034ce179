package recon

import (
	"context"
	"errors"
	"reflect"
	"testing"
)

func TestFindingLawsCanBeCancelled(t *testing.T) {
	input, _ := smallInput(t, 30)
	whole := train(t, shapes(input)["tree"], quick(PresetBest, ModelClassical, ""), Options{})
	it, untouched := whole.Result(), reload(whole.Problem, []*Iteration{whole.Result()})[0]
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if found, err := it.LawsContext(cancelled); found != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("LawsContext returns %v, %v", found, err)
	}
	if found, err := it.BranchLaws(cancelled); found != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("BranchLaws returns %v, %v", found, err)
	}
	if got := it.Laws(); len(got[french]) == 0 || !reflect.DeepEqual(got, untouched.Laws()) {
		t.Errorf("after a cancelled call, the laws are %v", got)
	}
}
