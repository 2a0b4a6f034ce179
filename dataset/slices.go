package dataset

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/urwort/urwort/dataset/internal/cldf"
	"github.com/urwort/urwort/dataset/internal/grid"
)

// A unit is what a slice counts.
type unit uint8

const (
	morphemesAtPlus unit = iota // as the specification has it
	morphemesAtAny              // with weaker boundaries too
	tokensWithPlus              // segments, and the boundaries between them
	tokensAlone
)

// A counting is how a dataset numbers the parts of its words. Few follow the
// specification, which counts morphemes from 1 and includes both ends of a range.
type counting struct {
	unit     unit
	first    int
	halfOpen bool // a range leaves out its end, as in Python
}

func (c counting) String() string {
	text := "slice, in morphemes"
	if c.unit >= tokensWithPlus {
		text = "slice, in segments"
	}
	if c.first == 0 {
		text += ", counted from 0"
	}
	if c.halfOpen {
		text += ", without the ends of ranges"
	}
	return text
}

func (c counting) divide(from sounds) division {
	switch c.unit {
	case morphemesAtPlus:
		return division{units: splitAt(from.text, "+"), morphemes: true}
	case morphemesAtAny:
		return division{units: from.atAnyBoundary(), morphemes: true}
	}
	return division{units: strings.Fields(from.text)}
}

func isBoundaryToken(token string) bool { return strings.TrimLeftFunc(token, tokenBreaks.Has) == "" }

// choose returns the places of the units that a slice such as "1 3:4" selects, or
// nil if it does not fit them.
func (c counting) choose(units []string, slice string) []int {
	var counted []int
	for i, unit := range units {
		if c.unit != tokensAlone || !isBoundaryToken(unit) {
			counted = append(counted, i)
		}
	}
	var chosen []int
	for _, span := range splitAt(slice, " \n,;|[]") {
		first, last, ok := c.readSpan(span)
		if !ok || last >= len(counted) || len(chosen) > len(counted) {
			return nil
		}
		chosen = append(chosen, counted[first:last+1]...)
	}
	slices.Sort(chosen)
	// A slice that starts or ends on a boundary was counted in some other way.
	if len(chosen) == 0 || isBoundaryToken(units[chosen[0]]) || isBoundaryToken(units[chosen[len(chosen)-1]]) {
		return nil
	}
	return slices.Compact(chosen)
}

// readSpan reads "2", "2:3" or "2-3" as places from 0, with both ends included.
func (c counting) readSpan(span string) (first, last int, ok bool) {
	from, to, isRange := strings.Cut(strings.NewReplacer("-", ":", "–", ":").Replace(span), ":")
	if !isRange {
		to = from
	}
	first, badFirst := strconv.Atoi(canonicalID(from))
	last, badLast := strconv.Atoi(canonicalID(to))
	if isRange && c.halfOpen {
		last--
	}
	return first - c.first, last - c.first, badFirst == nil && badLast == nil && c.first <= first && first <= last
}

// sliceOf returns a row's slice with spaces between its items, or "" for none.
func sliceOf(column cldf.Column, row grid.Row) string {
	slice := column.Of(row)
	if isGapWord(slice) || isMissing(slice) || slice == "[]" {
		return ""
	}
	if column.Separator == "" || column.Separator == ":" {
		return slice
	}
	return strings.ReplaceAll(slice, column.Separator, " ")
}

// chooseCounting returns the counting that most slices fit. Segments are counted
// only if more than a quarter of the slices run past their words' morphemes.
func (r *cldfReader) chooseCounting(rows []cognateRow, slice cldf.Column) counting {
	sliced := slices.DeleteFunc(slices.Clone(rows), func(row cognateRow) bool {
		return row.passedOver || sliceOf(slice, row.Row) == "" || isMissing(r.sounds[row.word].text) || !r.isWitness(r.list.Words[row.word].Language)
	})
	bestOf := func(units ...unit) (best counting, fewest int) {
		fewest = len(sliced) + 1
		for _, unit := range units {
			for _, c := range []counting{{unit, 1, false}, {unit, 0, false}, {unit, 0, true}} {
				if fewest == 0 || r.opts.CountFrom != "" && r.opts.CountFrom != fmt.Sprint(c.first) {
					continue
				}
				misfits := count(sliced, func(row cognateRow) bool {
					return c.choose(c.divide(r.sounds[row.word]).units, sliceOf(slice, row.Row)) == nil
				})
				if misfits < fewest {
					best, fewest = c, misfits
				}
			}
		}
		return best, fewest
	}
	best, misfits := bestOf(morphemesAtPlus, morphemesAtAny)
	saysMorphemes := strings.HasPrefix(labelOf(slice.Name), "morpheme") || strings.Contains(r.forms.Column(cldf.Segments).Separator, "+")
	if 4*misfits > len(sliced) && !saysMorphemes {
		if bySegment, fewer := bestOf(tokensWithPlus, tokensAlone); fewer < misfits {
			best = bySegment
		}
	}
	if len(sliced) > 0 {
		r.use(slice.Name, Role(best.String()))
	}
	if best.first == 0 && r.opts.CountFrom == "" {
		r.warn("the indices in %s seem to count from 0, and are read so; if they do not, add --count-from 1", excerpt(slice.Name))
	}
	return best
}

// applySlice narrows a judgement to the units of its word that a slice selects.
func (r *cldfReader) applySlice(j *Judgement, word int, slice string, c counting) {
	if slice == "" || isMissing(r.sounds[word].text) {
		return
	}
	parts := c.divide(r.sounds[word])
	j.Part = c.choose(parts.units, slice)
	if j.Part == nil {
		j.LeftOut = OmitMisfit
		w := &r.list.Words[word]
		r.note(misfitIDs, w, w.Text, "")
		return
	}
	r.parts[word] = parts
}
