// Package demo embeds a small Romance table, so that there is something to
// explore without a file.
//
// The data is model-written: a language model wrote the spellings, and
// espeak-ng transcribed them. It is for trying the program, not for citing.
package demo

import (
	"cmp"
	"embed"

	"github.com/urwort/urwort/dataset"
)

//go:generate go run ./internal/transcribe

//go:embed demo.tsv prior.txt
var files embed.FS

// Tree is the family tree of the demo's languages, in Newick.
const Tree = "((French,(Spanish,Portuguese)Ibero-Romance)Western-Romance,Italian)Latin;"

// Load returns the French, Italian, Spanish and Portuguese cognate sets, with
// Latin as their gold, and a prior of Latin words that are no set's answer.
func Load() (*dataset.Reading, []dataset.Form, error) {
	return Read(dataset.Options{})
}

// Read is Load with options, such as a choice of languages.
func Read(opts dataset.Options) (*dataset.Reading, []dataset.Form, error) {
	opts.Gold = cmp.Or(opts.Gold, "Latin")
	reading, err := dataset.ReadFS(files, "demo.tsv", opts)
	if err != nil {
		return nil, nil, err
	}
	prior, err := dataset.ReadWordsFS(files, "prior.txt", dataset.SegmentSpaces)
	return reading, prior, err
}
