package phone

import (
	"math"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

var toneLetters = strings.NewReplacer(
	"˥", "5", "˦", "4", "˧", "3", "˨", "2", "˩", "1",
	"꜒", "5", "꜓", "4", "꜔", "3", "꜕", "2", "꜖", "1",
)

// Reconstructed tone categories are often raised capitals, such as ᴬ, ᴴ or ᴮ¹.
var letteredTone = regexp.MustCompile(`^[A-Z][0-9]?$`)

// describeTone reads Chao letters or digits. What follows them, such as the
// sandhi form in ²¹⁴⁻³⁵, only tells the tone apart from others.
func describeTone(symbol string) (Sound, bool) {
	plain := norm.NFKD.String(symbol)
	digits := toneLetters.Replace(plain)
	rest := strings.TrimLeft(digits, "0123456789")
	pitch := strings.TrimSuffix(digits, rest)
	if first, _ := utf8.DecodeRuneInString(symbol); pitch == "" && unicode.Is(unicode.Lm, first) && letteredTone.MatchString(plain) {
		return Sound{Kind: Tone, pitch: plain, named: true}, true
	}
	if pitch == "" {
		return Sound{}, false
	}
	// A lone digit numbers a tone category more often than it gives a pitch.
	named := len(pitch) == 1 && digits == plain || strings.ContainsAny(pitch, "06789")
	return Sound{Kind: Tone, pitch: pitch, named: named, residue: rest}, true
}

// pitchAt returns the height at a point from 0 (the start) to 1 (the end).
func (s Sound) pitchAt(t float64) float64 {
	at := t * float64(len(s.pitch)-1)
	return float64(s.pitch[int(math.Floor(at))]-'0'+s.pitch[int(math.Ceil(at))]-'0') / 2
}

func toneDistance(a, b Sound) float64 {
	if a.named || b.named {
		return 0.3
	}
	var gap float64 // at most 12
	for _, t := range []float64{0, 0.5, 1} {
		gap += math.Abs(a.pitchAt(t) - b.pitchAt(t))
	}
	return min(0.1+gap/30, 0.4)
}
