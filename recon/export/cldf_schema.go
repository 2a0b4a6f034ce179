package export

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset"
)

const (
	metadataName   = "Wordlist-metadata.json"
	formsCSV       = "forms.csv"
	languagesCSV   = "languages.csv"
	parametersCSV  = "parameters.csv"
	cognatesCSV    = "cognates.csv"
	cognatesetsCSV = "cognatesets.csv"
	treesCSV       = "trees.csv"
	mediaCSV       = "media.csv"

	terms            = "http://cldf.clld.org/v1.0/terms.rdf#"
	identifierFormat = `[a-zA-Z0-9_\-]+`
	yesOrNo          = "Yes|No" // a boolean's format
	creator          = "urwort"
)

type cldfMetadata struct {
	Context     string      `json:"@context"`
	ConformsTo  string      `json:"dc:conformsTo"`
	Title       string      `json:"dc:title"`
	Description string      `json:"dc:description,omitempty"`
	Creator     string      `json:"dc:creator"`
	Dialect     cldfDialect `json:"dialect"`
	Tables      []cldfTable `json:"tables"`
}

type cldfDialect struct {
	CommentPrefix *string `json:"commentPrefix"` // null: no line is a comment
}

type cldfTable struct {
	URL        string     `json:"url"`
	ConformsTo string     `json:"dc:conformsTo"`
	Schema     cldfSchema `json:"tableSchema"`
}

type cldfSchema struct {
	Columns     []cldfColumn `json:"columns"`
	PrimaryKey  []string     `json:"primaryKey"`
	ForeignKeys []foreignKey `json:"foreignKeys,omitempty"`
}

type cldfColumn struct {
	Name        string   `json:"name"`
	PropertyURL string   `json:"propertyUrl,omitempty"`
	Description string   `json:"dc:description,omitempty"`
	Datatype    datatype `json:"datatype,omitzero"`
	Separator   string   `json:"separator,omitempty"`
	Required    bool     `json:"required,omitempty"`
}

type datatype struct {
	Base   string `json:"base"`
	Format string `json:"format,omitempty"`
}

type foreignKey struct {
	Columns   []string  `json:"columnReference"`
	Reference reference `json:"reference"`
}

type reference struct {
	Table   string   `json:"resource"`
	Columns []string `json:"columnReference"`
}

// A component is one table of a CLDF dataset. Its first column is the ID.
type component struct {
	url, name string
	columns   []column
}

// term returns a column that has a meaning in CLDF's ontology.
func term(name, property string) column {
	return column{Field: dataset.Field{Name: name, Property: terms + property}}
}

// described returns a column that has none.
func described(name, description, datatype string) column {
	return column{Field: dataset.Field{Name: name}, description: description, datatype: datatype}
}

func link(name, property, table string) column {
	c := term(name, property)
	c.refersTo, c.required = table, true
	return c
}

func idColumn(ids []string) column {
	c := term("ID", "id")
	c.Role, c.cells, c.fixed, c.required = dataset.RoleID, ids, true, true
	return c
}

// packCLDF returns a Wordlist's metadata and then its tables.
func packCLDF(title, description string, components []component) []file {
	metadata := cldfMetadata{
		Context: "http://www.w3.org/ns/csvw", ConformsTo: terms + "Wordlist", Title: title, Description: description, Creator: creator,
	}
	var files []file
	for _, c := range components {
		metadata.Tables = append(metadata.Tables, c.describe())
		var data bytes.Buffer
		_ = sheetOf("", c.columns).write(&data, ',', func([]string) {}) // a buffer takes anything
		files = append(files, file{c.url, data.Bytes()})
	}
	data, _ := json.MarshalIndent(metadata, "", "  ") // it holds only strings and booleans
	return slices.Insert(files, 0, file{metadataName, append(data, '\n')})
}

// describe promises only what the cells keep, as the user's own may break any rule.
func (c component) describe() cldfTable {
	schema := cldfSchema{PrimaryKey: []string{"ID"}}
	for i, col := range c.columns {
		d := cldfColumn{
			Name: col.Name, PropertyURL: col.Property, Description: col.description, Separator: col.Separator,
			Datatype: datatype{Base: col.datatype}, Required: col.required && !slices.Contains(col.cells, ""),
		}
		switch {
		case i == 0 && usable(col.cells, identifier.MatchString):
			d.Datatype = datatype{"string", identifierFormat}
		case col.datatype == yesOrNo:
			d.Datatype = datatype{"boolean", yesOrNo}
		case col.refersTo != "":
			schema.ForeignKeys = append(schema.ForeignKeys, foreignKey{[]string{col.Name}, reference{col.refersTo, schema.PrimaryKey}})
		case refersElsewhere(col.Property):
			d.PropertyURL = ""
		}
		schema.Columns = append(schema.Columns, d)
	}
	return cldfTable{c.url, terms + c.name, schema}
}

// refersElsewhere reports whether a user's column points into a table or a
// bibliography, which the export may not have.
func refersElsewhere(property string) bool {
	return property == terms+"source" || strings.HasPrefix(property, terms) && strings.HasSuffix(property, "Reference")
}
