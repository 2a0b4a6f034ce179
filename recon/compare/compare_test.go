package compare

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
)

// planted pins random proto-words, so that what follows from them is known. West
// voices p between vowels, and North has o for a. West's first word is a loan.
func planted(t *testing.T) *recon.Iteration {
	random := rand.New(rand.NewPCG(1, 2))
	input := recon.Input{Table: &dataset.Table{Languages: []string{"East", "West", "North"}}, Pins: map[string]dataset.Form{}}
	voicing := regexp.MustCompile(`([aiu])p`)
	for set := range 90 {
		var proto string
		for range 2 {
			proto += string("ptkmn"[random.IntN(5)]) + string("aiu"[random.IntN(3)])
		}
		if random.IntN(3) == 0 {
			proto = strings.Replace(proto, "m", "p", 1)
		}
		west := voicing.ReplaceAllString(proto, "${1}b")
		if set == 0 {
			proto, west = "tupi", "tupi"
		}
		id := fmt.Sprint("s", set)
		input.Pins[id] = strings.Split(proto, "")
		input.Table.Sets = append(input.Table.Sets, dataset.Set{ID: id, Forms: []dataset.Form{
			strings.Split(proto, ""), strings.Split(west, ""), strings.Split(strings.ReplaceAll(proto, "a", "o"), ""),
		}})
	}
	settings := recon.DefaultSettings()
	settings.Preset, settings.Model, settings.Iterations = recon.PresetPaper, recon.ModelClassical, 1
	problem, err := recon.NewProblem(input, settings)
	if err != nil {
		t.Fatal(err)
	}
	snapshot, err := recon.Train(t.Context(), problem, recon.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return snapshot.Result()
}

func TestPlantedCorrespondencesAndTheirOneException(t *testing.T) {
	it := planted(t)
	table, err := Correspondences(t.Context(), it)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	places := 0
	for _, row := range table.Rows {
		places += row.Count
		got = append(got, fmt.Sprint(row.Segment, ":", row.Cells[0][0].Sound, row.Cells[1][0].Sound, row.Cells[2][0].Sound))
		if row.Cells[1].Total() != row.Count || row.Segment == "p" && row.Sets[0] == 0 {
			t.Errorf("%v has %d of %d cases in West, and set %d as its best example", row, row.Cells[1].Total(), row.Count, row.Sets[0])
		}
	}
	slices.Sort(got[:2])
	if want := []string{"p:pbp", "p:ppp", "t:ttt", "k:kkk", "m:mmm", "n:nnn", "i:iii", "a:aao", "u:uuu"}; !slices.Equal(got, want) || places != 4*90 {
		t.Errorf("got %q in %d places, want %q", got, places, want)
	}

	doubts, err := Doubts(t.Context(), it)
	if err != nil || len(doubts) != 1 {
		t.Fatalf("got %v, %v", doubts, err)
	}
	d := doubts[0]
	if b := d.Breaks[0]; d.Set != 0 || d.Language != 1 || b.Expected != "b" || b.Found != "p" || b.Count != b.Cases {
		t.Errorf("got %+v", d)
	}

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Correspondences(ctx, it); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

func TestAffixesMustRecur(t *testing.T) {
	var alignments [][]*recon.Alignment
	for _, text := range []string{"ma-tu-", "ma-li-na", "-po-na", "-ke-na", "lo-lopi-", "pani-pani-", "si-ka-", "?si-ru-"} {
		parts := strings.Split(strings.TrimPrefix(text, "?"), "-")
		a := &recon.Alignment{Reflex: strings.Split(strings.Join(parts, ""), ""), Prefix: len(parts[0]), Suffix: len(parts[2])}
		if text[0] == '?' {
			a.Doubt = 0.9
		}
		alignments = append(alignments, []*recon.Alignment{nil, a})
	}
	affixes := recurringAffixes(alignments, 2)
	var got []string
	for _, affix := range affixes[1] {
		got = append(got, fmt.Sprint(affix, affix.Sets))
	}
	if want := []string{"-na [1 2 3]", "ma- [0 1]", "RED- [4 5]"}; !slices.Equal(got, want) || len(affixes[0]) > 0 {
		t.Errorf("got %q, want %q", got, want)
	}
}
