package dataset

import (
	"cmp"
	"fmt"
	"slices"
)

// detectStyles returns each language's style, and warns of what it had to guess.
// Daughters settle each other's doubts and the proto-languages', never the reverse.
func (s *source) detectStyles() []*style {
	seen := make([]evidence, len(s.list.Languages))
	for i := range s.list.Words {
		w := &s.list.Words[i]
		seen[w.Language].observe(s.sounds[i].text, s.sounds[i].tokens, w.Line)
	}
	var all evidence
	for i, language := range s.list.Languages {
		if language.Use == UseDaughter {
			seen[i].empty += s.gaps[i]
			all.pool(&seen[i])
		}
	}
	styles := make([]*style, len(seen))
	for i := range seen {
		styles[i] = seen[i].style(&all, s.opts)
		if s.spelt.of(i) != nil {
			styles[i].wordTokens, styles[i].final = false, true
		}
		s.list.Languages[i].Divided = styles[i].segmentation()
	}
	s.warnOfStyles(seen, styles)
	return styles
}

func (s *source) warnOfStyles(seen []evidence, styles []*style) {
	// where lists the languages in use for which line finds one.
	where := func(line func(e *evidence, style *style) int) string {
		var places []string
		for i, language := range s.list.Languages {
			if at := line(&seen[i], styles[i]); at > 0 && language.Use != "" && !styles[i].final {
				places = append(places, fmt.Sprintf("%s (line %d)", excerpt(language.Name), at))
			}
		}
		return listNames(places)
	}
	warnOf := func(format string, line func(e *evidence, style *style) int) {
		if places := where(line); places != "" {
			s.warn(format, places)
		}
	}
	when := func(is bool, line int) int {
		if is {
			return line
		}
		return 0
	}
	respells := s.opts.Segments != SegmentPaper
	if respells && s.opts.Apostrophe == "" {
		const either = "an apostrophe (' or ’) can be a glottal stop or stress; "
		warnOf(either+"it is read as ʔ in %s; if it is stress, add --apostrophe stress",
			func(e *evidence, style *style) int { return when(style.glottal, e.apostropheLine) })
		warnOf(either+"it is read as stress in %s; if it is ʔ, add --apostrophe glottal",
			func(e *evidence, style *style) int { return when(!style.glottal && !style.spaced, e.apostropheLine) })
	}
	if respells && s.opts.Clicks == "" {
		warnOf("| || ! and = are read as the clicks ǀ ǁ ǃ ǂ, going by %s; if they are not clicks, add --clicks no",
			func(e *evidence, _ *style) int { return e.clickLine })
		warnOf("| and = are read as boundaries in %s; if they are the clicks ǀ and ǂ, add --clicks yes",
			func(e *evidence, style *style) int { return when(!style.clicks, e.maybeClickLine) })
	}
	warnOf("NA or None is read as a word in %s; if it marks a gap, empty the cell", func(e *evidence, style *style) int {
		return when(len(style.gapWords) == 0, cmp.Or(e.gapsSeen["NA"].firstLine, e.gapsSeen["None"].firstLine))
	})
	var unsegmented []string
	for i, language := range s.list.Languages {
		if styles[i].wordTokens && language.Use != "" {
			unsegmented = append(unsegmented, language.Name)
		}
	}
	if len(unsegmented) > 0 {
		column := "the column of segments"
		if i := slices.IndexFunc(s.report.Columns, func(c Column) bool { return c.Role == string(RoleSegments) }); i >= 0 {
			column = excerpt(s.report.Columns[i].Name)
		}
		s.warn("%s is not segmented in %s, so it is divided as IPA; if each piece is one sound, add --segments spaces", column, listNames(unsegmented))
	}
}
