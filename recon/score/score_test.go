package score

import (
	"maps"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
)

// compare scores "found/gold" pairs, one letter a segment. Set IDs count from 0.
func compare(pinned map[string]dataset.Form, pairs ...string) Summary {
	table, gold := &dataset.Table{}, dataset.Gold{Forms: map[string]dataset.Form{}}
	var forms []dataset.Form
	for i, pair := range pairs {
		found, want, _ := strings.Cut(pair, "/")
		id := strconv.Itoa(i)
		table.Sets = append(table.Sets, dataset.Set{ID: id})
		forms = append(forms, strings.Split(found, ""))
		if want != "" {
			gold.Forms[id] = strings.Split(want, "")
		}
	}
	return Compare(table, forms, gold, pinned)
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-12 }

func TestCompareLeavesOutPinnedAndUnscoredSets(t *testing.T) {
	got := compare(map[string]dataset.Form{"3": {"x"}}, "pane/panem", "mare/mare", "kane/", "x/rosam", "/ab")
	if got.Sets != 3 || !near(got.Distance, 1) || !near(got.Normalised, (0.2+1)/3) || !near(got.Exact, 1.0/3) {
		t.Errorf("got %+v", got)
	}
	if got := compare(nil, "kane/"); got != (Summary{}) {
		t.Errorf("without gold: got %+v", got)
	}
}

func TestBCubed(t *testing.T) {
	if got := compare(nil, "bada/pata", "daba/tapa"); !near(got.BCubed, 1) || got.Exact != 0 {
		t.Errorf("renamed sounds: got %+v", got)
	}
	// Two of the four sites merge p and b: precision is 3/4 and recall 1.
	if got := compare(nil, "pa/pa", "pa/ba"); !near(got.BCubed, 6.0/7) {
		t.Errorf("a merger: got %v", got.BCubed)
	}
}

func TestTiedAlignmentsEndInAGapInTheReconstruction(t *testing.T) {
	got := sites{}
	got.add(dataset.Form{"a", "b"}, dataset.Form{"b", "a"})
	if want := (sites{{"a", ""}: 1, {"b", "b"}: 1, {"", "a"}: 1}); !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
