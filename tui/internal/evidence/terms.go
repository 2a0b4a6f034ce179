package evidence

import (
	"slices"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/theme"
	"github.com/urwort/urwort/tui/internal/ui"
)

// terms returns the log prior and then each attested branch's log likelihood.
func terms(e recon.Explanation) []float64 {
	values := []float64{e.LogPrior}
	for _, a := range e.Alignments {
		if a != nil {
			values = append(values, a.LogLikelihood)
		}
	}
	return values
}

// Terms returns columns that split the log joint of each of a word's forms
// between the prior and the branches. In each row, the term that loses most to
// the baseline's is underlined, as it counts most against that form.
func Terms(forms []recon.Explanation, baseline recon.Explanation, languages []string) ui.Table {
	titles := []string{"prior"}
	for language, a := range baseline.Alignments {
		if a != nil {
			titles = append(titles, languages[language])
		}
	}
	base := terms(baseline)
	table := make(ui.Table, len(titles))
	for term, title := range titles {
		table[term] = ui.Column{Title: notation.Short(title, 7), Width: min(max(screen.Width(title), 5), 7), Right: true, Cell: func(row int) screen.Line {
			values, ink := terms(forms[row]), theme.Plain
			losses := make([]float64, len(values))
			for i := range losses {
				losses[i] = base[i] - values[i]
			}
			if losses[term] > 0.05 && losses[term] == slices.Max(losses) {
				ink = theme.Bad | theme.Underline
			}
			return screen.Text(ink, notation.Log(values[term]))
		}}
	}
	return table
}
