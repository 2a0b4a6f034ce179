package cmd

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/demo"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/store"
)

// trainingFlags are all the flags that describe a new run.
type trainingFlags struct {
	input    inputFlags
	settings settingsFlags
	device   deviceFlags

	out, prior, pins, goldFile string
	priorFromGold, noPrior     bool
}

func (f *trainingFlags) register(command *cobra.Command) {
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.out, "out", "", "the `DIR` to save the run in (default a new one in your state directory)")
	flags.StringVar(&f.prior, "prior", "", "a `FILE` of proto-language words, one a line")
	flags.BoolVar(&f.priorFromGold, "prior-from-gold", false, "use the gold forms as the prior, which flatters the scores")
	flags.BoolVar(&f.noPrior, "no-prior", false, "leave out the demo's own prior")
	flags.StringVar(&f.pins, "pins", "", "a `FILE` of set ids and the forms to fix them at")
	flags.StringVar(&f.goldFile, "gold-file", "", "a `FILE` of set ids and gold forms, for scoring only")
	f.input.register(command)
	f.settings.register(command)
	f.device.register(command)
}

// create makes the run that the flags describe, on the file that args name or on the demo.
func (f *trainingFlags) create(command *cobra.Command, args []string) (*store.Run, error) {
	problem, notes, err := f.prepare(command, args)
	if err != nil {
		return nil, err
	}
	return f.save(problem, notes)
}

// save makes the folder of a new run.
func (f *trainingFlags) save(problem *recon.Problem, notes store.Notes) (*store.Run, error) {
	if f.out != "" {
		return store.Create(f.out, problem, notes, f.device.options)
	}
	parent, err := runsDir()
	if err != nil {
		return nil, err
	}
	return store.Place{}.CreateUnder(parent, problem, notes, f.device.options)
}

// prepare reads everything that the flags name.
func (f *trainingFlags) prepare(command *cobra.Command, args []string) (*recon.Problem, store.Notes, error) {
	notes := store.Notes{Segments: f.input.options.Segments}
	settings, err := f.settings.read(command.Flags())
	if err != nil {
		return nil, notes, err
	}
	var input recon.Input
	reading, err := f.input.read(command, args)
	if err == nil && len(args) == 0 {
		input.PriorName = demo.PriorName
		_, input.Prior, err = demo.Load()
	}
	if err != nil {
		return nil, notes, err
	}
	input.Table = reading.Table
	if notes.Gold, err = f.readGold(reading); err != nil {
		return nil, notes, err
	}
	if err := f.readPrior(&input, notes.Gold); err != nil {
		return nil, notes, err
	}
	if f.pins != "" {
		if input.Pins, err = readPins(f.pins, input.Table, notes.Segments); err != nil {
			return nil, notes, err
		}
	}
	problem, err := recon.NewProblem(input, settings)
	return problem, notes, err
}

func (f *trainingFlags) readGold(reading *dataset.Reading) (dataset.Gold, error) {
	if f.goldFile == "" {
		return reading.Gold, nil
	}
	forms, err := dataset.ReadColumn(f.goldFile, f.input.options.Segments, "gold")
	if err != nil {
		return dataset.Gold{}, err
	}
	gold := dataset.Gold{Language: cmp.Or(reading.Gold.Language, "gold"), Forms: map[string]dataset.Form{}}
	for _, set := range reading.Table.Sets {
		if form := forms[set.ID]; len(form) > 0 {
			gold.Forms[set.ID] = form
		}
	}
	if len(gold.Forms) == 0 {
		return gold, &dataset.InputError{File: f.goldFile, Cause: "none of its ids is in the table", Fix: "use the ids that 'urwort check --print' shows"}
	}
	reading.Table.Respell(slices.Collect(maps.Values(gold.Forms))...)
	return gold, nil
}

func (f *trainingFlags) readPrior(input *recon.Input, gold dataset.Gold) (err error) {
	switch fromFile := f.prior != ""; {
	case fromFile && f.priorFromGold, f.noPrior && (fromFile || f.priorFromGold):
		return &dataset.InputError{Cause: "a run has one prior", Fix: "give only one of --prior, --prior-from-gold and --no-prior"}
	case fromFile:
		input.PriorName = filepath.Base(f.prior)
		input.Prior, err = dataset.ReadWords(f.prior, f.input.options.Segments)
	case f.noPrior:
		input.Prior, input.PriorName = nil, ""
	case f.priorFromGold:
		input.Prior, input.PriorName = nil, "the gold forms, so scores against them are flattered"
		for _, set := range input.Table.Sets {
			if form := gold.Forms[set.ID]; len(form) > 0 {
				input.Prior = append(input.Prior, slices.Clone(form))
			}
		}
		if input.Prior == nil {
			return &dataset.InputError{Cause: "--prior-from-gold has no gold forms to use", Fix: "name them with --gold or --gold-file"}
		}
	}
	input.Table.Respell(input.Prior...)
	return err
}

func readPins(path string, table *dataset.Table, segments dataset.Segmentation) (map[string]dataset.Form, error) {
	pins, err := dataset.ReadPins(path, segments)
	if err != nil {
		return nil, err
	}
	known := make(map[string]bool, len(table.Sets))
	for _, set := range table.Sets {
		known[set.ID] = true
	}
	for _, id := range slices.Sorted(maps.Keys(pins)) {
		if !known[id] {
			return nil, &dataset.InputError{File: path, Cause: "the table has no set " + strconv.Quote(id), Fix: "use the ids that 'urwort check --print' shows"}
		}
	}
	table.Respell(slices.Collect(maps.Values(pins))...)
	return pins, nil
}
