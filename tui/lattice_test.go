package tui_test

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/synctest"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
)

// The kinds of edit, in the order of the heat maps.
const (
	substitute = iota
	remove
	insert
	end
)

type edit struct{ kind, row, col int }

// enumerate finds p(y | x) and the posterior of each edit by listing every edit
// sequence, from nothing but the model's q_sub and q_ins.
func enumerate(it *recon.Iteration, set, language int, x dataset.Form) (total float64, posterior map[edit]float64) {
	y := it.Problem().Table.Sets[set].Forms[language]
	q := func(outcomes []recon.Outcome, segment string) float64 {
		return outcomes[slices.IndexFunc(outcomes, func(o recon.Outcome) bool { return o.Segment == segment })].Probability
	}
	posterior = map[edit]float64{}
	var walk func(row, col int, inserting bool, p float64, path []edit)
	walk = func(row, col int, inserting bool, p float64, path []edit) {
		if row > len(x) {
			if col == len(y) {
				total += p
				for _, e := range path {
					posterior[e] += p
				}
			}
			return
		}
		outcomes, ins := it.Outcomes(set, language, x, row, col)
		write, leave := substitute, remove
		if inserting {
			outcomes, write, leave = ins, insert, end
		}
		walk(row+1, col, false, p*q(outcomes, ""), append(slices.Clip(path), edit{leave, row, col}))
		if col < len(y) {
			walk(row, col+1, true, p*q(outcomes, y[col]), append(slices.Clip(path), edit{write, row, col}))
		}
	}
	walk(0, 0, true, 1, nil)
	for e := range posterior {
		posterior[e] /= total
	}
	return total, posterior
}

// numbers reads the probabilities in a line of the screen; a dot is one too small to print.
func numbers(line string) (values []float64) {
	for field := range strings.FieldsSeq(strings.NewReplacer("·", "0", "‹", " ").Replace(line)) {
		if value, err := strconv.ParseFloat(field, 64); err == nil {
			values = append(values, value)
		}
	}
	return values
}

func TestProbabilitiesOnScreenAreTheLatticesForThatWordAndIteration(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		options := onWords(t)
		u := finished(t, options, 200, 45, "wind").press("4", "z")
		run := options.Run.Source.Snapshot()
		set := slices.IndexFunc(run.Problem.Table.Sets, func(s dataset.Set) bool { return s.ID == "wind" })
		u.point(tea.MouseButtonLeft, "French")
		var seen []float64
		for number := 4; number >= 1; number-- {
			it := run.Iterations[number]
			x, y := it.Reconstruction(set).Form, run.Problem.Table.Sets[set].Forms[0]
			total, posterior := enumerate(it, set, 0, x)
			lines := strings.Split(u.sees("iteration "+strconv.Itoa(number)).screen(), "\n")
			at := func(text string) int {
				return slices.IndexFunc(lines, func(l string) bool { return strings.Contains(l, text) })
			}

			for row := range len(x) + 1 {
				shown := numbers(lines[at("end insertion  ")+2+row])
				for kind := range 4 {
					for col := range len(y) + 1 {
						if got, want := shown[kind*(len(y)+1)+col], posterior[edit{kind, row, col}]; math.Abs(got-want) > 0.0051 {
							t.Errorf("iteration %d, edit %v: %v on screen, want %v\n%s", number, edit{kind, row, col}, got, want, u.screen())
						}
					}
				}
			}
			french, underneath := numbers(lines[at("French")]), numbers(lines[at("French")+1])
			if got := french[len(french)-1]; math.Abs(got-math.Log(total)) > 0.051 {
				t.Errorf("iteration %d: log p(y | x) is %v on screen, want %v", number, got, math.Log(total))
			}
			for i, step := range it.Explain(set, x).Alignments[0].Steps {
				if want := posterior[edit{int(step.Op), step.Row, step.Col}]; math.Abs(underneath[i]-want) > 0.0051 {
					t.Errorf("iteration %d, step %d: %v on screen, want %v", number, i, underneath[i], want)
				}
			}
			seen = append(seen, total)
			u.press("[")
		}
		if slices.Max(seen) < 2*slices.Min(seen) {
			t.Errorf("the iterations are too alike to tell apart: %v", seen)
		}
	})
}
