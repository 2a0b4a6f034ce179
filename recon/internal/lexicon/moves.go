package lexicon

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/recipe"
)

// A Lexicon is one sample of every set, with the root's segments open to relabelling.
type Lexicon struct {
	Config
	rules              recipe.Moves
	phonetics          *classical.Family
	independence       []float64 // by language
	keeping, splitting standard
	table              *table

	roots   []model.Word    // by set, as relabelled so far
	classes []class         // by segment
	fixed   []bool          // by segment: the user chose it, so it is not renamed or merged away
	names   []model.Segment // that a class may be given
}

// Config is what a lexicon is made of.
type Config struct {
	Corpus  *corpus.Corpus
	Recipe  *recipe.Recipe
	Samples []corpus.Sample // by set; with no paths if the set is empty
	Pinned  []bool          // by set
	Last    bool            // no more moves will follow

	// Names has every segment that a class may be called.
	Names *corpus.Inventory
}

// New collects the tokens.
func New(config Config) *Lexicon {
	c, segments := config.Corpus, config.Corpus.Alphabet.Len()
	l := &Lexicon{
		Config: config, rules: config.Recipe.Moves, phonetics: config.Names.Phonetics(),
		independence: independence(c.Family, config.Recipe.Moves.Damping), table: newTable(c.Family.Languages, segments),
		roots: make([]model.Word, len(c.Sets)), classes: make([]class, segments), fixed: make([]bool, segments),
		names: slices.Clone(config.Names.Root),
	}
	l.keeping, l.splitting = standard{l.rules.KeptLabels, l.rules.Remoteness}, standard{l.rules.NewLabels, 0}
	for _, renaming := range c.Renamings {
		l.names = slices.DeleteFunc(l.names, func(s model.Segment) bool { return s == renaming.From })
		l.fixed[renaming.To] = true
	}
	groups := c.Groups()
	for set, sample := range config.Samples {
		if sample.Paths != nil {
			l.collect(set, sample, groups)
		}
	}
	return l
}

func (l *Lexicon) collect(set int, sample corpus.Sample, groups []uint8) {
	lineage, x := &l.Corpus.Sets[set], sample.Forms[0]
	l.roots[set] = slices.Clone(x)
	tokens := tokensOf(lineage, set, sample)
	for i, s := range x {
		t, context := &tokens[i], l.phonetics.Context(x, i+1)
		t.context = [2]uint16{uint16(groups[context.Left]), uint16(groups[context.Right])}
		if l.isTone(s) { // what matters in an onset is finer than its group
			onset := i
			for onset > 0 && !l.isTone(x[onset-1]) {
				onset--
			}
			t.context[after], t.onset = uint16(x[onset]), &tokens[onset]
		}
		switch {
		case l.Pinned[set]:
			t.weight, l.fixed[s] = float64(l.Recipe.PinWeight), true
		case lineage.Common == 0:
			t.weight = 1
		default:
			t.weight = l.rules.Subgroup
		}
		l.classes[s] = append(l.classes[s], t)
	}
}

func (l *Lexicon) isTone(s model.Segment) bool { return l.Corpus.IsTone(s) }

// Improve makes every move that gains. It stops early if ctx ends.
func (l *Lexicon) Improve(ctx context.Context) {
	tones := len(l.tones())
	for _, s := range l.inUse() {
		if ctx.Err() == nil {
			l.merge(s, l.placeCost(s))
		}
	}
	if len(l.tones()) == tones { // or the tones are still too muddled to pair
		l.joinRegisters()
	}
	if l.Last {
		l.fitTonesToNames()
	}
	for _, s := range l.inUse() {
		if ctx.Err() == nil && !l.isTone(s) { // a tone would only part into its registers again
			l.split(s)
		}
	}
	l.rename()
}

// inUse returns the labels that have tokens, the rarest first.
func (l *Lexicon) inUse() (labels []model.Segment) {
	weights := make([]float64, len(l.classes))
	for s, c := range l.classes {
		if len(c) > 0 {
			labels, weights[s] = append(labels, model.Segment(s)), c.weight()
		}
	}
	slices.SortStableFunc(labels, func(a, b model.Segment) int { return cmp.Compare(weights[a], weights[b]) })
	return labels
}

// label gives tokens, which are in no class, a label.
func (l *Lexicon) label(c class, s model.Segment) {
	for _, t := range c {
		l.roots[t.set][t.at] = s
	}
	l.classes[s] = append(l.classes[s], c...)
}

