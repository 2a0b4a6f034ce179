package export

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
)

// An edition is the user's wordlist with a run's reconstructions and alignments added.
type edition struct {
	*wordlist
	run       *run
	entries   map[string]entry // by set ID, for the sets that are written
	languages map[int]int      // places in Languages, by node
	proto     int              // that of the reconstructions
}

func (r *run) edition() (*edition, error) {
	e := &edition{run: r, entries: map[string]entry{}, languages: map[int]int{}}
	switch {
	case r.wordlist != nil:
		e.wordlist = newWordlist(r.wordlist)
	case r.original != nil:
		e.wordlist = newWordlist(listOf(r.original))
	default:
		e.wordlist = newWordlist(listOf(r.table))
	}
	e.dropReconstructions()
	if e.Layout == dataset.LayoutWide {
		e.flattenWide()
	}
	e.findDaughters()
	if r.wordlist != nil || r.original != nil {
		for _, c := range r.iteration.Corrections() {
			e.correct(c)
		}
	}
	e.divide()
	e.addAncestors()
	return e, e.addReconstructions()
}

// listOf returns the words of a table, for a run that has kept no more of the user's data.
func listOf(table *dataset.Table) *dataset.Wordlist {
	list := &dataset.Wordlist{Name: table.Name, Layout: dataset.LayoutWide}
	for _, name := range table.Languages {
		list.Languages = append(list.Languages, dataset.Language{ID: name, Name: name, Use: dataset.UseDaughter})
	}
	for i, set := range table.Sets {
		list.Concepts = append(list.Concepts, dataset.Concept{Name: set.Gloss})
		for language, form := range set.Forms {
			if len(form) == 0 {
				continue
			}
			w := dataset.Word{Language: language, Concept: i, Text: form.String(), Segments: form, Judgements: []dataset.Judgement{{Set: set.ID}}}
			if set.Breaks != nil {
				w.Breaks = set.Breaks[language]
			}
			list.Words = append(list.Words, w)
		}
	}
	return list
}

// dropReconstructions removes those of an earlier export, unless the user took them as data.
func (e *edition) dropReconstructions() {
	e.keepLanguages(func(language dataset.Language) bool { return !language.Reconstructed || language.Use != "" })
}

func (l *wordlist) keepLanguages(wanted func(dataset.Language) bool) {
	var kept []dataset.Language
	places := slices.Repeat([]int{-1}, len(l.Languages))
	for i, language := range l.Languages {
		if wanted(language) {
			places[i], kept = len(kept), append(kept, language)
		}
	}
	l.words = slices.DeleteFunc(l.words, func(w *word) bool { return places[w.Language] < 0 })
	for _, w := range l.words {
		w.Language = places[w.Language]
	}
	l.Languages = kept
}

// flattenWide prepares a table that had a row for each set. Its columns that were not
// trained on stay columns, so that the export reads back as the same table, and a set
// without a gloss has its id for a concept.
func (l *wordlist) flattenWide() {
	if id := fieldOf(l.Fields, dataset.RoleID); id >= 0 {
		l.Fields[id].Role = dataset.RoleSetID
	}
	own := len(l.Fields)
	fields := map[int]int{} // by language, counted after the table's own
	for i, language := range l.Languages {
		if language.Use != dataset.UseDaughter {
			fields[i] = len(fields)
			l.Fields = append(l.Fields, dataset.Field{Name: language.Name})
		}
	}
	byLine := map[int][]string{}
	for _, w := range l.words {
		field, unused := fields[w.Language]
		if !unused {
			continue
		}
		if byLine[w.Line] == nil {
			byLine[w.Line] = make([]string, len(fields))
		}
		byLine[w.Line][field] = joinNonEmpty(", ", byLine[w.Line][field], w.Text)
	}
	l.keepLanguages(func(language dataset.Language) bool { return language.Use == dataset.UseDaughter })
	l.words = slices.DeleteFunc(l.words, func(w *word) bool { return len(w.Segments) == 0 })

	glosses, places := l.Concepts, map[string]int{}
	l.Concepts = nil
	for _, w := range l.words {
		cells := make([]string, own)
		copy(cells, w.Cells)
		w.Cells = slices.Concat(cells, byLine[w.Line])
		name := glosses[w.Concept].Name
		if len(w.Judgements) > 0 {
			name = cmp.Or(name, w.Judgements[0].Set)
		}
		if _, seen := places[name]; !seen {
			places[name] = len(l.Concepts)
			l.Concepts = append(l.Concepts, dataset.Concept{ID: strconv.Itoa(len(places)), Name: name})
		}
		w.Concept = places[name]
	}
}

