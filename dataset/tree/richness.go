package tree

import (
	"math"

	"github.com/urwort/urwort/dataset"
)

// richness returns, by language, the logarithm of how much more its words tell
// apart than their cognates do. A word's information is its length in bits under
// its language's own frequencies of sounds.
//
// Losses and mergers lower it and cannot be undone, so it gives change a direction,
// which distances lack.
func richness(table *dataset.Table) []float64 {
	n := len(table.Languages)
	counts, totals := make([]map[string]float64, n), make([]float64, n)
	for language := range counts {
		counts[language] = map[string]float64{}
	}
	for _, set := range table.Sets {
		for language, form := range set.Forms {
			for _, segment := range form {
				counts[language][segment]++
				totals[language]++
			}
		}
	}
	sums, words := make([]float64, n), make([]float64, n)
	var languages []int
	var logs []float64
	for _, set := range table.Sets {
		languages, logs = languages[:0], logs[:0]
		total := 0.0
		for language, form := range set.Forms {
			if len(form) == 0 {
				continue
			}
			information := 1.0 // for its end
			for _, segment := range form {
				information -= math.Log2(counts[language][segment] / totals[language])
			}
			languages, logs = append(languages, language), append(logs, math.Log(information))
			total += math.Log(information)
		}
		others := float64(len(languages) - 1)
		for i, language := range languages {
			sums[language] += others*logs[i] - (total - logs[i])
			words[language] += others
		}
	}
	for language := range sums {
		sums[language] /= max(words[language], 1)
	}
	return sums
}
