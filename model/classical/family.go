package classical

import (
	"math"
	"slices"

	"github.com/urwort/urwort/dataset/phone"
	"github.com/urwort/urwort/model"
)

// A FamilyConfig describes a family to [NewFamily].
type FamilyConfig struct {
	Sounds    []phone.Sound   // by segment
	Inventory []model.Segment // of the proto-language
	Reflexes  [][]model.Word  // by set, then language; empty where missing
	Tuning    *Tuning         // nil for [FirstTuning]

	// Frequencies may take the place of Reflexes. It has, by branch and then by
	// segment, how often the segment occurs at the branch's lower end.
	Frequencies [][]float64

	// Finals may have the same for the last segments of words, for the first branches.
	Finals [][]float64

	// Lengths may have, by branch, how much it changes beside one that leads from
	// the root straight to a language.
	Lengths []float64

	// For measuring what each adds: articulatory features beyond vowel, consonant
	// and tone, and sharing between branches.
	NoFeatures, NoSharing bool
}

// A Family is what the [Phonetic] models of a family's branches have in common.
type Family struct {
	tuning     Tuning
	sounds     []phone.Sound
	noFeatures bool
	noSharing  bool
	inventory  []model.Segment // the boundary, then the proto-language's segments
	place      []int32         // by segment, the index of the nearest in the inventory
	group      []int32         // by segment; 0 for the boundary
	laryngeal  []int32         // by segment, its place in laryngealClasses from 1, or 0
	closure    []int           // by segment
	similar    [][]lender      // by place, the places that sound like it
	distances  [][]float64     // by a segment of the inventory, then any; nil for the others
	daughters  []daughter
}

// A lender is a similar segment, whose counts count for another at a weight.
type lender struct {
	place  int
	weight float32
}

// A daughter is what is known of a branch before any counting.
type daughter struct {
	outputs   []model.Segment // the boundary, then its segments
	column    []int32         // by segment; len(outputs) if it has no such segment
	sub       []float32       // by place, then column
	ins       []float32       // by column
	length    float64
	finalLoss [kinds]float32
}

const groups = phone.Groups + 1

// NewFamily prepares the phonetic knowledge that a family's models start from.
func NewFamily(config FamilyConfig) *Family {
	f := &Family{sounds: config.Sounds, noFeatures: config.NoFeatures, noSharing: config.NoSharing}
	f.inventory = slices.Concat([]model.Segment{model.Boundary}, config.Inventory)
	f.tuning = FirstTuning()
	if config.Tuning != nil {
		f.tuning = *config.Tuning
	}
	f.measureDistances()
	f.classify()
	closeness := f.closeness()
	for branch, frequency := range config.frequencies() {
		length := 1.0
		if config.Lengths != nil {
			length = config.Lengths[branch]
		}
		f.daughters = append(f.daughters, f.describe(frequency, length, closeness))
	}
	f.expectFinalLosses(config.Finals)
	return f
}

func (c FamilyConfig) frequencies() [][]float64 {
	if c.Frequencies != nil {
		return c.Frequencies
	}
	frequencies := make([][]float64, len(c.Reflexes[0]))
	for language := range frequencies {
		frequencies[language] = make([]float64, len(c.Sounds))
		for _, set := range c.Reflexes {
			for _, s := range set[language] {
				frequencies[language][s]++
			}
		}
	}
	return frequencies
}

// closeness returns, by place and then by segment, how readily the one becomes the other.
func (f *Family) closeness() [][]float64 {
	closeness := make([][]float64, len(f.inventory))
	for place := 1; place < len(closeness); place++ {
		closeness[place] = make([]float64, len(f.sounds))
		for s := 1; s < len(f.sounds); s++ {
			closeness[place][s] = math.Exp(-f.tuning.Sharpness * f.cost(f.inventory[place], model.Segment(s), f.tuning.Lenition))
		}
	}
	return closeness
}

func (f *Family) classify() {
	size := len(f.sounds)
	f.closure = make([]int, size)
	f.place, f.group, f.laryngeal = make([]int32, size), make([]int32, size), make([]int32, size)
	classes := slices.DeleteFunc(phone.Classes(), func(c phone.Class) bool { return !slices.Contains(laryngealClasses, c.Name) })
	for s := 1; s < size; s++ {
		sound := f.sounds[s]
		f.closure[s] = closure[sound.Group()]
		f.group[s] = 1 + int32(sound.Kind)
		if !f.noFeatures {
			f.group[s] = 1 + int32(sound.Group())
			for i, class := range classes {
				if class.Has(sound) {
					f.laryngeal[s] = int32(i + 1)
				}
			}
		}
		least := math.Inf(1)
		for place, c := range f.inventory[1:] {
			if d := f.distance(c, model.Segment(s)); d < least {
				least, f.place[s] = d, int32(place+1)
			}
		}
	}
	f.similar = make([][]lender, len(f.inventory))
	for a := 1; a < len(f.inventory); a++ {
		for b := 1; b < len(f.inventory); b++ {
			if d := f.distance(f.inventory[a], f.inventory[b]); a != b && d < f.tuning.SimilarWithin && !f.isTone(f.inventory[a]) {
				f.similar[a] = append(f.similar[a], lender{b, float32(math.Exp(-f.tuning.Sharpness * d))})
			}
		}
	}
}

