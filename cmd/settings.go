package cmd

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/store"
)

// settingsFlags are the flags that decide a run's result.
type settingsFlags struct {
	settings recon.Settings
	without  []string
}

func (f *settingsFlags) register(command *cobra.Command) {
	f.settings = recon.DefaultSettings()
	flags, s := command.Flags(), &f.settings
	choiceFlag(command, &s.Preset, "preset", "the training recipe", recon.Presets())
	choiceFlag(command, &s.Model, "model", "the system, if not the preset's", recon.Models())
	choiceFlag(command, &s.Proposals, "proposals", "how candidates are found, if not the preset's way", recon.ProposalKinds())
	flags.Uint64Var(&s.Seed, "seed", s.Seed, "the `N` that fixes every random choice")
	flags.IntVar(&s.Iterations, "iterations", 0, "`N` iterations in the main stage (default the preset's)")
	flags.IntVar(&s.Epochs, "epochs", 0, "`N` epochs in a neural M-step (default the preset's)")
	flags.IntVar(&s.PriorOrder, "prior-order", 0, "the `N` of the n-gram prior (default the preset's)")
	flags.IntVar(&s.Context, "context", s.Context, "let the neural model see `K` segments each way; -1 is the whole word")
	flags.IntVar(&s.Dim, "dim", s.Dim, "`N` dimensions in the neural model")
	flags.Float64Var(&s.LearningRate, "learning-rate", s.LearningRate, "Adam's learning rate `R`")
	flags.StringSliceVar(&f.without, "without", nil, "switch off parts of the best preset, as `A,B`: "+strings.Join(choiceNames(recon.Ingredients()), ", "))
	completeChoices(command, "without", recon.Ingredients())
}

// read returns the settings, checked.
func (f *settingsFlags) read(flags *pflag.FlagSet) (recon.Settings, error) {
	s := f.settings
	for _, name := range []string{"iterations", "epochs", "prior-order"} {
		if n, _ := flags.GetInt(name); n < 1 && flags.Changed(name) { // to the engine, 0 means the preset's
			return s, &dataset.InputError{Cause: fmt.Sprintf("--%s cannot be %d", name, n), Fix: "use 1 or more, or leave it to the preset"}
		}
	}
	for _, name := range f.without {
		s.Without = append(s.Without, recon.Ingredient(name))
	}
	return s, s.Validate()
}

// deviceFlags are the flags that say where the arithmetic is done.
type deviceFlags struct {
	options store.Options
}

func (f *deviceFlags) register(command *cobra.Command) {
	f.options.Device = store.Devices()[0]
	choiceFlag(command, &f.options.Device, "device", "where to compute", store.Devices())
	command.Flags().Var(count{&f.options.Threads, 0, 1024}, "threads", "`N` threads, which never change the result (default all cores)")
}
