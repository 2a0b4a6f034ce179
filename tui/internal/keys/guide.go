package keys

// A Section is one topic of the help.
type Section struct {
	Title   string
	Entries []Entry
}

// An Entry explains some keys.
type Entry struct{ Keys, Meaning string }

// Guide returns the help.
func Guide() []Section {
	return []Section{
		{"Training", []Entry{
			{RunPause.Label, "run or pause"},
			{HalfStep.Label, "finish one half-step (M or E), then pause"},
			{FullStep.Label, "finish one iteration, then pause"},
			{More.Label, "add iterations, even after the end"},
			{Iteration.Label, "view the previous or next iteration"},
			{Latest.Label, "view the first; follow the latest"},
			{Control.Label, "ask for or take control of a shared run"},
		}},
		{"Moving about", []Entry{
			{Pane.Label, "next pane; shift+tab the previous"},
			{"1 to 9, 0", "go to a pane by its number"},
			{Zoom.Label, "zoom the pane, or go back"},
			{"arrows", "move; so do h j k l, the wheel and a click"},
			{Page.Label, "a page; also ctrl+u and ctrl+d"},
			{Ends.Label, "top and bottom; also home and end"},
			{Word.Label, "next and previous word, from any pane"},
			{Daughter.Label, "next daughter language; D the previous"},
			{Back.Label, "leave a tried form, zoom, filter or pane"},
		}},
		{"Words", []Entry{
			{Search.Label, "search forms, glosses and ids"},
			{Sort.Label, "next order; S the previous"},
			{Filter.Label, "next filter; F the previous"},
			{WhatIf.Label, "what if: type a form and compare it"},
			{Pin.Label, "pin the form that Alignment shows"},
			{Unpin.Label, "unpin the word"},
			{Doubt.Label, "go to the next doubted word"},
			{Suggest.Label, "go to the next set worth pinning"},
			{Correct.Label, "take a word out, mark a loan, or move it"},
			{Undo.Label, "undo the last correction or renaming"},
			{CopyForm.Label, "copy the form"},
			{CopyPane.Label, "copy the pane as text"},
		}},
		{"Runs", []Entry{
			{About.Label, "about this run and its prior"},
			{Export.Label, "export the viewed iteration"},
			{Compare.Label, "compare with a saved run"},
			{Runs.Label, "leave for the list of tables and runs"},
			{Help.Label, "this help"},
			{Quit.Label, "quit; " + Interrupt.Label + " quits from anywhere"},
		}},
		{"In a pane", []Entry{
			{Horizontal.Label, "Iterations: move the cursor"},
			{Vertical.Label, "Iterations: other charts"},
			{Horizontal.Label, "Cognates, Candidates: scroll sideways"},
			{Variant.Label, "Cognates: a column a language, or a list"},
			{Vertical.Label, "Proposals: walk a path"},
			{Horizontal.Label, "Proposals: unfold a layer's other forms"},
			{Enter.Label, "Alignment: heat maps, or all the words"},
			{Variant.Label, "Alignment, zoomed: next kind of edit"},
			{Horizontal.Label, "Sound laws: this word's, or a branch's"},
			{Enter.Label, "Sound laws: list examples and exceptions"},
			{Except.Label, "Sound laws: list the exceptions alone"},
			{Variant.Label, "Sound laws: by branch, or by language"},
			{Horizontal.Label, "Tree: fold and unfold"},
			{Enter.Label, "Tree: turn the panes to an ancestor"},
			{Variant.Label, "Tree: this word's branches, or all"},
			{Enter.Label, "Correspondences: list the row's words"},
			{Rename.Label, "Correspondences: rename or merge a sound"},
			{Horizontal.Label, "Review: doubts, or sets to pin"},
		}},
		{"What if", []Entry{
			{"letters", `IPA or X-SAMPA: E is ɛ, S is ʃ, t_h is tʰ`},
			{Pane.Label, "pick from the inventory instead"},
			{Field.Label, "bring another daughter into view"},
			{Enter.Label, "show the form in the panes"},
			{PinTyped.Label, "pin it"},
			{UnpinTyped.Label, "unpin the word"},
			{"ctrl+u", "clear what is before the cursor"},
		}},
		{"Marks", []Entry{
			{"◆ ~", "pinned; changed since the last iteration"},
			{"● ○ ★", "drawn; current before the draw; gold"},
			{"■ ◇", "a form that the sampler weighed; another"},
			{"+3 …", "forms folded away; the path goes on"},
			{"!", "a word that may not belong in its set"},
			{"(ma)", "an affix that a daughter added"},
			{"≈", "a guess at a missing word"},
			{"✓ ✗", "a law holds; it fails"},
			{"Δ", "edits away from the gold form"},
			{"underline", "a segment that changed, or is not gold's"},
			{"·", "in an alignment, a segment was lost"},
		}},
	}
}
