package cmd

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/laws"
	"github.com/urwort/urwort/recon/store"
)

// lawsFlags are the flags of 'urwort laws'.
type lawsFlags struct {
	iterationFlags
	languages               []string
	segment, id, format, by string
	node                    string
	minCount, examples      int
	minRegularity           float64
}

func newLawsCommand() *cobra.Command {
	f := lawsFlags{format: "text"}
	command := &cobra.Command{
		Use:   "laws [DIR]",
		Short: "List the sound changes that a run learned",
		Long: `List the sound laws that lead from a run's reconstructions to each daughter;
without DIR, those of your newest run.

Each law has the times that it held, the times that it should have, and an example.
Where two laws fit the same case, the one listed first takes it. Environments are
those of the proto-form: _ is the sound, # the edge of the word, C₀ any consonants,
and "X … _" a tone whose syllable begins with X.

For a run that was given a tree, laws are listed by branch, so that a change stands
once, among the shared innovations of the subgroup that made it. --by language
instead relates the reconstructions to each daughter directly.`,
		Example: `  urwort laws my-run
  urwort laws my-run --languages Italian --segment k --examples 5
  urwort laws my-run --id night
  urwort laws my-run --min-regularity 0.9 --format json`,
		RunE: f.run,
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringSliceVar(&f.languages, "languages", nil, "only these daughters and the branches that lead to them, as `A,B,C`")
	flags.StringVar(&f.node, "node", "", "only what happened to this `ancestor` and below it")
	choiceFlag(command, &f.by, "by", "what to list them by (default branch if the run was given a tree)", []string{"branch", "language"})
	flags.StringVar(&f.segment, "segment", "", "only the laws that change or produce this `sound`")
	flags.StringVar(&f.id, "id", "", "only the laws that the `set` with this id follows or breaks")
	flags.IntVar(&f.minCount, "min-count", 0, "only the laws that held `N` times or more")
	flags.Float64Var(&f.minRegularity, "min-regularity", 0, "only the laws that held in this `share` of their cases, from 0 to 1")
	flags.IntVar(&f.examples, "examples", 0, "list `N` examples and as many exceptions under each law")
	f.register(command)
	choiceFlag(command, &f.format, "format", "how to write them", []string{"text", "tsv", "json"})
	return command
}

func (f *lawsFlags) run(command *cobra.Command, args []string) error {
	switch {
	case !(0 <= f.minRegularity && f.minRegularity <= 1):
		return &dataset.InputError{Cause: fmt.Sprint("--min-regularity cannot be ", f.minRegularity), Fix: "use a share from 0 to 1, such as 0.9"}
	case f.examples < 0:
		return &dataset.InputError{Cause: fmt.Sprint("--examples cannot be ", f.examples), Fix: "use 0 or more"}
	}
	_, it, err := f.open(command, args)
	if err != nil {
		return err
	}
	list, err := f.choose(command.Context(), it)
	if err != nil {
		return err
	}
	out := command.OutOrStdout()
	switch f.format {
	case "json":
		return list.writeJSON(out)
	case "tsv":
		return list.writeTSV(out)
	default:
		return list.writeText(out, f.examples)
	}
}

// A lawList is the laws that the filters let through.
type lawList struct {
	it       *recon.Iteration
	table    *dataset.Table
	branches []lawBranch
	set      int    // the one that was asked about, or -1
	note     string // for the end of the text
}

// A lawBranch is the way from an ancestor to a language or a later ancestor.
type lawBranch struct {
	name, parent string
	members      []string // the languages of a subgroup; nil for a language
	from, to     func(set int) dataset.Form
	all, chosen  []laws.Law
}

func (f *lawsFlags) choose(ctx context.Context, it *recon.Iteration) (lawList, error) {
	problem := it.Problem()
	list := lawList{it: it, table: problem.Table}
	list.set = slices.IndexFunc(list.table.Sets, func(set dataset.Set) bool { return set.ID == f.id })
	if f.id != "" && list.set < 0 {
		return list, &dataset.InputError{Cause: fmt.Sprintf("the run has no set %q", f.id), Fix: "use an id from its " + store.ResultsFile}
	}
	languages, err := findLanguages(list.table, f.languages)
	if err != nil {
		return list, err
	}
	top, err := findAncestor(problem, f.node)
	if err != nil {
		return list, err
	}
	languages = slices.DeleteFunc(languages, func(language int) bool { return !descends(problem, language, top) })
	if len(languages) == 0 {
		return list, &dataset.InputError{Cause: "none of those languages descends from " + f.node, Fix: "leave out --languages or --node"}
	}
	hasSubgroups := problem.Root() > len(list.table.Languages)
	if hasSubgroups && (f.by == "branch" || f.by == "" && !problem.TreeInferred) {
		list.branches, err = lawsByBranch(ctx, it, top, languages)
		if problem.TreeInferred {
			list.note = "The tree is a guess, made from the table itself."
		}
	} else {
		list.branches, err = lawsByLanguage(ctx, it, top, languages)
		if hasSubgroups && f.by == "" && len(f.languages) == 0 {
			list.note = "--by branch lists the shared innovations of the subgroups that the run guessed."
		}
	}
	for i, b := range list.branches {
		list.branches[i].chosen = slices.DeleteFunc(slices.Clone(b.all), func(law laws.Law) bool {
			return law.Count < f.minCount || law.Regularity() < f.minRegularity ||
				f.segment != "" && !concerns(law, f.segment) ||
				list.set >= 0 && !law.HoldsIn(list.set) && !law.FailsIn(list.set)
		})
	}
	return list, err
}

func lawsByLanguage(ctx context.Context, it *recon.Iteration, top int, languages []int) (branches []lawBranch, err error) {
	problem := it.Problem()
	it = it.At(top)
	byLanguage, err := it.LawsContext(ctx)
	if err != nil {
		return nil, err
	}
	for _, language := range languages {
		branches = append(branches, lawBranch{
			name: problem.Table.Languages[language], parent: problem.Nodes()[top].Name, all: byLanguage[language],
			from: func(set int) dataset.Form { return it.Reconstruction(set).Form },
			to:   func(set int) dataset.Form { return problem.Table.Sets[set].Forms[language] },
		})
	}
	return branches, nil
}

// lawsByBranch lists the branches from top to the languages, each before those below it.
func lawsByBranch(ctx context.Context, it *recon.Iteration, top int, languages []int) (branches []lawBranch, err error) {
	byNode, err := it.BranchLaws(ctx)
	if err != nil {
		return nil, err
	}
	nodes := it.Problem().Nodes()
	leads, members := make([]bool, len(nodes)), make([][]string, len(nodes))
	for language, name := range it.Problem().Table.Languages {
		chosen := slices.Contains(languages, language)
		leads[language] = chosen
		for node := nodes[language].Parent; node >= 0; node = nodes[node].Parent {
			leads[node], members[node] = leads[node] || chosen, append(members[node], name)
		}
	}
	var visit func(node int)
	visit = func(node int) {
		if !leads[node] {
			return
		}
		if parent := nodes[node].Parent; parent >= 0 {
			branches = append(branches, lawBranch{
				name: nodes[node].Name, parent: nodes[parent].Name, members: members[node], all: byNode[node],
				from: func(set int) dataset.Form { return it.FormAt(set, parent) },
				to:   func(set int) dataset.Form { return it.FormAt(set, node) },
			})
		}
		for _, child := range nodes[node].Children {
			visit(child)
		}
	}
	visit(top)
	return branches, nil
}

// concerns compares sounds, not spellings, so that g finds ɡ, and tʃ finds t ʃ.
func concerns(law laws.Law, segment string) bool {
	sound := phone.Describe(strings.ReplaceAll(segment, " ", ""))
	return slices.ContainsFunc(law.Changes, func(c laws.Change) bool {
		symbols := append(strings.Fields(c.To), c.From, strings.ReplaceAll(c.To, " ", ""))
		return slices.ContainsFunc(symbols, func(symbol string) bool { return phone.Describe(symbol) == sound })
	})
}

// clearest orders sets by how few of a branch's laws they break, then by the
// confidence in their reconstructions. A doubtful word makes a poor example.
func (l lawList) clearest(sets []int, b lawBranch) []int {
	broken := make(map[int]int, len(sets))
	for _, law := range b.all {
		for _, set := range law.Exceptions {
			broken[set]++
		}
	}
	sets = slices.Clone(sets)
	slices.SortStableFunc(sets, func(x, y int) int {
		return cmp.Or(broken[x]-broken[y], cmp.Compare(l.it.Reconstruction(y).Confidence, l.it.Reconstruction(x).Confidence))
	})
	return sets
}
