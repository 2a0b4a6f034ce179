package phone

import "strings"

// consonantRows has one cell for each place from bilabial to glottal. A cell
// lists the voiceless letters, a slash, and the voiced letters.
var consonantRows = []struct {
	like  gesture
	cells string
}{
	{gesture{manner: stop}, "p/b ȹ/ȸ / t/d / ʈ/ɖ ȶ/ȡ c/ɟ k/ɡg q/ɢ ʡ/ ʔɁɂꞌ/"},
	{gesture{manner: stop, marks: implosive}, "ƥ/ɓ / / ƭ/ɗ / /ᶑ / ƈ/ʄ ƙ/ɠ ʠ/ʛ / /"},
	{gesture{manner: stop, marks: click}, "ʘ/ / ǀʇ/ ǃʗ/ / 𝼊/ / ǂ/ / / / /"},
	{gesture{manner: stop, marks: click, lateral: true}, "/ / / ǁʖ/ / / / / / / / /"},
	{gesture{manner: affricate}, "/ / / ʦ/ʣ ʧ/ʤ ꭧ/ꭦ ʨ/ʥ / / / / /"},
	{gesture{manner: affricate, lateral: true}, "/ / / ƛ/λ / / / / / / / /"},
	{gesture{manner: fricative}, "ɸφ/βꞵ f/v θþ/ðδ s/z ʃɧ/ʒ ʂ/ʐ ɕʆ/ʑʓ ç/ʝ x/ɣγ χꭓ/ʁ ħʜ/ʕʢ h/ɦ"},
	{gesture{manner: fricative, lateral: true}, "/ / / ɬł/ɮ / ꞎ/𝼅 / 𝼆/ 𝼄/ / / /"},
	{gesture{manner: nasal}, "/m /ɱ / /n / /ɳ /ȵ /ɲ /ŋ /ɴ / /"},
	{gesture{manner: trill}, "/ʙ / / /rɼ / / / / / /ʀ / /"},
	{gesture{manner: tap}, "/ /ⱱ / /ɾᴅ / /ɽ / / / / / /"},
	{gesture{manner: tap, lateral: true}, "/ / / /ɺ / /𝼈 / / / / / /"},
	{gesture{manner: approximant}, "/ /ʋ / /ɹ / /ɻ / / / / / /"},
	{gesture{manner: approximant, lateral: true}, "/ / / /l / /ɭ /ȴ /ʎ /ʟ / / /"},
}

// vowelRows has one row for each height and one cell for each backness. A cell
// lists the unrounded letters, a slash, and the rounded letters.
var vowelRows = []string{
	"iı/y / ɨ/ʉ / ɯ/u",
	"/ ɪɩ/ʏ ᵻ/ᵿ /ʊɷ /",
	"e/ø / ɘ/ɵ / ɤ/o",
	"ᴇ/ / əǝ/ / /ⱺ",
	"ɛε/œ / ɜ/ɞʚ / ʌ/ɔ",
	"æ/ / ɐ/ / /",
	"/ɶ a/ ᴀ/ / ɑα/ɒ",
}

var letters = chart()

func chart() map[rune]gesture {
	letters := map[rune]gesture{}
	enter := func(symbols string, g gesture) {
		for _, r := range symbols {
			letters[r] = g
		}
	}
	for _, row := range consonantRows {
		for i, cell := range strings.Fields(row.cells) {
			voiceless, voiced, _ := strings.Cut(cell, "/")
			g := row.like
			g.place = place(i)
			enter(voiceless, g)
			g.voiced = true
			enter(voiced, g)
		}
	}
	for height, row := range vowelRows {
		for back, cell := range strings.Fields(row) {
			unrounded, rounded, _ := strings.Cut(cell, "/")
			g := gesture{manner: vowel, voiced: true, height: int8(height), back: int8(back)}
			enter(unrounded, g)
			g.rounded = true
			enter(rounded, g)
		}
	}
	for semi, full := range map[rune]rune{'j': 'i', 'ɥ': 'y', 'ɰ': 'ɯ', 'w': 'u'} {
		letters[semi] = letters[full].asGlide()
	}
	for _, derived := range []struct {
		letter, base rune
		marks        mark
	}{
		{'ʍ', 'w', devoiced}, {'ɫ', 'l', velarised}, {'ɚ', 'ə', rhotacised}, {'ɝ', 'ɜ', rhotacised},
		{'ɿ', 'ɨ', advanced}, {'ʅ', 'ɨ', rhotacised}, {'ʮ', 'ʉ', advanced}, {'ʯ', 'ʉ', rhotacised},
	} {
		letters[derived.letter] = letters[derived.base].marked(derived.marks)
	}
	return letters
}

