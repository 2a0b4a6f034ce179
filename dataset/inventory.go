package dataset

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/urwort/urwort/dataset/internal/grid"
	"github.com/urwort/urwort/dataset/internal/ipa"
	"github.com/urwort/urwort/internal/diskfs"
)

var inventoryLabels = strings.Fields("segment segments sound sounds phoneme phonemes ipa inventory")

// ReadInventory reads a proto-language's sounds, with spaces, commas or line breaks
// between them, or in a table's column of segments. Stars, slashes, headings and
// # comments are passed over. Its errors are of type *InputError.
func ReadInventory(path string, seg Segmentation) ([]string, error) {
	return ReadInventoryFS(diskfs.FS{}, filepath.ToSlash(path), seg)
}

// ReadInventoryFS is ReadInventory within a file system.
func ReadInventoryFS(fsys fs.FS, name string, seg Segmentation) ([]string, error) {
	const layout = "it needs the proto-language's sounds, with spaces or line breaks between them"
	g, err := openGrid(fsys, name, layout)
	if err != nil {
		return nil, asInputError(err)
	}
	rows := slices.DeleteFunc(g.Rows, isComment)
	column := -1
	if at := slices.IndexFunc(rows, isInventoryHeader); at >= 0 {
		column, rows = findLabel(rows[at].Cells, inventoryLabels...), rows[at+1:]
	}
	var sounds Form
	var distinct interner
	for _, row := range rows {
		line := strings.Join(row.Cells, " ")
		if column >= 0 {
			line = row.Cell(column)
		}
		for _, token := range soundsInLine(line) {
			if isLongWord(token) {
				return nil, &InputError{File: name, Line: row.Line, Cause: "\"" + excerpt(token) + "\" is a word, not a sound",
					Fix: "put spaces between the sounds, or give a list of words with --prior"}
			}
			segments := []string{ipa.Compose(ipa.Expand(token, false))}
			if seg == SegmentPaper {
				segments, _ = ipa.SplitPaper(token)
			}
			for _, segment := range segments {
				if _, seen := distinct[segment]; seen {
					continue
				}
				if bad := distinct.intern(Form{segment}); bad != nil {
					return nil, &InputError{File: name, Line: row.Line, Cause: bad.Cause, Fix: layout}
				}
				sounds = append(sounds, segment)
			}
		}
	}
	if len(sounds) == 0 {
		return nil, &InputError{File: name, Cause: "the file has no sounds", Fix: layout}
	}
	return sounds, nil
}

// isInventoryHeader recognises the names of several columns, of which one has sounds.
func isInventoryHeader(row grid.Row) bool {
	return row.Filled() > 1 && findLabel(row.Cells, inventoryLabels...) >= 0 && count(row.Cells, ipa.IsWord) > 1
}

// soundsInLine returns a line's tokens, after any heading such as "Stops:".
func soundsInLine(line string) []string {
	line, _, _ = strings.Cut(line, " #")
	if heading, rest, ok := strings.Cut(line, ":"); ok && slices.ContainsFunc(strings.Fields(heading), isLongWord) {
		line = rest
	}
	tokens := splitAt(line, " \n,;/*()[]{}")
	isHeading := len(tokens) > 0 && isLongWord(tokens[0]) && (isCapitalised(tokens[0]) || slices.Contains(inventoryLabels, labelOf(tokens[0])))
	if isHeading && isSegmented(strings.Join(tokens[1:], " ")) {
		tokens = tokens[1:]
	} else if isHeading {
		return nil
	}
	return slices.DeleteFunc(tokens, isMissing)
}

// isLongWord tells a word from a rime such as iaŋ, which some take as one sound.
func isLongWord(token string) bool {
	const shortest = 4
	return ipa.IsWord(token) && count([]rune(token), func(r rune) bool { return unicode.In(r, unicode.Ll, unicode.Lu, unicode.Lo) }) >= shortest
}
