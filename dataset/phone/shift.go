package phone

import "strings"

var mannerNames = [...]string{"stop", "affricate", "fricative", "nasal", "trill", "tap", "approximant", "glide", "vowel"}

// placeNames leaves out distinctions that a change of manner brings with it, so
// that p > f and k > x are the same shift.
var placeNames = [...]string{
	"labial", "labial", "alveolar", "alveolar", "postalveolar", "retroflex",
	"palatal", "palatal", "velar", "uvular", "pharyngeal", "glottal",
}

var markNames = []struct {
	mark
	gained, lost string
}{
	{aspirated, "aspirated", "unaspirated"}, {breathy, "breathy", "modal"}, {creaky, "creaky", "modal"},
	{glottalised, "glottalised", "plain"}, {ejective, "ejective", "plain"}, {implosive, "implosive", "plain"},
	{devoiced, "devoiced", "voiced"}, {long, "long", "short"}, {short, "extra-short", "full"},
	{nasalised, "nasalised", "oral"}, {prenasalised, "prenasalised", "oral"},
	{palatalised, "palatalised", "plain"}, {labialised, "labialised", "plain"},
	{velarised, "velarised", "plain"}, {pharyngealised, "pharyngealised", "plain"},
	{syllabic, "syllabic", "non-syllabic"}, {tense, "tense", "lax"}, {unreleased, "unreleased", "released"},
	{stressed, "stressed", "unstressed"},
}

// Shift names what changes when one sound becomes another, so that parallel
// changes get the same name: "voiced" for p > b and s > z, "voiceless aspirated"
// for d > tʰ, "raised" for e > i. It is empty when the sounds are the same or
// differ in more than two ways.
func Shift(from, to Sound) string {
	if from.size != 1 || to.size != 1 {
		return ""
	}
	a, b := from.head(), to.head()
	var names []string
	note := func(changed, up bool, gained, lost string) {
		if changed && up {
			names = append(names, gained)
		} else if changed {
			names = append(names, lost)
		}
	}
	note(a.voiced != b.voiced, b.voiced, "voiced", "voiceless")
	for _, m := range markNames {
		note(a.has(m.mark) != b.has(m.mark) && (m.mark != devoiced || a.voiced == b.voiced), b.has(m.mark), m.gained, m.lost)
	}
	switch {
	case a.vocoid() && b.vocoid():
		note(a.height != b.height, b.height < a.height, "raised", "lowered")
		note(a.back-b.back > 1 || b.back-a.back > 1, b.back < a.back, "fronted", "backed")
		note(a.rounded != b.rounded, b.rounded, "rounded", "unrounded")
	case from.Kind != to.Kind:
		return ""
	default:
		note(a.lateral != b.lateral, b.lateral, "lateral", "non-lateral")
		note(placeNames[a.place] != placeNames[b.place], true, placeNames[b.place], "")
	}
	note(a.manner != b.manner, true, mannerNames[b.manner], "")
	if len(names) > 2 {
		return ""
	}
	return strings.Join(names, " ")
}
