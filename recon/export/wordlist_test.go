package export_test

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"io/fs"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon/export"
)

func TestWordlistsReadBack(t *testing.T) {
	for proto, result := range map[string]export.Result{"Proto": must(romance()), "Proto_2": must(awkward())} {
		table := result.Snapshot.Problem.Table
		for name, format := range map[string]export.Format{"words.tsv": export.LingPy, "folder": export.CLDF, "cldf.zip": export.CLDF} {
			path := filepath.Join(t.TempDir(), name)
			if err := export.Save(path, format, result); err != nil {
				t.Fatal(err)
			}
			reading, err := dataset.Read(path, dataset.Options{Gold: proto})
			if err != nil {
				t.Errorf("%s: %v", name, err)
				continue
			}
			if got := reading.Table; !slices.Equal(got.Languages, table.Languages) || !reflect.DeepEqual(got.Sets, table.Sets) {
				t.Errorf("%s: got %v, want %v", name, got, table)
			}
			for set, form := range result.Snapshot.Result().Forms() {
				if got := reading.Gold.Forms[table.Sets[set].ID]; !slices.Equal(got, form) {
					t.Errorf("%s: got *%v, want *%v", name, got, form)
				}
			}
		}
	}
}

func TestLingPyRowsOfASetAreAligned(t *testing.T) {
	data, _, _ := bytes.Cut(written(t, export.LingPy, must(romance())), []byte("#@"))
	rows, widths := records(data, '\t'), map[string]int{}
	if len(rows) != 5*60 {
		t.Fatalf("got %d rows", len(rows))
	}
	for _, row := range rows {
		aligned := strings.Fields(row["ALIGNMENT"])
		if row["DOCULECT"] == "Proto" {
			widths[row["COGID"]] = len(aligned)
		}
		if len(aligned) != widths[row["COGID"]] || !slices.Equal(strings.Fields(strings.ReplaceAll(row["ALIGNMENT"], "-", "")), strings.Fields(row["TOKENS"])) {
			t.Errorf("misaligned: %q", row)
		}
	}
}

// TestCLDFObeysItsMetadata checks what a CSVW validator would.
func TestCLDFObeysItsMetadata(t *testing.T) {
	data := written(t, export.CLDF, must(awkward()))
	archive := must(zip.NewReader(bytes.NewReader(data), int64(len(data))))
	var metadata struct {
		Tables []struct {
			URL         string
			TableSchema struct {
				Columns []struct {
					Name     string
					Required bool
					Datatype struct{ Format string }
				}
				ForeignKeys []struct {
					ColumnReference []string
					Reference       struct{ Resource string }
				}
			}
		}
	}
	if err := json.Unmarshal(must(fs.ReadFile(archive, "Wordlist-metadata.json")), &metadata); err != nil {
		t.Fatal(err)
	}
	rows, ids, links := map[string][]map[string]string{}, map[[2]string]int{}, 0
	for _, table := range metadata.Tables {
		rows[table.URL] = records(must(fs.ReadFile(archive, table.URL)), ',')
		for _, row := range rows[table.URL] {
			ids[[2]string{table.URL, row["ID"]}]++
		}
	}
	for _, table := range metadata.Tables {
		for _, row := range rows[table.URL] {
			if ids[[2]string{table.URL, row["ID"]}] != 1 {
				t.Errorf("%s repeats the ID %q", table.URL, row["ID"])
			}
			for _, column := range table.TableSchema.Columns {
				cell, present := row[column.Name]
				if format := column.Datatype.Format; !present || column.Required && cell == "" || format != "" && !regexp.MustCompile("^"+format+"$").MatchString(cell) {
					t.Errorf("%s has a bad %s in %q", table.URL, column.Name, row)
				}
			}
			for _, key := range table.TableSchema.ForeignKeys {
				links++
				if ids[[2]string{key.Reference.Resource, row[key.ColumnReference[0]]}] == 0 {
					t.Errorf("%s has a dangling %s in %q", table.URL, key.ColumnReference[0], row)
				}
			}
		}
	}
	if words := 13 + 5; links != 4*words {
		t.Errorf("got %d references for %d words", links, words)
	}
}
