package cmd

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/demo"
	"github.com/urwort/urwort/dataset/tree"
	"github.com/urwort/urwort/internal/diskfs"
)

// treeFlags are the flags that choose the family tree.
type treeFlags struct {
	choice treeChoice
	column string
}

// A treeChoice is the value of --tree.
type treeChoice string

func (c *treeChoice) String() string { return string(*c) }
func (*treeChoice) Type() string     { return "string" }

func (c *treeChoice) Set(text string) error {
	*c = treeChoice(text)
	return nil
}

func (c *treeChoice) values(absolute func(string) string) []string {
	if tree.IsFile(string(*c)) {
		return []string{absolute(string(*c))}
	}
	return []string{string(*c)}
}

func (f *treeFlags) register(command *cobra.Command) {
	flags := command.Flags()
	flags.Var(&f.choice, "tree", "the family tree: a `FILE` in Newick or NEXUS, infer or flat (default a CLDF dataset's own, or else the preset's choice)")
	flags.StringVar(&f.column, "tree-column", "", "take the tree from a `column` of subgroups or classification paths")
	_ = command.RegisterFlagCompletionFunc("tree", completeTree) // fails only for an unknown flag
}

// completeTree offers a word that has been begun, and otherwise files.
func completeTree(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	for _, word := range []string{tree.ChooseInfer, tree.ChooseFlat} {
		if typed != "" && strings.HasPrefix(word, typed) {
			return []string{word}, cobra.ShellCompDirectiveDefault
		}
	}
	return nil, cobra.ShellCompDirectiveDefault
}

// given reports whether the user chose a tree.
func (f *treeFlags) given() bool { return f.choice != tree.ChooseOwn || f.column != "" }

// read returns the tree that the flags ask for, or else the data's own. Its Root
// is nil if there is neither.
func (f *treeFlags) read(reading *dataset.Reading, isDemo bool) (*tree.Fitted, error) {
	switch {
	case f.column != "" && f.choice != tree.ChooseOwn:
		return nil, &dataset.InputError{Cause: "a run has one tree", Fix: "give only one of --tree and --tree-column"}
	case f.column != "":
		return tree.FromColumn(reading, f.column)
	case isDemo && !f.given():
		return &tree.Fitted{Root: demo.FitTree(reading)}, nil
	}
	return tree.Choose(diskfs.FS{}, string(f.choice), reading)
}

// describe is the part of 'urwort check' about the tree.
func (f *treeFlags) describe(reading *dataset.Reading, isDemo bool) (string, error) {
	family, err := f.read(reading, isDemo)
	if err != nil {
		return "", err
	}
	var b strings.Builder
	b.WriteString("\nTree\n")
	for _, note := range family.Notes {
		fmt.Fprintf(&b, "  note: %s\n", note)
	}
	if family.Root == nil {
		b.WriteString("  none given, so a run may guess one; --tree infer shows the guess\n")
		return b.String(), nil
	}
	fmt.Fprintf(&b, "  %s\n", summariseTree(family.Root, family.Inferred))
	outline(&b, family.Root, 1)
	fmt.Fprintf(&b, "  Newick: %s\n", family.Root.Newick())
	return b.String(), nil
}

// outline writes a line for each ancestor, with the languages directly below it.
func outline(b *strings.Builder, ancestor *tree.Node, depth int) {
	const deepest = 30 // levels of indentation
	var languages []string
	for _, child := range ancestor.Children {
		if child.IsLeaf() {
			languages = append(languages, child.Name)
		}
	}
	line := strings.Repeat("  ", min(depth, deepest)) + ancestor.Name
	if languages != nil {
		line += ": " + strings.Join(languages, ", ")
	}
	b.WriteString(line + "\n")
	for _, child := range ancestor.Children {
		if !child.IsLeaf() {
			outline(b, child, depth+1)
		}
	}
}

func summariseTree(root *tree.Node, inferred bool) string {
	subgroups := len(root.Ancestors()) - 1
	text := fmt.Sprintf("%d subgroups below %s", subgroups, root.Name)
	switch {
	case subgroups == 0 && inferred:
		return "flat, as the table shows no clear subgroup"
	case subgroups == 0:
		return "flat"
	case subgroups == 1:
		text = "1 subgroup below " + root.Name
	}
	if inferred {
		text += ", a guess from the table; give your own with --tree"
	}
	return text
}
