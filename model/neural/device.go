package neural

import (
	"context"
	"fmt"
	"os"
	"runtime"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/cpu"
	"github.com/urwort/urwort/model/internal/kernel"
)

// A Device trains models and scores words. It is safe for concurrent use. Its
// calls return within 100 ms of their context's cancellation, and their results
// do not depend on the number of threads.
//
// When an OpenCL device fails, the processor redoes the call and does all later
// ones, and [Device.Notice] says so.
type Device struct {
	backend backend.Backend // scores and differentiates
	host    *cpu.Backend    // does the rest
}

// Open returns the device called auto, cpu, portable or opencl. It uses up to
// threads threads, or every core if that is not positive.
//
// opencl is the first of [Accelerators] to pass its self-check, which can take
// seconds. auto returns at once and looks in the background for the first GPU to
// pass; training and scoring wait for the outcome. It times that GPU and the
// processor on the first piece of work, and keeps the faster.
// Both consider only one accelerator if [AcceleratorVariable] holds its number.
func Open(device string, threads int) (*Device, error) { return installed.open(device, threads) }

func (m machine) open(device string, threads int) (*Device, error) {
	if threads <= 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	isa := kernel.Best()
	if device == "portable" {
		isa = kernel.Portable
	}
	host := cpu.New(isa, threads)
	d := &Device{backend: host, host: host}
	switch device {
	case "cpu", "portable":
	case "auto":
		if m.mayHaveGPU() || os.Getenv(AcceleratorVariable) != "" {
			d.backend = newFallback(host, m.patience, m.now, func(ctx context.Context) (backend.Backend, error) { return m.firstGPU(ctx, threads) })
		}
	case "opencl":
		accelerator, err := m.firstAccelerator(threads)
		if err != nil {
			return nil, err
		}
		f := newFallback(host, m.patience, nil, func(context.Context) (backend.Backend, error) { return accelerator, nil })
		<-f.chosen
		d.backend = f
	default:
		return nil, &dataset.InputError{Cause: fmt.Sprintf("unknown device %q", device), Fix: "choose auto, cpu, portable or opencl"}
	}
	return d, nil
}

// Name says what does the work, such as "cpu (AVX2)".
func (d *Device) Name() string { return d.backend.Name() }

// Choice returns "cpu" or "opencl" once auto has chosen between the processor and
// a GPU, and is otherwise empty. Devices round differently and timings vary, so a
// run that is to continue exactly should open its earlier choice.
func (d *Device) Choice() string {
	if f, ok := d.backend.(*fallback); ok {
		return f.state.Load().choice
	}
	return ""
}

// Notice says why auto chose or passed over a GPU, or that one failed and the
// processor took over. Without a GPU it is empty. Like [Device.Name], it can change with any call.
func (d *Device) Notice() string {
	if f, ok := d.backend.(*fallback); ok {
		return f.state.Load().notice
	}
	return ""
}

// Close releases the device. Its models remain usable.
func (d *Device) Close() error { return d.backend.Close() }
