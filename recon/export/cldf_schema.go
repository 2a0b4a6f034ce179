package export

import (
	"encoding/json"
	"fmt"
)

const (
	metadataName   = "Wordlist-metadata.json"
	formsCSV       = "forms.csv"
	languagesCSV   = "languages.csv"
	parametersCSV  = "parameters.csv"
	cognatesCSV    = "cognates.csv"
	cognatesetsCSV = "cognatesets.csv"

	terms            = "http://cldf.clld.org/v1.0/terms.rdf#"
	identifierFormat = `[a-zA-Z0-9_\-]+`
	creator          = "urwort"
)

type cldfMetadata struct {
	Context     string      `json:"@context"`
	ConformsTo  string      `json:"dc:conformsTo"`
	Title       string      `json:"dc:title"`
	Description string      `json:"dc:description"`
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

	refersTo string // a table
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

func cldfTables() []cldfTable {
	name := cldfColumn{Name: "Name", PropertyURL: terms + "name"}
	link := func(name, term, table string) cldfColumn {
		return cldfColumn{Name: name, PropertyURL: terms + term, Required: true, refersTo: table}
	}
	return []cldfTable{
		newTable(formsCSV, "FormTable",
			link("Language_ID", "languageReference", languagesCSV),
			link("Parameter_ID", "parameterReference", parametersCSV),
			cldfColumn{Name: "Form", PropertyURL: terms + "form", Required: true},
			cldfColumn{Name: "Segments", PropertyURL: terms + "segments", Separator: " "}),
		newTable(languagesCSV, "LanguageTable", name),
		newTable(parametersCSV, "ParameterTable", name),
		newTable(cognatesCSV, "CognateTable",
			link("Form_ID", "formReference", formsCSV),
			link("Cognateset_ID", "cognatesetReference", cognatesetsCSV),
			cldfColumn{Name: "Alignment", PropertyURL: terms + "alignment", Separator: " "}),
		newTable(cognatesetsCSV, "CognatesetTable", name,
			cldfColumn{Name: "Set_ID", Description: "The set's id in the source table"},
			cldfColumn{Name: "Set_Gloss", Description: "The set's gloss in the source table"},
			cldfColumn{Name: "Confidence", Description: "In the reconstruction, from 0 to 1", Datatype: datatype{Base: "decimal"}},
			cldfColumn{Name: "Pinned", Description: "The reconstruction was given, not inferred", Datatype: datatype{Base: "boolean"}},
			cldfColumn{Name: "Gold", Description: "The source table's own proto-form", Separator: " "}),
	}
}

// newTable describes a component that has an ID and then these columns.
func newTable(url, component string, columns ...cldfColumn) cldfTable {
	id := cldfColumn{Name: "ID", PropertyURL: terms + "id", Required: true, Datatype: datatype{"string", identifierFormat}}
	schema := cldfSchema{Columns: append([]cldfColumn{id}, columns...), PrimaryKey: []string{id.Name}}
	for _, column := range columns {
		if column.refersTo != "" {
			schema.ForeignKeys = append(schema.ForeignKeys, foreignKey{[]string{column.Name}, reference{column.refersTo, schema.PrimaryKey}})
		}
	}
	return cldfTable{url, terms + component, schema}
}

func (r *run) cldfMetadata() ([]byte, error) {
	data, err := json.MarshalIndent(cldfMetadata{
		Context: "http://www.w3.org/ns/csvw", ConformsTo: terms + "Wordlist",
		Title: r.table.Name, Creator: creator, Tables: cldfTables(),
		Description: fmt.Sprintf("The forms of %s and all alignments were inferred by a model, at iteration %d. Prior: %s.",
			r.protoName(), r.iteration.Number, r.problem.PriorSummary().Label),
	}, "", "  ")
	return append(data, '\n'), err
}
