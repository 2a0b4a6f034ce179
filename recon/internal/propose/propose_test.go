package propose

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/urwort/urwort/model"
)

func allWords(segments, longest int) []model.Word {
	words := []model.Word{nil}
	for i := 0; len(words[i]) < longest; i++ {
		for s := range segments {
			words = append(words, append(slices.Clone(words[i]), model.Segment(s+1)))
		}
	}
	slices.SortFunc(words, slices.Compare)
	return words
}

func where(words []model.Word, keep func(model.Word) bool) []model.Word {
	return slices.DeleteFunc(slices.Clone(words), func(w model.Word) bool { return !keep(w) })
}

func same(a, b []model.Word) bool {
	return slices.EqualFunc(slices.SortedFunc(slices.Values(a), slices.Compare), b, slices.Equal)
}

func TestPathsEqualBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	short, every := allWords(3, 5), allWords(3, 7)
	for range 200 {
		a, b := short[random.IntN(len(short))], short[random.IntN(len(short))]
		want := where(every, func(z model.Word) bool { return model.Distance(a, z)+model.Distance(z, b) == model.Distance(a, b) })
		paths := Between(a, b)
		if got, _ := paths.All(len(want)); !same(got, want) {
			t.Fatalf("between %v and %v: got %v, want %v", a, b, got, want)
		}
		if _, ok := paths.All(len(want) - 1); ok {
			t.Fatalf("between %v and %v: the limit was ignored", a, b)
		}
		if z := paths.Draw(random); !slices.ContainsFunc(want, func(w model.Word) bool { return slices.Equal(w, z) }) {
			t.Fatalf("between %v and %v: drew %v", a, b, z)
		}
		var next []model.Word
		for _, edit := range paths.FirstEdits() {
			next = append(next, edit.Result)
		}
		if want := where(want, func(z model.Word) bool { return model.Distance(a, z) == 1 }); !same(next, want) {
			t.Fatalf("first edits from %v to %v: got %v, want %v", a, b, next, want)
		}
	}
}

func TestThePapersExampleHasTwelveWords(t *testing.T) {
	word := func(s string) (w model.Word) {
		for _, r := range s {
			w = append(w, model.Segment(r))
		}
		return w
	}
	var want []model.Word
	for s := range strings.FieldsSeq("absɛns absɛnt assɛns absɛne absɛnse assɛnt assɛne absɛnte assɛnse assɛnte absɛnts assɛnts") {
		want = append(want, word(s))
	}
	slices.SortFunc(want, slices.Compare)
	if got := Toward(word("absɛns"), []model.Word{nil, word("assɛnte")}, nil); !same(got, want) {
		t.Fatalf("got %v, want %v", got, want)
	}
}

func TestHugeSetsAreSampled(t *testing.T) {
	a, b := slices.Repeat(model.Word{1, 2}, 32), slices.Repeat(model.Word{3, 4, 5}, 20)
	got := Toward(a, []model.Word{b}, rand.New(rand.NewPCG(1, 1)))
	if len(got) != Most || !slices.Equal(got[0], a) {
		t.Fatalf("got %d proposals, starting with %v", len(got), got[0])
	}
	for _, z := range got {
		if model.Distance(a, z)+model.Distance(z, b) != 64 {
			t.Fatalf("%v is on no shortest path", z)
		}
	}
}

func TestOneEditEqualsBruteForce(t *testing.T) {
	every := allWords(3, 4)
	for _, x := range allWords(3, 3)[1:] {
		want := where(every, func(z model.Word) bool { return len(z) > 0 && model.Distance(x, z) <= 1 })
		if got := OneEdit(x, []model.Segment{1, 2, 3}); !same(got, want) {
			t.Fatalf("around %v: got %v, want %v", x, got, want)
		}
	}
}
