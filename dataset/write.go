package dataset

import (
	"encoding/csv"
	"io"
)

// WriteTSV writes a column of ids and one for each language, then one for the
// gold forms if there are any. Segments are separated by spaces, and a missing
// form is an empty cell. Breaks are not written.
func WriteTSV(w io.Writer, table *Table, gold Gold) error {
	out := csv.NewWriter(w)
	out.Comma = '\t'
	row := append([]string{"id"}, table.Languages...)
	if gold.Language != "" {
		row = append(row, gold.Language)
	}
	if err := out.Write(row); err != nil {
		return err
	}
	for _, set := range table.Sets {
		row = append(row[:0], set.ID)
		for _, form := range set.Forms {
			row = append(row, form.String())
		}
		if gold.Language != "" {
			row = append(row, gold.Forms[set.ID].String())
		}
		if err := out.Write(row); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// WriteWords writes how the daughters' words were segmented, as a LingPy wordlist
// without cognate ids.
func WriteWords(w io.Writer, list *Wordlist) error {
	records := [][]string{{"ID", "DOCULECT", "CONCEPT", "TOKENS"}}
	for _, word := range list.Words {
		if language := list.Languages[word.Language]; language.Use == UseDaughter && len(word.Segments) > 0 {
			records = append(records, []string{word.ID, language.Name, list.Concepts[word.Concept].Name, word.Segments.WithBreaks(word.Breaks)})
		}
	}
	out := csv.NewWriter(w)
	out.Comma = '\t'
	return out.WriteAll(records)
}
