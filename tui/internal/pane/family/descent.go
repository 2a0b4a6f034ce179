package family

import (
	"cmp"
	"strings"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/tui/internal/evidence"
	"github.com/urwort/urwort/tui/internal/notation"
	"github.com/urwort/urwort/tui/internal/screen"
	"github.com/urwort/urwort/tui/internal/theme"
)

// A descent is one word at every node of the tree.
type descent struct {
	origin         int          // the lowest node that all its reflexes descend from
	reconstruction dataset.Form // in the root's sounds, wherever the origin is
	branches       []branch     // by node
}

// A branch is what a node has of the word, and how it came by it.
type branch struct {
	form      dataset.Form
	changes   string
	doubted   bool
	languages int // under the node
	witnesses int // of those, the ones that have the word
}

func trace(it *recon.Iteration, nodes []recon.Node, set int) *descent {
	d := &descent{origin: it.Problem().Ancestor(set), reconstruction: it.Reconstruction(set).Form, branches: make([]branch, len(nodes))}
	for node := range nodes { // children come before their parents
		b := &d.branches[node]
		b.form = it.FormAt(set, node)
		if len(nodes[node].Children) == 0 {
			b.languages, b.witnesses = 1, min(len(b.form), 1)
		}
		for _, child := range nodes[node].Children {
			b.languages += d.branches[child].languages
			b.witnesses += d.branches[child].witnesses
		}
	}
	if d.origin < 0 || d.branches[len(nodes)-1].witnesses == 0 {
		d.origin = len(nodes) - 1
		return d
	}
	for node, alignment := range it.Descent(set) {
		if alignment != nil {
			b := &d.branches[node]
			b.changes = changes(d.branches[nodes[node].Parent].form, alignment)
			b.doubted = alignment.Doubt >= evidence.Doubted
		}
	}
	return d
}

// describe says in full how a node came by its form.
func (d *descent) describe(nodes []recon.Node, node int) string {
	root, b := len(nodes)-1, d.branches[node]
	name, form := nodes[node].Name, notation.Starred(b.form)
	if len(nodes[node].Children) == 0 {
		form = notation.Word(b.form)
	}
	switch {
	case len(b.form) == 0:
		return "Nothing attests the word in " + name + "."
	case node == root:
		return name + " " + form
	case len(d.branches[nodes[node].Parent].form) == 0:
		return form + " goes back no further. In the sounds of " + nodes[root].Name + " it is " + notation.Starred(d.reconstruction) + "."
	case b.doubted:
		return name + " " + form + " may be a loan, or no cognate."
	}
	return name + " " + form + ": " + cmp.Or(b.changes, "no change")
}

func (b branch) line() screen.Line {
	if b.doubted {
		return screen.Text(theme.Bad, "! doubted")
	}
	return screen.Text(theme.Warn, b.changes)
}

// changes writes the edits that turn a parent's form into its child's.
func changes(parent dataset.Form, a *recon.Alignment) string {
	var edits []string
	if a.Prefix > 0 {
		edits = append(edits, evidence.Affix(a, evidence.Prefix)+"-")
	}
	for _, step := range a.Steps {
		from, to := evidence.Segments(parent, a, step)
		if evidence.PartOf(a, step) == evidence.Stem && (step.Op != model.Substitute || from != to) {
			edits = append(edits, notation.Edit(from, to))
		}
	}
	if a.Suffix > 0 {
		edits = append(edits, "-"+evidence.Affix(a, evidence.Suffix))
	}
	return strings.Join(edits, " ")
}
