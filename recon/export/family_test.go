package export_test

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/json"
	"html"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/tree"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/export"
)

// islands is a family in which the subgroup "<Outer> Isles" has turned k into ʔ.
// Only that subgroup has the last set, and only others the one before. The rest
// are pinned, so that the direction of the change is known.
func islands() recon.Input {
	table := &dataset.Table{Name: "islands", Languages: []string{"Hill", "Bay", "Cape", "Reef"}}
	pins := map[string]dataset.Form{}
	for _, proto := range []string{"k u l a", "m a k i", "k a n o", "t a k u", "k i m o", "l a k e", "p i k a", "k o t e", "n u m a"} {
		id, outer := strings.ReplaceAll(proto, " ", ""), strings.ReplaceAll(proto, "k", "ʔ")
		pins[id] = strings.Fields(proto)
		table.Sets = append(table.Sets, dataset.Set{ID: id, Forms: forms(proto, proto, outer, outer)})
	}
	table.Sets = append(table.Sets,
		dataset.Set{ID: "inner", Forms: forms("s o l i", "s o l i", "", "")}, dataset.Set{ID: "outer", Forms: forms("", "", "p e n u", "p e n u")})
	return recon.Input{Table: table, Pins: pins, Tree: must(tree.Parse("(Hill,Bay,(Cape,Reef)'<Outer> Isles')Islands;"))}
}

func trainWith(input recon.Input, corrections ...recon.Correction) (export.Result, error) {
	settings := recon.DefaultSettings()
	settings.Model, settings.Iterations = recon.ModelClassical, 3
	problem, err := recon.NewProblem(input, settings)
	if err != nil {
		return export.Result{}, err
	}
	snapshot, err := recon.Train(context.Background(), problem, recon.Options{Corrections: corrections})
	return export.Result{Snapshot: snapshot}, err
}

var withTree = sync.OnceValues(func() (export.Result, error) { return trainWith(islands()) })

func TestEachSetNamesItsAncestor(t *testing.T) {
	data := written(t, export.TSV, must(withTree()))
	rows := records(data, '\t')
	if !bytes.Contains(data, []byte("\tReef\tancestor\n")) || rows[0]["ancestor"] != "Islands" || rows[10]["ancestor"] != "<Outer> Isles" {
		t.Errorf("got\n%s", data)
	}
}

func TestNodeHasTheSetsThatReachIt(t *testing.T) {
	result := must(withTree())
	result.Node = "outer isles"
	rows := records(written(t, export.TSV, result), '\t')
	if len(rows) != 10 || rows[0]["reconstruction"] != "ʔ u l a" || rows[0]["ancestor"] != "<Outer> Isles" || rows[9]["id"] != "outer" {
		t.Errorf("got %q", rows)
	}
	for _, format := range export.Formats() {
		written(t, format, result)
	}
	result.Node = "Hill"
	if err := export.Write(new(bytes.Buffer), export.TSV, result); !isInputError(err) {
		t.Errorf("a language as the node: %v", err)
	}
}

func TestCLDFTreeIsLabelledWithLanguageIDs(t *testing.T) {
	dir := saved(t, "cldf", export.CLDF, must(withTree()))
	root := must(tree.Choose(os.DirFS(dir), "", must(dataset.Read(dir, dataset.Options{})))).Root
	languages := rowsByID(filepath.Join(dir, "languages.csv"))
	outer := root.Children[2]
	if !slices.Equal(outer.Leaves(), []string{"Cape", "Reef"}) || languages["_Outer_Isles"]["Name"] != "<Outer> Isles" {
		t.Errorf("got the tree %s over %v", root.Newick(), languages)
	}
	inner := 0
	for _, form := range rowsByID(filepath.Join(dir, "forms.csv")) {
		if form["Language_ID"] == "_Outer_Isles" {
			inner++
		}
	}
	if inner != 10 {
		t.Errorf("the subgroup has %d forms, want 10", inner)
	}
}

