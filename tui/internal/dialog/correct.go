package dialog

import (
	"strings"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/state"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

// Correct changes the judgement that a daughter's word belongs in the selected set.
type Correct struct {
	state    *state.State
	synonyms []int // the other sets of the same meaning
	list     ui.List
}

// An option is a correction that the dialog offers.
type option struct {
	recon.Correction
	label   screen.Line
	refusal string // why it cannot be made; empty if it can
}

// NewCorrect returns the dialog for the chosen daughter's word. It goes to the
// latest iteration, as that is what a correction changes.
func NewCorrect(s *state.State) *Correct {
	s.SetLanguage(s.Language())
	s.View(s.Newest())
	c := &Correct{state: s}
	gloss := s.Word().Gloss
	for set, other := range s.Table().Sets {
		if set != s.Set && gloss != "" && strings.EqualFold(other.Gloss, gloss) {
			c.synonyms = append(c.synonyms, set)
		}
	}
	return c
}

// Title implements [ui.Pane].
func (*Correct) Title() string { return "Correct" }

// Size implements [ui.Dialog].
func (c *Correct) Size(w, _ int) (int, int) { return min(w, 90), 6 + min(len(c.synonyms), 16) }

func (c *Correct) options() []option {
	s := c.state
	if len(s.Daughters()) == 0 {
		return nil
	}
	table, language := s.Table(), s.Language()
	correction := func(kind recon.CorrectionKind, to string) recon.Correction {
		return recon.Correction{Kind: kind, ID: s.Word().ID, Language: table.Languages[language], To: to}
	}
	options := []option{
		{Correction: correction(recon.TakeOut, ""), label: screen.Text(theme.Plain, "take it out of the set")},
		{Correction: correction(recon.MarkLoan, ""), label: screen.Text(theme.Plain, "mark it as a loan")},
	}
	for _, set := range c.synonyms {
		move := option{Correction: correction(recon.Move, table.Sets[set].ID), label: c.describeMove(set)}
		if taken := table.Sets[set].Forms[language]; len(taken) > 0 {
			move.refusal = "That set has " + table.Languages[language] + " " + notation.Word(taken) + " already."
		}
		options = append(options, move)
	}
	return options
}

func (c *Correct) describeMove(set int) screen.Line {
	const mostWords = 8
	other := c.state.Table().Sets[set]
	var words []string
	for _, form := range other.Forms {
		if len(form) > 0 && len(words) < mostWords {
			words = append(words, notation.Word(form))
		}
	}
	return screen.Text(theme.Plain, "move it to "+other.ID+" ").
		Add(theme.Proto, notation.Starred(c.state.Whole().Reconstruction(set).Form)).
		Add(theme.Dim, ": "+strings.Join(words, ", "))
}

// Actions implements [ui.Pane].
func (c *Correct) Actions() []keys.Action {
	s, options := c.state, c.options()
	actions := append(c.list.Actions("choose"), keys.Horizontal.As("daughter").Step(s.StepLanguage), keys.Daughter.As("").Step(s.StepLanguage))
	if c.list.Cursor >= len(options) || options[c.list.Cursor].refusal != "" {
		return actions
	}
	return append(actions, keys.Enter.As("do it").Do(func() {
		s.Correct(options[c.list.Cursor].Correction)
		s.Session.Close()
	}))
}

// Draw implements [ui.Pane].
func (c *Correct) Draw(a screen.Area, _ ui.Mode) ui.Caption {
	s, options := c.state, c.options()
	if len(options) == 0 {
		a.Placeholder(s.NoForm())
		return ui.Caption{}
	}
	language := s.Language()
	a.Print(0, 0, ui.Choice(s.Table().Languages[language]).Add(theme.Bold, " "+notation.Word(s.Word().Forms[language])).
		Add(theme.Dim, " is now under ").Add(theme.Proto, notation.Starred(s.Whole().Reconstruction(s.Set).Form)))
	c.list.Draw(a.Sub(0, 2, a.W, a.H-4), len(options), true, func(line screen.Area, row int) { line.Print(0, 0, options[row].label) })
	switch refusal := options[c.list.Cursor].refusal; {
	case refusal != "":
		a.Print(0, a.H-1, screen.Text(theme.Bad, "✗ "+refusal))
	case len(c.synonyms) == 0:
		a.Print(0, a.H-1, screen.Text(theme.Dim, "No other set has this meaning, so there is none to move it to."))
	default:
		a.Print(0, a.H-1, screen.Text(theme.Dim, "Training goes on from the correction, and U undoes it."))
	}
	return ui.Caption{Top: []screen.Line{screen.Text(theme.Plain, s.Word().Gloss), screen.Text(theme.Dim, s.Word().ID)}, Bottom: ui.Notes(c.list.Place())}
}
