package cognates

import (
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
)

// A shape is what the columns must hold. It is measured once, from a sample of the
// sets, so that they keep still.
type shape struct {
	id, gloss, gold, form widths
	languages             []widths
	filled                float64 // the share of cells that have a word
}

// widths are those of a column's cells that are not empty, in increasing order.
type widths []int

func (w *widths) add(text string) {
	if width := screen.Width(text); width > 0 {
		at, _ := slices.BinarySearch(*w, width)
		*w = slices.Insert(*w, at, width)
	}
}

// suiting returns a width that suits some share of the cells.
func (w widths) suiting(share float64) int {
	if len(w) == 0 {
		return 0
	}
	return w[int(share*float64(len(w)))]
}

func measure(table *dataset.Table, gold dataset.Gold) shape {
	const sample = 300
	s := shape{languages: make([]widths, len(table.Languages))}
	var cells, words int
	for i := 0; i < len(table.Sets); i += len(table.Sets)/sample + 1 {
		set := table.Sets[i]
		s.id.add(set.ID)
		s.gloss.add(set.Gloss)
		s.gold.add(notation.Word(gold.Forms[set.ID]))
		longest := gold.Forms[set.ID]
		for language, form := range set.Forms {
			s.languages[language].add(notation.Word(form))
			words += min(len(form), 1)
			if len(form) > len(longest) {
				longest = form
			}
		}
		s.form.add(notation.Starred(longest))
		cells += len(set.Forms)
	}
	s.filled = float64(words) / float64(cells)
	return s
}

// sparse reports whether a column a language would spend too much of a width on gaps.
func (s shape) sparse(width int) bool {
	const cramped = 60 // room for three or four daughters
	if width < cramped {
		return s.filled < 0.9
	}
	return s.filled < 0.6
}
