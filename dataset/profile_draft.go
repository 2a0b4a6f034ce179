package dataset

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/urwort/urwort/dataset/internal/ipa"
	"github.com/urwort/urwort/internal/diskfs"
)

// A ProfileDraft is an orthography profile for its user to correct.
type ProfileDraft struct {
	File string // the name under which ReadProfiles finds it in a folder
	TSV  []byte
}

// DraftProfiles lists the graphemes of a file's spellings, commonest first, each
// with the sound that Read takes it for. It makes one profile for all the chosen
// languages, or one for each. Its errors are of type *InputError.
func DraftProfiles(path string, opts Options, byLanguage bool) ([]ProfileDraft, error) {
	opts.Profiles, opts.OneLanguage = nil, true
	if err := opts.validate(); err != nil {
		return nil, err
	}
	src, err := open(diskfs.FS{}, filepath.ToSlash(path), opts)
	if err != nil {
		return nil, asInputError(err)
	}
	for i := range src.sounds {
		src.sounds[i] = sounds{text: src.sounds[i].spelling}
	}
	styles := src.detectStyles()
	drafts := map[string]map[string]*graphemeRow{}
	for i, w := range src.list.Words {
		language := src.list.Languages[w.Language]
		if language.Use == "" {
			continue
		}
		file := "orthography.tsv"
		if byLanguage {
			file = profileName(language.ID) + ".tsv"
		}
		if drafts[file] == nil {
			drafts[file] = map[string]*graphemeRow{}
		}
		styles[w.Language].countGraphemes(drafts[file], src.sounds[i].text, language.Name)
	}
	var all []ProfileDraft
	for _, file := range slices.Sorted(maps.Keys(drafts)) {
		if len(drafts[file]) > 0 {
			all = append(all, ProfileDraft{File: file, TSV: writeProfile(drafts[file])})
		}
	}
	if len(all) == 0 {
		return nil, src.errorf(0, "fill in the forms, or name their column with --form-column", "no word has a form")
	}
	return all, nil
}

// profileName makes a language's id fit to name a file.
func profileName(id string) string {
	name := strings.Map(func(r rune) rune {
		if strings.ContainsRune(`/\:*?"<>|`, r) {
			return '_'
		}
		return r
	}, id)
	if strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~") {
		return "_" + name
	}
	return name
}

// A graphemeRow is a row of a drafted profile.
type graphemeRow struct {
	grapheme, sounds    string
	count               int
	examples, languages []string
}

func (s *style) countGraphemes(rows map[string]*graphemeRow, text, language string) {
	const examples = 3
	if read, bad := s.parse(text, false); bad != nil || len(read.form) == 0 {
		return
	}
	var p parser
	text = p.dropDoubt(p.bare(text))
	graphemes := strings.Fields(text)
	if !s.keepsSpaces(text, false) {
		graphemes = ipa.Graphemes(text, s.tied)
	}
	for _, grapheme := range graphemes {
		if strings.TrimSpace(grapheme) == "" {
			continue
		}
		row := rows[grapheme]
		if row == nil {
			row = &graphemeRow{grapheme: grapheme, sounds: s.soundsOfGrapheme(grapheme)}
			rows[grapheme] = row
		}
		row.count++
		if len(row.examples) < examples && !slices.Contains(row.examples, text) {
			row.examples = append(row.examples, text)
		}
		if !slices.Contains(row.languages, language) {
			row.languages = append(row.languages, language)
		}
	}
}

func (s *style) soundsOfGrapheme(grapheme string) string {
	read, _ := s.parse(grapheme, false)
	switch {
	case len(read.form) > 0:
		return read.form.String()
	case breakSigns.In(grapheme):
		return "+"
	case strings.ContainsAny(grapheme, ipa.StressMarks):
		return grapheme // --keep-stress decides
	}
	return "NULL"
}

func writeProfile(rows map[string]*graphemeRow) []byte {
	records := [][]string{{"Grapheme", "IPA", "Frequency", "Codepoints", "Examples", "Languages"}}
	commonestFirst := func(a, b *graphemeRow) int { return cmp.Or(b.count-a.count, cmp.Compare(a.grapheme, b.grapheme)) }
	for _, row := range slices.SortedFunc(maps.Values(rows), commonestFirst) {
		var codes []string
		for _, r := range row.grapheme {
			codes = append(codes, fmt.Sprintf("%U", r))
		}
		records = append(records, []string{
			asText(row.grapheme), asText(row.sounds), strconv.Itoa(row.count), strings.Join(codes, " "),
			asText(strings.Join(row.examples, ", ")), asText(listNames(row.languages)),
		})
	}
	var b bytes.Buffer
	out := csv.NewWriter(&b)
	out.Comma = '\t'
	_ = out.WriteAll(records) // a buffer takes everything
	return b.Bytes()
}

// asText keeps a spreadsheet from taking a cell for a formula. A lone sign is none.
func asText(cell string) string {
	if len(cell) > 1 && strings.ContainsAny(cell[:1], "=+-@") {
		return "'" + cell
	}
	return cell
}
