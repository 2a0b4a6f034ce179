package laws

import (
	"math"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/model"
)

// A branch is made by rewriting random words, in which every segment is one
// character. The rewriting is by regular expressions, which share nothing with
// the code under test.
type branch struct {
	words    int
	shape    func(*rand.Rand) string
	rewrites []string // pattern, replacement, pattern, …
	noise    float64  // the chance that a segment is replaced at random
}

const consonants, vowels = "ptkbdgsmnlr", "aeiou"

func pick(r *rand.Rand, from string) string {
	runes := []rune(from)
	return string(runes[r.IntN(len(runes))])
}

func polysyllable(r *rand.Rand) string {
	word := ""
	if r.IntN(8) == 0 {
		word = "s" + pick(r, "ptk") + pick(r, vowels)
	}
	for range 2 + r.IntN(2) {
		onset := pick(r, consonants)
		if word != "" && r.IntN(8) == 0 {
			onset = pick(r, onset+onset+"ns") + onset
		}
		word += onset + pick(r, vowels)
	}
	if r.IntN(2) == 0 {
		word += pick(r, "msr")
	}
	return word
}

func tonal(r *rand.Rand) string {
	return pick(r, "ptksbdgmn") + pick(r, vowels) + pick(r, "nmŋk") + pick(r, "¹²")
}

func (b branch) pairs() (*model.Alphabet, []Pair) {
	r := rand.New(rand.NewPCG(1, 2))
	var patterns []*regexp.Regexp
	for i := 0; i < len(b.rewrites); i += 2 {
		patterns = append(patterns, regexp.MustCompile(b.rewrites[i]))
	}
	var forms [][]string
	for range b.words {
		x := b.shape(r)
		y := x
		for i, pattern := range patterns {
			y = pattern.ReplaceAllString(y, b.rewrites[2*i+1])
		}
		reflex := strings.Split(y, "")
		for i := range reflex {
			if r.Float64() < b.noise {
				reflex[i] = pick(r, consonants+vowels)
			}
		}
		forms = append(forms, strings.Split(x, ""), reflex)
	}
	alphabet := model.NewAlphabet(slices.Concat(forms...))
	sounds := describe(alphabet)
	pairs := make([]Pair, b.words)
	for set := range pairs {
		pairs[set] = Pair{set, example(sounds, encode(alphabet, forms[2*set]), encode(alphabet, forms[2*set+1]))}
	}
	return alphabet, pairs
}

func encode(alphabet *model.Alphabet, form []string) model.Word {
	word := make(model.Word, len(form))
	for i, symbol := range form {
		word[i], _ = alphabet.Segment(symbol)
	}
	return word
}

// example aligns by phonetic likeness alone.
func example(sounds []phone.Sound, x, y model.Word) model.Example {
	var delta, expected model.Edits
	delta.Reset(len(x), len(y))
	for k := range delta.Sub {
		i, j := k/delta.Cols, k%delta.Cols
		delta.End[k] = 1
		if j < len(y) {
			delta.Ins[k] = 0.01
		}
		if i > 0 {
			delta.Del[k] = 0.01
		}
		if i > 0 && j < len(y) {
			delta.Sub[k] = math.Exp(-8 * phone.Distance(sounds[x[i-1]], sounds[y[j]]))
		}
	}
	new(model.Lattice).Posterior(&expected, &delta)
	return model.Example{X: x, Y: y, Expected: &expected}
}

func notations(laws []Law) []string {
	var all []string
	for _, law := range laws {
		all = append(all, law.String())
	}
	return all
}

