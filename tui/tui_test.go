package tui_test

import (
	"encoding/base64"
	"errors"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui"
	"github.com/urwort/urwort/tui/workspace"
)

func TestStepping(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		u := newUser(t, onWords(t), 120, 30).settle().sees("paused", "1/4 · M-step")
		u.press("n").sees("paused", "1/4 · E-step")
		u.press("n").sees("paused", "2/4 · M-step")
		u.press("N").sees("paused", "3/4 · M-step", "iteration 2")
		u.press("[", " ").sees("finished", "viewing iteration 1").seesNo("iteration 4")
		u.press("}").sees("iteration 4").seesNo("viewing")
		u.press("n").sees("the run has finished")
		u.press("+", "x").sees("whole number").press("backspace", "2", "enter").sees("finished · 7 iterations")
	})
}

func TestSearchIgnoresDiacriticsAndCoversGlosses(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		u := finished(t, onWords(t), 160, 45, "")
		for query, gloss := range map[string]string{"風": "wind 風", "MESA": "table (mésa)", "notʃe": "night 夜", "skwola": "school", "*noktem": "night 夜"} {
			u.press("/", query).sees("1/1 of 21 sets", "‘"+gloss+"’").press("esc").sees("/21 ")
		}
		u.press("/", "qqq").sees("No word matches")
		if u.quit {
			t.Error("a q typed into the search ended the program")
		}
	})
}

func TestFiltersAgreeWithTheRun(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		options := onWords(t)
		u := finished(t, options, 160, 45, "moon").press("p", "z")
		run := options.Run.Source.Snapshot()
		now, before := run.Result(), run.Iterations[3]
		for _, filter := range []struct {
			name  string
			keeps func(set int, r recon.Reconstruction) bool
		}{
			{"changed", func(set int, r recon.Reconstruction) bool {
				return !slices.Equal(r.Form, before.Reconstruction(set).Form)
			}},
			{"wrong", func(set int, r recon.Reconstruction) bool {
				gold := options.Run.Gold.Forms[run.Problem.Table.Sets[set].ID]
				return gold != nil && !slices.Equal(r.Form, gold)
			}},
			{"unsure", func(_ int, r recon.Reconstruction) bool { return r.Confidence < 0.5 }},
			{"pinned", func(_ int, r recon.Reconstruction) bool { return r.Pinned }},
		} {
			u.press("f").sees(filter.name + " · ")
			for set, word := range run.Problem.Table.Sets {
				u.expect(filter.keeps(set, now.Reconstruction(set)), []string{" " + word.Gloss + " "})
			}
		}
	})
}

func TestWhatIfPinsAndUnpins(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		options := onWords(t)
		pin := func() string { return options.Run.Source.Snapshot().Pins["night"].String() }
		u := finished(t, options, 100, 30, "night")
		u.press("w", "ctrl+u", "nOtSe").sees("*nɔt͡ʃe", "The model prefers", "gold").press("ctrl+p").sees("Pinned *nɔt͡ʃe", "◆")
		if pin() != "n ɔ t͡ʃ e" {
			t.Errorf("pinned %q", pin())
		}
		u.press("w", "ctrl+u", "n", "tab", "enter", "tab", "enter").sees("trying *n")
		u.press("esc", "w", "N").sees("ŋ is new to this run").press("esc", "u").seesNo("◆")
		if pin() != "" {
			t.Errorf("still pinned to %q", pin())
		}
	})
}

func TestUnsavedPinsAreNotLostUnasked(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		options := onWords(t)
		options.Run.Folder = ""
		u := finished(t, options, 80, 24, "moon").press("p", "q").sees("not saved")
		quitEarly := u.quit
		u.press("enter")
		if quitEarly || !u.quit {
			t.Error("want the program to end after the question, and not before")
		}
	})
}

func TestALawLeadsToItsWords(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		options := onWords(t)
		u := finished(t, options, 160, 45, "").press("7", "l", "enter", "z")
		run := options.Run.Source.Snapshot()
		law := run.Result().Laws()[0][0]
		u.sees(law.String())
		for set, word := range run.Problem.Table.Sets {
			u.expect(law.HoldsIn(set) || law.FailsIn(set), []string{" " + word.Gloss + " "})
		}
	})
}

