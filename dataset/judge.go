package dataset

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/urwort/urwort/dataset/internal/grid"
)

// chooseCognateColumn picks among the words' columns of cognate ids, given best
// first. EDICTOR adds several and users fill in one, so a column that is far
// emptier than another is passed over. It returns the column, or -1, and how many
// words that puts in a set.
func (s *source) chooseCognateColumn(columns []int, listed map[string]bool) (chosen, words int) {
	if len(columns) == 0 {
		return -1, 0
	}
	filled := make([]int, len(columns))
	for i, column := range columns {
		ids := s.idColumn(column, listed)
		for _, w := range s.list.Words {
			if s.isWitness(w.Language) && ids.assigns(w.Cells[column]) {
				filled[i]++
			}
		}
	}
	best := slices.IndexFunc(filled, func(n int) bool { return 4*n >= 3*slices.Max(filled) })
	name := func(i int) string { return excerpt(s.list.Fields[columns[i]].Name) }
	for i, n := range filled {
		if i < best && n > 0 || n > filled[best] {
			s.warn("the sets are from %s, which has ids for %s; %s, with %d, was passed over; --cognate-column chooses",
				name(best), plural(filled[best], "word"), name(i), n)
		}
	}
	return columns[best], filled[best]
}

func (s *source) idColumn(column int, listed map[string]bool) idColumn {
	field := s.list.Fields[column]
	return idColumn{partial: isPartial(field.Name), separator: strings.TrimSpace(field.Separator), listed: listed}
}

// isPartial tells COGIDS, which has an id for each morpheme, from COGID.
func isPartial(column string) bool {
	label := labelOf(column)
	return strings.HasSuffix(label, "ids") || strings.HasPrefix(label, "partial")
}

// judgeByColumn files each word under the ids in its own row. Partial ids are one
// for each morpheme; otherwise the whole word belongs to every set listed.
func (s *source) judgeByColumn(column int, listed map[string]bool) error {
	ids, field := s.idColumn(column, listed), &s.list.Fields[column]
	s.detectThousands(&ids, field.Name, column)
	s.use(field.Name, RoleCognates)
	if ids.partial {
		field.Role = RolePartial
	} else {
		field.Role = cmp.Or(field.Role, RoleCognates) // it may be the concepts too
	}
	total := 0
	for i := range s.list.Words {
		w := &s.list.Words[i]
		var judgements []Judgement
		for _, id := range ids.split(w.Cells[column]) {
			judgements = append(judgements, ids.judgement(id))
		}
		total += len(judgements)
		if total > grid.MaxRows {
			return s.errorf(w.Line, "read a part of the data", "the wordlist is past the limit of %d words and morphemes", grid.MaxRows)
		}
		isUnassigned := func(j Judgement) bool { return j.Set == "" }
		if count(judgements, isUnassigned) == len(judgements) {
			continue
		}
		if ids.partial && !isMissing(s.sounds[i].text) {
			s.shareOutMorphemes(i, judgements)
		}
		w.Judgements = slices.DeleteFunc(judgements, isUnassigned)
	}
	return nil
}

// shareOutMorphemes gives each of a word's morphemes to one judgement.
func (s *source) shareOutMorphemes(word int, judgements []Judgement) {
	w, from := &s.list.Words[word], s.sounds[word]
	morphemes := splitAt(from.text, "+")
	if len(morphemes) != len(judgements) {
		morphemes = from.atAnyBoundary()
	}
	if len(morphemes) != len(judgements) {
		s.note(misfitIDs, w, w.Text, "")
		for k := range judgements {
			judgements[k].LeftOut = OmitMisfit
		}
		return
	}
	if len(morphemes) == 1 {
		return
	}
	s.parts[word] = division{units: morphemes, morphemes: true}
	for k := range judgements {
		judgements[k].Part = []int{k}
		if judgements[k].Set == "" {
			s.note(unassigned, w, morphemes[k], "")
		}
	}
}

// atAnyBoundary divides a word at + and at the weaker boundaries too.
func (s sounds) atAnyBoundary() []string {
	if s.tokens && isSegmented(s.text) {
		return splitAt(s.text, "+_#◦")
	}
	return splitAt(s.text, "+_#◦-= ")
}