// placeCost returns the contrast that a segment needs to keep its place. A sound of a
// given inventory has one already.
func (l *Lexicon) placeCost(s model.Segment) float64 {
	if l.Corpus.Given != nil && !l.isTone(s) {
		return 0
	}
	return l.rules.SegmentCost
}

// merge gives a's tokens to the segment that they contrast with least, if the
// contrast is below a cost.
func (l *Lexicon) merge(a model.Segment, cost float64) {
	if l.fixed[a] {
		return
	}
	c := l.classes[a]
	by := l.keeping
	if l.isTone(a) {
		by.labels = l.rules.ToneLabels
	}
	best, least := a, math.Inf(1)
	for _, b := range l.partners(c, a) {
		contrast := l.contrast(c, l.classes[b], a, b, by)
		if contrast < least && contrast < cost {
			best, least = b, contrast
		}
	}
	if best != a {
		l.classes[a] = nil
		l.label(c, best)
	}
}

// partners returns the few segments in use that sound most like the reflexes of c, which is labelled a, and
// those whose own reflexes are most like them. A tone may join any tone.
func (l *Lexicon) partners(c class, a model.Segment) []model.Segment {
	const few = 3
	others := slices.DeleteFunc(l.inUse(), func(b model.Segment) bool {
		return b == a || l.isTone(a) != l.isTone(b) || l.isTone(a) && l.mostlyChecked(l.classes[a]) != l.mostlyChecked(l.classes[b])
	})
	if l.isTone(a) {
		return others
	}
	l.table.fill(c)
	sound, overlap := make([]float64, len(l.classes)), make([]float64, len(l.classes))
	for _, b := range others {
		sound[b], overlap[b] = l.resemblance(b), l.overlap(l.classes[b])
	}
	var partners []model.Segment
	for _, scores := range [...][]float64{sound, overlap} {
		slices.SortStableFunc(others, func(s, t model.Segment) int { return cmp.Compare(scores[t], scores[s]) })
		partners = append(partners, others[:min(len(others), few)]...)
	}
	return corpus.Segments(partners)
}

// overlap returns how often a reflex of c is one of those in the table, judged by some of c's tokens.
func (l *Lexicon) overlap(c class) float64 {
	const enough = 40
	same, all := 0.0, 1.0
	for i := 0; i < len(c); i += 1 + len(c)/enough {
		for _, r := range c[i].reflexes {
			same += l.table.cell(r)[0] / (l.table.totals[r.language][0] + 1)
			all++
		}
	}
	return same / all
}

// Inventory returns the segments that the root still needs.
func (l *Lexicon) Inventory() []model.Segment {
	return corpus.Segments(slices.DeleteFunc(l.inUse(), func(s model.Segment) bool { return l.classes[s].weight() == 0 && !l.fixed[s] }))
}

// Sample returns a set's sample as relabelled. An inner node's segment follows the
// root's for as long as it had been the same, unless all the words below it agree on it.
func (l *Lexicon) Sample(set int) corpus.Sample {
	sample, root := l.Samples[set], l.roots[set]
	if sample.Paths == nil || slices.Equal(root, sample.Forms[0]) {
		return sample
	}
	lineage, old := &l.Corpus.Sets[set], sample.Forms
	places := trace(lineage, sample)
	sample.Forms = make([]model.Word, len(old))
	for ancestor, form := range old {
		sample.Forms[ancestor] = slices.Clone(form)
	}
	copy(sample.Forms[0], root)
	for i, s := range old[0] {
		disputed := disputes(lineage, places, i, s)
		for ancestor := 1; ancestor < len(old); ancestor++ {
			if places[ancestor] == nil {
				continue
			}
			at, parent := places[ancestor][i], lineage.Parents[ancestor]
			if at >= 0 && old[ancestor][at] == s && disputed[ancestor] && sample.Forms[parent][places[parent][i]] == root[i] {
				sample.Forms[ancestor][at] = root[i]
			}
		}
	}
	return sample
}

// disputes reports, by member, whether any word at or below it has something other
// than s for the root's segment i.
func disputes(l *corpus.Lineage, places [][]int, i int, s model.Segment) []bool {
	disputed := make([]bool, len(places))
	for member := len(places) - 1; member > 0; member-- {
		if member >= l.Ancestors() && places[member] != nil {
			disputed[member] = l.Word(nil, member).At(places[member][i]) != s
		}
		disputed[l.Parents[member]] = disputed[l.Parents[member]] || disputed[member]
	}
	return disputed
}
