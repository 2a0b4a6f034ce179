package export_test

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/export"
)

// folder writes files, in which | stands for a tab.
func folder(t *testing.T, files map[string]string) string {
	dir := t.TempDir()
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(strings.ReplaceAll(content, "|", "\t")), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func textFile(t *testing.T, content string) string {
	return filepath.Join(folder(t, map[string]string{"words.tsv": content}), "words.tsv")
}

func trainOn(path string, options dataset.Options) export.Result {
	reading := must(dataset.Read(path, options))
	result := must(train(recon.Input{Table: reading.Table}, reading.Gold))
	result.Wordlist = reading.Wordlist
	return result
}

func saved(t *testing.T, name string, format export.Format, result export.Result) string {
	path := filepath.Join(t.TempDir(), name)
	if err := export.Save(path, format, result); err != nil {
		t.Fatal(err)
	}
	return path
}

// rowsByID reads a LingPy wordlist as LingPy does, with no quoting, or else a CSV file.
func rowsByID(path string) map[string]map[string]string {
	data, byID := must(os.ReadFile(path)), map[string]map[string]string{}
	if strings.HasSuffix(path, ".csv") {
		for _, row := range records(data, ',') {
			byID[row["ID"]] = row
		}
		return byID
	}
	lines := strings.Split(strings.TrimSuffix(string(data), "\n"), "\n")
	header := strings.Split(lines[0], "\t")
	for _, line := range lines[1:] {
		if !strings.HasPrefix(line, "#") {
			row := map[string]string{}
			for i, cell := range strings.Split(line, "\t") {
				row[header[i]] = cell
			}
			byID[row["ID"]] = row
		}
	}
	return byID
}

// keepsEveryCell checks that a file has each cell of another, in the same row and column.
func keepsEveryCell(t *testing.T, exported, original string) {
	t.Helper()
	got := rowsByID(exported)
	for id, row := range rowsByID(original) {
		for column, want := range row {
			if got[id][column] != want {
				t.Errorf("%s: row %s has %s = %q, want %q", filepath.Base(exported), id, column, got[id][column], want)
			}
		}
	}
}

func sameSets(t *testing.T, path string, options dataset.Options, result export.Result) {
	t.Helper()
	reading, err := dataset.Read(path, options)
	if err != nil {
		t.Fatal(err)
	}
	got, want := reading.Table, result.Snapshot.Result().Problem().Table
	if !reflect.DeepEqual(got.Languages, want.Languages) || !reflect.DeepEqual(got.Sets, want.Sets) {
		t.Errorf("%s reads back as\n%v, want\n%v", filepath.Base(path), got.Sets, want.Sets)
	}
}

const fieldNotes = `ID|DOCULECT|CONCEPT|TOKENS|COGID|NOTE
11|Hill|moon|k u l a|7|
25|Bay|month|ʔ u l a|7|"old" word
26|Bay|moon|ʔ u l a n i|7|a synonym
31|Cape|moon|l u n a|-7|from traders
40|Hill|rain|ng/ŋ i t u|90|
41|Bay|rain|n i s u|90?|
42|Cape|rain|b o|0|
50|Old|moon|k u l a n|7|the gold
#@highlight=TOKENS
`

func TestLingPyKeepsTheUsersWordlist(t *testing.T) {
	original, options := textFile(t, fieldNotes), dataset.Options{Gold: "Old"}
	result := trainOn(original, options)
	exported := saved(t, "out.tsv", export.LingPy, result)
	keepsEveryCell(t, exported, original)
	sameSets(t, exported, options, result)
	sameSets(t, saved(t, "cldf", export.CLDF, result), options, result)

	rows := rowsByID(exported)
	proto := rows["51"]
	if len(rows) != 10 || proto["DOCULECT"] != "Proto" || proto["COGID"] != "7" || proto["TOKENS"] != result.Snapshot.Result().Reconstruction(0).Form.String() {
		t.Errorf("got %d rows, and after the user's %q", len(rows), proto)
	}
	for _, id := range []string{"11", "25", "26", "31", "50"} {
		if len(strings.Fields(rows[id]["ALIGNMENT"])) != len(strings.Fields(proto["ALIGNMENT"])) {
			t.Errorf("%q is not aligned with %q", rows[id]["ALIGNMENT"], proto["ALIGNMENT"])
		}
	}
	if !bytes.Contains(must(os.ReadFile(exported)), []byte("\n#@highlight=TOKENS\n")) {
		t.Error("EDICTOR's settings are lost")
	}
}

func TestExportingAnExportChangesNothing(t *testing.T) {
	options := dataset.Options{Gold: "Old"}
	first := trainOn(textFile(t, fieldNotes), options)
	once := saved(t, "words.tsv", export.LingPy, first)
	twice := saved(t, "words.tsv", export.LingPy, trainOn(once, options))
	if a, b := must(os.ReadFile(once)), must(os.ReadFile(twice)); !bytes.Equal(a, b) {
		t.Errorf("first\n%s\nthen\n%s", a, b)
	}
	once = saved(t, "cldf", export.CLDF, first)
	twice = saved(t, "cldf", export.CLDF, trainOn(once, options))
	for _, table := range []string{"forms.csv", "languages.csv", "parameters.csv", "cognates.csv", "cognatesets.csv"} {
		if a, b := rowsByID(filepath.Join(once, table)), rowsByID(filepath.Join(twice, table)); !reflect.DeepEqual(a, b) {
			t.Errorf("%s: first\n%v\nthen\n%v", table, a, b)
		}
	}
}

func TestPartialCognatesStayInTheirWords(t *testing.T) {
	original := textFile(t, `ID|DOCULECT|CONCEPT|TOKENS|COGIDS
1|Hill|tear|m a t a + w a i|1 2
2|Bay|tear|m a k a + v a i + n a|1 2 0
3|Cape|eye|m a s a|1
4|Cape|water|b e|2
`)
	result := trainOn(original, dataset.Options{})
	exported := saved(t, "out.tsv", export.LingPy, result)
	keepsEveryCell(t, exported, original)
	if parts := strings.Split(rowsByID(exported)["2"]["ALIGNMENT"], " + "); len(parts) != 3 || parts[2] != "n a" {
		t.Errorf("the alignment has the morphemes %q", parts)
	}
	sameSets(t, exported, dataset.Options{}, result)
	sameSets(t, saved(t, "cldf", export.CLDF, result), dataset.Options{}, result)
}

func TestBracketsSurviveTraining(t *testing.T) {
	result := trainOn(textFile(t, `ID|DOCULECT|CONCEPT|TOKENS|COGID|ALIGNMENT
1|Hill|eye|n a m a t a|1|( n a ) m a t a
2|Bay|eye|m a t a k u|1|m a t a ( k u )
3|Cape|eye|m a t a|1|
`), dataset.Options{})
	exported := saved(t, "out.tsv", export.LingPy, result)
	rows := rowsByID(exported)
	for id, want := range map[string]string{"1": "( n a ) m a t a ( - - )", "2": "( - - ) m a t a ( k u )", "3": "( - - ) m a t a ( - - )"} {
		if got := rows[id]["ALIGNMENT"]; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	if got := rows["1"]["SOURCE_ALIGNMENT"]; got != "( n a ) m a t a" {
		t.Errorf("the user's own alignment became %q", got)
	}
	sameSets(t, exported, dataset.Options{}, result)
	sameSets(t, saved(t, "cldf", export.CLDF, result), dataset.Options{}, result)
}

var lexibank = map[string]string{
	"languages.csv":  "ID,Name,Glottocode,Village\nhil,Ŋa Hill,hill1234,Upper\nbay,Ŋa Bay,bayy1234,\n",
	"parameters.csv": "ID,Name,Concepticon_ID\n1_tear,tear,1233\n2_eye,eye,1248\n",
	"forms.csv": "ID,Language_ID,Parameter_ID,Form,Segments,Comment\nhil-1,hil,1_tear,mata-wai,m a t a + w a i,\"rare, polite\"\n" +
		"bay-2,bay,2_eye,maka,m a k a,\nbay-3,bay,1_tear,vai,v a i,\nbay-4,bay,1_tear,lolo,l o l o,no set\n",
	"cognates.csv":    "ID,Form_ID,Cognateset_ID,Segment_Slice,Doubt\nc1,hil-1,eye,1,false\nc2,hil-1,water,2,true\nc3,bay-2,eye,,false\nc4,bay-3,water,,false\n",
	"cognatesets.csv": "ID,Name\neye,MATA\nwater,WAI\nunused,NONE\n",
}

func TestCLDFKeepsTheUsersDataset(t *testing.T) {
	original := folder(t, lexibank)
	result := trainOn(original, dataset.Options{})
	exported := saved(t, "cldf", export.CLDF, result)
	for name := range lexibank {
		keepsEveryCell(t, filepath.Join(exported, name), filepath.Join(original, name))
	}
	sameSets(t, exported, dataset.Options{}, result)
	sameSets(t, saved(t, "out.tsv", export.LingPy, result), dataset.Options{}, result)
}

func TestWideTableKeepsItsOtherCells(t *testing.T) {
	options := dataset.Options{Gold: "Old"}
	result := trainOn(textFile(t, "id|gloss|Hill|Bay|Old|notes\na|\"true\" yam|dumi, kape|tume|dume|staple\n"), options)
	exported := saved(t, "out.tsv", export.LingPy, result)
	row := rowsByID(exported)["2"]
	if row["VALUE"] != "dumi, kape" || row["CONCEPT"] != `"true" yam` || row["notes"] != "staple" || row["Old"] != "dume" {
		t.Errorf("got %q", row)
	}
	sameSets(t, exported, dataset.Options{}, result)
}

func TestWordlistIsWrittenWithNewJudgements(t *testing.T) {
	original := textFile(t, "ID|LANGUAGE|GLOSS|FORM|NOTE\n7|Hill|moon|kula|=rare\n8|Bay|moon|ʔula|\n9|Bay|rain|nisu|\n")
	list := must(dataset.Read(original, dataset.Options{Unjudged: true})).Wordlist
	judgements := export.Column{Name: "COGID", Cells: []string{"1", "1", "2"}}
	for name, format := range map[string]export.Format{"out.tsv": export.TSV, "out.csv": export.CSV, "out.xlsx": export.XLSX, "cldf": export.CLDF} {
		path := filepath.Join(t.TempDir(), name)
		if err := export.SaveWordlist(path, format, list, judgements); err != nil {
			t.Fatal(err)
		}
		sets := must(dataset.Read(path, dataset.Options{})).Table.Sets
		if len(sets) != 2 || !reflect.DeepEqual(sets[0].Forms, forms("k u l a", "ʔ u l a")) {
			t.Errorf("%s reads back as %v", name, sets)
		}
		if format == export.TSV {
			keepsEveryCell(t, path, original)
		}
	}
	if err := export.WriteWordlist(new(bytes.Buffer), export.HTML, list); !isInputError(err) {
		t.Errorf("as a report: %v", err)
	}
	if export.WriteWordlist(new(bytes.Buffer), export.TSV, list, export.Column{Name: "COGID"}) == nil {
		t.Error("a column without cells was taken")
	}
}
