package phone

import "strings"

// The sounds that most languages have, many have, and some have. The tiers follow
// surveys of phoneme inventories only roughly.
var tiers = []struct {
	share   float64
	symbols string
}{
	{0.8, "m n ŋ p t k b s l j w i u a e o"},
	{0.4, "d ɡ ʔ h f r ɲ tʃ ʃ ɛ ɔ"},
	{0.2, "z v x ɾ ts dʒ pʰ tʰ kʰ ə ɨ ɪ ʊ"},
}

// Commonness estimates the share of the world's languages that have a sound. It
// goes by the spelling, so that of j and i̯ the plainer is the more common.
func Commonness(symbol string) float64 {
	symbol = strings.NewReplacer("g", "ɡ", "\u0361", "", "\u035c", "").Replace(symbol)
	for _, tier := range tiers {
		if strings.Contains(" "+tier.symbols+" ", " "+symbol+" ") {
			return tier.share
		}
	}
	return 0.07
}
