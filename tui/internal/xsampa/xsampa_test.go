package xsampa

import (
	"strings"
	"testing"
)

func TestBothWays(t *testing.T) {
	for typed, ipa := range map[string]string{
		"absEns": "absɛns", `t_s\_hy:`: "t͡ɕʰyː", "A~": "ɑ̃", "e~": "ẽ", "r\\`s`": "ɻʂ", `?\?`: "ʕʔ", "b_<N=": "ɓŋ̩", "C": "ç", "ma_3_5": "ma³⁵",
	} {
		if got := ToIPA(typed); got != ipa {
			t.Errorf("%s gives %s, want %s", typed, got, ipa)
		}
		if got := FromIPA(ipa); ToIPA(got) != ipa || strings.ContainsFunc(got, func(r rune) bool { return r > '~' }) {
			t.Errorf("%s is spelled %s", ipa, got)
		}
		if got := ToIPA(ipa); got != ipa {
			t.Errorf("%s, already IPA, became %s", ipa, got)
		}
	}
}
