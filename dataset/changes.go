package dataset

import (
	"fmt"
	"slices"
)

// A Change is one kind of thing that reading dropped, chose between or altered.
type Change struct {
	What  string
	File  string // that the lines are in, if the data is several files
	Count int
	Cases []Case // all of them, up to a hundred thousand
}

// A Case is one place in a file.
type Case struct {
	Line     int
	Language string // empty when the case concerns a whole row
	Text     string // as written
	Outcome  string // as read, if anything was
}

// The kinds of change.
const (
	titleLines      = "lines above the header, skipped"
	commentLines    = "comment lines, skipped"
	blocksSkipped   = "blocks such as LingPy's <msa>, skipped"
	repeatedHeaders = "repeats of the header, skipped"
	controlsRemoved = "rows with control characters, which were removed"
	idsChanged      = "missing or repeated ids, replaced"

	noLanguage      = "words without a language, dropped"
	noForm          = "words without a form, dropped"
	unassigned      = "words or morphemes without a cognate id, dropped"
	negativeLoans   = "loans (negative cognate ids), dropped"
	markedLoans     = "loans (marked as such), dropped"
	keptLoans       = "loans, kept by --keep-loans"
	keptDoubtful    = "doubtful judgements, kept"
	droppedDoubtful = "doubtful judgements, dropped by --drop-doubtful"
	otherAnalyses   = "judgements of another analysis, passed over"
	misfitIDs       = "words whose cognate ids or slices do not fit their morphemes, dropped"
	stemsCut        = "words with brackets in their alignment, cut to the stem"
	staleAlignments = "alignments with brackets that do not match their word, passed over"
	synonyms        = "synonyms, dropped for the set's first form in the language"
	repeats         = "repeats of the set's form in the language, counted once"

	notForms         = "cells without segments, read as missing"
	gapWords         = "cells with a program's word for a gap, read as missing forms"
	oddCells         = "cells that cannot be a form, dropped"
	fromSpelling     = "words without sounds, read from their spelling"
	unknownGraphemes = "forms with graphemes that the profile lacks"
	unreadGraphemes  = "forms with <graphemes> that their compiler's profile lacked, which were removed"
	variantsChosen   = "variants, of which the first was kept"
	remarks          = "remarks or markup beside a form, removed"
	optionalKept     = "sounds in parentheses, kept"
	doubts           = "question marks around a form, removed"
	innerQueries     = "forms with ? inside, kept (saving in a code page turns IPA letters into ?)"
	marksRemoved     = "forms with stress, boundary or other marks, which were removed"
	graphemes        = "forms with grapheme/sound tokens, read as the sound"
	respelled        = "forms with g, a colon or a ligature, respelled in IPA"
	glottalStops     = "forms with an ʻokina or apostrophe, respelled with ʔ"
	clicksRespelled  = "forms with | || ! or =, respelled with ǀ ǁ ǃ ǂ"
	mergedG          = "segments written with both g and ɡ, merged"
	unspacedForms    = "unsegmented forms among segmented ones, segmented as IPA"

	emptySets      = "sets without a form in any daughter, dropped"
	incompleteSets = "incomplete sets, dropped by --complete"
	smallSets      = "sets with too few forms, dropped by --min-forms"
)

// damaging are the changes that suggest a damaged file, and so earn a warning.
var damaging = []string{controlsRemoved, noLanguage, misfitIDs, staleAlignments, fromSpelling, unreadGraphemes, innerQueries, unspacedForms}

// A changeLog gathers changes in the order in which each kind first came up.
type changeLog struct {
	file    string
	changes []Change
}

func (l *changeLog) add(what string, c Case) {
	const most = 100_000
	i := slices.IndexFunc(l.changes, func(change Change) bool { return change.What == what })
	if i < 0 {
		i, l.changes = len(l.changes), append(l.changes, Change{What: what, File: l.file})
	}
	change := &l.changes[i]
	change.Count++
	if change.Count <= most {
		change.Cases = append(change.Cases, c)
	}
}

// An account is the report of a reading while it is being made.
type account struct {
	file   string
	report Report
	log    changeLog
}

func (a *account) errorf(line int, fix, format string, args ...any) error {
	return &InputError{File: a.file, Line: line, Cause: fmt.Sprintf(format, args...), Fix: fix}
}

func (a *account) warn(format string, args ...any) {
	const most = 30
	switch n := len(a.report.Warnings); {
	case n < most:
		a.report.Warnings = append(a.report.Warnings, fmt.Sprintf(format, args...))
	case n == most:
		a.report.Warnings = append(a.report.Warnings, "there are more warnings; mend these to see them")
	}
}

// use records what a column was read as.
func (a *account) use(column string, role Role) {
	a.report.Columns = append(a.report.Columns, Column{Name: oneLine(column), Role: string(role)})
}
