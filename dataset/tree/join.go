package tree

import "math"

// An unrooted tree lists each node's branches. The languages are its first nodes.
type unrooted [][]branch

type branch struct {
	to     int
	length float64
}

func (u unrooted) connect(a, b int, length float64) {
	length = max(length, 0)
	u[a] = append(u[a], branch{b, length})
	u[b] = append(u[b], branch{a, length})
}

// joinNeighbours is the neighbour joining of Saitou and Nei (1987), which does not
// mistake two conservative languages for sisters. It overwrites the distances.
func joinNeighbours(d matrix) unrooted {
	u := make(unrooted, len(d), 2*len(d))
	nodes := make([]int, len(d)) // by row
	totals := make([]float64, len(d))
	for i, row := range d {
		nodes[i] = i
		for j, distance := range row {
			totals[i] += float64(distance)
			totals[j] += float64(distance)
		}
	}
	for n := len(d); n > 2; n-- {
		i, j := closestPair(d[:n], totals)
		between := float64(d[i][j])
		lean := (totals[i] - totals[j]) / float64(n-2)
		parent := len(u)
		u = append(u, nil)
		u.connect(parent, nodes[i], (between+lean)/2)
		u.connect(parent, nodes[j], (between-lean)/2)

		// The parent takes row j, and the last row moves to i.
		nodes[j], totals[j] = parent, 0
		for k := range n {
			if k == i || k == j {
				continue
			}
			both := float64(*d.at(i, k) + *d.at(j, k))
			distance := (both - between) / 2
			*d.at(j, k) = float32(distance)
			totals[k] += distance - both
			totals[j] += distance
		}
		last := n - 1
		nodes[i], totals[i] = nodes[last], totals[last]
		for k := range last {
			if k != i {
				*d.at(i, k) = d[last][k]
			}
		}
	}
	u.connect(nodes[0], nodes[1], float64(d[1][0]))
	return u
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

// A clade is a node of an unrooted tree seen from a root.
type clade struct {
	node     int
	length   float64 // of the branch above
	children []*clade

	total  float64 // length of the branch above and all below
	height float64 // distance to the farthest language below
	depth  float64 // distance to the languages below, in the mean of the children
}

// rootedAt hangs the tree from a node.
func (u unrooted) rootedAt(node int) *clade { return u.hang(branch{to: node}, -1) }

func (u unrooted) hang(from branch, parent int) *clade {
	c := &clade{node: from.to, length: from.length, total: from.length}
	for _, b := range u[c.node] {
		if b.to == parent {
			continue
		}
		child := u.hang(b, c.node)
		c.children = append(c.children, child)
		c.total += child.total
		c.height = max(c.height, child.height+child.length)
		c.depth += child.depth + child.length
	}
	c.depth /= float64(max(len(c.children), 1))
	return c
}
