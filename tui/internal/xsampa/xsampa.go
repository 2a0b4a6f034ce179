// Package xsampa converts between X-SAMPA, which any keyboard can type, and IPA.
package xsampa

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// pairs alternate X-SAMPA and IPA. Lower-case letters stand for themselves. A
// dotted circle carries each combining mark.
const pairs = `
	A ɑ  B β  C ç  D ð  E ɛ  F ɱ  G ɣ  H ɥ  I ɪ  J ɲ  K ɬ  L ʎ  M ɯ  N ŋ  O ɔ  P ʋ  Q ɒ  R ʁ
	S ʃ  T θ  U ʊ  V ʌ  W ʍ  X χ  Y ʏ  Z ʒ  @ ə  { æ  } ʉ  & ɶ  1 ɨ  2 ø  3 ɜ  4 ɾ  5 ɫ  6 ɐ
	7 ɤ  8 ɵ  9 œ  ? ʔ  : ː  :\ ˑ  " ˈ  % ˌ  _j ʲ  ' ʲ
	h\ ɦ  j\ ʝ  l\ ɺ  p\ ɸ  r\ ɹ  s\ ɕ  v\ ʋ  x\ ɧ  z\ ʑ  B\ ʙ  G\ ɢ  H\ ʜ  I\ ᵻ  J\ ɟ  K\ ɮ
	L\ ʟ  M\ ɰ  N\ ɴ  O\ ʘ  R\ ʀ  U\ ᵿ  X\ ħ  @\ ɘ  3\ ɞ  ?\ ʕ  <\ ʢ  >\ ʡ  !\ ǃ  |\ ǀ  |\|\ ǁ  =\ ǂ
	b_< ɓ  d_< ɗ  g_< ɠ  J\_< ʄ  G\_< ʛ
	_h ʰ  _w ʷ  _G ˠ  _?\ ˤ  _> ʼ  _n ⁿ  _l ˡ  ~ ◌̃  _~ ◌̃  = ◌̩  _= ◌̩  _0 ◌̥  _v ◌̬  _t ◌̤  _k ◌̰
	_^ ◌̯  _d ◌̪  _a ◌̺  _m ◌̻  _} ◌̚  _+ ◌̟  _- ◌̠  _" ◌̈  _r ◌̝  _o ◌̞  _A ◌̘  _q ◌̙  _O ◌̹  _c ◌̜  _X ◌̆  _e ◌̴
	_T ˥  _H ˦  _M ˧  _L ˨  _B ˩  _1 ¹  _2 ²  _3 ³  _4 ⁴  _5 ⁵  _6 ⁶  _ ◌͡
` + "d` ɖ  l` ɭ  n` ɳ  r` ɽ  r\\` ɻ  s` ʂ  t` ʈ  z` ʐ  @` ɚ  ` ˞  g ɡ"

var toIPA, fromIPA = replacer(0, 1), replacer(1, 0)

// replacer converts one side of the pairs to the other, the longest match first.
func replacer(from, to int) *strings.Replacer {
	table := slices.Collect(slices.Chunk(strings.Fields(norm.NFD.String(strings.ReplaceAll(pairs, "◌", ""))), 2))
	slices.SortStableFunc(table, func(a, b []string) int { return cmp.Compare(len(b[from]), len(a[from])) })
	var flat []string
	for _, pair := range table {
		flat = append(flat, pair[from], pair[to])
	}
	return strings.NewReplacer(flat...)
}

// ToIPA converts X-SAMPA, leaving alone whatever is already IPA.
func ToIPA(text string) string { return norm.NFC.String(toIPA.Replace(text)) }

// FromIPA converts IPA, leaving alone whatever X-SAMPA cannot spell.
func FromIPA(text string) string { return norm.NFC.String(fromIPA.Replace(norm.NFD.String(text))) }
