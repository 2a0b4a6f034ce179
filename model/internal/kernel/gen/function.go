package main

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// A machine is what a kernel needs to know of its target.
type machine struct {
	name             string
	lanes            int
	vectors, scalars []int // the registers to allocate
}

// A target spells instructions.
type target interface {
	machine() machine
	spell(in *instruction) []string
	data() string // what the instructions so far refer to
}

// A register is virtual until its function is assembled.
type register struct {
	vector      bool
	first, last int // the instructions between which it is live
	number      int
}

// An address is base + index·scale + offset, or else a field of the arguments.
type address struct {
	base, index   *register
	scale, offset int
	field         string
}

func at(base *register, offset int) address { return address{base: base, offset: offset} }

func indexed(base, index *register, scale int) address {
	return address{base: base, index: index, scale: scale}
}

type op int

const (
	// Vectors: out = op(in...).
	add op = iota
	subtract
	multiply
	divide
	minimum
	maximum
	squareRoot
	multiplyAdd      // in[0] + in[1]·in[2]
	multiplySubtract // in[0] - in[1]·in[2]
	subtractInteger
	toExponent   // << 23
	fromExponent // >> 23, signed
	toFloat
	zipLow // the lower halves of each 128 bits, interleaved
	zipHigh
	evenBlocks // the even 128 bits of in[0], then of in[1]
	oddBlocks
	move
	zero
	constant // of bits
	load
	broadcast
	store

	// Scalars: out is also the left operand.
	enter // out = the address of the arguments
	set   // to bits
	copyScalar
	loadScalar
	loadIndex // an int32
	addBits
	addScalar
	addLoaded
	multiplyLoaded

	// Control.
	label
	repeat     // decrement out and go to label unless it is zero
	skipUnless // go to label unless the field equals bits
	leave
)

type instruction struct {
	op      op
	out     *register
	in      []*register
	address address
	bits    int
	label   string
}

func (in *instruction) registers() []*register {
	all := append([]*register{in.out, in.address.base, in.address.index}, in.in...)
	return slices.DeleteFunc(all, func(r *register) bool { return r == nil })
}

// A function is a kernel being written. Its one argument points to a struct
// named after it, whose integers count bytes unless they count repetitions.
type function struct {
	machine
	target         target
	kernel         string
	args           *register
	prologue, body []instruction
	constants      map[uint32]*register
	labels         int
}

func newFunction(t target, kernel string) *function {
	f := &function{machine: t.machine(), target: t, kernel: kernel, args: &register{}, constants: map[uint32]*register{}}
	f.prologue = []instruction{{op: enter, out: f.args}}
	return f
}

// width is the size of a vector in bytes.
func (f *function) width() int { return 4 * f.lanes }

func (f *function) emit(in instruction) *register {
	f.body = append(f.body, in)
	return in.out
}

func (f *function) field(name string) address {
	return address{base: f.args, field: f.kernel + "Args_" + name}
}

// do returns a new vector, and update overwrites one.
func (f *function) do(op op, in ...*register) *register {
	return f.update(&register{vector: true}, op, in...)
}

func (f *function) update(out *register, op op, in ...*register) *register {
	return f.emit(instruction{op: op, out: out, in: in})
}

func (f *function) load(a address) *register {
	return f.emit(instruction{op: load, out: &register{vector: true}, address: a})
}

func (f *function) broadcast(a address) *register {
	return f.emit(instruction{op: broadcast, out: &register{vector: true}, address: a})
}

func (f *function) store(a address, v *register) {
	f.emit(instruction{op: store, in: []*register{v}, address: a})
}

// accumulate adds v to the vector in memory.
func (f *function) accumulate(a address, v *register) { f.store(a, f.do(add, f.load(a), v)) }

// constant is loaded once where registers are plenty, and otherwise at each use.
func (f *function) constant(x float32) *register {
	bits := math.Float32bits(x)
	in := instruction{op: constant, out: &register{vector: true}, bits: int(bits)}
	if len(f.vectors) <= 16 {
		return f.emit(in)
	}
	if f.constants[bits] == nil {
		f.constants[bits], f.prologue = in.out, append(f.prologue, in)
	}
	return f.constants[bits]
}

