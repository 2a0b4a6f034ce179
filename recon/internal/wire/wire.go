// Package wire lays numbers out for saved runs. Like values go into one column,
// which compresses far better than records do.
package wire

import (
	"encoding/binary"
	"errors"
	"math"

	"github.com/urwort/urwort/model"
)

// Columns is a sequence of integers, floats, words and paths, split by type. It is
// written with the Put methods and read with a [Reader]. Saved runs hold it by
// these field names.
type Columns struct {
	Integers []byte    // varints
	Floats   [4][]byte // each float32's bytes, the most significant first
	Segments []byte    // varints
	Paths    []byte    // each ends in 0
}

// PutInt adds a number that is not negative.
func (c *Columns) PutInt(n int) { c.Integers = binary.AppendUvarint(c.Integers, uint64(n)) }

// PutFloat adds a float.
func (c *Columns) PutFloat(f float32) {
	bits := math.Float32bits(f)
	for i := range c.Floats {
		c.Floats[i] = append(c.Floats[i], byte(bits>>(24-8*i)))
	}
}

// PutSegment adds a segment.
func (c *Columns) PutSegment(s model.Segment) {
	c.Segments = binary.AppendUvarint(c.Segments, uint64(s))
}

// PutWord adds a word as its difference from a like one.
func (c *Columns) PutWord(w, like model.Word) {
	most := min(len(w), len(like))
	head, tail := 0, 0
	for head < most && w[head] == like[head] {
		head++
	}
	if head == len(w) && head == len(like) {
		c.PutInt(0)
		return
	}
	for head+tail < most && w[len(w)-1-tail] == like[len(like)-1-tail] {
		tail++
	}
	c.PutInt(1 + head)
	c.PutInt(len(like) - head - tail)
	for _, s := range w[head : len(w)-tail] {
		c.PutSegment(s)
	}
	c.PutSegment(model.Boundary)
}

// PutPath adds a path.
func (c *Columns) PutPath(p model.Path) { c.Paths = append(append(c.Paths, p...), 0) }

// A Reader takes values from columns in the order that they were put. After a
// fault it returns zeros, and Err says so.
type Reader struct {
	columns  Columns
	segments int
	faulty   bool
	paths    map[string]model.Path
}

// NewReader reads columns whose segments are all below a number.
func NewReader(c Columns, segments int) *Reader {
	return &Reader{columns: c, segments: segments, paths: map[string]model.Path{}}
}

// Err returns an error if the columns ran out or held a value out of range.
func (r *Reader) Err() error {
	if r.faulty {
		return errors.New("its numbers are out of range")
	}
	return nil
}

// Require makes it a fault if what was read is not sound.
func (r *Reader) Require(sound bool) { r.faulty = r.faulty || !sound }

func (r *Reader) varint(column *[]byte, limit int) int {
	n, size := binary.Uvarint(*column)
	r.Require(size > 0 && n < uint64(limit))
	if r.faulty {
		return 0
	}
	*column = (*column)[size:]
	return int(n)
}

// Int returns a number of at most most.
func (r *Reader) Int(most int) int { return r.varint(&r.columns.Integers, most+1) }

// Length returns the length of a list whose items each have a float.
func (r *Reader) Length() int { return r.Int(len(r.columns.Floats[0])) }

// Segment returns a segment.
func (r *Reader) Segment() model.Segment {
	return model.Segment(r.varint(&r.columns.Segments, r.segments))
}

// Float returns a float.
func (r *Reader) Float() float32 {
	var bits uint32
	for i, column := range r.columns.Floats {
		r.Require(len(column) > 0)
		if r.faulty {
			return 0
		}
		bits, r.columns.Floats[i] = bits<<8|uint32(column[0]), column[1:]
	}
	return math.Float32frombits(bits)
}

// Word returns a word that was put as its difference from like.
func (r *Reader) Word(like model.Word) model.Word {
	head := r.Int(len(like)+1) - 1
	if head < 0 {
		return like
	}
	dropped := r.Int(len(like) - head)
	w := append(model.Word(nil), like[:head]...)
	for s := r.Segment(); s != model.Boundary; s = r.Segment() {
		w = append(w, s)
	}
	return append(w, like[head+dropped:]...)
}

// Path returns a path. Equal paths share their memory.
func (r *Reader) Path() model.Path {
	for i, move := range r.columns.Paths {
		if move != 0 {
			continue
		}
		text := r.columns.Paths[:i]
		r.columns.Paths = r.columns.Paths[i+1:]
		path, known := r.paths[string(text)]
		if !known {
			path = model.Path(text)
			r.paths[string(path)] = path
		}
		return path
	}
	r.faulty = true
	return ""
}
