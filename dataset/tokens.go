package dataset

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/urwort/urwort/dataset/internal/ipa"
)

var (
	tokenBreaks  = ipa.SignsOf("+_#◦-–=")
	silentSigns  = ipa.SignsOf("+_#◦-–=.*∅Ø\u200c\u200d") // a token of these alone is no sound
	bracketSigns = ipa.SignsOf("()[]⟨⟩")
)

// readTokens reads a form that is segmented already.
func (p *parser) readTokens(text string) {
	bare := strings.Trim(text, "*-– ")
	if bare != text {
		p.note(marksRemoved)
	}
	p.form = make(Form, 0, strings.Count(bare, " ")+1)
	for token := range strings.FieldsSeq(bare) {
		sound := p.soundOf(token)
		if p.isStandIn(sound) {
			sound = p.standIns(sound)
		}
		if strings.TrimLeftFunc(sound, silentSigns.Has) == "" {
			if tokenBreaks.In(sound) {
				p.addBreak()
			}
			p.note(marksRemoved)
			continue
		}
		// A boundary may be typed against its neighbour, as in "m a- n o".
		inner := strings.Trim(sound, "+-")
		if inner != sound {
			p.note(marksRemoved)
		}
		if !strings.HasPrefix(sound, inner) {
			p.addBreak()
		}
		p.addToken(inner)
		if !strings.HasSuffix(sound, inner) {
			p.addBreak()
		}
	}
}

// isStandIn reports whether a token may be a glottal stop or a click, rather than
// a marked vowel such as 'a, the ʼ of an ejective, or the = before a clitic.
func (p *parser) isStandIn(token string) bool {
	hasSigns := ipa.Apostrophes.In(token) || ipa.Okinas.In(token) || ipa.ClickSigns.In(token)
	if !hasSigns || ipa.IsSyllabic(token) {
		return false
	}
	if token == "ʼ" || token == "=" {
		return len(p.form) == 0 || token == "ʼ" && ipa.IsSyllabic(p.form[len(p.form)-1])
	}
	return ipa.ClickSigns.In(token) || utf8.RuneCountInString(token) == 1
}

func (p *parser) addToken(token string) {
	if p.mode == SegmentIPA || p.mode == SegmentPaper {
		p.divide(token)
		return
	}
	p.add(ipa.Compose(p.respell(token, ipa.Expand(token, p.tied), respelled)))
}

// soundOf reduces a token to the sound that it stands for, which may be none.
func (p *parser) soundOf(token string) string {
	if len(token) > 2 && token[0] == '<' && token[len(token)-1] == '>' {
		p.note(unreadGraphemes)
		return ""
	}
	if bracketSigns.In(token) {
		token = strings.TrimLeft(strings.Join(strings.FieldsFunc(token, bracketSigns.Has), ""), "*")
		p.note(marksRemoved)
	}
	if !strings.Contains(token, "/") {
		return token
	}
	p.note(graphemes)
	sound := resolveSlashes(token)
	if first, size := utf8.DecodeRuneInString(token); p.stress && strings.ContainsRune(ipa.StressMarks, first) {
		p.stressMark = token[:size]
	}
	return sound
}

// resolveSlashes reads grapheme/sound as the sound. In sounds that are grouped by
// dots each has its own slash, as in a.h₂/x, unless what follows the slash spells
// the whole group, as in t.s/ts.
func resolveSlashes(token string) string {
	afterSlash := func(text string) string { return text[strings.LastIndexByte(text, '/')+1:] }
	members := strings.Split(token, ".")
	if len(members) == 1 {
		return afterSlash(token)
	}
	// The compatibility form makes ⁿ an n.
	first, _ := utf8.DecodeRuneInString(norm.NFKD.String(token))
	if strings.Count(token, "/") == 1 && strings.ContainsRune(norm.NFKD.String(afterSlash(token)), first) {
		return afterSlash(token)
	}
	for i, member := range members {
		members[i] = afterSlash(member)
	}
	sounds := slices.DeleteFunc(members, func(member string) bool { return strings.TrimLeftFunc(member, silentSigns.Has) == "" })
	return strings.Join(sounds, ".")
}
