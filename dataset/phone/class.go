package phone

import "slices"

// A Group is one of a few broad classes that condition sound change. Every
// sound is in exactly one.
type Group uint8

// The groups, numbered from 0 to Groups-1.
const (
	Unclassified Group = iota
	FrontVowels
	CentralVowels // with the open vowels, and apical vowels such as z̩
	BackVowels
	Glides
	Liquids
	Nasals
	VoicelessStops
	VoicedStops
	Fricatives // with the affricates
	Laryngeals
	Tones

	// Groups is how many there are.
	Groups = iota
)

// Group returns the sound's broad class.
func (s Sound) Group() Group {
	switch g := s.head(); {
	case s.Kind == Unknown:
		return Unclassified
	case s.Kind == Tone:
		return Tones
	case g.manner == vowel && g.front():
		return FrontVowels
	case g.manner == vowel && g.back > 2 && g.height < 6:
		return BackVowels
	case g.manner == vowel, g.has(syllabic) && g.manner == fricative:
		return CentralVowels
	case g.manner == nasal:
		return Nasals
	case g.liquid():
		return Liquids
	case !g.obstruent():
		return Glides
	case g.place >= pharyngeal:
		return Laryngeals
	case g.manner != stop:
		return Fricatives
	case g.voiced:
		return VoicedStops
	}
	return VoicelessStops
}

// front leaves out a, which does not palatalise its neighbours as e and i do.
func (g gesture) front() bool { return g.back < 2 && g.height < 6 }

// A Class is a natural class of sounds.
type Class struct {
	Name string // singular, as in a sound law: "front vowel"
	has  func(Sound) bool
}

// Has reports whether the sound belongs to the class.
func (c Class) Has(s Sound) bool { return c.has != nil && c.has(s) }

// Classes returns the natural classes that laws are stated in, the more familiar first.
func Classes() []Class { return slices.Clone(classes) }

func vowels(name string, has func(gesture) bool) Class {
	return Class{name, func(s Sound) bool { return s.Kind == Vowel && has(s.head()) }}
}

func consonants(name string, has func(gesture) bool) Class {
	return Class{name, func(s Sound) bool { return s.Kind == Consonant && has(s.head()) }}
}

var classes = []Class{
	{"vowel", func(s Sound) bool { return s.Kind == Vowel }},
	{"consonant", func(s Sound) bool { return s.Kind == Consonant }},
	{"tone", func(s Sound) bool { return s.Kind == Tone }},
	vowels("front vowel", gesture.front),
	vowels("back vowel", func(g gesture) bool { return g.back > 2 }),
	vowels("high vowel", func(g gesture) bool { return g.height <= 1 }),
	vowels("mid vowel", func(g gesture) bool { return 1 < g.height && g.height < 5 }),
	vowels("low vowel", func(g gesture) bool { return g.height >= 5 }),
	consonants("stop", func(g gesture) bool { return g.manner == stop }),
	consonants("nasal", func(g gesture) bool { return g.manner == nasal }),
	consonants("liquid", gesture.liquid),
	consonants("glide", func(g gesture) bool { return g.manner == glide }),
	consonants("fricative", func(g gesture) bool { return g.manner == fricative }),
	consonants("affricate", func(g gesture) bool { return g.manner == affricate }),
	consonants("voiceless stop", func(g gesture) bool { return g.manner == stop && !g.voiced }),
	consonants("voiced stop", func(g gesture) bool { return g.manner == stop && g.voiced }),
	consonants("obstruent", gesture.obstruent),
	consonants("sonorant", func(g gesture) bool { return !g.obstruent() }),
	consonants("voiceless consonant", func(g gesture) bool { return !g.voiced }),
	consonants("voiced consonant", func(g gesture) bool { return g.voiced }),
	consonants("voiceless obstruent", func(g gesture) bool { return g.obstruent() && !g.voiced }),
	consonants("voiced obstruent", func(g gesture) bool { return g.obstruent() && g.voiced }),
	consonants("voiceless fricative", func(g gesture) bool { return g.manner == fricative && !g.voiced }),
	consonants("voiced fricative", func(g gesture) bool { return g.manner == fricative && g.voiced }),
	consonants("labial", func(g gesture) bool { return g.labial() || g.rounded }),
	consonants("coronal", gesture.coronal),
	consonants("velar", func(g gesture) bool { return g.place == velar && g.manner != glide }),
	consonants("palatal", func(g gesture) bool {
		return g.place == postalveolar || g.place == alveolopalatal || g.place == palatal || g.has(palatalised)
	}),
	consonants("alveolar", func(g gesture) bool { return g.place == dental || g.place == alveolar }),
	consonants("retroflex", func(g gesture) bool { return g.place == retroflex }),
	consonants("uvular", func(g gesture) bool { return g.place == uvular }),
	consonants("laryngeal", func(g gesture) bool { return g.place >= pharyngeal }),
	consonants("sibilant", func(g gesture) bool {
		return (g.manner == fricative || g.manner == affricate) && g.coronal() && g.place != dental && !g.lateral
	}),
	consonants("aspirate", func(g gesture) bool { return g.has(aspirated | breathy) }),
	consonants("glottalised consonant", func(g gesture) bool { return g.has(glottalised | ejective | implosive) }),
	consonants("prenasalised consonant", func(g gesture) bool { return g.has(prenasalised) }),
	consonants("long consonant", func(g gesture) bool { return g.has(long) }),
	vowels("rounded vowel", func(g gesture) bool { return g.rounded }),
	vowels("unrounded vowel", func(g gesture) bool { return !g.rounded }),
	vowels("central vowel", func(g gesture) bool { return g.back == 2 }),
	vowels("non-front vowel", func(g gesture) bool { return !g.front() }),
	vowels("non-high vowel", func(g gesture) bool { return g.height > 1 }),
	vowels("high front vowel", func(g gesture) bool { return g.height <= 1 && g.front() }),
	vowels("long vowel", func(g gesture) bool { return g.has(long) }),
	vowels("short vowel", func(g gesture) bool { return !g.has(long) }),
	vowels("nasal vowel", func(g gesture) bool { return g.has(nasalised) }),
	vowels("stressed vowel", func(g gesture) bool { return g.has(stressed) }),
	vowels("unstressed vowel", func(g gesture) bool { return !g.has(stressed) }),
	{"diphthong", func(s Sound) bool { return s.Kind == Vowel && s.size > 1 }},
	{"front vowel or glide", func(s Sound) bool { return s.head().vocoid() && s.head().front() }},
	{"rounded vowel or glide", func(s Sound) bool { return s.head().rounded }},
	{"vowel or glide", func(s Sound) bool { return s.head().vocoid() }},
}
