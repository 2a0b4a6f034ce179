package recon

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset"
)

const maxSegments = 1 << 14

// check finds the first fault in what goes with the table.
func (p *Problem) check() error {
	if err := p.Tree.Check(p.Table.Languages); err != nil {
		return err
	}
	if err := p.checkKnown(Ancestor{p.Prior, p.Pins}); err != nil {
		return err
	}
	inner := slices.DeleteFunc(p.Tree.Ancestors(), func(name string) bool { return name == p.Tree.Name })
	for _, name := range slices.Sorted(maps.Keys(p.Ancestors)) {
		if !slices.Contains(inner, name) {
			return &dataset.InputError{
				Cause: fmt.Sprintf("the tree has no inner node %q", name),
				Fix:   "name an ancestor below the root, as 'urwort check --tree' shows them",
			}
		}
		if err := p.checkKnown(p.Ancestors[name]); err != nil {
			return err
		}
	}
	for _, symbol := range p.Input.Inventory {
		if err := checkSegment(symbol); err != nil {
			return err
		}
	}
	return nil
}

func (p *Problem) checkKnown(known Ancestor) error {
	for _, form := range known.Prior {
		if err := checkForm(form, "a word of the prior"); err != nil {
			return err
		}
	}
	for _, id := range slices.Sorted(maps.Keys(known.Pins)) {
		if err := p.checkPin(id, known.Pins[id]); err != nil {
			return err
		}
	}
	return nil
}

func checkSymbols(symbols []string) error {
	if len(symbols) <= maxSegments {
		return nil
	}
	return &dataset.InputError{
		Cause: fmt.Sprintf("the table, prior and pins have %d distinct segments, over the limit of %d", len(symbols), maxSegments),
		Fix:   "check how they are segmented",
	}
}

func checkSegment(symbol string) error {
	if fields := strings.Fields(symbol); len(fields) == 1 && fields[0] == symbol {
		return nil
	}
	return &dataset.InputError{Cause: fmt.Sprintf("%q is not one segment", symbol), Fix: "give one symbol with its diacritics, and no spaces"}
}

func checkForm(form dataset.Form, what string) error {
	if len(form) == 0 || len(form) > dataset.MaxFormLength {
		return &dataset.InputError{
			Cause: fmt.Sprintf("%s has %d segments", what, len(form)),
			Fix:   fmt.Sprintf("give it 1 to %d", dataset.MaxFormLength),
		}
	}
	return nil
}

func (p *Problem) checkPin(id string, form dataset.Form) error {
	if _, err := p.findSet(id, "a pin"); err != nil {
		return err
	}
	return checkForm(form, fmt.Sprintf("the pin for %q", id))
}

func (p *Problem) findSet(id, what string) (int, error) {
	set, ok := p.setByID[id]
	if !ok {
		return 0, &dataset.InputError{
			Cause: fmt.Sprintf("%s names the set %q, which the table does not have", what, id),
			Fix:   "use the ids that 'urwort check --print' shows",
		}
	}
	return set, nil
}
