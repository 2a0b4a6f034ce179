// Package diskfs is the machine's files as an [fs.FS].
package diskfs

import (
	"io/fs"
	"os"
)

// FS opens any path, absolute or relative, where [os.DirFS] would refuse some.
type FS struct{}

// Open implements [fs.FS].
func (FS) Open(name string) (fs.File, error) { return os.Open(name) }

// Stat implements [fs.StatFS].
func (FS) Stat(name string) (fs.FileInfo, error) { return os.Stat(name) }
