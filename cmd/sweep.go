package cmd

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/cmd/internal/sweep"
	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
)

// sweepFlags are the flags of 'urwort sweep'.
type sweepFlags struct {
	training          trainingFlags
	experiments, vary []string
	seeds             int
	print, collect    bool
	format, by        string
}

const (
	byGold     = "gold"
	byReflexes = "reflexes"

	defaultSeeds    = 3
	paperExperiment = "paper" // stands for every experiment under that preset
)

func newSweepCommand() *cobra.Command {
	f := sweepFlags{format: "text"}
	command := &cobra.Command{
		Use:   "sweep [DATA]",
		Short: "Compare settings over several seeds",
		Long: `Train a grid of settings with several seeds each, and compare them by their edit
distance from the gold forms; without DATA, on the embedded demo. With no gold
forms, or with --by reflexes, a tenth of the attested words are hidden, and the
settings are compared by how well they predict those.

Each run is saved in a folder under --out that is named after its settings.
Finished runs are skipped and unfinished ones continued, so the same command picks
up an interrupted sweep, and sweeps with the same --out share their runs.

The named experiments are:

  systems      the paper's four systems, 5 seeds
  epochs       5, 10, 20 and 30 epochs at context 0, 3 seeds
  context      contexts 0, 2, 5, 10 and unlimited, 3 seeds
  paper        those three, all under --preset paper
  ingredients  the best preset without each of its ingredients, 3 seeds`,
		Example: `  urwort sweep --vary model=centroid,classical --seeds 2 --out sweeps
  urwort sweep cognates.tsv --gold Latin --prior words.txt --experiment paper --out sweeps
  urwort sweep --vary dim=10,25,50 --threads 1 --out sweeps --print | parallel
  urwort sweep --vary dim=10,25,50 --out sweeps --collect`,
		Args: cobra.MaximumNArgs(1),
		RunE: f.run,
	}
	flags := command.Flags()
	flags.StringSliceVar(&f.experiments, "experiment", nil, "named sweeps to run, as `A,B`: "+strings.Join(experimentNames(), ", "))
	flags.StringArrayVar(&f.vary, "vary", nil, "a flag and its values, as `dim=10,25`; repeat it for a grid")
	flags.IntVar(&f.seeds, "seeds", 0, "`N` seeds for each setting, counted from --seed (default 3, or the experiment's)")
	flags.BoolVar(&f.print, "print", false, "train nothing: print a command for each run that is still to do")
	flags.BoolVar(&f.collect, "collect", false, "train nothing: report on the runs that have finished")
	choiceFlag(command, &f.format, "format", "what to write to standard output", []string{"text", "tsv"})
	choiceFlag(command, &f.by, "by", "what to score runs by, if not gold where there is some", []string{byGold, byReflexes})
	f.training.register(command)
	flags.Lookup("out").Usage = "the `DIR` for the runs and the reports (required)"
	completeChoices(command, "experiment", experimentNames())
	_ = command.RegisterFlagCompletionFunc("vary", completeAxis) // fails only for an unknown flag
	return command
}

func experimentNames() []string {
	names := []string{paperExperiment}
	for _, grid := range sweep.Experiments() {
		names = append(names, grid.Name)
	}
	return names
}

func completeAxis(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	flags := sweep.Variables()
	for i := range flags {
		flags[i] += "="
	}
	return flags, cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
}

func (f *sweepFlags) run(command *cobra.Command, args []string) error {
	switch {
	case f.training.out == "":
		return &dataset.InputError{Cause: "a sweep needs a folder for its runs", Fix: "name one with --out"}
	case f.print && f.collect:
		return &dataset.InputError{Cause: "--print and --collect are two steps", Fix: "print first, and collect when the commands have run"}
	}
	grids, err := f.grids(command)
	if err != nil {
		return err
	}
	study, base, err := f.study(command, args)
	if err != nil {
		return err
	}
	plan, err := study.Plan(command.Context(), grids, base)
	if err != nil {
		return err
	}
	if f.print {
		return printRunCommands(command, args, plan.Runs)
	}
	if !f.collect {
		ctx, stop := outliveTerminal(command.Context())
		defer stop()
		if err := trainSweep(ctx, command.ErrOrStderr(), study, plan.Runs); err != nil {
			return err
		}
	}
	return reportSweep(command, study, plan, f.format)
}

