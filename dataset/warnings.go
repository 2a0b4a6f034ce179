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
func (a *assembly) warnOfProto() {
	if len(a.opts.Languages) > 0 {
		return
	}
	suspects := func(is func(column int) bool, why string) bool {
		found := false
		for column, language := range a.daughters {
			if name := a.languages[language]; is(column) {
				flag := "--gold"
				if a.gold >= 0 {
					flag = "--ignore"
				}
				a.warn("%q is read as a daughter, but looks like the proto-language (%s); if it is, add %s %s", excerpt(name), why, flag, shellWord(name))
				found = true
			}
		}
		return found
	}
	name := func(column int) string { return a.report.Languages[column].Name }
	starred := func(column int) bool { s := a.styles[a.daughters[column]]; return 2*s.starred > s.forms }
	// A table is often compiled by going through the ancestor's vocabulary.
	complete := func(l LanguageReport) bool { return 10*l.Forms > 9*a.report.Sets }
	aloneComplete := a.report.Sets >= 20 && len(a.daughters) > 2 && count(a.report.Languages, complete) == 1

	switch {
	case suspects(func(c int) bool { return protoName.MatchString(name(c)) }, "by its name"):
	case suspects(starred, "its forms are starred"):
	case a.gold >= 0:
	case suspects(func(c int) bool { return hasWord(name(c), ancestorWords) }, "by its name"):
	case aloneComplete:
		suspects(func(c int) bool { return a.report.Languages[c].Forms == a.report.Sets }, "it alone has a form in every set")
	}
}

// warnOfGaps points out evidence that is thinner, or more damaged, than the user
// may think.
func (a *assembly) warnOfGaps(t *Table) {
	for _, l := range a.report.Languages {
		if l.Forms == 0 {
			a.warn("%q has no forms in the sets that were kept", excerpt(l.Name))
		}
	}
	lone := count(t.Sets, func(set Set) bool { return count(set.Forms, func(f Form) bool { return len(f) > 0 }) == 1 })
	if 2*lone > len(t.Sets) && !a.opts.OneLanguage {
		a.warn("%d of %d sets have a form in only one daughter, and so nothing to compare; --min-forms 2 leaves them out", lone, len(t.Sets))
	}
	var symbols []string
	for _, segment := range slices.Sorted(maps.Keys(a.tally.first)) {
		if first, _ := utf8.DecodeRuneInString(segment); segment != "?" && !ipa.IsTone(first) && unicode.In(first, unicode.P, unicode.Sm, unicode.Sc, unicode.So) {
			symbols = append(symbols, fmt.Sprintf("%s (line %d)", segment, a.tally.first[segment].place.Line))
		}
	}
	if len(symbols) > 0 {
		a.warn("symbols that are not IPA were kept as segments: %s", listNames(symbols))
	}
	for _, change := range a.log.changes {
		if slices.Contains(alarming, change.What) {
			a.warn("%s: %d, first on line %d", change.What, change.Count, change.Cases[0].Line)
		}
	}
}

// shellWord quotes a name for the user to paste into a command.
func shellWord(name string) string {
	if !strings.ContainsAny(name, " ()[]{}*?!$&;<>|'\"`\\#~") {
		return name
	}
	return "'" + strings.ReplaceAll(name, "'", `'\''`) + "'"
}
