package store

import (
	"strings"
	"time"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
)

// Notes are what a folder keeps for its readers. Training never sees them.
type Notes struct {
	Gold     dataset.Gold
	Segments dataset.Segmentation // how the table was divided, and so how new forms should be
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
}

// An input is the content of input.json. Forms are their segments, spaced.
type input struct {
	Sets         []set             `json:"sets"`
	PriorName    string            `json:"prior_name,omitempty"`
	Prior        []string          `json:"prior,omitempty"`
	Pins         map[string]string `json:"pins,omitempty"` // those the run began with, which shape its alphabet
	GoldLanguage string            `json:"gold_language,omitempty"`
	Gold         map[string]string `json:"gold,omitempty"`
}

type set struct {
	ID    string   `json:"id"`
	Gloss string   `json:"gloss,omitempty"`
	Forms []string `json:"forms"`
}

// writeProblem writes the manifest last: a folder is a run once it has one.
func (f *folder) writeProblem(p *recon.Problem, notes Notes) error {
	in := input{
		PriorName: p.PriorName, Prior: mapSlice(p.Prior, dataset.Form.String), Pins: mapValues(p.Pins, dataset.Form.String),
		GoldLanguage: notes.Gold.Language, Gold: mapValues(notes.Gold.Forms, dataset.Form.String),
		Sets: mapSlice(p.Table.Sets, func(s dataset.Set) set { return set{s.ID, s.Gloss, mapSlice(s.Forms, dataset.Form.String)} }),
	}
	sum, err := writeSealed(f, inputFile, in)
	if err != nil {
		return err
	}
	f.run, err = writeSealed(f, manifestFile, manifest{
		Name: p.Table.Name, Created: time.Now().UTC().Truncate(time.Millisecond), Sets: len(in.Sets), Languages: p.Table.Languages,
		Segments: notes.Segments, Settings: p.Settings, Input: sum,
	})
	return err
}

func (f *folder) readManifest() (m manifest, err error) {
	if m, f.run, err = readSealed[manifest](f, manifestFile); err != nil {
		return m, f.unreadable(manifestFile, err)
	}
	return m, nil
}

func (f *folder) readProblem() (*recon.Problem, Notes, error) {
	m, err := f.readManifest()
	if err != nil {
		return nil, Notes{}, err
	}
	in, sum, err := readSealed[input](f, inputFile)
	if err == nil && sum != m.Input {
		err = errDamaged
	}
	if err != nil {
		return nil, Notes{}, f.unreadable(inputFile, err)
	}
	table := &dataset.Table{Name: m.Name, Languages: m.Languages, Sets: mapSlice(in.Sets, func(s set) dataset.Set {
		return dataset.Set{ID: s.ID, Gloss: s.Gloss, Forms: mapSlice(s.Forms, parseForm)}
	})}
	problem, err := recon.NewProblem(recon.Input{
		Table: table, Prior: mapSlice(in.Prior, parseForm), PriorName: in.PriorName, Pins: mapValues(in.Pins, parseForm),
	}, m.Settings)
	gold := dataset.Gold{Language: in.GoldLanguage, Forms: mapValues(in.Gold, parseForm)}
	return problem, Notes{gold, m.Segments}, err
}

// SavePins implements [recon.Recorder].
func (f *folder) SavePins(pins map[string]dataset.Form) error {
	_, err := writeSealed(f, pinsFile, mapValues(pins, dataset.Form.String))
	return unsaved(err)
}

func parseForm(text string) dataset.Form {
	if text == "" {
		return nil
	}
	return strings.Split(text, " ")
}

func mapSlice[From, To any](from []From, convert func(From) To) (to []To) {
	for _, element := range from {
		to = append(to, convert(element))
	}
	return to
}

func mapValues[From, To any](from map[string]From, convert func(From) To) map[string]To {
	if from == nil {
		return nil
	}
	to := make(map[string]To, len(from))
	for id, element := range from {
		to[id] = convert(element)
	}
	return to
}
