package export

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/csv"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A file is one part of a CLDF dataset.
type file struct {
	name string
	data []byte
}

func (r *run) writeCLDF(w io.Writer) error {
	files, err := r.cldfFiles()
	if err != nil {
		return err
	}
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

// cldfFiles returns a Wordlist's metadata and then its tables.
func (r *run) cldfFiles() ([]file, error) {
	rows, err := r.cldfRows()
	if err != nil {
		return nil, err
	}
	metadata, err := r.cldfMetadata()
	if err != nil {
		return nil, err
	}
	files := []file{{metadataName, metadata}}
	for _, table := range cldfTables() {
		var header []string
		for _, column := range table.Schema.Columns {
			header = append(header, column.Name)
		}
		var b bytes.Buffer
		if err := csv.NewWriter(&b).WriteAll(append([][]string{header}, rows[table.URL]...)); err != nil {
			return nil, err
		}
		files = append(files, file{table.URL, b.Bytes()})
	}
	return files, nil
}

// cldfRows returns each table's rows, with the columns of [cldfTables].
func (r *run) cldfRows() (map[string][][]string, error) {
	entries, err := r.alignedEntries()
	if err != nil {
		return nil, err
	}
	rows := map[string][][]string{}
	add := func(table string, cells ...string) (id string) {
		if cells[0] == "" {
			cells[0] = strconv.Itoa(len(rows[table]) + 1)
		}
		rows[table] = append(rows[table], cells)
		return cells[0]
	}
	names := append(slices.Clone(r.table.Languages), r.protoName())
	languages := identifiers(names)
	for i, name := range names {
		add(languagesCSV, languages[i], name)
	}
	setNames := make([]string, len(entries))
	for set, e := range entries {
		setNames[set] = e.ID
	}
	sets, parameters := identifiers(setNames), map[string]string{}
	for set, e := range entries {
		add(cognatesetsCSV, sets[set], "*"+strings.Join(e.Form, ""), e.ID, e.Gloss,
			decimal(e.Confidence), strconv.FormatBool(e.Pinned), e.Gold.String())
		concept := cmp.Or(e.Gloss, e.ID)
		if parameters[concept] == "" {
			parameters[concept] = add(parametersCSV, "", concept)
		}
		word := func(language string, form []string, aligned row) {
			id := add(formsCSV, "", language, parameters[concept], strings.Join(form, ""), strings.Join(form, " "))
			add(cognatesCSV, "", id, sets[set], aligned.String())
		}
		if len(e.Form) > 0 {
			word(languages[len(languages)-1], e.Form, e.Alignment.Proto)
		}
		for _, reflex := range e.Alignment.Reflexes {
			word(languages[reflex.index], reflex.Form, reflex.Row)
		}
	}
	return rows, nil
}

var identifier = regexp.MustCompile("^" + identifierFormat + "$")

// identifiers returns distinct names as they are if CLDF allows them all, and
// numbers otherwise.
func identifiers(names []string) []string {
	if !slices.ContainsFunc(names, func(name string) bool { return !identifier.MatchString(name) }) {
		return names
	}
	numbers := make([]string, len(names))
	for i := range numbers {
		numbers[i] = strconv.Itoa(i + 1)
	}
	return numbers
}
