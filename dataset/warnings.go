package dataset

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/urwort/urwort/dataset/internal/ipa"
)

var (
	protoName = regexp.MustCompile(`^\*|^P[A-Z][a-z]?$|^p[A-Z]|(?i:proto|ancest|etymon|etyma|urform)`)
	// Attested ancestors have no such mark, but their names often say how old they are.
	ancestorWords = strings.Fields("old middle ancient classical common archaic vulgar")
)

// warnOfProto points out a daughter that looks like the ancestor: trained on, it
// would give the answers away. Naming it in --languages settles the matter.
func (t *tabulation) warnOfProto() {
	if len(t.opts.Languages) > 0 {
		return
	}
	suspects := func(is func(column int) bool, why string) bool {
		found := false
		for column, language := range t.daughters {
			if is(column) {
				name := t.list.Languages[language].Name
				flag := "--gold"
				if t.gold >= 0 {
					flag = "--ignore"
				}
				t.warn("%q is read as a daughter, but looks like the proto-language (%s); if it is, add %s %s", excerpt(name), why, flag, shellWord(name))
				found = true
			}
		}
		return found
	}
	name := func(column int) string { return t.report.Languages[column].Name }
	stars := make([]int, len(t.list.Languages)) // starred forms less the others
	for i := range t.list.Words {
		switch w := &t.list.Words[i]; {
		case len(w.Segments) == 0:
		case strings.HasPrefix(w.Text, "*"):
			stars[w.Language]++
		default:
			stars[w.Language]--
		}
	}
	starred := func(column int) bool { return stars[t.daughters[column]] > 0 }
	// A table is often compiled by going through the ancestor's vocabulary.
	complete := func(l LanguageReport) bool { return 10*l.Forms > 9*t.report.Sets }
	aloneComplete := t.report.Sets >= 20 && len(t.daughters) > 2 && count(t.report.Languages, complete) == 1

	switch {
	case suspects(func(c int) bool { return protoName.MatchString(name(c)) }, "by its name"):
	case suspects(starred, "its forms are starred"):
	case t.gold >= 0:
	case suspects(func(c int) bool { return hasWord(name(c), ancestorWords) }, "by its name"):
	case aloneComplete:
		suspects(func(c int) bool { return t.report.Languages[c].Forms == t.report.Sets }, "it alone has a form in every set")
	}
}

// warnOfGaps points out evidence that is thinner, or more damaged, than the user
// may think.
func (t *tabulation) warnOfGaps(first map[string]Case) {
	for _, l := range t.report.Languages {
		if l.Forms == 0 {
			t.warn("%q has no forms in the sets that were kept", excerpt(l.Name))
		}
	}
	var symbols []string
	for _, segment := range slices.Sorted(maps.Keys(first)) {
		initial, _ := utf8.DecodeRuneInString(segment)
		if segment != "?" && isSymbol(initial) {
			symbols = append(symbols, fmt.Sprintf("%s (line %d)", segment, first[segment].Line))
		}
	}
	if len(symbols) > 0 {
		t.warn("symbols that are not IPA were kept as segments: %s", listNames(symbols))
	}
	for _, change := range t.log.changes {
		if slices.Contains(damaging, change.What) {
			t.warn("%s: %d, first on line %d", change.What, change.Count, change.Cases[0].Line)
		}
	}
}

func isSymbol(r rune) bool {
	return !ipa.IsTone(r) && unicode.In(r, unicode.P, unicode.Sm, unicode.Sc, unicode.So)
}

// raiseAlarms puts first the warnings that mean that a file was misread, or is not
// ready to train on.
func (t *tabulation) raiseAlarms(table *Table) {
	if len(table.Sets) == 0 {
		return
	}
	words, lost, reasons := 0, 0, map[Omission]int{}
	for i := range t.list.Words {
		w := &t.list.Words[i]
		if len(w.Segments) == 0 || t.list.Languages[w.Language].Use != UseDaughter {
			continue
		}
		words++
		if w.LeftOut != "" && w.LeftOut != OmitSet && w.LeftOut != OmitRepeat {
			lost++
			reasons[w.LeftOut]++
		}
	}
	if 2*lost > words {
		var counts []string
		for _, reason := range slices.Sorted(maps.Keys(reasons)) {
			counts = append(counts, fmt.Sprintf("%s: %d", reason, reasons[reason]))
		}
		t.report.Alarms = append(t.report.Alarms, fmt.Sprintf(
			"MOST WORDS ARE IN NO SET: %d of %d are left out (%s); check the cognate ids, or name their column with --cognate-column",
			lost, words, strings.Join(counts, ", ")))
	}
	lone := count(t.drafts, func(d draft) bool { return d.kept && d.present == 1 })
	if 2*lone > len(table.Sets) && !t.opts.OneLanguage {
		t.report.Alarms = append(t.report.Alarms, fmt.Sprintf(
			"MOST SETS HAVE ONE WORD: %d of %d sets have a form in only one daughter, and so nothing to compare; --min-forms 2 leaves them out",
			lone, len(table.Sets)))
	}
	t.report.Warnings = slices.Concat(t.report.Alarms, t.report.Warnings)
}

// shellWord quotes a name for the user to paste into a command.
func shellWord(name string) string {
	if !strings.ContainsAny(name, " ()[]{}*?!$&;<>|'\"`\\#~") {
		return name
	}
	return "'" + strings.ReplaceAll(name, "'", `'\''`) + "'"
}
