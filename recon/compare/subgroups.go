package compare

import (
	"context"
	"slices"

	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/laws"
)

// A Subgroup is the languages that descend from an ancestor below the root.
type Subgroup struct {
	Node        int
	Name        string
	Languages   []int
	Innovations []laws.Law // the changes on the branch above it, the best attested first
}

// Subgroups returns every subgroup, each before those within it.
func Subgroups(ctx context.Context, it *recon.Iteration) ([]Subgroup, error) {
	nodes, root := it.Problem().Nodes(), it.Problem().Root()
	if root == len(it.Problem().Table.Languages) { // the only ancestor
		return nil, nil
	}
	byNode, err := it.BranchLaws(ctx)
	if err != nil {
		return nil, err
	}
	var subgroups []Subgroup
	var visit func(node int) (languages []int)
	visit = func(node int) (languages []int) {
		if len(nodes[node].Children) == 0 {
			return []int{node}
		}
		at := len(subgroups)
		subgroups = append(subgroups, Subgroup{Node: node, Name: nodes[node].Name, Innovations: innovations(byNode[node])})
		for _, child := range nodes[node].Children {
			languages = append(languages, visit(child)...)
		}
		subgroups[at].Languages = languages
		return languages
	}
	visit(root)
	return subgroups[1:], nil
}

// innovations leaves out the laws that only spare a sound from others.
func innovations(branch []laws.Law) []laws.Law {
	changes := slices.DeleteFunc(slices.Clone(branch), func(law laws.Law) bool {
		return !slices.ContainsFunc(law.Changes, func(c laws.Change) bool { return c.From != c.To })
	})
	slices.SortStableFunc(changes, func(a, b laws.Law) int { return b.Count - a.Count })
	return changes
}
