package tree

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// The spellings by which names are compared, from the strictest.

func verbatim(name string) string { return name }

// spaced reads underscores as Newick does.
func spaced(name string) string { return strings.ReplaceAll(name, "_", " ") }

// folded keeps only letters and digits, in lower case and without accents.
func folded(name string) string {
	plain := strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Letter, unicode.Digit) && !unicode.Is(unicode.Lm, r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFD.String(name))
	return cmp.Or(plain, name)
}

func withoutProto(name string) string { return strings.TrimPrefix(folded(name), "proto") }

// Glottolog writes 'Name [glottocode][iso]-l-', where the last two parts are optional.
var glottologLabel = regexp.MustCompile(`^(.*?) ?\[([a-z0-9]{4}[0-9]{4})\](?:\[([A-Za-z_-]+)\])?(?:-l-)?$`)

// splitLabel separates a label's name from the codes that Glottolog adds to it.
func splitLabel(label string) (name string, codes []string) {
	parts := glottologLabel.FindStringSubmatch(label)
	if parts == nil {
		return label, nil
	}
	codes = slices.DeleteFunc(parts[2:], func(code string) bool { return code == "" })
	return cmp.Or(parts[1], codes[0]), codes
}

// Phylogenetic programs put an inner node's support where its name would be.
var supportValue = regexp.MustCompile(`^[0-9.]+(?:[eE][-+]?[0-9]+)?%?(?:/[0-9.]+%?)*$`)

// nameAncestors gives every inner node a name that no other node has. One with
// none is called after its first and last languages, as in "Spanish-Portuguese".
func nameAncestors(root *Node) {
	languages := map[string]bool{}
	for _, language := range root.Leaves() {
		languages[language] = true
	}
	taken := map[string]bool{}
	claim := func(node *Node, name string) {
		if languages[name] {
			name = "Proto-" + name
		}
		node.Name = name
		for n := 2; taken[node.Name] || languages[node.Name]; n++ {
			node.Name = name + " " + strconv.Itoa(n)
		}
		taken[node.Name] = true
	}
	// Names from the file come first, so that a made-up name never displaces one.
	for node := range root.All() {
		if !node.IsLeaf() && node.Name != "" {
			claim(node, node.Name)
		}
	}
	if root.Name == "" {
		claim(root, RootName)
	}
	for node := range root.All() {
		if node.Name == "" {
			claim(node, node.firstLeaf().Name+"-"+node.lastLeaf().Name)
		}
	}
}

func (n *Node) firstLeaf() *Node {
	for !n.IsLeaf() {
		n = n.Children[0]
	}
	return n
}

func (n *Node) lastLeaf() *Node {
	for !n.IsLeaf() {
		n = n.Children[len(n.Children)-1]
	}
	return n
}

// nearest sorts names by how many pairs of adjacent letters they share with the
// wanted one (Dice's coefficient), the most alike first.
func nearest(wanted string, names []string) []string {
	want := letterPairs(wanted)
	likeness := make(map[string]float64, len(names))
	for _, name := range names {
		have, shared := letterPairs(name), 0
		for pair := range have {
			if want[pair] {
				shared++
			}
		}
		likeness[name] = float64(shared) / float64(len(want)+len(have))
	}
	return slices.SortedStableFunc(slices.Values(names), func(a, b string) int { return cmp.Compare(likeness[b], likeness[a]) })
}

func letterPairs(name string) map[[2]rune]bool {
	pairs := map[[2]rune]bool{}
	previous := ' '
	for _, r := range folded(name) + " " {
		pairs[[2]rune{previous, r}] = true
		previous = r
	}
	return pairs
}

// listed quotes the first few names for a message.
func listed(names []string, most int) string {
	var quoted []string
	for _, name := range names[:min(most, len(names))] {
		quoted = append(quoted, quote(name))
	}
	return strings.Join(quoted, ", ")
}

// listedWithRest is listed, and says how many names it left out.
func listedWithRest(names []string, most int) string {
	if len(names) <= most {
		return listed(names, most)
	}
	return fmt.Sprintf("%s and %d more", listed(names, most), len(names)-most)
}

func quote(text string) string { return fmt.Sprintf("%.60q", text) }
