package state

import "github.com/urwort/urwort/recon"

// Root returns the node that every language descends from.
func (s *State) Root() int { return len(s.Nodes) - 1 }

// IsLanguage reports whether a node is one of the table's languages.
func (s *State) IsLanguage(node int) bool { return len(s.Nodes[node].Children) == 0 }

// Flat reports whether the family has no ancestor but its root.
func (s *State) Flat() bool { return len(s.Nodes) == len(s.Table().Languages)+1 }

// Under reports whether a node is an ancestor or descends from it.
func (s *State) Under(node, ancestor int) bool {
	for node >= 0 && node != ancestor {
		node = s.Nodes[node].Parent
	}
	return node == ancestor
}

// Turned reports whether the panes show one ancestor's forms, rather than each set's reconstruction.
func (s *State) Turned() bool { return s.node != unchosen }

// Node returns the ancestor that the panes are turned to, or else the root.
func (s *State) Node() int {
	if s.Turned() {
		return s.node
	}
	return s.Root()
}

// InView reports whether a node is under the ancestor that the panes are turned to.
func (s *State) InView(node int) bool { return !s.Turned() || s.Under(node, s.node) }

// TurnTo makes the panes show an ancestor's forms.
func (s *State) TurnTo(node int) {
	s.node, s.Trial, s.Subset = node, nil, nil
	s.turned = map[*recon.Iteration]*recon.Iteration{}
}

// TurnBack makes the panes show each set's reconstruction again.
func (s *State) TurnBack() { s.TurnTo(unchosen) }

// turn keeps what it returns, since queries tell iterations apart by their addresses.
func (s *State) turn(it *recon.Iteration) *recon.Iteration {
	if !s.Turned() {
		return it
	}
	if s.turned[it] == nil {
		s.turned[it] = it.At(s.node)
	}
	return s.turned[it]
}
