// Package checkpoint turns iterations into the bytes of a saved run, and back.
//
// The types here are the stored ones, apart from those that training works with.
// Gob matches their fields by name: add to them, but never rename or reuse one.
package checkpoint

import (
	"bytes"
	"compress/flate"
	"encoding/gob"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/internal/corpus"
	"github.com/urwort/urwort/recon/internal/learn"
	"github.com/urwort/urwort/recon/internal/recipe"
	"github.com/urwort/urwort/recon/internal/state"
	"github.com/urwort/urwort/recon/internal/wire"
)

// Format 2 is this line and then a compressed gob. Format 1 is a bare gob.
const magic = "urwort iteration 2\n"

// A Header is what must be known to make the corpus that the rest is read against.
type Header struct {
	Symbols     []string // the alphabet, in order
	Pins        map[string]dataset.Form
	Corrections []Correction
	Elapsed     time.Duration
}

// A Correction is a user's change to the sets or the proto-segments.
type Correction struct{ Kind, ID, Language, From, To string }

// format2 is an iteration.
type format2 struct {
	Header Header
	Course []byte // a course, as JSON

	Number        int
	LogJoint      float64
	Changed       float64
	Loss          []float64
	Regularity    float64
	InventorySize int
	Note          string

	Smoothing  float64
	LengthCost float32
	Draws      wire.Columns
	Ground     wire.Columns
	Local      learn.Saved
	Networks   []learn.Saved // one or none
}

// Encode returns an iteration in format 2.
func Encode(header Header, s *state.State) (data []byte, err error) {
	l := &s.Learned
	stored := format2{
		Header: header, Number: s.Number, LogJoint: s.LogJoint, Changed: s.Changed, Loss: s.Loss,
		Regularity: s.Regularity, InventorySize: s.InventorySize, Note: s.Note,
		Smoothing: l.Smoothing, LengthCost: l.LengthCost,
	}
	putDraws(&stored.Draws, s)
	putGround(&stored.Ground, s)
	stored.Course, err = json.Marshal(course{l.Recipe, s.Step, stretchesOf(s.Plan)})
	if err != nil {
		return nil, err
	}
	stored.Local, err = l.Local.Save()
	if err != nil {
		return nil, err
	}
	if l.Network != nil {
		stored.Networks = make([]learn.Saved, 1)
		stored.Networks[0], err = l.Network.Save()
		if err != nil {
			return nil, err
		}
	}
	buffer := bytes.NewBufferString(magic)
	compressor, err := flate.NewWriter(buffer, 4) // higher levels take far longer and save little
	if err != nil {
		return nil, err
	}
	err = errors.Join(gob.NewEncoder(compressor).Encode(stored), compressor.Close())
	return buffer.Bytes(), err
}

// A Run gives a checkpoint what it does not hold itself.
type Run struct {
	// Begin returns the run's state with a header's corpus and pins, and nothing else.
	Begin func(Header) (*state.State, error)

	Cache   *state.Cache
	Format1 *recipe.Recipe // the recipe, if the run turns out to be in that format

	// FirstRoot returns the inventory that the run began with under a recipe.
	FirstRoot func(*corpus.Corpus, *recipe.Recipe) []model.Segment
}

// Decode reads an iteration in either format.
func Decode(data []byte, run Run) (Header, *state.State, error) {
	body, isFormat2 := bytes.CutPrefix(data, []byte(magic))
	if !isFormat2 {
		return decodeFormat1(data, run)
	}
	var stored format2
	if err := gob.NewDecoder(flate.NewReader(bytes.NewReader(body))).Decode(&stored); err != nil {
		return Header{}, nil, malformed(err)
	}
	s, err := run.Begin(stored.Header)
	if err != nil {
		return Header{}, nil, err
	}
	if err := stored.fill(s, run.Cache); err != nil {
		return Header{}, nil, malformed(err)
	}
	return stored.Header, s, nil
}

func malformed(err error) error { return fmt.Errorf("not an iteration: %w", err) }

func (stored *format2) fill(s *state.State, cache *state.Cache) error {
	c, err := readCourse(stored.Course)
	if err != nil {
		return err
	}
	s.Number, s.Step, s.Plan = stored.Number, c.Step, c.steps()
	s.Metrics = state.Metrics{
		LogJoint: stored.LogJoint, Changed: stored.Changed, Loss: stored.Loss,
		Regularity: stored.Regularity, InventorySize: stored.InventorySize, Note: stored.Note,
	}
	l := &s.Learned
	l.Corpus, l.Recipe, l.Cache, l.Smoothing, l.LengthCost = s.Corpus, c.Recipe, cache, stored.Smoothing, stored.LengthCost
	if err := readDraws(wire.NewReader(stored.Draws, s.Corpus.Alphabet.Len()), s); err != nil {
		return err
	}
	if err := readGround(wire.NewReader(stored.Ground, s.Corpus.Alphabet.Len()), s); err != nil {
		return err
	}
	l.Local, err = learn.Named(c.Recipe.Learner).Load(&l.Ground, stored.Local)
	if err != nil {
		return err
	}
	for _, saved := range stored.Networks {
		l.Network, err = learn.Named(c.Recipe.Network.Learner).Load(&l.Ground, saved)
		if err != nil {
			return err
		}
	}
	return nil
}
