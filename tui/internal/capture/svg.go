package main

import (
	"fmt"
	"html"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"github.com/urwort/urwort/tui/internal/screen"
)

const cellWidth, cellHeight, border = 9, 18, 10

// svg draws a frame of the 256-colour theme. Each letter is placed by itself, so
// the columns stay straight in whatever font the reader has.
func svg(frame string) string {
	var out strings.Builder
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="%d %[1]d %d %d" font-size="15" fill="#ddd" font-family="'DejaVu Sans Mono',Menlo,Consolas,monospace">`+"\n"+
		`<rect x="%[1]d" y="%[1]d" width="100%%" height="100%%" rx="8" fill="#16161a"/>`+"\n",
		-border, width*cellWidth+2*border, height*cellHeight+2*border)
	for y, line := range strings.Split(frame, "\n") {
		x := 0
		for run := range strings.SplitSeq("m"+line, "\x1b[") {
			codes, text, _ := strings.Cut(run, "m")
			attributes, background := paint(strings.Split(codes, ";"))
			if background != "" {
				fmt.Fprintf(&out, `<rect x="%d" y="%d" width="%d" height="%d" fill="%s" shape-rendering="crispEdges"/>`,
					x*cellWidth, y*cellHeight, screen.Width(text)*cellWidth, cellHeight, background)
			}
			var letters, places []string
			for text != "" {
				letter, cells := ansi.FirstGraphemeCluster(text, ansi.GraphemeWidth)
				if letter != " " {
					letters = append(letters, html.EscapeString(letter))
					for range letter { // SVG counts a combining mark as a character
						places = append(places, strconv.Itoa(x*cellWidth))
					}
				}
				x, text = x+cells, text[len(letter):]
			}
			if letters != nil {
				fmt.Fprintf(&out, `<text x="%s" y="%d"%s>%s</text>`, strings.Join(places, " "), y*cellHeight+14, attributes, strings.Join(letters, ""))
			}
		}
		out.WriteString("\n")
	}
	return out.String() + "</svg>\n"
}

// paint translates the codes of one SGR sequence.
func paint(codes []string) (attributes, background string) {
	for i := 0; i < len(codes); i++ {
		switch codes[i] {
		case "1":
			attributes += ` font-weight="bold"`
		case "4":
			if !strings.Contains(attributes, "underline") {
				attributes += ` text-decoration="underline"`
			}
		case "38", "48":
			colour := termenv.ConvertToRGB(termenv.ANSI256.Color(codes[i+2])).Hex()
			if codes[i] == "38" {
				attributes += ` fill="` + colour + `"`
			} else {
				background = colour
			}
			i += 2
		}
	}
	return attributes, background
}
