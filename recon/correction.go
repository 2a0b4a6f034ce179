package recon

// A CorrectionKind says what a [Correction] does.
type CorrectionKind string

// The kinds of correction.
const (
	TakeOut  CorrectionKind = "take-out" // the word of Language leaves set ID
	MarkLoan CorrectionKind = "loan"     // the same, because it is a loan
	Move     CorrectionKind = "move"     // that word goes to set To
	Rename   CorrectionKind = "rename"   // proto-segment From becomes To, which merges them if To is in use
)

// A Correction is a linguist's change to the cognate sets or to the proto-segments.
type Correction struct {
	Kind     CorrectionKind
	ID       string
	Language string
	From, To string
}

// A CorrectionRecorder is a [Recorder] that saves corrections too.
type CorrectionRecorder interface {
	SaveCorrections([]Correction) error
}
