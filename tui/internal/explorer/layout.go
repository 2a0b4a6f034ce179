package explorer

import (
	"image"
	"slices"
)

// quarters are parts of the screen.
type quarters uint8

const (
	topLeft quarters = 1 << iota
	topRight
	bottomLeft
	bottomRight
)

// visible returns each of the panes that no earlier one covers.
func visible(recent []*pane) (shown []*pane) {
	var taken quarters
	for _, candidate := range recent {
		if candidate.place&taken == 0 {
			shown = append(shown, candidate)
			taken |= candidate.place
		}
	}
	return shown
}

// layOut returns the frame of each pane in an area of some size.
func layOut(panes []*pane, size image.Point) []image.Rectangle {
	top, bottom, middle := size.X*38/100, size.X*52/100, size.Y*48/100
	if size.X < 100 { // Cognates needs the room more than the charts do
		top, bottom = size.X*33/100, size.X/2
	}
	if slices.ContainsFunc(panes, func(p *pane) bool { return p.place&topLeft != 0 && p.place&bottomLeft != 0 }) {
		top, bottom = size.X/2, size.X/2
	}
	parts := map[quarters]image.Rectangle{
		topLeft:     image.Rect(0, 0, top, middle),
		topRight:    image.Rect(top, 0, size.X, middle),
		bottomLeft:  image.Rect(0, middle, bottom, size.Y),
		bottomRight: image.Rect(bottom, middle, size.X, size.Y),
	}
	frames := make([]image.Rectangle, len(panes))
	for i, p := range panes {
		for quarter, part := range parts {
			if p.place&quarter != 0 {
				frames[i] = frames[i].Union(part)
			}
		}
	}
	return frames
}
