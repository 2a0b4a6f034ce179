package export_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"errors"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/demo"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/export"
)

func forms(texts ...string) (all []dataset.Form) {
	for _, text := range texts {
		var form dataset.Form
		if text != "" {
			form = strings.Split(text, " ")
		}
		all = append(all, form)
	}
	return all
}

func train(input recon.Input, gold dataset.Gold) (export.Result, error) {
	settings := recon.DefaultSettings()
	settings.Preset, settings.Model, settings.Iterations = recon.PresetPaper, recon.ModelClassical, 1
	problem, err := recon.NewProblem(input, settings)
	if err != nil {
		return export.Result{}, err
	}
	snapshot, err := recon.Train(context.Background(), problem, recon.Options{})
	return export.Result{Snapshot: snapshot, Gold: gold}, err
}

// awkward is a run whose every text means something else to some program.
var awkward = sync.OnceValues(func() (export.Result, error) {
	return train(recon.Input{
		Table: &dataset.Table{Name: "</title><script>alert(1)</script>", Languages: []string{"Old Éast", "proto", "<b>West</b>"}, Sets: []dataset.Set{
			{ID: "=1+1", Gloss: "-able", Forms: forms("", "a b i l", "a b l e")},
			{ID: `say "a, b"`, Gloss: `"hand", arm`, Forms: forms("m a n o", "m a n", "m ɐ̃ w")},
			{ID: "007", Forms: forms("e s k o l a", "s k o l a", "")},
			{ID: "#4", Gloss: `</script><script>alert("2")</script>`, Forms: forms("tʰ a ⁵⁵", "t a ³¹", "d a ⁵⁵")},
			{ID: "pinned", Gloss: "-able", Forms: forms("=x a", "k a", "k a")},
		}},
		Prior: forms("m a n u", "s k o l a"), PriorName: "<i>words</i>",
		Pins: map[string]dataset.Form{"pinned": {"=x", "u"}},
	}, dataset.Gold{Language: "<Gold>", Forms: map[string]dataset.Form{"007": {"s", "<u>"}, "pinned": {"k", "a"}}})
})

// romance is a run on the first of the demo's sets.
var romance = sync.OnceValues(func() (export.Result, error) {
	reading, prior, err := demo.Load()
	if err != nil {
		return export.Result{}, err
	}
	reading.Table.Sets = reading.Table.Sets[:60]
	return train(recon.Input{Table: reading.Table, Prior: prior}, reading.Gold)
})

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func written(tb testing.TB, format export.Format, result export.Result) []byte {
	tb.Helper()
	var b bytes.Buffer
	if err := export.Write(&b, format, result); err != nil {
		tb.Fatalf("%s: %v", format, err)
	}
	return b.Bytes()
}

// records reads delimited text strictly, into one map a row.
func records(data []byte, separator rune) (rows []map[string]string) {
	reader := csv.NewReader(bytes.NewReader(data))
	reader.Comma = separator
	lines := must(reader.ReadAll())
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, name := range lines[0] {
			row[name] = line[i]
		}
		rows = append(rows, row)
	}
	return rows
}

func TestTSVHoldsTheResult(t *testing.T) {
	result := must(awkward())
	rows := records(written(t, export.TSV, result), '\t')
	for set, form := range result.Snapshot.Result().Forms() {
		if id := result.Snapshot.Problem.Table.Sets[set].ID; rows[set]["id"] != id || !slices.Equal(strings.Fields(rows[set]["reconstruction"]), form) {
			t.Errorf("set %s is %v, written as %q", id, form, rows[set])
		}
	}
	want := map[string]string{
		"id": "pinned", "gloss": "'-able", "reconstruction": " =x u", "confidence": "1.000", "segment_confidence": "1.00 1.00",
		"alternatives": "", "pinned": "yes", "gold": "k a", "distance": "", "Old Éast": " =x a", "proto": "k a", "<b>West</b>": "k a", "ancestor": "root",
	}
	if !reflect.DeepEqual(rows[4], want) {
		t.Errorf("got %q, want %q", rows[4], want)
	}
}

func TestALanguageCannotHideAColumn(t *testing.T) {
	result := must(train(recon.Input{Table: &dataset.Table{
		Languages: []string{"id", "Reconstruction"}, Sets: []dataset.Set{{ID: "one", Forms: forms("a", "e")}},
	}}, dataset.Gold{}))
	if row := records(written(t, export.TSV, result), '\t')[0]; row["id"] != "one" || row["id_2"] != "a" || row["Reconstruction_2"] != "e" {
		t.Errorf("got %q", row)
	}
}

