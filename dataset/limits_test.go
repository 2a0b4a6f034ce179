package dataset_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
)

func lines(n int, line func(i int) string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(line(i))
	}
	return b.String()
}

func manyLanguages(n int) string {
	return "id" + lines(n, func(i int) string { return fmt.Sprint("\tL", i) }) + "\n1" + strings.Repeat("\tka", n) + "\n"
}

// bomb is an archive whose one file claims a size, whatever it holds.
func bomb(t *testing.T, name string, size uint64) string {
	t.Helper()
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	member, err := w.CreateRaw(&zip.FileHeader{Name: name, UncompressedSize64: size, CompressedSize64: 4096})
	must(t, err)
	_, err = member.Write(bytes.Repeat([]byte("a,b\n"), 1024))
	must(t, err)
	must(t, w.Close())
	return b.String()
}

// rawWorkbook has one sheet of the given rows, and one shared string.
func rawWorkbook(tb testing.TB, rows, shared string) string {
	tb.Helper()
	return files{
		"xl/workbook.xml": `<workbook><sheets><sheet name="S" r:id="s"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="s" Target="sheet.xml"/>` +
			`<Relationship Id="t" Type="/sharedStrings" Target="/xl/strings.xml"/></Relationships>`,
		"xl/strings.xml": `<sst><si>` + shared + `</si></sst>`,
		"xl/sheet.xml":   `<worksheet><sheetData>` + rows + `</sheetData></worksheet>`,
	}.zip(tb, "")
}

func TestLimits(t *testing.T) {
	word := func(n int) string { return "A\tB\nka\t" + strings.Repeat("a", n) + "\n" }
	inventory := func(n int) string {
		return "A\tB\n" + lines(n-1, func(i int) string { return fmt.Sprintf("a x%d\ta a\n", i) })
	}
	for _, content := range []string{word(dataset.MaxFormLength), manyLanguages(dataset.MaxLanguages), inventory(dataset.MaxInventory)} {
		must(t, read(t, content, dataset.Options{}).Table.Validate())
	}
	for _, c := range []struct{ content, want string }{
		{word(dataset.MaxFormLength + 1), "limit of 64"},
		{word(200_000), "limit of 128 KiB"},
		{manyLanguages(dataset.MaxLanguages + 1), "limit of 4096 languages"},
		{manyLanguages(20_000), "limit of 16384 columns"},
		{inventory(dataset.MaxInventory + 1), "limit of 8192 distinct segments"},
		{"A\tB\nka\tk" + strings.Repeat("ʰ", 40) + "\n", "limit of 64 bytes"},
		{"DOCULECT\tFORM\tCOGID\n" + lines(13_000, func(i int) string { return fmt.Sprintf("L%d\tka\t%d\n", i%4000, i+1) }), "limit of 50000000 cells"},
		{bomb(t, "forms.csv", 1<<40), "limit of 256 MiB"},
		{bomb(t, "xl/workbook.xml", 1<<63), "limit of 256 MiB"},
		{bomb(t, "forms.csv", 10), "cannot be read"},
		{rawWorkbook(t, `<row><c r="ZZZZZZZZZZZZZZZZ1"><v>1</v></c></row>`, ""), "limit of 16384 columns"},
		{rawWorkbook(t, "<row"+strings.Repeat(` a=""`, 300_000)+"/>", ""), "limit of 1 MiB"},
		{rawWorkbook(t, "<row>"+strings.Repeat(`<c t="s"><v>0</v></c>`, 3000)+"</row>", "<t>"+strings.Repeat("a", 100_000)+"</t>"), "limit of 256 MiB"},
	} {
		_, err := tryRead(c.content, dataset.Options{})
		wantRefusal(t, err, c.want)
	}

	path := filepath.Join(t.TempDir(), "large.tsv")
	must(t, os.WriteFile(path, nil, 0o666))
	must(t, os.Truncate(path, 256<<20+1))
	_, err := dataset.Read(path, dataset.Options{})
	wantRefusal(t, err, "limit of 256 MiB")
}

func TestLimitOnSets(t *testing.T) {
	_, err := tryRead("A\tB\n"+strings.Repeat("a\t\n", dataset.MaxSets+1), dataset.Options{})
	wantRefusal(t, err, "data:1000002: the table is past the limit of 1000000 sets")
}

func BenchmarkRead200000Sets(b *testing.B) {
	syllables := strings.Fields("ka tʃe piː mɔ̃ lu ɡʷa sə ʁi")
	content := "A\tB\tC\tD\tE\n" + lines(200_000, func(i int) string {
		word := syllables[i%8] + syllables[i/8%8] + syllables[i/64%8]
		return strings.Repeat(word+"\t", 4) + word + "\n"
	})
	b.SetBytes(int64(len(content)))
	b.ReportAllocs()
	for b.Loop() {
		read(b, content, dataset.Options{})
	}
}
