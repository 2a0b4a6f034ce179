package host

import (
	"cmp"
	"context"
	"path"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/cognate"
	"github.com/urwort/urwort/dataset/demo"
	"github.com/urwort/urwort/dataset/tree"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/store"
	"github.com/urwort/urwort/tui/workspace"
)

// Read implements [workspace.Workspace].
func (v *Visit) Read(name string, options dataset.Options) (*dataset.Reading, error) {
	options.Unjudged = true
	reading, _, err := v.host.read(name, options)
	return reading, err
}

// read also returns the table's own prior, which only the demo has.
func (h *Host) read(name string, options dataset.Options) (*dataset.Reading, []dataset.Form, error) {
	if name == demoPath {
		return demo.Read(options)
	}
	if _, err := h.stat(name); err != nil {
		return nil, nil, err
	}
	reading, err := dataset.ReadFS(h.files, path.Clean(name), options)
	return reading, nil, err
}

// Start implements [workspace.Workspace].
func (v *Visit) Start(ctx context.Context, request workspace.Request) (*workspace.Run, error) {
	h := v.host
	problem, notes, err := h.prepare(ctx, request)
	if err != nil {
		return nil, err
	}
	options := h.options.Training
	options.Device = cmp.Or(request.Device, options.Device)

	h.steering.Lock()
	defer h.steering.Unlock()
	if err := h.room(); err != nil {
		return nil, err
	}
	run, err := h.place.CreateUnder(h.options.RunsDir, problem, notes, options)
	if err != nil {
		return nil, err
	}
	return v.train(run)
}

// prepare reads everything that a request names.
func (h *Host) prepare(ctx context.Context, request workspace.Request) (*recon.Problem, store.Notes, error) {
	request.Options.Unjudged = true
	reading, prior, err := h.read(request.Path, request.Options)
	if err != nil {
		return nil, store.Notes{}, err
	}
	raw := cognate.Needed(reading)
	if raw {
		options := cognate.Options{Seed: recon.DefaultSettings().Seed, Threads: h.options.Training.Threads}
		reading, err = cognate.Guess(ctx, reading, request.Options, options)
		if err != nil {
			return nil, store.Notes{}, err
		}
	}
	notes := store.Notes{Gold: reading.Gold, Segments: request.Options.Segments, Wordlist: reading.Wordlist}
	input := recon.Input{Table: reading.Table, Prior: prior, SetsGuessed: raw || cognate.Guessed(reading, request.Options)}
	if prior != nil {
		input.PriorName = demo.PriorName
	}
	if request.Prior != "" {
		input.PriorName = path.Base(request.Prior)
		input.Prior, err = h.readPrior(request)
		if err != nil {
			return nil, notes, err
		}
	}
	input.Table.Respell(input.Prior...)
	family, err := h.readTree(request, reading)
	if err != nil {
		return nil, notes, err
	}
	input.Tree, input.TreeInferred = family.Root, family.Inferred
	problem, err := recon.NewProblem(input, request.Settings)
	return problem, notes, err
}

func (h *Host) readPrior(request workspace.Request) ([]dataset.Form, error) {
	if _, err := h.stat(request.Prior); err != nil {
		return nil, err
	}
	return dataset.ReadWordsFS(h.files, path.Clean(request.Prior), request.Options.Segments)
}

func (h *Host) readTree(request workspace.Request, reading *dataset.Reading) (*tree.Fitted, error) {
	choice := request.Tree
	switch {
	case tree.IsFile(choice):
		if _, err := h.stat(choice); err != nil {
			return nil, err
		}
		return tree.Read(h.files, path.Clean(choice), tree.Languages(reading))
	case choice == tree.ChooseOwn && request.Settings.Preset == recon.PresetPaper:
		choice = tree.ChooseFlat
	case choice == tree.ChooseOwn && request.Path == demoPath:
		return &tree.Fitted{Root: demo.FitTree(reading)}, nil
	}
	return tree.Choose(h.files, choice, reading)
}
