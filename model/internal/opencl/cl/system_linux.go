package cl

import (
	"path/filepath"
	"slices"
	"sync"
	"syscall"
	"unsafe"
)

// MayHaveGPU reports whether listing the devices could find a GPU. It is far
// cheaper than listing them, which loads every driver and its compiler.
func MayHaveGPU() bool {
	nodes := []string{"dri/renderD*", "nvidia*", "nvgpu", "nvhost-gpu", "kfd", "dxg", "mali*", "kgsl*", "galcore"}
	return slices.ContainsFunc(nodes, func(pattern string) bool {
		found, _ := filepath.Glob("/dev/" + pattern) // the patterns are well formed
		return len(found) > 0
	})
}

// An action is the kernel's struct sigaction, which starts with the handler.
type action [4]uint64

// ignored is the handler SIG_IGN. SIG_DFL is 0, and all others are functions.
const ignored = 1

func sigaction(signal int, set, get *action) {
	const maskSize = 8
	// It fails only for the signals that cannot be handled.
	_, _, _ = syscall.RawSyscall6(syscall.SYS_RT_SIGACTION, uintptr(signal), uintptr(unsafe.Pointer(set)), uintptr(unsafe.Pointer(get)), maskSize, 0, 0)
}

var signals struct {
	sync.Mutex
	keepers int
	actions [32]action
}

// KeepSignals returns a function that puts the signal handlers back as they are
// now. Drivers built on LLVM install their own when they first load or compile,
// and Go's must be there for an interrupt to save the run.
func KeepSignals() (restore func()) {
	signals.Lock()
	defer signals.Unlock()
	signals.keepers++
	if signals.keepers == 1 {
		for signal := range signals.actions {
			sigaction(signal, nil, &signals.actions[signal])
		}
	}
	return func() {
		signals.Lock()
		defer signals.Unlock()
		signals.keepers--
		for signal := range signals.actions {
			if a := &signals.actions[signal]; a[0] > ignored {
				sigaction(signal, a, nil)
			}
		}
	}
}
