package compare

import (
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/urwort/urwort/internal/testenv"
)

var publicLists = []string{"austronesian", "bai", "chinese", "indoeuropean", "japanese", "obugrian"}

// A numbering gives names numbers from 0.
type numbering map[string]int

func (n numbering) of(name string) int {
	if _, ok := n[name]; !ok {
		n[name] = len(n)
	}
	return n[name]
}

func rows(tb testing.TB, path ...string) (rows [][]string) {
	data, err := os.ReadFile(testenv.Data(tb, path...))
	if err != nil {
		tb.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		rows = append(rows, strings.Split(strings.TrimRight(line, "\r\n"), "\t"))
	}
	return rows[1:]
}

// readPublic returns a list's words, and the expert's set for each, from 1.
func readPublic(tb testing.TB, name string) (words []Word, expert []int) {
	languages, meanings, sets, setOf := numbering{}, numbering{}, numbering{}, map[string]int{}
	for _, row := range rows(tb, "wordlists", name, "gold.tsv") {
		setOf[row[0]] = 1 + sets.of(row[1]+"\t"+row[2])
	}
	for i, row := range rows(tb, "wordlists", name, "words.tsv") {
		segments := slices.DeleteFunc(strings.Fields(row[3]), func(s string) bool { return s == "_" || s == "+" })
		words = append(words, Word{Language: languages.of(row[1]), Meaning: meanings.of(row[2]), Segments: segments, Whole: i})
		expert = append(expert, setOf[row[0]])
	}
	return words, expert
}

func find(tb testing.TB, words []Word, opts Options) []Verdict {
	tb.Helper()
	result, err := Sets(tb.Context(), words, opts)
	if err != nil {
		tb.Fatal(err)
	}
	return result.Verdicts
}

// bCubed returns the F-score of the verdicts.
func bCubed(verdicts []Verdict, expert []int) float64 {
	found, wanted, both := map[int]float64{}, map[int]float64{}, map[[2]int]float64{}
	for i, v := range verdicts {
		found[v.Set]++
		wanted[expert[i]]++
		both[[2]int{v.Set, expert[i]}]++
	}
	var precision, recall float64
	for sets, n := range both {
		precision += n * n / found[sets[0]]
		recall += n * n / wanted[sets[1]]
	}
	return 2 * precision * recall / (precision + recall) / float64(len(verdicts))
}

// shuffled deals each language's forms out again among its meanings.
func shuffled(words []Word, seed uint64) []Word {
	words = slices.Clone(words)
	random, earlier := rand.New(rand.NewPCG(seed, 0)), map[int][]int{}
	for i, w := range words {
		earlier[w.Language] = append(earlier[w.Language], i)
		places := earlier[w.Language]
		j := places[random.IntN(len(places))]
		words[i].Segments, words[j].Segments = words[j].Segments, words[i].Segments
	}
	return words
}

func setSizes(verdicts []Verdict) map[int]int {
	sizes := map[int]int{}
	for _, v := range verdicts {
		sizes[v.Set]++
	}
	return sizes
}

func shareAlone(verdicts []Verdict) float64 {
	alone := 0
	for _, size := range setSizes(verdicts) {
		if size == 1 {
			alone++
		}
	}
	return float64(alone) / float64(len(verdicts))
}

// A calibration sorts verdicts into fifths of the range of confidence.
type calibration [5]struct{ n, claimed, right float64 }

func (c *calibration) add(verdicts []Verdict, expert []int) {
	sizes, wanted, both := setSizes(verdicts), map[int]int{}, map[[2]int]int{}
	for i, v := range verdicts {
		wanted[expert[i]]++
		both[[2]int{v.Set, expert[i]}]++
	}
	for i, v := range verdicts {
		right := 2*(both[[2]int{v.Set, expert[i]}]-1) >= sizes[v.Set]-1
		if sizes[v.Set] == 1 {
			right = wanted[expert[i]] == 1
		}
		bin := &c[min(len(c)-1, int(v.Confidence*float64(len(c))))]
		bin.n++
		bin.claimed += v.Confidence
		if right {
			bin.right++
		}
	}
}

func TestPublicLists(t *testing.T) {
	testenv.Long(t)
	var (
		mean float64
		bins calibration
	)
	for _, name := range publicLists {
		words, expert := readPublic(t, name)
		verdicts := find(t, words, Options{})
		mean += bCubed(verdicts, expert) / float64(len(publicLists))
		bins.add(verdicts, expert)
		alone := shareAlone(find(t, shuffled(words, 1), Options{}))
		t.Logf("%-13s F %.3f; shuffled, %.1f%% of words are alone", name, bCubed(verdicts, expert), 100*alone)
		if alone < 0.98 {
			t.Errorf("%s: shuffled words form sets", name)
		}
	}
	if mean < 0.91 {
		t.Errorf("the mean F is %.4f, want at least 0.91", mean)
	}
	for _, bin := range bins {
		if bin.n < 100 {
			continue
		}
		claimed, right := bin.claimed/bin.n, bin.right/bin.n
		t.Logf("%5.0f words have a mean confidence of %.2f, and %.2f of them are right", bin.n, claimed, right)
		if math.Abs(claimed-right) > 0.1 {
			t.Error("that confidence is misleading")
		}
	}
}

// The Chinese list's expert keeps apart compounds that others would join, and the
// Indo-European list's joins words that hardly look alike.
func TestLearnsFromJudgedMeanings(t *testing.T) {
	testenv.Long(t)
	var unaided, aided float64
	for _, name := range []string{"chinese", "indoeuropean"} {
		words, expert := readPublic(t, name)
		onOddMeanings := func() float64 {
			var verdicts []Verdict
			var wanted []int
			for i, v := range find(t, words, Options{}) {
				if words[i].Meaning%2 == 1 {
					verdicts, wanted = append(verdicts, v), append(wanted, expert[i])
				}
			}
			return bCubed(verdicts, wanted)
		}
		unaided += onOddMeanings() / 2
		for i := range words {
			if words[i].Meaning%2 == 0 {
				words[i].Known = expert[i]
			}
		}
		aided += onOddMeanings() / 2
	}
	t.Logf("F rises from %.3f to %.3f", unaided, aided)
	if aided < unaided+0.005 {
		t.Error("judging the even meanings did not help with the odd ones")
	}
}

func BenchmarkPublicLists(b *testing.B) {
	for _, name := range publicLists {
		b.Run(name, func(b *testing.B) {
			words, _ := readPublic(b, name)
			for b.Loop() {
				find(b, words, Options{})
			}
		})
	}
}
