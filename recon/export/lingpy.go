package export

import (
	"cmp"
	"io"
	"strconv"
	"strings"
)

// writeLingPy writes one row a word. COGID must be a number and CONCEPT cannot be
// empty, so SET_ID and SET_GLOSS carry the table's own.
func (r *run) writeLingPy(w io.Writer) error {
	entries, err := r.alignedEntries()
	if err != nil {
		return err
	}
	proto := r.protoName()
	lines := []string{lingPyLine("ID", "DOCULECT", "CONCEPT", "IPA", "TOKENS", "COGID", "ALIGNMENT", "CONFIDENCE", "SET_ID", "SET_GLOSS")}
	for set, e := range entries {
		add := func(doculect string, form []string, aligned row, confidence string) {
			lines = append(lines, lingPyLine(strconv.Itoa(len(lines)), doculect, cmp.Or(e.Gloss, e.ID),
				strings.Join(form, ""), strings.Join(form, " "), strconv.Itoa(set+1), aligned.String(), confidence, e.ID, e.Gloss))
		}
		if len(e.Form) > 0 {
			add(proto, e.Form, e.Alignment.Proto, decimal(e.Confidence))
		}
		for _, reflex := range e.Alignment.Reflexes {
			add(reflex.Language, reflex.Form, reflex.Row, "")
		}
	}
	// EDICTOR keeps its settings in comments at the end.
	lines = append(lines, "#@sorted_taxa="+proto+"|"+strings.Join(r.table.Languages, "|"))
	_, err = io.WriteString(w, strings.Join(lines, "\n")+"\n")
	return err
}

// lingPyLine joins cells with tabs. LingPy knows no quoting, so it quotes only a
// cell that other readers would take to be quoted.
func lingPyLine(cells ...string) string {
	for i, cell := range cells {
		if strings.HasPrefix(cell, `"`) {
			cells[i] = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
	}
	return strings.Join(cells, "\t")
}
