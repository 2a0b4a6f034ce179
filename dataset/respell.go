package dataset

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset/internal/ipa"
)

// Respell changes forms from elsewhere, such as a prior's words or a pin, to the
// table's way of typing each segment: g or ɡ, tʃ or t͡ʃ. It works in place, and
// leaves alone any segment that the table has.
func (t *Table) Respell(forms ...Form) {
	var s speller
	for _, set := range t.Sets {
		for _, form := range set.Forms {
			s.learn(form)
		}
	}
	for _, form := range forms {
		s.respell(form)
	}
}

// A speller knows how some forms type their segments.
type speller struct {
	spelling map[string]string // of each segment seen
	byKey    map[string]string // the first segment learnt with each ipa.Key
}

func (s *speller) learn(form Form) {
	if s.spelling == nil {
		s.spelling, s.byKey = map[string]string{}, map[string]string{}
	}
	for _, segment := range form {
		if s.spelling[segment] != "" {
			continue
		}
		s.spelling[segment] = segment
		key := ipa.Key(segment)
		s.byKey[key] = cmp.Or(s.byKey[key], segment)
	}
}

func (s *speller) respell(form Form) {
	if s.spelling == nil {
		return
	}
	for i, segment := range form {
		if s.spelling[segment] == "" {
			s.spelling[segment] = cmp.Or(s.byKey[ipa.Key(segment)], segment)
		}
		form[i] = s.spelling[segment]
	}
}

// unifySpelling merges g with ɡ where segmented daughters use both, and spells the
// proto-languages as the daughters are. A file that keeps to g stays as it is.
func (s *source) unifySpelling(segments interner) {
	hasG := slices.ContainsFunc(slices.Collect(maps.Keys(segments)), func(segment string) bool { return strings.Contains(segment, "g") })
	if hasG {
		s.mergeG()
	}
	isProto := func(l Language) bool { return l.Use == UseGold || l.Use == UseAncestor }
	if !slices.ContainsFunc(s.list.Languages, isProto) {
		return
	}
	daughters := s.daughterSpelling()
	for _, w := range s.list.Words {
		if isProto(s.list.Languages[w.Language]) {
			daughters.respell(w.Segments)
		}
	}
}

func (s *source) daughterSpelling() *speller {
	var daughters speller
	for _, w := range s.list.Words {
		if s.list.Languages[w.Language].Use == UseDaughter {
			daughters.learn(w.Segments)
		}
	}
	return &daughters
}

func (s *source) mergeG() {
	used, merged := s.daughterSpelling().spelling, map[string]bool{}
	for i := range s.list.Words {
		w := &s.list.Words[i]
		if s.list.Languages[w.Language].Use != UseDaughter {
			continue
		}
		for place, segment := range w.Segments {
			script := ipa.ScriptG(segment)
			if script == segment || used[script] == "" {
				continue
			}
			w.Segments[place] = used[script]
			if !merged[segment] {
				merged[segment] = true
				s.note(mergedG, w, segment, script)
			}
		}
	}
}
