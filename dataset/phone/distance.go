package phone

import (
	"math"
	"math/bits"
)

// Distance says how unlikely one sound is to turn into the other, from 0 for
// equal sounds to 1. It is symmetric, but no metric. As a guide:
//
//	0.1        a diacritic, or voicing
//	0.1 – 0.2  neighbouring vowels; a glide and its vowel
//	0.25       k and tʃ, t and s, b and β
//	0.1 – 0.4  two tones
//	0.6 – 0.8  unrelated consonants
//	1          a vowel and a consonant; a tone or an unknown symbol and anything else
//
// The scale is an estimate from well-known kinds of sound change, not a fit to data.
func Distance(a, b Sound) float64 {
	switch {
	case a == b:
		return 0
	case a.Kind == Tone && b.Kind == Tone:
		return toneDistance(a, b)
	case a.size == 0 || b.size == 0:
		return 1
	}
	d := sequenceDistance(a.parts(), b.parts())
	if a.residue != b.residue {
		d = add(1, d, oneFeature)
	}
	return d
}

const (
	oneFeature         = 0.1
	farthestVowels     = 0.65
	farthestConsonants = 0.8
)

// add sums differences so that each counts for less as the total nears limit.
func add(limit float64, differences ...float64) float64 {
	total := 0.0
	for _, d := range differences {
		total += d * (1 - total/limit)
	}
	return min(total, limit)
}

func cost(differ bool, d float64) float64 {
	if differ {
		return d
	}
	return 0
}

func sequenceDistance(a, b []gesture) float64 {
	if len(a) != len(b) {
		return add(1, oneFeature, (meanNearest(a, b)+meanNearest(b, a))/2)
	}
	var sum, worst float64
	for i := range a {
		d := gestureDistance(a[i], b[i])
		sum, worst = sum+d, max(worst, d)
	}
	return (sum/float64(len(a)) + worst) / 2
}

func meanNearest(from, to []gesture) float64 {
	sum := 0.0
	for _, f := range from {
		nearest := 1.0
		for _, t := range to {
			nearest = min(nearest, gestureDistance(f, t))
		}
		sum += nearest
	}
	return sum / float64(len(from))
}

func gestureDistance(a, b gesture) float64 {
	if a.manner > b.manner {
		a, b = b, a
	}
	switch {
	case a.manner == b.manner && a.vocoid():
		return add(farthestVowels, qualityDistance(a, b), markDistance(a, b))
	case b.manner != vowel:
		return add(farthestConsonants, consonantDistance(a, b), markDistance(a, b))
	case a.manner == glide:
		return add(1, 0.15, min(1.5*qualityDistance(a, b), 0.8), markDistance(a, b))
	case a.has(syllabic) && a.manner != nasal: // z̩ and v̩ are close vowels with friction
		twin := letters['ɨ']
		if a.labial() {
			twin = letters['u']
		}
		return add(1, 0.2, qualityDistance(twin, b))
	case a.has(syllabic):
		return 0.7
	}
	return 1
}

func markDistance(a, b gesture) float64 {
	differ := a.marks ^ b.marks
	voicing := a.voiced != b.voiced
	if voicing { // count m̥ against m once
		differ &^= devoiced
	}
	d := add(1, cost(voicing, oneFeature), cost(differ&semivowel != 0, 0.03), cost(differ&click != 0, 0.35))
	for range bits.OnesCount32(uint32(differ &^ (semivowel | click))) {
		d = add(1, d, oneFeature)
	}
	return min(d, 0.6)
}

func qualityDistance(a, b gesture) float64 {
	// The vowel space narrows towards the bottom.
	width := 0.07 - 0.003*float64(a.height+b.height)
	d := math.Hypot(0.07*float64(a.height-b.height), width*float64(a.back-b.back))
	return add(farthestVowels, cost(d > 0, max(d, oneFeature)), cost(a.rounded != b.rounded, 0.12))
}

// placeGaps and mannerGaps are lower triangles, in hundredths.
var placeGaps = [...][]uint8{
	bilabial:       {0},
	labiodental:    {6, 0},
	dental:         {42, 28, 0},
	alveolar:       {45, 42, 10, 0},
	postalveolar:   {50, 48, 18, 14, 0},
	retroflex:      {50, 48, 20, 15, 10, 0},
	alveolopalatal: {50, 48, 20, 15, 8, 12, 0},
	palatal:        {50, 48, 30, 24, 12, 22, 10, 0},
	velar:          {42, 38, 42, 40, 18, 32, 18, 14, 0},
	uvular:         {50, 46, 50, 48, 38, 40, 38, 28, 12, 0},
	pharyngeal:     {55, 52, 55, 52, 48, 48, 48, 42, 28, 16, 0},
	glottal:        {30, 26, 32, 30, 32, 34, 32, 26, 20, 18, 12, 0},
}

var mannerGaps = [...][]uint8{
	stop:        {0},
	affricate:   {10, 0},
	fricative:   {24, 14, 0},
	nasal:       {40, 52, 52, 0},
	trill:       {42, 48, 32, 42, 0},
	tap:         {28, 44, 30, 36, 10, 0},
	approximant: {38, 42, 24, 32, 14, 12, 0},
	glide:       {42, 30, 18, 42, 30, 30, 12, 0},
}

func gap[T manner | place](triangle [][]uint8, a, b T) float64 {
	return float64(triangle[max(a, b)][min(a, b)]) / 100
}

// consonantDistance needs a.manner <= b.manner.
func consonantDistance(a, b gesture) float64 {
	where := gap(placeGaps[:], a.place, b.place)
	if a.labial() && b.labiovelar() || b.labial() && a.labiovelar() {
		where = 0.12
	}
	if a.manner == nasal && b.manner == nasal { // nasals change place easily
		where = min(where, 0.1+where/3)
	}
	d := add(farthestConsonants, where, gap(mannerGaps[:], a.manner, b.manner), cost(a.lateral != b.lateral, 0.12))
	if a.rhotic() && b.rhotic() {
		return min(d, 0.22)
	}
	return d
}

func (g gesture) labiovelar() bool { return g.place == velar && (g.rounded || g.has(labialised)) }
