//go:build !linux

package cl

// MayHaveGPU is true, for only listing the devices can tell on this system.
func MayHaveGPU() bool { return true }

// KeepSignals does nothing on this system.
func KeepSignals() (restore func()) { return func() {} }
