package phone

import (
	"fmt"
	"math/bits"
	"slices"
)

// Features names what a sound has in common with others, such as its place or
// its height, in sorted order. Sounds that share a name share that feature; the
// names mean nothing else, and may change between versions.
func (s Sound) Features() []string {
	names := []string{fmt.Sprint("kind ", s.Kind), fmt.Sprint("group ", s.Group())}
	if s.Kind == Tone && !s.named && s.pitch != "" {
		names = append(names, "starts at "+s.pitch[:1], "ends at "+s.pitch[len(s.pitch)-1:])
	}
	if s.size > 1 {
		names = append(names, "complex")
	}
	for _, g := range s.parts() {
		names = append(names, g.features()...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (g gesture) features() []string {
	names := []string{fmt.Sprint("manner ", g.manner)}
	if g.manner != vowel {
		names = append(names, fmt.Sprint("place ", g.place))
	}
	if g.vocoid() {
		names = append(names, fmt.Sprint("height ", g.height), fmt.Sprint("backness ", g.back))
	}
	for name, has := range map[string]bool{
		"voiced obstruent":    g.obstruent() && g.voiced,
		"voiceless obstruent": g.obstruent() && !g.voiced,
		"lateral":             g.lateral,
		"labial":              g.manner != vowel && g.labial(),
		"coronal":             g.manner != vowel && g.coronal(),
		"rounded":             g.vocoid() && g.rounded,
		"high":                g.vocoid() && g.height <= 1,
		"low":                 g.vocoid() && g.height >= 5,
	} {
		if has {
			names = append(names, name)
		}
	}
	for marks := uint32(g.marks); marks != 0; marks &= marks - 1 {
		names = append(names, fmt.Sprint("mark ", bits.TrailingZeros32(marks)))
	}
	return names
}
