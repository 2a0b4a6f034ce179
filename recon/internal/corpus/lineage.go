package corpus

import (
	"slices"

	"github.com/urwort/urwort/model"
)

// A Lineage is one cognate set with the nodes between its words and the root.
// These are its members: first the ancestors, from the root down, and then the
// languages in their order.
type Lineage struct {
	Nodes    []int   // by member
	Parents  []int   // by member, the member above it; -1 for the root
	Children [][]int // by ancestor, the members below it
	Common   int     // the lowest common ancestor; those before it are a chain above it

	Reflexes []model.Word // of the languages
	Breaks   [][]int      // their marked morpheme boundaries; may be nil
	Typical  int          // the member whose word is most like the others; 0 among fewer than three
}

// trace returns the lineage of words that are laid out by language, and empty
// where missing. breaks is laid out the same, or nil.
func (f *Family) trace(words []model.Word, breaks [][]int) Lineage {
	var l Lineage
	var languages []int
	member := map[int]int{f.Root(): 0}
	l.Nodes = []int{f.Root()}
	for language, word := range words {
		if len(word) == 0 {
			continue
		}
		languages, l.Reflexes = append(languages, language), append(l.Reflexes, word)
		if len(breaks) == len(words) {
			l.Breaks = append(l.Breaks, breaks[language])
		}
		for node := f.Parents[language]; ; node = f.Parents[node] {
			if _, seen := member[node]; seen {
				break
			}
			member[node], l.Nodes = 0, append(l.Nodes, node)
		}
	}
	slices.Sort(l.Nodes)
	slices.Reverse(l.Nodes)
	for i, node := range l.Nodes {
		member[node] = i
	}
	l.Children = make([][]int, len(l.Nodes))
	l.Nodes = slices.Concat(l.Nodes, languages)
	l.Parents = slices.Repeat([]int{-1}, len(l.Nodes))
	for i := 1; i < len(l.Nodes); i++ {
		parent := member[f.Parents[l.Nodes[i]]]
		l.Parents[i], l.Children[parent] = parent, append(l.Children[parent], i)
	}
	for len(l.Children[l.Common]) == 1 && l.Common+1 < l.Ancestors() {
		l.Common++
	}
	if len(l.Reflexes) >= 3 {
		l.Typical = l.Ancestors() + typical(l.Reflexes)
	}
	return l
}

// typical returns the word that is nearest to the others, judged by a few of them.
func typical(words []model.Word) int {
	const few = 12
	distances := make([]int, len(words))
	for i, word := range words {
		for j := 0; j < len(words); j += 1 + len(words)/few {
			distances[i] += model.Distance(word, words[j])
		}
	}
	return slices.Index(distances, slices.Min(distances))
}

// Ancestors returns how many of the members are ancestors.
func (l *Lineage) Ancestors() int { return len(l.Children) }

// Empty reports whether corrections have left the set with no words.
func (l *Lineage) Empty() bool { return len(l.Reflexes) == 0 }

// Member returns a node's place in the lineage, or -1.
func (l *Lineage) Member(node int) int { return slices.Index(l.Nodes, node) }

// Word returns a member's form, given those of the ancestors.
func (l *Lineage) Word(forms []model.Word, member int) model.Word {
	if member < l.Ancestors() {
		return forms[member]
	}
	return l.Reflexes[member-l.Ancestors()]
}

// Same reports whether two lineages have the same words in the same languages.
func (l *Lineage) Same(other *Lineage) bool {
	return slices.Equal(l.Nodes, other.Nodes) && slices.EqualFunc(l.Reflexes, other.Reflexes, slices.Equal)
}

// A Sample is one history of a set.
type Sample struct {
	Forms []model.Word // by ancestor
	Paths []model.Path // by member, from its parent's form to its own; may be nil
}
