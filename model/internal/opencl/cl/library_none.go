//go:build !(linux || darwin || windows) || !(amd64 || arm64) || noopencl

package cl

func openLibrary() (bind func(function any, name string) error, err error) { return nil, ErrNotBuilt }
