package dataset_test

import (
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
)

// No file or column of this Wordlist has its default name.
var wordlist = files{
	"my-metadata.json": strings.ReplaceAll(`{
	"dc:conformsTo": "CLDF#Wordlist", "null": ["", "none"],
	"tables": [
		{"url": "words.tsv", "dc:conformsTo": "CLDF#FormTable", "dialect": {"delimiter": "\t"}, "tableSchema": {"columns": [
			{"name": "key", "propertyUrl": "CLDF#id"},
			{"name": "lect", "titles": {"en": ["Spoken in"]}, "propertyUrl": "CLDF#languageReference"},
			{"name": "sense", "propertyUrl": "CLDF#parameterReference", "default": "p1"},
			{"name": "written", "propertyUrl": "CLDF#form"},
			{"name": "sounds", "propertyUrl": "CLDF#segments", "separator": " "}]}},
		{"url": "lects.csv", "dc:conformsTo": "CLDF#LanguageTable", "dialect": {"header": false}, "tableSchema": {"columns": [
			{"name": "title", "propertyUrl": "CLDF#name"}, {"name": "key", "propertyUrl": "CLDF#id"}]}},
		{"url": "senses.csv", "dc:conformsTo": "CLDF#ParameterTable", "tableSchema": {"columns": [
			{"name": "key", "propertyUrl": "CLDF#id"}, {"name": "title", "propertyUrl": "CLDF#name"}]}},
		{"url": "judgements.csv", "dc:conformsTo": "CLDF#CognateTable", "tableSchema": {"columns": [
			{"name": "word", "propertyUrl": "CLDF#formReference"},
			{"name": "set", "propertyUrl": "CLDF#cognatesetReference"},
			{"name": "part", "propertyUrl": "CLDF#segmentSlice", "separator": " "}]}}]}`,
		"CLDF#", "http://cldf.clld.org/v1.0/terms.rdf#"),
	"words.tsv": "key\tSpoken in\tsense\twritten\tsounds\n# a comment\n" +
		"1\ts\t\tmiri\tm i + r i\n2\tn\tp1\tmyare\tm y/j a + r e\n3\tu\tp2\tre\tnone\n4\tn\tp2\tvesi\tv e s i\n",
	"lects.csv":      "North,n\nSouth,s\nUr,u\nUnused,x\n",
	"senses.csv":     "key,title\np1,tear\np2,water\n",
	"judgements.csv": "word,set,part\n1,eye,1\n1,water,2\n2,eye,1:1\n2,water,2\n3,water,\n",
}

func TestCLDF(t *testing.T) {
	zippedTable := maps.Clone(wordlist)
	zippedTable["words.tsv.zip"] = files{"words.tsv": wordlist["words.tsv"]}.zip(t, "")
	delete(zippedTable, "words.tsv")
	for about, c := range map[string]struct {
		files files
		name  string
	}{
		"folder":            {wordlist, "."},
		"metadata":          {wordlist, "my-metadata.json"},
		"zip":               {files{"a.zip": wordlist.zip(t, "")}, "a.zip"},
		"zipped repository": {files{"a.zip": wordlist.zip(t, "repo-1.0/cldf/")}, "a.zip"},
		"zipped table":      {zippedTable, "."},
		"saved by hand":     {wordlist.with("senses.csv", "key,", "Senses\n\nKEY;", ",", ";"), "."},
		"slices of segments": {
			wordlist.with("judgements.csv", "1,eye,1", "1,eye,1 2", "1,water,2", "1,water,4:5", "1:1", "1:3", "2,water,2", "2,water,5:6"), ".",
		},
		"morphemes as items": {wordlist.with("my-metadata.json", `segments", "separator": " "`, `segments", "separator": "+"`).with("words.tsv", " + ", "+"), "."},
		"no metadata": {files{
			"forms.csv":    "ID,Language_ID,Parameter_ID,Form,Segments\n1,North,tear,x,m j a + r e\n2,South,tear,x,m i + r i\n3,u,water,re,\n",
			"cognates.csv": "ID,Form_ID,Cognateset_ID,Segment_Slice\n1,1,eye,1\n2,1,water,2\n3,2,eye,1\n4,2,water,2\n5,3,water,\n",
		}, "forms.csv"},
	} {
		t.Run(about, func(t *testing.T) {
			r, err := dataset.ReadFS(c.files.fs(), c.name, dataset.Options{Gold: "u"})
			must(t, err)
			wantOutline(t, r, "North,South | eye:tear m j a,m i | water:tear r e,r i *r e")
		})
	}
	r, err := dataset.ReadFS(wordlist.with("judgements.csv", "1:1", "3").fs(), ".", dataset.Options{})
	must(t, err)
	wantReported(t, r, "without a cognate id, dropped: 1\n    words.tsv line 6, North: v e s i", "fit their morphemes, dropped: 1, first on line 4")
}

