package evidence

import (
	"fmt"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/theme"
)

// A Choice is the forms that the sampler weighed for a set, and which of them
// became its reconstruction.
type Choice struct {
	Candidates    []recon.Candidate // likeliest first
	Weighed       int               // in all, listed or not
	Chosen        int               // index in Candidates; -1 if it is not among them
	Reason        string            // why that is not the first; empty if it is
	pinned, inner bool
}

// NewChoice returns an iteration's choice for a set.
func NewChoice(it *recon.Iteration, set int) Choice {
	result := it.Reconstruction(set)
	c := Choice{pinned: result.Pinned, inner: it.Node() != it.Problem().Root()}
	c.Candidates, c.Weighed = it.Candidates(set)
	c.Chosen = slices.IndexFunc(c.Candidates, func(candidate recon.Candidate) bool { return slices.Equal(candidate.Form, result.Form) })
	switch {
	case len(c.Candidates) == 0 || c.Chosen == 0:
	case it.Problem().Settings.Preset == recon.PresetPaper:
		c.Reason = notation.Starred(result.Form) + " is chosen by a random draw, as in the paper."
	default:
		c.Reason = consensusReason(result.Form, c.Candidates)
	}
	return c
}

func consensusReason(chosen dataset.Form, candidates []recon.Candidate) string {
	reason := notation.Starred(chosen) + " is chosen as nearest to all the likely forms"
	top := candidates[0].Form
	ours, theirs := meanDistance(chosen, candidates), meanDistance(top, candidates)
	if theirs-ours < 0.01 { // the forms too unlikely to be listed decided it
		return reason + "."
	}
	return fmt.Sprintf("%s: %.2f edits on average, to %s's %.2f.", reason, ours, notation.Starred(top), theirs)
}

// meanDistance returns the edit distance from a form to the candidates, weighted by their probabilities.
func meanDistance(form dataset.Form, candidates []recon.Candidate) float64 {
	var sum, total float64
	for _, c := range candidates {
		sum += c.Probability * float64(model.Distance(form, c.Form))
		total += c.Probability
	}
	return sum / total
}

// Empty says why there are no candidates, or nothing if there are some.
func (c Choice) Empty() string {
	switch {
	case len(c.Candidates) > 0:
		return ""
	case c.inner:
		return "A run keeps the candidates for its root only."
	case c.pinned:
		return "The word was pinned, so the sampler weighed nothing."
	}
	return "The sampler has weighed nothing yet."
}

// Form writes a candidate: the chosen one boldly, and any other by how it differs from that.
func (c Choice) Form(i int) screen.Line {
	form := c.Candidates[i].Form
	if i == c.Chosen {
		return screen.Text(theme.Proto|theme.Bold, notation.Starred(form))
	}
	return notation.Against("*", form, c.Candidates[max(c.Chosen, 0)].Form, theme.Proto, theme.Proto|theme.Bold)
}

// Mark writes, in one cell, what the sampler did with a candidate.
func (c Choice) Mark(i int) screen.Line {
	switch candidate := c.Candidates[i]; {
	case candidate.Drawn:
		return screen.Text(theme.Good, "●")
	case candidate.Current:
		return screen.Text(theme.Plain, "○")
	}
	return screen.Text(theme.Plain, " ")
}

// DrawReason writes the reason at the foot of an area, and returns the rest.
func (c Choice) DrawReason(a screen.Area) screen.Area {
	lines := len(screen.Wrap(c.Reason, a.W))
	a.Paragraph(a.H-lines, theme.Warn, c.Reason)
	return a.Sub(0, 0, a.W, a.H-lines)
}

// Draw lists the candidates in brief. A click on one tries it.
func (c Choice) Draw(a screen.Area, try func(dataset.Form)) {
	if why := c.Empty(); why != "" {
		a.Placeholder(why)
		return
	}
	a = c.DrawReason(a)
	a.Print(0, 0, screen.Text(theme.Dim, "what the sampler weighed"))
	for i, candidate := range c.Candidates {
		line := slices.Concat(c.Mark(i), screen.Text(theme.Bold, " "+notation.Probability(candidate.Probability)+" "), c.Form(i))
		if i == c.Chosen {
			line = line.Add(theme.Dim, " chosen")
		}
		a.Print(0, 1+i, line)
		a.Row(1 + i).OnClick(func() { try(candidate.Form) })
	}
}
