package neural

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/opencl"
	"github.com/urwort/urwort/model/internal/opencl/cl"
)

// AcceleratorVariable is the environment variable that picks one [Accelerator]
// by its number.
const AcceleratorVariable = "URWORT_OPENCL_DEVICE"

// An Accelerator is an OpenCL device.
type Accelerator struct {
	Number  int // from 1
	Name    string
	Driver  string // the platform's name
	Version string // of OpenCL, such as "1.2"
	GPU     bool
	Units   int // compute units
	Memory  int // in bytes

	device cl.Device
}

// Accelerators lists the OpenCL devices in the order that [Open] tries them:
// separate GPUs, integrated GPUs and then the rest, each by compute units. When
// there is none, the error is a [*dataset.InputError] that says why.
func Accelerators() ([]Accelerator, error) { return installed.accelerators() }

// Check compiles the kernels for a, and compares its scores and gradients with
// the processor's.
func (a Accelerator) Check(ctx context.Context) error {
	b, err := installed.start(ctx, a.device, 1)
	if err != nil {
		return err
	}
	return b.Close()
}

// A machine is the hardware that devices are chosen from.
type machine struct {
	mayHaveGPU func() bool
	list       func() ([]cl.Device, error)
	start      func(ctx context.Context, device cl.Device, threads int) (backend.Backend, error)
	patience   time.Duration // how long auto waits for a driver
	now        func() time.Time
}

var installed = machine{cl.MayHaveGPU, cl.Devices, opencl.Open, 2 * time.Minute, time.Now}

func (m machine) accelerators() ([]Accelerator, error) {
	devices, err := m.list()
	if err != nil {
		fix := "install your GPU's OpenCL driver, or use --device cpu"
		if errors.Is(err, cl.ErrNotBuilt) {
			fix = "use --device cpu"
		}
		return nil, &dataset.InputError{Cause: err.Error(), Fix: fix}
	}
	slices.SortStableFunc(devices, func(a, b cl.Device) int { return cmp.Or(rank(a)-rank(b), b.Units-a.Units) })
	all := make([]Accelerator, len(devices))
	for k, d := range devices {
		all[k] = Accelerator{Number: k + 1, Name: d.Name, Driver: d.Platform, Version: d.Version, GPU: d.GPU, Units: d.Units, Memory: d.Memory, device: d}
	}
	return all, nil
}

// rank puts the kinds of device that are usually faster first.
func rank(d cl.Device) int {
	switch {
	case d.GPU && !d.Integrated:
		return 0
	case d.GPU:
		return 1
	}
	return 2
}

// picked narrows the accelerators to the one that the environment names, if any.
func picked(all []Accelerator) ([]Accelerator, error) {
	value := os.Getenv(AcceleratorVariable)
	if value == "" {
		return all, nil
	}
	if n, err := strconv.Atoi(value); err == nil && n >= 1 && n <= len(all) {
		return all[n-1 : n], nil
	}
	return nil, &dataset.InputError{
		Cause: fmt.Sprintf("%s is %q, which is no OpenCL device's number", AcceleratorVariable, value),
		Fix:   "see 'urwort devices'",
	}
}

// firstToPass starts the first candidate that passes its self-check, or says why
// each did not.
func (m machine) firstToPass(ctx context.Context, candidates []Accelerator, threads int) (backend.Backend, error) {
	var reasons []string
	for _, a := range candidates {
		b, err := m.start(ctx, a.device, threads)
		if err == nil {
			return b, nil
		}
		reasons = append(reasons, fmt.Sprintf("%s is unusable (%v)", a.Name, err))
	}
	return nil, errors.New(strings.Join(reasons, ", and "))
}

func (m machine) firstAccelerator(threads int) (backend.Backend, error) {
	all, err := m.accelerators()
	if err == nil {
		all, err = picked(all)
	}
	if err != nil {
		return nil, err
	}
	b, err := m.firstToPass(context.Background(), all, threads)
	if err != nil {
		return nil, &dataset.InputError{Cause: err.Error(), Fix: "update the OpenCL driver, or use --device cpu"}
	}
	return b, nil
}

// firstGPU returns neither a back end nor an error when there is no GPU to try.
func (m machine) firstGPU(ctx context.Context, threads int) (backend.Backend, error) {
	all, _ := m.accelerators() // having no OpenCL is usual, and needs no notice
	all, err := picked(all)
	all = slices.DeleteFunc(all, func(a Accelerator) bool { return !a.GPU })
	if len(all) == 0 {
		return nil, err
	}
	return m.firstToPass(ctx, all, threads)
}