func TestASlipInALanguageIDMakesNoOtherLanguage(t *testing.T) {
	slipped := files{
		"forms.csv":    "ID,Language_ID,Parameter_ID,Form\n1,North,eye,mi\n2,South,eye,me\n3,NORTH.,salt,sa\n4,South,salt,ha\n",
		"cognates.csv": "ID,Form_ID,Cognateset_ID\n1,1,1\n2,2,1\n3,3,2\n4,4,2\n",
	}
	r, err := dataset.ReadFS(slipped.fs(), ".", dataset.Options{})
	must(t, err)
	wantOutline(t, r, "North,South | 1:eye m i,m e | 2:salt s a,h a")
	wantReported(t, r, `"NORTH." on line 4 is taken to be "North"`)

	slipped["languages.csv"] = "ID\nNorth\nSouth\nNORTH.\n"
	r, err = dataset.ReadFS(slipped.fs(), ".", dataset.Options{})
	must(t, err)
	if len(r.Table.Languages) != 3 {
		t.Errorf("three languages are listed, and it read %v", r.Table.Languages)
	}
}

func TestCLDFRefusals(t *testing.T) {
	for want, f := range map[string]files{
		`judgements.csv:6: the form "9" is not in words.tsv`: wordlist.with("judgements.csv", "3,", "9,"),
		`words.tsv:6: the id "3" is also on line 5`:          wordlist.with("words.tsv", "4\tn", "3\tn"),
		"words.tsv:6: the row has 4 cells":                   wordlist.with("words.tsv", "\tv e s i", ""),
		"languageReference":                                  wordlist.with("words.tsv", "Spoken in", "Where"),
		"no cognate judgements":                              wordlist.with("my-metadata.json", "#CognateTable", "#Other"),
		"describes no FormTable":                             wordlist.with("my-metadata.json", "#FormTable", "#ValueTable"),
		"my-metadata.json:3: the CLDF metadata is not valid": wordlist.with("my-metadata.json", `"tables":`, "tables:"),
		"gone.csv: there is no such file":                    wordlist.with("my-metadata.json", "senses.csv", "gone.csv"),
		`"../senses.csv" is outside`:                         wordlist.with("my-metadata.json", "senses.csv", "%2e./senses.csv"),
		`"/senses.csv" is outside`:                           wordlist.with("my-metadata.json", "senses.csv", "/senses.csv"),
	} {
		_, err := dataset.ReadFS(f.fs(), ".", dataset.Options{})
		wantRefusal(t, err, want)
	}
	_, err := tryRead(wordlist.with("judgements.csv", "3,", "9,").zip(t, "cldf/"), dataset.Options{})
	wantRefusal(t, err, "data/cldf/judgements.csv:6")
}

func TestReadFSStaysInsideARoot(t *testing.T) {
	dir := t.TempDir()
	served := filepath.Join(dir, "served")
	must(t, os.CopyFS(served, wordlist.fs()))
	must(t, os.Rename(filepath.Join(served, "senses.csv"), filepath.Join(dir, "private.csv")))
	if err := os.Symlink(filepath.Join("..", "private.csv"), filepath.Join(served, "senses.csv")); err != nil {
		t.Skip("no symbolic links:", err)
	}
	_, err := dataset.Read(served, dataset.Options{})
	must(t, err)

	root, err := os.OpenRoot(served)
	must(t, err)
	defer root.Close()
	_, err = dataset.ReadFS(root.FS(), ".", dataset.Options{})
	wantRefusal(t, err, "senses.csv: it cannot be read")
}
