package store

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/urwort/urwort/recon"
)

// A header is a checkpoint's first line. The iteration follows it, and then the
// SHA-256 of both.
type header struct {
	Run       string `json:"run"`
	Iteration int    `json:"iteration"`
	Planned   int    `json:"planned"`
}

const checkpointExtension = ".ckpt"

func checkpointName(number int) string {
	return path.Join(iterationsDir, fmt.Sprintf("%06d%s", number, checkpointExtension))
}

// SaveIteration implements [recon.Recorder].
func (f *folder) SaveIteration(it *recon.Iteration) error {
	line, err := json.Marshal(header{f.run, it.Number, it.Planned()})
	if err != nil {
		return err
	}
	line = append(line, '\n')
	body, err := it.MarshalBinary()
	if err != nil {
		return err
	}
	sum := sha256.New()
	sum.Write(line)
	sum.Write(body)
	if err := f.upgrade(); err != nil {
		return unsaved(err)
	}
	if err := f.root.MkdirAll(iterationsDir, 0o777); err != nil {
		return unsaved(err)
	}
	return unsaved(f.write(checkpointName(it.Number), line, body, sum.Sum(nil)))
}

// unsaved adds to a failed write what the user needs to hear.
func unsaved(err error) error {
	switch {
	case err == nil:
		return nil
	case diskFull(err):
		return fmt.Errorf("the disk is full (%w); everything saved so far is intact, so make room and continue", err)
	}
	return fmt.Errorf("%w; everything saved so far is intact", err)
}

// checkpoints lists the iterations that have a file, in order.
func (f *folder) checkpoints() (numbers []int, err error) {
	entries, err := fs.ReadDir(f.root.FS(), iterationsDir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, f.unreadable(iterationsDir, err)
	}
	for _, entry := range entries {
		number, err := strconv.Atoi(strings.TrimSuffix(entry.Name(), checkpointExtension))
		if err == nil && number >= 0 && path.Base(checkpointName(number)) == entry.Name() {
			numbers = append(numbers, number)
		}
	}
	slices.Sort(numbers)
	return numbers, nil
}

// readCheckpoint returns errDamaged for a file that is cut short, altered, gone,
// or from another run or iteration.
func (f *folder) readCheckpoint(number int) (h header, body []byte, err error) {
	data, err := f.read(checkpointName(number))
	if errors.Is(err, fs.ErrNotExist) || err == nil && len(data) < sha256.Size {
		err = errDamaged
	}
	if err != nil {
		return h, nil, err
	}
	data, sum := data[:len(data)-sha256.Size], data[len(data)-sha256.Size:]
	line, body, _ := bytes.Cut(data, []byte("\n"))
	if sha256.Sum256(data) != [sha256.Size]byte(sum) {
		return h, nil, errDamaged
	}
	err = json.Unmarshal(line, &h)
	if err != nil || h.Run != f.run || h.Iteration != number {
		return h, nil, errDamaged
	}
	return h, body, nil
}
