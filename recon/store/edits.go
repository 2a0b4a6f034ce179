package store

import (
	"errors"
	"io/fs"
	"maps"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
)

// A storedCorrection is an entry of corrections.json.
type storedCorrection struct {
	Kind     recon.CorrectionKind `json:"kind"`
	ID       string               `json:"id,omitempty"`
	Language string               `json:"language,omitempty"`
	From     string               `json:"from,omitempty"`
	To       string               `json:"to,omitempty"`
}

// SavePins implements [recon.Recorder].
func (f *folder) SavePins(pins map[string]dataset.Form) error {
	_, err := writeSealed(f, pinsFile, mapValues(pins, dataset.Form.String))
	return unsaved(err)
}

// SaveCorrections implements [recon.CorrectionRecorder].
func (f *folder) SaveCorrections(corrections []recon.Correction) error {
	if err := f.upgrade(); err != nil {
		return unsaved(err)
	}
	stored := []storedCorrection{}
	for _, c := range corrections {
		stored = append(stored, storedCorrection{Kind: c.Kind, ID: c.ID, Language: c.Language, From: c.From, To: c.To})
	}
	_, err := writeSealed(f, correctionsFile, stored)
	return unsaved(err)
}

// readEdits reads the user's current pins and corrections. Where a file is missing
// or damaged, they are those that the last iteration was trained with.
func (h *history) readEdits() error {
	h.damagedEdits = nil

	savedPins, found, err := readEdit[map[string]string](h, pinsFile)
	if err != nil {
		return err
	}
	pins := h.latest().Pins()
	if found {
		pins = mapValues(savedPins, parseForm)
	}
	h.pins = map[string]dataset.Form{} // never nil, which the engine takes for the first pins
	maps.Copy(h.pins, pins)

	saved, found, err := readEdit[[]storedCorrection](h, correctionsFile)
	if err != nil {
		return err
	}
	h.corrections = h.latest().Corrections()
	if found {
		h.corrections = []recon.Correction{} // never nil, as all may have been undone
		for _, c := range saved {
			h.corrections = append(h.corrections, recon.Correction{Kind: c.Kind, ID: c.ID, Language: c.Language, From: c.From, To: c.To})
		}
	}
	return nil
}

func readEdit[T any](h *history, name string) (content T, found bool, err error) {
	content, _, err = readSealed[T](h.folder, name)
	switch {
	case err == nil:
		return content, true, nil
	case errors.Is(err, errDamaged):
		h.damagedEdits = append(h.damagedEdits, name)
	case !errors.Is(err, fs.ErrNotExist):
		return content, false, h.unreadable(name, err)
	}
	return content, false, nil
}
