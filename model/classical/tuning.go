package classical

// A Tuning holds every constant of the [Phonetic] model. Saved runs store it, so
// a field keeps its JSON name, and the zero value of a new one changes nothing.
type Tuning struct {
	// What the model expects before it has counted anything.
	Sharpness     float64 `json:"sharpness"`      // an outcome's log weight falls this much per unit of phonetic distance
	KeepBonus     float64 `json:"keep_bonus"`     // multiplies the weight of staying the same sound
	FrequencyPull float64 `json:"frequency_pull"` // power of the outcome's frequency in the daughter
	Lenition      float64 `json:"lenition"`       // how much nearer a weakened consonant is, and how much further a strengthened one
	Debuccal      float64 `json:"debuccal"`       // added to the distance from a laryngeal to a consonant of the mouth
	Loss          float64 `json:"loss"`           // probability of losing any segment
	WeakLoss      float64 `json:"weak_loss"`      // and a laryngeal, if that is more
	FinalLoss     float64 `json:"final_loss"`     // and the last
	ToneLoss      float64 `json:"tone_loss"`      // and a tone, in a daughter that is not tonal
	TonalShare    float64 `json:"tonal_share"`    // a daughter is tonal if more of its segments than this are tones
	Insertion     float64 `json:"insertion"`      // probability of inserting
	ToneOnset     bool    `json:"tone_onset"`     // a tone's context is its syllable's onset

	// InsertBySource makes insertion depend on the proto-segment, then its neighbour's
	// group, and on the last segment written only where something has been inserted.
	// Otherwise the last segment written comes first, which is slower.
	InsertBySource bool `json:"insert_by_source"`

	// VectorSums is faster but rounds differently, which could break a tie between two
	// alignments the other way in a run that was saved without it.
	VectorSums bool `json:"vector_sums"`

	// How many observations each level of back-off takes to outweigh the one below.
	// If Right or Left is 0, only the group of that neighbour counts. If LeftGroup is
	// 0 the left neighbour does not count at all, and if Inserted is, insertion has no context.
	Plain      float64 `json:"plain"` // what a segment becomes in any context
	RightGroup float64 `json:"right_group"`
	Right      float64 `json:"right"`
	LeftGroup  float64 `json:"left_group"`
	Left       float64 `json:"left"`
	After      float64 `json:"after"`    // insertion, given the last segment written
	Inserted   float64 `json:"inserted"` // given the proto-segment too, and then its neighbour's group

	// Segments within a distance lend up to a share of a segment's base
	// distribution, and half of that after Lending observations.
	SimilarWithin float64 `json:"similar_within"`
	SimilarShare  float32 `json:"similar_share"`
	Lending       float32 `json:"lending"`

	// Apocope is the observations at which a branch's own rate of losing final
	// vowels, or final consonants, outweighs FinalLoss. At 0 it has none.
	Apocope float32 `json:"apocope"`

	// Shortfall is how much of a daughter's lack of such endings, beside its sisters, is put down to loss.
	Shortfall float64 `json:"shortfall"`

	Trend    float32 `json:"trend"`     // observations at which a trend of the family is half believed
	TrendCap float32 `json:"trend_cap"` // observations that one segment of one branch can add to it
}

// FirstTuning returns the constants that runs in format 1 were trained with, so
// they never change.
func FirstTuning() Tuning {
	return Tuning{
		Sharpness: 7, KeepBonus: 1.8, FrequencyPull: 0.5, Lenition: 0.3,
		Loss: 0.08, FinalLoss: 0.3, ToneLoss: 0.95, Insertion: 0.02, ToneOnset: true,
		Plain: 4, RightGroup: 20, Right: 30, LeftGroup: 30, Left: 50, After: 100, Inserted: 60,
		SimilarWithin: 0.35, SimilarShare: 0.3, Lending: 5,
		Trend: 5, TrendCap: 10,
	}
}
