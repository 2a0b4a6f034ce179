package main

import (
	"math"

	"github.com/urwort/urwort/model/internal/kernel/series"
)

// Each kernel is the inner loops of the method of kernel.ISA with the same name,
// whose plain Go says what it computes.
var kernels = []struct {
	name  string
	write func(*function)
}{
	{"multiply", writeMultiply},
	{"step", writeStep},
	{"stepBack", writeStepBack},
	{"gather", writeGather},
	{"expColumns", writeExpColumns},
	{"scatter", writeScatter},
	{"logDot", writeLogDot},
	{"addLogMixture", writeAddLogMixture},
	{"advance", writeAdvance},
	{"addScaled", writeAddScaled},
	{"adam", writeAdam},
	{"peak", writePeak},
}

// tile is the most rows and vectors of a product that the registers hold. It
// agrees with kernel.ISA.tile.
func (f *function) tile() (rows, vectors int) {
	if len(f.vectors) <= 16 {
		return 4, 3
	}
	return 6, 4
}

func writeMultiply(f *function) {
	mostRows, mostVectors := f.tile()
	for vectors := mostVectors; vectors > 0; vectors-- {
		f.when("vectors", vectors, func() {
			for rows := mostRows; rows > 0; rows-- {
				f.when("rows", rows, func() {
					a, c := f.get("a"), f.get("c")
					f.loop("tiles", func() { multiplyTile(f, a, c, rows, vectors) })
					f.emit(instruction{op: leave})
				})
			}
		})
	}
}

// multiplyTile leaves a and c at the next tile.
func multiplyTile(f *function, a, c *register, rows, vectors int) {
	sums, left := make([]*register, rows*vectors), []*register{a}
	for k := range sums {
		sums[k] = f.do(zero)
	}
	for len(left) < rows {
		left = append(left, f.plus(f.copy(left[len(left)-1]), "rowStep"))
	}
	b, column := f.get("b"), f.emit(instruction{op: set, out: &register{}})
	f.loop("terms", func() {
		right := make([]*register, vectors)
		for v := range right {
			right[v] = f.load(at(b, v*f.width()))
		}
		for r := range rows {
			x := f.broadcast(indexed(left[r], column, 1))
			for v, sum := range sums[r*vectors:][:vectors] {
				f.update(sum, multiplyAdd, sum, x, right[v])
			}
		}
		f.plus(b, "bStride")
		f.plus(column, "sumStep")
	})
	eachSum := func(row *register, do func(address, *register)) {
		for k, sum := range sums {
			do(at(row, k%vectors*f.width()), sum)
			if k%vectors == vectors-1 {
				f.plus(row, "cStride")
			}
		}
	}
	f.when("mode", 1, func() {
		eachSum(f.copy(c), func(old address, sum *register) { f.update(sum, add, sum, f.load(old)) })
	})
	eachSum(c, f.store)
	f.update(a, copyScalar, f.plus(left[rows-1], "rowStep"))
}

// gates returns how to address each of the four gates in a row.
func gates(f *function) func(row *register, gate int) address {
	dim := f.get("dim")
	thrice := f.plus(f.plus(f.copy(dim), "dim"), "dim")
	return func(row *register, gate int) address {
		return []address{at(row, 0), indexed(row, dim, 1), indexed(row, dim, 2), indexed(row, thrice, 1)}[gate]
	}
}

// row returns the address of a numbered row of the matrix in a field.
func (f *function) row(matrix string, number *register, stride string) *register {
	return f.plus(f.times(number, stride), matrix)
}

