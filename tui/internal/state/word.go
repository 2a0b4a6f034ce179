package state

import (
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/tui/internal/ui"
)

// Select goes to a word.
func (s *State) Select(set int) {
	if set != s.Set {
		s.Set, s.Trial = set, nil
	}
}

// Word returns the selected cognate set.
func (s *State) Word() dataset.Set { return s.Table().Sets[s.Set] }

// Name returns a set's gloss in quotes, or else its id.
func (s *State) Name(set int) string {
	word := s.Table().Sets[set]
	if word.Gloss == "" {
		return word.ID
	}
	return "‘" + word.Gloss + "’"
}

// GoldInView returns the gold forms of the ancestor in view, which may be none.
func (s *State) GoldInView() dataset.Gold {
	if s.Node() == s.Root() {
		return s.Run.Gold
	}
	return s.Run.NodeGold[s.Nodes[s.node].Name]
}

// HasGold reports whether there are any.
func (s *State) HasGold() bool { return len(s.GoldInView().Forms) > 0 }

// Gold returns a set's gold form, or nil.
func (s *State) Gold(set int) dataset.Form { return s.GoldInView().Forms[s.Table().Sets[set].ID] }

// Form returns the form under examination: the trial, or else the reconstruction.
func (s *State) Form() dataset.Form {
	if s.Trial != nil {
		return s.Trial
	}
	return s.Iteration().Reconstruction(s.Set).Form
}

// NoForm says why the selected word has no form to examine, or nothing if it has one.
func (s *State) NoForm() string {
	switch {
	case len(s.Daughters()) > 0 && len(s.Iteration().Reconstruction(s.Set).Form) > 0:
		return ""
	case s.Turned():
		return s.Name(s.Set) + " has no form in " + s.Nodes[s.node].Name + "."
	case len(s.Daughters()) > 0:
		return s.Name(s.Set) + " will have a form after the next iteration."
	}
	return "Every word has been taken out of " + s.Name(s.Set) + "."
}

// Try examines a form in place of the reconstruction.
func (s *State) Try(form dataset.Form) {
	s.Trial = form
	if slices.Equal(form, s.Iteration().Reconstruction(s.Set).Form) {
		s.Trial = nil
	}
}

// Pinned returns the form that the selected word is pinned to now, or nil.
func (s *State) Pinned() dataset.Form { return s.Live.Pins[s.Word().ID] }

// Daughters returns the languages in view that have the selected word.
func (s *State) Daughters() (languages []int) {
	for language, form := range s.Word().Forms {
		if len(form) > 0 && s.InView(language) {
			languages = append(languages, language)
		}
	}
	return languages
}

// Language returns the chosen daughter, or the next one that has the word. Until
// the user chooses, it is the first whose form is not the sample itself.
func (s *State) Language() int {
	daughters := s.Daughters()
	if len(daughters) == 0 {
		return 0
	}
	if s.language != unchosen {
		next, _ := slices.BinarySearch(daughters, s.language)
		return daughters[next%len(daughters)]
	}
	sample, forms := s.Trained().Sample(s.Set), s.Word().Forms
	differing := slices.IndexFunc(daughters, func(language int) bool { return !slices.Equal(forms[language], sample) })
	return daughters[max(differing, 0)]
}

// SetLanguage chooses a daughter.
func (s *State) SetLanguage(language int) { s.language = language }

// StepLanguage chooses the previous or next daughter that has the word.
func (s *State) StepLanguage(step int) {
	if daughters := s.Daughters(); len(daughters) > 0 {
		s.language = ui.Next(daughters, s.Language(), step)
	}
}
