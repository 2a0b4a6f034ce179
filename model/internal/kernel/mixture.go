package kernel

import (
	"math"
	"unsafe"
)

// A Term is one row's part in a mixture.
type Term struct {
	Row    int32
	Weight float32
}

// AddLogMixture adds to each of logs the logarithm, within 0.06, of least plus the
// terms' weighted sum of that column. logs comes in whole vectors, least is positive
// and normal, and there is at least one term.
func (s ISA) AddLogMixture(logs []float32, table *Matrix, terms []Term, least float32) {
	if s != Portable {
		s.addLogMixture(&addLogMixtureArgs{
			logs: &logs[0], table: table.need(table.Rows, len(logs)), term: &terms[0], least: least,
			terms: len(terms), termSize: int(unsafe.Sizeof(Term{})), vectors: s.whole(logs), stride: word * table.Stride,
		})
		return
	}
	for k := range logs {
		sum := least
		for _, t := range terms {
			sum += t.Weight * table.Data[int(t.Row)*table.Stride+k]
		}
		logs[k] += (float32(math.Float32bits(sum))/(1<<23) - 127) * math.Ln2
	}
}

type addLogMixtureArgs struct {
	logs, table                      *float32
	term                             *Term
	terms, termSize, vectors, stride int
	least                            float32
}
