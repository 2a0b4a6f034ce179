package cl

import (
	"testing"

	"github.com/urwort/urwort/internal/testenv"
)

func handlers() (all [32]uint64) {
	for signal := range all {
		var a action
		sigaction(signal, nil, &a)
		all[signal] = a[0]
	}
	return all
}

func TestDriversLeaveGoItsSignals(t *testing.T) {
	t.Setenv("POCL_CACHE_DIR", t.TempDir()) // so that the compiler runs
	before := handlers()
	devices, err := Devices()
	if err != nil {
		testenv.Missing(t, "an OpenCL device, such as pocl-opencl-icd's: "+err.Error())
	}
	program, err := Build(devices[0], "kernel void nothing() {}", "")
	if err != nil {
		t.Fatal(err)
	}
	program.Release()
	for signal, handler := range handlers() {
		if before[signal] > ignored && handler != before[signal] {
			t.Errorf("signal %d has a new handler", signal)
		}
	}
}