func writeStep(f *function) {
	gate := gates(f)
	parent, segment, h, c, saved := f.get("parent"), f.get("segment"), f.get("h"), f.get("c"), f.get("saved")
	f.loop("cells", func() {
		p := f.plus(f.index(at(parent, 0)), "shift")
		carried, before := f.row("carried", f.copy(p), "gateStride"), f.row("before", p, "stateStride")
		table := f.row("table", f.index(at(segment, 0)), "gateStride")
		f.loop("vectors", func() {
			var z [4]*register
			for g := range z {
				z[g] = f.do(add, f.load(gate(table, g)), f.load(gate(carried, g)))
			}
			g := f.squash(sigmoid(z[0]), sigmoid(z[1]), tanh(z[2]), sigmoid(z[3]))
			f.store(at(c, 0), f.do(multiplyAdd, f.do(multiply, g[0], g[2]), g[1], f.load(at(before, 0))))
			f.store(at(h, 0), g[3])
			f.when("saving", 1, func() {
				for k, v := range g {
					f.store(at(saved, k*f.width()), v)
				}
			})
			f.advance(f.width(), table, carried, before, c, h)
			f.advance(5*f.width(), saved)
		})
		f.advance(4, parent, segment)
		f.plus(h, "stateGap")
		f.plus(c, "stateGap")
		f.plus(saved, "savedGap")
	})
	// A second pass for tanh(c) halves the chains, so that more of them overlap.
	h, c, saved = f.get("h"), f.get("c"), f.get("saved")
	f.loop("cells", func() {
		f.loop("vectors", func() {
			squashed := f.squash(tanh(f.load(at(c, 0))))[0]
			f.store(at(h, 0), f.do(multiply, squashed, f.load(at(h, 0))))
			f.when("saving", 1, func() { f.store(at(saved, 4*f.width()), squashed) })
			f.advance(f.width(), c, h)
			f.advance(5*f.width(), saved)
		})
		f.plus(h, "stateGap")
		f.plus(c, "stateGap")
		f.plus(saved, "savedGap")
	})
}

// writeStepBack does one vector of every cell. Lanes past the end of a gate add
// zero to the next one.
func writeStepBack(f *function) {
	gate := gates(f)
	parent, segment, dH, dC, saved := f.get("parent"), f.get("segment"), f.get("dH"), f.get("dC"), f.get("saved")
	f.loop("cells", func() {
		p := f.plus(f.index(at(parent, 0)), "shift")
		dCarried, dTable := f.row("dCarried", f.copy(p), "gateStride"), f.row("dTable", f.index(at(segment, 0)), "gateStride")
		f.times(p, "stateStride")
		var s [5]*register
		for k := range s {
			s[k] = f.load(at(saved, k*f.width()))
		}
		in, forget, cell, out, squashed := s[0], s[1], s[2], s[3], s[4]
		bySigmoid := func(d, y *register) *register { return f.do(multiply, d, f.do(multiplySubtract, y, y, y)) }
		byTanh := func(d, y *register) *register { return f.do(multiply, d, f.do(multiplySubtract, f.constant(1), y, y)) }
		dh := f.load(at(dH, 0))
		dc := f.do(add, f.load(at(dC, 0)), byTanh(f.do(multiply, dh, out), squashed))
		f.accumulate(indexed(f.get("dBefore"), p, 1), f.do(multiply, dc, forget))
		for g, d := range []*register{
			bySigmoid(f.do(multiply, dc, cell), in),
			bySigmoid(f.do(multiply, dc, f.load(indexed(f.get("before"), p, 1))), forget),
			byTanh(f.do(multiply, dc, in), cell),
			bySigmoid(f.do(multiply, dh, squashed), out),
		} {
			f.accumulate(gate(dTable, g), d)
			f.accumulate(gate(dCarried, g), d)
		}
		f.advance(4, parent, segment)
		f.plus(dH, "stateStride")
		f.plus(dC, "stateStride")
		f.plus(saved, "savedStride")
	})
}

