package cmd

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
)

// A count is a flag that takes a whole number within bounds.
type count struct {
	value       *int
	least, most int
}

func (c count) String() string { return strconv.Itoa(*c.value) }
func (count) Type() string     { return "int" }

func (c count) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < c.least || n > c.most {
		return fmt.Errorf("use a number from %d to %d", c.least, c.most)
	}
	*c.value = n
	return nil
}

// A choice is a flag that takes one of a few names.
type choice[T ~string] struct {
	value   *T
	choices []T
}

func choiceFlag[T ~string](command *cobra.Command, value *T, name, usage string, choices []T) {
	command.Flags().Var(choice[T]{value, choices}, name, usage+": "+strings.Join(choiceNames(choices), ", "))
	completeChoices(command, name, choices)
}

func completeChoices[T ~string](command *cobra.Command, flag string, choices []T) {
	_ = command.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choiceNames(choices), cobra.ShellCompDirectiveNoFileComp)) // fails only for an unknown flag
}

func choiceNames[T ~string](choices []T) (names []string) {
	for _, choice := range choices {
		names = append(names, string(choice))
	}
	return names
}

func (c choice[T]) String() string { return string(*c.value) }
func (choice[T]) Type() string     { return "name" }

func (c choice[T]) Set(name string) error {
	if !slices.Contains(c.choices, T(name)) {
		return fmt.Errorf("use one of %s", strings.Join(choiceNames(c.choices), ", "))
	}
	*c.value = T(name)
	return nil
}