func joinNonEmpty(separator, a, b string) string {
	if a == "" || b == "" {
		return a + b
	}
	return a + separator + b
}

func (e *edition) findDaughters() {
	nodes := placesOf(e.run.table.Languages)
	for i, language := range e.Languages {
		if node, ok := nodes[language.Name]; ok {
			e.languages[node] = i
		}
	}
}

// correct changes the judgement that a correction is about.
func (e *edition) correct(c recon.Correction) {
	for _, w := range e.words {
		at := slices.IndexFunc(w.Judgements, func(j dataset.Judgement) bool { return j.Set == c.ID && j.LeftOut == "" })
		if c.Kind == recon.Rename || at < 0 || e.Languages[w.Language].Name != c.Language {
			continue
		}
		w.corrections = append(w.corrections, describe(c))
		j := &w.Judgements[at]
		switch c.Kind {
		case recon.Move:
			j.Set, j.Label = c.To, ""
		case recon.MarkLoan:
			j.Loan, j.LeftOut = true, dataset.OmitLoan
			if field := fieldOf(e.Fields, dataset.RoleLoan); 0 <= field && field < len(w.Cells) {
				w.Cells[field] = "true"
			}
		default:
			w.Judgements = slices.Delete(w.Judgements, at, at+1)
		}
		return
	}
}

// addAncestors adds a language for the reconstructions, and one for each subgroup's ancestor.
func (e *edition) addAncestors() {
	var taken []string
	for _, language := range e.Languages {
		taken = append(taken, language.Name, language.ID)
	}
	add := func(node int, name string) {
		name = unused(name, taken)
		taken, e.languages[node] = append(taken, name), len(e.Languages)
		e.Languages = append(e.Languages, dataset.Language{Name: name, Reconstructed: true})
	}
	r, name := e.run, "Proto"
	if r.node != r.problem.Root() {
		name = r.nodes[r.node].Name
	}
	e.proto = len(e.Languages)
	add(r.node, name)
	for _, node := range r.subgroups() {
		add(node, r.nodes[node].Name)
	}
}

// A member is a word's place in one set.
type member struct {
	*word
	judgement int
}

// addReconstructions adds each set's forms and aligns all its words. They go after the
// rows of the user's wordlist, or before their set's words if the file had no such rows.
func (e *edition) addReconstructions() error {
	alignments, err := e.run.alignments()
	if err != nil {
		return err
	}
	members := map[string][]member{}
	for _, w := range e.words {
		w.aligned = make([]string, len(w.Judgements))
		for i, j := range w.Judgements {
			if len(w.Segments) > 0 {
				members[j.Set] = append(members[j.Set], member{w, i})
			}
		}
	}
	aligner := &soundAligner{likeness: map[[2]string]float64{}}
	before, last := map[*word][]*word{}, []*word(nil)
	for _, set := range e.run.sets {
		found := e.run.entry(set)
		e.entries[found.ID] = found
		own := members[found.ID]
		if len(found.Form) == 0 || len(own) == 0 {
			continue
		}
		added := e.reconstructions(found, own)
		e.align(found, own, added, alignments[set], aligner)
		if e.Layout == dataset.LayoutWide {
			before[own[0].word] = append(before[own[0].word], added...)
		} else {
			last = append(last, added...)
		}
	}
	var words []*word
	for _, w := range e.words {
		words = append(append(words, before[w]...), w)
	}
	e.words = slices.Concat(words, last)
	return nil
}

