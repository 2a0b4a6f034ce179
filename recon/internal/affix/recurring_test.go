package affix

import (
	"math"
	"testing"

	"github.com/urwort/urwort/model"
)

func TestOnlyAWholeAffixThatRecursHasAShare(t *testing.T) {
	s := stock{words: 50}
	s.prefixes.add(model.Word{1, 2, 3}, 12)
	s.prefixes.add(model.Word{1, 4}, 2)
	s.prefixes.add(model.Word{5}, 30)
	for _, c := range []struct {
		affix model.Word
		want  float64
	}{
		{model.Word{1, 2, 3}, 0.2},
		{model.Word{1, 2}, 0},
		{model.Word{1, 2, 3, 3}, 0},
		{model.Word{1, 4}, 0},
		{model.Word{5}, 0},
	} {
		affix := &s.prefixes
		for _, segment := range c.affix {
			affix = affix.then(segment)
		}
		if got := s.share(affix, 2); math.Abs(got-c.want) > 1e-12 {
			t.Errorf("%v has the share %v, want %v", c.affix, got, c.want)
		}
	}
}
