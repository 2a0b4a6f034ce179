package dataset_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"github.com/urwort/urwort/dataset"
)

const (
	wide        = "id\tgloss\tNorth\tSouth\tUr\n1\tdog\tkané\tʃɛ̃\tkanem\n2\table\t-abil\t-\t-abile\n3\tbread\tnan\tNA\t?\n"
	wideOutline = "North,South | 1:dog k a n é,ʃ ɛ̃ *k a n e m | 2:able a b i l, *a b i l e | 3:bread n a n,N A"
)

func encode(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := e.NewEncoder().String(text)
	must(t, err)
	return encoded
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	replace := func(oldNew ...string) string { return strings.NewReplacer(oldNew...).Replace(wide) }
	var mojibake []rune
	for _, b := range []byte(wide) {
		mojibake = append(mojibake, charmap.Windows1252.DecodeByte(b))
	}
	for name, content := range map[string]string{
		"clean":             wide,
		"BOM":               "\ufeff" + wide,
		"UTF-16":            encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), wide),
		"UTF-16 unmarked":   encode(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), wide),
		"encoded twice":     string(mojibake),
		"NFD":               norm.NFD.String(wide),
		"CRLF":              replace("\n", "\r\n"),
		"CR":                replace("\n", "\r"),
		"commas":            replace("\t", ","),
		"semicolons":        replace("\t", ";", "kané", "kané, kan"),
		"declared":          "sep=;\n" + replace("\t", ";"),
		"quotes":            regexp.MustCompile("[^\t\n]+").ReplaceAllString(wide, `"$0"`),
		"title":             "My cognates\n\n" + wide,
		"title in CSV":      "Cognates, final\n" + replace("\t", ","),
		"export details":    "Exported\t2020-01-01\nBy\tscript\n\n" + wide,
		"group names":       "\t\tDaughters\tDaughters\tProto\n" + wide,
		"comments":          "# made from\tnotes\n" + replace("\n2", "\n#9\tcat\tkat\tkat\tkat\n2"),
		"commented header":  "# " + wide,
		"repeated header":   replace("\n3", "\nid\tgloss\tNorth\tSouth\tUr\n3"),
		"empty rows":        replace("\n2", "\n\n\t\t\t\t\n  \n2") + "\n\n",
		"empty columns":     "\t" + replace("\n", "\t\t\n\t"),
		"stray spaces":      replace("\t", "\u00a0\t ", "kanem", "ka\u200bnem"),
		"header case":       replace("id\tgloss", "ID\tMeaning", "Ur", "UR"),
		"numbered":          replace("id\t", "#\t"),
		"data frame":        replace("id\t", "\t"),
		"notes":             replace("Ur\n", "Ur\tMy notes\n", "\n", "\t\"so\" it is said\n"),
		"spreadsheet guard": replace("-ab", "'-ab"),
		"code fence":        "```\n" + wide + "```\n",
		"xlsx":              workbook(t, "Data", wide),
		"xlsx with cover":   workbook(t, "About", "Collected in the field", "Data", "Title\n\n"+wide),
	} {
		t.Run(name, func(t *testing.T) { wantOutline(t, read(t, content, dataset.Options{Gold: "ur"}), wideOutline) })
	}
}

func TestWorkbookCells(t *testing.T) {
	inline := func(text string) string { return `<c t="inlineStr"><is><t>` + text + `</t></is></c>` }
	header := "<row>" + inline("id") + inline("A") + inline("B") + inline("C") + "</row>"
	const shared = "<r><t>k</t></r><r><rPr><i/></rPr><t>_x0061_</t></r><rPh><t>guide</t></rPh>"
	r := read(t, rawWorkbook(t, header+`<row r="4"><c><v>1.1000000000000001</v></c><c t="s"><v>0</v></c>`+
		`<c r="D4" t="e"><f>-abil</f><v>#NAME?</v></c></row><row><c><v>2</v></c><c/><c t="str"><f>A1</f><v>ko</v></c></row>`, shared), dataset.Options{})
	wantOutline(t, r, "A,B,C | 1.1: k a,,a b i l | 2: ,k o,")
	wantReported(t, r, "line 4, C: -abil")

	for rows, want := range map[string]string{
		`<row><c t="s"><v>7</v></c></row>`: "row 2 refers to a string that is not there",
		`<row><c><f>A1</f></c></row>`:      "data:2: the formula in cell 1 has never been calculated",
		`<row><c><v>1</c></row>`:           "the workbook is damaged",
	} {
		_, err := tryRead(rawWorkbook(t, header+rows, shared), dataset.Options{})
		wantRefusal(t, err, want)
	}
}

