package keys

// Training.
var (
	RunPause = one("space", "run", " ")
	HalfStep = one("n", "step", "n")
	FullStep = one("N", "", "N")
	More     = one("+", "more", "+", "=")
	Control  = one("C", "control", "C")
)

// Moving about.
var (
	Vertical   = Binding{"↑↓", "move", []string{"down", "j"}, []string{"up", "k"}}
	Horizontal = Binding{"←→", "move", []string{"right", "l"}, []string{"left", "h"}}
	Page       = Binding{"pgup pgdn", "", []string{"pgdown", "ctrl+d"}, []string{"pgup", "ctrl+u"}}
	Ends       = Binding{"g G", "", []string{"G", "end"}, []string{"g", "home"}}
	Pane       = Binding{"tab", "pane", []string{"tab"}, []string{"shift+tab"}}
	Iteration  = Binding{"[ ]", "iteration", []string{"]"}, []string{"["}}
	Latest     = Binding{"{ }", "", []string{"}"}, []string{"{"}}
	Word       = Binding{"J K", "", []string{"J"}, []string{"K"}}
	Daughter   = Binding{"d", "daughter", []string{"d"}, []string{"D"}}
	Zoom       = one("z", "zoom", "z")
	Enter      = one("enter", "open", "enter")
	Back       = one("esc", "back", "esc")
)

// GoTo returns the binding of a pane's own key.
func GoTo(key string) Binding { return one(key, "", key) }

// Words and runs.
var (
	Search   = one("/", "search", "/")
	Sort     = Binding{"s", "sort", []string{"s"}, []string{"S"}}
	Filter   = Binding{"f", "filter", []string{"f"}, []string{"F"}}
	Variant  = Binding{"v", "view", []string{"v"}, []string{"V"}}
	Except   = one("x", "exceptions", "x")
	WhatIf   = one("w", "what if", "w")
	Pin      = one("p", "pin", "p")
	Unpin    = one("u", "unpin", "u")
	Doubt    = one("!", "", "!")
	Suggest  = one("P", "", "P")
	Correct  = one("m", "correct", "m")
	Undo     = one("U", "undo", "U")
	Rename   = one("r", "rename or merge", "r")
	CopyForm = one("y", "", "y")
	CopyPane = one("Y", "", "Y")
	Export   = one("e", "export", "e")
	Compare  = one("c", "compare", "c")
	About    = one("i", "", "i")
	Runs     = one("o", "runs", "o")
	Refresh  = one("r", "refresh", "r")
	Parent   = one("←", "up", "left", "h", "backspace")
	Toggle   = one("space", "tick", " ")
	Help     = one("?", "help", "?")
	Quit     = one("q", "quit", "q")
)

// While typing, when letters are text.
var (
	Field      = Binding{"↑↓", "move", []string{"down"}, []string{"up"}}
	TypingPage = Binding{"pgup pgdn", "", []string{"pgdown"}, []string{"pgup"}}
	PinTyped   = one("ctrl+p", "pin", "ctrl+p")
	UnpinTyped = one("ctrl+x", "unpin", "ctrl+x")
	Interrupt  = one("ctrl+c", "", "ctrl+c")
)
