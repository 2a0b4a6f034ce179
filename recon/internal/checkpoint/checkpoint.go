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

// A course is the run's recipe, and where the iteration stands in its plan.
type course struct {
	Recipe *recipe.Recipe `json:"recipe"`
	Step   recipe.Step    `json:"step"`
	Plan   []recipe.Step  `json:"plan"`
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
	if stored.Course, err = json.Marshal(course{l.Recipe, s.Step, s.Plan}); err != nil {
		return nil, err
	}
	if stored.Local, err = l.Local.Save(); err != nil {
		return nil, err
	}
	if l.Network != nil {
		stored.Networks = make([]learn.Saved, 1)
		if stored.Networks[0], err = l.Network.Save(); err != nil {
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

func (stored *format2) fill(s *state.State, cache *state.Cache) (err error) {
	var c course
	if err := json.Unmarshal(stored.Course, &c); err != nil {
		return err
	}
	if c.Recipe == nil || c.Recipe.Folds < 1 || learn.Named(c.Recipe.Learner) == nil || learn.Named(c.Recipe.Network.Learner) == nil {
		return errors.New("its recipe names a model that this urwort lacks")
	}
	s.Number, s.Step, s.Plan = stored.Number, c.Step, c.Plan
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
	if l.Local, err = learn.Named(c.Recipe.Learner).Load(&l.Ground, stored.Local); err != nil {
		return err
	}
	for _, saved := range stored.Networks {
		l.Network, err = learn.Named(c.Recipe.Network.Learner).Load(&l.Ground, saved)
	}
	return err
}
