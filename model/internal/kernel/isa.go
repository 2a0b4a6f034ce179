// Package kernel is the float32 arithmetic of the neural model and the sampler.
//
// Each kernel is a method of [ISA] that holds its definition in plain Go and
// hands the same work to assembly when the ISA has vectors. The assembly takes a
// struct named after the kernel, whose strides, steps and gaps are in bytes.
// Shapes are checked before it runs, but row numbers in index lists are trusted.
package kernel

//go:generate go run ./gen

import (
	"runtime"

	"golang.org/x/sys/cpu"
)

// An ISA is a set of instructions that the kernels are written in.
type ISA uint8

// The ISAs. Only those in [Available] may be used.
const (
	Portable ISA = iota // plain Go
	NEON
	AVX2 // with FMA
	AVX512
)

// word is the size of a number in bytes.
const word = 4

const foreign = "kernel: the ISA belongs to another architecture"

// Available returns the ISAs that this processor runs, from slowest to fastest.
// GODEBUG=cpu.avx512f=off and the like hide one.
func Available() []ISA {
	available := []ISA{Portable}
	switch runtime.GOARCH {
	case "arm64":
		available = append(available, NEON)
	case "amd64":
		if cpu.X86.HasAVX2 && cpu.X86.HasFMA {
			available = append(available, AVX2)
			if cpu.X86.HasAVX512F {
				available = append(available, AVX512)
			}
		}
	}
	return available
}

// Best returns the fastest ISA that this processor runs.
func Best() ISA {
	available := Available()
	return available[len(available)-1]
}

func (s ISA) String() string { return [...]string{"portable", "NEON", "AVX2", "AVX-512"}[s] }

// lanes returns the numbers in a vector, for an ISA that has them.
func (s ISA) lanes() int { return 2 << s }

// vectors returns how many vectors hold n numbers.
func (s ISA) vectors(n int) int { return (n + s.lanes() - 1) >> (s + 1) }

// whole returns how many vectors make up x.
func (s ISA) whole(x []float32) int {
	if len(x)%Lanes != 0 {
		panic("kernel: not a whole number of vectors")
	}
	return s.vectors(len(x))
}
