package classical

import (
	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/model"
)

// endings counts, by kind of sound, the final segments on a branch and their losses.
// A daughter that drops final vowels drops them all, which it would take each vowel
// too long to learn alone.
type endings struct{ lost, all [kinds]float32 }

const kinds = phone.Tone + 1

// expectFinalLosses takes it that a daughter has lost final vowels, or consonants,
// as far as it ends its words in them less often than its sisters do.
func (f *Family) expectFinalLosses(finals [][]float64) {
	shares := make([][kinds]float64, len(finals))
	var most [kinds]float64
	for branch, counts := range finals {
		const unseen = 10 // words of each kind, so that a few words say little
		shares[branch] = [kinds]float64{phone.Consonant: unseen, phone.Vowel: unseen}
		total := 2.0 * unseen
		for s, n := range counts {
			shares[branch][f.sounds[s].Kind] += n
			total += n
		}
		for kind := range kinds {
			shares[branch][kind] /= total
			most[kind] = max(most[kind], shares[branch][kind])
		}
	}
	for branch := range f.daughters {
		for kind := range kinds {
			loss := f.tuning.FinalLoss * f.daughters[branch].length
			if branch < len(shares) && (kind == phone.Vowel || kind == phone.Consonant) {
				loss = max(loss, f.tuning.Shortfall*(1-shares[branch][kind]/most[kind]))
			}
			f.daughters[branch].finalLoss[kind] = float32(loss)
		}
	}
}

func (f *Family) isEnding(c Count) bool {
	return f.tuning.Apocope > 0 && c.Right == model.Boundary
}

// isApocope reports whether an edit is a final loss, which says nothing of losses elsewhere.
func (f *Family) isApocope(c Count) bool { return f.isEnding(c) && c.Outcome == model.Boundary }

func (e *endings) note(kind phone.Kind, c Count) {
	e.all[kind] += c.N
	if c.Outcome == model.Boundary {
		e.lost[kind] += c.N
	}
}

// addEndings gives each place a second root, which its word-final context backs off
// to. It appends their distributions to those of the first.
func (m *Phonetic) addEndings(roots []float32, seen *endings, smoothing float64) []float32 {
	places, width, strength := int32(len(m.inventory)), m.right.width, m.tuning.Apocope
	roots = append(roots, roots...)
	for range places {
		m.right.add(0, 0)
	}
	for place := int32(1); place < places; place++ {
		if m.seesOnset(m.inventory[place]) {
			continue
		}
		kind, q := m.sounds[m.inventory[place]].Kind, roots[int(places+place)*width:][:width]
		loss := max(q[0], (seen.lost[kind]+strength*m.finalLoss[kind])/(seen.all[kind]+strength))
		kept := (1 - loss) / sum(q[1:])
		for column := range q {
			q[column] *= kept
		}
		q[0] = loss
		final := m.right.grow(place, 0, groups, m.tuning.RightGroup*max(smoothing, 1))
		m.right.nodes[final].parent = places + place
	}
	return roots
}
