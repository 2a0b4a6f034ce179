package grid

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var (
	utf16LE = utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)
	utf16BE = utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)

	// UTF-32LE's mark starts with UTF-16LE's, so it comes first.
	byteOrderMarks = []struct {
		mark, name string
		encoding   encoding.Encoding
	}{
		{"\xff\xfe\x00\x00", "UTF-32LE", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{"\x00\x00\xfe\xff", "UTF-32BE", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{"\xff\xfe", "UTF-16LE", utf16LE},
		{"\xfe\xff", "UTF-16BE", utf16BE},
	}

	signatures = []struct{ prefix, kind, fix string }{
		{"\xd0\xcf\x11\xe0", "an old or password-protected Office file", "save it as xlsx, without a password"},
		{"\x1f\x8b", "compressed with gzip", "unpack it first"},
		{"%PDF-", "a PDF", "save the table as TSV, CSV or xlsx"},
		{"{\\rtf", "rich text", "save it as plain text"},
		{"SQLite format 3", "an SQLite database", "export the table as TSV"},
		{"version https://git-lfs", "a Git LFS pointer, not the data", "run 'git lfs pull'"},
		{"<!DOCTYPE ", "a web page", "download the raw file instead"},
		{"<!doctype ", "a web page", "download the raw file instead"},
		{"<html", "a web page", "download the raw file instead"},
		{"<?xml", "XML", "save the table as TSV, CSV or xlsx"},
	}
)

// Decode returns the text of a file, with \n for every line end, and sets the
// grid's Encoding.
func (g *Grid) Decode(data []byte, d Dialect) (string, error) {
	for _, s := range signatures {
		if bytes.HasPrefix(bytes.TrimLeft(data, "\r\n"), []byte(s.prefix)) {
			return "", g.Errorf(0, s.fix, "the file is %s", s.kind)
		}
	}
	text, err := g.transcode(data, d)
	if err != nil {
		return "", err
	}
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	if original, ok := undoMojibake(text); ok {
		text, g.Encoding = original, "UTF-8 encoded twice"
		g.Warnings = append(g.Warnings, "the file is UTF-8 that was once opened as Windows-1252 (É› for ɛ); it was repaired on reading")
	}
	return strings.TrimLeft(text, "\ufeff"), nil
}

func (g *Grid) transcode(data []byte, d Dialect) (string, error) {
	for _, m := range byteOrderMarks {
		if rest, ok := bytes.CutPrefix(data, []byte(m.mark)); ok {
			return g.convert(rest, m.name, m.encoding)
		}
	}
	data, marked := bytes.CutPrefix(data, []byte("\ufeff"))
	if d.Encoding != "" {
		named, err := htmlindex.Get(d.Encoding)
		if err != nil {
			named, _ = ianaindex.IANA.Encoding(d.Encoding)
		}
		if named == nil {
			return "", g.Errorf(0, "use a name such as windows-1250, koi8-r, macintosh or shift_jis", "no encoding is called %q", d.Encoding)
		}
		if named != utf16.UTF8 && !marked {
			return g.convert(data, strings.TrimSpace(d.Encoding), named)
		}
	}
	switch zeros, controls := census(data); {
	case zeros[1] > 4*zeros[0]+controls/4+3:
		return g.convert(data, "UTF-16LE", utf16LE)
	case zeros[0] > 4*zeros[1]+controls/4+3:
		return g.convert(data, "UTF-16BE", utf16BE)
	case zeros[0]+zeros[1]+controls > max(3, min(len(data), censusBytes)/20):
		return "", g.Errorf(0, "save the table as TSV, CSV or xlsx", "the file is not text")
	case utf8.Valid(data):
		g.Encoding = "UTF-8"
		return string(data), nil
	}
	return g.guess(data, d)
}

const censusBytes = 4096

// census counts the zero bytes at even and odd places near the start of a file,
// which are a sign of UTF-16, and the other bytes that text does not have.
func census(data []byte) (zeros [2]int, controls int) {
	for i, b := range data[:min(len(data), censusBytes)] {
		if b == 0 {
			zeros[i%2]++
		} else if b < ' ' && !strings.ContainsRune("\t\n\r\x1b", rune(b)) {
			controls++
		}
	}
	return zeros, controls
}

func (g *Grid) convert(data []byte, name string, e encoding.Encoding) (string, error) {
	g.Encoding = name
	decoded, err := e.NewDecoder().Bytes(data)
	if at := bytes.IndexRune(decoded, utf8.RuneError); at >= 0 || err != nil {
		return "", g.Errorf(lineAt(decoded, max(at, 0)), "save the file again as UTF-8", "the text is not valid %s", name)
	}
	return string(decoded), nil
}

// guess reads a file that is not Unicode as Windows-1252, if that gives
// Western words and a warning can be shown. Anything else is ambiguous.
func (g *Grid) guess(data []byte, d Dialect) (string, error) {
	first, valid, invalid := -1, 0, 0
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if r == utf8.RuneError && size == 1 {
			invalid++
			if first < 0 {
				first = i
			}
		} else if size > 1 {
			valid++
		}
		i += size
	}
	line := lineAt(data, first)
	if valid >= invalid {
		return "", g.Errorf(line, "retype the character and save the file as UTF-8",
			"the byte 0x%X is not UTF-8, though the rest of the file is: the encoding is mixed or the file is cut off", data[first])
	}
	text, err := charmap.Windows1252.NewDecoder().String(string(data))
	if err != nil || valid > 0 || !d.Guess || !looksWestern(text) {
		fix := "save the file as UTF-8"
		if d.Guess {
			fix += ", or name its code page, as in --encoding windows-1250"
		}
		return "", g.Errorf(line, fix, "the encoding is not UTF-8 or UTF-16 (byte 0x%X)", data[first])
	}
	g.Encoding, g.Assumed = "Windows-1252 (assumed)", true
	g.Warnings = append(g.Warnings, fmt.Sprintf(
		"the file is not Unicode, so its encoding is assumed to be Windows-1252, which gives %q on line %d; if that is wrong, use --encoding",
		charmap.Windows1252.DecodeByte(data[first]), line))
	return text, nil
}

// looksWestern rejects the runs of accented letters and symbols that other
// scripts turn into under Windows-1252.
func looksWestern(text string) bool {
	run := 0
	for _, r := range text {
		if r < utf8.RuneSelf {
			run = 0
			continue
		}
		run++
		if run > 3 || !unicode.IsLetter(r) && !strings.ContainsRune("\u00a0‘’“”–—…«»°¹²³·´¿¡§©€", r) {
			return false
		}
	}
	return true
}

// undoMojibake recognises UTF-8 that was read as Windows-1252 and saved again.
// Real Western text is all but never valid UTF-8 when encoded back.
func undoMojibake(text string) (original string, ok bool) {
	if !strings.ContainsAny(text, "ÃÄÅÉÊËÌÎ") {
		return "", false
	}
	var encoded []byte
	for _, r := range text {
		b, ok := charmap.Windows1252.EncodeRune(r)
		if !ok && r > 0xff {
			return "", false
		} else if !ok {
			b = byte(r) // Windows passes the five unassigned bytes through
		}
		encoded = append(encoded, b)
	}
	return string(encoded), utf8.Valid(encoded)
}

func lineAt(data []byte, offset int) int {
	before := data[:offset]
	return 1 + max(bytes.Count(before, []byte("\n")), bytes.Count(before, []byte("\r")))
}
