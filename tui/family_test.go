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
