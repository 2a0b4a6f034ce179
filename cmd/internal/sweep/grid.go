// Package sweep runs a grid of settings over several seeds and compares the
// results with gold forms, or with attested words that were hidden.
//
// Every run is an ordinary saved run, in a folder named after its settings.
// Sweeps that keep their runs in one place therefore share them, and it makes no
// difference whether a run was trained here or by a command on another machine.
package sweep

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
)

// An Axis is a setting, named by its flag, and the values to try.
type Axis struct {
	Flag   string
	Values []string
}

// ParseAxis reads an axis written like "dim=10,25,50".
func ParseAxis(text string) (Axis, error) {
	flag, values, _ := strings.Cut(text, "=")
	axis := Axis{strings.TrimLeft(flag, "-"), strings.Split(strings.ReplaceAll(values, " ", ""), ",")}
	if slices.Contains(axis.Values, "") {
		return axis, &dataset.InputError{Cause: fmt.Sprintf("%q lacks a value", text), Fix: "write it like dim=10,25,50"}
	}
	return axis, nil
}

// A Grid is every combination of its axes' values, each run with several seeds.
type Grid struct {
	Name  string
	Axes  []Axis // one with a single value fixes that setting
	Seeds int
}

// Experiments returns the named grids: the three experiments of He, Tomlin and
// Klein (2023), and the best preset without each of its ingredients in turn.
func Experiments() []Grid {
	axis := func(flag string, values ...string) Axis { return Axis{flag, values} }
	paper, without := axis("preset", "paper"), axis("without", none)
	for _, ingredient := range recon.Ingredients() {
		without.Values = append(without.Values, string(ingredient))
	}
	return []Grid{
		{"systems", []Axis{paper, axis("model", "centroid", "untrained", "classical", "neural")}, 5},
		{"epochs", []Axis{paper, axis("context", "0"), axis("epochs", "5", "10", "20", "30")}, 3},
		{"context", []Axis{paper, axis("context", "0", "2", "5", "10", unlimited)}, 3},
		{"ingredients", []Axis{axis("preset", "best"), without}, 3},
	}
}

// A cell is one combination of values.
type cell struct {
	values   []string
	settings recon.Settings
}

const mostRuns = 10_000

func (g Grid) cells(base recon.Settings) ([]cell, error) {
	if err := g.check(); err != nil {
		return nil, err
	}
	cells := []cell{{settings: base}}
	for _, axis := range g.Axes {
		setting := settings[slices.Index(Variables(), axis.Flag)]
		var crossed []cell
		for _, c := range cells {
			for _, value := range axis.Values {
				s := c.settings
				if err := setting.set(&s, value); err != nil {
					return nil, &dataset.InputError{Cause: fmt.Sprintf("--%s cannot be %q", axis.Flag, value), Fix: "use a number"}
				}
				crossed = append(crossed, cell{append(slices.Clone(c.values), value), s})
			}
		}
		cells = crossed
	}
	for i, c := range cells {
		if err := c.settings.Validate(); err != nil {
			return nil, err
		}
		cells[i].settings = canonical(c.settings)
	}
	return cells, nil
}

func (g Grid) check() error {
	if g.Seeds < 1 {
		return &dataset.InputError{Cause: fmt.Sprintf("--seeds cannot be %d", g.Seeds), Fix: "use 1 or more"}
	}
	runs := float64(g.Seeds)
	for i, axis := range g.Axes {
		runs *= float64(len(axis.Values))
		switch {
		case !slices.Contains(Variables(), axis.Flag):
			return &dataset.InputError{Cause: fmt.Sprintf("a sweep cannot vary %q", axis.Flag), Fix: "use one of " + strings.Join(Variables(), ", ")}
		case slices.ContainsFunc(g.Axes[:i], func(a Axis) bool { return a.Flag == axis.Flag }):
			return &dataset.InputError{Cause: fmt.Sprintf("the sweep sets %s twice", axis.Flag), Fix: "give all its values in one place"}
		}
	}
	if runs > mostRuns {
		return &dataset.InputError{Cause: fmt.Sprintf("the sweep has %.0f runs, over the limit of %d", runs, mostRuns), Fix: "use fewer values or seeds"}
	}
	return nil
}
