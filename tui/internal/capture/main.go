// Capture trains on the demo inside the real explorer, and writes the screen to
// standard output as SVG:
//
//	go run ./tui/internal/capture > docs/explorer.svg
package main

import (
	"context"
	"flag"
	"io"
	"log"
	"os"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"github.com/urwort/urwort/dataset/demo"
	"github.com/urwort/urwort/dataset/tree"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui"
	"github.com/urwort/urwort/tui/workspace"
)

const width, height = 160, 40

func main() {
	word := flag.String("word", "sinew", "the word to select, by a search")
	flag.Parse()
	frame, err := explore(context.Background(), *word)
	if err == nil {
		_, err = os.Stdout.WriteString(svg(frame))
	}
	if err != nil {
		log.Fatal(err)
	}
}

func explore(ctx context.Context, word string) (frame string, err error) {
	reading, prior, err := demo.Load()
	if err != nil {
		return "", err
	}
	family, err := tree.Parse(demo.Tree)
	if err != nil {
		return "", err
	}
	problem, err := recon.NewProblem(recon.Input{Table: reading.Table, Prior: prior, Tree: family}, recon.DefaultSettings())
	if err != nil {
		return "", err
	}
	trained, err := recon.Train(ctx, problem, recon.Options{})
	if err != nil {
		return "", err
	}
	engine, err := recon.Start(ctx, problem, recon.Options{History: trained.Iterations})
	if err != nil {
		return "", err
	}
	defer engine.Close()

	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile(termenv.ANSI256)
	model := tui.New(ctx, tui.Options{Run: &workspace.Run{Source: engine, Gold: reading.Gold, Title: "demo"}, Renderer: renderer, Theme: "dark"})
	const quiet = 10 * time.Second // with no message for this long, the background work is done
	idle := time.NewTimer(quiet)
	program := tea.NewProgram(model, tea.WithInput(nil), tea.WithOutput(io.Discard), tea.WithoutRenderer(),
		tea.WithFilter(func(_ tea.Model, msg tea.Msg) tea.Msg { idle.Reset(quiet); return msg }))
	go func() {
		program.Send(tea.WindowSizeMsg{Width: width, Height: height})
		program.Send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("/" + word)})
		program.Send(tea.KeyMsg{Type: tea.KeyEnter})
		<-idle.C
		program.Send(tea.KeyMsg{Type: tea.KeyEsc})
		<-idle.C
		program.Quit()
	}()
	model, err = program.Run()
	if err != nil {
		return "", err
	}
	return model.View(), nil
}
