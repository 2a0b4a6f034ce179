package classical

// A backoff is a tree of distributions over a daughter's columns, each smoothed
// toward its parent's. It is counted, then smoothed, then only read.
type backoff struct {
	width int // one more than the columns: the last entry, for foreign segments, stays 0
	nodes []node
	q     []float32 // by node, then column
	seen  []observation
	links []int32 // blocks of children; 0 is none
}

type node struct {
	parent   int32
	children int32 // offset of its block in links; 0 until it has one
	strength float32
	total    float32
}

func (b *backoff) row(n int32) []float32 { return b.q[int(n)*b.width:][:b.width] }

func (b *backoff) add(parent int32, strength float64) int32 {
	b.nodes = append(b.nodes, node{parent: parent, strength: float32(strength)})
	return int32(len(b.nodes) - 1)
}

// grow returns a node's child, adding it if it is new. fan bounds the keys.
func (b *backoff) grow(parent, key int32, fan int, strength float64) int32 {
	if b.nodes[parent].children == 0 {
		b.nodes[parent].children = int32(len(b.links) + 1)
		b.links = append(b.links, make([]int32, fan)...)
	}
	link := &b.links[b.nodes[parent].children-1+key]
	if *link == 0 {
		*link = b.add(parent, strength)
	}
	return *link
}

// child returns a node's child, or 0.
func (b *backoff) child(parent, key int32) int32 {
	if block := b.nodes[parent].children; block != 0 {
		return b.links[block-1+key]
	}
	return 0
}

// deepest follows two keys down from a node, as far as they were seen.
func (b *backoff) deepest(n, first, second int32) int32 {
	one := b.child(n, first)
	if one == 0 {
		return n
	}
	if two := b.child(one, second); two != 0 {
		return two
	}
	return one
}

// A fork is a node with the offset of its children, which spares a read of the node.
type fork struct{ node, children int32 }

// fork returns a node's child, or else the node itself with no way further down.
func (b *backoff) fork(parent, key int32) fork {
	if n := b.child(parent, key); n != 0 {
		return fork{n, b.nodes[n].children}
	}
	return fork{node: parent}
}

// follow returns a fork's child, or else its own node.
func (b *backoff) follow(f fork, key int32) int32 {
	if f.children == 0 {
		return f.node
	}
	return max(b.links[f.children-1+key], f.node)
}

type observation struct {
	node, column int32
	n            float32
}

// observe counts at a node, and so at each of its ancestors.
func (b *backoff) observe(node, column int32, n float32) {
	b.seen = append(b.seen, observation{node, column, n})
}

// estimate makes the probabilities, given those of the first nodes, the roots.
func (b *backoff) estimate(roots []float32) {
	b.q = make([]float32, len(b.nodes)*b.width)
	first := int32(copy(b.q, roots) / b.width)
	for _, o := range b.seen {
		for n := o.node; n >= first; n = b.nodes[n].parent {
			b.q[int(n)*b.width+int(o.column)] += o.n
			b.nodes[n].total += o.n
		}
	}
	b.seen = nil
	for n := first; int(n) < len(b.nodes); n++ {
		node := &b.nodes[n]
		smooth(b.row(n), b.row(node.parent), node.total, node.strength)
	}
}

// smooth replaces counts by their posterior mean under a Dirichlet prior.
func smooth(counts, base []float32, total, strength float32) {
	scale := 1 / (total + strength)
	counts = counts[:len(base)]
	for column, q := range base {
		counts[column] = (counts[column] + strength*q) * scale
	}
}

func sum(counts []float32) (total float32) {
	for _, n := range counts {
		total += n
	}
	return total
}
