// Transcribe writes the demo's embedded files from its spellings. It runs in the
// demo's folder, by go generate, and needs espeak-ng.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/espeak"
)

var voices = map[string]string{"Latin": "la", "French": "fr", "Italian": "it", "Spanish": "es", "Portuguese": "pt"}

func main() {
	files, err := generate(context.Background(), ".")
	if err != nil {
		log.Fatal(err)
	}
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			log.Fatal(err)
		}
	}
}

// generate returns the text of each embedded file, by name.
func generate(ctx context.Context, dir string) (map[string]string, error) {
	sets, err := readLines(filepath.Join(dir, "spellings", "sets.tsv"))
	if err != nil {
		return nil, err
	}
	table, err := transcribeTable(ctx, sets)
	if err != nil {
		return nil, err
	}
	words, err := readLines(filepath.Join(dir, "spellings", "prior.txt"))
	if err != nil {
		return nil, err
	}
	prior, err := transcribe(ctx, "Latin", words)
	if err != nil {
		return nil, err
	}
	return map[string]string{"demo.tsv": table, "prior.txt": strings.Join(prior, "\n") + "\n"}, nil
}

func readLines(path string) ([]string, error) {
	data, err := os.ReadFile(path)
	return strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' || r == '\r' }), err
}

// transcribeTable numbers the rows and transcribes every column but the first,
// which holds the glosses.
func transcribeTable(ctx context.Context, lines []string) (string, error) {
	header := strings.Split(lines[0], "\t")
	columns := make([][]string, len(header))
	for _, line := range lines[1:] {
		cells := strings.Split(line, "\t")
		if len(cells) != len(header) {
			return "", fmt.Errorf("%q has %d cells for %d columns", line, len(cells), len(header))
		}
		for c, cell := range cells {
			columns[c] = append(columns[c], cell)
		}
	}
	for c := 1; c < len(columns); c++ {
		var err error
		columns[c], err = transcribe(ctx, header[c], columns[c])
		if err != nil {
			return "", err
		}
	}
	var b strings.Builder
	b.WriteString("id\t" + lines[0] + "\n")
	for row := range columns[0] {
		fmt.Fprintf(&b, "s%d", row+1)
		for _, column := range columns {
			b.WriteString("\t" + column[row])
		}
		b.WriteString("\n")
	}
	return b.String(), nil
}

// transcribe returns each word's segments, spaced and prepared as in the paper.
// A word that espeak-ng mispronounces is written with its IPA: "fils /fis/".
func transcribe(ctx context.Context, language string, words []string) ([]string, error) {
	spoken, err := espeak.Transcribe(ctx, voices[language], words)
	if err != nil {
		return nil, err
	}
	for i, word := range words {
		if _, given, ok := strings.Cut(word, " /"); ok {
			spoken[i] = strings.TrimSuffix(given, "/")
		}
		form, err := dataset.ParseForm(spoken[i], dataset.SegmentPaper)
		if err != nil {
			return nil, fmt.Errorf("%s %q: %w", language, word, err)
		}
		spoken[i] = form.String()
	}
	return spoken, nil
}
