// Package kernel is the float32 arithmetic of the neural model.
package kernel

// An ISA is a set of instructions that the kernels are written in.
type ISA uint8

// Portable is plain Go.
const Portable ISA = 0

// Best returns the fastest ISA that this processor runs.
func Best() ISA { return Portable }

func (s ISA) String() string { return "portable" }
