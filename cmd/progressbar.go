package cmd

import (
	"fmt"
	"os"
	"strings"

	"github.com/charmbracelet/x/ansi"
	"github.com/spf13/cobra"
	"golang.org/x/term"
)

// A progressBar is one line that is redrawn on standard error, if that is a terminal.
type progressBar struct {
	terminal *os.File // nil to draw nothing
	label    string
	line     string // as last drawn
}

func newProgressBar(command *cobra.Command, label string, quiet bool) *progressBar {
	file, isFile := command.ErrOrStderr().(*os.File)
	if quiet || !isFile || !term.IsTerminal(int(file.Fd())) || os.Getenv("TERM") == "dumb" {
		return &progressBar{}
	}
	return &progressBar{terminal: file, label: label}
}

// show draws the bar for a share from 0 to 1.
func (b *progressBar) show(done float64) {
	const width = 30
	filled := int(done * width)
	b.draw(fmt.Sprintf("%s [%s%s] %3.0f%%", b.label, strings.Repeat("#", filled), strings.Repeat(" ", width-filled), 100*done))
}

func (b *progressBar) erase() { b.draw("") }

func (b *progressBar) draw(line string) {
	if b.terminal == nil || line == b.line {
		return
	}
	b.line = line
	width, _, err := term.GetSize(int(b.terminal.Fd()))
	if err == nil && width > 0 {
		line = ansi.Truncate(line, width-1, "")
	}
	fmt.Fprint(b.terminal, "\r", line, ansi.EraseLineRight)
}
