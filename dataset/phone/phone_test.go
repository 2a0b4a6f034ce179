package phone

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"
)

// The IPA chart, typed apart from the tables under test.
const (
	ipaConsonants = "p b t d ʈ ɖ c ɟ k ɡ q ɢ ʔ m ɱ n ɳ ɲ ŋ ɴ ʙ r ʀ ⱱ ɾ ɽ ɸ β f v θ ð s z ʃ ʒ ʂ ʐ ç ʝ x ɣ χ ʁ ħ ʕ h ɦ " +
		"ɬ ɮ ʋ ɹ ɻ j ɰ l ɭ ʎ ʟ ʘ ǀ ǃ ǂ ǁ ɓ ɗ ʄ ɠ ʛ ʍ w ɥ ʜ ʢ ʡ ɕ ʑ ɺ ɧ"
	ipaVowels = "i y ɨ ʉ ɯ u ɪ ʏ ʊ e ø ɘ ɵ ɤ o ə ɛ œ ɜ ɞ ʌ ɔ æ ɐ a ɶ ɑ ɒ"
)

func TestKinds(t *testing.T) {
	for kind, symbols := range map[Kind]string{
		Consonant: ipaConsonants + " ȵ ȶ t͡ɕʰ d̥͡ʑ ˀtʃ ⁿd mb k͡p pl i̯ z̩ ʷ N š ḱ h₂ pʼ",
		Vowel:     ipaVowels + " ɿ ʅ ᴀ ᴇ aːu ɑ̃i ui̯ aj iau ṹ ˈa A É a⁵⁵",
		Tone:      "˥ ˨˩˧ ⁵⁵ 214 ¹ 3 ⁰ ²¹⁴⁻³⁵ 1a",
		Unknown:   "+ ? ж 字 ː \u0303 \xff",
	} {
		for symbol := range strings.FieldsSeq(symbols) {
			if got := Describe(symbol).Kind; got != kind {
				t.Errorf("%s has kind %d, want %d", symbol, got, kind)
			}
		}
	}
}

func TestChartRowsAreFull(t *testing.T) {
	for _, row := range consonantRows {
		if n := len(strings.Fields(row.cells)); n != int(glottal)+1 {
			t.Errorf("%q has %d cells", row.cells, n)
		}
	}
}

func TestSpellingsOfOneSoundAreEqual(t *testing.T) {
	for _, spellings := range []string{"ts t͡s t͜s ʦ", "g ɡ", "˥˩ ⁵¹ 51", "aː a: aa ā", "ᵐb mb", "kʰ kh", "ⁿdʒ ndʒ", "ŋ̊ ŋ̥", "č tʃ", "ã a\u0303", "ç c\u0327"} {
		all := strings.Fields(spellings)
		for _, other := range all[1:] {
			if Describe(all[0]) != Describe(other) {
				t.Errorf("%s and %s differ", all[0], other)
			}
		}
	}
}

func TestDistanceScale(t *testing.T) {
	for _, c := range []struct {
		least, most float64
		pairs       string
	}{
		{0.01, 0.05, "j~i̯ w~u̯"},
		{0.08, 0.12, "p~b t~tʰ a~aː a~ã m~m̥ k~ˀk d~ⁿd n~nʲ a~a̰ A~a á~a h₁~h₂ ʷ~w"},
		{0.1, 0.2, "i~e e~ɛ i~ɪ u~ʊ o~ɔ a~ɑ a~ɐ i~y j~i w~u i̯~i s~ʃ r~ɾ ȵ~ɲ"},
		{0.2, 0.3, "k~tʃ k~tɕ t~s b~β p~f l~r m~n n~ŋ s~h k~ʔ w~v r~ʁ ʎ~j j~ʒ kʷ~p z̩~ɿ au~a pl~p"},
		{0.6, 0.8, "p~l m~s k~r f~n b~j"},
		{0.1, 0.4, "˥~˩ ¹~² ⁵⁵~⁵ ¹~˧˥"},
		{0.95, 1, "a~t i~m au~k ˥~a ¹~n ж~a ж~ш"},
	} {
		for pair := range strings.FieldsSeq(c.pairs) {
			a, b, _ := strings.Cut(pair, "~")
			if d := Distance(Describe(a), Describe(b)); d < c.least-1e-9 || d > c.most+1e-9 {
				t.Errorf("%s is %.2f, want %.2f to %.2f", pair, d, c.least, c.most)
			}
		}
	}
}

