package dataset_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/urwort/urwort/dataset"
)

func TestReadWords(t *testing.T) {
	const want = "[k a n e m a t e r a]"
	for _, content := range []string{
		"kanem\na\ntera",
		"\ufeff*kanem\r\n\r\n/a/\r\n-\r\ntera, tira\r\n",
		"k a n e m\na\nt e r a\n",
		"Latin\nkanem\na\ntera\n",
		"My words\nSecond draft\n\n# sorted\nkanem\na\ntera\n",
		"word\nkanem\na\ntera\n",
		"kanem\t12\na\t40\ntera\t3\n",
		"gloss,IPA\ndog,kanem\nfrom,a\nearth,tera\n",
		"id\tgold\ns1\tk a n e m\ns2\ta\ns3\tt e r a\n",
		encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "kanem\na\ntera\n"),
		workbook(t, "Words", "kanem\na\ntera"),
	} {
		words, err := dataset.ReadWordsFS(files{"f": content}.fs(), "f", dataset.SegmentAuto)
		if fmt.Sprint(words) != want || len(words) != 3 {
			t.Errorf("%.60q reads as %q (%v)", content, words, err)
		}
	}
	for content, want := range map[string]string{
		"\n":                        "f: the file is empty",
		"-\n?\n":                    "f: the file has no words",
		"kanem\np\xe8re\n":          "f:2: the encoding is not UTF-8",
		"kanem\tdog\ntera\tearth\n": "several columns hold forms",
	} {
		_, err := dataset.ReadWordsFS(files{"f": content}.fs(), "f", dataset.SegmentAuto)
		wantRefusal(t, err, want)
	}
}

func TestReadPins(t *testing.T) {
	for _, content := range []string{
		"id\tform\ns1\tk a n\ns2\tt e\n",
		"s1\tkan\ns2\t*te\ns3\t\n",
		"kan,s1\nte,s2\nte,s2\n",
		"Pins\n\nSet;Latin\ns1;kan\ns2;te\n",
		"id\tgloss\treconstruction\tconfidence\tNorth\ns1\tdog\tk a n\t0.5\tk a\ns2\tyou\tt e\t1\tt i\n",
	} {
		pins, err := dataset.ReadPinsFS(files{"f": content}.fs(), "f", dataset.SegmentAuto)
		if fmt.Sprint(pins) != "map[s1:k a n s2:t e]" {
			t.Errorf("%q reads as %q (%v)", content, pins, err)
		}
	}
	for content, want := range map[string]string{
		"s1\tkan\ns1\tken\n": `f:2: the set "s1" has another form on line 1`,
		"id\tform\n\tkan\n":  `f:2: the form "kan" has no id`,
		"s1 kan\ns2 te\n":    "no column of set ids",
	} {
		_, err := dataset.ReadPinsFS(files{"f": content}.fs(), "f", dataset.SegmentAuto)
		wantRefusal(t, err, want)
	}
}

func TestReadColumnNumbersRowsAsReadDoes(t *testing.T) {
	path := filepath.Join(t.TempDir(), "table.tsv")
	must(t, os.WriteFile(path, []byte("Title\nA\tB\tUr\nka\tko\t-\n\nta\tto\ttu\n"), 0o666))
	r, err := dataset.Read(path, dataset.Options{Gold: "Ur"})
	must(t, err)
	forms, err := dataset.ReadColumn(path, dataset.SegmentAuto, "gold", "ur")
	if got := fmt.Sprint(forms); got != "map[s2:t u]" || got != fmt.Sprint(r.Gold.Forms) {
		t.Errorf("read %s (%v), and as gold %v", got, err, r.Gold.Forms)
	}
	_, err = dataset.ReadColumn(path, dataset.SegmentAuto, "gold")
	wantRefusal(t, err, `none is called "gold"`)
}
