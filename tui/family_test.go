package tui_test

import (
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/tree"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui"
)

// onTree is onWords with French and Spanish as a subgroup, and with the input changed as a test needs.
func onTree(t failer, change func(*recon.Input)) tui.Options {
	t.Helper()
	reading, err := dataset.Read(words, dataset.Options{Gold: "Latin"})
	if err != nil {
		t.Fatalf("%v", err)
	}
	input := recon.Input{Table: reading.Table}
	input.Tree, err = tree.Parse("((French,Spanish)Western,Italian)Romance;")
	if err != nil {
		t.Fatalf("%v", err)
	}
	if change != nil {
		change(&input)
	}
	run, err := startRun(t.Context(), input, reading.Gold)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return tui.Options{Workspace: &desk{exported: map[string]int{}}, Run: run, Theme: "dark"}
}

func named(id string) func(dataset.Set) bool { return func(s dataset.Set) bool { return s.ID == id } }

func nodeOf(it *recon.Iteration, name string) int {
	return slices.IndexFunc(it.Problem().Nodes(), func(n recon.Node) bool { return n.Name == name })
}

func TestTheTreeShowsEveryNodesFormAndTurnsThePanes(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		options := onTree(t, nil)
		u := finished(t, options, 160, 45, "night").press("8")
		it := options.Run.Source.Snapshot().Result()
		for node, n := range it.Problem().Nodes() {
			u.seesTogether(" "+n.Name+" ", strings.Join(it.FormAt(slices.IndexFunc(it.Problem().Table.Sets, named("night")), node), ""))
		}

		u.point(tea.MouseButtonLeft, "Western").press("h").sees("Western +2").press("l").seesNo("Western +2")
		u.press("enter").sees("at Western").press("2", "z").seesNo("Italian", "gold")
		for set, word := range it.Problem().Table.Sets {
			if form := it.FormAt(set, nodeOf(it, "Western")); len(form) > 0 {
				u.seesTogether(" "+word.Gloss+" ", "*"+strings.Join(form, ""))
			} else {
				u.seesNo(word.Gloss)
			}
		}
		u.press("z", "7").sees("‹ Western ›", "from Romance")
		u.press("w").sees("What if", "at Western").press("ctrl+p").sees("a pin fixes the set's reconstruction")
		u.press("esc").seesNo("at Western").sees("Italian")
		if pins := options.Run.Source.Snapshot().Pins; len(pins) > 0 {
			t.Errorf("a subgroup's form was pinned as the set's: %v", pins)
		}
	})
}

func TestTheScreenSaysWhatWasGuessed(t *testing.T) {
	for want, change := range map[string]func(*recon.Input){
		"the tree is a guess":       func(in *recon.Input) { in.TreeInferred = true },
		"the sets are guesses":      func(in *recon.Input) { in.SetsGuessed = true },
		"sets and tree are guesses": func(in *recon.Input) { in.TreeInferred, in.SetsGuessed = true, true },
	} {
		synctest.Test(t, func(t *testing.T) { newUser(t, onTree(t, change), 80, 24).settle().sees(want) })
	}
	synctest.Test(t, func(t *testing.T) { newUser(t, onTree(t, nil), 80, 24).settle().seesNo("is a guess", "are guesses") })
}

func TestTheTreeSaysWhereAWordBegins(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		options := onTree(t, func(in *recon.Input) {
			in.Table.Sets[slices.IndexFunc(in.Table.Sets, named("bridge"))].Forms[1] = nil
		})
		u := finished(t, options, 160, 45, "bridge").press("8")
		it := options.Run.Source.Snapshot().Result()
		form := it.Reconstruction(slices.IndexFunc(it.Problem().Table.Sets, named("bridge"))).Form
		u.seesTogether("goes back no further", "In the sounds of Romance it is *"+strings.Join(form, ""))
		u.press("j").sees("French pɔ̃: ").press("v", "G").sees("Nothing attests the word in Italian.")
	})
}

func TestAGuessedTreeHasItsLawsByLanguage(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		options := onTree(t, func(in *recon.Input) { in.TreeInferred = true })
		u := finished(t, options, 160, 45, "").press("7", "l", "z").sees("‹ French ›", "from Romance")
		french := options.Run.Source.Snapshot().Result().Laws()[0]
		if len(french) == 0 {
			t.Fatal("French has no laws to show")
		}
		for _, law := range french {
			u.sees(law.String())
		}
		u.press("v").sees("‹ French ›", "from Western").press("h").sees("‹ Western ›")
	})
}

// onTen is a run on two sets in ten languages, of which the last three are a subgroup.
func onTen(t *testing.T) tui.Options {
	t.Helper()
	table := &dataset.Table{Languages: strings.Fields("Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa")}
	table.Sets = []dataset.Set{
		{ID: "everywhere", Forms: slices.Repeat([]dataset.Form{{"t", "a"}}, 10)},
		{ID: "local", Forms: append(make([]dataset.Form, 8), dataset.Form{"a", "t"}, dataset.Form{"a", "t"})},
	}
	family, err := tree.Parse("((Alpha,Beta,Gamma,Delta,Epsilon,Zeta,Eta)West,(Theta,Iota,Kappa)East)All;")
	if err != nil {
		t.Fatal(err)
	}
	run, err := startRun(t.Context(), recon.Input{Table: table, Tree: family}, dataset.Gold{})
	if err != nil {
		t.Fatal(err)
	}
	return tui.Options{Run: run, Theme: "dark"}
}

func TestZoomedAlignmentHasRoomForEveryWord(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		u := finished(t, onTen(t), 80, 24, "everywhere").sees("word 1 of 10").seesNo("Kappa")
		u.press("4", "enter").sees("q_sub").press("enter").sees("Alpha", "Kappa").seesNo("q_sub", "word 1 of 10")
	})
}

func TestTheNearestLanguagesAreGuessedFirst(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		finished(t, onTen(t), 80, 24, "local").seesTogether("Theta", "≈", "a guess").seesNo("Delta")
	})
}
