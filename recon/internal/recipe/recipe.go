// Package recipe holds every constant and switch of a way to train, as one value.
//
// A recipe is made once, from the user's choices and the size of the table, and
// is saved with the run. Nothing else asks which preset is in use, and retuning a
// preset never changes a saved run. Fields keep their JSON names, and the zero
// value of a new field must mean what older runs did.
package recipe

import (
	"math"

	"github.com/urwort/urwort/model/classical"
	"github.com/urwort/urwort/model/prior"
)

// A Recipe is a way to train.
type Recipe struct {
	Seed  uint64 `json:"seed"`
	Folds int    `json:"folds"` // each set is sampled under counts from the other folds

	Learner    string           `json:"learner"` // of the local edit models, which every stage needs
	Edits      classical.Tuning `json:"edits"`
	Clock      float64          `json:"clock"` // how far a branch's length is told from its place in the tree, from 0 to 1
	NoFeatures bool             `json:"no_features"`
	NoSharing  bool             `json:"no_sharing"`
	Recount    bool             `json:"recount"`    // a new pin in the neural stage refits the local models too
	PinWeight  float32          `json:"pin_weight"` // times that a pinned set's drawn edits count

	Prior      Prior      `json:"prior"`
	Inventory  Inventory  `json:"inventory"`
	Affixes    Affixes    `json:"affixes"`
	Moves      Moves      `json:"moves"`
	Sampler    Sampler    `json:"sampler"`
	Network    Network    `json:"network"`
	Confidence Confidence `json:"confidence"`
}

// Prior says how p(x) is estimated.
type Prior struct {
	Order     int             `json:"order"`
	Classes   bool            `json:"classes"` // back off through sound classes
	Smoothing prior.Smoothing `json:"smoothing"`
	Listed    bool            `json:"listed"` // the run began with a word list

	// Samples is what the samples together count for beside one known word, in words;
	// beside n they count for an nth of that. At 0 the prior is made of known words
	// alone, or of the daughters'.
	Samples float64 `json:"samples"`

	// GuessOrder is the order that samples count at, as a longer history would learn
	// their mistakes. At 0 they count as known words do.
	GuessOrder int `json:"guess_order"`

	// HalfTrusted is the number of known words that earns half of full trust. At 0
	// trust is all or nothing, as Listed says.
	HalfTrusted float64 `json:"half_trusted"`

	// LengthCost is taken from the log prior for each segment. Only known words say
	// how long words are, so it fades as trust grows.
	LengthCost float64 `json:"length_cost"`

	// Without decay and smoothing, matching's weights grow without bound.
	MatchingDecay     float64 `json:"matching_decay"`
	MatchingSmoothing float64 `json:"matching_smoothing"`
}

// Trust says from 0 to 1 how far a prior of so many known words can be followed.
// Tempering and matching favour the prior, so they are scaled by it.
func (p Prior) Trust(known int) float64 {
	switch {
	case p.HalfTrusted > 0:
		return float64(known) / (float64(known) + p.HalfTrusted)
	case p.Listed:
		return 1
	}
	return 0
}

// Inventory says which segments the ancestors may have.
type Inventory struct {
	Open       bool    `json:"open"`       // the daughters' segments may be the root's, as well as those of known words
	Regular    bool    `json:"regular"`    // but only those that recur
	Widespread float64 `json:"widespread"` // and that this share of the languages have
	Widen      bool    `json:"widen"`      // a later pin or renaming may bring a new segment
	Most       int     `json:"most"`       // at the root; the sampler's tables grow with the square
	Inner      int     `json:"inner"`      // of the daughters' segments, how many the inner nodes may have too
	Rare       float64 `json:"rare"`       // how often one has a segment that no language below it has, as a share of the mean

	// NumberTones adds the usual names of tone categories to a tonal table's alphabet.
	NumberTones bool `json:"number_tones"`

	// OpenTones starts with the daughters' tones beside a given inventory's. Names of
	// categories say nothing of pitch, so the categories must be found before they are named.
	OpenTones bool `json:"open_tones"`
}

