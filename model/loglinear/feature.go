// Package loglinear is the edit model of Bouchard-Côté, Griffiths and Klein (2009),
// "Improved reconstruction of protolanguage word forms".
//
// An edit's probability is proportional to exp of the weights of its features:
// its operation, its faithfulness to the segment being edited, and the markedness
// of what it writes after the last segment written. Every feature comes twice, once
// for its branch and once shared by all, so that branches learn from each other.
// With no weights it is the untrained model of package classical.
package loglinear

import (
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/classical"
)

// A Kind is a family of features. Saved runs hold these numbers.
type Kind uint8

// The kinds, with what A and B are in a [Feature] of each.
const (
	Operation    Kind = iota // A numbers keeping, replacing, deleting, inserting and so on
	Substitution             // A becomes B, or is deleted if B is the boundary
	Insertion                // B is inserted after A, or insertion ends if B is the boundary
	Epenthesis               // B is inserted, after whatever
	Unigram                  // B is written
	Bigram                   // B is written after A
	ClassBigram              // a sound of class B is written after one of class A
)

// Shared is the Branch of the features that all branches have.
const Shared = -1

// A Feature is something that an edit either has or lacks.
type Feature struct {
	Branch int32
	Kind   Kind
	A, B   model.Segment
}

// A Weight is a feature's. A list of them is all that the model learns.
type Weight struct {
	Feature
	Value float32
}

// The operations. Those at the start of a word are apart, as prefixes are commoner
// than infixes.
const (
	keep model.Segment = iota
	replace
	lose
	insert
	endInsertion
	insertAtStart
	endAtStart
)

func operation(inserting bool, x, outcome model.Segment) model.Segment {
	writes := outcome != model.Boundary
	switch {
	case !inserting && !writes:
		return lose
	case !inserting && outcome == x:
		return keep
	case !inserting:
		return replace
	case x == model.Boundary && writes:
		return insertAtStart
	case x == model.Boundary:
		return endAtStart
	case writes:
		return insert
	}
	return endInsertion
}

// editFeatures appends the features that depend on the segment being edited.
func editFeatures(features []Feature, inserting bool, x, outcome model.Segment) []Feature {
	features = append(features, Feature{Kind: Operation, A: operation(inserting, x, outcome)})
	switch {
	case !inserting:
		return append(features, Feature{Kind: Substitution, A: x, B: outcome})
	case outcome == model.Boundary:
		return append(features, Feature{Kind: Insertion, A: x})
	}
	return append(features, Feature{Kind: Insertion, A: x, B: outcome}, Feature{Kind: Epenthesis, B: outcome})
}

// markednessFeatures appends the features that depend on the last segment written.
func markednessFeatures(features []Feature, class []uint8, previous, outcome model.Segment) []Feature {
	if outcome == model.Boundary {
		return features
	}
	return append(features,
		Feature{Kind: Unigram, B: outcome},
		Feature{Kind: Bigram, A: previous, B: outcome},
		Feature{Kind: ClassBigram, A: model.Segment(class[previous]), B: model.Segment(class[outcome])})
}

// contextOf is all that the features can see.
func contextOf(x model.Word, i int, previous model.Segment, _ bool) classical.Context {
	return classical.Context{Segment: x.At(i - 1), Previous: previous}
}
