package dataset_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
)

// column reads some cells as one language's, beside another that has a plain word
// in every row, and returns their forms.
func column(t *testing.T, cells string, opts dataset.Options) (string, *dataset.Reading) {
	t.Helper()
	r := read(t, "A\tB\n"+strings.ReplaceAll(cells, ";", "\tpata\n")+"\tpata\n", opts)
	var forms []string
	for _, set := range r.Table.Sets {
		var breaks []int
		if set.Breaks != nil {
			breaks = set.Breaks[0]
		}
		forms = append(forms, set.Forms[0].WithBreaks(breaks))
	}
	must(t, r.Table.Validate())
	return strings.Join(forms, ";"), r
}

func TestSoundsAsPeopleTypeThem(t *testing.T) {
	stress := dataset.Options{Segments: dataset.SegmentAuto.WithStress(true)}
	for _, c := range []struct {
		cells, want, reported string
		opts                  dataset.Options
	}{
		{cells: "ʻahi;poʼo;laꞌa;tʻa;kʼa", want: "ʔ a h i;p o ʔ o;l a ʔ a;tʻ a;kʼ a", reported: "respelled with ʔ: 3"},
		{cells: "'ahi;po‘o;ha’;k'a", want: "ʔ a h i;p o ʔ o;h a ʔ;kʼ a", reported: "add --apostrophe stress"},
		{cells: "'kasa;a'mor;'ala", want: "k a s a;a m o r;a l a", reported: "add --apostrophe glottal"},
		{cells: "ˈba'n", want: "b a ʔ n"},
		{cells: "ba'n", want: "b a ʔ n", opts: dataset.Options{Apostrophe: "glottal"}},
		{cells: "'ahi", want: "a h i", opts: dataset.Options{Apostrophe: "stress"}},
		{cells: "ʻ a h i;p o ' o;k ʼ a;k 'a", want: "ʔ a h i;p o ʔ o;k ʼ a;k 'a"},

		{cells: "n|oa;||xa;!ʰu;=ei;ka=ne", want: "n ǀ o a;ǁ x a;ǃʰ u;ǂ e i;k a + n e", reported: "add --clicks no"},
		{cells: "| o a;!ʰ u;= e i;k a = n e", want: "ǀ o a;ǃʰ u;ǂ e i;k a + n e"},
		{cells: "=ne;|kane|", want: "n e;k a n e", reported: "add --clicks yes"},
		{cells: "ts'a;kʷ’a", want: "tsʼ a;kʷʼ a"},
		{cells: "k a;t a;o kasa", want: "k a;t a;o + k a s a", reported: "segmented as IPA: 1"},
		{cells: "|oa", want: "o a", opts: dataset.Options{Clicks: "no"}},
		{cells: "k !á/a n", want: "k a n"},

		{cells: "[t]ʷa;pa[ː];t{a}\u0303;⟨p⟩ʰ[u]", want: "tʷ a;p aː;t ã;pʰ u"},
		{cells: "[t]ʷ a;p ( a ) n", want: "tʷ a;p a n"},
		{cells: "ma³ˀ⁵;ma˧ʔ˥;ma˨˩ˀ;ma⁵ˀla", want: "m a ³ˀ⁵;m a ˧ʔ˥;m a ˨˩ˀ;m a ⁵ ˀl a"},
		{cells: "k o.w/u;k é/e.j;k k a.h/∅;n.d/ⁿd a;k a <<x>>", want: "k o.u;k e.j;k k a;ⁿd a;k a"},
		{cells: "kasa;oi ea;pita;t s a", want: "k a s a;o i + e a;p i t a;t s a"},
		{cells: "ma-tuk;-an;ma+tu k'a;ma.tu", want: "m a + t u k;a n;m a + t u + kʼ a;m a t u"},
		{cells: "m a + t u;m a- t u;m a _ t u +", want: "m a + t u;m a + t u;m a + t u"},

		{cells: "ˈkane;ˌaˈtsjo;kˈa-ne;ˈkr̩k;k'a", want: "k ˈa n e;ˌa ts j ˈo;k ˈa + n e;k ˈr̩ k;kʼ a", opts: stress},
		{cells: "ˈ k a n e;ˈk a;k ˈa/a", want: "k ˈa n e;k ˈa;k ˈa", opts: stress},

		{cells: "k a;NA;None;nan;NaN", want: "k a;;;;", reported: "read as missing forms: 4"},
		{cells: "kasa;NA;<NA>", want: "k a s a;;"},
		{cells: "kasa;nan;nan", want: "k a s a;;"},
		{cells: "kasa;nan", want: "k a s a;n a n"},
		{cells: "kasa;nan;nan;-", want: "k a s a;n a n;n a n;"},
		{cells: "kasa;NA;-", want: "k a s a;N A;", reported: "NA or None is read as a word in A (line 3)"},

		{cells: "ka;ta;nobody here knows this word any more", want: "k a;t a;", reported: "A on line 4 is dropped"},
		{cells: "ka;ta;" + strings.Repeat("ka", 40), want: "k a;t a;", reported: "past the limit of 64"},
		{cells: "ka;ta;#REF!;pa;k\ufffd", want: "k a;t a;;p a;", reported: "cannot be a form, dropped: 2"},
	} {
		got, r := column(t, c.cells, c.opts)
		if got != c.want {
			t.Errorf("%q reads as %q, want %q", c.cells, got, c.want)
		}
		wantReported(t, r, c.reported)
	}
	_, err := tryRead(wide, dataset.Options{Clicks: "maybe"})
	wantRefusal(t, err, `--clicks is "maybe"; use yes or no`)
}

