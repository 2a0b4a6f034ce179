package cldf

import (
	"encoding/base64"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset/internal/grid"
)

// A Tree is a row of the TreeTable, with the content of the file that it refers to.
type Tree struct {
	File     string // as errors should name it
	Label    string // which of the file's trees is meant
	Unrooted bool
	Data     []byte
}

// Tree returns the dataset's first summary tree, or else its first tree, or nil.
// It fetches nothing from the network.
func (d *Dataset) Tree() (*Tree, error) {
	trees, err := d.Table("TreeTable", "")
	if err != nil || trees == nil || len(trees.Rows) == 0 {
		return nil, err
	}
	kind := trees.columnOr("treeType", "Tree_Type")
	summary := slices.IndexFunc(trees.Rows, func(row grid.Row) bool { return kind.Of(row) == "summary" })
	row := trees.Rows[max(summary, 0)]
	rooted := strings.ToLower(trees.columnOr("treeIsRooted", "Tree_Is_Rooted").Of(row))
	tree := &Tree{Label: trees.Column(Name).Of(row), Unrooted: rooted == "no" || rooted == "false"}

	media, err := d.Table("MediaTable", "")
	if err != nil {
		return nil, err
	}
	if media == nil {
		return nil, trees.Errorf(row.Line, "add one that lists the tree's file", "the dataset has a tree but no MediaTable")
	}
	wanted, id := trees.columnOr("mediaReference", "Media_ID").Of(row), media.Column(ID)
	i := slices.IndexFunc(media.Rows, func(row grid.Row) bool { return id.Of(row) == wanted })
	if i < 0 {
		return nil, trees.Errorf(row.Line, "correct its Media_ID", "the tree's file %.60q is not in the MediaTable", wanted)
	}
	tree.File, tree.Data, err = d.loadMedium(media, media.Rows[i])
	return tree, err
}

// columnOr finds a column by its property, or else by its usual name.
func (t *Table) columnOr(p Property, name string) Column {
	if column := t.Column(p); column.Exists() {
		return column
	}
	return t.Named(name)
}

// loadMedium reads what a row of the MediaTable refers to.
func (d *Dataset) loadMedium(media *Table, row grid.Row) (name string, data []byte, err error) {
	link := media.columnOr("downloadUrl", "Download_URL").Of(row)
	if link == "" {
		link = d.mediumTemplate(media, row)
	}
	scheme, rest, hasScheme := strings.Cut(link, ":")
	switch {
	case strings.EqualFold(scheme, "data"):
		name = media.File
		data, err = decodeDataURL(rest)
		if err != nil {
			err = media.Errorf(row.Line, "encode the tree again", "the data: URL is damaged")
		}
	case strings.EqualFold(scheme, "file"):
		name, data, err = d.load(strings.TrimLeft(rest, "/"))
	case hasScheme || link == "":
		err = media.Errorf(row.Line, "download it and name it with --tree", "the tree's file is not in the dataset, but at %.200q", link)
	default:
		name, data, err = d.load(link)
	}
	if err != nil || !grid.IsZip(data) {
		return name, data, err
	}
	archive, err := grid.OpenZip(name, data)
	if err != nil {
		return "", nil, err
	}
	member := media.columnOr("pathInZip", "Path_In_Zip").Of(row)
	if member == "" && len(archive.File) == 1 {
		member = archive.File[0].Name
	}
	data, err = grid.ReadFile(archive, member)
	return path.Join(name, member), data, err
}

// mediumTemplate expands the valueUrl of the id column, which stands in for a
// missing URL.
func (d *Dataset) mediumTemplate(media *Table, row grid.Row) string {
	description, _ := d.describe("MediaTable")
	i := slices.IndexFunc(description.Schema.Columns, func(c column) bool { return Property(term(c.PropertyURL)) == ID })
	if i < 0 {
		return ""
	}
	link := description.Schema.Columns[i].ValueURL
	for _, c := range media.columns {
		link = strings.ReplaceAll(link, "{"+c.Name+"}", c.Of(row))
	}
	return link
}

// decodeDataURL reads what follows "data:" (RFC 2397).
func decodeDataURL(link string) ([]byte, error) {
	header, content, _ := strings.Cut(link, ",")
	content, err := url.PathUnescape(content)
	if err != nil || !strings.HasSuffix(strings.ToLower(header), ";base64") {
		return []byte(content), err
	}
	return base64.RawStdEncoding.DecodeString(strings.TrimRight(content, "="))
}