func TestCompareListsTheWordsThatDiffer(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		options := onWords(t)
		u := finished(t, options, 160, 45, "").press("c", "enter").sees("1 other", "differing").press("z")
		other, err := options.Workspace.Load(t.Context(), "other")
		if err != nil {
			t.Fatal(err)
		}
		run := options.Run.Source.Snapshot()
		for set, word := range run.Problem.Table.Sets {
			u.expect(!slices.Equal(run.Result().Forms()[set], other.Result().Forms()[set]), []string{" " + word.Gloss + " "})
		}
		u.press("c", "x").seesNo("differing")
	})
}

func TestExportAsksBeforeReplacing(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		options := onWords(t)
		const path = "words-reconstructions.csv"
		exported := options.Workspace.(*desk).exported
		u := finished(t, options, 80, 24, "").press("e", "l", "enter").sees("Exported iteration 4 to " + path)
		u.press("[", "e", "l", "enter").sees("exists")
		if exported[path] != 4 {
			t.Error("the file was replaced unasked")
		}
		u.press("enter")
		if exported[path] != 3 {
			t.Errorf("exported iteration %d, want the viewed one", exported[path])
		}
	})
}

func TestStartingAndLeavingARun(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		options, left := onWords(t), 0
		options.Run.Leave = func() { left++ }
		u := newUser(t, options, 100, 30).settle().press("o").sees("Tables and runs")
		u.press("j", "enter").sees("its checkpoint is damaged")
		u.press("j", "enter").sees("How it is read", "French")
		u.press("l", "j", "l", "enter").sees("latin.txt is empty")
		u.press("h", "j", "l", "j", "l", "j", "j", "l", "j", "x").sees(`Iterations cannot be "x"`).press("backspace", "7")
		u.point(tea.MouseButtonLeft, "French      [x]").press(" ", "j", " ").sees("✗").press(" ", "enter").sees("Cognates")

		started := options.Workspace.(*desk).started
		if len(started) != 1 || left != 1 {
			t.Fatalf("started %v, and left %d times", started, left)
		}
		r := started[0]
		if r.Options.Gold != "Latin" || !slices.Equal(r.Options.Languages, []string{"Italian", "Spanish"}) ||
			r.Settings.Preset != recon.PresetPaper || r.Settings.Iterations != 7 || r.Device != "portable" || r.Tree != "infer" {
			t.Errorf("asked for %+v", r)
		}
	})
}

func TestMouse(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		u := finished(t, onWords(t), 80, 24, "").press("s", "s").sees("table order", "1/21")
		u.point(tea.MouseButtonLeft, "milk").sees("‘milk’", "3/21")
		u.point(tea.MouseButtonWheelDown, "milk").sees("‘fact’")
		u.point(tea.MouseButtonLeft, "Candidates").sees("weighed")
		u.point(tea.MouseButtonLeft, "? help").sees("Keys")
		u.point(tea.MouseButtonLeft, "run or pause").press("esc").sees("‘fact’")
	})
}

func TestCopyGoesByOSC52(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		options := onWords(t)
		u := finished(t, options, 80, 24, "night")
		form := "*" + strings.Join(options.Run.Source.Snapshot().Result().Reconstruction(0).Form, "")
		request := "\x1b]52;c;" + base64.StdEncoding.EncodeToString([]byte(form)) + "\a"
		u.send(key("y"))
		if !strings.Contains(u.model.View(), request) {
			t.Errorf("no request to copy %s in %q", form, u.model.View())
		}
		if strings.Contains(u.settle().model.View(), "\x1b]") {
			t.Error("the request is repeated for ever")
		}
	})
}

func TestTheTerminalsAnswerPicksTheThemeAndIsNotTyped(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		view := func(theme string, answer ...tea.KeyMsg) string {
			options := onWords(t)
			options.Theme = theme
			u := newUser(t, options, 80, 24).settle()
			for _, key := range answer {
				u.send(key)
			}
			return u.settle().model.View()
		}
		alt := func(r rune) tea.KeyMsg { return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: true} }
		if view("auto", alt(']'), key("11;rgb:fefe/eeee/cccc"), alt('\\')) != view("light") {
			t.Error("a pale background did not give the light theme")
		}
		if view("auto", alt(']'), key("11;rgb:1e1e/"), key("1e1e/2e2e"), key("ctrl+g")) != view("dark") {
			t.Error("a dark background did not give the dark theme")
		}
		if view("dark") == view("light") {
			t.Error("the themes are the same")
		}
	})
}

