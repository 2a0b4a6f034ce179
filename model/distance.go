package model

// Distance returns the least number of substitutions, insertions and deletions
// that turn a into b.
func Distance[S comparable](a, b []S) int {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	var buffer [72]int
	row := buffer[:0]
	for j := range len(b) + 1 {
		row = append(row, j)
	}
	for i, s := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j, t := range b {
			if s != t {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