func TestCSVHasNoFormulas(t *testing.T) {
	data, marked := bytes.CutPrefix(written(t, export.CSV, must(awkward())), []byte("\uFEFF"))
	rows := records(data, ',')
	if !marked || rows[0]["id"] != "'=1+1" || rows[0]["gloss"] != "'-able" || rows[4]["reconstruction"] != "'=x u" {
		t.Errorf("byte order mark %v, rows %q", marked, rows)
	}
}

func TestXLSXKeepsTextAndNumbersApart(t *testing.T) {
	book := must(excelize.OpenReader(bytes.NewReader(written(t, export.XLSX, must(awkward())))))
	sheet := book.GetSheetName(0)
	for cell, want := range map[string]string{"A2": "=1+1", "B2": "-able", "A4": "007", "C6": "=x u", "D1": "confidence"} {
		if got := must(book.GetCellValue(sheet, cell)); got != want || must(book.GetCellFormula(sheet, cell)) != "" ||
			must(book.GetCellType(sheet, cell)) != excelize.CellTypeInlineString {
			t.Errorf("%s is %q, want the text %q", cell, got, want)
		}
	}
	if must(book.GetCellType(sheet, "D6")) == excelize.CellTypeInlineString || must(book.GetCellValue(sheet, "D6")) != "1" {
		t.Error("the confidence is not a number")
	}
}

func TestJSONAlignsEveryReflex(t *testing.T) {
	result := must(romance())
	var document struct {
		Finished bool
		Score    struct{ Sets int }
		Sets     []struct {
			Reconstruction dataset.Form
			Alternatives   []struct{ Form dataset.Form }
			Alignment      struct {
				Proto    []string
				Reflexes []struct{ Aligned []string }
			}
		}
	}
	if err := json.Unmarshal(written(t, export.JSON, result), &document); err != nil {
		t.Fatal(err)
	}
	if !document.Finished || document.Score.Sets != 60 || len(document.Sets) != 60 {
		t.Fatalf("finished %v, %d sets, %d scored", document.Finished, len(document.Sets), document.Score.Sets)
	}
	for i, set := range document.Sets {
		check := func(aligned []string, want dataset.Form) {
			if len(aligned) != len(set.Alignment.Proto) || !slices.Equal(strings.Fields(strings.Join(aligned, " ")), want) {
				t.Errorf("%q does not align %v with %q", aligned, want, set.Alignment.Proto)
			}
		}
		check(set.Alignment.Proto, result.Snapshot.Result().Reconstruction(i).Form)
		for language, reflex := range result.Snapshot.Problem.Table.Sets[i].Forms {
			check(set.Alignment.Reflexes[language].Aligned, reflex)
		}
		for _, alternative := range set.Alternatives {
			if slices.Equal(alternative.Form, set.Reconstruction) {
				t.Errorf("%v is its own alternative", alternative.Form)
			}
		}
	}
}

func TestEveryIterationGivesTheSameBytesTwice(t *testing.T) {
	result := must(awkward())
	again := must(train(result.Snapshot.Problem.Input, result.Gold))
	for n := range result.Snapshot.Iterations {
		result.Iteration, again.Iteration = result.Snapshot.Iterations[n], again.Snapshot.Iterations[n]
		for _, format := range export.Formats() {
			if !bytes.Equal(written(t, format, result), written(t, format, again)) {
				t.Errorf("%s differs at iteration %d", format, n)
			}
		}
	}
}

type fullDisk struct{}

var errFull = errors.New("no space left")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestWriteReportsFailure(t *testing.T) {
	for _, format := range export.Formats() {
		if err := export.Write(fullDisk{}, format, must(romance())); !errors.Is(err, errFull) {
			t.Errorf("%s on a full disk: %v", format, err)
		}
	}
	if err := export.Write(new(bytes.Buffer), "pdf", must(romance())); !isInputError(err) {
		t.Errorf("an unknown format: %v", err)
	}
	if export.Write(new(bytes.Buffer), export.TSV, export.Result{}) == nil {
		t.Error("an empty result was written")
	}
}

func isInputError(err error) bool {
	_, ok := errors.AsType[*dataset.InputError](err)
	return ok
}

func BenchmarkWrite(b *testing.B) {
	reading, prior, err := demo.Load()
	if err != nil {
		b.Fatal(err)
	}
	result := must(train(recon.Input{Table: reading.Table, Prior: prior}, reading.Gold))
	for _, format := range export.Formats() {
		b.Run(string(format), func(b *testing.B) {
			for b.Loop() {
				written(b, format, result)
			}
		})
	}
}