// writeGather does one vector of columns, a square at a time.
func writeGather(f *function) {
	i, j, a, b, dst := f.get("i"), f.get("j"), f.get("a"), f.get("b"), f.get("dst")
	f.loop("squares", func() {
		rows := make([]*register, f.lanes)
		for l := range rows {
			left := f.load(indexed(a, f.times(f.index(at(i, 4*l)), "aStride"), 1))
			right := f.load(indexed(b, f.times(f.index(at(j, 4*l)), "bStride"), 1))
			rows[l] = f.do(multiply, f.do(add, left, right), f.constant(0.5))
		}
		for _, column := range f.transpose(rows) {
			f.store(at(dst, 0), column)
			f.plus(dst, "dstStride")
		}
		f.advance(f.width(), a, b)
	})
}

// transpose turns each 4×4 block, and then the square of blocks.
func (f *function) transpose(rows []*register) []*register {
	blocks := f.lanes / 4
	var turned [4][]*register
	for block := range blocks {
		r := rows[4*block:][:4]
		for range 2 {
			r = []*register{f.do(zipLow, r[0], r[2]), f.do(zipHigh, r[0], r[2]), f.do(zipLow, r[1], r[3]), f.do(zipHigh, r[1], r[3])}
		}
		for c := range turned {
			turned[c] = append(turned[c], r[c])
		}
	}
	columns := make([]*register, f.lanes)
	for c, v := range turned {
		for done := 1; done < blocks; done *= 2 {
			next := make([]*register, blocks)
			for k := range blocks / 2 {
				next[k], next[blocks/2+k] = f.do(evenBlocks, v[2*k], v[2*k+1]), f.do(oddBlocks, v[2*k], v[2*k+1])
			}
			v = next
		}
		for block := range blocks {
			columns[4*block+c] = v[block]
		}
	}
	return columns
}

func writeExpColumns(f *function) {
	top := f.get("m")
	f.loop("vectors", func() {
		down := func(do func(address)) {
			row := f.copy(top)
			f.loop("rows", func() {
				do(at(row, 0))
				f.plus(row, "stride")
			})
		}
		greatest := f.load(at(top, 0))
		down(func(x address) { f.update(greatest, maximum, greatest, f.load(x)) })
		down(func(x address) {
			below := f.do(maximum, f.do(subtract, f.load(x), greatest), f.constant(-series.Floor))
			f.store(x, f.power(f.do(multiply, below, f.constant(math.Log2E)))[0])
		})
		f.advance(f.width(), top)
	})
}

func writeScatter(f *function) {
	index, factor, share, count := f.get("index"), f.get("factor"), f.get("share"), f.get("count")
	scale := f.broadcast(f.field("scale"))
	f.loop("rows", func() {
		dst := f.row("dst", f.index(at(index, 0)), "stride")
		f.loop("vectors", func() {
			excess := f.do(multiplySubtract, f.load(at(count, 0)), f.load(at(factor, 0)), f.load(at(share, 0)))
			f.store(at(dst, 0), f.do(multiplySubtract, f.load(at(dst, 0)), scale, excess))
			f.advance(f.width(), dst, factor, share, count)
		})
		f.advance(4, index)
		for _, row := range []*register{factor, share, count} {
			f.plus(row, "gap")
		}
	})
}

func writeLogDot(f *function) {
	weight, p, sum := f.get("weight"), f.get("p"), f.do(zero)
	f.loop("vectors", func() {
		f.update(sum, multiplyAdd, sum, f.logarithm(f.load(at(p, 0))), f.load(at(weight, 0)))
		f.advance(f.width(), weight, p)
	})
	f.store(at(f.get("sums"), 0), sum)
}

func writeAddLogMixture(f *function) {
	logs, table := f.get("logs"), f.get("table")
	f.loop("vectors", func() {
		term, sum := f.get("term"), f.broadcast(f.field("least"))
		f.loop("terms", func() {
			row := f.times(f.index(address{base: term, field: "Term_Row"}), "stride")
			f.update(sum, multiplyAdd, sum, f.broadcast(address{base: term, field: "Term_Weight"}), f.load(indexed(table, row, 1)))
			f.plus(term, "termSize")
		})
		f.accumulate(at(logs, 0), f.do(multiplyAdd, f.constant(-127*math.Ln2), f.do(toFloat, sum), f.constant(math.Ln2/(1<<23))))
		f.advance(f.width(), logs, table)
	})
}

