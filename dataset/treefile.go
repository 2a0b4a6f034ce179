package dataset

// A TreeFile is a family tree that came with a dataset, not yet parsed. Package
// tree reads it.
type TreeFile struct {
	File     string
	Label    string // which of the file's trees is meant: its name in NEXUS, its number in Newick
	Unrooted bool
	Data     []byte
}

// TreeFile loads the tree of a CLDF dataset from its TreeTable and MediaTable. It
// returns nil if the data has none. Its errors are of type *InputError.
func (r *Reading) TreeFile() (*TreeFile, error) {
	if r.cldf == nil {
		return nil, nil
	}
	tree, err := r.cldf.Tree()
	if err != nil {
		return nil, asInputError(err)
	}
	return (*TreeFile)(tree), nil
}
