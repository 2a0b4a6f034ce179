package cldf

import (
	"io/fs"
	"path"
)

// The components that a Wordlist is read from.
const (
	FormTable       = "FormTable"
	LanguageTable   = "LanguageTable"
	ParameterTable  = "ParameterTable"
	CognateTable    = "CognateTable"
	CognatesetTable = "CognatesetTable"
	BorrowingTable  = "BorrowingTable"
)

// A Property is a term of the CLDF ontology that gives a column its meaning.
type Property string

// The properties that a Wordlist is read by.
const (
	ID           Property = "id"
	Name         Property = "name"
	Form         Property = "form"
	Segments     Property = "segments"
	SegmentSlice Property = "segmentSlice"
	LanguageID   Property = "languageReference"
	ParameterID  Property = "parameterReference"
	FormID       Property = "formReference"
	CognatesetID Property = "cognatesetReference"
	TargetFormID Property = "targetFormReference"
	Glottocode   Property = "glottocode"
	Alignment    Property = "alignment"
)

var defaultColumns = map[Property]string{
	ID: "ID", Name: "Name", Form: "Form", Segments: "Segments", SegmentSlice: "Segment_Slice",
	LanguageID: "Language_ID", ParameterID: "Parameter_ID", FormID: "Form_ID", CognatesetID: "Cognateset_ID",
	TargetFormID: "Target_Form_ID", Glottocode: "Glottocode", Alignment: "Alignment",
}

var defaultFiles = map[string]string{
	FormTable: "forms.csv", LanguageTable: "languages.csv", ParameterTable: "parameters.csv",
	CognateTable: "cognates.csv", CognatesetTable: "cognatesets.csv", BorrowingTable: "borrowings.csv",
}

// withoutMetadata describes a folder by the default names of its files. It
// returns nil if there is no forms.csv.
func withoutMetadata(fsys fs.FS, dir string) *Dataset {
	d := &Dataset{File: path.Join(dir, defaultFiles[FormTable]), fsys: fsys}
	for component, file := range defaultFiles {
		if _, err := fs.Stat(fsys, path.Join(dir, file)); err == nil {
			d.group.Tables = append(d.group.Tables,
				tableDescription{URL: file, ConformsTo: "http://cldf.clld.org/v1.0/terms.rdf#" + component})
		}
	}
	if _, ok := d.describe(FormTable); !ok {
		return nil
	}
	return d
}
