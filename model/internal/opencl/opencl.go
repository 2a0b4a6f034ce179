// Package opencl is the back end for GPUs. It needs OpenCL 1.2 and float32.
//
// The processor builds the tries and cuts the work into jobs, each some word
// pairs of one branch. A launch is as many jobs as the device has room for. A
// work-group takes one job's LSTM down its whole trie, so scoring a launch takes
// two kernels and differentiating one takes five, however long the words. No
// activation leaves the device.
package opencl

import (
	"context"
	_ "embed" // the kernels
	"fmt"
	"sync"
	"time"

	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/kernel"
	"github.com/urwort/urwort/model/internal/opencl/cl"
)

var (
	//go:embed kernels/job.cl
	jobSource string
	//go:embed kernels/encode.cl
	encodeSource string
	//go:embed kernels/heads.cl
	headsSource string
	//go:embed kernels/score.cl
	scoreSource string
	//go:embed kernels/train.cl
	trainSource string

	source = jobSource + encodeSource + headsSource + scoreSource + trainSource
)

const (
	// Work-groups have this many work-items, where the device allows it.
	groupSize = 128

	// A launch may fill this many bytes for each compute unit, within bounds.
	unitMemory, leastMemory, mostMemory = 16 << 20, 16 << 20, 512 << 20

	// Each number of a launch costs arithmetic in proportion to Dim. Above this
	// one launches shrink, to stay short of a display driver's watchdog.
	fullDim = 64

	maxLanes = 4

	// Close waits this long for launches, so that a hung device cannot stop an exit.
	closePatience = 2 * time.Second
)

// A Backend implements [backend.Backend] on one OpenCL device.
type Backend struct {
	name    string
	program *cl.Program
	width   int // numbers in a vector
	room    int // numbers in a launch
	threads int
	lanes   chan *lane // those idle
	closing sync.Once
}

// Open compiles the kernels for a device and checks them against the processor,
// which can take seconds. Up to threads threads plan its work.
func Open(ctx context.Context, device cl.Device, threads int) (backend.Backend, error) {
	defer cl.KeepSignals()() // some drivers finish compiling when a kernel first runs
	b, err := build(device, threads, source)
	if err != nil {
		return nil, err
	}
	if err := selfCheck(ctx, b); err != nil {
		b.Close()
		return nil, err
	}
	return b, nil
}

func build(device cl.Device, threads int, source string) (*Backend, error) {
	b := &Backend{name: "opencl (" + device.Name + ")", width: 4, threads: min(max(threads, 1), maxLanes)}
	if device.VectorWidth == 8 || device.VectorWidth == 16 {
		b.width = device.VectorWidth
	}
	// The lanes' launches together take at most a quarter of the memory.
	bytes := min(max(device.Units*unitMemory, leastMemory), mostMemory, device.MaxBuffer, device.Memory/(4*maxLanes))
	b.room = bytes / numberSize

	if device.Version < "1.2" {
		return nil, fmt.Errorf("the driver has OpenCL %s, and 1.2 is needed", device.Version)
	}
	var err error
	b.program, err = cl.Build(device, source, fmt.Sprintf("-cl-std=CL1.2 -w -cl-denorms-are-zero -DWIDTH=%d -DFLOOR=%d", b.width, kernel.Floor))
	if err != nil {
		return nil, err
	}
	b.lanes = make(chan *lane, max(b.threads, 2))
	for range cap(b.lanes) {
		queue, err := b.program.NewQueue(groupSize)
		if err != nil {
			b.release(len(b.lanes))
			return nil, err
		}
		b.lanes <- &lane{queue: queue}
	}
	return b, nil
}

// Name returns "opencl" with the device's name.
func (b *Backend) Name() string { return b.name }

// Close waits for the launches under way and frees the device.
func (b *Backend) Close() error {
	released := make(chan struct{})
	go func() {
		defer close(released)
		b.closing.Do(func() { b.release(cap(b.lanes)) })
	}()
	select {
	case <-released:
		return nil
	case <-time.After(closePatience):
		return fmt.Errorf("%s is not responding", b.name)
	}
}

func (b *Backend) release(lanes int) {
	for range lanes {
		(<-b.lanes).release()
	}
	close(b.lanes)
	b.program.Release()
}

// launchRoom returns the numbers that a launch in format f may hold.
func (b *Backend) launchRoom(f *format) int { return b.room * fullDim / max(int(f.depth), fullDim) }
