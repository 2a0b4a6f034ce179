package export

import (
	"archive/zip"
	"cmp"
	"encoding/base64"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/tree"
)

// A file is one part of a CLDF dataset.
type file struct {
	name string
	data []byte
}

func writeZip(w io.Writer, files []file) error {
	archive := zip.NewWriter(w)
	earliest := time.Date(1980, time.January, 1, 0, 0, 0, 0, time.UTC)
	for _, f := range files {
		part, err := archive.CreateHeader(&zip.FileHeader{Name: f.name, Method: zip.Deflate, Modified: earliest})
		if err != nil {
			return err
		}
		if _, err := part.Write(f.data); err != nil {
			return err
		}
	}
	return archive.Close()
}

func (r *run) writeCLDF(w io.Writer) error {
	files, err := r.cldfFiles()
	if err != nil {
		return err
	}
	return writeZip(w, files)
}

// cldfFiles returns a Wordlist's metadata and then its tables.
func (r *run) cldfFiles() ([]file, error) {
	e, err := r.edition()
	if err != nil {
		return nil, err
	}
	d := newCLDF(e.wordlist, e.setIDs())
	var ofForms []column
	if corrections := e.correctionColumn("Correction"); !corrections.blank() {
		corrections.description = "What the user changed in the run"
		ofForms = append(ofForms, corrections)
	}
	reconstructed := column{Field: dataset.Field{Name: "Reconstructed"}, fixed: true, datatype: "boolean", description: "Its forms were inferred by a model"}
	reconstructed = filled(reconstructed, e.Languages, func(l dataset.Language) string { return strconv.FormatBool(l.Reconstructed) })
	alignment := term("Alignment", "alignment")
	alignment.Separator, alignment.Role = " ", dataset.RoleAlignment
	alignment = fixed(filled(alignment, d.judgements, func(m member) string {
		return cmp.Or(m.aligned[m.judgement], cellAt(m.Judgements[m.judgement].Cells, fieldOf(e.JudgementFields, dataset.RoleAlignment)))
	}))
	tables := []component{d.forms(ofForms...), d.languages(reconstructed), d.parameters(), d.cognates(alignment), d.cognatesets(e.setColumns(d)...)}
	if len(r.subgroups()) > 0 {
		tables = append(tables, e.treeTables(d)...)
	}
	description := append([]string{fmt.Sprintf("The forms of %s and all alignments were inferred by a model, at iteration %d. Prior: %s.",
		e.Languages[e.proto].Name, r.iteration.Number, r.problem.PriorSummary().Label)}, r.notes()...)
	if corrections := r.corrections(); len(corrections) > 0 {
		description = append(description, "Corrected by hand: "+strings.Join(corrections, "; ")+".")
	}
	return packCLDF(r.table.Name, strings.Join(description, " "), tables), nil
}

// setColumns say what the run made of each set.
func (e *edition) setColumns(d *cldfWriter) []column {
	glosses := e.glosses()
	describe := func(c column, cell func(entry) string) column {
		return fixed(filled(c, d.sets, func(id string) string {
			if found := e.entries[id]; len(found.Form) > 0 {
				return cell(found)
			}
			return ""
		}))
	}
	name := describe(term("Name", "name"), func(found entry) string { return starred(found.Form) })
	gold := described("Gold", "The source table's own proto-form", "")
	gold.Separator = " "
	columns := []column{
		name,
		fixed(filled(described("Set_ID", "The set's id in the source table", ""), d.sets, func(id string) string { return id })),
		fixed(filled(described("Set_Gloss", "The set's gloss in the source table", ""), d.sets, func(id string) string { return glosses[id] })),
		describe(described("Confidence", "In the reconstruction, from 0 to 1", "decimal"), func(found entry) string { return decimal(found.Confidence) }),
		describe(described("Pinned", "The reconstruction was given, not inferred", "boolean"), func(found entry) string { return strconv.FormatBool(found.Pinned) }),
		describe(gold, func(found entry) string { return found.Gold.String() }),
		describe(described("Ancestor", "The node of the tree that the reconstruction belongs to", ""), func(found entry) string { return found.Ancestor }),
	}
	// A user's own names for the sets stay, and the reconstruction has a column beside them.
	if hasField(e.SetFields, "Name") && (!e.wasExport || hasField(e.SetFields, "Reconstruction")) {
		columns[0] = filled(term("Name", "name"), d.sets, func(string) string { return "" })
		name.Name, name.Property = "Reconstruction", ""
		columns = append(columns, name)
	}
	return columns
}

