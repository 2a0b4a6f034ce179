package suggest

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/urwort/urwort/model"
)

// set has a segment for each letter, all equally sure.
func set(form string, sure float64, witnesses int) Set {
	s := Set{Sure: slices.Repeat([]float64{sure}, len(form)), Witnesses: witnesses}
	for _, letter := range form {
		s.Form = append(s.Form, model.Segment(letter))
	}
	return s
}

func pinned(form string) Set {
	s := set(form, 1, 3)
	s.Pinned = true
	return s
}

func TestChoose(t *testing.T) {
	for name, c := range map[string]struct {
		sets []Set
		n    int
		want []int
	}{
		"doubtful sounds first":  {[]Set{set("pa", 1, 3), set("ti", 0.2, 3)}, 2, []int{1, 0}},
		"more witnesses first":   {[]Set{set("pa", 0.5, 2), set("pa", 0.5, 9)}, 1, []int{1}},
		"common sounds first":    {[]Set{set("ti", 0.5, 3), set("pa", 0.5, 3), set("pa", 0.5, 2)}, 1, []int{1}},
		"nothing twice":          {[]Set{set("pa", 0.5, 4), set("pa", 0.5, 3), set("ti", 0.5, 3)}, 3, []int{0, 2, 1}},
		"not what a pin teaches": {[]Set{pinned("pa"), set("pa", 0.5, 3), set("ti", 0.5, 3)}, 1, []int{2}},
		"no pinned or empty set": {[]Set{pinned("pa"), {}, set("ti", 1, 1)}, 5, []int{2}},
		"none asked for":         {[]Set{set("pa", 0.5, 3)}, 0, nil},
		"no sets":                {nil, 3, nil},
	} {
		t.Run(name, func(t *testing.T) {
			choices, err := Choose(t.Context(), c.sets, c.n)
			var got []int
			for _, choice := range choices {
				got = append(got, choice.Set)
			}
			if err != nil || !slices.Equal(got, c.want) {
				t.Errorf("chose %v (%v), want %v", got, err, c.want)
			}
		})
	}
}

func TestAChoiceNamesItsMostDoubtfulSoundFirst(t *testing.T) {
	s := set("pati", 1, 3)
	s.Sure[2] = 0.1
	if choices, _ := Choose(t.Context(), []Set{s}, 1); choices[0].Segments[0] != 't' {
		t.Errorf("it names %c", choices[0].Segments)
	}
}

func TestChoosingCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Choose(ctx, []Set{set("pa", 0.5, 3)}, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