func TestInnerFormsAndInnovationsAreExported(t *testing.T) {
	result := must(withTree())
	var document struct {
		Tree string
		Sets []struct {
			Inner []struct {
				Ancestor string
				Form     dataset.Form
			} `json:"inner_forms"`
		}
	}
	if err := json.Unmarshal(written(t, export.JSON, result), &document); err != nil {
		t.Fatal(err)
	}
	if inner := document.Sets[0].Inner; !strings.Contains(document.Tree, "(Cape,Reef)") || len(inner) != 1 || inner[0].Form.String() != "ʔ u l a" {
		t.Errorf("got the tree %s and the inner forms %v", document.Tree, inner)
	}
	book := must(excelize.OpenReader(bytes.NewReader(written(t, export.XLSX, result))))
	if rows := must(book.GetRows("Innovations")); !slices.Equal(rows[1][:2], []string{"<Outer> Isles", "k > ʔ"}) {
		t.Errorf("got the innovations %q", rows)
	}
	if rows := must(book.GetRows("Correspondences")); !slices.ContainsFunc(rows, func(row []string) bool { return row[0] == "k" && row[7] == "ʔ 8" }) {
		t.Errorf("got the correspondences %q", rows)
	}
	page := string(written(t, export.HTML, result))
	if strings.Contains(page, "<Outer>") || !strings.Contains(html.UnescapeString(page), "<Outer> Isles <small>2 languages</small> <span>k > ʔ") {
		t.Error("the report does not draw the subgroup with its innovation, as text")
	}
}

// readable returns all the text of an export.
func readable(t *testing.T, format export.Format, result export.Result) string {
	data := written(t, format, result)
	if format != export.XLSX && format != export.CLDF {
		return html.UnescapeString(string(data))
	}
	var text strings.Builder
	archive := must(zip.NewReader(bytes.NewReader(data), int64(len(data))))
	for _, f := range archive.File {
		text.Write(must(fs.ReadFile(archive, f.Name)))
	}
	return html.UnescapeString(text.String())
}

func TestGuessesAreCalledGuesses(t *testing.T) {
	input := islands()
	input.SetsGuessed, input.TreeInferred = true, true
	guessed := must(trainWith(input))
	for _, format := range export.Formats() {
		if !strings.Contains(readable(t, format, guessed), "urwort's") || strings.Contains(readable(t, format, must(withTree())), "urwort's") {
			t.Errorf("%s does not tell guesses from judgements", format)
		}
	}
}

func TestCorrectionsAreShownAndReadBack(t *testing.T) {
	result := must(trainWith(islands(),
		recon.Correction{Kind: recon.MarkLoan, ID: "maki", Language: "Bay"},
		recon.Correction{Kind: recon.TakeOut, ID: "kano", Language: "Reef"},
		recon.Correction{Kind: recon.Move, ID: "numa", Language: "Cape", To: "inner"}))
	for _, format := range export.Formats() {
		if text := readable(t, format, result); !strings.Contains(text, "Cape moved from numa to inner") && !strings.Contains(text, `"kind":"move"`) {
			t.Errorf("%s does not show the move", format)
		}
	}
	for name, format := range map[string]export.Format{"out.tsv": export.LingPy, "cldf": export.CLDF} {
		reading := must(dataset.Read(saved(t, name, format, result), dataset.Options{WholeWords: true}))
		for _, want := range result.Snapshot.Result().Problem().Table.Sets {
			got := reading.Table.Sets[slices.IndexFunc(reading.Table.Sets, func(set dataset.Set) bool { return set.ID == want.ID })]
			if !slices.EqualFunc(got.Forms, want.Forms, slices.Equal) {
				t.Errorf("%s: set %s reads back as %v, want %v", name, want.ID, got.Forms, want.Forms)
			}
		}
	}
}

func TestOnlyInheritedWordsHaveAffixes(t *testing.T) {
	input := islands()
	input.Table.Sets[0].Forms[1] = strings.Fields("k u l a n i p o")
	// The form is long, so that no stretch of the other word can pass for it by chance.
	const long = "m a k i m a k i"
	input.Table.Sets[1].Forms = forms(long, "s e p o n u l e t o s u p e", "m a ʔ i m a ʔ i", "m a ʔ i m a ʔ i")
	input.Pins["maki"] = strings.Fields(long)
	rows := rowsByID(saved(t, "out.tsv", export.LingPy, must(trainWith(input))))
	aligned := map[string]string{}
	for _, row := range rows {
		aligned[row["IPA"]] = row["ALIGNMENT"]
	}
	if got := aligned["kulanipo"]; got != "k u l a ( n i p o )" {
		t.Errorf("a suffixed word is aligned as %q", got)
	}
	if got := aligned["seponuletosupe"]; got == "" || strings.Contains(got, "(") {
		t.Errorf("an unrelated word is aligned as %q", got)
	}
}
