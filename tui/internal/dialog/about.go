package dialog

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/state"
	"github.com/urwort/urwort/tui/internal/task"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

// About says what a run is, and above all how much rests on its prior.
type About struct {
	ui.Scroll
	state *state.State
	query task.Query[struct{}, priorEffect]
}

// NewAbout returns the dialog.
func NewAbout(s *state.State) *About { return &About{state: s} }

// priorEffect counts, in a sample of the words, those for which the prior changes
// which of the weighed forms is best.
type priorEffect struct{ words, overruled int }

func measurePriorEffect(ctx context.Context, it *recon.Iteration) (s priorEffect) {
	const sample = 200
	sets := len(it.Problem().Table.Sets)
	for set := 0; set < sets && ctx.Err() == nil; set += (sets-1)/sample + 1 {
		candidates, _ := it.Candidates(set)
		if len(candidates) < 2 {
			continue
		}
		var with, without recon.Explanation
		for i, candidate := range candidates {
			e := it.Explain(set, candidate.Form)
			if i == 0 || e.LogJoint > with.LogJoint {
				with = e
			}
			if i == 0 || e.LogJoint-e.LogPrior > without.LogJoint-without.LogPrior {
				without = e
			}
		}
		s.words++
		if with.Form.String() != without.Form.String() {
			s.overruled++
		}
	}
	return s
}

// Title implements [ui.Pane].
func (*About) Title() string { return "About this run" }

const aboutMargin = 12

// Size implements [ui.Dialog].
func (d *About) Size(w, _ int) (int, int) {
	w = min(w, 90)
	return w, len(d.lines(w))
}

func (d *About) lines(width int) (lines []screen.Line) {
	add := func(label string, ink theme.Ink, text string) {
		for _, line := range screen.Wrap(text, width-aboutMargin) {
			lines, label = append(lines, screen.Textf(theme.Accent, "%-*s", aboutMargin, label).Add(ink, line)), ""
		}
	}
	s, problem := d.state, d.state.Snapshot.Problem
	if s.Live.Err != nil {
		add("Error", theme.Bad, s.Live.Err.Error())
	}
	add("Notice", theme.Warn, s.Live.Notice)
	add("Table", theme.Plain, notation.Count(len(s.Table().Sets), "set")+" in "+listSome(s.Table().Languages))
	if s.HasGold() {
		add("Gold", theme.Plain, fmt.Sprintf("%s, %s. It scores the run and never trains it.", s.GoldInView().Language, notation.Count(len(s.GoldInView().Forms), "form")))
	}
	if problem.SetsGuessed {
		add("Sets", theme.Warn, "The cognate sets are the program's guesses, not a linguist's judgements. Press m on a word to correct one.")
	}
	add("Tree", theme.Plain, d.tree())
	add("Preset", theme.Plain, fmt.Sprintf("%s, with seed %d", problem.Settings.Preset, problem.Settings.Seed))
	add("Model", theme.Plain, string(problem.Settings.Model))
	for _, it := range s.Live.Iterations {
		if it.Note != "" {
			add("Decision", theme.Plain, fmt.Sprintf("At iteration %d, %s.", it.Number, it.Note))
		}
	}
	add("Device", theme.Plain, s.Live.Device)
	add("Pins", theme.Plain, notation.Count(len(s.Live.Pins), "word"))
	label := "Corrected"
	for _, correction := range s.Live.Corrections {
		add(label, theme.Plain, notation.Correction(correction))
		label = ""
	}
	add("Saved in", theme.Plain, cmp.Or(s.Run.Folder, "nowhere: export what you want to keep"))
	lines = append(lines, nil)

	prior := problem.PriorSummary()
	add("Prior", theme.Bold, prior.Label)
	add("", theme.Warn, prior.Caution)
	add("", theme.Plain, "The prior says what a word of the proto-language looks like. It is the only evidence for a sound that every daughter lost, and it carries much of the result.")
	add("Confidence", theme.Plain, prior.Confidence)
	it := s.Snapshot.Iterations[s.Whole().Number]
	answer := d.query.Ask(s.Tasks, struct{}{}, it, func(ctx context.Context) priorEffect { return measurePriorEffect(ctx, it) })
	switch {
	case answer == nil:
		add("Its weight", theme.Dim, "measuring…")
	case answer.Value.words > 0:
		add("Its weight", theme.Plain, fmt.Sprintf("At iteration %d, the daughters alone would prefer another of the candidates in %d of %s checked (%s).",
			answer.Iteration.Number, answer.Value.overruled, notation.Count(answer.Value.words, "word"),
			notation.Percent(float64(answer.Value.overruled)/float64(answer.Value.words))))
	}
	return lines
}

func listSome(names []string) string {
	const most = 20
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return strings.Join(names[:most], ", ") + " and " + notation.Count(len(names)-most, "other")
}

func (d *About) tree() string {
	s := d.state
	if s.Flat() {
		return "Flat: every language descends from the root directly."
	}
	subgroups := notation.Count(len(s.Nodes)-len(s.Table().Languages)-1, "subgroup")
	if s.Snapshot.Problem.TreeInferred {
		return subgroups + ", guessed from the table. Give --tree to use your own."
	}
	return subgroups + ", as given."
}

// Draw implements [ui.Pane].
func (d *About) Draw(a screen.Area, _ ui.Mode) ui.Caption {
	return ui.Caption{Top: ui.Notes(d.state.Run.Title), Bottom: ui.Notes(d.Scroll.Draw(a, d.lines(a.W)))}
}