// These change as a series, and as onsets they split tones.
var laryngealClasses = []string{"voiceless obstruent", "voiced obstruent", "aspirate", "glottalised consonant"}

func (f *Family) measureDistances() {
	f.distances = make([][]float64, len(f.sounds))
	for _, a := range f.inventory[1:] {
		row := make([]float64, len(f.sounds))
		for b := range row {
			row[b] = f.distance(a, model.Segment(b))
		}
		f.distances[a] = row
	}
}

func (f *Family) distance(a, b model.Segment) float64 {
	switch {
	case f.distances[a] != nil:
		return f.distances[a][b]
	case a == b:
		return 0
	case !f.noFeatures:
		return max(phone.Distance(f.sounds[a], f.sounds[b]), 0.02)
	case f.sounds[a].Kind == f.sounds[b].Kind:
		return 0.5
	}
	return 1
}

// cost is the distance from a proto-segment to a reflex, less when the change is a
// weakening, which is far more common than its reverse.
func (f *Family) cost(from, to model.Segment, direction float64) float64 {
	d := f.distance(from, to)
	a, b := f.closure[from], f.closure[to]
	switch {
	case f.noFeatures || a == 0 || b == 0 || a == b:
		return d
	case a > b:
		return d * (1 - direction)
	}
	if a == closure[phone.Laryngeals] {
		d += f.tuning.Debuccal
	}
	return d * (1 + direction)
}

// closure ranks obstruents along the usual path of lenition.
var closure = [phone.Groups]int{phone.Laryngeals: 1, phone.Fricatives: 2, phone.VoicedStops: 3, phone.VoicelessStops: 4}

func (f *Family) isTone(s model.Segment) bool { return f.sounds[s].Kind == phone.Tone }

func (f *Family) seesOnset(s model.Segment) bool { return f.tuning.ToneOnset && f.isTone(s) }

// Nearest returns x with each segment outside the inventory replaced by the nearest inside.
func (f *Family) Nearest(x model.Word) model.Word {
	near := make(model.Word, len(x))
	for i, s := range x {
		near[i] = f.inventory[f.place[s]]
	}
	return near
}

func (f *Family) describe(frequency []float64, length float64, closeness [][]float64) daughter {
	d := daughter{outputs: []model.Segment{model.Boundary}, length: length}
	pull, tones, total := make([]float64, len(f.sounds)), 0.0, 0.0
	for s, n := range frequency {
		total += n
		if f.isTone(model.Segment(s)) {
			tones += n
		}
		if n > 0 {
			pull[s] = math.Pow(n, f.tuning.FrequencyPull)
			d.outputs = append(d.outputs, model.Segment(s))
		}
	}
	d.column = slices.Repeat([]int32{int32(len(d.outputs))}, len(f.sounds))
	for column, s := range d.outputs {
		d.column[s] = int32(column)
	}
	d.ins = spread(1-length*f.tuning.Insertion, d.outputs, func(s model.Segment) float64 { return frequency[s] })
	d.sub = make([]float32, len(d.outputs))
	tonal := tones > f.tuning.TonalShare*total
	for place := 1; place < len(f.inventory); place++ {
		c, loss := f.inventory[place], f.tuning.Loss
		if !f.noFeatures && f.sounds[c].Group() == phone.Laryngeals {
			loss = max(loss, f.tuning.WeakLoss)
		}
		if frequency[c] > 0 {
			loss *= length
		}
		if f.isTone(c) && !tonal {
			loss = f.tuning.ToneLoss
		}
		d.sub = append(d.sub, spread(loss, d.outputs, func(s model.Segment) float64 {
			weight := closeness[place][s] * pull[s]
			if f.sounds[c] == f.sounds[s] && !f.isTone(c) {
				weight *= f.tuning.KeepBonus
			}
			if c == s {
				weight /= length
			}
			return weight
		})...)
	}
	return d
}

// spread returns a distribution that gives the boundary the probability nothing,
// and the other outputs the rest by weight.
func spread(nothing float64, outputs []model.Segment, weight func(model.Segment) float64) []float32 {
	weights, total := make([]float64, len(outputs)), 0.0
	for column := 1; column < len(outputs); column++ {
		weights[column] = weight(outputs[column])
		total += weights[column]
	}
	q := []float32{float32(nothing)}
	for _, w := range weights[1:] {
		q = append(q, float32((1-nothing)*w/total))
	}
	return q
}

// Context implements [Local]: a segment and the two beside it. A tone looks at
// its own syllable's onset rather than the next one's, since onsets split tones.
func (f *Family) Context(x model.Word, i int) Context {
	if i == 0 {
		return Context{Right: x.At(0)}
	}
	context := Context{Segment: x[i-1], Left: x.At(i - 2), Right: x.At(i)}
	if f.seesOnset(context.Segment) {
		onset := i - 1
		for onset > 0 && !f.isTone(x[onset-1]) {
			onset--
		}
		context.Right = x[onset]
	}
	return context
}

func (f *Family) rightGroup(context Context) int32 {
	if f.seesOnset(context.Segment) {
		return f.laryngeal[context.Right]
	}
	return f.group[context.Right]
}

// Tally implements [Local].
func (f *Family) Tally() *Tally {
	return &Tally{index: map[Event]int{}, context: func(x model.Word, i int, previous model.Segment, inserting bool) Context {
		context := f.Context(x, i)
		if inserting {
			context.Left, context.Previous = model.Boundary, previous
		}
		return context
	}}
}
