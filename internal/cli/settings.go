package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/internal/host"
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
	f.options.Device = host.Devices()[0]
	choiceFlag(command, &f.options.Device, "device", "where to compute", host.Devices())
	command.Flags().IntVar(&f.options.Threads, "threads", 0, "`N` threads, which never change the result (default all cores)")
}

// A choice is a flag that takes one of a few names.
type choice[T ~string] struct {
	value   *T
	choices []T
}

func choiceFlag[T ~string](command *cobra.Command, value *T, name, usage string, choices []T) {
	command.Flags().Var(choice[T]{value, choices}, name, usage+": "+strings.Join(choiceNames(choices), ", "))
	completeChoices(command, name, choices)
}

func completeChoices[T ~string](command *cobra.Command, flag string, choices []T) {
	_ = command.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choiceNames(choices), cobra.ShellCompDirectiveNoFileComp)) // fails only for an unknown flag
}

func choiceNames[T ~string](choices []T) (names []string) {
	for _, choice := range choices {
		names = append(names, string(choice))
	}
	return names
}

func (c choice[T]) String() string { return string(*c.value) }
func (choice[T]) Type() string     { return "name" }

func (c choice[T]) Set(name string) error {
	if !slices.Contains(c.choices, T(name)) {
		return fmt.Errorf("use one of %s", strings.Join(choiceNames(c.choices), ", "))
	}
	*c.value = T(name)
	return nil
}
