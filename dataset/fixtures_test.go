package dataset_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"flag"
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/xuri/excelize/v2"

	"github.com/urwort/urwort/dataset"
)

// TestMain fixes the seed of the property tests, unless one is given.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	m.Run()
}

// files are the contents of a folder, by name.
type files map[string]string

func (f files) fs() fstest.MapFS {
	fsys := fstest.MapFS{}
	for name, content := range f {
		fsys[name] = &fstest.MapFile{Data: []byte(content)}
	}
	return fsys
}

// with returns a copy in which some text of one file is replaced.
func (f files) with(name string, oldNew ...string) files {
	changed := maps.Clone(f)
	changed[name] = strings.NewReplacer(oldNew...).Replace(f[name])
	return changed
}

func (f files) zip(tb testing.TB, prefix string) string {
	tb.Helper()
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for _, name := range slices.Sorted(maps.Keys(f)) {
		member, err := w.Create(prefix + name)
		must(tb, err)
		_, err = member.Write([]byte(f[name]))
		must(tb, err)
	}
	must(tb, w.Close())
	return b.String()
}

// workbook makes an xlsx file of sheets given as name, TSV, name, TSV.
func workbook(tb testing.TB, sheets ...string) string {
	tb.Helper()
	book := excelize.NewFile()
	must(tb, book.SetSheetName("Sheet1", sheets[0]))
	for sheet := range slices.Chunk(sheets, 2) {
		_, err := book.NewSheet(sheet[0])
		must(tb, err)
		for i, line := range strings.Split(sheet[1], "\n") {
			cell, err := excelize.CoordinatesToCellName(1, i+1)
			must(tb, err)
			must(tb, book.SetSheetRow(sheet[0], cell, new(strings.Split(line, "\t"))))
		}
	}
	b, err := book.WriteToBuffer()
	must(tb, err)
	return b.String()
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func tryRead(content string, opts dataset.Options) (*dataset.Reading, error) {
	return dataset.ReadFS(files{"data": content}.fs(), "data", opts)
}

func read(tb testing.TB, content string, opts dataset.Options) *dataset.Reading {
	tb.Helper()
	r, err := tryRead(content, opts)
	must(tb, err)
	return r
}

// outline shows a reading in one line: "A,B | id:gloss k a,k o *gold | …".
func outline(r *dataset.Reading) string {
	parts := []string{strings.Join(r.Table.Languages, ",")}
	for _, set := range r.Table.Sets {
		var forms []string
		for _, form := range set.Forms {
			forms = append(forms, form.String())
		}
		part := set.ID + ":" + set.Gloss + " " + strings.Join(forms, ",")
		if gold, ok := r.Gold.Forms[set.ID]; ok {
			part += " *" + gold.String()
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, " | ")
}

func wantOutline(tb testing.TB, r *dataset.Reading, want string) {
	tb.Helper()
	if got := outline(r); got != want {
		tb.Errorf("read as\n%s\nwant\n%s", got, want)
	}
}

func wantReported(tb testing.TB, r *dataset.Reading, wants ...string) {
	tb.Helper()
	for _, want := range wants {
		if report := r.Report.Full(); !strings.Contains(report, want) {
			tb.Errorf("the report lacks %q:\n%s", want, report)
		}
	}
}

func wantRefusal(tb testing.TB, err error, want string) {
	tb.Helper()
	if bad, ok := errors.AsType[*dataset.InputError](err); !ok || !strings.Contains(err.Error(), want) || bad.Fix == "" {
		tb.Errorf("error %v, want an InputError with %q and a fix", err, want)
	}
}
