package tree

import "math"

// An unrooted tree lists each node's branches. The languages are its first nodes.
type unrooted [][]branch

type branch struct {
	to       int
	evidence float64 // change in sounds and words together
	length   float64 // change in sounds alone, which gaps in the data do not inflate
}

func (u unrooted) connect(a, b int, evidence, length float64) {
	u[a] = append(u[a], branch{b, max(evidence, 0), max(length, 0)})
	u[b] = append(u[b], branch{a, max(evidence, 0), max(length, 0)})
}

// joinNeighbours is the neighbour joining of Saitou and Nei (1987), which does not
// mistake two conservative languages for sisters. The first distances decide the
// tree, and the second give its lengths. It overwrites both.
func joinNeighbours(evidence, lengths matrix) unrooted {
	u := make(unrooted, len(evidence), 2*len(evidence))
	nodes := make([]int, len(evidence)) // by row
	for i := range nodes {
		nodes[i] = i
	}
	deciding, measuring := newJoiner(evidence), newJoiner(lengths)
	for last := len(nodes) - 1; last > 1; last-- {
		i, j := closestPair(deciding.d, deciding.totals)
		evidenceI, evidenceJ := deciding.join(i, j)
		lengthI, lengthJ := measuring.join(i, j)
		parent := len(u)
		u = append(u, nil)
		u.connect(parent, nodes[i], evidenceI, lengthI)
		u.connect(parent, nodes[j], evidenceJ, lengthJ)
		nodes[j] = parent
		nodes[i] = nodes[last]
	}
	u.connect(nodes[0], nodes[1], float64(evidence[1][0]), float64(lengths[1][0]))
	return u
}

// A joiner holds the distances between the nodes that have no parent yet.
type joiner struct {
	d      matrix
	totals []float64 // of each node's distances
}

func newJoiner(d matrix) *joiner {
	totals := make([]float64, len(d))
	for i, row := range d {
		for j, distance := range row {
			totals[i] += float64(distance)
			totals[j] += float64(distance)
		}
	}
	return &joiner{d, totals}
}

// join returns the distances of rows i > j from their parent. The parent takes row
// j, and the last row moves to i.
func (n *joiner) join(i, j int) (toI, toJ float64) {
	d, totals, last := n.d, n.totals, len(n.d)-1
	between := float64(d[i][j])
	lean := (totals[i] - totals[j]) / float64(len(d)-2)
	totals[j] = 0
	for k := range d {
		if k == i || k == j {
			continue
		}
		both := float64(*d.at(i, k) + *d.at(j, k))
		distance := (both - between) / 2
		*d.at(j, k) = float32(distance)
		totals[k] += distance - both
		totals[j] += distance
	}
	totals[i] = totals[last]
	for k := range last {
		if k != i {
			*d.at(i, k) = d[last][k]
		}
	}
	n.d = d[:last]
	return (between + lean) / 2, (between - lean) / 2
}

// closestPair finds the two rows, i > j, that are nearest to each other for their
// distance from all the rest.
func closestPair(d matrix, totals []float64) (i, j int) {
	remoteness := make([]float32, len(d))
	for k := range remoteness {
		remoteness[k] = float32(totals[k] / float64(len(d)-2))
	}
	best := float32(math.Inf(1))
	for a, row := range d {
		for b, distance := range row {
			if q := distance - remoteness[a] - remoteness[b]; q < best {
				best, i, j = q, a, b
			}
		}
	}
	return i, j
}

// A clade is a node of an unrooted tree seen from a root, with the branch above it.
type clade struct {
	branch
	children []*clade

	depth    float64 // distance to the languages below, in the mean of the children
	richness float64 // likewise, of those languages
}

// rootedAt hangs the tree from a node. richness is by language.
func (u unrooted) rootedAt(node int, richness []float64) *clade {
	return u.hang(branch{to: node}, -1, richness)
}

func (u unrooted) hang(from branch, parent int, richness []float64) *clade {
	if from.to < len(richness) {
		return &clade{branch: from, richness: richness[from.to]}
	}
	c := &clade{branch: from}
	for _, b := range u[from.to] {
		if b.to == parent {
			continue
		}
		child := u.hang(b, from.to, richness)
		c.children = append(c.children, child)
		c.depth += child.depth + child.length
		c.richness += child.richness
	}
	c.depth /= float64(len(c.children))
	c.richness /= float64(len(c.children))
	return c
}
