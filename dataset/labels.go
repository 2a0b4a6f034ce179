package dataset

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/urwort/urwort/dataset/internal/grid"
)

// The labels that give a column a role, best first, as labelOf spells them.
var (
	idLabels = strings.Fields("id setid set cogid cognateid cognateset cognatesetid cognate " +
		"# № number index row key item unnamed0")
	languageLabels = strings.Fields("doculect language languageid languagename taxon taxa variety lect dialect")
	conceptLabels  = strings.Fields("concept gloss meaning parameterid conceptid")
	tokenLabels    = strings.Fields("tokens segments")
	soundLabels    = strings.Fields("ipa phonetic phonemic")
	spellingLabels = strings.Fields("form transcription counterpart word value")
	formLabels     = slices.Concat(soundLabels, spellingLabels)
	cognateLabels  = strings.Fields("cogids partialcognacy crossids partialids cogid cognatesetid cognacy " +
		"cognateset cognateid cognateclass cognate crossid")
	setLabels      = strings.Fields("setid set")
	loanLabels     = strings.Fields("loan loans isloan loanword borrowed isborrowed borrowing")
	doubtLabels    = strings.Fields("doubt doubtful uncertain uncertaincognacy")
	headwordLabels = strings.Fields("word headword lemma name label")
	exportLabels   = strings.Fields("ancestor guessed corrections") // no languages, in a table of results
	protoLabels    = strings.Fields("pin pins reconstruction protoform proto gold prior etymon words forms")
)

// The words that give a column a role wherever in its name they stand.
var (
	glossWords = strings.Fields("gloss glosses meaning meanings concept concepts translation sense definition character")
	noteWords  = strings.Fields("note notes comment comments remark remarks source sources reference references " +
		"page pages pos speech semantic category tag tags status date url link loan borrowed frequency count " +
		"spelling orthography etymology concepticon id ids unnamed " +
		"gold reconstruction confidence distance pinned alternatives alignment")
	// Of those and the labels, these are short or common enough to name a language too.
	ambiguousWords = strings.Fields("label name key item row set sense tag pos page link date count speech")
)

// labelOf reduces a name to its letters and digits in lower case, so that
// "Set ID", "set_id" and "SET-ID" are one.
func labelOf(name string) string {
	if label := strings.Join(wordsOf(name), ""); label != "" {
		return label
	}
	return name
}

func wordsOf(name string) []string {
	return strings.FieldsFunc(strings.ToLower(name), func(r rune) bool {
		return !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit)
	})
}

// languageKey is the same for names that differ by a slip of case, width or a full stop.
func languageKey(name string) string {
	return strings.ToLower(strings.TrimSuffix(norm.NFKC.String(oneLine(name)), "."))
}

// withoutAside shortens "Middle Chinese (Baxter 1992)" to "Middle Chinese ".
func withoutAside(name string) string {
	if i := strings.IndexAny(name, "(["); i > 0 {
		return name[:i]
	}
	return name
}

func hasWord(name string, words []string) bool {
	return slices.ContainsFunc(wordsOf(withoutAside(name)), func(word string) bool { return slices.Contains(words, word) })
}

// isLabel reports whether a cell is one of the usual names of a column.
func isLabel(cell string) bool {
	label := labelOf(cell)
	return slices.ContainsFunc([][]string{idLabels, languageLabels, tokenLabels, formLabels, cognateLabels, setLabels, protoLabels, glossWords, noteWords},
		func(labels []string) bool { return slices.Contains(labels, label) })
}

// lookUp finds the name that a user means: the same, or else the only one that
// differs just in case, punctuation or an aside. It returns -1 for none.
func lookUp(names []string, wanted string) int {
	wanted = oneLine(wanted)
	if wanted == "" {
		return -1
	}
	if i := slices.Index(names, wanted); i >= 0 {
		return i
	}
	label := labelOf(wanted)
	for _, same := range []func(string) bool{
		func(name string) bool { return labelOf(name) == label },
		func(name string) bool { return labelOf(withoutAside(name)) == label },
	} {
		if i := slices.IndexFunc(names, same); i >= 0 && !slices.ContainsFunc(names[i+1:], same) {
			return i
		}
	}
	return -1
}

// oneLine makes text fit to be a name, an id or a gloss.
func oneLine(text string) string {
	text, _ = grid.Clean(text)
	return strings.ReplaceAll(text, "\n", " ")
}

// listNames lists names for a message.
func listNames(names []string) string {
	const most = 20
	names = slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "" })
	var listed []string
	for _, name := range names[:min(len(names), most)] {
		listed = append(listed, excerpt(name))
	}
	if len(names) > most {
		listed = append(listed, "…")
	}
	return strings.Join(listed, ", ")
}

// excerpt shortens a cell for a message.
func excerpt(text string) string {
	const most = 60
	n := 0
	for i := range text {
		n++
		if n > most {
			text = text[:i] + "…"
			break
		}
	}
	return strings.ReplaceAll(text, "\n", " ⏎ ")
}
