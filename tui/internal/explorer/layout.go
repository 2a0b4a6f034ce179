package explorer

import "image"

// A paneID is a pane's number on screen, less one.
type paneID int

const (
	iterationsPane paneID = iota
	cognatesPane
	proposalsPane
	alignmentPane
	candidatesPane
	historyPane
	lawsPane
	paneCount
)

// A slot is a frame. If it has several panes, they take turns.
type slot struct {
	panes []paneID
	share int // of its row's width, in per cent
	image.Rectangle
}

type row struct {
	share int // of the height, in per cent
	slots []slot
}

func in(share int, panes ...paneID) slot { return slot{panes: panes, share: share} }

// rowsFor gives each pane a frame of its own as soon as the screen has room.
func rowsFor(w, h int) []row {
	switch wide, tall := w >= 130, h >= 34; {
	case wide && tall:
		return []row{
			{38, []slot{in(42, iterationsPane), in(58, cognatesPane)}},
			{31, []slot{in(56, proposalsPane), in(44, alignmentPane)}},
			{31, []slot{in(44, candidatesPane), in(21, historyPane), in(35, lawsPane)}},
		}
	case tall:
		return []row{
			{36, []slot{in(38, iterationsPane), in(62, cognatesPane)}},
			{32, []slot{in(52, proposalsPane), in(48, alignmentPane)}},
			{32, []slot{in(52, candidatesPane), in(48, lawsPane, historyPane)}},
		}
	case wide:
		return []row{
			{50, []slot{in(42, iterationsPane, historyPane), in(58, cognatesPane)}},
			{50, []slot{in(36, proposalsPane), in(34, alignmentPane, lawsPane), in(30, candidatesPane)}},
		}
	}
	return []row{
		{50, []slot{in(38, iterationsPane, historyPane), in(62, cognatesPane)}},
		{50, []slot{in(52, proposalsPane, candidatesPane), in(48, alignmentPane, lawsPane)}},
	}
}

// layOut places the slots in an area of some size.
func layOut(w, h int) (slots []slot) {
	above := 0
	for _, row := range rowsFor(w, h) {
		before := 0
		for _, slot := range row.slots {
			slot.Rectangle = image.Rect(w*before/100, h*above/100, w*(before+slot.share)/100, h*(above+row.share)/100)
			slots, before = append(slots, slot), before+slot.share
		}
		above += row.share
	}
	return slots
}
