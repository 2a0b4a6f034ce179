package compare

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
)

var (
	consonants = strings.Fields("p t k q ʔ b d ɡ pʰ tʰ kʰ f s ʃ x h v z ɣ ts tʃ dʒ m n ɲ ŋ l r j w")
	vowels     = strings.Fields("i e ɛ a ɔ o u ə ɨ aː")
)

// A root is a made-up word and the set that it founded.
type root struct {
	segments []string
	set      int
}

// A planter makes up a family.
type planter struct {
	random *rand.Rand
	roots  int
	words  []Word
	sets   []int
}

// plant returns the words of a family that splits in two again and again, and
// their true sets. Each branch has two sound laws and replaces 6% of its words.
func plant(seed uint64, languages, meanings int) (words []Word, sets []int) {
	p := planter{random: rand.New(rand.NewPCG(seed, 0))}
	proto := make([]root, meanings)
	for m := range proto {
		proto[m] = p.coin()
	}
	p.descend(proto, 0, languages)
	return p.words, p.sets
}

func (p *planter) pick(sounds []string) string { return sounds[p.random.IntN(len(sounds))] }

func (p *planter) coin() root {
	p.roots++
	r := root{set: p.roots}
	for range 2 + p.random.IntN(2) {
		r.segments = append(r.segments, p.pick(consonants), p.pick(vowels))
	}
	return r
}

// descend makes the languages from first up to end out of their ancestor's words.
func (p *planter) descend(ancestor []root, first, end int) {
	laws := map[string]string{p.pick(consonants): p.pick(consonants), p.pick(vowels): p.pick(vowels)}
	lexicon := make([]root, len(ancestor))
	for m, r := range ancestor {
		if p.random.Float64() < 0.06 {
			r = p.coin()
		}
		r.segments = slices.Clone(r.segments)
		for i, segment := range r.segments {
			if reflex, ok := laws[segment]; ok {
				r.segments[i] = reflex
			}
		}
		lexicon[m] = r
	}
	if end-first > 1 {
		p.descend(lexicon, first, (first+end)/2)
		p.descend(lexicon, (first+end)/2, end)
		return
	}
	for m, r := range lexicon {
		p.words = append(p.words, Word{Language: first, Meaning: m, Segments: r.segments, Whole: len(p.words)})
		p.sets = append(p.sets, r.set)
	}
}

func TestFindsPlantedSets(t *testing.T) {
	words, sets := plant(1, 12, 80)
	if f := bCubed(find(t, words, Options{}), sets); f < 0.98 {
		t.Errorf("F is %.3f", f)
	}
	if alone := shareAlone(find(t, shuffled(words, 1), Options{})); alone < 0.98 {
		t.Errorf("shuffled, only %.2f of the words are alone", alone)
	}
}

// Where nearly all words are cognate, that must not outweigh having nothing in common.
func TestFindsTheFewNewWordsOfCloseDialects(t *testing.T) {
	const dialects, meanings, every = 8, 120, 4
	p := planter{random: rand.New(rand.NewPCG(1, 0))}
	var words []Word
	var replaced []int
	for m := range meanings {
		inherited := p.coin()
		for d := range dialects {
			w := Word{Language: d, Meaning: m, Segments: inherited.segments, Whole: len(words)}
			if m%every == 0 && m/every%dialects == d {
				w.Segments, replaced = p.coin().segments, append(replaced, len(words))
			}
			words = append(words, w)
		}
	}
	verdicts := find(t, words, Options{})
	sizes := setSizes(verdicts)
	missed := slices.DeleteFunc(replaced, func(i int) bool { return sizes[verdicts[i].Set] == 1 })
	if len(missed) > 2 {
		t.Errorf("%d of the %d new words joined the inherited ones", len(missed), meanings/every)
	}
}

func TestKeepsUnrelatedFamiliesApart(t *testing.T) {
	words, _ := plant(1, 3, 60)
	strangers, _ := plant(2, 2, 60)
	for _, w := range strangers {
		w.Language += 3
		w.Whole = len(words)
		words = append(words, w)
	}
	result, err := Sets(t.Context(), words, Options{})
	if err != nil {
		t.Fatal(err)
	}
	if want := []int{0, 0, 0, 3, 3}; !slices.Equal(result.Families, want) {
		t.Errorf("the families are %v, want %v", result.Families, want)
	}
}

