package propose

import (
	"math/rand/v2"
	"slices"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
)

// Most is the paper's limit on the proposals weighed in one draw.
const Most = 500

// Toward returns the words on minimum edit paths from x to any of its reflexes;
// empty reflexes are missing. Beyond [Most] it returns a random subset. x is first.
func Toward(x model.Word, reflexes []model.Word, random *rand.Rand) []model.Word {
	var words []model.Word
	for _, y := range reflexes {
		if len(y) == 0 {
			continue
		}
		paths := Between(x, y)
		listed, ok := paths.All(4 * Most)
		for !ok && len(listed) < 2*Most {
			listed = append(listed, paths.Draw(random))
		}
		words = append(words, listed...)
	}
	words = distinct(x, words)
	if len(words) > Most {
		others := words[1:]
		random.Shuffle(len(others), func(i, j int) { others[i], others[j] = others[j], others[i] })
		words = slices.Clone(words[:Most])
	}
	return words
}

// OneEdit returns the words within one edit of x that write only the given
// segments. x is first.
func OneEdit(x model.Word, segments []model.Segment) []model.Word {
	var words []model.Word
	for i := range len(x) + 1 {
		after := x[min(i+1, len(x)):]
		words = append(words, slices.Concat(x[:i], after))
		for _, s := range segments {
			words = append(words, slices.Concat(x[:i], model.Word{s}, x[i:]), slices.Concat(x[:i], model.Word{s}, after))
		}
	}
	return distinct(x, words)
}

// distinct returns x and then the other usable words, once each and sorted.
func distinct(x model.Word, words []model.Word) []model.Word {
	words = slices.DeleteFunc(words, func(w model.Word) bool {
		return len(w) == 0 || len(w) > dataset.MaxFormLength || slices.Equal(w, x)
	})
	slices.SortFunc(words, slices.Compare)
	return slices.Insert(slices.CompactFunc(words, slices.Equal), 0, x)
}
