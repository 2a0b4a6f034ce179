package cognate

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/internal/testenv"
)

// read reads a table whose cells are separated by bars.
func read(t *testing.T, table string, opts dataset.Options) *dataset.Reading {
	t.Helper()
	opts.Unjudged = true
	files := fstest.MapFS{"words.tsv": {Data: []byte(strings.ReplaceAll(strings.TrimSpace(table), "|", "\t"))}}
	reading, err := dataset.ReadFS(files, "words.tsv", opts)
	if err != nil {
		t.Fatal(err)
	}
	return reading
}

// cells returns the columns that Find adds, each with its cells joined by bars.
func cells(t *testing.T, reading *dataset.Reading, opts Options) map[string]string {
	t.Helper()
	found, err := Find(t.Context(), reading, opts)
	if err != nil {
		t.Fatal(err)
	}
	columns := map[string]string{}
	for _, c := range slices.Concat(found.IDs, found.Confidences) {
		columns[c.Name] = strings.Join(c.Cells, "|")
	}
	return columns
}

func TestColumnsOfIDs(t *testing.T) {
	for _, c := range []struct {
		name, table string
		read        dataset.Options
		opts        Options
		want        map[string]string
	}{
		{name: "no judgements", table: `
DOCULECT|CONCEPT|IPA
A|eye|mata
B|eye|mada
C|eye|kuliŋ
A|louse|kutu
B|louse|kudu
C|louse|-
C||mata`, want: map[string]string{"COGID": "1|1|2|3|3|0|0"}},
		{name: "the user's cells stay as typed", table: `
DOCULECT|CONCEPT|IPA|COGID
A|eye|mata|7?
B|eye|mada|
C|eye|kuliŋ|7
A|louse|kutu|NA
B|louse|kudu|0
C|louse|kutu|-12`, want: map[string]string{"COGID": "7?|7|7|13|13|-12"}},
		{name: "overwriting", opts: Options{Overwrite: true}, table: `
DOCULECT|CONCEPT|IPA|COGID
A|eye|mata|7
B|eye|mada|8
C|eye|kuliŋ|7`, want: map[string]string{"COGID": "1|1|2"}},
		{name: "a column of another name", table: `
DOCULECT|CONCEPT|IPA|Cognacy
A|eye|mata|eye-a
B|eye|mada|
C|eye|kuliŋ|`, want: map[string]string{"Cognacy": "eye-a|eye-a|1", "COGID": "1|1|2"}},
		{name: "a loan joins no set", table: `
DOCULECT|CONCEPT|IPA|LOAN
A|eye|mata|
B|eye|mata|
C|eye|mata|true`, want: map[string]string{"COGID": "1|1|2"}},
		{name: "morphemes", table: `
DOCULECT|CONCEPT|TOKENS
A|tear|w a i + m a t a
B|tear|m a t a + d u ŋ
C|tear|w a i + m a t a
A|louse|k u t u
B|louse|k u t u`, want: map[string]string{"COGID": "1|1|1|2|2", "COGIDS": "1 2|2 3|1 2|4|4"}},
		{name: "morphemes that the user began on", table: `
DOCULECT|CONCEPT|TOKENS|COGIDS
A|tear|w a i + m a t a|5 9
B|tear|m a t a + d u ŋ|
C|tear|w a i + m a t a|
D|tear|w a i + m a t a|1 2 3`, want: map[string]string{"COGID": "1|2|1|3", "COGIDS": "5 9|9 10|5 9|1 2 3"}},
		{name: "whole words that the user began on", table: `
DOCULECT|CONCEPT|TOKENS|COGID
A|tear|w a i + m a t a|5
B|tear|w a i + m a t a|`, want: map[string]string{"COGID": "5|5"}},
		{name: "a language that is not used", read: dataset.Options{Ignore: []string{"C"}}, table: `
DOCULECT|CONCEPT|IPA
A|eye|mata
B|eye|mata
C|eye|mata`, want: map[string]string{"COGID": "1|1|0"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := cells(t, read(t, c.table, c.read), c.opts)
			maps.DeleteFunc(got, func(name, _ string) bool { return strings.HasSuffix(name, confidenceSuffix) })
			if !maps.Equal(got, c.want) {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestOnlyGuessesHaveAConfidence(t *testing.T) {
	got := strings.Split(cells(t, read(t, `
DOCULECT|CONCEPT|IPA|COGID|COGID_CONFIDENCE
A|eye|mata|1|
B|eye|mata|1|0.42
C|eye|mata||`, dataset.Options{}), Options{})["COGID_CONFIDENCE"], "|")
	if got[0] != "" || got[1] != "0.42" || got[2] < "0.80" {
		t.Errorf("got %q", got)
	}
}

func TestIDsThatStartAgainInEachConceptGoOnSo(t *testing.T) {
	table := "DOCULECT|CONCEPT|IPA|COGID\n"
	for _, word := range []string{"eye|mata", "louse|kutu", "five|lima", "stone|batu"} {
		table += "A|" + word + "|1\nB|" + word + "|1\nC|" + strings.Split(word, "|")[0] + "|ʃoŋɡwe|\n"
	}
	if got := cells(t, read(t, table, dataset.Options{}), Options{})["COGID"]; got != "1|1|2|1|1|2|1|1|2|1|1|2" {
		t.Errorf("got %q", got)
	}
}

func TestErrorsSayWhatToDo(t *testing.T) {
	for table, want := range map[string]string{
		"DOCULECT|IPA\nA|mata\nB|mada":                              "--gloss-column",
		"DOCULECT|CONCEPT|IPA\nA|eye|mata\nB|eye|-":                 "a related language",
		"DOCULECT|CONCEPT|IPA\nA|eye|12\nB|eye|31":                  "--form-column",
		"DOCULECT|CONCEPT|IPA\nA|eye|mata\nB|Auge|mada":             "spell each meaning",
		"DOCULECT|CONCEPT|IPA|COGID\nA|eye|mata|1\nB|eye|kuliŋ|1\n": "--overwrite",
	} {
		opts := dataset.Options{}
		if strings.Contains(table, "COGID") {
			opts.Ignore = []string{"COGID"}
		}
		_, err := Find(t.Context(), read(t, table, opts), Options{})
		input, ok := errors.AsType[*dataset.InputError](err)
		if !ok || input.File != "words.tsv" || !strings.Contains(input.Fix, want) {
			t.Errorf("%q gave %v, want a fix with %q", table, err, want)
		}
	}
}

func guess(t *testing.T, opts dataset.Options, edit func(cells []string, row int)) *dataset.Reading {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(testenv.Root(t), "testdata", "meanings.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.TrimSpace(string(data)), "\n")[1:]
	for row := 1; row < len(lines); row++ {
		cells := strings.Split(lines[row], "\t")
		edit(cells, row)
		lines[row] = strings.Join(cells, "\t")
	}
	opts.Rows = "meanings"
	raw := read(t, strings.Join(lines, "\n"), opts)
	reading, err := Guess(t.Context(), raw, opts, Options{})
	if err != nil {
		t.Fatal(err)
	}
	if !Needed(raw) || Needed(reading) || len(raw.Table.Sets) > 0 {
		t.Error("Guess changed the raw reading, or left its own without judgements")
	}
	return reading
}

func TestGoldNeverAffectsTheSets(t *testing.T) {
	const italian = 5
	opts := dataset.Options{Gold: "Italian"}
	plain := guess(t, opts, func([]string, int) {})
	spoiled := guess(t, opts, func(cells []string, row int) { cells[italian] = strings.Repeat("ʃu", 1+row%4) })
	if !reflect.DeepEqual(plain.Table, spoiled.Table) {
		t.Error("other gold forms gave another table")
	}
	if got := plain.Gold.Forms[plain.Table.Sets[0].ID].String(); !strings.HasPrefix(got, "a k") || len(plain.Gold.Forms) < 45 {
		t.Errorf("%d sets have gold forms, and that of water is %q", len(plain.Gold.Forms), got)
	}
}

func TestWarnsOfALanguageThatIsNotRelated(t *testing.T) {
	const romanian = 6
	syllables := strings.Fields("ka mu ti so ne la pi ru")
	reading := guess(t, dataset.Options{}, func(cells []string, row int) { cells[romanian] = syllables[row%8] + syllables[row/8] })
	warnings := strings.Join(reading.Report.Warnings, "\n")
	if !strings.Contains(warnings, "with the rest: Romanian\n") || !strings.Contains(warnings, "the program's guesses") {
		t.Errorf("the warnings are %q", warnings)
	}
}
