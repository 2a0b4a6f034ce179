package publicdata

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/urwort/urwort/dataset"
)

// A benchmark is a way to divide a dataset into daughters, gold forms and a prior.
// Its sets are those with a proto-form and at least two daughters; every other
// one is scored, and the proto-forms of the rest are the prior.
type benchmark struct {
	languages []string
	segments  dataset.Segmentation
	spelling  map[string]string // segments to restore to the file's own spelling

	// complete instead keeps and scores the sets with every daughter, as He, Tomlin
	// and Klein do. The prior is then every proto-form that is no set's answer.
	complete bool

	family *family // if it is not nil, it has its own rules; no languages means all
}

// Prepare writes the benchmark of a downloaded dataset and returns its folder,
// or "" if the dataset has none.
func (c Cache) Prepare(d Dataset) (string, error) {
	if d.benchmark == nil {
		return "", nil
	}
	prepare := c.prepareTable
	if d.benchmark.family != nil {
		prepare = c.prepareFamily
	}
	files, err := prepare(d)
	if err != nil {
		return "", err
	}
	dir := filepath.Join(c.Dir, "bench", d.Name)
	for name, content := range files {
		path := filepath.Join(dir, name)
		old, err := os.ReadFile(path)
		switch {
		case err != nil:
			err = save(path, content.Bytes())
		case !bytes.Equal(old, content.Bytes()):
			err = fmt.Errorf("%s differs from the benchmark's file; move or remove it to prepare that again", path)
		}
		if err != nil {
			return "", err
		}
	}
	return dir, nil
}

func (c Cache) prepareTable(d Dataset) (map[string]*bytes.Buffer, error) {
	// The proto-language is read as one more language, so that no set is left out.
	reading, err := dataset.Read(c.Path(d), dataset.Options{
		Languages: append(slices.Clone(d.benchmark.languages), d.Gold), Segments: d.benchmark.segments,
	})
	if err != nil {
		return nil, err
	}
	return d.benchmark.divide(reading.Table.Sets)
}

// divide returns files by name. The last form of each set is its proto-form.
func (b *benchmark) divide(sets []dataset.Set) (map[string]*bytes.Buffer, error) {
	var cognates, prior, scored bytes.Buffer
	gold := bytes.NewBufferString("id\tgold\n")
	table := &dataset.Table{Languages: b.languages}
	answers := map[string]bool{}
	var others []string
	for _, set := range sets {
		for _, form := range set.Forms {
			for i, segment := range form {
				form[i] = cmp.Or(b.spelling[segment], segment)
			}
		}
		daughters, proto := set.Forms[:len(b.languages)], set.Forms[len(b.languages)].String()
		present := len(slices.DeleteFunc(slices.Clone(daughters), func(f dataset.Form) bool { return len(f) == 0 }))
		switch {
		case proto == "" || !b.complete && present < 2:
			continue
		case b.complete && present < len(daughters):
			others = append(others, proto)
			continue
		}
		id := fmt.Sprint("s", len(table.Sets)+1)
		table.Sets = append(table.Sets, dataset.Set{ID: id, Forms: daughters})
		if b.complete || len(table.Sets)%2 == 1 {
			fmt.Fprintf(gold, "%s\t%s\n", id, proto)
			fmt.Fprintln(&scored, proto)
			answers[proto] = true
		} else {
			others = append(others, proto)
		}
	}
	for _, proto := range others {
		if !b.complete || !answers[proto] {
			fmt.Fprintln(&prior, proto)
		}
	}
	files := map[string]*bytes.Buffer{"cognates.tsv": &cognates, "gold.tsv": gold, "prior.txt": &prior}
	if b.complete {
		files["prior-paper.txt"] = &scored // the authors estimate their prior from the answers
	}
	return files, dataset.WriteTSV(&cognates, table, dataset.Gold{})
}
