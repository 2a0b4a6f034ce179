package cmd

import (
	"encoding/json"
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
)

// reflexFlags are those of eval --reflexes.
type reflexFlags struct {
	wanted  bool
	percent int
	seed    uint64
	device  deviceFlags
}

// A reflexTest is the scores of both ways to predict the same hidden words.
type reflexTest struct {
	Reconstructions recon.ReflexScores `json:"from_reconstructions"`
	Sisters         recon.ReflexScores `json:"from_sisters"`
}

func (f *reflexFlags) register(command *cobra.Command) {
	flags := command.Flags()
	f.percent = 100 * recon.HiddenShare
	flags.BoolVar(&f.wanted, "reflexes", false, "use no gold: hide some of a run's words, train again and predict them")
	flags.Var(count{&f.percent, 1, 50}, "hide", "with --reflexes, hide `N` percent of each language's words")
	flags.Uint64Var(&f.seed, "seed", 1, "with --reflexes, the `N` that chooses the words")
	f.device.register(command)
}

func (f *reflexFlags) run(command *cobra.Command, args []string, asJSON bool) error {
	if len(args) > 1 {
		return &dataset.InputError{File: args[1], Cause: "--reflexes uses no gold forms", Fix: "name only the run"}
	}
	saved, err := loadRun(command, args[0])
	if err != nil {
		return err
	}
	test, err := f.test(command, saved.Snapshot.Result())
	if err != nil {
		return err
	}
	if asJSON {
		return json.NewEncoder(command.OutOrStdout()).Encode(test)
	}
	return test.print(command.OutOrStdout())
}

// test trains a run like result's on all but the hidden words, and saves nothing.
func (f *reflexFlags) test(command *cobra.Command, result *recon.Iteration) (test reflexTest, err error) {
	ctx, original := command.Context(), result.Problem()
	input := original.Input
	input.Pins = result.Pins()
	input.Table = recon.HideWords(original.Table, float64(f.percent)/100, f.seed)
	if input.TreeInferred {
		input.Tree, input.TreeInferred = nil, false // the hidden words helped to infer it
	}
	test.Sisters, err = recon.NewGuesser(input.Table).Score(ctx, original.Table)
	if err != nil {
		return test, err
	}
	if test.Sisters.Words == 0 {
		return test, &dataset.InputError{Cause: "no word can be hidden", Fix: "train on more sets that have two or more words"}
	}
	problem, err := recon.NewProblem(input, original.Settings)
	if err != nil {
		return test, err
	}
	fmt.Fprintf(command.ErrOrStderr(), "Training again with %d of the words hidden.\n", test.Sisters.Words)
	trained, err := recon.Train(ctx, problem, recon.Options{Threads: f.device.options.Threads, Device: f.device.options.Device})
	if err != nil {
		return test, err
	}
	test.Reconstructions, err = trained.Result().ScoreReflexes(ctx, original.Table)
	return test, err
}

func (t reflexTest) print(out io.Writer) error {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	const row = "%s\t%d\t%.3f\t%.0f%%\t%.3f\t%.0f%%\n"
	fmt.Fprintln(table, "language\thidden\tfrom reconstructions\texact\tfrom sisters\texact")
	for k, r := range t.Reconstructions.Languages {
		s := t.Sisters.Languages[k]
		fmt.Fprintf(table, row, r.Language, r.Words, r.Distance, 100*r.Exact, s.Distance, 100*s.Exact)
	}
	r, s := t.Reconstructions, t.Sisters
	fmt.Fprintf(table, row, "mean edit distance", r.Words, r.Distance, 100*r.Exact, s.Distance, 100*s.Exact)
	return table.Flush()
}
