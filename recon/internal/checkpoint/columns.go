package checkpoint

import (
	"math"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/decide"
	"github.com/urwort/urwort/recon/internal/state"
	"github.com/urwort/urwort/recon/internal/wire"
)

// Each put function here has a read function that takes the same values in the
// same order. That order is part of format 2.

const mostSamples = 1 << 12 // of one set

func putDraws(out *wire.Columns, s *state.State) {
	out.PutInt(len(s.Draws))
	for set, d := range s.Draws {
		lineage := &s.Corpus.Sets[set]
		out.PutWord(d.Form, nil)
		out.PutWord(d.From, d.Form)
		putForms(out, lineage, d.Forms, d.Form)
		putSamples(out, lineage, d.Visited, d.Form)
		out.PutInt(len(d.Sure))
		for _, sure := range d.Sure {
			out.PutInt(int(math.MaxUint8 - sure))
		}
		out.PutInt(int(d.Weighed))
		out.PutFloat(d.Confidence)
		out.PutFloat(d.LogJoint)
		out.PutInt(len(d.Candidates))
		for _, c := range d.Candidates {
			out.PutWord(c.Word, d.Form)
			out.PutFloat(c.Score)
			out.PutFloat(c.Probability)
		}
	}
}

func readDraws(in *wire.Reader, s *state.State) error {
	in.Require(in.Length() == len(s.Corpus.Sets))
	s.Draws = make([]state.Draw, len(s.Corpus.Sets))
	for set := range s.Draws {
		d, lineage := &s.Draws[set], &s.Corpus.Sets[set]
		d.Form = in.Word(nil)
		d.From = in.Word(d.Form)
		d.Forms = readForms(in, lineage, d.Form)
		d.Visited = readSamples(in, lineage, d.Form)
		for range in.Int(lineage.Ancestors()) {
			d.Sure = append(d.Sure, uint8(math.MaxUint8-in.Int(math.MaxUint8)))
		}
		d.Weighed = int32(in.Int(math.MaxInt32))
		d.Confidence, d.LogJoint = in.Float(), in.Float()
		if n := in.Length(); n > 0 {
			d.Candidates = make([]decide.Candidate, n)
		}
		for i := range d.Candidates {
			d.Candidates[i] = decide.Candidate{Word: in.Word(d.Form), Score: in.Float(), Probability: in.Float()}
		}
	}
	return in.Err()
}

// putForms writes each ancestor's form as its difference from its parent's.
func putForms(out *wire.Columns, l *corpus.Lineage, forms []model.Word, like model.Word) {
	out.PutWord(forms[0], like)
	for ancestor := 1; ancestor < len(forms); ancestor++ {
		out.PutWord(forms[ancestor], forms[l.Parents[ancestor]])
	}
}

func readForms(in *wire.Reader, l *corpus.Lineage, like model.Word) []model.Word {
	forms := make([]model.Word, l.Ancestors())
	forms[0] = in.Word(like)
	for ancestor := 1; ancestor < len(forms); ancestor++ {
		forms[ancestor] = in.Word(forms[l.Parents[ancestor]])
		in.Require(len(forms[ancestor]) <= dataset.MaxFormLength)
	}
	return forms
}

// putSamples leaves out the commonest path, which substitutes every segment.
func putSamples(out *wire.Columns, l *corpus.Lineage, samples []corpus.Sample, like model.Word) {
	out.PutInt(len(samples))
	for _, sample := range samples {
		putForms(out, l, sample.Forms, like)
		out.PutInt(len(sample.Paths))
		for member := 1; member < len(sample.Paths); member++ {
			path := sample.Paths[member]
			if path == model.Plain(len(sample.Forms[l.Parents[member]])) {
				path = ""
			}
			out.PutPath(path)
		}
	}
}

func readSamples(in *wire.Reader, l *corpus.Lineage, like model.Word) (samples []corpus.Sample) {
	for range in.Int(mostSamples) {
		sample := corpus.Sample{Forms: readForms(in, l, like)}
		if in.Int(len(l.Nodes)) > 0 {
			sample.Paths = make([]model.Path, len(l.Nodes))
		}
		for member := 1; member < len(sample.Paths); member++ {
			x, path := sample.Forms[l.Parents[member]], in.Path()
			if path == "" {
				path = model.Plain(len(x))
			}
			in.Require(path.Joins(len(x), len(l.Word(sample.Forms, member))))
			sample.Paths[member] = path
		}
		samples = append(samples, sample)
	}
	return samples
}

func putGround(out *wire.Columns, s *state.State) {
	l := &s.Learned
	out.PutWord(l.Inventory.Root, nil)
	out.PutInt(len(l.Tilt))
	for _, w := range l.Tilt {
		out.PutFloat(w)
	}
	out.PutInt(len(l.Known))
	for _, word := range l.Known {
		out.PutWord(word, nil)
	}
	out.PutInt(len(l.Words))
	for set, word := range l.Words {
		out.PutWord(word, s.Draws[set].From)
	}
	out.PutInt(len(l.Samples))
	for set, samples := range l.Samples {
		pinned := 0
		if l.Pinned[set] {
			pinned = 1
		}
		out.PutInt(pinned)
		putSamples(out, &l.Corpus.Sets[set], samples, s.Draws[set].From)
	}
}

func readGround(in *wire.Reader, s *state.State) error {
	l, sets := &s.Learned, len(s.Draws)
	root := in.Word(nil)
	in.Require(len(root) > 0 && slices.IsSorted(root))
	for range in.Length() {
		l.Tilt = append(l.Tilt, in.Float())
	}
	in.Require(l.Tilt == nil || len(l.Tilt) == (len(root)+1)*(len(root)+1))
	for range in.Int(sets) {
		l.Known = append(l.Known, in.Word(nil))
	}
	for set := range in.Int(sets) {
		word := in.Word(s.Draws[set].From)
		if len(word) == 0 {
			word = nil
		}
		l.Words = append(l.Words, word)
	}
	for set := range in.Int(sets) {
		l.Pinned = append(l.Pinned, in.Int(1) == 1)
		l.Samples = append(l.Samples, readSamples(in, &s.Corpus.Sets[set], s.Draws[set].From))
	}
	in.Require(l.Samples == nil || len(l.Samples) == sets)
	if err := in.Err(); err != nil {
		return err
	}
	l.Inventory = l.Cache.Inventory(s.Corpus, l.Recipe, root)
	return nil
}