// get returns a new scalar with the value of a field.
func (f *function) get(name string) *register {
	return f.emit(instruction{op: loadScalar, out: &register{}, address: f.field(name)})
}

func (f *function) copy(r *register) *register { return f.update(&register{}, copyScalar, r) }

func (f *function) index(a address) *register {
	return f.emit(instruction{op: loadIndex, out: &register{}, address: a})
}

// plus and times change r by a field.
func (f *function) plus(r *register, name string) *register {
	return f.emit(instruction{op: addLoaded, out: r, address: f.field(name)})
}

func (f *function) times(r *register, name string) *register {
	return f.emit(instruction{op: multiplyLoaded, out: r, address: f.field(name)})
}

func (f *function) advance(bytes int, pointers ...*register) {
	for _, p := range pointers {
		f.emit(instruction{op: addBits, out: p, bits: bytes})
	}
}

func (f *function) newLabel(kind string) string {
	f.labels++
	return fmt.Sprint(kind, f.labels)
}

// loop repeats body as often as a field says, which is at least once.
func (f *function) loop(count string, body func()) {
	counter, top := f.get(count), f.newLabel(count)
	f.emit(instruction{op: label, label: top})
	body()
	f.emit(instruction{op: repeat, out: counter, label: top})
}

// when runs body if a field has a value.
func (f *function) when(name string, value int, body func()) {
	end := f.newLabel("not")
	f.emit(instruction{op: skipUnless, address: f.field(name), bits: value, label: end})
	body()
	f.emit(instruction{op: label, label: end})
}

func (f *function) assemble() string {
	code := slices.Concat(f.prologue, f.body, []instruction{{op: leave}})
	markLives(code)
	f.allocate(code)
	var out strings.Builder
	for k := range code {
		if code[k].op == label {
			fmt.Fprintf(&out, "\n%s:\n", code[k].label)
			continue
		}
		for _, line := range f.target.spell(&code[k]) {
			fmt.Fprintf(&out, "\t%s\n", line)
		}
	}
	return out.String()
}

// markLives finds where each register is live. One that enters a loop lives to
// the loop's end.
func markLives(code []instruction) {
	var all []*register
	labels := map[string]int{}
	for k := range code {
		for _, r := range code[k].registers() {
			if !slices.Contains(all, r) {
				r.first, all = k, append(all, r)
			}
			r.last = k
		}
		switch code[k].op {
		case label:
			labels[code[k].label] = k
		case repeat:
			top := labels[code[k].label]
			for _, r := range all {
				if r.first < top && r.last > top {
					r.last = k
				}
			}
		}
	}
}

// allocate numbers the registers in one scan. Nothing is spilled.
func (f *function) allocate(code []instruction) {
	var live []*register
	for k, in := range code {
		live = slices.DeleteFunc(live, func(r *register) bool { return r.last < k })
		r := in.out
		if r == nil || r.first != k {
			continue
		}
		// Taking over a dying operand saves a move where an instruction overwrites it.
		if dying := slices.IndexFunc(in.in, func(s *register) bool { return s.last == k }); dying >= 0 {
			r.number = in.in[dying].number
		} else {
			pool := f.scalars
			if r.vector {
				pool = f.vectors
			}
			free := slices.IndexFunc(pool, func(n int) bool {
				return !slices.ContainsFunc(live, func(s *register) bool { return s.vector == r.vector && s.number == n })
			})
			if free < 0 {
				panic(fmt.Sprintf("%s%s runs out of registers", f.kernel, f.name))
			}
			r.number = pool[free]
		}
		live = append(live, r)
	}
}

func upTo(n int) []int {
	numbers := make([]int, n)
	for k := range numbers {
		numbers[k] = k
	}
	return numbers
}

func line(mnemonic string, operands ...string) []string {
	return []string{strings.TrimSpace(mnemonic + " " + strings.Join(operands, ", "))}
}

func immediate(n int) string { return fmt.Sprint("$", n) }
