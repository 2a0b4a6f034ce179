package corpus

import (
	"cmp"
	"maps"
	"slices"
	"sync"

	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
	"github.com/urwort/urwort/recon/internal/recipe"
)

// An Inventory is the segments that the ancestors may have. It is immutable.
type Inventory struct {
	Root []model.Segment // in order

	// Phonetics returns what the phonetic models know before they count. Its places
	// are the boundary, Root, and then the segments that only inner nodes may have.
	Phonetics func() *classical.Family

	Segments []model.Segment // by place
	Places   []int32         // by segment; 0 for one that no ancestor may have

	nearest func() []model.Segment // by segment, in Root
}

// NewInventory returns the inventory in which the root has some segments.
func (c *Corpus) NewInventory(root []model.Segment, r *recipe.Recipe) *Inventory {
	v := &Inventory{Root: root, Segments: slices.Concat(model.Word{model.Boundary}, root), Places: make([]int32, c.Alphabet.Len())}
	if !c.Family.Flat() {
		inner := heaviest(c.inherited(r), r.Inventory.Inner)
		for _, node := range slices.Sorted(maps.Keys(c.Lists)) {
			inner = append(inner, Segments(c.Lists[node]...)...)
		}
		for _, node := range slices.Sorted(maps.Keys(c.Pins)) {
			inner = append(inner, Segments(c.Pins[node]...)...)
		}
		v.Segments = append(v.Segments, slices.DeleteFunc(Segments(inner), v.AtRoot)...)
	}
	for place, s := range v.Segments {
		v.Places[s] = int32(place)
	}
	v.Phonetics = sync.OnceValue(func() *classical.Family {
		return classical.NewFamily(classical.FamilyConfig{
			Sounds: c.Sounds, Inventory: v.Segments[1:], Frequencies: c.Frequencies(v, r.Inventory.Rare), Finals: c.finals(), Lengths: c.Family.Lengths(r.Clock),
			Tuning: &r.Edits, NoFeatures: r.NoFeatures, NoSharing: r.NoSharing,
		})
	})
	v.nearest = sync.OnceValue(func() []model.Segment {
		nearest := make(model.Word, len(c.Sounds))
		for s := 1; s < len(nearest); s++ {
			nearest[s] = v.Phonetics().Nearest(model.Word{model.Segment(s)})[0]
			if !v.AtRoot(nearest[s]) {
				nearest[s] = c.Nearest(c.Sounds[s], root)
			}
		}
		return nearest
	})
	return v
}

// Respell returns x with each segment that the root may not have replaced by the
// nearest that it may.
func (v *Inventory) Respell(x model.Word) model.Word { return Relabel(x, v.nearest()) }

// Relabel replaces each segment s of x by names[s]. It returns x itself if that changes nothing.
func Relabel(x model.Word, names []model.Segment) model.Word {
	if !slices.ContainsFunc(x, func(s model.Segment) bool { return names[s] != s }) {
		return x
	}
	renamed := make(model.Word, len(x))
	for i, s := range x {
		renamed[i] = names[s]
	}
	return renamed
}

// AtRoot reports whether the root may have a segment.
func (v *Inventory) AtRoot(s model.Segment) bool {
	_, found := slices.BinarySearch(v.Root, s)
	return found
}

// FirstRoot returns the root's segments at the start of a run.
func (c *Corpus) FirstRoot(r *recipe.Recipe, pins []model.Word) []model.Segment {
	weights := make([]float64, c.Alphabet.Len())
	if r.Inventory.Open {
		weights = c.inherited(r)
	}
	openTones := r.Inventory.OpenTones && slices.ContainsFunc(c.Given, c.IsTone)
	for s := range weights {
		if c.Given != nil && (!openTones || !c.IsTone(model.Segment(s))) {
			weights[s] = 0
		}
	}
	for _, s := range slices.Concat(slices.Concat(c.Listed...), slices.Concat(pins...), c.Given) {
		weights[s] += 2
	}
	return heaviest(weights, r.Inventory.Most)
}

// inherited weighs each segment by the share of the languages that have it.
func (c *Corpus) inherited(r *recipe.Recipe) []float64 {
	weights := make([]float64, c.Alphabet.Len())
	for _, words := range c.Words {
		for _, s := range Segments(words...) {
			weights[s] += 1 / float64(len(c.Words))
		}
	}
	if !r.Inventory.Regular {
		return weights
	}
	if recurs := c.recurring(r.Edits.TonalShare); slices.Contains(recurs, true) {
		for s := range weights {
			if !recurs[s] || weights[s] < r.Inventory.Widespread {
				weights[s] = 0
			}
		}
	}
	return weights
}

// heaviest returns, in order, up to n segments of the greatest weight above 0.
func heaviest(weights []float64, n int) []model.Segment {
	var segments []model.Segment
	for s, weight := range weights {
		if weight > 0 {
			segments = append(segments, model.Segment(s))
		}
	}
	slices.SortStableFunc(segments, func(a, b model.Segment) int { return cmp.Compare(weights[b], weights[a]) })
	return Segments(segments[:min(len(segments), n)])
}

// Frequencies returns, by branch and then by segment, how often the segment occurs
// at the branch's lower end. An inner node's are the mean of its children's. It
// may also have any other segment of the inventory, rare times as often as the
// mean, and none outside it.
func (c *Corpus) Frequencies(v *Inventory, rare float64) [][]float64 {
	frequencies := make([][]float64, c.Family.Root())
	for node := range frequencies {
		own := make([]float64, c.Alphabet.Len())
		frequencies[node] = own
		if node < c.Family.Languages {
			for _, s := range slices.Concat(c.Words[node]...) {
				own[s]++
			}
			continue
		}
		total := 1.0
		for _, s := range v.Segments[1:] {
			for _, child := range c.Family.Children[node] {
				own[s] += frequencies[child][s] / float64(len(c.Family.Children[node]))
			}
			total += own[s]
		}
		for _, s := range v.Segments[1:] {
			own[s] += rare * total / float64(len(v.Segments))
		}
		for _, s := range slices.Concat(slices.Concat(c.Lists[node]...), slices.Concat(c.Pins[node]...)) {
			own[s]++
		}
	}
	return frequencies
}

// finals returns, by language and then by segment, how many words end in it.
func (c *Corpus) finals() [][]float64 {
	finals := make([][]float64, len(c.Words))
	for language, words := range c.Words {
		finals[language] = make([]float64, c.Alphabet.Len())
		for _, word := range words {
			finals[language][word[len(word)-1]]++
		}
	}
	return finals
}

// Outputs returns the segments that a branch can write.
func (c *Corpus) Outputs(branch int, v *Inventory) []model.Segment {
	if branch < c.Family.Languages {
		return Segments(c.Words[branch]...)
	}
	return Segments(v.Segments[1:])
}