// readMarks applies the words' own columns of loans, doubts and alignments.
func (s *source) readMarks() {
	loan, doubt := s.markColumn(RoleLoan, loanLabels), s.markColumn(RoleDoubt, doubtLabels)
	aligned := s.markColumn(RoleAlignment, []string{"alignment", "alignments"})
	for i := range s.list.Words {
		w := &s.list.Words[i]
		w.Loan = w.Loan || isTrue(cellAt(w.Cells, loan))
		if isTrue(cellAt(w.Cells, doubt)) {
			for k := range w.Judgements {
				w.Judgements[k].Doubtful = true
			}
		}
		if text := cellAt(w.Cells, aligned); strings.Contains(text, "(") && s.aligned[i] == nil {
			s.aligned[i] = []alignment{{text: text, judgement: -1}}
		}
	}
}

// markColumn finds a column of the words that the user has not said to ignore, or -1.
func (s *source) markColumn(role Role, labels []string) int {
	column := findLabel(fieldNames(s.list.Fields), labels...)
	if column < 0 || s.ignores(s.list.Fields[column].Name) {
		return -1
	}
	s.list.Fields[column].Role = role
	if slices.ContainsFunc(s.list.Words, func(w Word) bool { return isTrue(w.Cells[column]) }) {
		s.use(s.list.Fields[column].Name, role)
	}
	return column
}

func (s *source) ignores(column string) bool {
	return slices.ContainsFunc(s.opts.Ignore, func(name string) bool { return labelOf(name) == labelOf(column) })
}

// numberedByConcept reports whether cognate ids start again in each concept. If
// they do, one number or letter is in many of the concepts, and taking ids as global
// has most words compete for one cell with an unrelated word for another concept.
func (s *source) numberedByConcept() bool {
	type cell struct {
		set   string
		place int // of a language, or of a concept
	}
	first, spans := map[cell]int{}, map[cell]bool{}
	concepts, spread := map[int]bool{}, map[string]int{}
	words, clashes, widest := 0, 0, 0
	for i := range s.list.Words {
		w := &s.list.Words[i]
		for _, j := range w.Judgements {
			if !s.isWitness(w.Language) || j.Loan || j.LeftOut != "" {
				continue
			}
			words++
			concepts[w.Concept] = true
			if !spans[cell{j.Set, w.Concept}] {
				spans[cell{j.Set, w.Concept}] = true
				spread[j.Set]++
				if isNumber(j.Set) || len(j.Set) <= len("1a") {
					widest = max(widest, spread[j.Set])
				}
			}
			earlier, ok := first[cell{j.Set, w.Language}]
			if !ok {
				first[cell{j.Set, w.Language}] = i
			} else if other := &s.list.Words[earlier]; other.Concept != w.Concept && !shareRoot(other.Text, w.Text) {
				clashes++
			}
		}
	}
	return 5*clashes > 2*words && 3*widest > len(concepts)
}

// shareRoot reports whether two texts start alike, or one holds the other.
func shareRoot(a, b string) bool {
	const letters = 3
	a, b = strings.ReplaceAll(a, " ", ""), strings.ReplaceAll(b, " ", "")
	common := 0
	for common < min(len(a), len(b)) && a[common] == b[common] {
		common++
	}
	return strings.Contains(a, b) || strings.Contains(b, a) || utf8.RuneCountInString(a[:common]) >= letters
}

// nameSets turns the file's ids into the table's. Some have names of their own;
// with byConcept, an id holds only within its concept.
func (s *source) nameSets(names map[string]string, byConcept bool) {
	if byConcept {
		s.warn("the cognate ids seem to start again in each concept, so sets are told apart by concept too")
	}
	type member struct {
		set     string
		concept int
	}
	inherited, named := map[member]bool{}, map[string]bool{}
	for _, name := range names {
		named[name] = true
	}
	for _, w := range s.list.Words {
		for _, j := range w.Judgements {
			if !j.Loan && s.isWitness(w.Language) {
				inherited[member{j.Set, w.Concept}] = true
			}
		}
	}
	for _, w := range s.list.Words {
		for k := range w.Judgements {
			j := &w.Judgements[k]
			id := j.Set
			// LingPy marks a loan within set 9 as -9. Any other negative id joins no set.
			if j.Loan && !byConcept && inherited[member{id[1:], w.Concept}] {
				id = id[1:]
			} else if j.Loan {
				id = loanSet(w.ID)
			}
			if name, ok := names[id]; ok {
				id = name
			} else {
				for named[id] {
					id += "-new"
				}
			}
			if byConcept && !j.Loan {
				id = oneLine(s.list.Concepts[w.Concept].Name + "-" + id)
			}
			if id != j.Set {
				j.Label, j.Set = j.Set, id
			}
		}
	}
}

// loanSet names the set of a loan that belongs with no other word.
func loanSet(word string) string { return "loan-" + word }
