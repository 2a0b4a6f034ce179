// Package cldf reads the tables of a CLDF dataset as its CSVW metadata describes
// them (https://github.com/cldf/cldf).
package cldf

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset/internal/fault"
	"github.com/urwort/urwort/dataset/internal/grid"
)

// A Dataset is a folder of tables and their description.
type Dataset struct {
	File string // of the metadata, or of the forms if there is none

	fsys  fs.FS
	group tableGroup
}

type tableGroup struct {
	inherited
	ConformsTo string             `json:"dc:conformsTo"`
	Dialect    *dialect           `json:"dialect"`
	Tables     []tableDescription `json:"tables"`
}

type tableDescription struct {
	inherited
	URL        string   `json:"url"`
	ConformsTo string   `json:"dc:conformsTo"`
	Dialect    *dialect `json:"dialect"`
	Schema     schema   `json:"tableSchema"`
}

type schema struct {
	inherited
	Columns []column `json:"columns"`
}

type column struct {
	inherited
	Name        string `json:"name"`
	Titles      texts  `json:"titles"`
	PropertyURL string `json:"propertyUrl"`
	ValueURL    string `json:"valueUrl"`
	Virtual     bool   `json:"virtual"`
}

// inherited are the properties that pass from a group down to its columns.
type inherited struct {
	Null      texts  `json:"null"`
	Default   string `json:"default"`
	Separator string `json:"separator"`
}

func (i inherited) from(parent inherited) inherited {
	if i.Null == nil {
		i.Null = parent.Null
	}
	i.Default, i.Separator = cmp.Or(i.Default, parent.Default), cmp.Or(i.Separator, parent.Separator)
	return i
}

type dialect struct {
	Encoding       string   `json:"encoding"`
	Delimiter      string   `json:"delimiter"`
	QuoteChar      nullable `json:"quoteChar"`
	DoubleQuote    *bool    `json:"doubleQuote"`
	CommentPrefix  nullable `json:"commentPrefix"`
	Header         *bool    `json:"header"`
	HeaderRowCount *int     `json:"headerRowCount"`
	SkipRows       int      `json:"skipRows"`
	SkipColumns    int      `json:"skipColumns"`
}

// A nullable tells null, which turns a feature off, from absence, which leaves
// its default.
type nullable struct {
	text  string
	given bool
}

func (n *nullable) UnmarshalJSON(data []byte) error {
	n.given = true
	return json.Unmarshal(data, &n.text)
}

func (n nullable) or(fallback string) string {
	if n.given {
		return n.text
	}
	return fallback
}

// texts is a string, a list of strings, or an object of either by language.
type texts []string

func (t *texts) UnmarshalJSON(data []byte) error {
	var byLanguage map[string]json.RawMessage
	if json.Unmarshal(data, &byLanguage) != nil {
		return t.append(data)
	}
	for _, language := range slices.Sorted(maps.Keys(byLanguage)) {
		if err := t.append(byLanguage[language]); err != nil {
			return err
		}
	}
	return nil
}

func (t *texts) append(data []byte) error {
	list := make([]string, 1)
	if json.Unmarshal(data, &list[0]) != nil {
		if err := json.Unmarshal(data, &list); err != nil {
			return err
		}
	}
	*t = append(*t, list...)
	return nil
}

// term returns the name in a URL of the CLDF ontology, or "" for any other URL.
func term(url string) string {
	ontology, name, _ := strings.Cut(url, "#")
	if !strings.Contains(ontology, "cldf.clld.org/") {
		return ""
	}
	return name
}

// Parse reads the content of a metadata file.
func Parse(fsys fs.FS, name string, data []byte) (*Dataset, error) {
	text, err := (&grid.Grid{File: name}).Decode(data, grid.Dialect{Guess: true})
	if err != nil {
		return nil, err
	}
	d := &Dataset{File: name, fsys: fsys}
	if err := json.Unmarshal([]byte(text), &d.group); err != nil {
		bad := &fault.Error{File: name, Cause: "the CLDF metadata is not valid JSON: " + err.Error(), Fix: "check it with 'cldf validate'"}
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			bad.Line = 1 + strings.Count(text[:min(int(syntax.Offset), len(text))], "\n")
		} else if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			bad.Cause = fmt.Sprintf("in the CLDF metadata, %q cannot be a JSON %s", mismatch.Field, mismatch.Value)
		}
		return nil, bad
	}
	if _, ok := d.describe(FormTable); !ok {
		return nil, &fault.Error{File: name, Cause: "this JSON is not the metadata of a CLDF Wordlist: it describes no FormTable",
			Fix: "name a Wordlist's metadata, or a table in TSV, CSV or xlsx"}
	}
	return d, nil
}

// Find looks for a Wordlist in a folder, or else in its cldf folder. It returns
// nil if there is none.
func Find(fsys fs.FS, folder string) (*Dataset, error) {
	for _, dir := range []string{folder, path.Join(folder, "cldf")} {
		entries, _ := fs.ReadDir(fsys, dir)
		var found []*Dataset
		var broken error
		for _, entry := range entries {
			if !strings.HasSuffix(strings.ToLower(entry.Name()), ".json") {
				continue
			}
			name := path.Join(dir, entry.Name())
			data, err := grid.ReadFile(fsys, name)
			var d *Dataset
			if err == nil {
				d, err = Parse(fsys, name, data)
			}
			if err == nil {
				found = append(found, d)
			} else if strings.HasSuffix(strings.ToLower(name), "-metadata.json") {
				broken = err
			}
		}
		switch {
		case len(found) > 1:
			return nil, &fault.Error{File: dir, Fix: "name the metadata file of one",
				Cause: fmt.Sprintf("the folder has several Wordlists, such as %q and %q", path.Base(found[0].File), path.Base(found[1].File))}
		case len(found) == 1:
			return found[0], nil
		case broken != nil:
			return nil, broken
		}
		if d := withoutMetadata(fsys, dir); d != nil {
			return d, nil
		}
	}
	return nil, nil
}

// Describes reports whether a file is the dataset's table of forms.
func (d *Dataset) Describes(name string) bool {
	forms, _ := d.describe(FormTable)
	return path.Join(path.Dir(d.File), forms.URL) == path.Clean(name)
}

func (d *Dataset) describe(component string) (tableDescription, bool) {
	for _, t := range d.group.Tables {
		if term(t.ConformsTo) == component {
			return t, true
		}
	}
	return tableDescription{}, false
}
