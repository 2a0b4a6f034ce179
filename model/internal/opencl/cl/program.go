package cl

import (
	"errors"
	"fmt"
	"runtime"
	"unsafe"
)

// The values of CL_CONTEXT_PLATFORM and CL_PROGRAM_BUILD_LOG.
const (
	contextPlatform = 0x1084
	programBuildLog = 0x1183
)

// A Program is source code compiled for one device, with the context it runs in.
type Program struct {
	device      Device
	context, id handle
}

// Build compiles source for a device.
func Build(device Device, source, options string) (*Program, error) {
	if device.id == 0 {
		return nil, errors.New("no driver has this device")
	}
	defer KeepSignals()()
	var s status
	p := &Program{device: device}
	p.context = api.createContext([]uintptr{contextPlatform, uintptr(device.platform), 0}, 1, &device.id, 0, 0, &s)
	if s != 0 {
		return nil, s.while("opening the device")
	}
	code, length := unsafe.StringData(source), uintptr(len(source))
	var pins runtime.Pinner
	pins.Pin(code)
	defer pins.Unpin()
	p.id = api.createProgram(p.context, 1, &code, &length, &s)
	if s != 0 {
		api.releaseContext(p.context)
		return nil, s.while("loading the kernels")
	}
	s = api.buildProgram(p.id, 1, &device.id, options, 0, 0)
	if s != 0 {
		defer p.Release()
		return nil, fmt.Errorf("compiling the kernels: %w: %.300s", s, text(func(room uintptr, value unsafe.Pointer, size *uintptr) status {
			return api.getBuildInfo(p.id, device.id, programBuildLog, room, value, size)
		}))
	}
	return p, nil
}

// Release frees the program once its queues and buffers are released too.
func (p *Program) Release() {
	api.releaseProgram(p.id)
	api.releaseContext(p.context)
}