func TestFindStatesPlantedLawsAndNothingElse(t *testing.T) {
	const v = "([aeiou])"
	voicing := []string{v + "p" + v, "${1}b$2", v + "t" + v, "${1}d$2", v + "k" + v, "${1}g$2"}
	for name, c := range map[string]struct {
		shape    func(*rand.Rand) string
		rewrites []string
		want     []string
	}{
		"no change":    {polysyllable, nil, nil},
		"one to many":  {polysyllable, []string{"k([ie])", "tʃ$1"}, []string{"k > t ʃ / _ front vowel"}},
		"breaking":     {polysyllable, []string{"e", "je"}, []string{"e > j e"}},
		"final loss":   {polysyllable, []string{"m$", ""}, []string{"m > ∅ / _ #"}},
		"prothesis":    {polysyllable, []string{"^s([ptk])", "es$1"}, []string{"∅ > e / # _ s stop"}},
		"lenition":     {polysyllable, slices.Concat(voicing, voicing), []string{"voiceless stop > voiced / vowel _ vowel"}},
		"devoicing":    {polysyllable, []string{"b", "p", "d", "t", "g", "k"}, []string{"voiced stop > voiceless"}},
		"no class":     {polysyllable, []string{"[ms]$", ""}, []string{"{m, s} > ∅ / _ #"}},
		"two contexts": {polysyllable, []string{"s([eu])", "h$1"}, []string{"s > h / _ {e, u}"}},
		"umlaut":       {polysyllable, []string{"a([^aeiou]+i)", "ɛ$1"}, []string{"a > ɛ / _ C₀ i"}},
		"degemination": {polysyllable, []string{"pp", "p", "tt", "t", "kk", "k", "bb", "b", "dd", "d", "gg", "g"}, []string{"stop > ∅ / _ itself"}},
		"elsewhere":    {polysyllable, []string{"^r", "ʀ", "r", "ɾ"}, []string{"r > ʀ / # _", "r > ɾ / elsewhere"}},
		"tone split":   {tonal, []string{"^([ptks].*)¹", "$1˥", "¹", "˩"}, []string{"¹ > ˥ / voiceless consonant … _", "¹ > ˩ / elsewhere"}},
		"under a tone": {tonal, []string{"k([¹²])", "ʔ$1", "^b(.*¹)", "p$1"}, []string{"k > ʔ / _ #", "b > p / _ in tone ¹"}},
		"tonogenesis": {
			func(r *rand.Rand) string { return strings.TrimRight(tonal(r), "¹²") },
			[]string{"^([bdg].*)$", "$1˩"}, []string{"∅ > ˩ / voiced stop … _"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			for _, noise := range []float64{0, 0.03} {
				got := notations(Find(branch{600, c.shape, c.rewrites, noise}.pairs()))
				if !slices.Equal(got, c.want) {
					t.Errorf("with noise %v, got %q, want %q", noise, got, c.want)
				}
			}
		})
	}
}

func TestCountsAndCitationsMatchTheWords(t *testing.T) {
	alphabet, pairs := branch{400, polysyllable, []string{"^l", "ʎ"}, 0}.pairs()
	want := Law{From: "l", To: "ʎ", Environment: "# _"}
	for i, p := range pairs {
		if alphabet.Symbol(p.X[0]) != "l" {
			continue
		}
		want.Cases++
		if want.Cases%5 == 0 { // a loan, which missed the change
			pairs[i].Example = example(describe(alphabet), p.X, p.X)
			want.Exceptions = append(want.Exceptions, p.Set)
		} else {
			want.Examples = append(want.Examples, p.Set)
		}
	}
	want.Count = len(want.Examples)
	want.Changes = []Change{{"l", "ʎ", want.Count}}
	got := Find(alphabet, pairs)
	if !reflect.DeepEqual(got, []Law{want}) {
		t.Fatalf("got %#v\nwant %#v", got, want)
	}
	law, loan := got[0], want.Exceptions[0]
	if r := law.Regularity(); r < 0.8 || r > 0.85 || law.HoldsIn(loan) || !law.FailsIn(loan) || !law.HoldsIn(want.Examples[0]) {
		t.Errorf("regularity %v; the loan holds %v and fails %v", r, law.HoldsIn(loan), law.FailsIn(loan))
	}
}

func TestFindSkipsImpossiblePairs(t *testing.T) {
	alphabet, pairs := branch{50, polysyllable, []string{"e", "i"}, 0}.pairs()
	for _, p := range pairs {
		p.Expected.Reset(len(p.X), len(p.Y))
	}
	if got := slices.Concat(Find(alphabet, pairs), Find(alphabet, nil)); len(got) > 0 {
		t.Errorf("got %v", got)
	}
}

var eventful = []string{
	"k([ie])", "tʃ$1", "m$", "", "^s([ptk])", "es$1", "([aeiou])p", "${1}b", "([aeiou])t", "${1}d",
	"[eo]$", "", "an", "ã", "ll", "ʎ", "u", "y", "o([^aeiou]+i)", "ø$1",
}

func TestFindIsDeterministic(t *testing.T) {
	alphabet, pairs := branch{500, polysyllable, eventful, 0.1}.pairs()
	first := Find(alphabet, pairs)
	if again := Find(alphabet, pairs); len(first) < 5 || !reflect.DeepEqual(first, again) {
		t.Errorf("first %v\nthen %v", first, again)
	}
}

func BenchmarkFind5000(b *testing.B) {
	alphabet, pairs := branch{5000, polysyllable, eventful, 0.1}.pairs()
	for b.Loop() {
		Find(alphabet, pairs)
	}
}
