package recipe

import (
	"cmp"
	"math"

	"github.com/urwort/urwort/model/classical"
	"github.com/urwort/urwort/model/prior"
)

// TonalShare is the share of tones among its segments above which a language is tonal.
const TonalShare = 0.03

// best is the default recipe. docs/method.md gives the reason for each part.
func best(c Choices, size Size) *Recipe {
	r := paper(c, size)
	r.Learner, r.Recount, r.PinWeight = DrawnPaths, true, 5
	r.Clock = 0.7
	r.Folds = min(size.between(8, 4), size.Sets)
	if size.Inner > 0 {
		r.Folds = min(r.Folds, 4)
	}
	r.Edits, r.Prior = bestEdits(size), bestPrior(c, size)
	r.Inventory = Inventory{Open: size.Listed == 0, Regular: true, Widespread: 0.03, Widen: true, NumberTones: size.Listed == 0, Most: 400, Inner: 48}
	r.Inventory.Rare = bestRare(size)
	r.Affixes = bestAffixes(size)
	r.Moves = bestMoves(size)
	r.Confidence.Safe, r.Confidence.Decay = 20, 0.6
	r.Confidence.Unseen = 1 - math.Sqrt(min(28/float64(size.Branches), 1))
	r.Sampler.Respell, r.Sampler.Redraws = true, size.redraws()
	r.Network = bestNetwork(c)
	for _, ingredient := range c.Without {
		r.leaveOut(ingredient)
	}
	return r
}

func bestEdits(size Size) classical.Tuning {
	t := classical.Tuning{
		Sharpness: 7, KeepBonus: 2.5, FrequencyPull: 0.3, Lenition: 0.55, Debuccal: 0.3,
		Loss: 0.08, WeakLoss: 0.3, FinalLoss: 0.3, ToneLoss: 0.95, TonalShare: TonalShare, Insertion: 0.01,
		ToneOnset: true, InsertBySource: true, VectorSums: true,
		Plain: 6, RightGroup: 20, Right: 30, LeftGroup: 40, Left: 50, After: 50, Inserted: 300,
		Apocope: 20, Shortfall: 1, Trend: 5, TrendCap: 10,
	}
	if size.Inner > 0 { // each branch sees fewer changes, and every inner form is a guess
		t.Right, t.Left, t.LeftGroup, t.Inserted = 0, 0, 0, 0
		t.KeepBonus, t.Loss, t.FinalLoss, t.Apocope = 4, 0.06, 0.4, 100
	}
	return t
}

// bestRare is lower on a small table. Once a subgroup's change has been put on each
// of its languages instead, there are too few counts to move it back.
func bestRare(size Size) float64 {
	share := min(float64(size.Sets)/300, 1)
	return 0.002 * share * share
}

// bestAffixes expects few where the daughters' words are shorter than the list's.
// There, taking an eroded ending for a suffix would hide it from the sound laws.
func bestAffixes(size Size) Affixes {
	scale := math.Exp(3 * min(max(size.Excess, -1), 0))
	return Affixes{Prefix: 0.12 * scale, Suffix: 0.3 * scale, Inner: 0.1, Longer: 0.7, Copy: 0.1, Marked: 10, Unrelated: 0.0005}
}

func bestMoves(size Size) Moves {
	m := Moves{
		Strength: 2, Damping: 0.3, Subgroup: 0.3, SegmentCost: 10, Registers: 0.7, Remoteness: 20, SplitCost: 40,
		KeptLabels: 0.8, ToneLabels: 0.5, NewLabels: 2.5,
		ChangeCost: 0.1, Lenition: 0.3, Commonness: 0.017,
	}
	if size.Inner == 0 { // sisters that pass for independent witnesses keep up too many contrasts
		m.KeptLabels += size.largeness()
	} else { // a subgroup's conditioned change is paid for in each of its languages
		m.SegmentCost = 18
	}
	return m
}

func bestPrior(c Choices, size Size) Prior {
	p := Prior{
		Order: cmp.Or(c.PriorOrder, 6), GuessOrder: cmp.Or(c.PriorOrder, 2), Classes: true, Smoothing: prior.UsualSmoothing(), Listed: size.Listed > 0,
		Samples: 100, HalfTrusted: 5, LengthCost: 0.2, MatchingDecay: 0.9, MatchingSmoothing: 20,
	}
	if p.Listed {
		p.Samples, p.HalfTrusted = 0, 0
	}
	return p
}

// leaveOut switches off an ingredient. Those of the schedule are bestPlan's.
func (r *Recipe) leaveOut(ingredient string) {
	switch ingredient {
	case Features:
		r.NoFeatures, r.Prior.Classes = true, false
	case Sharing:
		r.NoSharing = true
	case HeldOut:
		r.Folds = 1
	case Redraws:
		r.Sampler.Redraws = 0
	case Affixing:
		r.Affixes.Prefix, r.Affixes.Suffix = 0, 0
	case Loans:
		r.Affixes.Unrelated = 0
	}
}

// bestPlan raises the likelihood's power and lets the models come to trust
// contexts, while the inventory settles. The remaining iterations pool their
// candidates. A large table lets the models fit their own mistakes, so it gets more
// smoothing and tempering.
func bestPlan(c Choices, size Size) []Step {
	const (
		warmingShare   = 0.75
		powerRise      = 0.25
		largeTempering = 0.15
		smoothingFall  = 3.0
	)
	iterations := cmp.Or(c.Iterations, size.iterations())
	steps := make([]Step, iterations+1)
	for i := range steps {
		cold := max(0, 1-float64(i)/(warmingShare*float64(iterations)))
		steps[i] = Step{Stage: Classical, Fit: true, Power: 1}
		steps[i].Smoothing = math.Pow(smoothingFall, cold+size.largeness())
		steps[i].Relabel = c.has(Relabelling) && size.Listed == 0 && cold > 0 && i >= 3 && i%2 == 1
		if c.has(Tempering) {
			steps[i].Power -= cold*powerRise + size.largeness()*largeTempering
		}
		if c.has(Matching) {
			steps[i].Matching = 0.3
		}
		if c.has(Pooling) && 2*i >= iterations && !steps[i].Relabel {
			steps[i].Memory = 0.8
		}
	}
	steps[0].Stage, steps[0].Fit = Untrained, false
	return append(steps, neuralPlan(c, size, steps[iterations])...)
}

// InfersTree reports whether a run that is given no tree should guess one. A tonal
// table's tones settle less surely through guessed ancestors than without them.
func InfersTree(c Choices, tonal bool) bool {
	return !c.Paper && !tonal && c.Model != string(Centroid)
}