// guest is a place at a shared run that someone else controls.
type guest struct {
	recon.Source
	mu     sync.Mutex
	status workspace.Status
}

func (g *guest) Status() workspace.Status {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.status
}

func (g *guest) Claim() (string, error) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.status = workspace.Status{Mine: true, Watchers: 2}
	return "You have control.", nil
}

func (g *guest) Send(command recon.Command) error {
	if !g.Status().Mine {
		return errors.New("only the controller can steer")
	}
	return g.Source.Send(command)
}

func TestASharedRun(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		options := onWords(t)
		seat := &guest{Source: options.Run.Source, status: workspace.Status{Controller: "lab-key", Watchers: 3, Queued: 2}}
		options.Run.Source, options.Run.Seat = seat, seat
		u := newUser(t, options, 80, 24).settle().sees("lab-key controls · 3 watching", "queued, place 2", "C control")
		u.press(" ").sees("only the controller can steer")
		u.press("C").sees("You have control.", "you control · 2 watching").wait(5 * time.Second).sees("space run")
		u.press(" ").sees("finished")
	})
}

func TestATerminalTooSmallSaysSoAndRecovers(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		u := finished(t, onWords(t), 80, 24, "night")
		before := u.screen()
		u.send(tea.WindowSizeMsg{Width: 79, Height: 24})
		u.press("j").sees("79x24", "needs 80x24")
		u.send(tea.WindowSizeMsg{Width: 80, Height: 24})
		if after := u.settle().screen(); after != before {
			t.Errorf("was\n%s\nand is\n%s", before, after)
		}
	})
}

func TestWithoutARunItOpensOnTheList(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		u := newUser(t, tui.Options{Workspace: new(desk)}, 80, 24).settle().sees("Tables and runs")
		u.press("enter").sees("Iterations", "Cognates", "Proposals", "Alignment", "prior: no word list")
	})
}

func TestTheFirstScreenIsFourPanesAndListsTheRest(t *testing.T) {
	for _, size := range [][2]int{{80, 24}, {200, 60}} {
		synctest.Test(t, func(t *testing.T) {
			u := finished(t, onWords(t), size[0], size[1], "")
			firstScreen := func() {
				t.Helper()
				u.seesTogether("1 Iterations", "2 Cognates").seesTogether("3 Proposals", "4 Alignment")
				if frames := strings.Count(u.screen(), "╭") + strings.Count(u.screen(), "┏"); frames != 4 {
					t.Fatalf("%d frames in\n%s", frames, u.screen())
				}
			}
			for _, label := range []string{"5 Candidates", "6 Word history", "7 Sound laws", "8 Tree", "9 Correspondences", "0 Review"} {
				firstScreen()
				u.sees(label).press(label[:1]).sees("┏ " + label).press("esc")
			}
		})
	}
}

func TestASparseTableListsTheWordsThatEachSetHas(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		table := &dataset.Table{Languages: strings.Fields("Alpha Beta Gamma Delta Epsilon Zeta")}
		for _, language := range []int{0, 2, 4} {
			forms := make([]dataset.Form, len(table.Languages))
			forms[language], forms[language+1] = dataset.Form{"t", "a"}, dataset.Form{"k", "a"}
			table.Sets = append(table.Sets, dataset.Set{ID: table.Languages[language], Forms: forms})
		}
		run, err := startRun(t.Context(), recon.Input{Table: table}, dataset.Gold{})
		if err != nil {
			t.Fatal(err)
		}
		u := newUser(t, tui.Options{Run: run}, 80, 24).settle().sees("Alp ta Bet ka", "Gam ta Del ka", "Eps ta Zet ka")
		u.press("v").seesTogether("conf", "Alpha", "Beta").seesNo("Alp ta")
	})
}

func TestSetsOfOneWordComeAfterTheLeastSure(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		finished(t, onWords(t), 160, 45, "").press("G").sees("21/21", "‘table (mésa)’").press("s", "s", "g").sees("‘night 夜’")
	})
}
