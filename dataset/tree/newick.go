package tree

import (
	"strconv"
	"strings"
	"unicode"
)

// newickMarks end a label that is not quoted. Spaces do not, as people type
// names such as Old English without quotes.
const newickMarks = "()[]:,;\n"

// A newickReader reads one tree.
type newickReader struct {
	*scanner
	nodes int
}

// readNewick reads the tree at the scanner, with its semicolon if it has one.
func readNewick(s *scanner) *Node {
	if s.peek() != '(' {
		s.failAt(s.at, "write it in Newick, as in ((Spanish,Portuguese),Italian);", "a tree must start with a parenthesis")
		return nil
	}
	root := (&newickReader{scanner: s}).node(0)
	end := s.at
	switch s.peek() {
	case endOfText:
	case ';':
		s.at++
	case ')':
		s.failAt(s.at, "remove it, or open another at the start", "a parenthesis is closed that was never opened")
	default:
		// Only a tree on a line of its own may follow one without a semicolon.
		last := len(strings.TrimRightFunc(s.text[:end], unicode.IsSpace))
		if s.text[s.at] != '(' || !strings.Contains(s.text[last:s.at], "\n") {
			s.failAt(s.at, "put the whole tree in one pair of parentheses", "there is more after the tree's end")
		}
	}
	return root
}

func (r *newickReader) node(depth int) *Node {
	r.nodes++
	if r.nodes > MaxNodes {
		r.failAt(r.at, "cut out the family that you need", "the tree is past the limit of %d nodes", MaxNodes)
	}
	if depth > MaxDepth {
		r.failAt(r.at, "remove the ancestors that have one child", "the tree is past the limit of %d levels", MaxDepth)
	}
	node := &Node{}
	if r.accept('(') {
		node.Children = r.children(depth + 1)
	}
	node.Name = r.word(newickMarks)
	if r.accept(':') {
		r.skipLength()
	}
	return node
}

// children reads what follows an opening parenthesis, up to the closing one.
func (r *newickReader) children(depth int) []*Node {
	opening := r.at - 1
	children := []*Node{r.node(depth)}
	for r.accept(',') {
		children = append(children, r.node(depth))
	}
	switch r.peek() {
	case ')':
		r.at++
	case ';', endOfText:
		r.failAt(opening, "close it, or check that the file is whole", "a parenthesis is never closed")
	default:
		r.failAt(r.at, "add one, or put the name in single quotes if it has any of ()[]:,;", "a comma is missing")
	}
	return children
}

// skipLength passes over a branch's length, which training estimates for itself.
func (r *newickReader) skipLength() {
	r.peek()
	start := r.at
	length := strings.TrimSpace(r.upTo(newickMarks))
	if _, err := strconv.ParseFloat(length, 64); err != nil && length != "" {
		r.failAt(start, "put a name that has a colon in single quotes", "a branch's length is not a number")
	}
}

// Newick writes the tree on one line, with a final semicolon. Underscores are
// left unquoted, as most programs expect; Parse reads them as spaces, and Fit
// matches either.
func (n *Node) Newick() string {
	var b strings.Builder
	n.writeNewick(&b)
	return b.String() + ";"
}

func (n *Node) writeNewick(b *strings.Builder) {
	separator := "("
	for _, child := range n.Children {
		b.WriteString(separator)
		child.writeNewick(b)
		separator = ","
	}
	if !n.IsLeaf() {
		b.WriteString(")")
	}
	if strings.ContainsAny(n.Name, newickMarks+`'" `) {
		b.WriteString("'" + strings.ReplaceAll(n.Name, "'", "''") + "'")
	} else {
		b.WriteString(n.Name)
	}
}