// treeTables hold the tree in Newick, as a data URL. Its labels are ids of languages.
func (e *edition) treeTables(d *cldfWriter) []component {
	var labelled func(node int) *tree.Node
	labelled = func(node int) *tree.Node {
		n := &tree.Node{Name: d.languageIDs[e.languages[node]]}
		for _, child := range e.run.nodes[node].Children {
			n.Children = append(n.Children, labelled(child))
		}
		return n
	}
	newick := strings.TrimSpace(labelled(e.run.problem.Root()).Newick())
	origin := "The tree that was given to urwort"
	if e.run.problem.TreeInferred {
		origin = "A guess that urwort made from these words"
	}
	one := func(c column, cell string) column {
		c.cells = []string{cell}
		return c
	}
	rooted := term("Tree_Is_Rooted", "treeIsRooted")
	rooted.datatype = yesOrNo
	mediaType, url := term("Media_Type", "mediaType"), term("Download_URL", "downloadUrl")
	mediaType.required, url.datatype = true, "anyURI"
	return []component{
		{treesCSV, "TreeTable", []column{
			idColumn([]string{"tree"}), one(term("Name", "name"), "1"), one(term("Description", "description"), origin),
			one(rooted, "Yes"), one(term("Tree_Type", "treeType"), "summary"), one(link("Media_ID", "mediaReference", mediaCSV), "tree"),
		}},
		{mediaCSV, "MediaTable", []column{
			idColumn([]string{"tree"}), one(mediaType, "text/x-nh"),
			one(url, "data:text/x-nh;base64,"+base64.StdEncoding.EncodeToString([]byte(newick))),
		}},
	}
}

// plainCLDF returns the files of a wordlist without reconstructions.
func plainCLDF(list *dataset.Wordlist, columns []Column) []file {
	l := newWordlist(list)
	for _, name := range []string{"COGIDS", "COGID"} {
		at := slices.IndexFunc(columns, func(c Column) bool { return strings.EqualFold(c.Name, name) })
		if at >= 0 {
			l.rejudge(columns[at].Cells, name == "COGIDS")
			columns = slices.Delete(slices.Clone(columns), at, at+1)
			break
		}
	}
	l.divide()
	d := newCLDF(l, nil)
	forms := d.forms()
	forms.columns = replace(forms.columns, columns)
	tables := []component{forms, d.languages(), d.parameters()}
	if len(d.judgements) > 0 {
		tables = append(tables, d.cognates(), d.cognatesets())
	}
	return packCLDF(l.Name, "", tables)
}

// rejudge puts each word in the sets that its cell names, as a whole or by
// morpheme. A judgement that it had already keeps its own cells.
func (l *wordlist) rejudge(cells []string, byMorpheme bool) {
	for i, w := range l.words {
		ids, morphemes, earlier := strings.Fields(cells[i]), w.Morphemes(), w.Judgements
		w.Judgements = nil
		for n, id := range ids {
			j := dataset.Judgement{Set: strings.Trim(id, "-?"), Loan: strings.HasPrefix(id, "-"), Doubtful: strings.HasSuffix(id, "?")}
			if byMorpheme && len(ids) == len(morphemes) && len(ids) > 1 {
				j.Part = morphemes[n]
			}
			at := slices.IndexFunc(earlier, func(old dataset.Judgement) bool { return cmp.Or(old.Label, old.Set) == j.Set })
			if at >= 0 {
				j.Cells, j.Doubtful = earlier[at].Cells, j.Doubtful || earlier[at].Doubtful
			}
			if j.Set != "" && (j.Set != "0" || at >= 0) {
				w.Judgements = append(w.Judgements, j)
			}
		}
	}
}
