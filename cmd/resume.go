package cmd

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/store"
)

func newResumeCommand() *cobra.Command {
	var (
		device     deviceFlags
		report     reportFlags
		iterations int
		pins       string
	)
	command := &cobra.Command{
		Use:   "resume [DIR]",
		Short: "Continue a saved run without a screen",
		Long: `Continue a saved run from its last checkpoint; without DIR, your newest run.

On the same device it ends exactly as if it had never stopped. A finished run is
left as it is, unless --iterations or --pins gives it something new.`,
		Example: `  urwort resume my-run
  urwort resume my-run --pins sure.tsv --iterations 5`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			ctx, stop := outliveTerminal(command.Context())
			defer stop()
			dir, err := namedRun(args)
			if err != nil {
				return err
			}
			run, err := store.Open(dir, device.options)
			if err != nil {
				return err
			}
			err = run.Claim()
			if errors.Is(err, store.ErrLocked) {
				err = fmt.Errorf("%w\nFollow it with: urwort open %s", err, shellWord(dir))
			}
			if err != nil {
				return cmp.Or(err, run.Close())
			}
			reporter := report.reporter(command, run)
			if err := amend(run, pins, iterations); err != nil {
				return cmp.Or(err, run.Close())
			}
			return trainHeadless(ctx, run, reporter)
		},
	}
	command.Flags().Var(count{&iterations, 1, 10_000}, "iterations", "add `N` iterations to the plan, and a new final search")
	command.Flags().StringVar(&pins, "pins", "", "a `FILE` of set ids and forms to add to the run's pins")
	report.register(command)
	device.register(command)
	return command
}

// amend adds the pins of a file, if one is named, and then more iterations.
func amend(run *store.Run, pinsFile string, iterations int) error {
	if pinsFile != "" {
		pins, err := readPins(pinsFile, run.Snapshot().Problem.Table, run.Segments)
		if err != nil {
			return err
		}
		for _, id := range slices.Sorted(maps.Keys(pins)) {
			if err := run.Send(recon.Command{Action: recon.Pin, ID: id, Form: pins[id]}); err != nil {
				return err
			}
		}
	}
	if iterations == 0 {
		return nil
	}
	err := run.Send(recon.Command{Action: recon.Extend, Iterations: iterations})
	if _, explained := errors.AsType[*dataset.InputError](err); err != nil && !explained {
		return &dataset.InputError{File: run.Dir(), Cause: err.Error(), Fix: "leave out --iterations"}
	}
	return err
}
