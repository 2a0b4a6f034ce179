// Urwort reconstructs the words of an ancestral language from their cognates in
// its daughters, and shows why it chose each one.
package main

import (
	"os"

	"github.com/urwort/urwort/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:])) }
