package tree

import (
	"strconv"
	"strings"
)

const (
	nexusHeader = "#NEXUS"
	nexusMarks  = " \t\n()[],;=*" // end a word that is not quoted
)

func isNexus(text string) bool {
	text = strings.TrimSpace(text)
	return strings.EqualFold(text[:min(len(text), len(nexusHeader))], nexusHeader)
}

// A nexusReader reads the trees of a NEXUS file (Maddison, Swofford and Maddison
// 1997), and passes over every other command.
type nexusReader struct {
	*scanner
	block       string
	taxa        []string          // which a leaf may give by its number
	translation map[string]string // of the current block
}

func newNexusReader(s *scanner) *nexusReader {
	s.peek()
	s.at += len(nexusHeader)
	return &nexusReader{scanner: s}
}

// next returns the next tree, or false at the end of the file or after a fault.
func (r *nexusReader) next() (entry, bool) {
	for r.peek() != endOfText {
		command := strings.ToLower(r.word(nexusMarks))
		switch {
		case command == "begin":
			r.block = strings.ToLower(r.word(nexusMarks))
			r.translation = map[string]string{}
		case command == "end" || command == "endblock":
			r.block = ""
		case command == "taxlabels":
			r.readTaxa()
		case command == "translate" && r.block == "trees":
			r.readTranslation()
		case (command == "tree" || command == "utree") && r.block == "trees":
			tree := r.readTree()
			tree.unrooted = tree.unrooted || command == "utree"
			return tree, r.err == nil
		}
		r.skipCommand()
	}
	return entry{}, false
}

// skipCommand passes the next semicolon that is in no quote or comment.
func (r *nexusReader) skipCommand() {
	for r.peek() != endOfText {
		if r.accept(';') {
			return
		}
		start := r.at
		r.word(nexusMarks)
		if r.at == start {
			r.at++
		}
	}
}

func (r *nexusReader) readTaxa() {
	r.taxa = nil
	for name := r.word(nexusMarks); name != ""; name = r.word(nexusMarks) {
		r.taxa = append(r.taxa, name)
	}
}

func (r *nexusReader) readTranslation() {
	const fix = "write each entry as a key, a name and a comma"
	for r.peek() != ';' && r.err == nil {
		start := r.at
		key, name := r.word(nexusMarks), r.word("[,;\n")
		if key == "" || name == "" {
			r.failAt(start, fix, "the translation table is incomplete")
		}
		if _, repeated := r.translation[key]; repeated {
			r.failAt(start, "give each language its own", "the translation table has the key %s twice", quote(key))
		}
		r.translation[key] = name
		more := r.accept(',')
		if !more && r.peek() != ';' {
			r.failAt(r.at, fix, "a comma or semicolon is missing in the translation table")
		}
	}
}

func (r *nexusReader) readTree() entry {
	r.unrooted = false
	r.accept('*') // marks the default tree
	label := r.word("([=;")
	if !r.accept('=') {
		r.failAt(r.at, "write it as: tree name = (A,B);", "the tree command has no equals sign")
	}
	root := readNewick(r.scanner)
	if r.err != nil {
		return entry{}
	}
	for node := range root.All() {
		if node.IsLeaf() {
			node.Name = r.translate(node.Name)
		}
	}
	return entry{root: root, label: label, unrooted: r.unrooted}
}

func (r *nexusReader) translate(key string) string {
	if name, ok := r.translation[key]; ok {
		return name
	}
	if n, err := strconv.Atoi(key); err == nil && len(r.translation) == 0 && n >= 1 && n <= len(r.taxa) {
		return r.taxa[n-1]
	}
	return key
}
