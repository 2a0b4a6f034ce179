// Package cl binds the part of OpenCL 1.2 that the back end needs. It loads the
// system's library on first use, without cgo.
package cl

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"sync"
	"unsafe"
)

// A handle is any of OpenCL's opaque objects.
type handle uintptr

var api struct {
	getPlatformIDs  func(room uint32, platforms []handle, count *uint32) status
	getDeviceIDs    func(platform handle, kinds uint64, room uint32, devices []handle, count *uint32) status
	getPlatformInfo func(platform handle, name uint32, room uintptr, value unsafe.Pointer, size *uintptr) status
	getDeviceInfo   func(device handle, name uint32, room uintptr, value unsafe.Pointer, size *uintptr) status
	getBuildInfo    func(program, device handle, name uint32, room uintptr, value unsafe.Pointer, size *uintptr) status
	getGroupInfo    func(kernel, device handle, name uint32, room uintptr, value unsafe.Pointer, size *uintptr) status

	createContext func(properties []uintptr, count uint32, devices *handle, notify, data uintptr, s *status) handle
	createQueue   func(context, device handle, properties uint64, s *status) handle
	createBuffer  func(context handle, flags uint64, size uintptr, from unsafe.Pointer, s *status) handle
	createProgram func(context handle, count uint32, sources **byte, lengths *uintptr, s *status) handle
	createKernel  func(program handle, name string, s *status) handle
	buildProgram  func(program handle, count uint32, devices *handle, options string, notify, data uintptr) status
	setKernelArg  func(kernel handle, index uint32, size uintptr, value unsafe.Pointer) status

	write, read func(queue, buffer handle, blocking uint32, offset, size uintptr, host unsafe.Pointer, waits uint32, after, event uintptr) status
	launch      func(queue, kernel handle, dims uint32, offset, global, local *uintptr, waits uint32, after, event uintptr) status

	finish func(queue handle) status

	// Nothing could be done about a failure of these.
	releaseContext, releaseQueue, releaseBuffer, releaseProgram, releaseKernel func(handle)
}

var load = sync.OnceValue(func() error {
	bind, err := openLibrary()
	if err != nil {
		return err
	}
	for name, function := range map[string]any{
		"clGetPlatformIDs": &api.getPlatformIDs, "clGetDeviceIDs": &api.getDeviceIDs,
		"clGetPlatformInfo": &api.getPlatformInfo, "clGetDeviceInfo": &api.getDeviceInfo,
		"clGetProgramBuildInfo": &api.getBuildInfo, "clGetKernelWorkGroupInfo": &api.getGroupInfo,
		"clCreateContext": &api.createContext, "clReleaseContext": &api.releaseContext,
		"clCreateCommandQueue": &api.createQueue, "clReleaseCommandQueue": &api.releaseQueue,
		"clCreateBuffer": &api.createBuffer, "clReleaseMemObject": &api.releaseBuffer,
		"clCreateProgramWithSource": &api.createProgram, "clReleaseProgram": &api.releaseProgram,
		"clCreateKernel": &api.createKernel, "clReleaseKernel": &api.releaseKernel,
		"clBuildProgram": &api.buildProgram, "clSetKernelArg": &api.setKernelArg,
		"clEnqueueWriteBuffer": &api.write, "clEnqueueReadBuffer": &api.read,
		"clEnqueueNDRangeKernel": &api.launch, "clFinish": &api.finish,
	} {
		if bind(function, name) != nil {
			return fmt.Errorf("the OpenCL library has no %s", name)
		}
	}
	return nil
})

// ErrNotBuilt means that this program was built without OpenCL.
var ErrNotBuilt = errors.New("this build has no OpenCL back end")

// A status is the result of a call; zero is success.
type status int32

func (s status) Error() string {
	switch s {
	case -2:
		return "the device is not available"
	case -3:
		return "the driver has no compiler"
	case -4:
		return "the device is out of memory"
	case -5:
		return "the device is out of resources"
	case -6:
		return "the driver is out of memory"
	case -11:
		return "the driver's compiler refused"
	}
	return fmt.Sprintf("OpenCL error %d", int32(s))
}

// while returns nil for success, and otherwise an error that says what failed.
func (s status) while(doing string) error {
	if s == 0 {
		return nil
	}
	return fmt.Errorf("%s: %w", doing, s)
}

// A property is one of the clGet…Info calls, with all but its last three arguments.
type property func(room uintptr, value unsafe.Pointer, size *uintptr) status

// list returns a property's elements, or none if the driver will not say.
func list[T byte | uint32 | uint64 | uintptr](get property) []T {
	var size uintptr
	if get(0, nil, &size) != 0 {
		return nil
	}
	values := make([]T, size/unsafe.Sizeof(T(0)))
	if len(values) == 0 || get(sizeOf(values), unsafe.Pointer(&values[0]), nil) != 0 {
		return nil
	}
	return values
}

// number returns a property's first element, or 0.
func number[T uint32 | uint64 | uintptr](get property) int {
	if values := list[T](get); len(values) > 0 {
		return int(values[0])
	}
	return 0
}

// text returns a property as one line.
func text(get property) string {
	line, _, _ := bytes.Cut(list[byte](get), []byte{0})
	return strings.Join(strings.Fields(string(line)), " ")
}

func sizeOf[T any](values []T) uintptr { return uintptr(len(values)) * unsafe.Sizeof(*new(T)) }
