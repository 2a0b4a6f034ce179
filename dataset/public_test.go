package dataset_test

import (
	"os"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/internal/testenv"
)

func TestPublicFiles(t *testing.T) {
	for _, c := range []struct {
		file, gold             string
		sets, daughters, forms int
	}{
		{"romance-ipa.txt", "LATIN-CORRECT", 5419, 5, 21350},
		{"meloniromance-cldf", "Latin", 5419, 5, 21350},
		{"wikihan-ipa-reconstruction.tsv", "Middle Chinese", 5165, 8, 29459},
		{"hillburmish.tsv", "ProtoBurmish", 2793, 8, 4528},
		{"carvalhopurus.tsv", "ProtoPurus", 515, 3, 1078},
	} {
		r, err := dataset.Read(testenv.Data(t, "raw", c.file), dataset.Options{Gold: c.gold})
		must(t, err)
		must(t, r.Table.Validate())
		forms := 0
		for _, language := range r.Report.Languages {
			forms += language.Forms
		}
		if len(r.Table.Sets) != c.sets || len(r.Table.Languages) != c.daughters || forms != c.forms {
			t.Errorf("%s has %d sets, %d daughters and %d forms", c.file, len(r.Table.Sets), len(r.Table.Languages), forms)
		}
	}
}

func TestBenchmarksReadAsTheyAreSegmented(t *testing.T) {
	for _, name := range []string{"romance", "sinitic", "burmish", "purus"} {
		same := func(file, got string) {
			want, err := os.ReadFile(testenv.Data(t, "bench", name, file))
			if err != nil || got != norm.NFC.String(string(want)) {
				t.Errorf("%s/%s changed on reading (%v)", name, file, err)
			}
		}
		r, err := dataset.Read(testenv.Data(t, "bench", name, "cognates.tsv"), dataset.Options{})
		must(t, err)
		var b strings.Builder
		must(t, dataset.WriteTSV(&b, r.Table, r.Gold))
		same("cognates.tsv", b.String())

		words, err := dataset.ReadWords(testenv.Data(t, "bench", name, "prior.txt"), dataset.SegmentAuto)
		must(t, err)
		r.Table.Respell(words...)
		same("prior.txt", lines(len(words), func(i int) string { return words[i].String() + "\n" }))
	}
}
