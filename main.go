// Urwort reconstructs the words of an ancestral language from their cognates in
// its daughters, and shows why it chose each one.
package main

import (
	"os"

	"github.com/urwort/urwort/cmd"
)

func main() { os.Exit(cmd.Main(os.Args[1:])) }
