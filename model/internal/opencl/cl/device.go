package cl

import (
	"cmp"
	"errors"
	"strings"
	"unsafe"
)

// A Device is what a driver says of one of its devices.
type Device struct {
	Name, Platform string
	Version        string // of OpenCL, such as "1.2"
	GPU            bool
	Integrated     bool // it shares the processor's memory
	Units          int  // compute units
	Memory         int  // in bytes
	MaxBuffer      int  // in bytes
	MaxGroup       int  // work-items in a one-dimensional work-group
	VectorWidth    int  // the preferred number of floats

	platform, id handle
}

// The values of CL_DEVICE_TYPE_*, CL_DEVICE_* and CL_PLATFORM_NAME.
const (
	typeGPU, typeAll = 1 << 2, 0xffffffff

	deviceType                      = 0x1000
	deviceVendorID                  = 0x1001
	deviceMaxComputeUnits           = 0x1002
	deviceMaxWorkGroupSize          = 0x1004
	deviceMaxWorkItemSizes          = 0x1005
	devicePreferredVectorWidthFloat = 0x100a
	deviceMaxMemAllocSize           = 0x1010
	deviceGlobalMemSize             = 0x101f
	deviceName                      = 0x102b
	deviceVersion                   = 0x102f
	deviceHostUnifiedMemory         = 0x1035
	deviceUnitsPerSubsliceIntel     = 0x4254
	platformName                    = 0x0902
)

const vendorIntel = 0x8086

// Devices returns every device of every driver, or why there is none.
func Devices() ([]Device, error) {
	defer KeepSignals()()
	if err := load(); err != nil {
		return nil, err
	}
	platforms := handles(api.getPlatformIDs)
	if len(platforms) == 0 {
		return nil, errors.New("no OpenCL driver is installed")
	}
	var devices []Device
	for _, platform := range platforms {
		for _, id := range handles(func(room uint32, ids []handle, count *uint32) status {
			return api.getDeviceIDs(platform, typeAll, room, ids, count)
		}) {
			devices = append(devices, describe(platform, id))
		}
	}
	if len(devices) == 0 {
		return nil, errors.New("no OpenCL driver found a device")
	}
	return devices, nil
}

// handles returns what get lists. Drivers report an empty list as a failure.
func handles(get func(room uint32, ids []handle, count *uint32) status) []handle {
	var count uint32
	if get(0, nil, &count) != 0 || count == 0 {
		return nil
	}
	ids := make([]handle, count)
	if get(count, ids, nil) != 0 {
		return nil
	}
	return ids
}

func describe(platform, id handle) Device {
	info := func(name uint32) property {
		return func(room uintptr, value unsafe.Pointer, size *uintptr) status {
			return api.getDeviceInfo(id, name, room, value, size)
		}
	}
	version, _, _ := strings.Cut(strings.TrimPrefix(text(info(deviceVersion)), "OpenCL "), " ")
	d := Device{
		Name: text(info(deviceName)),
		Platform: text(func(room uintptr, value unsafe.Pointer, size *uintptr) status {
			return api.getPlatformInfo(platform, platformName, room, value, size)
		}),
		Version:     version,
		GPU:         number[uint64](info(deviceType))&typeGPU != 0,
		Integrated:  number[uint32](info(deviceHostUnifiedMemory)) != 0,
		Units:       number[uint32](info(deviceMaxComputeUnits)),
		Memory:      number[uint64](info(deviceGlobalMemSize)),
		MaxBuffer:   number[uint64](info(deviceMaxMemAllocSize)),
		MaxGroup:    min(number[uintptr](info(deviceMaxWorkGroupSize)), number[uintptr](info(deviceMaxWorkItemSizes))),
		VectorWidth: number[uint32](info(devicePreferredVectorWidthFloat)),
		platform:    platform, id: id,
	}
	if d.GPU {
		d.Units = computeUnits(d.Units, number[uint32](info(deviceVendorID)), func() int { return number[uint32](info(deviceUnitsPerSubsliceIntel)) })
	}
	return d
}

// computeUnits corrects what a GPU reports. Intel counts execution units, but runs
// a work-group on a whole subslice of them, which is what others call a compute
// unit. Its older drivers do not say how many make a subslice; 8 is usual.
func computeUnits(reported, vendor int, perSubslice func() int) int {
	if vendor != vendorIntel {
		return reported
	}
	return max(reported/cmp.Or(perSubslice(), 8), 1)
}
