package cmd

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/model/neural"
)

func newDevicesCommand() *cobra.Command {
	var check bool
	command := &cobra.Command{
		Use:   "devices",
		Short: "List what the neural models can run on",
		Long: `List what the neural models can run on, by the values of --device.

OpenCL devices are numbered in the order they are tried. --device opencl takes the
first that passes a self-check against the processor. --device auto times the
first such GPU and the processor on a run's own work, and keeps the faster.
Set ` + neural.AcceleratorVariable + ` to a number to try only that one.`,
		Example: `  urwort devices
  urwort devices --check
  ` + neural.AcceleratorVariable + `=2 urwort run cognates.tsv --device opencl`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			accelerators, absence := neural.Accelerators()
			if err := listDevices(command.OutOrStdout(), accelerators, absence); err != nil || !check {
				return err
			}
			return checkDevices(command.Context(), command.OutOrStdout(), accelerators)
		},
	}
	command.Flags().BoolVar(&check, "check", false, "run each OpenCL device's self-check, and fail if one does")
	return command
}

// listDevices takes either accelerators or the reason for their absence.
func listDevices(out io.Writer, accelerators []neural.Accelerator, absence error) error {
	processor, err := neural.Open("cpu", 0)
	if err != nil {
		return err
	}
	defer processor.Close()
	auto := "the processor, as OpenCL has no GPU here"
	if slices.ContainsFunc(accelerators, func(a neural.Accelerator) bool { return a.GPU }) {
		auto = "the faster of the processor and the first GPU below to pass its self-check"
	}
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	instructions := strings.Trim(strings.TrimPrefix(processor.Name(), "cpu"), " ()")
	fmt.Fprintf(table, "auto\t%s\n", auto)
	fmt.Fprintf(table, "cpu\tthe processor (%s, threads: %d)\n", instructions, runtime.GOMAXPROCS(0))
	fmt.Fprintln(table, "portable\tthe processor in plain Go")
	if absence != nil {
		fmt.Fprintf(table, "opencl\tnone: %v\n", absence)
	}
	for _, a := range accelerators {
		kind := "not a GPU"
		if a.GPU {
			kind = "GPU"
		}
		fmt.Fprintf(table, "opencl\t%d: %s\n\t   %s, %.1f GiB, compute units: %d\n\t   %s, OpenCL %s\n",
			a.Number, a.Name, kind, float64(a.Memory)/(1<<30), a.Units, a.Driver, a.Version)
	}
	return table.Flush()
}

func checkDevices(ctx context.Context, out io.Writer, accelerators []neural.Accelerator) (failure error) {
	for _, a := range accelerators {
		fmt.Fprintf(out, "\nself-check of %d: ", a.Number)
		if err := a.Check(ctx); err != nil {
			fmt.Fprintln(out, "failed:", err)
			failure = errors.New("a device failed its self-check; update its driver, or use --device cpu")
		} else {
			fmt.Fprintln(out, "passed")
		}
	}
	return failure
}
