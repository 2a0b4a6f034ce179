package cmd

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/store"
)

// iterationFlags choose the iteration of a saved run that a command reports on.
type iterationFlags struct {
	iteration int
}

func (f *iterationFlags) register(command *cobra.Command) {
	command.Args, command.ValidArgsFunction = cobra.MaximumNArgs(1), completeFolders
	command.Flags().IntVar(&f.iteration, "iteration", 0, "take iteration `N` (default the latest)")
}

func (f *iterationFlags) open(command *cobra.Command, args []string) (*store.Saved, *recon.Iteration, error) {
	dir, err := namedRun(args)
	if err != nil {
		return nil, nil, err
	}
	saved, err := loadRun(command, dir)
	if err != nil {
		return nil, nil, err
	}
	if saved.Snapshot.Problem.SetsGuessed {
		printNote(command, "the cognate sets are urwort's guesses, not a linguist's judgements")
	}
	iterations := saved.Snapshot.Iterations
	switch {
	case !command.Flags().Changed("iteration"):
		return saved, saved.Snapshot.Result(), nil
	case f.iteration < 0 || f.iteration >= len(iterations):
		return nil, nil, &dataset.InputError{File: dir, Cause: fmt.Sprint("the run has no iteration ", f.iteration), Fix: fmt.Sprint("use 0 to ", len(iterations)-1)}
	}
	return saved, iterations[f.iteration], nil
}

func printNote(command *cobra.Command, note string) {
	fmt.Fprintln(command.ErrOrStderr(), "urwort: note:", note)
}

// loadRun reads a saved run, and warns if it is damaged or unfinished.
func loadRun(command *cobra.Command, dir string) (*store.Saved, error) {
	saved, err := store.Load(dir)
	if err != nil {
		return nil, err
	}
	if notice := saved.Snapshot.Notice; notice != "" {
		printWarnings(command, []string{notice})
	}
	if last := saved.Snapshot.Result(); last.Planned() > 0 {
		printWarnings(command, []string{fmt.Sprintf("the run is unfinished, at iteration %d of %d", last.Number, last.Number+last.Planned())})
	}
	return saved, nil
}

// findName returns the place of a name, or failing that of one that differs only in case.
func findName(names []string, name, kind string) (int, error) {
	at := slices.Index(names, name)
	if at < 0 {
		at = slices.IndexFunc(names, func(known string) bool { return strings.EqualFold(known, name) })
	}
	if at >= 0 {
		return at, nil
	}
	const most = 30
	part := strings.ToLower(name)
	like := slices.DeleteFunc(slices.Clone(names), func(known string) bool { return !strings.Contains(strings.ToLower(known), part) })
	if len(names) > most && len(like) > 0 {
		names = like
	}
	if len(names) > most {
		names = append(slices.Clone(names[:most]), fmt.Sprint("and ", len(names)-most, " more"))
	}
	return 0, &dataset.InputError{Cause: fmt.Sprintf("the run has no %s %q", kind, name), Fix: "use one of " + strings.Join(names, ", ")}
}

// findLanguages returns the named languages, or all of them if none is named.
func findLanguages(table *dataset.Table, names []string) (languages []int, err error) {
	if len(names) == 0 {
		names = table.Languages
	}
	for _, name := range names {
		language, err := findName(table.Languages, name, "language")
		if err != nil {
			return nil, err
		}
		languages = append(languages, language)
	}
	return languages, nil
}

// findAncestor returns the named inner node, or the root for "".
func findAncestor(problem *recon.Problem, name string) (int, error) {
	if name == "" {
		return problem.Root(), nil
	}
	ancestor, err := problem.Tree.Ancestor(name)
	if err != nil {
		return 0, err
	}
	return slices.IndexFunc(problem.Nodes(), func(node recon.Node) bool { return node.Name == ancestor.Name }), nil
}

// noteGuessedAncestor says so if a node below the root is one that the user never gave.
func noteGuessedAncestor(command *cobra.Command, problem *recon.Problem, node int) {
	if problem.TreeInferred && node != problem.Root() {
		printNote(command, problem.Nodes()[node].Name+" is a subgroup that urwort guessed; give your own tree with --tree")
	}
}

// outputWidth returns the width of the terminal that a command writes to, or 0 if there is none.
func outputWidth(command *cobra.Command) int {
	file, ok := command.OutOrStdout().(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	width, _, _ := term.GetSize(int(file.Fd()))
	return cmp.Or(max(width, 0), 80)
}

// findingFlags are those of a command that lists findings: text for people, TSV for scripts.
type findingFlags struct {
	iterationFlags
	format string
}

func (f *findingFlags) register(command *cobra.Command) {
	f.iterationFlags.register(command)
	choiceFlag(command, &f.format, "format", "how to write them (default text in a terminal, else tsv)", []string{"text", "tsv"})
}

func (f *findingFlags) asTSV(command *cobra.Command) bool {
	return f.format == "tsv" || f.format == "" && outputWidth(command) == 0
}

// languageFlags are those of a command whose findings can be limited to some languages.
type languageFlags struct {
	findingFlags
	languages []string
}

func (f *languageFlags) register(command *cobra.Command) {
	f.findingFlags.register(command)
	command.Flags().StringSliceVar(&f.languages, "languages", nil, "only these daughters, as `A,B,C`")
}

// load returns the chosen iteration and languages.
func (f *languageFlags) load(command *cobra.Command, args []string) (*recon.Iteration, []int, error) {
	_, it, err := f.open(command, args)
	if err != nil {
		return nil, nil, err
	}
	languages, err := findLanguages(it.Problem().Table, f.languages)
	return it, languages, err
}

// writeColumns lines up rows of cells. A very long cell overhangs its column.
func writeColumns(w io.Writer, rows [][]string) error {
	const widest = 32
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = min(max(widths[i], ansi.StringWidth(cell)), widest)
		}
	}
	var text strings.Builder
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			line.WriteString(cell + strings.Repeat(" ", 2+max(widths[i]-ansi.StringWidth(cell), 0)))
		}
		text.WriteString(strings.TrimRight(line.String(), " ") + "\n")
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// nameSome joins names, and counts those that would make more than so many items.
func nameSome(names []string, most int) string {
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most-1], ", "), len(names)-most+1)
	}
	return strings.Join(names, ", ")
}

// spelled writes a form as running text does.
func spelled(form dataset.Form) string { return strings.Join(form, "") }

// setLabel is a set's id, and its gloss if that says more.
func setLabel(set dataset.Set) string {
	if set.Gloss == "" || set.Gloss == set.ID {
		return set.ID
	}
	return set.ID + " ‘" + set.Gloss + "’"
}
