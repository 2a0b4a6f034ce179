package theme

// plain gives every glyph of the explorer's own a stand-in of the same width.
// Letters are not here: words stay in IPA.
var plain = func() map[rune]rune {
	glyphs := map[rune]rune{}
	for standIn, fancy := range map[rune]string{
		'-': "─–╌", '=': "━", '|': "│┃┤├", '+': "╭╮╰╯┌┐└┘┬┴┼┏┓┗┛┠✓", ':': "┊┇▃▄", '.': "·░▁▂", '~': "…",
		'>': "▸▶→›", '<': "←‹", '^': "↑▲", 'v': "↓▾", '#': "█▇◆■", '*': "●▅▆", 'o': "○◇", 'x': "✗×",
		'G': "★", 'D': "Δ", '0': "∅", '?': "\ufffd◌≈", '"': "‖", '\'': "‘’",
	} {
		for _, glyph := range fancy {
			glyphs[glyph] = standIn
		}
	}
	return glyphs
}()

// Glyph returns the character to draw for r.
func (t *Theme) Glyph(r rune) rune {
	if !t.ASCII || r < 0x80 {
		return r
	}
	if dots := r - 0x2800; dots > 0 && dots <= 0xff {
		return brailleStandIn(dots)
	}
	if standIn, ok := plain[r]; ok {
		return standIn
	}
	return r
}

func brailleStandIn(dots rune) rune {
	const upperHalf, lowerHalf = 0x1b, 0xe4
	switch {
	case dots&lowerHalf == 0:
		return '\''
	case dots&upperHalf == 0:
		return '.'
	}
	return ':'
}