func TestCodePages(t *testing.T) {
	western := read(t, encode(t, charmap.Windows1252, "A\tB\npère\taño\n"), dataset.Options{})
	wantOutline(t, western, "A,B | s1: p è r e,a ñ o")
	wantReported(t, western, "assumed to be Windows-1252, which gives 'è' on line 2")

	cyrillic := encode(t, charmap.Windows1251, "A\tB\nвода\tвада\n")
	_, err := tryRead(cyrillic, dataset.Options{})
	wantRefusal(t, err, "--encoding")
	wantOutline(t, read(t, cyrillic, dataset.Options{Encoding: "cp1251"}), "A,B | s1: в о д а,в а д а")

	wantReported(t, read(t, "A\tB\nk?ne\tkan\n", dataset.Options{}), "turns IPA letters into ?): 1, first on line 2")
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		content string
		opts    dataset.Options
		want    string
	}{
		{"", dataset.Options{}, "data: the file is empty"},
		{"A\tB\n", dataset.Options{}, "data:1: the file has a header but no data"},
		{"A\tB\tC\nka\tko\tku\nta\tto\n", dataset.Options{}, "data:3: the row has 2 cells, but the header has 3"},
		{"A\tB\nka\tko\tku\nta\tto\n", dataset.Options{}, "data:2: the row has 3 cells, but the header has 2"},
		{"id\tA\n1\tka\n", dataset.Options{}, `at least two daughter languages, and there is only "A"`},
		{"A\tB\nka\tko\n", dataset.Options{Gold: "A"}, "at least two daughter languages"},
		{"A\tA\nka\tko\n", dataset.Options{}, `two columns are called "A"`},
		{"A,B\nka,\"ko\nta,to\n", dataset.Options{}, "data:2: a quote is opened and never closed"},
		{"A\tB\nkɛ\tkɔ\nt\xe9\tto\n", dataset.Options{}, "data:3: the byte 0xE9 is not UTF-8"},
		{"A\tB\nk\ufffd\tko\n", dataset.Options{}, "lost in a change of encoding"},
		{"A\tB\n#NAME?\tko\n", dataset.Options{}, "data:2: in A, \"#NAME?\" is a spreadsheet's error"},
		{"Language\tdog\tcat\nNorth\tka\tta\nSouth\tko\tto\n", dataset.Options{}, "each row is a language"},
		{"\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00", dataset.Options{}, "not text"},
		{"\xd0\xcf\x11\xe0", dataset.Options{}, "save it as xlsx"},
		{workbook(t, "Data", wide)[:900], dataset.Options{}, "damaged or cut off"},
		{workbook(t, "Data", wide), dataset.Options{Sheet: "Other"}, `no sheet "Other"; its sheets are ["Data"]`},
		{wide, dataset.Options{Gold: "Latin"}, "the languages are North, South, Ur"},
		{wide, dataset.Options{Languages: []string{"North", "West"}}, `--languages names "West"`},
		{wide, dataset.Options{Languages: []string{"North", "north"}}, "twice"},
		{wide, dataset.Options{Languages: []string{"North", "Ur"}, Gold: "Ur"}, "both the gold language and a daughter"},
		{wide, dataset.Options{Ignore: []string{"West"}}, `--ignore names "West"`},
		{wide, dataset.Options{IDColumn: "key"}, `--id-column names "key"`},
		{wide, dataset.Options{Encoding: "klingon"}, "no encoding is called"},
		{wide, dataset.Options{MinForms: 4}, "no set has forms in 4 daughters"},
		{"A\tB\nka\t\n\tko\n", dataset.Options{Complete: true}, "no set has a form in every language"},
	} {
		_, err := tryRead(c.content, c.opts)
		wantRefusal(t, err, c.want)
	}
	_, err := dataset.Read(t.TempDir()+"/no\x1b[2Jne", dataset.Options{})
	wantRefusal(t, err, `no\x1b[2Jne: `)
	_, err = dataset.Read(t.TempDir(), dataset.Options{})
	wantRefusal(t, err, "the folder holds no CLDF Wordlist")
}

func TestOptions(t *testing.T) {
	for want, opts := range map[string]dataset.Options{
		"South,North | 1:dog ʃ ɛ̃,k a n é *k a n e m":          {Gold: "Ur", Languages: []string{"south", "NORTH"}, Complete: true},
		"North,South | 1:dog k a n é,ʃ ɛ̃ | 3:bread n a n,N A": {Ignore: []string{"Ur"}, MinForms: 2},
		"South | 1:dog ʃ ɛ | 3:bread N A":                      {Languages: []string{"South"}, OneLanguage: true, Segments: dataset.SegmentPaper},
		"North,South | dog:kanem kané,ʃɛ̃ | bread:? nan,NA":    {IDColumn: "gloss", GlossColumn: "Ur", Complete: true, Segments: dataset.SegmentSpaces},
	} {
		wantOutline(t, read(t, wide, opts), want)
	}
	// "id" is also the code of Indonesian.
	wantOutline(t, read(t, "id\tms\nair\tayer\n", dataset.Options{Languages: []string{"id", "ms"}}), "id,ms | s1: a i r,a y e r")
}

