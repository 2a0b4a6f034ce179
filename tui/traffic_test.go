package tui_test

import (
	"context"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"github.com/urwort/urwort/dataset/demo"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui"
	"github.com/urwort/urwort/tui/workspace"
)

// wire counts what a terminal is sent.
type wire struct{ bytes atomic.Int64 }

func (w *wire) Write(p []byte) (int, error) {
	w.bytes.Add(int64(len(p)))
	return len(p), nil
}

// rate returns the bytes a second sent over the next while.
func (w *wire) rate(while time.Duration) float64 {
	before := w.bytes.Load()
	time.Sleep(while)
	return float64(w.bytes.Load()-before) / while.Seconds()
}

// connect runs the real Bubble Tea program until the test ends.
func connect(tb testing.TB, run *workspace.Run, width, height int) (*tea.Program, *wire) {
	out := new(wire)
	model := tui.New(tb.Context(), tui.Options{Workspace: new(desk), Run: run, Theme: "dark", Renderer: renderer(termenv.TrueColor)})
	program := tea.NewProgram(model, append(tui.ProgramOptions(), tea.WithInput(nil), tea.WithOutput(out), tea.WithoutSignalHandler())...)
	go func() { _, _ = program.Run() }()
	program.Send(tea.WindowSizeMsg{Width: width, Height: height})
	tb.Cleanup(func() { program.Quit(); program.Wait() })
	return program, out
}

func TestAPausedScreenSendsNothing(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		program, out := connect(t, onWords(t).Run, 160, 45)
		program.Send(key("N"))
		if out.rate(time.Second) == 0 {
			t.Fatal("nothing was drawn at all")
		}
		if rate := out.rate(time.Minute); rate > 0 {
			t.Errorf("%v bytes a second", rate)
		}
	})
}

// hurried replays a run's iterations round and round, twenty a second, so that
// every pane has something new to show all the time.
type hurried struct {
	recon.Source
	run   *recon.Snapshot
	began time.Time
}

func (h hurried) Snapshot() *recon.Snapshot {
	now, n := *h.run, int(time.Since(h.began)/(50*time.Millisecond))+2
	now.State, now.Iterations = recon.Running, nil
	now.Progress.Iteration, now.Progress.Last, now.Progress.Fraction = n, 500, float64(n%7)/7
	for number := range n {
		it := *h.run.Iterations[number%len(h.run.Iterations)]
		it.Number = number
		now.Iterations = append(now.Iterations, &it)
	}
	return &now
}

func (h hurried) Next(context.Context, *recon.Snapshot) (*recon.Snapshot, error) {
	return h.Snapshot(), nil
}

func TestATrainingScreenStaysUnder20KBASecond(t *testing.T) {
	reading, _, err := demo.Load()
	if err != nil {
		t.Fatal(err)
	}
	reading.Table.Sets = reading.Table.Sets[:40]
	problem, err := recon.NewProblem(recon.Input{Table: reading.Table}, quick(1))
	if err != nil {
		t.Fatal(err)
	}
	trained, err := recon.Train(t.Context(), problem, recon.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, size := range [][2]int{{160, 45}, {300, 80}} {
		synctest.Test(t, func(t *testing.T) {
			run := &workspace.Run{Source: hurried{run: trained, began: time.Now()}}
			_, out := connect(t, run, size[0], size[1])
			time.Sleep(time.Second)
			rate := out.rate(10 * time.Second)
			t.Logf("%v: %.0f bytes a second", size, rate)
			if rate < 3000 || rate > 20_000 {
				t.Errorf("at %v, %.0f bytes a second", size, rate)
			}
		})
	}
}