// respell rewrites, in NFD, accented consonants whose accent is no IPA diacritic.
var respell = strings.NewReplacer(
	"c\u0327", "ç", "s\u030c", "ʃ", "z\u030c", "ʒ", "c\u030c", "tʃ", "j\u030c", "dʒ", "n\u0303", "ɲ",
	"t\u0323", "ʈ", "d\u0323", "ɖ", "s\u0323", "ʂ", "z\u0323", "ʐ", "n\u0323", "ɳ",
	"s\u0301", "ɕ", "z\u0301", "ʑ", "c\u0301", "tɕ", "n\u0307", "ŋ",
)

// marksAfter are the diacritics that follow a letter or combine with it.
var marksAfter = map[rune]mark{
	'ʰ': aspirated, 'ʻ': aspirated, 'ʱ': breathy, '\u0324': breathy, '\u0330': creaky,
	'ˀ': glottalised, 'ʼ': ejective, '\'': ejective, '’': ejective, '\u0313': ejective, '\u0315': ejective,
	'\u0325': devoiced, '\u030a': devoiced,
	'ː': long, ':': long, 'ˑ': long, '\u0304': long, '\u0306': short,
	'\u0303': nasalised, '\u0328': nasalised, 'ⁿ': nasalised,
	'ʲ': palatalised, '\u0321': palatalised, 'ʷ': labialised, 'ᶣ': palatalised | labialised,
	'ˠ': velarised, '\u0334': velarised, 'ˤ': pharyngealised, 'ˁ': pharyngealised,
	'˞': rhotacised, 'ʳ': rhotacised, 'ʴ': rhotacised,
	'\u0329': syllabic, '\u030d': syllabic, '\u032f': semivowel, '\u0311': semivowel,
	'\u031f': advanced, '˖': advanced, '\u0318': advanced,
	'\u0320': retracted, '˗': retracted, '\u0319': retracted,
	'\u031d': raised, '˔': raised, '\u031e': lowered, '˕': lowered,
	'\u0308': centralised, '\u033d': centralised,
	'\u0331': tense, '\u0348': tense, '\u031a': unreleased,
}

// marksBefore are the diacritics that precede a letter.
var marksBefore = map[rune]mark{
	'ʰ': preaspirated, 'ʱ': preaspirated, 'ˀ': glottalised, 'ʼ': glottalised,
	'ⁿ': prenasalised, 'ᵐ': prenasalised, 'ᵑ': prenasalised, 'ᶮ': prenasalised,
	'ᶯ': prenasalised, 'ᶬ': prenasalised, 'ᶰ': prenasalised,
	'ˈ': stressed, 'ˌ': stressed,
}

// The diacritics that change a primary feature, and those that only join letters.
const (
	voicedBelow = '\u032c'
	dentalBelow = '\u032a'
	tieBars     = "\u0361\u035c\u203f"
)

// asGlide gives a vowel the consonant features of its non-syllabic twin.
func (g gesture) asGlide() gesture {
	g.manner, g.place = glide, velar
	if g.back < 2 {
		g.place = palatal
	}
	return g
}

func (g gesture) marked(m mark) gesture {
	switch {
	case m == semivowel && g.manner == vowel:
		g = g.asGlide()
	case m == devoiced && !g.obstruent(): // b̥ stays in the voiced series, as its spelling intends
		g.voiced = false
	}
	g.marks |= m
	return g
}