// Here every t has become ʃ and every k has become m, which phonetics alone would
// not accept. The short words of the last meanings differ in nothing else.
func TestRecurringCorrespondencesOutweighPhonetics(t *testing.T) {
	p := planter{random: rand.New(rand.NewPCG(1, 0))}
	var forms []string
	for range 60 {
		forms = append(forms, p.pick([]string{"t a ", "k u "})+strings.Join(p.coin().segments, " "))
	}
	forms = append(forms, "t i k", "k e t")
	shift := strings.NewReplacer("t ", "ʃ ", "k ", "m ")
	var words []Word
	for m, form := range forms {
		words = append(words,
			Word{Language: 0, Meaning: m, Segments: strings.Fields(form), Whole: 2 * m},
			Word{Language: 1, Meaning: m, Segments: strings.Fields(shift.Replace(form + " ")), Whole: 2*m + 1})
	}
	s, err := newSearch(words, Options{})
	if err != nil {
		t.Fatal(err)
	}
	joined := func() bool { return s.verdicts[120].Set == s.verdicts[121].Set }
	err = s.firstPass(t.Context(), soundOdds)
	if err != nil || joined() {
		t.Fatalf("the first pass joined tik and ʃim, or failed: %v", err)
	}
	err = s.round(t.Context(), correspondenceOdds)
	if err != nil || !joined() {
		t.Errorf("the correspondences did not join tik and ʃim: %v", err)
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	words, sets := plant(3, 10, 40)
	for i := 0; i < len(words); i += 7 {
		words[i].Known = sets[i]
	}
	want := find(t, words, Options{Seed: 5, Threads: 1})
	for _, threads := range []int{2, 7} {
		if !reflect.DeepEqual(find(t, words, Options{Seed: 5, Threads: threads}), want) {
			t.Errorf("%d threads give other verdicts than one", threads)
		}
	}
}

func TestKnownSetsAreNeitherSplitNorJoined(t *testing.T) {
	var words []Word
	for i, form := range []string{"m a t a", "m a t a", "k u l i ŋ", "m a t a", "k u l i ŋ"} {
		words = append(words, Word{Language: i, Segments: strings.Fields(form), Whole: i, Known: []int{1, 2, 1, 0, 0}[i]})
	}
	v := find(t, words, Options{})
	if v[0].Set != v[2].Set || v[0].Set == v[1].Set {
		t.Errorf("the user's sets changed: %v", v)
	}
	if v[3].Set != 1 || words[v[4].Set].Known != 1 {
		t.Errorf("the new words did not join their twins: %v", v)
	}
}

func TestMorphemesOfOneWordStayApart(t *testing.T) {
	form := strings.Fields("b u l i")
	v := find(t, []Word{{Segments: form}, {Segments: form}, {Language: 1, Whole: 1, Segments: form}}, Options{})
	if v[0].Set == v[1].Set || v[2].Set != v[0].Set && v[2].Set != v[1].Set {
		t.Errorf("the verdicts are %v", v)
	}
}

func TestProgressAndCancelling(t *testing.T) {
	words, _ := plant(1, 4, 20)
	var seen []float64
	find(t, words, Options{Progress: func(done float64) { seen = append(seen, done) }})
	if !slices.IsSorted(seen) || seen[len(seen)-1] < 0.999 {
		t.Errorf("progress went %v", seen)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := Sets(ctx, words, Options{Progress: func(float64) { cancel() }})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gave %v", err)
	}
}

func TestRefusesWhatWouldNotFit(t *testing.T) {
	words := slices.Repeat([]Word{{Segments: []string{"a"}}}, maxSynonyms+1)
	if _, err := Sets(t.Context(), words, Options{}); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkLargeFamily(b *testing.B) {
	words, sets := plant(1, 400, 200)
	for b.Loop() {
		b.ReportMetric(bCubed(find(b, words, Options{}), sets), "F")
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB")
}
