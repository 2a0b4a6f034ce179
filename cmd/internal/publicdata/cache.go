package publicdata

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/urwort/urwort/internal/atomicfile"
)

// A Cache is a folder that holds datasets as published under raw/, and as
// benchmarks under bench/.
type Cache struct {
	Dir    string
	Mirror string // the URL of a copy of raw/, to use instead of each dataset's source
}

// Path returns where a dataset is, or would be.
func (c Cache) Path(d Dataset) string { return c.raw(d.Path) }

func (c Cache) raw(path string) string { return filepath.Join(c.Dir, "raw", filepath.FromSlash(path)) }

// Has reports whether all of a dataset's files are there and intact.
func (c Cache) Has(d Dataset) bool {
	return !slices.ContainsFunc(d.files, func(f file) bool { return !c.has(f) })
}

func (c Cache) has(f file) bool {
	data, err := os.ReadFile(c.raw(f.path))
	return err == nil && checksum(data) == f.sha256
}

func checksum(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

// Download fetches the files that the cache lacks. It keeps only those whose
// SHA-256 is the pinned one, and overwrites none that the user has changed.
func (c Cache) Download(ctx context.Context, d Dataset) error {
	for _, part := range d.parts() {
		if err := c.download(ctx, part); err != nil {
			return err
		}
	}
	return nil
}

func (c Cache) download(ctx context.Context, d Dataset) error {
	for _, f := range d.files {
		if c.has(f) {
			continue
		}
		if _, err := os.Stat(c.raw(f.path)); err == nil {
			return fmt.Errorf("%s differs from the published file; move or remove it to download that again", c.raw(f.path))
		}
		url := d.url(f)
		if c.Mirror != "" {
			url = strings.TrimSuffix(c.Mirror, "/") + "/" + f.path
		}
		data, err := fetch(ctx, url, f)
		if err != nil {
			return fmt.Errorf("downloading %s: %w; try again, or use --mirror", f.path, err)
		}
		if err := save(c.raw(f.path), data); err != nil {
			return err
		}
	}
	return nil
}

func fetch(ctx context.Context, url string, f file) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, 5*time.Minute)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, url, nil)
	if err != nil {
		return nil, err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s answered %d %s", request.URL.Redacted(), response.StatusCode, http.StatusText(response.StatusCode))
	}
	data, err := io.ReadAll(io.LimitReader(response.Body, f.size+1))
	switch {
	case err != nil && !errors.Is(err, io.ErrUnexpectedEOF):
		return nil, err
	case int64(len(data)) < f.size:
		return nil, fmt.Errorf("the reply was cut off after %d of %d bytes", len(data), f.size)
	case checksum(data) != f.sha256:
		return nil, fmt.Errorf("the reply is corrupt: its SHA-256 is not %s", f.sha256)
	}
	return data, nil
}

func save(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}