// writeAdvance does one vector of lattices.
func writeAdvance(f *function) {
	state, column := f.get("state"), f.get("column")
	subs, inss, subTotals, insTotals := f.get("subs"), f.get("inss"), f.get("subTotals"), f.get("insTotals")
	deletes, ends, fIns := f.load(at(subs, 0)), f.load(at(inss, 0)), f.broadcast(f.field("inserting"))
	f.loop("columns", func() {
		of := func(field string) address { return address{base: column, field: "Column_" + field} }
		delta := func(input *register, field string, per *register) *register {
			return f.do(multiply, f.do(multiply, input, f.broadcast(of(field))), per)
		}
		written, fSub := f.times(f.index(of("Outcome")), "stride"), f.load(at(state, 0))
		perSub, perIns := f.do(divide, f.constant(1), f.load(at(subTotals, 0))), f.do(divide, f.constant(1), f.load(at(insTotals, 0)))
		deleted := f.do(multiply, delta(deletes, "Del", perSub), fSub)
		f.store(at(state, 0), f.do(multiplyAdd, deleted, delta(ends, "End", perIns), fIns))
		substituted := f.do(multiply, delta(f.load(indexed(subs, written, 1)), "Sub", perSub), fSub)
		f.update(fIns, multiplyAdd, substituted, delta(f.load(indexed(inss, written, 1)), "Ins", perIns), fIns)
		f.plus(state, "stateStride")
		f.plus(column, "columnSize")
		f.plus(subTotals, "stride")
		f.plus(insTotals, "stride")
	})
}

func writeAddScaled(f *function) {
	dst, src, scale := f.get("dst"), f.get("src"), f.broadcast(f.field("scale"))
	f.loop("vectors", func() {
		f.store(at(dst, 0), f.do(multiplyAdd, f.load(at(dst, 0)), scale, f.load(at(src, 0))))
		f.advance(f.width(), dst, src)
	})
}

func writeAdam(f *function) {
	weights, mean, square, gradient, rates := f.get("weights"), f.get("mean"), f.get("square"), f.get("gradient"), f.get("rates")
	rate := func(field string) *register { return f.broadcast(address{base: rates, field: "AdamRates_" + field}) }
	meanRate, squareRate, unbias, epsilon, step := rate("Mean"), rate("Square"), rate("Unbias"), rate("Epsilon"), rate("Step")
	f.loop("vectors", func() {
		approach := func(moment, rate, goal *register) *register {
			old := f.load(at(moment, 0))
			moved := f.do(multiplyAdd, old, rate, f.do(subtract, goal, old))
			f.store(at(moment, 0), moved)
			return moved
		}
		g := f.load(at(gradient, 0))
		m, v := approach(mean, meanRate, g), approach(square, squareRate, f.do(multiply, g, g))
		spread := f.do(add, f.do(squareRoot, f.do(multiply, v, unbias)), epsilon)
		f.store(at(weights, 0), f.do(multiplySubtract, f.load(at(weights, 0)), step, f.do(divide, m, spread)))
		f.advance(f.width(), weights, mean, square, gradient)
	})
}

// writePeak does a tile's worth of independent multiply-adds a round, and
// nothing else.
func writePeak(f *function) {
	rows, vectors := f.tile()
	a, b, sums := f.constant(series.Exp1), f.constant(series.Exp5), make([]*register, rows*vectors)
	for k := range sums {
		sums[k] = f.do(zero)
	}
	f.loop("rounds", func() {
		for _, sum := range sums {
			f.update(sum, multiplyAdd, sum, a, b)
		}
	})
}
