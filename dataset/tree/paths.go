package tree

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/urwort/urwort/dataset"
)

// fromPaths builds the tree in which each language has the given classification.
func fromPaths(languages []string, paths map[string]string) (*Fitted, error) {
	separator := pathSeparator(slices.Collect(maps.Values(paths)))
	type branch struct {
		parent *Node
		name   string
	}
	root := &Node{}
	subgroups := map[branch]*Node{}
	p := &placement{root: root, at: map[*Node][]string{}}
	var unclassified []string
	for _, language := range languages {
		steps := splitPath(paths[language], separator)
		if len(steps) >= MaxDepth {
			return nil, &dataset.InputError{Cause: fmt.Sprintf("the classification of %s is past the limit of %d levels", quote(language), MaxDepth), Fix: "shorten it"}
		}
		if len(steps) == 0 {
			unclassified = append(unclassified, language)
		}
		node := root
		for _, name := range steps {
			b := branch{node, folded(name)}
			if subgroups[b] == nil {
				subgroups[b] = &Node{Name: name}
				node.Children = append(node.Children, subgroups[b])
			}
			node = subgroups[b]
		}
		leaf := &Node{Name: language}
		node.Children = append(node.Children, leaf)
		p.at[leaf] = []string{language}
	}
	fitted, err := p.fit()
	if err == nil && len(unclassified) > 0 {
		fitted.note("in no subgroup, so descending from the root: %s", listedWithRest(unclassified, 5))
	}
	return fitted, err
}

// pathSeparator picks one separator for a whole column, as the rarer ones leave
// commas and slashes free to be parts of names.
func pathSeparator(paths []string) string {
	for _, separator := range []string{">", "→", "|", ";", "\\", "/", ",", ":"} {
		if slices.ContainsFunc(paths, func(path string) bool { return strings.Contains(path, separator) }) {
			return separator
		}
	}
	return "\n"
}

func splitPath(path, separator string) []string {
	var steps []string
	for step := range strings.SplitSeq(path, separator) {
		step = strings.Trim(step, " -?")
		if step != "" {
			steps = append(steps, step)
		}
	}
	return steps
}
