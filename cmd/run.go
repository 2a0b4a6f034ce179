package cmd

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"sync"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/store"
)

func newRunCommand() *cobra.Command {
	var training trainingFlags
	var report reportFlags
	command := &cobra.Command{
		Use:   "run [DATA]",
		Short: "Train without a screen",
		Long: `Train on a cognate table without a screen; without DATA, on the embedded demo.

Progress goes to standard error. Every iteration is saved, and the results go to
reconstructions.tsv in the run's folder. A hang-up does not stop the run. Ctrl-C
and SIGTERM save it and exit, and 'urwort resume' continues it.`,
		Example: `  urwort run --out demo-run
  urwort run cognates.tsv --prior words.txt --out my-run
  urwort run cognates.tsv --gold Latin --preset paper --json`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			ctx, stop := outliveTerminal(command.Context())
			defer stop()
			run, err := training.create(command, args)
			if err != nil {
				return err
			}
			return trainHeadless(ctx, run, report.reporter(command, run))
		},
	}
	report.register(command)
	training.register(command)
	return command
}

// outliveTerminal lets the process survive a dropped connection. The context
// ends on Ctrl-C or SIGTERM, and a second of those kills the process.
func outliveTerminal(ctx context.Context) (context.Context, context.CancelFunc) {
	signal.Ignore(syscall.SIGHUP, syscall.SIGPIPE)
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

// trainHeadless trains a run to its end, or until ctx ends, and closes it.
func trainHeadless(ctx context.Context, run *store.Run, report *reporter) error {
	closeRun := sync.OnceValue(run.Close)
	defer context.AfterFunc(ctx, func() { _ = closeRun() })() // even if a dead connection blocks the report
	err := run.Train(ctx, report.watch)
	switch {
	case err == nil || run.Snapshot().State == recon.Finished:
		err = closeRun() // which tries again whatever could not be written
	case ctx.Err() != nil:
		err = errors.Join(errors.New("interrupted"), closeRun())
	default:
		err = cmp.Or(err, closeRun())
	}
	lost := report.end(run.Snapshot(), err)
	if err != nil {
		return fmt.Errorf("%w\n%s", err, farewell(run))
	}
	return lost
}

// farewell says where a run is, and what to do with it next.
func farewell(run *store.Run) string {
	s, dir := run.Snapshot(), shellWord(run.Dir())
	last := s.Iterations[len(s.Iterations)-1]
	if last.Planned() == 0 && s.Err == nil {
		return fmt.Sprintf("The run is finished and saved in %s\nExplore it with: urwort open %[1]s", dir)
	}
	return fmt.Sprintf("The run is saved up to iteration %d in %s\nContinue it with: urwort resume %[2]s", last.Number, dir)
}