func TestGroupsAndClasses(t *testing.T) {
	groups := [Groups]string{"?", "i ɛ y ei", "a ɑ ə ɨ ia z̩", "u ɔ ɤ", "j w i̯ ʋ", "l r ɾ ɻ", "m ŋ̊", "p kʰ", "b ɗ", "s tʃ v", "h ʔ ʕ", "˥ ¹"}
	for group, symbols := range groups {
		for symbol := range strings.FieldsSeq(symbols) {
			if got := Describe(symbol).Group(); got != Group(group) {
				t.Errorf("%s is in group %d, want %d", symbol, got, group)
			}
		}
	}
	inventory := strings.Fields("p t k b d g s z m n l r j w i e a o u ˥ ?")
	for name, want := range map[string]string{
		"front vowel": "i e", "voiceless stop": "p t k", "labial": "p b m w", "sonorant": "m n l r j w",
		"sibilant": "s z", "front vowel or glide": "j i e", "velar": "k g", "tone": "˥",
	} {
		class := classes[slices.IndexFunc(classes, func(c Class) bool { return c.Name == name })]
		members := slices.DeleteFunc(slices.Clone(inventory), func(s string) bool { return !class.Has(Describe(s)) })
		if got := strings.Join(members, " "); got != want {
			t.Errorf("%s is %q, want %q", name, got, want)
		}
	}
}

func checkDistance(t *testing.T, x, y string) {
	a, b := Describe(x), Describe(y)
	d := Distance(a, b)
	if !(0 <= d && d <= 1) || d != Distance(b, a) || (d == 0) != (a == b) {
		t.Errorf("%q to %q is %v, and back %v", x, y, d, Distance(b, a))
	}
	if a != Describe(norm.NFC.String(x)) || a.Group() >= Groups {
		t.Errorf("%q is %+v, but in NFC %+v", x, a, Describe(norm.NFC.String(x)))
	}
}

func TestDistanceIsSymmetricAndBounded(t *testing.T) {
	all := strings.Fields(ipaConsonants + " " + ipaVowels + " au ua iau pl kʷ z̩ ŋ̩ e̯ ˥ ˨˩˧ ¹ ? m̥ b̥")
	for _, x := range all {
		for _, y := range all {
			checkDistance(t, x, y)
		}
	}
}

func FuzzDescribe(f *testing.F) {
	f.Add("t͡ɕʰ", "ˀŋ")
	f.Add("²¹⁴⁻³⁵", "a̱ːu")
	f.Fuzz(checkDistance)
}

func TestShiftNamesParallelChangesAlike(t *testing.T) {
	for want, pairs := range map[string]string{
		"voiced": "p>b s>z m̥>m", "fricative": "p>f d>ð g>ɣ", "voiceless aspirated": "d>tʰ dz>tsʰ",
		"raised": "e>i ɔ>o ʊ>u", "nasalised": "a>ã", "glide": "i>j u>u̯", "palatal": "ts>tɕ s>ɕ",
		"": "a>a g>ɡ a>t p>l au>o ¹>˥",
	} {
		for pair := range strings.FieldsSeq(pairs) {
			a, b, _ := strings.Cut(pair, ">")
			if got := Shift(Describe(a), Describe(b)); got != want {
				t.Errorf("%s is %q, want %q", pair, got, want)
			}
		}
	}
}

func TestRaisedCapitalsAreToneCategories(t *testing.T) {
	for symbol, want := range map[string]Kind{"ᴬ": Tone, "ᴴ": Tone, "ᴮ¹": Tone, "A": Vowel, "ʰ": Consonant, "ᴺb": Consonant} {
		if got := Describe(symbol).Kind; got != want {
			t.Errorf("%s is of kind %d, want %d", symbol, got, want)
		}
	}
}
