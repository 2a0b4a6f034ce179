package cmd

import (
	"cmp"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/cognate"
	"github.com/urwort/urwort/dataset/demo"
	"github.com/urwort/urwort/dataset/tree"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/store"
)

// trainingFlags are all the flags that describe a new run.
type trainingFlags struct {
	input    inputFlags
	tree     treeFlags
	nodes    nodeFlags
	settings settingsFlags
	device   deviceFlags

	out, prior, pins, inventory, goldFile string
	priorFromGold, noPrior, hideWords     bool
}

func (f *trainingFlags) register(command *cobra.Command) {
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.out, "out", "", "the `DIR` to save the run in (default a new one in your state directory)")
	flags.StringVar(&f.prior, "prior", "", "a `FILE` of proto-language words, one a line")
	flags.BoolVar(&f.priorFromGold, "prior-from-gold", false, "use the gold forms as the prior, which flatters the scores")
	flags.BoolVar(&f.noPrior, "no-prior", false, "leave out the demo's own prior")
	flags.StringVar(&f.pins, "pins", "", "a `FILE` of set ids and the forms to fix them at")
	flags.StringVar(&f.inventory, "inventory", "", "a `FILE` of the proto-language's sounds")
	flags.StringVar(&f.goldFile, "gold-file", "", "a `FILE` of set ids and gold forms, for scoring only")
	flags.BoolVar(&f.hideWords, "hide-words", false, "train without a tenth of the words, as a sweep by reflexes does")
	f.tree.register(command)
	f.nodes.register(command)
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

// A material is everything that a new run is made from.
type material struct {
	input    recon.Input // its Tree is nil if the preset is to choose
	settings recon.Settings
	notes    store.Notes
}

// prepare makes the problem that the flags describe.
func (f *trainingFlags) prepare(command *cobra.Command, args []string) (*recon.Problem, store.Notes, error) {
	m, err := f.read(command, args)
	if err != nil {
		return nil, store.Notes{}, err
	}
	if m.settings.Preset == recon.PresetPaper && !f.needTree() {
		m.input.Tree = nil
	}
	if f.hideWords {
		m.hideWords()
	}
	problem, err := recon.NewProblem(m.input, m.settings)
	return problem, m.notes, err
}

// needTree reports whether the user relies on a tree. If not, the paper's preset
// stays flat, even on data that has one.
func (f *trainingFlags) needTree() bool { return f.tree.given() || f.nodes.all() != nil }

// hideWords thins the table for scoring by reflexes. Every seed loses the same
// words, so that the runs of a sweep are asked the same questions.
func (m *material) hideWords() {
	const seed = 1
	m.input.Table = recon.HideWords(m.input.Table, recon.HiddenShare, seed)
	m.notes.Wordlist = nil // it would say that they were trained on
	if m.input.TreeInferred {
		m.input.Tree = tree.Infer(m.input.Table)
	}
}

// read reads everything that the flags name.
func (f *trainingFlags) read(command *cobra.Command, args []string) (*material, error) {
	settings, err := f.settings.read(command.Flags())
	if err != nil {
		return nil, err
	}
	reading, guessed, err := f.readSets(command, args)
	if err != nil {
		return nil, err
	}
	m := &material{
		input:    recon.Input{Table: reading.Table, SetsGuessed: guessed},
		settings: settings,
		notes:    store.Notes{Gold: reading.Gold, Segments: f.input.options.Segments, Wordlist: reading.Wordlist},
	}
	isDemo := len(args) == 0
	if err := f.readProtoLanguage(m, isDemo); err != nil {
		return nil, err
	}
	family, err := f.tree.read(reading, isDemo)
	if err != nil {
		return nil, err
	}
	m.input.Tree, m.input.TreeInferred = family.Root, family.Inferred
	for _, note := range family.Notes {
		printNote(command, note)
	}
	return m, f.nodes.read(m, reading)
}

// readSets reads DATA, and guesses its cognate sets if it has no judgements. The
// guess ignores --seed, so that runs with several seeds can be compared.
func (f *trainingFlags) readSets(command *cobra.Command, args []string) (reading *dataset.Reading, guessed bool, err error) {
	f.input.options.Ancestors, f.input.options.Unjudged = f.nodes.languages(), true
	reading, err = f.input.read(args)
	if err != nil {
		return nil, false, err
	}
	raw := cognate.Needed(reading)
	if raw {
		quiet, _ := command.Flags().GetBool("quiet") // false where there is no such flag
		options := cognate.Options{Seed: recon.DefaultSettings().Seed, Threads: f.device.options.Threads}
		reading, err = findCognates(command, reading, f.input.options, options, quiet)
		if err != nil {
			return nil, false, err
		}
	}
	printWarnings(command, reading.Report.Warnings)
	return reading, raw || cognate.Guessed(reading, f.input.options), nil
}

// readProtoLanguage reads the root's gold forms, word list, pins and inventory.
func (f *trainingFlags) readProtoLanguage(m *material, isDemo bool) (err error) {
	table, segments := m.input.Table, m.notes.Segments
	if f.goldFile != "" {
		m.notes.Gold, err = readGold(f.goldFile, cmp.Or(m.notes.Gold.Language, "gold"), table, segments)
		if err != nil {
			return err
		}
	}
	m.input.Prior, m.input.PriorName, err = f.readPrior(m, isDemo)
	if err != nil {
		return err
	}
	if f.pins != "" {
		m.input.Pins, err = readPins(f.pins, table, segments)
		if err != nil {
			return err
		}
	}
	if f.inventory != "" {
		m.input.Inventory, err = dataset.ReadInventory(f.inventory, segments)
		table.Respell(m.input.Inventory)
	}
	return err
}

func (f *trainingFlags) readPrior(m *material, isDemo bool) (words []dataset.Form, name string, err error) {
	table, fromFile := m.input.Table, f.prior != ""
	switch {
	case fromFile && f.priorFromGold, f.noPrior && (fromFile || f.priorFromGold):
		return nil, "", &dataset.InputError{Cause: "a run has one prior", Fix: "give only one of --prior, --prior-from-gold and --no-prior"}
	case fromFile:
		words, err = readWords(f.prior, table, m.notes.Segments)
		return words, filepath.Base(f.prior), err
	case f.priorFromGold:
		words, name = formsInOrder(table, m.notes.Gold), "the gold forms, so scores against them are flattered"
		if words == nil {
			err = &dataset.InputError{Cause: "--prior-from-gold has no gold forms to use", Fix: "name them with --gold or --gold-file"}
		}
	case isDemo && !f.noPrior:
		name = demo.PriorName
		_, words, err = demo.Load()
	}
	table.Respell(words...)
	return words, name, err
}
