package grid

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/urwort/urwort/dataset/internal/fault"
)

// ReadFile returns the content of a regular file within the limit on size.
func ReadFile(fsys fs.FS, name string) ([]byte, error) {
	info, err := fs.Stat(fsys, name)
	switch {
	case err != nil:
		return nil, unreadable(name, err)
	case !info.Mode().IsRegular(): // opening a pipe could block for ever
		return nil, &fault.Error{File: name, Cause: "this is not a regular file", Fix: "name a file"}
	case info.Size() > MaxBytes || info.Size() < 0:
		return nil, tooLarge(name, "the file is")
	}
	return ReadStream(fsys, name)
}

// ReadStream is ReadFile for a file that may also be a pipe.
func ReadStream(fsys fs.FS, name string) ([]byte, error) {
	file, err := fsys.Open(name)
	if err != nil {
		return nil, unreadable(name, err)
	}
	defer file.Close()
	return ReadAll(name, file)
}

// ReadAll reads to the end of a file that is open, within the limit on size.
func ReadAll(name string, file io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(file, MaxBytes+1))
	if err != nil {
		return nil, unreadable(name, err)
	}
	if len(data) > MaxBytes {
		return nil, tooLarge(name, "the file is")
	}
	return data, nil
}

// unreadable explains an error of the file system.
func unreadable(name string, err error) error {
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return &fault.Error{File: name, Cause: "there is no such file", Fix: "check the path"}
	case errors.Is(err, fs.ErrPermission):
		return &fault.Error{File: name, Cause: "permission to read it is denied", Fix: "check its owner and mode"}
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return &fault.Error{File: name, Cause: "it cannot be read: " + err.Error(), Fix: "check the path and the file"}
}

func tooLarge(name, what string) error {
	return &fault.Error{File: name, Cause: fmt.Sprintf("%s past the limit of %d MiB", what, MaxBytes>>20), Fix: "read a part of the data"}
}

// IsZip reports whether data starts as a zip archive or a workbook does.
func IsZip(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("PK\x05\x06"))
}

// OpenZip opens an archive whose files, together, unpack to within the limit on
// size. The sizes that it declares can be trusted: archive/zip reads no further.
func OpenZip(file string, data []byte) (*zip.Reader, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, &fault.Error{File: file, Cause: "the zip archive or workbook is damaged or cut off", Fix: "save or download it again"}
	}
	var total uint64
	for _, member := range archive.File {
		total += min(member.UncompressedSize64, MaxBytes+1)
		if total > MaxBytes {
			return nil, tooLarge(file, "unpacked, the file is")
		}
	}
	return archive, nil
}
