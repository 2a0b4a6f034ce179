package export_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/urwort/urwort/recon/export"
)

func TestAFailedSaveKeepsTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new", "out.tsv")
	result := must(awkward())
	if err := export.Save(path, export.TSV, result); err != nil {
		t.Fatal(err)
	}
	if export.Save(path, export.TSV, export.Result{}) == nil {
		t.Error("an empty result was saved")
	}
	if string(must(os.ReadFile(path))) != string(written(t, export.TSV, result)) || len(must(os.ReadDir(filepath.Dir(path)))) != 1 {
		t.Error("the old file changed, or a draft was left")
	}
	if err := export.Save(filepath.Dir(path), export.TSV, result); !isInputError(err) {
		t.Errorf("a table in place of a folder: %v", err)
	}
	if err := export.Save(path, export.CLDF, result); !isInputError(err) {
		t.Errorf("a folder in place of a file: %v", err)
	}
}

func TestCLDFReplacesOnlyAnEarlierExport(t *testing.T) {
	dir := t.TempDir()
	forms := filepath.Join(dir, "forms.csv")
	for _, result := range []export.Result{must(romance()), must(awkward())} {
		if err := export.Save(dir, export.CLDF, result); err != nil {
			t.Fatal(err)
		}
	}
	if rows := records(must(os.ReadFile(forms)), ','); len(rows) != 18 {
		t.Errorf("got %d forms, want the second export's", len(rows))
	}
	if err := os.WriteFile(filepath.Join(dir, "Wordlist-metadata.json"), []byte(`{"dc:creator": "a linguist"}`), 0o666); err != nil {
		t.Fatal(err)
	}
	if err := export.Save(dir, export.CLDF, must(romance())); !isInputError(err) || len(records(must(os.ReadFile(forms)), ',')) != 18 {
		t.Errorf("someone else's dataset was overwritten: %v", err)
	}
}

func TestCancelledExportLeavesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	dir := t.TempDir()
	err := export.SaveContext(ctx, filepath.Join(dir, "report.html"), export.HTML, must(romance()))
	if left := must(os.ReadDir(dir)); !errors.Is(err, context.Canceled) || len(left) > 0 {
		t.Errorf("got %v, and the files %v", err, left)
	}
}