// Affixes says what a daughter may add to a stem. The zero value allows nothing.
type Affixes struct {
	Prefix    float64 `json:"prefix"`    // probability that a word has one
	Suffix    float64 `json:"suffix"`    // the same
	Inner     float64 `json:"inner"`     // scales both on a branch to an inner node
	Longer    float64 `json:"longer"`    // probability that an affix goes on
	Copy      float64 `json:"copy"`      // probability that it reduplicates the stem
	Marked    float64 `json:"marked"`    // multiplies the weight of an affix that ends at a boundary in the file
	Unrelated float64 `json:"unrelated"` // probability that a word is a loan or wrongly judged
}

// Moves weighs the moves over the whole lexicon. Costs are in log probability.
type Moves struct {
	Strength    float64 `json:"strength"`     // observations that phonetics is worth, for a segment's reflexes in one language
	Damping     float64 `json:"damping"`      // from 0, every language is a witness, to 1, a subgroup is one
	Subgroup    float64 `json:"subgroup"`     // the weight of a set that does not reach the root
	SegmentCost float64 `json:"segment_cost"` // the contrast that a segment needs to keep its place
	Registers   float64 `json:"registers"`    // two tones are one if their onsets leave less than this share of doubt between them
	Remoteness  float64 `json:"remoteness"`   // added to a contrast for each unit of phonetic distance
	SplitCost   float64 `json:"split_cost"`   // and a new segment

	// Two segments must be told apart in the prior, and these weigh that cost. Below 1
	// it favours regularity: one daughter's unconditioned split keeps a contrast. Above
	// 1, a new contrast needs several daughters.
	KeptLabels float64 `json:"kept_labels"`
	ToneLabels float64 `json:"tone_labels"`
	NewLabels  float64 `json:"new_labels"`

	// A name is judged by its mean phonetic distance to the reflexes.
	ChangeCost float64 `json:"change_cost"` // added to any distance above 0
	Lenition   float64 `json:"lenition"`    // how much nearer a weakened reflex is
	Commonness float64 `json:"commonness"`  // the weight of the log share of languages that have the sound
}

// Sampler says how the E-step finds forms.
type Sampler struct {
	OneEdit      bool    `json:"one_edit"`      // propose single edits, not minimum edit paths
	Rounds       int     `json:"rounds"`        // draws among the proposals in an iteration
	SearchRounds int     `json:"search_rounds"` // at most, in the final one
	Respell      bool    `json:"respell"`       // proposals move toward the reflexes as the inventory spells them
	Redraws      int     `json:"redraws"`       // of an ending and of a stretch, in each Gibbs sweep
	BurnIn       int     `json:"burn_in"`       // times the sweeps, for a set that no model has sampled yet
	Shortlist    int     `json:"shortlist"`     // of the words that a chain scored, how many go on to be weighed
	Pruning      float64 `json:"pruning"`       // an inner node's segments less likely than this are not scored
}

// Network describes the neural edit model.
type Network struct {
	Learner      string  `json:"learner"`
	Dim          int     `json:"dim"`
	Context      int     `json:"context"`
	LearningRate float64 `json:"learning_rate"`
	Copies       int     `json:"copies,omitempty"` // of a family's network, each held out from some folds
}

// Confidence says how scores become the probabilities that users see.
type Confidence struct {
	// Scale multiplies the log scores. It is below 1 because the models take
	// sisters for independent witnesses and their own counts for the truth.
	Scale float64 `json:"scale"`

	// A mistake that is made regularly leaves no trace in the scores, and a larger
	// inventory has more ways to make one. Beyond Safe segments, every probability
	// falls with this power of its size.
	Safe  float64 `json:"safe"`
	Decay float64 `json:"decay"`

	// Unseen is the share taken from every probability in a large family. The root
	// takes its children's forms for sure, and for independent of each other.
	Unseen float64 `json:"unseen"`
}

// Reliability returns what multiplies every probability under an inventory of some size.
func (c Confidence) Reliability(segments int) float64 {
	return (1 - c.Unseen) * math.Pow(min(c.Safe/float64(segments), 1), c.Decay)
}

// The learners, by the names that saved runs know them by.
const (
	Multinomial    = "multinomial"
	Phonetic       = "phonetic"       // from expected edits
	DrawnPaths     = "phonetic-paths" // the same model, from the paths that the E-step drew
	Networks       = "networks"       // the paper's, one a branch
	FamilyNetworks = "family-networks"
)
