// Package iterations is the pane that charts a run's progress, and that of the
// runs it is compared with.
package iterations

import (
	"fmt"
	"math"
	"strconv"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/score"
	"github.com/urwort/urwort/tui/internal/chart"
	"github.com/urwort/urwort/tui/internal/keys"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/state"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

// Pane is the Iterations pane.
type Pane struct {
	state     *state.State
	first     int                      // the first metric shown
	scores    map[*state.Rival]*scores // this run's are under nil
	baselines baselines
}

// New returns the pane.
func New(s *state.State) *Pane {
	return &Pane{state: s, scores: map[*state.Rival]*scores{}}
}

// Title implements [ui.Pane].
func (*Pane) Title() string { return "Iterations" }

// Actions implements [ui.Pane].
func (p *Pane) Actions() []keys.Action {
	return []keys.Action{
		keys.Vertical.As("charts").Step(func(step int) { p.first = ui.Cycle(p.first, step, len(metrics(p.state))) }),
		keys.Horizontal.As("").Step(p.state.Step),
		keys.Ends.Step(func(step int) { p.state.View(step * p.state.Newest()) }),
	}
}

// Draw implements [ui.Pane].
func (p *Pane) Draw(a screen.Area, mode ui.Mode) ui.Caption {
	s, all := p.state, metrics(p.state)
	across, down := min(max(a.W/25, 1), 3), min(max(a.H/8, 1), 2)
	if mode.Zoomed && a.W < 120 {
		across = 2
	}
	if across*down > len(all) {
		across = len(all) / down
	}
	width, height := (a.W+2)/across, a.H/down
	for i := range across * down {
		p.drawChart(a.Sub(i%across*width, i/across*height, width-2, height), all[(p.first+i)%len(all)])
	}

	it := s.Whole()
	caption := ui.Caption{Top: ui.Notes(fmt.Sprint("at ", it.Number), string(it.Stage))}
	for i, rival := range s.Rivals {
		caption.Bottom = append(caption.Bottom, screen.Textf(theme.Series(i+1), "%d %s", i+1, rival.Title))
	}
	if hidden := len(all) - across*down; hidden > 0 {
		caption.Bottom = append(caption.Bottom, screen.Textf(theme.Dim, "↑↓ %d more", hidden))
	}
	return caption
}

func (p *Pane) summaries(rival *state.Rival, run *recon.Snapshot) []score.Summary {
	if len(p.state.Run.Gold.Forms) == 0 {
		return nil
	}
	if p.scores[rival] == nil {
		p.scores[rival] = new(scores)
	}
	p.scores[rival].update(p.state.Tasks, run, p.state.Run.Gold)
	return p.scores[rival].summaries
}

func (p *Pane) drawChart(a screen.Area, m metric) {
	s := p.state
	plot := chart.Plot{
		Stages: stages(s.Snapshot), Last: max(s.Snapshot.Progress.Last, s.Newest()),
		Cursor: s.Whole().Number, Format: m.format, Pick: s.View,
	}
	if m.baseline {
		p.baselines.update(s)
		plot.References = p.baselines.found
	}
	if m.byBranch != nil {
		for language, name := range s.Table().Languages {
			plot.Series = append(plot.Series, chart.Series{
				Mark: notation.Short(name, 2), Ink: theme.Series(language), Values: m.values(s.Snapshot, nil, language),
			})
		}
	} else {
		plot.Series = []chart.Series{{Ink: theme.Series(0), Values: m.values(s.Snapshot, p.summaries(nil, s.Snapshot), 0)}}
		for i, rival := range s.Rivals {
			values := m.values(rival.Snapshot, p.summaries(rival, rival.Snapshot), 0)
			plot.Series = append(plot.Series, chart.Series{Mark: strconv.Itoa(i + 1), Ink: theme.Series(i + 1), Values: values})
			plot.Last = max(plot.Last, len(values)-1)
		}
	}

	heading := screen.Text(theme.Dim, m.name)
	for _, series := range plot.Series {
		value := series.Values[len(series.Values)-1] // a rival's result, while this run's is the latest
		if !s.Following() && plot.Cursor < len(series.Values) {
			value = series.Values[plot.Cursor]
		}
		if math.IsNaN(value) {
			continue
		}
		longer := heading
		if series.Mark != "" {
			longer = longer.Add(theme.Dim, "  "+series.Mark+":")
		}
		longer = longer.Add(series.Ink|theme.Bold, " "+m.format(value))
		if longer.Width() <= a.W {
			heading = longer
		}
	}
	a.Print(0, 0, heading)
	plot.Draw(a.Below(1))
}

func stages(run *recon.Snapshot) (stages []chart.Stage) {
	for _, it := range run.Iterations[1:] {
		if len(stages) == 0 || stages[len(stages)-1].Name != string(it.Stage) {
			stages = append(stages, chart.Stage{Name: string(it.Stage), First: it.Number - 1})
		}
	}
	return stages
}
