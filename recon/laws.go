package recon

import (
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon/laws"
)

// Laws returns the sound changes, by language, that lead from the iteration's
// forms to their reflexes. The first call finds them, which takes a moment.
func (it *Iteration) Laws() [][]laws.Law {
	it.derived.lawsOnce.Do(func() {
		p := it.problem
		it.derived.laws = make([][]laws.Law, len(p.outputs))
		var s scorer
		branches := it.view(everySet).branches
		for language := range p.outputs {
			var pairs []laws.Pair
			for set, d := range it.draws {
				if y := p.reflexes[set][language]; len(y) > 0 {
					example := model.Example{X: d.Form, Y: y, Expected: new(model.Edits)}
					s.expect(branches[language], example)
					pairs = append(pairs, laws.Pair{Set: set, Example: example})
				}
			}
			it.derived.laws[language] = laws.Find(p.alphabet, pairs)
		}
	})
	return it.derived.laws
}
