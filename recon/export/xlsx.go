package export

import (
	"io"
	"slices"
	"strconv"

	"github.com/urwort/urwort/recon/compare"
)

// writeXLSX writes the reconstructions first, and then the findings that the run has.
func (r *run) writeXLSX(w io.Writer) error {
	f, err := r.findings()
	if err != nil {
		return err
	}
	stems, err := r.stemSheet()
	if err != nil {
		return err
	}
	innovations, err := r.innovationSheet()
	if err != nil {
		return err
	}
	further := []Sheet{
		r.noteSheet(), CorrespondenceSheet(r.iteration, f.correspondences), DoubtSheet(r.iteration, f.doubts),
		AffixSheet(r.iteration, f.affixes), stems, r.treeSheet(), r.innerFormSheet(), innovations,
	}
	further = slices.DeleteFunc(further, func(s Sheet) bool { return len(s.Rows) == 0 })
	return writeWorkbook(w, slices.Insert(further, 0, r.reconstructionSheet())...)
}

func (r *run) noteSheet() Sheet {
	s := Sheet{Name: "Notes", Header: []string{"note"}}
	for _, note := range r.notes() {
		s.Rows = append(s.Rows, []string{note})
	}
	for _, correction := range r.corrections() {
		s.Rows = append(s.Rows, []string{"Corrected by hand: " + correction})
	}
	return s
}

// stemSheet divides each word that has an affix.
func (r *run) stemSheet() (Sheet, error) {
	s := Sheet{Name: "Stems", Header: []string{"id", "language", "reconstruction", "prefix", "stem", "suffix"}}
	alignments, err := r.alignments()
	if err != nil {
		return s, err
	}
	for _, set := range r.sets {
		for language, a := range alignments[set] {
			if a == nil || a.Prefix+a.Suffix == 0 {
				continue
			}
			end := len(a.Reflex) - a.Suffix
			s.Rows = append(s.Rows, []string{
				r.table.Sets[set].ID, r.table.Languages[language], r.iteration.Reconstruction(set).Form.String(),
				a.Reflex[:a.Prefix].String(), a.Reflex[a.Prefix:end].String(), a.Reflex[end:].String(),
			})
		}
	}
	return s, nil
}

func (r *run) treeSheet() Sheet {
	s := Sheet{Name: "Tree", Header: []string{"node", "parent"}}
	if r.problem.Tree.IsFlat() {
		return s
	}
	for parent := range r.problem.Tree.All() {
		for _, child := range parent.Children {
			s.Rows = append(s.Rows, []string{child.Name, parent.Name})
		}
	}
	return s
}

func (r *run) innerFormSheet() Sheet {
	s := Sheet{Name: "Inner forms", Header: []string{"id", "gloss", "ancestor", "form"}}
	for _, set := range r.sets {
		for _, inner := range r.innerForms(set) {
			s.Rows = append(s.Rows, []string{r.table.Sets[set].ID, r.table.Sets[set].Gloss, inner.Ancestor, inner.Form.String()})
		}
	}
	return s
}

func (r *run) innovationSheet() (Sheet, error) {
	s := Sheet{Name: "Innovations", Header: []string{"subgroup", "law", "count", "cases", "examples"}, figures: []string{"count", "cases"}}
	subgroups, err := compare.Subgroups(r.ctx, r.iteration)
	for _, subgroup := range subgroups {
		for _, law := range subgroup.Innovations {
			examples := cite(r.iteration, law.Examples, func(set int) string { return r.descent(set, r.nodes[subgroup.Node].Parent, subgroup.Node) })
			s.Rows = append(s.Rows, []string{subgroup.Name, law.String(), strconv.Itoa(law.Count), strconv.Itoa(law.Cases), examples})
		}
	}
	return s, err
}
