package likelihood

import (
	"slices"

	"github.com/urwort/urwort/model/classical"
)

const cacheBits = 10

// A rowCache keeps rows by their context. A row may be pushed out by another with
// the same hash, and is then computed again.
type rowCache struct {
	entries [1 << cacheBits]cacheEntry
	era     uint32 // entries of earlier eras are void
	cells   []classical.Cell
}

type cacheEntry struct {
	context classical.Context
	era, at uint32
}

func (c *rowCache) reset() {
	c.era++
	c.cells = c.cells[:0]
}

// find returns the cells of a context's row, and whether they are filled in yet.
func (c *rowCache) find(context classical.Context, width int) (cells []classical.Cell, known bool) {
	key := uint64(context.Segment) | uint64(context.Left)<<16 | uint64(context.Right)<<32
	entry := &c.entries[key*0x9e3779b97f4a7c15>>(64-cacheBits)]
	known = entry.era == c.era && entry.context == context
	if !known {
		*entry = cacheEntry{context, c.era, uint32(len(c.cells))}
		c.cells = slices.Grow(c.cells, width)[:len(c.cells)+width]
	}
	return c.cells[entry.at:][:width], known
}
