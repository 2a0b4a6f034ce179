package export

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon/compare"
	"github.com/urwort/urwort/recon/laws"
)

// A branch is the laws that lead to one node.
type branch struct {
	Name   string
	Parent string // empty if they lead from the reconstructions
	Laws   []citedLaw
}

type citedLaw struct {
	laws.Law
	Index int      // in [details.Laws]
	Cited []string // a few of its examples, written out
}

// addLaws lists them by branch if the user gave the tree, and else by language.
func (p *page) addLaws(r *run) error {
	rows := map[int]int{} // by set
	for i, e := range p.Entries {
		rows[e.set] = i
	}
	p.ByBranch = len(r.subgroups()) > 0 && !r.problem.TreeInferred
	if !p.ByBranch {
		byLanguage, err := r.iteration.LawsContext(r.ctx)
		if err != nil {
			return err
		}
		for _, language := range r.languagesUnder(r.node) {
			p.addBranch(branch{Name: r.nodes[language].Name}, language, byLanguage[language], rows, func(set int) string {
				return starred(p.Entries[rows[set]].Form) + " > " + strings.Join(r.table.Sets[set].Forms[language], "")
			})
		}
		return nil
	}
	byNode, err := r.iteration.BranchLaws(r.ctx)
	if err != nil {
		return err
	}
	var visit func(parent int)
	visit = func(parent int) {
		for _, node := range r.nodes[parent].Children {
			b := branch{Name: r.nodes[node].Name, Parent: r.nodes[parent].Name}
			p.addBranch(b, node, byNode[node], rows, func(set int) string { return r.descent(set, parent, node) })
			visit(node)
		}
	}
	visit(r.node)
	return nil
}

func (p *page) addBranch(b branch, node int, found []laws.Law, rows map[int]int, descent func(set int) string) {
	const mostCited = 2
	rowsOf := func(sets []int) []int {
		found := make([]int, len(sets))
		for i, set := range sets {
			found[i] = rows[set]
		}
		return found
	}
	for _, law := range found {
		cited, surest := citedLaw{Law: law, Index: len(p.Details.Laws)}, rowsOf(law.Examples)
		slices.SortStableFunc(surest, func(a, b int) int { return cmp.Compare(p.Entries[b].Confidence, p.Entries[a].Confidence) })
		for _, row := range surest[:min(len(surest), mostCited)] {
			cited.Cited = append(cited.Cited, descent(p.Entries[row].set))
		}
		b.Laws = append(b.Laws, cited)
		p.Details.Laws = append(p.Details.Laws, lawDetails{node, law.String(), rowsOf(law.Examples), rowsOf(law.Exceptions)})
	}
	p.Branches = append(p.Branches, b)
}

// A clade is a node of the tree as the report draws it.
type clade struct {
	Name        string
	Languages   int
	Innovations []laws.Law
	More        int // innovations that are not shown
	Children    []*clade
	Open        bool
}

func (p *page) addTree(r *run) error {
	const mostInnovations, mostUnfolded, unfoldedLevels = 3, 60, 2
	if r.problem.Tree.IsFlat() {
		return nil
	}
	subgroups, err := compare.Subgroups(r.ctx, r.iteration)
	if err != nil {
		return err
	}
	innovations := map[int][]laws.Law{}
	for _, subgroup := range subgroups {
		innovations[subgroup.Node] = subgroup.Innovations
	}
	var draw func(node, depth int) *clade
	draw = func(node, depth int) *clade {
		all := innovations[node]
		c := &clade{Name: r.nodes[node].Name, Innovations: all[:min(len(all), mostInnovations)], More: max(len(all)-mostInnovations, 0)}
		c.Open = len(r.table.Languages) <= mostUnfolded || depth < unfoldedLevels
		for _, child := range r.nodes[node].Children {
			below := draw(child, depth+1)
			c.Children, c.Languages = append(c.Children, below), c.Languages+max(below.Languages, 1)
		}
		return c
	}
	p.Tree, p.TreeGuessed = draw(r.node, 0), r.treeGuessed()
	return nil
}

type findingsSection struct {
	Languages       []string
	Correspondences []correspondenceRow
	Affixes         []languageAffixes
	Doubts          []doubtRow
	AllDoubts       int
}

type correspondenceRow struct {
	Label, Example string
	Count          int
	Cells          []correspondenceCell
}

type correspondenceCell struct {
	compare.Cell
	Title string // every reflex, with an example
}

type languageAffixes struct {
	Language string
	Affixes  []compare.Affix
}

type doubtRow struct {
	Set                       dataset.Set
	Language, Descent, Reason string
	Percent                   int
}

func (p *page) addFindings(r *run) error {
	const mostDoubts = 200
	f, err := r.findings()
	if err != nil {
		return err
	}
	s := &p.Findings
	s.Languages, s.AllDoubts = f.correspondences.Languages, len(f.doubts)
	languages := r.languagesUnder(r.node)
	descent := func(form dataset.Form, set, language int) string {
		return starred(form) + " > " + strings.Join(r.table.Sets[set].Forms[language], "")
	}
	for _, row := range f.correspondences.Rows {
		shown := correspondenceRow{Label: row.String(), Count: row.Count, Example: starred(r.iteration.Reconstruction(row.Sets[0]).Form)}
		for i, cell := range row.Cells {
			var lines []string
			for _, reflex := range cell {
				set := reflex.Sets[0]
				lines = append(lines, fmt.Sprintf("%s %d: %s", reflex.Sound, reflex.Count, descent(r.iteration.Reconstruction(set).Form, set, languages[i])))
			}
			shown.Cells = append(shown.Cells, correspondenceCell{cell, strings.Join(lines, "\n")})
		}
		s.Correspondences = append(s.Correspondences, shown)
	}
	for language, affixes := range f.affixes {
		if len(affixes) > 0 {
			s.Affixes = append(s.Affixes, languageAffixes{r.table.Languages[language], affixes})
		}
	}
	for _, d := range f.doubts[:min(len(f.doubts), mostDoubts)] {
		word := descent(r.iteration.Reconstruction(d.Set).Form, d.Set, d.Language)
		s.Doubts = append(s.Doubts, doubtRow{r.table.Sets[d.Set], r.table.Languages[d.Language], word, d.Reason(), percent(d.Probability)})
	}
	return nil
}
