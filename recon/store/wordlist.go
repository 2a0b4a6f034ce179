package store

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/urwort/urwort/dataset"
)

// maxWordlistBytes bounds a wordlist when unpacked, well above what any table
// within the readers' limits gives.
const maxWordlistBytes = 4 << 30

// writeWordlist returns the checksum of the file, or "" if there is no wordlist.
func (f *folder) writeWordlist(list *dataset.Wordlist) (string, error) {
	if list == nil {
		return "", nil
	}
	var packed bytes.Buffer
	w, err := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	if err != nil {
		return "", err
	}
	if err := errors.Join(json.NewEncoder(w).Encode(list), w.Close()); err != nil {
		return "", err
	}
	return fmt.Sprintf("%x", sha256.Sum256(packed.Bytes())), f.write(wordlistFile, packed.Bytes())
}

// readWordlist returns nil if the file is missing or damaged. Only exports need
// it, so that is no reason to refuse the run.
func (f *folder) readWordlist(sum string) *dataset.Wordlist {
	packed, err := f.read(wordlistFile)
	if err != nil || fmt.Sprintf("%x", sha256.Sum256(packed)) != sum {
		return nil
	}
	r, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil
	}
	var list dataset.Wordlist
	if err := json.NewDecoder(io.LimitReader(r, maxWordlistBytes)).Decode(&list); err != nil {
		return nil
	}
	return &list
}
