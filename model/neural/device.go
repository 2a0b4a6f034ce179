package neural

import (
	"errors"
	"fmt"
	"runtime"

	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/cpu"
	"github.com/urwort/urwort/model/internal/kernel"
)

// A Device trains models and scores words. It is safe for concurrent use. Its
// calls return within 100 ms of their context's cancellation, and their results
// do not depend on the number of threads.
type Device struct {
	backend backend.Backend // scores and differentiates
	host    *cpu.Backend    // does the rest
}

// Open returns the device called auto, cpu, portable or opencl. It uses up to
// threads threads, or every core if that is not positive.
func Open(device string, threads int) (*Device, error) {
	if threads <= 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	isa := kernel.Best()
	switch device {
	case "auto", "cpu":
	case "portable":
		isa = kernel.Portable
	case "opencl":
		return nil, errors.New("this build has no OpenCL back end")
	default:
		return nil, fmt.Errorf("unknown device %q: choose auto, cpu, portable or opencl", device)
	}
	host := cpu.New(isa, threads)
	return &Device{backend: host, host: host}, nil
}

// Name says what does the work, such as "cpu (AVX2)".
func (d *Device) Name() string { return d.backend.Name() }

// Notice says why the work is not on the device that might be expected: that
// auto passed over a GPU, or that one failed and the processor took over. It is
// usually empty. Like [Device.Name], it can change with any call.
func (d *Device) Notice() string { return "" }

// Close releases the device. Its models remain usable.
func (d *Device) Close() error { return d.backend.Close() }
