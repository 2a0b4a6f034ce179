package opencl

import (
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/model/internal/backend"
	"github.com/urwort/urwort/model/internal/trie"
)

// A list is where some integers start in a [launch]'s plan.
type list int32

// An encoder is one LSTM's pass over a trie. Like [layout] and [job], it is
// copied to the device, and must agree with its twin in kernels/job.cl.
type encoder struct {
	weights int32 // where they start, in vectors
	first   int32 // the row of node 0 among the launch's states

	nodes, depth    int32
	levels          list // where each starts, and lastly nodes
	parent, segment list // of each node

	positions     int32
	states, owner list // the node and the word at each position

	// Only training has these: for each node, its children and the positions
	// whose state it is. See [launch.invert].
	children, readers list
}

// A job is some word pairs of one branch.
type job struct {
	layout   layout
	encoders [backend.LSTMs]encoder
	outcomes int32
	written  list // the outcome that follows each output position
	count    int32
	pairs    list  // a Pair of kernels/job.cl for each input word
	factors  int32 // the job's first row among the launch's positions
	results  int32 // and its first result
}

// A launch is the jobs that go to the device together.
type launch struct {
	*format
	jobs []job
	plan []int32

	nodes, positions, cells, results int

	trie   trie.Trie
	inputs [2]encoder // forward and backward, for the jobs to come
	xs, ys []model.Word
}

func (l *launch) reset(f *format) {
	l.format, l.jobs, l.plan = f, l.jobs[:0], l.plan[:0]
	l.nodes, l.positions, l.cells, l.results = 0, 0, 0, 0
}

func (l *launch) next() list { return list(len(l.plan)) }

func (l *launch) add(numbers []int32) list {
	at := l.next()
	l.plan = append(l.plan, numbers...)
	return at
}

// invert adds an index of where each node occurs in nodes[from:]. Entries n and
// n+1 of the index bound the part of it that lists the occurrences of node n.
func (l *launch) invert(nodes []int32, from int) list {
	at, count := l.next(), len(l.trie.Parent)
	l.plan = append(l.plan, make([]int32, count+1+len(nodes)-from)...)
	index := l.plan[at:]
	index[0] = int32(count + 1)
	for _, n := range nodes[from:] {
		index[n]++
	}
	for n := range count {
		index[n+1] += index[n]
	}
	for k := len(nodes) - 1; k >= from; k-- {
		index[nodes[k]]--
		index[index[nodes[k]]] = int32(k)
	}
	return at
}

// addTrie adds the trie of some words to the plan.
func (l *launch) addTrie(words []model.Word, direction trie.Direction) encoder {
	t := &l.trie
	t.Build(words, direction, l.context)
	e := encoder{nodes: int32(len(t.Parent)), depth: int32(len(t.Levels)), positions: int32(len(t.States)), levels: l.next()}
	for _, level := range t.Levels {
		l.plan = append(l.plan, int32(level.Start))
	}
	l.plan = append(l.plan, e.nodes)
	e.parent, e.segment, e.states = l.add(t.Parent), l.add(t.Segment), l.add(t.States)
	if direction == trie.Forward {
		e.owner = l.next()
		for k, w := range words {
			for range len(w) + 1 {
				l.plan = append(l.plan, int32(k))
			}
		}
	}
	if l.training() {
		e.children, e.readers = l.invert(t.Parent, 1), l.invert(t.States, 0)
	}
	return e
}

// addInputs makes l.xs the inputs of the jobs to come, which share their tries.
func (l *launch) addInputs() {
	l.inputs = [2]encoder{l.addTrie(l.xs, trie.Forward), l.addTrie(l.xs, trie.Backward)}
}

// addJob adds a job for the network in place branch of the weights. For each of
// l.xs, partner returns its output among l.ys and where its expected edits start.
func (l *launch) addJob(shape *backend.Shape, branch int, partner func(x int) (y, expected int)) {
	j := job{
		layout: l.layout, encoders: [...]encoder{l.inputs[0], l.inputs[1], l.addTrie(l.ys, trie.Forward)},
		outcomes: int32(shape.Outcomes), count: int32(len(l.xs)), factors: int32(l.positions), results: int32(l.results),
	}
	for lstm := range j.encoders {
		e := &j.encoders[lstm]
		e.weights, e.first = int32((branch*backend.LSTMs+lstm)*l.stride), int32(l.nodes)
		l.nodes += int(e.nodes)
	}
	j.written = l.next()
	for _, y := range l.ys {
		for k := range len(y) + 1 {
			l.plan = append(l.plan, shape.Outcome[y.At(k)])
		}
	}
	j.pairs = l.next()
	row := 0
	for k, x := range l.xs {
		y, expected := partner(k)
		rows, columns := len(x)+1, len(l.ys[y])+1
		l.plan = append(l.plan, int32(row), int32(rows), int32(l.trie.Offsets[y]), int32(columns), int32(l.cells), int32(expected))
		row, l.cells = row+rows, l.cells+rows*columns
	}
	l.positions += row + len(l.trie.States)
	if l.training() {
		l.results += row
	} else {
		l.results += len(l.xs)
	}
	l.jobs = append(l.jobs, j)
}
