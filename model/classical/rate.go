package classical

// A rate is how much more often than phonetics expects a branch keeps a segment,
// loses it and changes it. It lets a short branch stay nearly silent, even on
// segments that it has seldom seen. The zero value changes nothing.
type rate struct{ kept, lost, changed float32 }

// rateOf counts only the segments that the branch could keep.
func (f *Family) rateOf(d *daughter, became []float32) rate {
	if f.tuning.Rate == 0 {
		return rate{}
	}
	var seen, expected rate
	columns := len(d.outputs)
	for place := 1; place < len(f.inventory); place++ {
		same := int(d.column[f.inventory[place]])
		if same == columns {
			continue
		}
		counts, base := became[place*columns:][:columns], d.sub[place*columns:][:columns]
		total := sum(counts)
		weight := f.tuning.TrendCap / (total + f.tuning.TrendCap)
		seen.add(weight, counts[same], counts[0], total)
		expected.add(weight*total, base[same], base[0], 1)
	}
	ratio := func(seen, expected float32) float32 { return (seen + f.tuning.Rate) / (expected + f.tuning.Rate) }
	return rate{ratio(seen.kept, expected.kept), ratio(seen.lost, expected.lost), ratio(seen.changed, expected.changed)}
}

func (r *rate) add(weight, kept, lost, total float32) {
	r.kept += weight * kept
	r.lost += weight * lost
	r.changed += weight * max(total-kept-lost, 0)
}

// apply bends the distribution of what a segment becomes, in which it stays itself at column same.
func (r rate) apply(q []float32, same int32) {
	if r == (rate{}) || int(same) == len(q) {
		return
	}
	q[0] *= r.lost / r.changed
	q[same] *= r.kept / r.changed
	scale := 1 / sum(q)
	for column := range q {
		q[column] *= scale
	}
}
