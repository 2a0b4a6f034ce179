package cmd

import (
	"cmp"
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
	languages           []string
	segment, id, format string
	minCount            int
	minRegularity       float64
	iteration, examples int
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
and "X … _" a tone whose syllable begins with X.`,
		Example: `  urwort laws my-run
  urwort laws my-run --languages Italian --segment k --examples 5
  urwort laws my-run --id night
  urwort laws my-run --min-regularity 0.9 --format json`,
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completeFolders,
		RunE:              f.run,
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringSliceVar(&f.languages, "languages", nil, "only these daughters, as `A,B,C`")
	flags.StringVar(&f.segment, "segment", "", "only the laws that change or produce this `sound`")
	flags.StringVar(&f.id, "id", "", "only the laws that the `set` with this id follows or breaks")
	flags.IntVar(&f.minCount, "min-count", 0, "only the laws that held `N` times or more")
	flags.Float64Var(&f.minRegularity, "min-regularity", 0, "only the laws that held in this `share` of their cases, from 0 to 1")
	flags.IntVar(&f.examples, "examples", 0, "list `N` examples and as many exceptions under each law")
	flags.IntVar(&f.iteration, "iteration", 0, "the laws at iteration `N` (default the latest)")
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
	dir, err := namedRun(args)
	if err != nil {
		return err
	}
	saved, err := store.Load(dir)
	if err != nil {
		return err
	}
	if notice := saved.Snapshot.Notice; notice != "" {
		fmt.Fprintln(command.ErrOrStderr(), "urwort:", notice)
	}
	it := saved.Snapshot.Result()
	if command.Flags().Changed("iteration") {
		if f.iteration < 0 || f.iteration > it.Number {
			return &dataset.InputError{File: dir, Cause: fmt.Sprint("the run has no iteration ", f.iteration), Fix: fmt.Sprint("use 0 to ", it.Number)}
		}
		it = saved.Snapshot.Iterations[f.iteration]
	} else if it.Planned() > 0 {
		fmt.Fprintf(command.ErrOrStderr(), "urwort: the run is unfinished; these are the laws at iteration %d\n", it.Number)
	}
	list, err := f.choose(it)
	if err != nil {
		return err
	}
	switch out := command.OutOrStdout(); f.format {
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
	it        *recon.Iteration
	table     *dataset.Table
	languages []int
	laws      map[int][]laws.Law // by language
	set       int                // the one that was asked about, or -1
}

func (f *lawsFlags) choose(it *recon.Iteration) (lawList, error) {
	table := it.Problem().Table
	list := lawList{it: it, table: table, laws: map[int][]laws.Law{}}
	list.set = slices.IndexFunc(table.Sets, func(set dataset.Set) bool { return set.ID == f.id })
	if f.id != "" && list.set < 0 {
		return list, &dataset.InputError{Cause: fmt.Sprintf("the run has no set %q", f.id), Fix: "use an id from its " + store.ResultsFile}
	}
	names := f.languages
	if len(names) == 0 {
		names = table.Languages
	}
	for _, name := range names {
		language := slices.Index(table.Languages, name)
		if language < 0 {
			language = slices.IndexFunc(table.Languages, func(known string) bool { return strings.EqualFold(known, name) })
		}
		if language < 0 {
			return list, &dataset.InputError{Cause: fmt.Sprintf("the run has no language %q", name), Fix: "use one of " + strings.Join(table.Languages, ", ")}
		}
		list.languages = append(list.languages, language)
	}
	for _, language := range list.languages {
		list.laws[language] = slices.DeleteFunc(slices.Clone(it.Laws()[language]), func(law laws.Law) bool {
			return law.Count < f.minCount || law.Regularity() < f.minRegularity ||
				f.segment != "" && !concerns(law, f.segment) ||
				list.set >= 0 && !law.HoldsIn(list.set) && !law.FailsIn(list.set)
		})
	}
	return list, nil
}

// concerns compares sounds, not spellings, so that g finds ɡ, and tʃ finds t ʃ.
func concerns(law laws.Law, segment string) bool {
	sound := phone.Describe(strings.ReplaceAll(segment, " ", ""))
	return slices.ContainsFunc(law.Changes, func(c laws.Change) bool {
		symbols := append(strings.Fields(c.To), c.From, strings.ReplaceAll(c.To, " ", ""))
		return slices.ContainsFunc(symbols, func(symbol string) bool { return phone.Describe(symbol) == sound })
	})
}

// clearest orders sets by how few of a language's laws they break, then by the
// confidence in their reconstructions. A doubtful word makes a poor example.
func (l lawList) clearest(sets []int, language int) []int {
	broken := make(map[int]int, len(sets))
	for _, law := range l.it.Laws()[language] {
		for _, set := range law.Exceptions {
			broken[set]++
		}
	}
	sets = slices.Clone(sets)
	slices.SortStableFunc(sets, func(a, b int) int {
		return cmp.Or(broken[a]-broken[b], cmp.Compare(l.it.Reconstruction(b).Confidence, l.it.Reconstruction(a).Confidence))
	})
	return sets
}