func TestStressIsPartOfTheSegmentation(t *testing.T) {
	var seg dataset.Segmentation
	must(t, seg.UnmarshalText([]byte(dataset.SegmentIPA.WithStress(true).String())))
	words, err := dataset.ReadWordsFS(files{"f": "aˈmor\n"}.fs(), "f", seg)
	if fmt.Sprint(words) != "[a m ˈo r]" {
		t.Errorf("read %q (%v)", words, err)
	}
}

func TestSoundsComeBeforeSpellings(t *testing.T) {
	const want = "A,B | 1: ʃ a,tʃ o"
	wantOutline(t, read(t, tsv("DOCULECT|FORM|PHONETIC|COGID", "A|sha|ʃa|1", "B|cho|tʃo|1"), dataset.Options{}), want)
	wantOutline(t, read(t, tsv("Language|Word|IPA form|COGID", "A|sha|ʃa|1", "B|cho|tʃo|1"), dataset.Options{}), want)
	wantOutline(t, read(t, tsv("id|A|A (IPA)|B|B_ipa", "1|sha|ʃa|cho|tʃo"), dataset.Options{}), want)
	forms := "ID,Language_ID,Form,Segments,Phonetic_Segments,Phonemic,Cognateset_ID\n1,A,sha,,ʃ a,x,1\n2,B,cho,NA,,tʃo,1\n3,B,pa,,,,2\n"
	r := readFolder(t, files{"forms.csv": forms}, dataset.Options{})
	wantOutline(t, r, want+" | 2: ,p a")
	wantReported(t, r, "read from their spelling: 1, first on line 4")

	r = read(t, tsv("DOCULECT|TOKENS|COGIDS", "A|wai nui|1 2", "B|vai|1", "B|rahi|2"), dataset.Options{})
	wantOutline(t, r, "A,B | 1: w a i,v a i | 2: n u i,r a h i")
	wantReported(t, r, "TOKENS is not segmented in A, B")
}

func TestALanguageMayHaveAColumnsName(t *testing.T) {
	wantOutline(t, read(t, tsv("A|Key|B", "mata|maka|mada", "lima|rima|nima"), dataset.Options{}),
		"A,Key,B | s1: m a t a,m a k a,m a d a | s2: l i m a,r i m a,n i m a")
	for _, labels := range [][2]string{{"eye", "hand"}, {"*mata", "*lima"}} {
		r := read(t, tsv("Label|A|B", labels[0]+"|mata|mada", labels[1]+"|lima|nima"), dataset.Options{})
		wantOutline(t, r, fmt.Sprintf("A,B | s1:%s m a t a,m a d a | s2:%s l i m a,n i m a", labels[0], labels[1]))
	}
}

func TestWorkbookInAnyOrder(t *testing.T) {
	cell := func(at, text string) string {
		return `<c r="` + at + `" t="inlineStr"><is><t>` + text + `</t></is></c>`
	}
	rows := `<row r="3">` + cell("B3", "to") + `</row><row r="1">` + cell("B1", "B") + cell("A1", "A") + `</row>` +
		`<row r="2">` + cell("B2", "ko") + cell("A2", "ka") + `</row>`
	wantOutline(t, read(t, rawWorkbook(t, rows, ""), dataset.Options{}), "A,B | s1: k a,k o | s2: ,t o")
}

func TestLikelyTypos(t *testing.T) {
	plain := strings.Repeat("kata;", 30)
	_, r := column(t, plain+"ka4ta;kаta;kaTa;ka%", dataset.Options{})
	var found []string
	for _, typo := range r.Report.Typos {
		found = append(found, fmt.Sprint(typo.Segment, typo.Place.Line))
	}
	if want := []string{"432", "а33", "T34", "%35"}; !slices.Equal(found, want) {
		t.Errorf("found %q, want %q", found, want)
	}
	wantReported(t, r, "likely typos: 4, first 4 on line 32 (a digit")
	if _, r := column(t, strings.Repeat("ka4;ta2;", 15)+"pa3", dataset.Options{}); r.Report.Typos != nil {
		t.Errorf("took tones for typos: %v", r.Report.Typos)
	}
}

func TestReadInventory(t *testing.T) {
	for _, content := range []string{
		"p tʃ aː ai ⁵⁵\n",
		"p\nʧ\na:\nai\n⁵⁵\np\n",
		"# Proto-Hill\nConsonants: *p, *tʃ\nVowels: /aː/; /ai/ # long ones\n⁵⁵\n",
		"Inventory\np\ttʃ\naː\tai\t⁵⁵\n",
		"Segment,Count\np,3\ntʃ,2\naː,9\nai,1\n⁵⁵,4\n",
	} {
		sounds, err := dataset.ReadInventoryFS(files{"f": content}.fs(), "f", dataset.SegmentAuto)
		if fmt.Sprint(sounds) != "[p tʃ aː ai ⁵⁵]" {
			t.Errorf("%q reads as %q (%v)", content, sounds, err)
		}
	}
	for content, want := range map[string]string{"p\nkanem\n": `f:2: "kanem" is a word`, "# none\n": "has no sounds"} {
		_, err := dataset.ReadInventoryFS(files{"f": content}.fs(), "f", dataset.SegmentAuto)
		wantRefusal(t, err, want)
	}
}
