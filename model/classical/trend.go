package classical

import "github.com/urwort/urwort/model"

// trends are what a family's branches share: how much more often than phonetics
// expects one class of sounds turns into another, anywhere in the family. So if
// some daughters devoice b and d, each of them is quicker to believe that g devoiced.
// There is one table for the broad classes and one for the laryngeal ones.
type trends struct {
	seen, expected [2][groups * groups]float32
}

func (f *Family) kindsOfChange(from, to model.Segment) [2]int32 {
	return [2]int32{f.group[from]*groups + f.group[to], f.laryngeal[from]*groups + f.laryngeal[to]}
}

// note adds what each proto-segment became in one branch.
func (t *trends) note(f *Family, d *daughter, became []float32) {
	columns := len(d.outputs)
	for place := 1; place < len(f.inventory); place++ {
		counts, base := became[place*columns:][:columns], d.sub[place*columns:][:columns]
		total := sum(counts)
		if total == 0 {
			continue
		}
		weight := f.tuning.TrendCap / (total + f.tuning.TrendCap)
		for column, s := range d.outputs {
			for table, kind := range f.kindsOfChange(f.inventory[place], s) {
				t.seen[table][kind] += weight * counts[column]
				t.expected[table][kind] += weight * total * base[column]
			}
		}
	}
}

// apply bends the distribution of what a segment becomes toward the trends.
func (t *trends) apply(f *Family, d *daughter, from model.Segment, q []float32) {
	for column, s := range d.outputs {
		for table, kind := range f.kindsOfChange(from, s) {
			q[column] *= (t.seen[table][kind] + f.tuning.Trend) / (t.expected[table][kind] + f.tuning.Trend)
		}
	}
	total := sum(q)
	for column := range q {
		q[column] /= total
	}
}
