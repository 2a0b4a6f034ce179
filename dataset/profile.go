package dataset

import (
	"fmt"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/urwort/urwort/dataset/internal/grid"
	"github.com/urwort/urwort/dataset/internal/ipa"
	"github.com/urwort/urwort/internal/diskfs"
)

// Profiles are orthography profiles (Moran and Cysouw 2018): tables that give the
// sounds of each grapheme of a spelling.
type Profiles struct {
	general    *profile            // for the languages without their own; may be nil
	byLanguage map[string]*profile // by the name of its file
}

type profile struct {
	file    string
	sounds  map[string]string // segments between spaces, by grapheme
	longest int               // bytes in a grapheme
}

// ReadProfiles reads one profile for all languages, or a folder with one for each,
// named after it. As in Lexibank, orthography.tsv in or beside the folder serves the
// other languages. Its errors are of type *InputError.
func ReadProfiles(path string) (*Profiles, error) {
	return ReadProfilesFS(diskfs.FS{}, filepath.ToSlash(path))
}

// ReadProfilesFS is ReadProfiles within a file system.
func ReadProfilesFS(fsys fs.FS, name string) (*Profiles, error) {
	if !isFolder(fsys, name) {
		general, err := readProfile(fsys, name)
		if err != nil {
			return nil, asInputError(err)
		}
		return &Profiles{general: general}, nil
	}
	folder := path.Clean(name)
	if inner := path.Join(folder, "orthography"); isFolder(fsys, inner) {
		folder = inner // the user named Lexibank's etc folder
	}
	files := map[string]string{}
	entries, _ := fs.ReadDir(fsys, folder)
	for _, entry := range entries {
		ending := path.Ext(entry.Name())
		if slices.Contains([]string{".tsv", ".csv", ".prf", ".xlsx"}, strings.ToLower(ending)) && !strings.ContainsAny(entry.Name()[:1], ".~") {
			files[strings.TrimSuffix(entry.Name(), ending)] = path.Join(folder, entry.Name())
		}
	}
	if _, err := fs.Stat(fsys, folder+".tsv"); err == nil && path.Base(folder) == "orthography" {
		files["orthography"] = folder + ".tsv"
	} else if own, ok := files["orthography"]; ok && path.Base(folder) == "etc" {
		files = map[string]string{"orthography": own} // the other tables there are not profiles
	}
	if len(files) == 0 {
		return nil, &InputError{File: name, Cause: "the folder holds no profiles", Fix: "give each language a file such as North.tsv, as 'urwort profile --by-language' does"}
	}
	profiles := &Profiles{byLanguage: map[string]*profile{}}
	for _, language := range slices.Sorted(maps.Keys(files)) {
		p, err := readProfile(fsys, files[language])
		if err != nil {
			return nil, asInputError(err)
		}
		if language == "orthography" || language == "default" {
			profiles.general = p
		} else {
			profiles.byLanguage[oneLine(language)] = p
		}
	}
	return profiles, nil
}

func isFolder(fsys fs.FS, name string) bool {
	info, err := fs.Stat(fsys, name)
	return err == nil && info.IsDir()
}

func readProfile(fsys fs.FS, name string) (*profile, error) {
	const layout = "it needs a header with the columns Grapheme and IPA; 'urwort profile' drafts one"
	g, err := openGrid(fsys, name, layout)
	if err != nil {
		return nil, err
	}
	at := slices.IndexFunc(g.Rows, func(row grid.Row) bool { return findLabel(row.Cells, "grapheme", "graphemes") >= 0 })
	if at < 0 {
		return nil, g.Errorf(g.Rows[0].Line, layout, "the profile has no Grapheme column")
	}
	header := g.Rows[at].Cells
	from, to := findLabel(header, "grapheme", "graphemes"), findLabel(header, "ipa", "bipa", "clts", "mapping", "segments", "sound", "phoneme")
	if to < 0 {
		to = from // the profile only divides
	}
	p := &profile{file: oneLine(path.Base(name)), sounds: map[string]string{}}
	for _, row := range g.Rows[at+1:] {
		grapheme, sounds := row.Cell(from), oneLine(row.Cell(to))
		if _, repeated := p.sounds[grapheme]; repeated || grapheme == "" || row.Filled() == 1 && len(grapheme) > 1 && grapheme[0] == '#' {
			continue
		}
		if sounds == "NULL" {
			sounds = ""
		}
		if to == from {
			sounds = strings.Trim(sounds, "^$")
		}
		p.sounds[grapheme], p.longest = sounds, max(p.longest, len(grapheme))
	}
	if len(p.sounds) == 0 {
		return nil, g.Errorf(g.Rows[at].Line, "add a row for each grapheme", "the profile has a header but no graphemes")
	}
	return p, nil
}

// match returns the sounds of the longest grapheme that text starts with, and its
// length, which is 0 if there is none.
func (p *profile) match(text string) (sounds string, length int) {
	const longest = 256 // bytes; a whole word may be a grapheme, but not a page
	for length = min(p.longest, len(text), longest); length > 0; length-- {
		if sounds, ok := p.sounds[text[:length]]; ok {
			return sounds, length
		}
	}
	return "", 0
}

