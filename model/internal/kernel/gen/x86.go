package main

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// x86 is AVX2 with FMA, or the foundation of AVX-512.
type x86 struct {
	name      string
	lanes     int
	constants []int
}

func newX86(name string, lanes int) *x86 { return &x86{name: name, lanes: lanes} }

var x86Scalars = strings.Fields("AX BX CX DX SI DI R8 R9 R10 R11 R12 R13 R14 R15")

var x86Plain = map[op]string{
	add: "VADDPS", subtract: "VSUBPS", multiply: "VMULPS", divide: "VDIVPS", minimum: "VMINPS", maximum: "VMAXPS",
	squareRoot: "VSQRTPS", subtractInteger: "VPSUBD", toFloat: "VCVTDQ2PS", zipLow: "VUNPCKLPS", zipHigh: "VUNPCKHPS",
	move: "VMOVAPS", copyScalar: "MOVQ", addScalar: "ADDQ",
}

var x86Loads = map[op]string{
	load: "VMOVUPS", broadcast: "VBROADCASTSS", loadScalar: "MOVQ", loadIndex: "MOVLQSX", addLoaded: "ADDQ", multiplyLoaded: "IMULQ",
}

func (t *x86) wide() bool { return t.lanes == 16 }

func (t *x86) machine() machine {
	return machine{t.name, t.lanes, upTo(2 * t.lanes), upTo(len(x86Scalars))}
}

func (t *x86) register(r *register) string {
	switch {
	case r == nil:
		return ""
	case !r.vector:
		return x86Scalars[r.number]
	case t.wide():
		return fmt.Sprint("Z", r.number)
	}
	return fmt.Sprint("Y", r.number)
}

func (t *x86) address(a address) string {
	text := a.field
	if a.offset != 0 {
		text = fmt.Sprint(a.offset)
	}
	text += "(" + t.register(a.base) + ")"
	if a.index != nil {
		text += fmt.Sprintf("(%s*%d)", t.register(a.index), a.scale)
	}
	return text
}

func (t *x86) spell(in *instruction) []string {
	out, memory := t.register(in.out), t.address(in.address)
	var operands []string // in the assembler's order
	for _, r := range slices.Backward(in.in) {
		operands = append(operands, t.register(r))
	}
	operands = append(operands, out)
	if mnemonic, ok := x86Plain[in.op]; ok {
		return line(mnemonic, operands...)
	}
	if mnemonic, ok := x86Loads[in.op]; ok {
		return line(mnemonic, memory, out)
	}
	switch in.op {
	case multiplyAdd:
		return fusedX86("VFMADD", out, operands[2], operands[1], operands[0])
	case multiplySubtract:
		return fusedX86("VFNMADD", out, operands[2], operands[1], operands[0])
	case toExponent:
		return line("VPSLLD $23,", operands...)
	case fromExponent:
		return line("VPSRAD $23,", operands...)
	case evenBlocks:
		return line(t.either("VSHUFF32X4 $0x88,", "VPERM2F128 $0x20,"), operands...)
	case oddBlocks:
		return line(t.either("VSHUFF32X4 $0xdd,", "VPERM2F128 $0x31,"), operands...)
	case zero:
		return line(t.either("VPXORD", "VPXOR"), out, out, out)
	case constant:
		if !slices.Contains(t.constants, in.bits) {
			t.constants = append(t.constants, in.bits)
		}
		return line("VBROADCASTSS", fmt.Sprintf("constants<>+%d(SB)", 4*slices.Index(t.constants, in.bits)), out)
	case store:
		return line("VMOVUPS", operands[0], memory)
	case enter:
		return line("MOVQ", "args+0(FP)", out)
	case set:
		return line("MOVQ", immediate(in.bits), out)
	case addBits:
		return line("ADDQ", immediate(in.bits), out)
	case repeat:
		return slices.Concat(line("DECQ", out), line("JNZ", in.label))
	case skipUnless:
		return slices.Concat(line("CMPQ", memory, immediate(in.bits)), line("JNE", in.label))
	case leave:
		return []string{"VZEROUPPER", "RET"}
	}
	panic(fmt.Sprint("x86 has no operation ", in.op))
}

func (t *x86) either(avx512, avx2 string) string {
	if t.wide() {
		return avx512
	}
	return avx2
}

// fusedX86 chooses the form of out = c ± a·b that overwrites out.
func fusedX86(stem, out, c, a, b string) []string {
	switch out {
	case c:
		return line(stem+"231PS", b, a, out)
	case a:
		return line(stem+"213PS", c, b, out)
	case b:
		return line(stem+"213PS", c, a, out)
	}
	return slices.Concat(line("VMOVAPS", c, out), line(stem+"231PS", b, a, out))
}

func (t *x86) data() string {
	var out strings.Builder
	out.WriteString("\n")
	for k, bits := range t.constants {
		fmt.Fprintf(&out, "DATA constants<>+%d(SB)/4, $%#08x // %v\n", 4*k, bits, math.Float32frombits(uint32(bits)))
	}
	fmt.Fprintf(&out, "GLOBL constants<>(SB), RODATA|NOPTR, $%d\n", 4*len(t.constants))
	return out.String()
}
