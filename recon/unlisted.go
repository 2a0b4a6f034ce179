package recon

import (
	"math"

	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/model"
)

// With no word list the prior is estimated from the samples, and then nothing
// holds a proto-segment to its name: any symbol would explain a correspondence as
// well as any other. Nor does anything hold words to their length.
const (
	commonnessPull = 0.04 // of a name's log commonness, against phonetic distance
	segmentCost    = 0.3  // in log probability, for each segment of a form
)

// A renaming maps each segment to the one that takes its place. Nil changes nothing.
type renaming []model.Segment

// rename names each proto-segment as a linguist would: by the sound that most
// readily gives its reflexes, preferring sounds common in the world's languages.
func (t *trainer) rename(it *Iteration) renaming {
	if t.listed || t.Settings.Preset == PresetPaper || it.learned.Counts == nil {
		return nil
	}
	names := make(renaming, t.alphabet.Len())
	for s := range names {
		names[s] = model.Segment(s)
	}
	bonus := make([]float64, len(t.inventory))
	for i, s := range t.inventory {
		bonus[i] = commonnessPull * math.Log(phone.Commonness(t.alphabet.Symbol(s)))
	}
	evidence := t.family.Evidence(it.learned.Counts)
	for _, s := range t.inventory {
		if t.sounds[s].Kind == phone.Tone { // a tone's name is arbitrary, and its distinctions are not
			continue
		}
		best := math.Inf(-1)
		for i, resemblance := range evidence.Resemblance(s) {
			if score := resemblance + bonus[i]; score > best {
				best, names[s] = score, t.inventory[i]
			}
		}
	}
	for _, pinned := range it.learned.Pinned { // the user's names stand
		for _, s := range pinned {
			names[s] = s
		}
	}
	return names
}

func (names renaming) apply(x model.Word) model.Word {
	if names == nil {
		return x
	}
	renamed := make(model.Word, len(x))
	for i, s := range x {
		renamed[i] = names[s]
	}
	return renamed
}
