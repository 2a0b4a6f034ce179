package store

import (
	"time"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
)

// Notes are what a folder keeps for its readers. Training never sees them.
type Notes struct {
	Gold     dataset.Gold
	Segments dataset.Segmentation // how the table was divided, and so how new forms should be

	NodeGold map[string]dataset.Gold // of ancestors below the root, by their names in the tree
	Wordlist *dataset.Wordlist       // the user's own data, for exports to give back; may be nil
}

// A manifest is the content of run.json.
type manifest struct {
	Name      string               `json:"name"`
	Created   time.Time            `json:"created"`
	Sets      int                  `json:"sets"`
	Languages []string             `json:"languages"`
	Segments  dataset.Segmentation `json:"segments"`
	Settings  recon.Settings       `json:"settings"`
	Input     string               `json:"input_sha256"`
	Wordlist  string               `json:"wordlist_sha256,omitempty"`
}

// writeProblem writes the manifest last: a folder is a run once it has one.
func (f *folder) writeProblem(p *recon.Problem, notes Notes) (err error) {
	f.format = newestFormat
	m := manifest{
		Name: p.Table.Name, Created: time.Now().UTC().Truncate(time.Millisecond), Sets: len(p.Table.Sets), Languages: p.Table.Languages,
		Segments: notes.Segments, Settings: p.Settings,
	}
	m.Input, err = writeSealed(f, inputFile, storeInput(p.Input, notes))
	if err != nil {
		return err
	}
	m.Wordlist, err = f.writeWordlist(notes.Wordlist)
	if err != nil {
		return err
	}
	f.run, err = writeSealed(f, manifestFile, m)
	return err
}

func (f *folder) readManifest() (manifest, error) {
	m, s, err := readSealed[manifest](f, manifestFile)
	if err != nil {
		return m, f.unreadable(manifestFile, err)
	}
	f.run, f.format = s.SHA256, s.Format
	return m, nil
}

// upgrade marks a run of an older format as one of this, before it gets a file
// that an older urwort would misread. Only the seal changes, so the checksum that
// ties the earlier checkpoints to the run stays the same.
func (f *folder) upgrade() error {
	f.formatMu.Lock()
	defer f.formatMu.Unlock()
	if f.format == newestFormat {
		return nil
	}
	_, s, err := readSealed[manifest](f, manifestFile)
	if err != nil {
		return f.unreadable(manifestFile, err)
	}
	s.Format = newestFormat
	if err := f.writeSeal(manifestFile, s); err != nil {
		return err
	}
	f.format = newestFormat
	return nil
}

// readProblem reads all that was fixed when the run began.
func (h *history) readProblem() (Notes, error) {
	m, err := h.readManifest()
	if err != nil {
		return Notes{}, err
	}
	stored, s, err := readSealed[storedInput](h.folder, inputFile)
	if err == nil && s.SHA256 != m.Input {
		err = errDamaged
	}
	if err != nil {
		return Notes{}, h.unreadable(inputFile, err)
	}
	input, notes := stored.restore(m)
	if m.Wordlist != "" {
		notes.Wordlist = h.readWordlist(m.Wordlist)
		h.lostWordlist = notes.Wordlist == nil
	}
	h.problem, err = recon.NewProblem(input, m.Settings)
	return notes, err
}