// transcribe returns a spelling's segments between spaces, with + between its words.
// ^ and $ in a grapheme stand for the start and end of the whole. What the profile
// lacks is kept as it is, and returned as unknown.
func (p *profile) transcribe(spelling string) (text string, unknown []string) {
	var tokens []string
	segmented := isSegmented(spelling)
	words := strings.Fields("^" + spelling + "$")
	for i, rest := range words {
		if i > 0 && !segmented {
			tokens = append(tokens, "+")
		}
		for atStart := i == 0; rest != ""; atStart = false {
			sounds, length := p.match(rest)
			if length > 0 {
				tokens, rest = append(tokens, strings.Fields(sounds)...), rest[length:]
				continue
			}
			r, size := utf8.DecodeRuneInString(rest)
			sign := rest[:size]
			rest = rest[size:]
			switch {
			case atStart, r == '$' && rest == "" && i == len(words)-1, r == '*':
			case breakSigns.Has(r):
				tokens = append(tokens, "+")
			case strings.ContainsRune(ipa.StressMarks, r):
				tokens = append(tokens, sign)
			case unicode.IsMark(r) && len(tokens) > 0:
				tokens[len(tokens)-1] += sign
				unknown = append(unknown, "◌"+sign)
			default:
				tokens, unknown = append(tokens, sign), append(unknown, sign)
			}
		}
	}
	return strings.Join(tokens, " "), unknown
}

// A spelling is the profiles of a source's languages, and what they lacked.
type spelling struct {
	profiles []*profile // by language
	unknown  []unknownGrapheme
	seen     map[unknownGrapheme]bool // without their lines
}

type unknownGrapheme struct {
	profile  *profile
	grapheme string
	line     int
}

func (s *spelling) of(language int) *profile {
	if language >= len(s.profiles) {
		return nil
	}
	return s.profiles[language]
}

// matchProfiles gives each language its profile.
func (s *source) matchProfiles() {
	all := s.opts.Profiles
	if all == nil {
		return
	}
	s.spelt = spelling{profiles: slices.Repeat([]*profile{all.general}, len(s.list.Languages)), seen: map[unknownGrapheme]bool{}}
	var unmatched, without []string
	for _, name := range slices.Sorted(maps.Keys(all.byLanguage)) {
		language := slices.IndexFunc(s.list.Languages, func(l Language) bool { return profileName(l.ID) == name })
		if language < 0 {
			language = s.list.findLanguage(name)
		}
		if language < 0 {
			unmatched = append(unmatched, all.byLanguage[name].file)
			continue
		}
		s.spelt.profiles[language] = all.byLanguage[name]
	}
	for i, language := range s.list.Languages {
		if language.Reconstructed { // it was written in sounds
			s.spelt.profiles[i] = nil
		} else if language.Use != "" && s.spelt.profiles[i] == nil {
			without = append(without, language.Name)
		}
	}
	if len(unmatched) > 0 {
		s.warn("profiles that are named after no language are not used: %s", listNames(unmatched))
	}
	if len(without) > 0 {
		s.warn("languages without a profile are read as IPA: %s", listNames(without))
	}
}

// transcribe reads a word's spelling by a profile. Brackets and commas set off
// remarks and variants as usual, unless the profile has a use for them.
func (s *source) transcribe(p *profile, w *Word) sounds {
	if isMissing(w.Text) || isGapWord(w.Text) && w.Text != "nan" || isSpreadsheetError(w.Text) {
		return sounds{text: w.Text, spelling: w.Text}
	}
	var cleaner parser
	text, unknown := p.transcribe(w.Text)
	if len(unknown) > 0 {
		text, unknown = p.transcribe(cleaner.dropDoubt(cleaner.bare(w.Text)))
	}
	if !s.opts.Segments.KeepsStress() {
		text = strings.Join(slices.DeleteFunc(strings.Fields(text), func(token string) bool { return strings.Trim(token, ipa.StressMarks) == "" }), " ")
	}
	for _, what := range cleaner.changes {
		s.note(what, w, w.Text, text)
	}
	if len(unknown) > 0 && s.list.Languages[w.Language].Use != "" {
		s.note(unknownGraphemes, w, w.Text, "no "+strings.Join(unknown, " "))
		for _, grapheme := range unknown {
			key := unknownGrapheme{profile: p, grapheme: grapheme}
			if !s.spelt.seen[key] {
				s.spelt.seen[key] = true
				s.spelt.unknown = append(s.spelt.unknown, unknownGrapheme{p, grapheme, w.Line})
			}
		}
	}
	return sounds{text: text, spelling: w.Text, tokens: true}
}

// warnOfProfiles names each grapheme that a profile lacks, with its first line.
func (s *source) warnOfProfiles() {
	var order []*profile
	lacks := map[*profile][]string{}
	for _, u := range s.spelt.unknown {
		if lacks[u.profile] == nil {
			order = append(order, u.profile)
		}
		lacks[u.profile] = append(lacks[u.profile], fmt.Sprintf("%q (line %d)", u.grapheme, u.line))
	}
	for _, p := range order {
		s.warn("unknown graphemes, kept as they are: %s; add them to %s", listNames(lacks[p]), p.file)
	}
}
