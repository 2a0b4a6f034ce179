//go:build (linux || darwin) && (amd64 || arm64) && !noopencl

package cl

import (
	"fmt"
	"runtime"

	"github.com/ebitengine/purego"
)

func openLibrary() (bind func(function any, name string) error, err error) {
	path := "libOpenCL.so.1"
	if runtime.GOOS == "darwin" {
		path = "/System/Library/Frameworks/OpenCL.framework/OpenCL"
	}
	library, err := purego.Dlopen(path, purego.RTLD_NOW|purego.RTLD_GLOBAL)
	if err != nil {
		return nil, fmt.Errorf("OpenCL is not installed (%w)", err)
	}
	return func(function any, name string) error {
		// Looking in the whole process honours a preloaded library, such as Oclgrind's.
		address, err := purego.Dlsym(purego.RTLD_DEFAULT, name)
		if err != nil {
			address, err = purego.Dlsym(library, name)
		}
		if err == nil {
			purego.RegisterFunc(function, address)
		}
		return err
	}, nil
}