// study reads the input and decides how to score it. It also returns the settings
// that the grids vary.
func (f *sweepFlags) study(command *cobra.Command, args []string) (*sweep.Study, recon.Settings, error) {
	m, err := f.training.read(command, args)
	if err != nil {
		return nil, recon.Settings{}, err
	}
	study := &sweep.Study{Dir: f.training.out, Options: f.training.device.options, FlatPaper: !f.training.needTree()}
	hasGold := slices.ContainsFunc(m.input.Table.Sets, func(set dataset.Set) bool {
		return m.notes.Gold.Forms[set.ID] != nil && m.input.Pins[set.ID] == nil
	})
	switch {
	case f.by == byGold && !hasGold:
		return nil, m.settings, &dataset.InputError{Cause: "no unpinned set has a gold form", Fix: "name them with --gold or --gold-file, or use --by reflexes"}
	case f.by == byReflexes || !hasGold:
		// The flag is set so that --print passes it on.
		if err := command.Flags().Set("hide-words", "true"); err != nil {
			return nil, m.settings, err
		}
		study.Dir, study.Full = filepath.Join(study.Dir, byReflexes), m.input.Table
	}
	if f.training.hideWords {
		m.hideWords()
	}
	if study.Full != nil && reflect.DeepEqual(study.Full.Sets, m.input.Table.Sets) {
		return nil, m.settings, &dataset.InputError{Cause: "the table has too few words to hide any", Fix: "name gold forms with --gold or --gold-file"}
	}
	study.Input, study.Notes = m.input, m.notes
	return study, m.settings, nil
}

// grids returns the named experiments, each crossed with --vary, or else --vary alone.
func (f *sweepFlags) grids(command *cobra.Command) ([]sweep.Grid, error) {
	for _, name := range f.experiments {
		if !slices.Contains(experimentNames(), name) {
			return nil, &dataset.InputError{Cause: fmt.Sprintf("there is no experiment %q", name), Fix: "use one of " + strings.Join(experimentNames(), ", ")}
		}
	}
	grids := slices.DeleteFunc(sweep.Experiments(), func(g sweep.Grid) bool {
		ofThePaper := g.Axes[0].Values[0] == string(recon.PresetPaper)
		return !slices.Contains(f.experiments, g.Name) && (!ofThePaper || !slices.Contains(f.experiments, paperExperiment))
	})
	if len(grids) == 0 {
		grids = []sweep.Grid{{Name: "grid", Seeds: defaultSeeds}}
	}
	for i := range grids {
		g := &grids[i]
		for _, text := range f.vary {
			axis, err := sweep.ParseAxis(text)
			if err != nil {
				return nil, err
			}
			g.Name, g.Axes = g.Name+"-"+axis.Flag, append(g.Axes, axis)
		}
		if command.Flags().Changed("seeds") {
			g.Seeds = f.seeds
		}
		for _, axis := range g.Axes {
			// --without adds to what the sweep switches off.
			if given := command.Flags().Lookup(axis.Flag); given != nil && given.Changed && axis.Flag != "without" && !slices.Equal(axis.Values, []string{given.Value.String()}) {
				return nil, &dataset.InputError{Cause: "the sweep sets " + axis.Flag + " itself", Fix: "leave out --" + axis.Flag}
			}
		}
	}
	return grids, nil
}

// trainSweep trains the runs one after another, writing a dot for each iteration.
func trainSweep(ctx context.Context, progress io.Writer, study *sweep.Study, runs []*sweep.Run) error {
	todo := slices.DeleteFunc(slices.Clone(runs), func(run *sweep.Run) bool { return run.State == sweep.Finished })
	fmt.Fprintf(progress, "%d of %d runs are finished already\n", len(runs)-len(todo), len(runs))
	for i, run := range todo {
		fmt.Fprintf(progress, "%d/%d %s ", i+1, len(todo), sweep.Folder(run.Settings))
		began, dots, notice := time.Now(), 1, ""
		trained, err := study.Train(ctx, run.Settings, func(s *recon.Snapshot) {
			notice = s.Notice
			for ; dots < len(s.Iterations); dots++ {
				fmt.Fprint(progress, ".")
			}
		})
		*run = trained
		switch {
		case err != nil && ctx.Err() != nil:
			fmt.Fprintln(progress)
			return errors.New("interrupted; the same command continues the sweep")
		case err != nil:
			fmt.Fprintln(progress)
			return err
		case run.State == sweep.Finished:
			fmt.Fprintf(progress, " %.3f in %.1fs\n", run.Scores[len(run.Scores)-1].Distance, time.Since(began).Seconds())
		default:
			fmt.Fprintln(progress, "is left to the process that is training it")
		}
		if notice != "" {
			fmt.Fprintln(progress, "urwort:", notice)
		}
	}
	return nil
}