func TestColumnsThatAreNotLanguages(t *testing.T) {
	r := read(t, "Nr\t字\tA\tB\tYear\tEmpty\t\tgold\n7\t犬\tka\tko\t1990\t\tx\tka\n9\t馬\tma\tmo\t1991\t\t\tma\n", dataset.Options{})
	wantOutline(t, r, "A,B | 7: k a,k o | 9: m a,m o")
	wantReported(t, r, `"字" is left out`, `"Year" is left out, as it holds numbers`, `"Empty" is left out`, "column 7 has no name", "add --gold gold")
	wantReported(t, read(t, "English\tA\tB\ndog\tkɛ\tkɔ\n", dataset.Options{}), "--gloss-column English")
	wantReported(t, read(t, "Who\tA\tB\n"+strings.Repeat("me\tkɛ\tkɔ\n", 20), dataset.Options{}), "--ignore Who")
	wantReported(t, read(t, "a\tb\nka\tko\tku\tke\nta\tto\ttu\tte\n", dataset.Options{}), "line 2 is taken as the header, and the lines above")
	wantOutline(t, read(t, "id\tA\tB\t\nX\tKa\tKo\tSic\n", dataset.Options{}), "A,B | X: K a,K o")
	wantReported(t, read(t, "kɛ\tkɔ\ntɛ\ttɔ\n", dataset.Options{}), "line 1 is taken as the header, but looks like forms")
}

func TestWarnsOfTheProtoLanguage(t *testing.T) {
	for content, want := range map[string]string{
		"A\tB\tProto AB\nka\tko\tku\n":                           "add --gold 'Proto AB'",
		"A\tB\tOld C\nka\tko\tku\n":                              "add --gold 'Old C'",
		"A\tB\tC\nka\tko\t*ku\n":                                 "(its forms are starred); if it is, add --gold C",
		"A\tB\tC\n" + strings.Repeat("ka\t\tku\n\tko\tku\n", 10): "(it alone has a form in every set); if it is, add --gold C",
	} {
		r := read(t, content, dataset.Options{})
		wantReported(t, r, want)
		if r := read(t, content, dataset.Options{Gold: r.Table.Languages[2]}); strings.Contains(r.Report.String(), "proto-language") {
			t.Errorf("warned despite --gold: %q", r.Report.Warnings)
		}
	}
}

func TestIDsAreUnique(t *testing.T) {
	r := read(t, "id\tA\tB\nx\tka\tko\nx\tta\tto\n\tpa\tpo\ns3\tma\tmo\nx-2\tna\tno\n", dataset.Options{})
	wantOutline(t, r, "A,B | x: k a,k o | x-3: t a,t o | s3-2: p a,p o | s3: m a,m o | x-2: n a,n o")
	wantReported(t, r, "1 row had the id of an earlier row", "line 3: x → x-3")
}

func TestGoldChangesNothingElse(t *testing.T) {
	const layout = "Ur\tA\tB\n%s\t-\t-\n%s\ttsa\tga\n%s\tai\tko\n"
	const want = "A,B | s2: ts a,ɡ a | s3: a i,k o"
	for _, gold := range [][]any{{"ka", "ta", "pa"}, {"", "", ""}, {"t͡s a", "g a g", "ai ai"}, {"Ka", "12", "*x/y"}} {
		r := read(t, fmt.Sprintf(layout, gold...), dataset.Options{Gold: "Ur"})
		r.Gold = dataset.Gold{}
		wantOutline(t, r, want)
	}
}

func TestReportAccountsForEveryLoss(t *testing.T) {
	r := read(t, "Title\n\nA\tB\n# note\nka/ko\tˈta (rare)\n-\t-\npa?\t\"p\x07o\n\"\nka\t@\n", dataset.Options{})
	wantReported(t, r,
		"lines above the header, skipped: 1\n    line 1: Title",
		"comment lines, skipped: 1\n    line 4: # note",
		"first was kept: 1\n    line 5, A: ka/ko → k a",
		"beside a form, removed: 1\n    line 5, B: ˈta (rare) → t a",
		"in any daughter, dropped: 1\n    line 6: s2",
		"question marks around a form, removed: 1\n    line 7, A",
		"control characters, which were removed: 1, first on line 7",
		"kept as segments: @ (line 9)",
		"o    ×1  line 7, B: po",
		"B        daughter       3    100.0%         5  ipa")
}
