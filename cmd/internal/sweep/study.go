package sweep

import (
	"context"
	"errors"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/score"
	"github.com/urwort/urwort/recon/store"
)

// A Study is one input, and the folder that holds the runs on it.
type Study struct {
	Dir     string
	Input   recon.Input
	Notes   store.Notes // its gold forms score every run, whatever the run was saved with
	Options store.Options

	// FlatPaper keeps the input's tree from the runs under the paper's preset.
	FlatPaper bool

	// Full, if set, is the table that the input's was thinned from. Runs are then
	// scored by how well they predict the hidden words, and not by gold forms.
	Full *dataset.Table
}

// A State is how far a run has come.
type State uint8

// The states.
const (
	Missing    State = iota
	Unfinished       // and nothing is training it
	Training         // in another process
	Finished
)

// A Run is one of a sweep's runs, as its folder stands.
type Run struct {
	Settings recon.Settings
	Dir      string
	State    State
	Scores   []score.Summary // by iteration, once it has finished
}

func (s *Study) problem(settings recon.Settings) (*recon.Problem, error) {
	input := s.Input
	if s.FlatPaper && settings.Preset == recon.PresetPaper {
		input.Tree = nil
	}
	return recon.NewProblem(input, settings)
}

// score measures an iteration. Hidden words give only a distance and an exact share.
func (s *Study) score(ctx context.Context, it *recon.Iteration) (score.Summary, error) {
	if s.Full == nil {
		return score.Compare(s.Input.Table, it.Forms(), s.Notes.Gold, s.Input.Pins), nil
	}
	reflexes, err := it.ScoreReflexes(ctx, s.Full)
	return score.Summary{Distance: reflexes.Distance, Exact: reflexes.Exact, Normalised: math.NaN(), BCubed: math.NaN()}, err
}

func (s *Study) inspect(ctx context.Context, settings recon.Settings) (Run, error) {
	run := Run{Settings: settings, Dir: filepath.Join(s.Dir, Folder(settings))}
	if !store.Exists(run.Dir) {
		return run, nil
	}
	summary, err := store.Summarise(run.Dir)
	if err != nil {
		return run, err
	}
	saved, err := store.Load(run.Dir)
	if err != nil {
		return run, err
	}
	// Whatever the user went on to do with a finished run is no part of the sweep.
	iterations := saved.Snapshot.Iterations
	end := slices.IndexFunc(iterations, func(it *recon.Iteration) bool { return it.Planned() == 0 })
	pins, corrections := saved.Snapshot.Pins, saved.Snapshot.Corrections
	if end >= 0 {
		pins, corrections = iterations[end].Pins(), iterations[end].Corrections()
	}
	wanted, err := s.problem(settings)
	if err != nil {
		return run, err
	}
	what := difference(saved.Snapshot.Problem, pins, wanted)
	if len(corrections) > 0 {
		what = "corrections to its sets"
	}
	if what != "" {
		return run, &dataset.InputError{File: run.Dir, Cause: "the run there has " + what, Fix: "give the sweep another folder with --out, or move that run away"}
	}
	_, noResults := os.Stat(filepath.Join(run.Dir, store.ResultsFile))
	switch {
	case end >= 0 && noResults == nil:
		run.State = Finished
		for _, it := range iterations[:end+1] {
			scores, err := s.score(ctx, it)
			if err != nil {
				return run, err
			}
			run.Scores = append(run.Scores, scores)
		}
	case summary.State == recon.Running || summary.State == recon.Paused:
		run.State = Training
	default:
		run.State = Unfinished
	}
	return run, nil
}

// difference names what sets a saved run, with its present pins, apart from the wanted one.
func difference(saved *recon.Problem, pins map[string]dataset.Form, wanted *recon.Problem) string {
	sameSet := func(a, b dataset.Set) bool { return a.ID == b.ID && slices.EqualFunc(a.Forms, b.Forms, slices.Equal) }
	sameKnowledge := func(a, b recon.Ancestor) bool {
		return slices.EqualFunc(a.Prior, b.Prior, slices.Equal) && maps.EqualFunc(a.Pins, b.Pins, slices.Equal)
	}
	switch {
	case !slices.Equal(saved.Table.Languages, wanted.Table.Languages) || !slices.EqualFunc(saved.Table.Sets, wanted.Table.Sets, sameSet):
		return "another table"
	case !slices.EqualFunc(saved.Prior, wanted.Prior, slices.Equal):
		return "another prior"
	case !maps.EqualFunc(pins, wanted.Pins, slices.Equal):
		return "other pins"
	case !slices.Equal(saved.Input.Inventory, wanted.Input.Inventory):
		return "another inventory"
	case saved.Tree.Newick() != wanted.Tree.Newick():
		return "another tree"
	case !maps.EqualFunc(saved.Ancestors, wanted.Ancestors, sameKnowledge):
		return "other pins or word lists for its ancestors"
	case Folder(canonical(saved.Settings)) != Folder(canonical(wanted.Settings)):
		return "other settings"
	}
	return ""
}

// Train starts or continues a run and returns it as it then stands: finished,
// unless another process has it. watch may be nil.
func (s *Study) Train(ctx context.Context, settings recon.Settings, watch func(*recon.Snapshot)) (Run, error) {
	run, err := s.inspect(ctx, settings)
	if err != nil || run.State == Finished || run.State == Training {
		return run, err
	}
	saved, err := s.open(run)
	if err == nil {
		err = errors.Join(saved.Train(ctx, watch), saved.Close())
	}
	if errors.Is(err, store.ErrLocked) {
		run.State = Training
		return run, nil
	}
	if err != nil {
		return run, err
	}
	return s.inspect(ctx, settings)
}

func (s *Study) open(run Run) (*store.Run, error) {
	if run.State == Unfinished {
		return store.Open(run.Dir, s.Options)
	}
	problem, err := s.problem(run.Settings)
	if err != nil {
		return nil, err
	}
	return store.Create(run.Dir, problem, s.Notes, s.Options)
}
