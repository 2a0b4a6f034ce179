// Package phone knows how segments are pronounced: their articulatory features,
// how readily one turns into another, and the natural classes they fall into.
//
// It reads the whole IPA chart with its diacritics and tones, in NFC or NFD, and
// the usual Sinological and Americanist letters. Capitals and accented letters
// borrow from their base letter. Any other symbol is [Unknown].
package phone

// A Kind is the coarsest division of sounds.
type Kind uint8

// The kinds. Glides are consonants whether they are written j or i̯, and
// diphthongs are vowels.
const (
	Unknown Kind = iota
	Consonant
	Vowel
	Tone
)

// A Sound is what [Describe] made of a symbol. Two spellings of one sound, such
// as ts and t͡s, give equal values.
type Sound struct {
	Kind Kind

	gestures [maxGestures]gesture // several in a diphthong or a cluster
	size     uint8                // how many of them are in use
	pitch    string               // Chao digits from 1 to 5, or one digit that names a tone
	named    bool                 // pitch is a name, which says nothing of height
	residue  string               // what tells the symbol apart without being understood
}

const maxGestures = 3

// A gesture is one letter with its diacritics. A glide has both a consonant's
// features and a vowel's.
type gesture struct {
	manner  manner
	place   place
	voiced  bool
	lateral bool
	height  int8 // 0 close to 6 open
	back    int8 // 0 front to 4 back
	rounded bool
	marks   mark
}

type manner uint8

const (
	stop manner = iota
	affricate
	fricative
	nasal
	trill
	tap
	approximant
	glide
	vowel
)

type place uint8

const (
	bilabial place = iota
	labiodental
	dental
	alveolar
	postalveolar
	retroflex
	alveolopalatal
	palatal
	velar
	uvular
	pharyngeal
	glottal
)

// A mark is a set of secondary features.
type mark uint32

const (
	aspirated mark = 1 << iota
	preaspirated
	breathy
	creaky
	glottalised
	ejective
	implosive
	click
	devoiced
	long
	short
	nasalised
	prenasalised
	palatalised
	labialised
	velarised
	pharyngealised
	rhotacised
	syllabic
	advanced
	retracted
	raised
	lowered
	centralised
	tense
	unreleased
	stressed
	semivowel // a glide written as a vowel, which is often half of a diphthong
)

func (g gesture) has(m mark) bool { return g.marks&m != 0 }
func (g gesture) obstruent() bool { return g.manner <= fricative }
func (g gesture) vocoid() bool    { return g.manner >= glide }
func (g gesture) labial() bool    { return g.place <= labiodental }
func (g gesture) coronal() bool   { return dental <= g.place && g.place <= alveolopalatal }

func (g gesture) liquid() bool {
	return g.manner == trill || g.manner == tap || g.manner == approximant && (g.lateral || g.coronal())
}

// rhotic includes ʁ and ʐ, which are what r becomes in many languages.
func (g gesture) rhotic() bool {
	if g.manner == fricative {
		return g.voiced && !g.lateral && (g.place == uvular || g.place == retroflex)
	}
	return g.liquid() && !g.lateral && !g.labial()
}

func (s Sound) parts() []gesture { return s.gestures[:s.size] }

// head returns the gesture that decides a sound's classes: a diphthong's most
// open vowel, or a cluster's first consonant.
func (s Sound) head() gesture {
	head := s.gestures[0]
	for _, g := range s.parts() {
		if g.manner == vowel && (head.manner != vowel || g.height > head.height) {
			head = g
		}
	}
	return head
}

// Syllabic reports whether the sound carries a syllable: a vowel, or a consonant
// marked like n̩.
func (s Sound) Syllabic() bool { return s.Kind == Vowel || s.head().has(syllabic) }
