package publicdata

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/tree"
)

// A family is a benchmark made from a Lexibank dataset, with a tree. It keeps the
// sets of two daughters or more, whether or not they have a proto-form.
//
// Its tables are read here as they stand, loans included, and not by package
// dataset: the benchmark must not change when the reader's defaults do.
type family struct {
	proto    string            // the proto-language's id
	inner    map[string]string // the ids of other proto-languages, by their nodes' names
	newick   string            // empty to cut the tree from Glottolog's
	dialects map[string]string // the Glottocodes of languages, by those of their dialects
}

// unprofiled reads what the Micronesian dataset's profile for Proto-Chuukic lacks: the
// hyphen of a bound stem, and two vowels.
var unprofiled = strings.NewReplacer("<<->>", "", "<<ú>>", "ʉ", "<<é>>", "ə")

// prepareFamily returns the benchmark's files by name.
func (c Cache) prepareFamily(d Dataset) (map[string]*bytes.Buffer, error) {
	f, dir := d.benchmark.family, c.Path(d)
	languages, err1 := readRecords(dir, "languages.csv")
	forms, err2 := readRecords(dir, "forms.csv")
	cognates, err3 := readRecords(dir, "cognates.csv")
	if err := cmp.Or(err1, err2, err3); err != nil {
		return nil, err
	}
	daughters := tree.Named(d.benchmark.languages)
	for _, language := range languages {
		code := language["Glottocode"]
		if d.benchmark.languages == nil && language["ID"] != f.proto {
			daughters = append(daughters, tree.Language{Name: language["ID"], Codes: []string{cmp.Or(f.dialects[code], code)}})
		}
	}
	fitted, err := c.fitTree(f, daughters)
	if err != nil {
		return nil, err
	}
	for _, form := range forms {
		if slices.Contains(slices.Collect(maps.Values(f.inner)), form["Language_ID"]) {
			form["Segments"] = unprofiled.Replace(form["Segments"])
		}
	}
	files, err := f.divide(firstForms(forms, cognates), daughters)
	files["tree.nwk"] = bytes.NewBufferString(fitted.Root.Newick() + "\n")
	return files, err
}

func (c Cache) fitTree(f *family, daughters []tree.Language) (*tree.Fitted, error) {
	if f.newick == "" {
		return tree.Read(os.DirFS(c.raw("")), glottolog.Path, daughters)
	}
	root, err := tree.Parse(f.newick)
	if err != nil {
		return nil, err
	}
	return tree.Fit(root, daughters)
}

type record map[string]string

func readRecords(dir, name string) ([]record, error) {
	data, err := os.ReadFile(filepath.Join(dir, name))
	if err != nil {
		return nil, err
	}
	rows, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil {
		return nil, fmt.Errorf("reading %s: %w", name, err)
	}
	var records []record
	for i := 1; i < len(rows); i++ {
		r := record{}
		for column, heading := range rows[0] {
			r[heading] = rows[i][column]
		}
		records = append(records, r)
	}
	return records, nil
}

// firstForms returns each set's first form in each language, by the language's id.
func firstForms(forms, cognates []record) (sets []map[string]dataset.Form) {
	formByID, setByID := map[string]record{}, map[string]map[string]dataset.Form{}
	for _, form := range forms {
		formByID[form["ID"]] = form
	}
	for _, judgement := range cognates {
		form, id := formByID[judgement["Form_ID"]], judgement["Cognateset_ID"]
		segments, language := sounds(form["Segments"]), form["Language_ID"]
		if len(segments) == 0 {
			continue
		}
		if setByID[id] == nil {
			setByID[id] = map[string]dataset.Form{}
			sets = append(sets, setByID[id])
		}
		if setByID[id][language] == nil {
			setByID[id][language] = segments
		}
	}
	return sets
}

// sounds drops boundaries and the mark of floating nasality. It returns nothing for a
// word that the dataset's own orthography profile could not read.
func sounds(segments string) (form dataset.Form) {
	if strings.Contains(segments, "<") {
		return nil
	}
	for token := range strings.FieldsSeq(segments) {
		sound := token[strings.LastIndex(token, "/")+1:]
		if !slices.Contains([]string{"", "+", "_", "∼"}, sound) {
			form = append(form, sound)
		}
	}
	return form
}

// divide scores every other set that has a proto-form, and makes the rest the prior.
func (f *family) divide(sets []map[string]dataset.Form, daughters []tree.Language) (map[string]*bytes.Buffer, error) {
	const goldHeader = "id\tgold\n"
	var cognates, prior, known bytes.Buffer
	gold := bytes.NewBufferString(goldHeader)
	files := map[string]*bytes.Buffer{"cognates.tsv": &cognates, "gold.tsv": gold, "prior.txt": &prior, "known.tsv": &known}
	innerGold := func(node string) string { return "gold-" + node + ".tsv" }
	for node := range f.inner {
		files[innerGold(node)] = bytes.NewBufferString(goldHeader)
	}
	table, withProto := new(dataset.Table), 0
	for _, daughter := range daughters {
		table.Languages = append(table.Languages, daughter.Name)
	}
	for _, forms := range sets {
		set, present := dataset.Set{ID: fmt.Sprint("s", len(table.Sets)+1)}, 0
		for _, language := range table.Languages {
			set.Forms, present = append(set.Forms, forms[language]), present+min(len(forms[language]), 1)
		}
		if present < 2 {
			continue
		}
		table.Sets = append(table.Sets, set)
		for node, language := range f.inner {
			if forms[language] != nil {
				fmt.Fprintf(files[innerGold(node)], "%s\t%s\n", set.ID, forms[language])
			}
		}
		proto := forms[f.proto]
		if proto == nil {
			continue
		}
		withProto++
		if withProto%2 == 1 {
			fmt.Fprintf(gold, "%s\t%s\n", set.ID, proto)
		} else {
			fmt.Fprintln(&prior, proto)
			fmt.Fprintf(&known, "%s\t%s\n", set.ID, proto)
		}
	}
	return files, dataset.WriteTSV(&cognates, table, dataset.Gold{})
}