// reconstructions returns a set's reconstruction and then its inner forms, as words
// with the concept of the first word that was trained on.
func (e *edition) reconstructions(found entry, members []member) []*word {
	first := max(slices.IndexFunc(members, func(m member) bool {
		return m.Judgements[m.judgement].LeftOut == "" && e.Languages[m.Language].Use == dataset.UseDaughter
	}), 0)
	newWord := func(language int, form dataset.Form, ancestor string) *word {
		w := &word{reconstructed: true, ancestor: ancestor, aligned: make([]string, 1), Word: dataset.Word{
			Language: language, Concept: members[first].Concept, Text: form.String(), Segments: form, Judgements: []dataset.Judgement{{Set: found.ID}},
		}}
		if e.partial {
			w.pieces = []piece{{span{0, len(form)}, 0}}
		}
		return w
	}
	words := []*word{newWord(e.proto, found.Form, found.Ancestor)}
	words[0].confidence = decimal(found.Confidence)
	for _, inner := range e.run.innerForms(found.set) {
		words = append(words, newWord(e.languages[inner.node], inner.Form, inner.Ancestor))
	}
	return words
}

// align sets all the words of a set in common columns: by the model's edits if they
// were trained on, and else by their sounds.
func (e *edition) align(found entry, members []member, added []*word, trained []*recon.Alignment, aligner *soundAligner) {
	byLanguage := map[int]*recon.Alignment{}
	for node, a := range trained {
		if a != nil {
			byLanguage[e.languages[node]] = a
		}
	}
	for _, w := range added[1:] {
		members = append(members, member{w, 0})
	}
	branches := make([]*recon.Alignment, len(members))
	for i, m := range members {
		form, _ := m.Form(m.Judgements[m.judgement])
		a := byLanguage[m.Language]
		if a == nil || a.Steps == nil || !slices.Equal(a.Reflex, form) {
			a = aligner.align(found.Form, form)
		}
		branches[i] = e.widen(a, m)
	}
	merged := merge(found.Form, make([]string, len(members)), branches)
	added[0].aligned[0] = merged.bracketed(merged.Proto)
	for i, m := range members {
		m.aligned[m.judgement] = merged.bracketed(merged.Reflexes[i].Row)
	}
}

// widen returns the alignment of a judgement's form as that of its whole extent, in
// the user's spelling. What the judgement leaves out counts as affixes.
func (e *edition) widen(a *recon.Alignment, m member) *recon.Alignment {
	j, segments := m.Judgements[m.judgement], e.spelledSegments(m.word)
	extent, stem := e.extent(m.word, m.judgement), m.spanOf(j)
	wide := &recon.Alignment{Reflex: slices.Clone(segments[extent.from:stem.from]), Steps: slices.Clone(a.Steps)}
	wide.Prefix, wide.Suffix = stem.from-extent.from, extent.to-stem.to
	for i := range wide.Steps {
		wide.Steps[i].Col += wide.Prefix
	}
	if a.Prefix+a.Suffix < len(a.Reflex) { // a word wholly in brackets would be lost on reading
		wide.Prefix, wide.Suffix = wide.Prefix+a.Prefix, wide.Suffix+a.Suffix
	}
	for place := stem.from; place < stem.to; place++ {
		if j.Part == nil || slices.Contains(j.Part, place) {
			wide.Reflex = append(wide.Reflex, segments[place])
		} else { // an infix, which has no column of its own
			wide.Reflex[len(wide.Reflex)-1] += " ( " + segments[place] + " )"
		}
	}
	wide.Reflex = append(wide.Reflex, segments[stem.to:extent.to]...)
	return wide
}

// setIDs returns those of the table, in its order.
func (e *edition) setIDs() (ids []string) {
	for _, set := range e.run.table.Sets {
		ids = append(ids, set.ID)
	}
	return ids
}

// glosses returns the table's, by set ID.
func (e *edition) glosses() map[string]string {
	glosses := map[string]string{}
	for _, set := range e.run.table.Sets {
		glosses[set.ID] = set.Gloss
	}
	return glosses
}
