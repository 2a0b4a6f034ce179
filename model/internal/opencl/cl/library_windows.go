//go:build (amd64 || arm64) && !noopencl

package cl

import (
	"fmt"

	"github.com/ebitengine/purego"
	"golang.org/x/sys/windows"
)

func openLibrary() (bind func(function any, name string) error, err error) {
	library, err := windows.LoadLibraryEx("OpenCL.dll", 0, windows.LOAD_LIBRARY_SEARCH_SYSTEM32)
	if err != nil {
		return nil, fmt.Errorf("OpenCL is not installed (OpenCL.dll: %w)", err)
	}
	return func(function any, name string) error {
		address, err := windows.GetProcAddress(library, name)
		if err == nil {
			purego.RegisterFunc(function, address)
		}
		return err
	}, nil
}
