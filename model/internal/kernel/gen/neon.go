package main

import (
	"fmt"
	"math/bits"
	"slices"
)

// neon is arm64's Advanced SIMD.
type neon struct{}

// Registers kept for the instructions that take several.
const (
	spareScalar = "R15"
	spareVector = 31
)

// Go's assembler lacks most floating-point vector instructions, so these are
// written as words, with the registers in bits 0, 5 and 16.
var neonWords = map[op]struct {
	name string
	word uint32
}{
	add: {"fadd", 0x4e20d400}, subtract: {"fsub", 0x4ea0d400}, multiply: {"fmul", 0x6e20dc00}, divide: {"fdiv", 0x6e20fc00},
	minimum: {"fmin", 0x4ea0f400}, maximum: {"fmax", 0x4e20f400}, squareRoot: {"fsqrt", 0x6ea1f800},
	toFloat: {"scvtf", 0x4e21d800}, fromExponent: {"sshr", 0x4f290400},
}

var neonPlain = map[op]string{
	subtractInteger: "VSUB", zipLow: "VZIP1", zipHigh: "VZIP2", toExponent: "VSHL $23,", copyScalar: "MOVD", addScalar: "ADD",
}

func (*neon) machine() machine { return machine{"NEON", 4, upTo(spareVector), upTo(15)} }

func (*neon) data() string { return "" }

func neonRegister(r *register) string {
	switch {
	case r == nil:
		return ""
	case r.vector:
		return fmt.Sprintf("V%d.S4", r.number)
	}
	return fmt.Sprint("R", r.number)
}

// neonAddress returns an operand for a, and what must come before it. With
// bare, the operand is a register alone.
func neonAddress(a address, bare bool) (before []string, operand string) {
	base, offset := neonRegister(a.base), a.field
	if a.offset != 0 {
		offset = fmt.Sprint(a.offset)
	}
	if a.index != nil {
		scaled := fmt.Sprintf("%s<<%d", neonRegister(a.index), bits.TrailingZeros(uint(a.scale)))
		before, base = line("ADD", scaled, base, spareScalar), spareScalar
	}
	if bare && offset != "" {
		before, base, offset = append(before, line("ADD", "$"+offset, base, spareScalar)...), spareScalar, ""
	}
	return before, offset + "(" + base + ")"
}

func neonMove(from, to int) []string {
	if from == to {
		return nil
	}
	return line("VMOV", fmt.Sprintf("V%d.B16", from), fmt.Sprintf("V%d.B16", to))
}

func (*neon) spell(in *instruction) []string {
	out := neonRegister(in.out)
	if w, ok := neonWords[in.op]; ok {
		word, comment := w.word|uint32(in.out.number), fmt.Sprintf("%s v%d.4s", w.name, in.out.number)
		for k, r := range in.in {
			word |= uint32(r.number) << (5 + 11*k)
			comment += fmt.Sprintf(", v%d.4s", r.number)
		}
		if in.op == fromExponent {
			comment += ", #23"
		}
		return line("WORD", fmt.Sprintf("$%#08x // %s", word, comment))
	}
	if mnemonic, ok := neonPlain[in.op]; ok {
		var operands []string
		for _, r := range slices.Backward(in.in) {
			operands = append(operands, neonRegister(r))
		}
		return line(mnemonic, append(operands, out)...)
	}
	before, memory := neonAddress(in.address, in.op == broadcast)
	switch in.op {
	case multiplyAdd:
		return fusedNEON("VFMLA", in)
	case multiplySubtract:
		return fusedNEON("VFMLS", in)
	case move:
		return neonMove(in.in[0].number, in.out.number)
	case zero:
		return line("VMOVI", "$0", fmt.Sprintf("V%d.B16", in.out.number))
	case constant:
		return slices.Concat(line("MOVD", fmt.Sprintf("$%#08x", in.bits), spareScalar), line("VDUP", spareScalar, out))
	case load:
		return slices.Concat(before, line("FMOVQ", memory, fmt.Sprint("F", in.out.number)))
	case broadcast:
		return slices.Concat(before, line("VLD1R", memory, "["+out+"]"))
	case store:
		return slices.Concat(before, line("FMOVQ", fmt.Sprint("F", in.in[0].number), memory))
	case enter:
		return line("MOVD", "args+0(FP)", out)
	case set:
		return line("MOVD", immediate(in.bits), out)
	case loadScalar:
		return slices.Concat(before, line("MOVD", memory, out))
	case loadIndex:
		return slices.Concat(before, line("MOVW", memory, out))
	case addBits:
		return line("ADD", immediate(in.bits), out)
	case addLoaded:
		return slices.Concat(line("MOVD", memory, spareScalar), line("ADD", spareScalar, out))
	case multiplyLoaded:
		return slices.Concat(line("MOVD", memory, spareScalar), line("MUL", spareScalar, out))
	case repeat:
		return slices.Concat(line("SUBS", "$1", out), line("BNE", in.label))
	case skipUnless:
		return slices.Concat(line("MOVD", memory, spareScalar), line("CMP", immediate(in.bits), spareScalar), line("BNE", in.label))
	case leave:
		return line("RET")
	}
	panic(fmt.Sprint("NEON has no operation ", in.op))
}

// fusedNEON spells out = c ± a·b with an instruction that overwrites c.
func fusedNEON(mnemonic string, in *instruction) []string {
	c, a, b, sum := in.in[0], in.in[1], in.in[2], *in.out
	if sum.number != c.number && (sum.number == a.number || sum.number == b.number) {
		sum.number = spareVector
	}
	return slices.Concat(
		neonMove(c.number, sum.number),
		line(mnemonic, neonRegister(b), neonRegister(a), neonRegister(&sum)),
		neonMove(sum.number, in.out.number),
	)
}
