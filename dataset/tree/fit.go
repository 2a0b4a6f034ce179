package tree

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/urwort/urwort/dataset"
)

// A Language is one of a table's languages, with the codes by which a tree may
// also know it: its id in a CLDF dataset, its Glottocode, its ISO code.
type Language struct {
	Name  string
	Codes []string
}

// Named returns languages that have no codes.
func Named(names []string) []Language {
	languages := make([]Language, len(names))
	for i, name := range names {
		languages[i].Name = name
	}
	return languages
}

// Fitted is a tree that fits a table, and what had to be changed to make it so.
type Fitted struct {
	Root     *Node
	Inferred bool     // from the table, and so a guess
	Notes    []string // safe to show in a terminal
}

func (f *Fitted) note(format string, args ...any) {
	f.Notes = append(f.Notes, fmt.Sprintf(format, args...))
}

// Fit returns a copy of a tree whose leaves are exactly the languages. Other
// leaves are pruned, a chain of single children becomes its lowest named node,
// and unnamed ancestors get names. A language may match an inner node, as those
// of Glottolog do that have dialects. One that matches no node, or two, is an
// error of type *dataset.InputError.
func Fit(root *Node, languages []Language) (*Fitted, error) {
	return place(root, languages).fit()
}

// A placement says which languages stand at which nodes of a tree.
type placement struct {
	root     *Node
	at       map[*Node][]string
	unplaced []Language
	repeated string // a name that the tree has on two separate branches
}

// place matches languages to nodes, by the strictest spelling that finds one.
func place(root *Node, languages []Language) *placement {
	p := &placement{root: root, at: map[*Node][]string{}, unplaced: slices.Clone(languages)}
	name := func(l Language) []string { return []string{l.Name} }
	codes := func(l Language) []string { return l.Codes }
	p.match(spaced, name)
	p.match(spaced, codes)
	p.match(folded, name)
	p.match(folded, codes)
	return p
}

// match places the languages that have a key spelled as a node's label is.
func (p *placement) match(spell func(string) string, keys func(Language) []string) {
	if len(p.unplaced) == 0 {
		return
	}
	index := map[string][]*Node{}
	for node := range p.root.All() {
		name, codes := splitLabel(node.Name)
		if name == "" || len(codes) == 0 && len(p.at[node]) > 0 {
			continue // only varieties that share a Glottocode may share a node
		}
		for _, label := range append(codes, name, node.Name) {
			key := spell(label)
			if nodes := index[key]; len(nodes) == 0 || nodes[len(nodes)-1] != node {
				index[key] = append(nodes, node)
			}
		}
	}
	p.unplaced = slices.DeleteFunc(p.unplaced, func(l Language) bool {
		for _, key := range keys(l) {
			nodes := index[spell(key)]
			if len(nodes) == 0 {
				continue
			}
			node, sure := lowest(nodes)
			if !sure {
				p.repeated = cmp.Or(p.repeated, key)
				continue
			}
			p.at[node] = append(p.at[node], l.Name)
			return true
		}
		return false
	})
}

// lowest chooses among nodes of one name, listed parents first: the only leaf, or
// else the last if each is above the next.
func lowest(nodes []*Node) (node *Node, sure bool) {
	leaves := slices.DeleteFunc(slices.Clone(nodes), func(n *Node) bool { return !n.IsLeaf() })
	if len(leaves) > 0 {
		return leaves[0], len(leaves) == 1
	}
	for i, node := range nodes[1:] {
		if !slices.Contains(slices.Collect(nodes[i].All()), node) {
			return nil, false
		}
	}
	return nodes[len(nodes)-1], true
}

func (p *placement) fit() (*Fitted, error) {
	if len(p.unplaced) > 0 {
		return nil, p.explainUnplaced()
	}
	f := &Fitted{}
	var pruned, lowered []string
	var prune func(*Node) *Node
	prune = func(node *Node) *Node {
		name, _ := splitLabel(node.Name)
		var children []*Node
		for _, language := range p.at[node] {
			children = append(children, &Node{Name: language})
		}
		own := len(children)
		prunedBefore := len(pruned)
		for _, child := range node.Children {
			if kept := prune(child); kept != nil {
				children = append(children, kept)
			}
		}
		switch {
		case own == 0 && node.IsLeaf():
			pruned = append(pruned, name)
		case own > 0 && own == len(children):
			pruned = pruned[:prunedBefore] // a language's dialects are not missed
		case own > 0:
			lowered = append(lowered, p.at[node]...)
		}
		if supportValue.MatchString(name) {
			name = ""
		}
		return join(name, children)
	}
	f.Root = prune(p.root)
	if f.Root == nil || f.Root.IsLeaf() {
		return nil, &dataset.InputError{Cause: "a tree needs two languages or more", Fix: "choose more with --languages"}
	}
	nameAncestors(f.Root)
	if len(pruned) > 0 {
		f.note("pruned from the tree, as the table lacks them: %s", listedWithRest(pruned, 5))
	}
	if len(lowered) > 0 {
		f.note("ancestors in the tree but attested in the table, so placed beside their descendants: %s", listedWithRest(lowered, 5))
	}
	return f, nil
}

// join makes the ancestor of some nodes. A single child takes its place, and
// takes its name too if it has none.
func join(name string, children []*Node) *Node {
	switch len(children) {
	case 0:
		return nil
	case 1:
		children[0].Name = cmp.Or(children[0].Name, name)
		return children[0]
	}
	return &Node{Name: name, Children: children}
}

func (p *placement) explainUnplaced() error {
	first := p.unplaced[0]
	if p.repeated == first.Name || slices.Contains(first.Codes, p.repeated) && p.repeated != "" {
		return &dataset.InputError{Cause: fmt.Sprintf("the tree has %s in two places", quote(p.repeated)), Fix: "remove or rename one"}
	}
	var free, all []string
	for node := range p.root.All() {
		name, _ := splitLabel(node.Name)
		if !node.IsLeaf() || name == "" {
			continue
		}
		all = append(all, name)
		if len(p.at[node]) == 0 {
			free = append(free, name)
		}
	}
	cause := "the tree lacks the language " + quote(first.Name)
	if len(free) == 0 {
		free = all
	}
	if len(free) > 0 {
		cause += " (nearest leaves: " + listed(nearest(first.Name, free), 3) + ")"
	}
	var others []string
	for _, l := range p.unplaced[1:] {
		others = append(others, l.Name)
	}
	if len(others) > 0 {
		cause += ", and also " + listedWithRest(others, 5)
	}
	return &dataset.InputError{Cause: cause, Fix: "add it to the tree, spell it as the table does, or leave it out with --ignore"}
}
