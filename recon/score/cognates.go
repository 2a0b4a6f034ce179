package score

// A Clustering says how near cognate sets are to an expert's, by the B-cubed
// measures. They are zero when Words is.
type Clustering struct {
	// Words is the number of words, or of morphemes, scored.
	Words int `json:"words"`
	// Precision is the mean share of a word's set that the expert puts with it.
	Precision float64 `json:"precision"`
	// Recall is the mean share of a word's set by the expert that was found.
	Recall float64 `json:"recall"`
	// F is their harmonic mean.
	F float64 `json:"f"`
}

// Cognates scores the set found for each word against the expert's for the same
// word. The slices are as long as each other, and their names need not agree.
func Cognates(found, expert []string) Clustering {
	if len(found) == 0 {
		return Clustering{}
	}
	words := sites{}
	for i := range found {
		words[site{found[i], expert[i]}]++
	}
	precision, recall := words.precision(), words.recall()
	return Clustering{Words: len(found), Precision: precision, Recall: recall, F: harmonicMean(precision, recall)}
}
