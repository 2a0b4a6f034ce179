package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Every file counts, whatever its platform. Only a test from outside its package
// may use the whole program.
func TestImportsPointOneWay(t *testing.T) {
	const module = "github.com/urwort/urwort/"
	layers := []string{"cmd", "tui", "recon", "model", "dataset", "internal"}
	for depth, layer := range layers {
		must(t, filepath.WalkDir(layer, func(path string, _ fs.DirEntry, err error) error {
			if err != nil || filepath.Ext(path) != ".go" {
				return err
			}
			file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
			if err != nil || strings.HasSuffix(file.Name.Name, "_test") {
				return err
			}
			for _, spec := range file.Imports {
				imported, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module)
				top, _, _ := strings.Cut(imported, "/")
				if ours && slices.Index(layers, top) < depth {
					t.Errorf("%s imports %s, but may import only from %s", path, imported, strings.Join(layers[depth:], ", "))
				}
			}
			return nil
		}))
	}
}
