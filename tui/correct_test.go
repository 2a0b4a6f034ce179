package tui_test

import (
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/compare"
	"github.com/urwort/urwort/tui"
)

func wantCorrections(t *testing.T, options tui.Options, want ...recon.Correction) {
	t.Helper()
	if got := options.Run.Source.Snapshot().Corrections; !slices.Equal(got, want) {
		t.Fatalf("the corrections are %v, want %v", got, want)
	}
}

func TestWordsAreTakenOutMovedAndPutBack(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		options := onTree(t, func(in *recon.Input) { // two sets for "wall", of which the second lacks French
			in.Table.Sets[slices.IndexFunc(in.Table.Sets, named("house"))].Gloss = "wall"
		})
		u := finished(t, options, 160, 45, "myʁ").press("4").point(tea.MouseButtonLeft, "p(edit)")
		u.press("m").sees("‹ French › myʁ", "move it to house").press("G", "l").sees("has Italian kaza already").press("h", "enter")
		move := recon.Correction{Kind: recon.Move, ID: "wall", Language: "French", To: "house"}
		wantCorrections(t, options, move)
		u.sees("train on your changes").press("/", "myʁ", "enter").sees("1/1 of").seesTogether("myʁ", "kaza")

		u.press("/", "mesa", "enter", "m", "j", "enter").sees("Every word has been taken out")
		wantCorrections(t, options, move, recon.Correction{Kind: recon.MarkLoan, ID: "table", Language: "Spanish"})
		u.press("3", "5", "6", "7", "8", "w").sees("Every word has been taken out")
		u.press("+", "1", "enter").sees("finished · 6 iterations").seesNo("train on your changes")

		u.press("U").sees("Undone: Spanish marked as a loan in table")
		wantCorrections(t, options, move)
		u.press("U", "U").sees("no correction to undo")
		wantCorrections(t, options)
	})
}

func TestTheSegmentUnderTheCursorIsRenamedOrMerged(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		options := onWords(t)
		u := finished(t, options, 160, 45, "").press("9")
		table, err := compare.Correspondences(t.Context(), options.Run.Source.Snapshot().Result())
		if err != nil {
			t.Fatal(err)
		}
		first, last := table.Rows[0].Segment, table.Rows[len(table.Rows)-1].Segment
		u.press("G", "r").sees("Write *" + last + " as").press("t a").sees("type one")
		u.press("ctrl+u", "2").sees("renames *" + last + " to *ø")
		u.press("ctrl+u", first).sees("merges *" + last + " into *" + first).press("enter")
		wantCorrections(t, options, recon.Correction{Kind: recon.Rename, From: last, To: first})
		u.press("z", "G").seesNo("*"+last+" ").press("U", "G").sees("*" + last + " ")
	})
}

func TestTheHintsLeadToDoubtsAndToSetsWorthPinning(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		options := onWords(t)
		u := finished(t, options, 160, 45, "")
		it := options.Run.Source.Snapshot().Result()
		table := it.Problem().Table
		doubts, err := compare.Doubts(t.Context(), it)
		if err != nil || len(doubts) < 2 {
			t.Fatalf("found %v, %v", doubts, err)
		}
		word := func(d compare.Doubt) string { return strings.Join(table.Sets[d.Set].Forms[d.Language], "") }
		u.sees("! doubt " + table.Languages[doubts[0].Language] + " " + word(doubts[0]))
		for _, doubt := range doubts[:2] {
			u.press("!", "m").sees("‹ " + table.Languages[doubt.Language] + " › " + word(doubt)).press("esc")
		}

		suggested, err := it.Suggest(t.Context(), 1)
		if err != nil || len(suggested) == 0 {
			t.Fatalf("suggested %v, %v", suggested, err)
		}
		u.press("P", "p")
		if id := table.Sets[suggested[0].Set].ID; options.Run.Source.Snapshot().Pins[id] == nil {
			t.Errorf("%s was not pinned", id)
		}
	})
}

func TestAGapShowsAGuessMarkedAsOne(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		options := onWords(t)
		table := options.Run.Source.Snapshot().Problem.Table
		guess, err := recon.NewGuesser(table).Guess(t.Context(), table.Sets[slices.IndexFunc(table.Sets, named("house"))], 0)
		if err != nil {
			t.Fatal(err)
		}
		form := "≈" + strings.Join(guess.Form, "")
		finished(t, options, 160, 45, "house").seesTogether(form, "kaza").seesTogether("French", form, "a guess")
	})
}
